/* The RTI's own cost per grant, driven in memory: `grant_cost FEDERATES tar|ner PEERS`. Each
 * federate reports a message to the next PEERS in a ring and asks for one more step. Prints
 * nanoseconds. */
#include "common/stopwatch.h"
#include "rti/server/server.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GRANTS = 2000000 };

typedef struct {
    outbox requests, notices;
    rti_server *server;
    federate_clock *clocks;
    uint64_t grants;
    tally *sent; /* reported with the next request */
    uint32_t peers;
} driver;

static void take_notices(driver *all)
{
    for (uint32_t i = 0; i < all->notices.filled.count; i++) {
        const rti_federate to = ((const rti_federate *)all->notices.filled.rows)[i];
        table *packet = &all->notices.packets[to];
        const control_record *notice = packet->rows;
        if (notice->kind == WIRE_GRANT) {
            clock_grant(&all->clocks[to], notice->time);
            all->grants++;
        }
        packet->count = 0;
    }
    all->notices.filled.count = 0;
}

static bool request(driver *all, rti_federate from, control message, uint32_t peers)
{
    tally *tallies = outbox_control(&all->requests, RTI_PROCESS, &message, peers);
    if (!tallies)
        return false;
    memcpy(tallies, all->sent, peers * sizeof *tallies);
    const bool handled = server_handle(all->server, from, all->requests.packets[RTI_PROCESS].rows);
    all->requests.packets[RTI_PROCESS].count = all->requests.filled.count = 0;
    take_notices(all);
    return handled;
}

static bool send_clock(driver *all, rti_federate from, uint32_t peers)
{
    const control message = {
        .kind = WIRE_CLOCK, .body = &all->clocks[from], .body_size = sizeof(federate_clock)};
    return request(all, from, message, peers);
}

static bool join_all(driver *all, uint32_t count)
{
    bool done = request(all, 0, (control){.kind = WIRE_CREATE, .body = "f", .body_size = 2}, 0);
    for (rti_federate i = 0; done && i < count; i++) {
        char names[32];
        const size_t size = (size_t)snprintf(names, sizeof names, "f%c%u", 0, i) + 1;
        federate_clock *clock = &all->clocks[i];
        *clock = clock_at_joining();
        clock->regulating = clock->constrained = true;
        clock->lookahead = clock->promise.time = 1;
        done = request(
                   all, i,
                   (control){
                       .kind = WIRE_JOIN, .number = WIRE_VERSION, .body = names, .body_size = size},
                   0) &&
               send_clock(all, i, 0);
    }
    return done;
}

static bool measure(driver *all, uint32_t count, rti_request kind)
{
    const uint32_t steps = GRANTS / count / all->peers + 1;
    const double started = stopwatch_now();
    for (uint32_t step = 1; step <= steps; step++)
        for (rti_federate i = 0; i < count; i++) {
            all->clocks[i].pending = (uint8_t)kind;
            all->clocks[i].target = rti_at(step);
            all->clocks[i].request_serial++;
            for (uint32_t k = 0; k < all->peers; k++)
                all->sent[k] = (tally){.peer = (i + k + 1) % count, .least = step, .count = step};
            if (!send_clock(all, i, all->peers))
                return false;
        }
    (void)printf("%.1f\n", 1e9 * (stopwatch_now() - started) / (double)all->grants);
    return all->grants == (uint64_t)steps * count;
}

int main(int count, char **words)
{
    const uint32_t federates = count == 4 ? (uint32_t)strtoul(words[1], NULL, 10) : 0;
    const uint32_t peers = count == 4 ? (uint32_t)strtoul(words[3], NULL, 10) : 0;
    if (peers == 0 || peers >= federates)
        return 2;
    driver all = {.clocks = calloc(federates, sizeof(federate_clock)),
                  .sent = calloc(peers, sizeof(tally)),
                  .peers = peers};
    if (all.clocks && all.sent && outbox_open(&all.requests, 1) &&
        outbox_open(&all.notices, federates))
        all.server = server_create(&all.notices);
    const bool done = all.server && join_all(&all, federates) &&
                      measure(&all, federates, strcmp(words[2], "ner") == 0 ? RTI_NER : RTI_TAR);
    server_destroy(all.server);
    outbox_close(&all.requests);
    outbox_close(&all.notices);
    free(all.clocks);
    free(all.sent);
    return !done;
}
