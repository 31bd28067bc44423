#include "federates/twin/ensemble.h"

#include "common/hash.h"
#include "common/stopwatch.h"
#include "federates/fom/fom.h"

#include <string.h>

static const field byte_fields[] = {{"byte", "", FIELD_U8, 0, 1, NULL}};
const sim_interaction ensemble_request = {.name = "ensemble_request",
                                          .row = RECORD(uint8_t, byte_fields)};
const sim_interaction ensemble_answer = {.name = "ensemble_answer",
                                         .row = RECORD(uint8_t, byte_fields)};

/* One worker's part of a job. */
typedef struct {
    const twin_params *params;
    ensemble_job job;
    const uint8_t *unread; /* the request's next state */
    uint32_t states_read;
    sim_inner *start;                           /* the state last read */
    sim_inner *children[TWIN_MOST_ACTIONS + 1]; /* reused, one for each action */
    uint32_t sent;                              /* by the child that is running */
    ensemble_share share;
} workbench;

static bool take_action(const twin_params *params, sim_inner *child, uint32_t action)
{
    if (action > 0 && params->observable->adopt)
        params->observable->adopt(sim_inner_model(child));
    if (params->observable->vary)
        params->observable->vary(sim_inner_model(child));
    return !sim_inner_failed(child);
}

bool ensemble_branch(const twin_params *params, sim_inner *child, const sim_inner *parent,
                     double origin, uint32_t replication, uint32_t action)
{
    if (!sim_inner_copy(child, parent))
        return false;
    sim_inner_reseed(child, hash_bytes(replication, &origin, sizeof origin));
    return take_action(params, child, action);
}

/* A dump goes on as it was, unless it is the start of what-ifs, which must all be treated alike. */
static bool make_child(const workbench *bench, uint32_t replication, uint32_t action)
{
    sim_inner *child = bench->children[action];
    if (bench->job.branches)
        return ensemble_branch(bench->params, child, bench->start, bench->job.origin, replication,
                               action);
    return sim_inner_copy(child, bench->start) &&
           (bench->job.actions == 1 || take_action(bench->params, child, action));
}

bool ensemble_pack(const sim_inner *state, table *bytes)
{
    const uint32_t at = bytes->count;
    uint64_t size = 0;
    if (!table_append(bytes, &size, sizeof size) || !sim_inner_pack(state, bytes))
        return false;
    size = bytes->count - at - sizeof size;
    memcpy(table_row(bytes, at), &size, sizeof size);
    return true;
}

/* Moves on to a later state of the request, unless it is already there. */
static bool read_state(workbench *bench, uint32_t wanted)
{
    while (bench->states_read <= wanted) {
        uint64_t size = 0;
        memcpy(&size, bench->unread, sizeof size);
        const uint8_t *packed = bench->unread + sizeof size;
        bench->unread = packed + size;
        if (bench->states_read++ == wanted)
            return sim_inner_unpack(bench->start, packed, size);
    }
    return true;
}

static void count_transfer(void *context, sim_id to, const sim_event *event)
{
    (void)to;
    if (event->interaction == &fom_patient)
        ((workbench *)context)->sent += event->count;
}

static bool sample_run(workbench *bench, sim_inner *child, float *samples)
{
    const twin_params *params = bench->params;
    sim_model *instance = sim_inner_model(child);
    const double from = sim_now(instance);
    double totals[TWIN_MOST_SHOWN];
    for (uint32_t i = 0; i < params->shown_count; i++)
        totals[i] = NAN;
    for (uint32_t step = 0; step <= params->steps; step++) {
        const double time = bench->job.origin + step * params->step;
        double values[SIM_MOST_VARIABLES];
        if (time >= from) {
            if (!sim_inner_run(child, time))
                return false;
            params->observable->observe(instance, values);
        }
        for (uint32_t i = 0; i < params->shown_count; i++) {
            const double value = time >= from ? values[params->shown[i].index] : NAN;
            *samples++ = (float)(params->shown[i].variable->is_input ? value - totals[i] : value);
            totals[i] = value;
        }
    }
    *samples = (float)bench->sent;
    return true;
}

static bool run_replication(workbench *bench, uint32_t replication, float *samples)
{
    const twin_params *params = bench->params;
    if (!read_state(bench, bench->job.branches ? 0 : replication))
        return false;
    for (uint32_t action = 0; action < bench->job.actions; action++) {
        sim_inner *child = bench->children[action];
        bench->sent = 0;
        if (!make_child(bench, replication, action) ||
            !sample_run(bench, child, samples + action * ensemble_run_width(params)))
            return false;
        bench->share.events += sim_inner_events_run(child) - sim_inner_events_run(bench->start);
    }
    return true;
}

static bool open_workbench(sim_model *self, workbench *bench)
{
    bench->start = sim_inner_create(self, bench->params->actions[0].model);
    for (uint32_t i = 0; bench->start && i < bench->job.actions; i++) {
        bench->children[i] = sim_inner_create(self, bench->params->actions[i].model);
        if (!bench->children[i])
            return false;
        sim_inner_listen(bench->children[i],
                         &(sim_listener){.context = bench, .sent = count_transfer});
    }
    return bench->start != NULL;
}

static void close_workbench(workbench *bench)
{
    for (uint32_t i = 0; i < bench->job.actions; i++)
        sim_inner_destroy(bench->children[i]);
    sim_inner_destroy(bench->start);
}

/* At least one replication runs, however short the deadline. */
static bool run_share(workbench *bench, float *samples)
{
    const double allowed = bench->params->deadline_seconds;
    const double deadline = isfinite(allowed) ? stopwatch_now() + allowed : INFINITY;
    const size_t width = bench->job.actions * ensemble_run_width(bench->params);
    ensemble_share *share = &bench->share;
    while (share->count < share->of) {
        if (!run_replication(bench, share->first + share->count * share->stride,
                             samples + share->count * width))
            return false;
        share->count++;
        if (isfinite(deadline) && stopwatch_now() >= deadline)
            break;
    }
    return true;
}

void ensemble_work(sim_model *self, const twin_params *params, const sim_event *request,
                   uint32_t worker, uint32_t workers)
{
    workbench bench = {.params = params,
                       .unread = (const uint8_t *)request->payload + sizeof(ensemble_job),
                       .share = {.first = worker, .stride = workers}};
    memcpy(&bench.job, request->payload, sizeof bench.job);
    bench.share.of = (bench.job.replications + workers - 1 - worker) / workers;

    const size_t bytes_each = bench.job.actions * ensemble_run_width(params) * sizeof(float);
    table answer = TABLE_OF(uint8_t);
    if (!table_resize(&answer, sizeof bench.share + bench.share.of * bytes_each))
        sim_fail(self, "out of memory for an ensemble");
    else if (open_workbench(self, &bench) &&
             run_share(&bench, table_row(&answer, sizeof bench.share))) {
        memcpy(answer.rows, &bench.share, sizeof bench.share);
        sim_send_rows(self, request->source, sim_now(self), &ensemble_answer, answer.rows,
                      (uint32_t)(sizeof bench.share + bench.share.count * bytes_each));
    }
    close_workbench(&bench);
    table_free(&answer);
}
