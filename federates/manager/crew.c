#include "federates/manager/crew.h"

#include "common/stopwatch.h"
#include "rti/rti.h"
#include "rti/transport.h"

#include <stdlib.h>

/* A message that came while another was being waited for. */
typedef struct {
    uint32_t from;
    table bytes;
} letter;

typedef struct {
    transport *way;
    table letters;
} channel;

/* Collectives have a channel to themselves, so they never take a command's messages. */
struct crew {
    rti *link; /* NULL outside an MPI job */
    uint32_t rank, size;
    channel messages, collectives;
};

/* Starting MPI takes a third of a second, and a process started by hand has no use for it. */
static bool was_launched(void)
{
    static const char *const signs[] = {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (getenv(signs[i]))
            return true;
    return false;
}

static bool check_consecutive(crew *team, fault *problem)
{
    const uint32_t first = rti_self(team->link) - team->rank;
    table agreed = TABLE_OF(uint32_t);
    if (!table_append(&agreed, &first, 1))
        fault_memory(problem);
    if (crew_broadcast(team, &agreed, problem) && *(const uint32_t *)agreed.rows != first)
        fault_input(problem, "fedsim's ranks must be consecutive; give it one part of the mpirun "
                             "command, and other programs their own");
    table_free(&agreed);
    return crew_agree(team, problem);
}

crew *crew_open(fault *problem)
{
    crew *team = malloc(sizeof *team);
    if (!team) {
        fault_memory(problem);
        return NULL;
    }
    const channel unopened = {.letters = TABLE_OF(letter)};
    *team = (crew){.size = 1, .messages = unopened, .collectives = unopened};
    if (!was_launched())
        return team;
    transport *ways[2] = {0};
    team->link = rti_connect_with_peers(ways, COUNT_OF(ways), problem);
    if (!team->link) {
        free(team);
        return NULL;
    }
    team->messages.way = ways[0];
    team->collectives.way = ways[1];
    team->rank = ways[0]->self;
    team->size = ways[0]->size;
    check_consecutive(team, problem);
    return team;
}

static void close_channel(channel *line)
{
    for (uint32_t i = 0; i < line->letters.count; i++)
        table_free(&((letter *)line->letters.rows)[i].bytes);
    table_free(&line->letters);
    if (line->way)
        line->way->close(line->way);
}

void crew_close(crew *team)
{
    if (!team)
        return;
    close_channel(&team->messages);
    close_channel(&team->collectives);
    rti_disconnect(team->link);
    free(team);
}

uint32_t crew_rank(const crew *team)
{
    return team->rank;
}

uint32_t crew_size(const crew *team)
{
    return team->size;
}

rti *crew_connection(crew *team)
{
    return team->link && rti_process_count(team->link) > 1 ? team->link : NULL;
}

static bool take_letter(channel *line, uint32_t *from, table *bytes)
{
    const letter *letters = line->letters.rows;
    for (uint32_t i = 0; i < line->letters.count; i++) {
        if (*from != CREW_ANYONE && letters[i].from != *from)
            continue;
        *from = letters[i].from;
        table_free(bytes);
        *bytes = letters[i].bytes;
        table_remove(&line->letters, i, 1);
        return true;
    }
    return false;
}

static bool file_letter(channel *line, letter arrived, fault *problem)
{
    if (table_append(&line->letters, &arrived, 1))
        return true;
    table_free(&arrived.bytes);
    return fault_memory(problem);
}

static bool receive(channel *line, uint32_t *from, table *bytes, bool wait, bool *got,
                    fault *problem)
{
    const double started = stopwatch_now();
    while (!(*got = take_letter(line, from, bytes))) {
        if (!line->way)
            return !wait || fault_system(problem, "a rank alone waits for a message");
        letter arrived = {.bytes = TABLE_OF(uint8_t)};
        bool any = false;
        if (!line->way->receive(line->way, &arrived.bytes, &arrived.from, &any, problem) ||
            (any && !file_letter(line, arrived, problem)))
            return false;
        if (!any && !wait)
            return true;
        if (!any)
            line->way->rest(line->way, stopwatch_now() - started);
    }
    return true;
}

bool crew_send(crew *team, uint32_t to, const void *bytes, size_t size, fault *problem)
{
    if (to != team->rank)
        return team->messages.way->send(team->messages.way, to, bytes, size, problem);
    letter own = {.from = to, .bytes = TABLE_OF(uint8_t)};
    return (table_append(&own.bytes, bytes, size) || fault_memory(problem)) &&
           file_letter(&team->messages, own, problem);
}

bool crew_receive(crew *team, uint32_t *from, table *bytes, bool wait, bool *got, fault *problem)
{
    bool ignored = false;
    return receive(&team->messages, from, bytes, wait, got ? got : &ignored, problem);
}

static bool send_rows(crew *team, uint32_t to, const table *rows, fault *problem)
{
    transport *way = team->collectives.way;
    return way->send(way, to, rows->rows, rows->count * rows->row_size, problem);
}

static bool append_rows_from(crew *team, uint32_t from, table *rows, fault *problem)
{
    table bytes = TABLE_OF(uint8_t);
    bool got = false;
    const bool done =
        receive(&team->collectives, &from, &bytes, true, &got, problem) &&
        (table_append(rows, bytes.rows, bytes.count / rows->row_size) || fault_memory(problem));
    table_free(&bytes);
    return done;
}

bool crew_broadcast(crew *team, table *rows, fault *problem)
{
    if (team->rank != 0) {
        rows->count = 0;
        return append_rows_from(team, 0, rows, problem);
    }
    bool done = true;
    for (uint32_t to = 1; to < team->size; to++)
        done = send_rows(team, to, rows, problem) && done;
    return done;
}

bool crew_gather(crew *team, table *rows, fault *problem)
{
    if (team->rank != 0)
        return send_rows(team, 0, rows, problem);
    bool done = true;
    for (uint32_t from = 1; from < team->size; from++)
        done = append_rows_from(team, from, rows, problem) && done;
    return done;
}

bool crew_agree(crew *team, fault *problem)
{
    table faults = TABLE_OF(fault);
    if (fault_raised(problem))
        (void)table_append(&faults, problem, 1); /* without it, this rank still fails */
    crew_gather(team, &faults, problem);
    faults.count = faults.count ? 1 : 0;
    if (crew_broadcast(team, &faults, problem) && faults.count > 0)
        *problem = *(const fault *)faults.rows;
    table_free(&faults);
    return !fault_raised(problem);
}
