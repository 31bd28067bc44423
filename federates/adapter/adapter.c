/* Each interaction that arrives, and each time that the program has said it next acts, becomes one
 * request to advance. The program's own state is out of reach, so a checkpoint holds the requests
 * so far, and a resumed run puts them all to a fresh copy of the program. */
#include "federates/adapter/adapter.h"

#include "common/hash.h"
#include "federates/adapter/program.h"
#include "federates/adapter/rows.h"
#include "federates/adapter/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LOG = 1 << 30 };

typedef struct {
    double next;       /* when the program next acts by itself */
    uint64_t wake_ups; /* only the latest one counts */
    uint64_t answers_hash;
    uint64_t is_log_dropped;
    table log; /* of the requests' bytes */
} adapter_state;

typedef struct {
    program outside;
    json_t *receivers; /* their ids by name */
    table bytes;       /* scratch */
} connection;

typedef struct {
    uint64_t number;
} wake_up;

static const field wake_up_fields[] = {FIELD(wake_up, number, "")};
/* It comes last in its moment, as the program runs its own events whenever it is advanced. */
static const sim_interaction wake = {
    .name = "adapter_wake", .row = RECORD(wake_up, wake_up_fields), .priority = INT8_MAX};

/* ---- Asking ---- */

static int add_bytes(const char *bytes, size_t size, void *line)
{
    return size == 0 || table_append(line, bytes, size) ? 0 : -1;
}

static uint64_t hash_answer(uint64_t hash, const program *outside)
{
    return hash_bytes(hash, outside->child.received.rows, outside->answer_size);
}

static bool log_request(sim_model *self, const table *line)
{
    const adapter_params *params = sim_params(self);
    adapter_state *state = sim_state(self);
    if (!params->is_resumable || state->log.count + (size_t)line->count > MOST_LOG) {
        state->is_log_dropped = true;
        state->log.count = 0;
    }
    return state->is_log_dropped || table_append(&state->log, line->rows, line->count);
}

/* Takes over the request. Returns the answer, which the caller frees, or NULL with a fault. */
static json_t *ask(sim_model *self, json_t *request, fault *problem)
{
    adapter_state *state = sim_state(self);
    connection *link = sim_resource(self);
    table *line = &link->bytes;
    line->count = 0;
    const bool written = request &&
                         json_dump_callback(request, add_bytes, line, JSON_COMPACT) == 0 &&
                         table_append(line, "\n", 1) && log_request(self, line);
    json_decref(request);
    if (!(written || fault_memory(problem)) ||
        !program_ask(&link->outside, line->rows, line->count, problem))
        return NULL;
    state->answers_hash = hash_answer(state->answers_hash, &link->outside);
    json_error_t error;
    json_t *answer = json_loadb(link->outside.child.received.rows, link->outside.answer_size,
                                JSON_REJECT_DUPLICATES, &error);
    if (!answer) {
        char cause[FAULT_TEXT];
        snprintf(cause, sizeof cause,
                 "that is not JSON (%s). Write only answers to standard output, and all else to "
                 "standard error",
                 error.text);
        program_refuse(&link->outside, cause, problem);
    }
    return answer;
}

/* ---- Acting on answers. A fault raised here is the cause alone; the caller quotes. ---- */

static const sim_interaction *find_sent(const adapter_params *params, const char *name)
{
    const sim_interaction *const *sent = params->sends;
    while (*sent && strcmp((*sent)->name, name) != 0)
        sent++;
    return *sent;
}

static bool send_one(sim_model *self, json_t *message, fault *cause)
{
    connection *link = sim_resource(self);
    const char *to = NULL, *name = NULL;
    double time = 0;
    json_t *rows = NULL;
    json_error_t error;
    if (json_unpack_ex(message, &error, JSON_STRICT, "{s:s,s:s,s:F,s?o}", "to", &to, "interaction",
                       &name, "time", &time, "rows", &rows) != 0)
        return fault_system(cause, "each item of \"send\" has to, interaction, time and rows (%s)",
                            error.text);
    const sim_interaction *what = find_sent(sim_params(self), name);
    if (!what)
        return fault_system(cause, "\"%.60s\" is not under `sends` in the scenario", name);
    const json_t *receiver = json_object_get(link->receivers, to);
    if (!receiver)
        return fault_system(cause, "no link in the scenario leads to \"%.60s\"", to);
    if (!rows_from_json(&what->row, rows, &link->bytes, cause))
        return false;
    sim_send_rows(self, (sim_id)json_integer_value(receiver), time, what, link->bytes.rows,
                  (uint32_t)json_array_size(rows));
    return true;
}

static bool await_next(sim_model *self, const json_t *next, fault *cause)
{
    adapter_state *state = sim_state(self);
    if (!json_is_number(next) && !json_is_null(next))
        return fault_system(cause, "\"next\" must be a time in minutes, or null");
    const double time = json_is_null(next) ? INFINITY : json_number_value(next);
    if (time < sim_now(self))
        return fault_system(cause, "\"next\" is in the past");
    if (time != state->next) {
        state->next = time;
        state->wake_ups++;
        if (isfinite(time))
            sim_schedule_at(self, time, &wake, &(wake_up){state->wake_ups});
    }
    return true;
}

static bool follow_step(sim_model *self, json_t *answer, fault *cause)
{
    json_t *next = NULL, *messages = NULL;
    json_error_t error;
    if (json_unpack_ex(answer, &error, JSON_STRICT, "{s:o,s?o}", "next", &next, "send", &messages))
        return fault_system(cause, "the answer must have \"next\", and may have \"send\" (%s)",
                            error.text);
    if (messages && !json_is_array(messages))
        return fault_system(cause, "\"send\" must be a list");
    for (size_t i = 0; i < json_array_size(messages); i++)
        if (!send_one(self, json_array_get(messages, i), cause))
            return false;
    return await_next(self, next, cause);
}

static bool follow_finish(sim_model *self, json_t *answer, fault *cause)
{
    json_t *kpis = json_object_get(answer, "kpis");
    if (!json_is_object(kpis) || json_object_size(answer) != 1)
        return fault_system(cause, "the answer to finish must be {\"kpis\": {...}}");
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(kpis, name, value)
    {
        if (json_is_number(value))
            sim_kpi(self, json_number_value(value), "%s", name);
        else if (!json_is_null(value))
            return fault_system(cause, "the KPI \"%.60s\" must be a number, or null", name);
    }
    return true;
}

static bool converse(sim_model *self, json_t *request,
                     bool (*follow)(sim_model *self, json_t *answer, fault *cause))
{
    const connection *link = sim_resource(self);
    fault problem = {0}, cause = {0};
    json_t *answer = ask(self, request, &problem);
    if (answer && !follow(self, answer, &cause))
        program_refuse(&link->outside, cause.text, &problem);
    json_decref(answer);
    if (fault_raised(&problem))
        sim_fail_with(self, &problem);
    return !fault_raised(&problem);
}

/* ---- The model ---- */

static void start(sim_model *self)
{
    /* A seed that every language can hold exactly, and that any generator takes. */
    static const uint32_t seeds = INT32_MAX;
    const adapter_params *params = sim_params(self);
    adapter_state *state = sim_state(self);
    const sim_period *period = sim_run_period(self);
    random_stream stream = sim_stream(self, "seed");
    char name[SIM_NAME], date[CALENDAR_TEXT];
    state->next = INFINITY;
    converse(self,
             json_pack("{s:s,s:s,s:I,s:s,s:f,s:o}", "request", "start", "name",
                       sim_name(self, sim_self(self), name), "seed",
                       (json_int_t)random_below(&stream, seeds), "date",
                       calendar_format_date(period->start_date, date), "warm_up", period->warm_up,
                       "parameters", json_loads(params->parameters, 0, NULL)),
             follow_step);
}

static json_t *received_in(const sim_model *self, const sim_event *event)
{
    char sender[SIM_NAME];
    return json_pack("[{s:s,s:s,s:o}]", "from", sim_name(self, event->source, sender),
                     "interaction", event->interaction->name, "rows",
                     rows_to_json(&event->interaction->row, event->payload, event->count));
}

static void on_event(sim_model *self, const sim_event *event)
{
    adapter_state *state = sim_state(self);
    const bool is_wake_up = event->interaction == &wake && event->source == sim_self(self);
    if (is_wake_up) {
        if (((const wake_up *)event->payload)->number != state->wake_ups)
            return;
        state->next = INFINITY;
    }
    converse(self,
             json_pack("{s:s,s:f,s:o}", "request", "advance", "time", event->time, "receive",
                       is_wake_up ? json_array() : received_in(self, event)),
             follow_step);
}

static void finish(sim_model *self)
{
    connection *link = sim_resource(self);
    fault problem = {0};
    if (converse(self, json_pack("{s:s,s:f}", "request", "finish", "time", sim_now(self)),
                 follow_finish) &&
        !program_dismiss(&link->outside, &problem))
        sim_fail_with(self, &problem);
}

/* ---- Starting the program, afresh or after a checkpoint ---- */

static bool name_receivers(const sim_model *self, connection *link, fault *problem)
{
    const adapter_params *params = sim_params(self);
    link->receivers = json_object();
    for (const sim_group *group = params->receivers;
         group < params->receivers + params->receiver_count; group++)
        for (sim_id id = group->first; id - group->first < group->count; id++) {
            char name[SIM_NAME];
            if (json_object_set_new(link->receivers, sim_name(self, id, name), json_integer(id)))
                return fault_memory(problem);
        }
    return true;
}

static bool replay(const adapter_state *state, program *outside, fault *problem)
{
    if (state->is_log_dropped)
        return fault_input(problem,
                           "the checkpoint holds no record of what `%s` was told, as `resumable` "
                           "is false or the record passed 1 GB; run the scenario from the start",
                           outside->label);
    const char *log = state->log.rows;
    uint64_t hash = 0;
    for (size_t at = 0, size = 0; at < state->log.count; at += size) {
        const char *end = memchr(log + at, '\n', state->log.count - at);
        size = end ? (size_t)(end - log) + 1 - at : state->log.count - at;
        if (!program_ask(outside, log + at, size, problem))
            return false;
        hash = hash_answer(hash, outside);
    }
    return hash == state->answers_hash ||
           fault_input(problem,
                       "cannot resume: `%s` now answers the same requests differently. It has been "
                       "changed, or draws on chance or the clock beyond the seed it is given",
                       outside->label);
}

static void *open_program(sim_model *self)
{
    const adapter_params *params = sim_params(self);
    connection *link = calloc(1, sizeof *link);
    fault problem = {0};
    if (!link) {
        fault_memory(&problem);
    } else {
        link->bytes = TABLE_OF(uint8_t);
        if (name_receivers(self, link, &problem) &&
            program_start(&link->outside, params->command, params->folder, &problem))
            replay(sim_state(self), &link->outside, &problem);
    }
    if (fault_raised(&problem))
        sim_fail_with(self, &problem);
    return link;
}

static void close_program(sim_model *self)
{
    connection *link = sim_resource(self);
    if (!link)
        return;
    program_end(&link->outside);
    json_decref(link->receivers);
    table_free(&link->bytes);
    free(link);
}

static const field state_fields[] = {
    FIELD(adapter_state, next, "time"), FIELD(adapter_state, wake_ups, ""),
    FIELD(adapter_state, answers_hash, ""), FIELD(adapter_state, is_log_dropped, ""),
    FIELD_TABLE(adapter_state, log, record_bytes)};
static const sim_interaction *const inputs[] = {&wake, NULL};

const sim_type adapter_type = {.name = "adapter",
                               .state = RECORD(adapter_state, state_fields),
                               .inputs = inputs,
                               .declare = adapter_declare,
                               .configure = adapter_configure,
                               .start = start,
                               .on_event = on_event,
                               .finish = finish,
                               .open = open_program,
                               .close = close_program};
