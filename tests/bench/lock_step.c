/* Federates in lock step: each step sends 64 bytes to the next in a ring and asks TAR(t + 1).
 * Run on federates + 1 ranks. Prints grants per second per federate. A lone federate sends
 * nothing, which times the round trip to the RTI. */
#include "common/stopwatch.h"
#include "rti/rti.h"

#include <stdio.h>

enum { STEPS = 20000, PAYLOAD = 64 };

static rti_status await(rti *link, rti_status status, rti_callback_kind answer, uint32_t *received)
{
    rti_callback callback;
    while (status == RTI_OK && (status = rti_wait(link, &callback)) == RTI_OK &&
           callback.kind != answer)
        *received += callback.kind == RTI_INTERACTION;
    return status;
}

static const char *name_of(rti_federate federate, char name[16])
{
    (void)snprintf(name, 16, "%u", federate);
    return name;
}

static rti_status join(rti *link)
{
    const rti_class ball = {.name = "ball", .row = record_bytes};
    char name[16];
    uint32_t none = 0;
    (void)rti_create_federation(link, "ring");
    rti_status status = rti_join(link, "ring", name_of(rti_self(link), name), &ball, 1);
    status = status ? status : rti_subscribe(link, 0, true);
    status = status ? status : await(link, rti_enable_regulation(link, 1), RTI_REGULATING, &none);
    status = status ? status : await(link, rti_enable_constraint(link), RTI_CONSTRAINED, &none);
    rti_federate found = 0;
    for (rti_federate i = 1; !status && rti_self(link) == 1 && i < rti_process_count(link); i++)
        status = rti_find_federate(link, name_of(i, name), &found);
    if (!status && rti_self(link) == 1)
        status = rti_register_sync_point(link, "start", NULL, 0);
    return status ? status : rti_synchronise(link, "start");
}

static bool play(rti *link)
{
    const uint8_t payload[PAYLOAD] = {0};
    const rti_federate next = rti_self(link) % (rti_process_count(link) - 1) + 1;
    const uint32_t expected = next == rti_self(link) ? 0 : STEPS;
    uint32_t received = 0;
    rti_status status = join(link);
    const double started = stopwatch_now();
    for (uint32_t step = 1; step <= STEPS && !status; step++) {
        const rti_message ball = {.rows = payload,
                                  .count = PAYLOAD,
                                  .has_time = true,
                                  .time = rti_at(step),
                                  .serial = step};
        status = expected ? rti_send_to(link, next, &ball, NULL) : RTI_OK;
        if (!status)
            status = await(link, rti_advance(link, RTI_TAR, rti_at(step)), RTI_GRANT, &received);
    }
    if (status || received != expected)
        (void)fprintf(stderr, "%u of %u arrived: %s\n", received, expected,
                      rti_status_text(status));
    else if (rti_self(link) == 1)
        (void)printf("%.0f\n", STEPS / (stopwatch_now() - started));
    return !status && received == expected;
}

int main(void)
{
    fault problem = {0};
    rti *link = rti_connect(&problem);
    const bool done = link && (rti_self(link) == 0 || play(link));
    rti_disconnect(link);
    return !done;
}
