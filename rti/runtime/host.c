/* A host's life: its models are made, started, run and finished. */
#include "common/hash.h"
#include "common/stopwatch.h"
#include "rti/runtime/federation.h"
#include "rti/runtime/history.h"

#include <stdlib.h>

/* Between looks at the clock when there is no other rank to serve. */
enum { SEQUENTIAL_STRIDE = 512 };

typedef struct {
    sim_host host; /* first, so that either pointer frees both */
    fault problem;
} outer_host;

bool host_lacks_outsider(sim_host *host, const sim_setup *entry)
{
    return config_fail(entry->settings, host->problem,
                       "this outside program was not started; start it beside fedsim, as in "
                       "`mpirun -n 2 fedsim run ... : -n 1 PROGRAM`");
}

static bool move_in(sim_host *host, const sim_setup *entry, uint32_t count)
{
    char name[SIM_NAME];
    if (entry->stage != STAGE_CONFIGURED)
        return fault_system(host->problem, "model \"%s\" has not been configured on this rank",
                            sim_plan_name(host->plan, entry->group.first, name));
    const bool outside = entry->blueprint.type == &external_type;
    if (outside && !host->options.connection)
        return host_lacks_outsider(host, entry);
    residence *home = &host->residences[host->residence_count];
    if (!residence_open(home, host, &entry->blueprint, count))
        return fault_memory(host->problem);
    host->residence_count++;
    home->entry = entry;
    host->gated = host->gated || entry->blueprint.irreversible;
    uint32_t placed = 0;
    for (sim_id id = entry->group.first; placed < count; id++) {
        if (sim_plan_rank(host->plan, id) != host->options.rank)
            continue;
        sim_model *model = residence_model(home, placed++);
        model->id = id;
        model->counters.digest = model_identity(model);
        host->models[id] = outside ? NULL : model;
    }
    return true;
}

static bool populate(sim_host *host)
{
    const sim_plan *plan = host->plan;
    host->models = calloc(plan->scenario.model_count, sizeof(sim_model *));
    host->residences = calloc(plan->entries.count, sizeof *host->residences);
    if (!host->models || !host->residences)
        return fault_memory(host->problem);
    host->queue.models = host->models;
    for (uint32_t i = 0; i < plan->entries.count; i++) {
        const sim_setup *entry = plan_entry(plan, i);
        const uint32_t count = plan_models_on(plan, entry->group, host->options.rank);
        if (count > 0 && !move_in(host, entry, count))
            return false;
    }
    if (plan->ranks > 1 && !host->options.connection)
        return fault_system(host->problem, "a plan for several ranks needs a connection");
    if (host->options.connection && !federation_create(host))
        return false;
    const bool optimistic = host->federation && host->federation->sync == SYNC_TIMEWARP;
    if (optimistic || host->options.check_rollback) {
        host->history = history_create(host, host->options.check_rollback);
        return host->history || fault_memory(host->problem);
    }
    return true;
}

sim_host *sim_host_create(const sim_plan *plan, const sim_host_options *options, fault *problem)
{
    outer_host *outer = calloc(1, sizeof *outer);
    if (!outer) {
        fault_memory(problem);
        return NULL;
    }
    const random_stream seeded = random_from_seed(plan->scenario.seed);
    outer->host = (sim_host){.plan = plan,
                             .options = *options,
                             .gated = plan->scenario.speed > 0,
                             .microstep_limit = plan->scenario.microstep_limit,
                             .annexes = TABLE_OF(annex),
                             .scratch = TABLE_OF(uint8_t),
                             .streams = random_branch(&seeded, options->replication),
                             .problem = &outer->problem};
    if (populate(&outer->host))
        return &outer->host;
    fault_adopt(problem, &outer->problem);
    sim_host_destroy(&outer->host);
    return NULL;
}

void sim_host_destroy(sim_host *host)
{
    if (!host)
        return;
    history_destroy(host);
    for (uint32_t i = 0; i < host->residence_count; i++)
        residence_close(&host->residences[i]);
    federation_destroy(host);
    host_free_storage(host);
    free(host->residences);
    free(host->models);
    free(host);
}

void host_free_storage(sim_host *host)
{
    queue_clear(&host->queue, &host->blocks);
    queue_destroy(&host->queue);
    blocks_destroy(&host->blocks);
    table_free(&host->annexes);
    table_free(&host->scratch);
}

/* Hands the host's fault to the caller, and to the other ranks, which would wait for ever. */
static bool conclude(sim_host *host, fault *problem)
{
    if (!fault_raised(host->problem))
        return true;
    if (host->federation)
        rti_abort(host->federation->link, host->problem);
    return fault_adopt(problem, host->problem);
}

static void each_model(sim_host *host, void (*call)(sim_model *model))
{
    for (uint32_t r = 0; r < host->residence_count; r++)
        for (uint32_t i = 0; i < host->residences[r].count && !fault_raised(host->problem); i++) {
            host->turn++;
            call(residence_model(&host->residences[r], i));
        }
}

static void open_model(sim_model *model)
{
    const sim_type *type = model->home->blueprint->type;
    if (!type->open)
        return;
    if (!model_make_annex(model)) {
        host_out_of_memory(model->home->host);
        return;
    }
    void *resource = type->open(model);
    model_annex(model)->resource = resource;
    model_annex(model)->opened = true;
}

static void start_model(sim_model *model)
{
    model->home->blueprint->type->start(model);
}

static void finish_model(sim_model *model)
{
    if (model->home->blueprint->type->finish)
        model->home->blueprint->type->finish(model);
}

static void begin(sim_host *host, double time)
{
    host->now = rti_at(time);
    host->certain = host->reached = time;
    if (!host->federation || federation_join(host))
        each_model(host, open_model);
    host->pace = (pace_origin){stopwatch_now(), time};
}

/* No rank goes on to other work while one may still fail, or need the RTI. */
static bool conclude_together(sim_host *host, fault *problem)
{
    if (host->federation && !fault_raised(host->problem))
        federation_meet(host, "fedsim.started", false);
    return conclude(host, problem);
}

bool sim_host_start(sim_host *host, fault *problem)
{
    begin(host, 0);
    each_model(host, start_model);
    return conclude_together(host, problem);
}

bool sim_host_resume(sim_host *host, double time, fault *problem)
{
    for (uint32_t i = 0; i < host->plan->entries.count; i++)
        if (plan_entry(host->plan, i)->blueprint.type == &external_type)
            return fault_input(problem,
                               "model \"%s\" is an outside program, whose state no checkpoint "
                               "holds; run the scenario again from the start",
                               plan_entry(host->plan, i)->name);
    begin(host, time);
    return conclude_together(host, problem);
}

static void run_sequentially(sim_host *host, double until, bool *stopped)
{
    const rti_time limit = rti_at(until);
    while (!fault_raised(host->problem) && rti_before(host_next_stamp(host), limit)) {
        host->certain = host_next_stamp(host).time;
        const double wall = stopwatch_now();
        if (host_pulse_due(host, wall))
            host_pulse(host, wall);
        if (host->stop_wanted) {
            *stopped = true;
            return;
        }
        host->interrupted = fault_raised(host->problem);
        host->gate_closed = false;
        if (host->history)
            check_run(host, limit);
        else
            host_run_before(host, limit, SEQUENTIAL_STRIDE);
        if (host->gate_closed)
            host_wait_at_gate(host);
    }
}

bool sim_host_run(sim_host *host, double until, bool *stopped, fault *problem)
{
    const double started = stopwatch_now();
    bool was_stopped = false;
    if (host->federation)
        federation_run(host, until, &was_stopped);
    else
        run_sequentially(host, until, &was_stopped);
    if (was_stopped)
        host->stop_wanted = false;
    else
        host->certain = host->reached = fmax(host->reached, until);
    if (stopped)
        *stopped = was_stopped;
    host->totals.run_seconds += stopwatch_now() - started;
    return conclude(host, problem);
}

bool sim_host_finish(sim_host *host, fault *problem)
{
    host->now = rti_at(fmax(host->reached, host->certain));
    host->finishing = true;
    each_model(host, finish_model);
    host->finishing = false;
    if (host->federation && !fault_raised(host->problem))
        federation_leave(host);
    return conclude(host, problem);
}

sim_totals sim_host_totals(const sim_host *host)
{
    sim_totals totals = host->totals;
    totals.time = host->certain;
    for (uint32_t r = 0; r < host->residence_count; r++)
        for (uint32_t i = 0; i < host->residences[r].count; i++) {
            const model_counters *counters = &residence_model(&host->residences[r], i)->counters;
            totals.events_committed += counters->events_run;
            totals.digest += hash_word(counters->digest, counters->events_run);
        }
    /* Timing each event would cost more than most events do, so undone ones count as average. */
    if (totals.events_rolled_back > 0)
        totals.rolled_back_seconds =
            (totals.run_seconds - totals.waiting_seconds) *
            fmin(1, (double)totals.events_rolled_back / (double)host->turn);
    return totals;
}

bool sim_run_alone(const sim_plan *plan, uint32_t replication, const sim_sink *sink,
                   sim_totals *totals, fault *problem)
{
    const sim_host_options options = {.replication = replication,
                                      .sink = sink ? *sink : (sim_sink){0}};
    sim_host *host = sim_host_create(plan, &options, problem);
    const bool done = host && sim_host_start(host, problem) &&
                      sim_host_run(host, plan->scenario.period.end, NULL, problem) &&
                      sim_host_finish(host, problem);
    if (done && totals)
        *totals = sim_host_totals(host);
    sim_host_destroy(host);
    return done;
}
