#include "tests/support/runs.h"

#include "common/hash.h"
#include "rti/runtime/kernel.h"
#include "tests/support/check.h"

enum { MOST_MODELS_HASHED = 256 };

typedef struct {
    const run_request *request;
    run_outcome outcome;
    uint64_t row_hashes[MOST_MODELS_HASHED];
} shared_run;

typedef struct {
    shared_run *run;
    sim_host *host;
    uint32_t rows;
    bool wants_stop;
} rank_run;

static bool take_row(void *context, sim_id model, const sim_output *output, const void *row,
                     fault *problem)
{
    rank_run *rank = context;
    const run_request *request = rank->run->request;
    uint64_t *hash = &rank->run->row_hashes[model % MOST_MODELS_HASHED];
    *hash = hash_bytes(*hash, row, output->row.size);
    if (request->stop_every && ++rank->rows % request->stop_every == 0) {
        rank->wants_stop = true;
        rank->host->next_pulse = 0; /* these runs are over before a pulse would be due */
    }
    return !request->sink.row ||
           request->sink.row(request->sink.context, model, output, row, problem);
}

static bool take_kpi(void *context, sim_id model, const char *name, double value, fault *problem)
{
    const sim_sink *sink = &((rank_run *)context)->run->request->sink;
    return !sink->kpi || sink->kpi(sink->context, model, name, value, problem);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the sink sets the signature
static bool take_pulse(void *context, double time, bool *stop, fault *problem)
{
    (void)time;
    (void)problem;
    rank_run *rank = context;
    *stop = *stop || rank->wants_stop;
    rank->wants_stop = false;
    return true;
}

static bool run_to_end(rank_run *rank, double end, bool counts_stops, fault *problem)
{
    const uint32_t legs = rank->run->request->pauses + 1;
    for (uint32_t leg = 1; leg <= legs;) {
        bool stopped = false;
        if (!sim_host_run(rank->host, leg == legs ? end : floor(end * leg / legs), &stopped,
                          problem))
            return false;
        rank->run->outcome.stops += stopped && counts_stops;
        leg += !stopped;
    }
    return true;
}

static void add_totals(run_outcome *outcome, sim_totals totals)
{
    outcome->digest += totals.digest;
    outcome->events += totals.events_committed;
    outcome->rolled_back += totals.events_rolled_back;
    if (totals.peak_history_bytes > outcome->peak_history_bytes)
        outcome->peak_history_bytes = totals.peak_history_bytes;
}

static void run_rank(void *context, rti *link)
{
    rank_run rank = {.run = context};
    const run_request *request = rank.run->request;
    const sim_host_options options = {.rank = link ? rti_self(link) : 0,
                                      .connection = link,
                                      .check_rollback = request->check_rollback,
                                      .sink = {&rank, take_row, take_kpi, take_pulse}};
    const sim_source source = {.path = "test.yaml",
                               .text = request->scenario,
                               .changes = &request->change,
                               .change_count = request->change != NULL};
    fault problem = {0};
    sim_plan *plan = sim_plan_create(&source, request->types, &problem);
    if (plan && sim_plan_place(plan, link ? rti_process_count(link) : 1, &problem) &&
        sim_plan_configure(plan, options.rank, &problem))
        rank.host = sim_host_create(plan, &options, &problem);
    if (rank.host && sim_host_start(rank.host, &problem) &&
        run_to_end(&rank, sim_plan_scenario(plan)->period.end, options.rank == 0, &problem) &&
        sim_host_finish(rank.host, &problem))
        add_totals(&rank.run->outcome, sim_host_totals(rank.host));
    fault_adopt(&rank.run->outcome.problem, &problem);
    sim_host_destroy(rank.host);
    sim_plan_destroy(plan);
}

run_outcome run_scenario(const run_request *request)
{
    shared_run run = {.request = request};
    if (request->processes.count > 1)
        run_processes(request->processes, run_rank, &run);
    else
        run_rank(&run, NULL);
    run.outcome.rows_hash = hash_bytes(0, run.row_hashes, sizeof run.row_hashes);
    return run.outcome;
}
