#include "federates/manager/strategies/strategies.h"

#include "federates/manager/catalog.h"
#include "federates/manager/changes.h"
#include "federates/manager/commands.h"
#include "federates/manager/farm.h"
#include "federates/manager/out_folder.h"
#include "federates/manager/progress.h"
#include "rti/runtime/host.h"

#include <string.h>

enum { REPLICATIONS = COMMAND_FIRST_KEY, EXPERIMENT_SPEED };
enum { MOST_REPLICATIONS = 10000, MOST_AT_ONCE = 1024 };
/* Slow enough for an hourly feed to speak twice during an experiment that looks 8 hours ahead. */
static const double ASSUMED_SPEED = 3;

const char *const strategy_names[] = {"finish", "restart", "conservative", "rollback"};

const strategy_measure strategy_measures[] = {
    [MEASURE_FORECASTS] = {"forecasts", "forecasts", true, 0},
    [MEASURE_CAUSALITY_ERRORS] = {"causality_errors", "causality errors", true, 0},
    [MEASURE_EVENTS_RUN] = {"events_run", "events run", true, 0},
    [MEASURE_EVENTS_DISCARDED] = {"events_discarded", "events discarded", true, 0},
    [MEASURE_AGE] = {"forecast_age", "forecast age, min", false, 1},
    [MEASURE_ERROR] = {"forecast_error", "forecast error", false, 2},
    [MEASURE_ANSWERED] = {"answered", "answered", false, 2}};

typedef struct {
    const invocation *call;
    arena memory;
    sim_plan *plans[STRATEGY_COUNT];
    strategy_comparison comparison;
    uint32_t made, taken; /* runs, numbered by replication and then by strategy */
    progress line;
} contest;

static double option_number(contest *all, int key, const char *name, double fallback,
                            config_range range, fault *problem)
{
    const char *given = invocation_option(all->call, key);
    if (!given)
        return fallback;
    const config_origin origin = {"the command line", "."};
    config *map = config_parse(&all->memory, "{}", origin, problem);
    const config *node = config_put(map, name, given, origin, problem);
    return key == REPLICATIONS ? (double)config_integer(node, (int64_t)fallback, range, problem)
                               : config_number(node, fallback, range, problem);
}

/* The scenario's `models`, with includes and the command line's changes applied. */
static config *read_entries(contest *all, const sim_source *source, fault *problem)
{
    sim_plan *plan = sim_plan_create(source, catalog_types, problem);
    if (plan && sim_plan_scenario(plan)->is_live)
        fault_input(problem,
                    "%s is live or paced, and each strategy must see the same data; replay a "
                    "saved trace without --speed",
                    source->path);
    const char *text = fault_raised(problem) ? NULL : sim_plan_resolved(plan, problem);
    config *root =
        text ? config_parse(&all->memory, text, (config_origin){source->path, "."}, problem) : NULL;
    sim_plan_destroy(plan);
    return config_get(root, "models");
}

static bool has_text(config *entry, const char *key, const char *text)
{
    return strcasecmp(config_text(config_get(entry, key), "", &(fault){0}), text) == 0;
}

static change_list choose_strategy(contest *all, config *entries, const char *strategy,
                                   double speed, fault *problem)
{
    change_list changes = {0};
    for (uint32_t i = 0; i < config_count(entries); i++) {
        config *entry = config_item(entries, i);
        if (!has_text(entry, "type", "twin") || has_text(entry, "form", "mirror"))
            continue;
        changes_add(&changes, &all->memory, problem, "%s.strategy=%s", config_key(entry), strategy);
        if (isnan(speed) && config_get(entry, "experiment_speed"))
            continue;
        if (isnan(speed))
            all->comparison.assumed_speed = ASSUMED_SPEED;
        changes_add(&changes, &all->memory, problem, "%s.experiment_speed=%.17g", config_key(entry),
                    isnan(speed) ? ASSUMED_SPEED : speed);
    }
    return changes;
}

static void make_plans(contest *all, fault *problem)
{
    const sim_source source = invocation_source(all->call, all->call->arguments[0]);
    all->comparison.replications = (uint32_t)option_number(all, REPLICATIONS, "--replications", 1,
                                                           BETWEEN(1, MOST_REPLICATIONS), problem);
    const double speed =
        option_number(all, EXPERIMENT_SPEED, "--experiment-speed", NAN, BETWEEN(1, 1e12), problem);
    config *entries = fault_raised(problem) ? NULL : read_entries(all, &source, problem);
    for (uint32_t i = 0; i < STRATEGY_COUNT && !fault_raised(problem); i++) {
        const change_list changes =
            choose_strategy(all, entries, strategy_names[i], speed, problem);
        if (changes.count == 0)
            fault_input(problem,
                        "%s has no twin that forecasts, so there are no strategies to compare; "
                        "try scenarios/strategies.yaml",
                        source.path);
        if (!fault_raised(problem))
            all->plans[i] = changes_plan(&source, changes, problem);
    }
}

typedef struct {
    const invocation *call;
    const sim_plan *plan;
    tally twins[MEASURE_COUNT];
} one_run;

static bool on_kpi(void *context, sim_id model, const char *name, double value, fault *problem)
{
    (void)problem;
    one_run *run = context;
    if (strcmp(sim_plan_type(run->plan, model)->name, "twin") != 0 ||
        !sim_plan_shares(run->plan, model, name))
        return true;
    for (uint32_t i = 0; i < MEASURE_COUNT; i++)
        if (strcmp(name, strategy_measures[i].kpi) == 0)
            tally_add(&run->twins[i], value);
    return true;
}

static bool on_pulse(void *context, double time, bool *stop, fault *problem)
{
    (void)time;
    *stop = invocation_signal(((const one_run *)context)->call) != 0;
    return !*stop || fault_system(problem, "interrupted");
}

static bool make(void *context, table *task, fault *problem)
{
    contest *all = context;
    if (all->made == all->comparison.replications * STRATEGY_COUNT)
        return true;
    const uint32_t number = all->made++;
    return table_append(task, &number, sizeof number) || fault_memory(problem);
}

static bool work(void *context, const table *task, table *result, fault *problem)
{
    const contest *all = context;
    const uint32_t number = *(const uint32_t *)task->rows;
    one_run run = {.call = all->call, .plan = all->plans[number % STRATEGY_COUNT]};
    const sim_sink sink = {.context = &run, .kpi = on_kpi, .pulse = on_pulse};
    sim_totals totals = {0};
    return sim_run_alone(run.plan, number / STRATEGY_COUNT, &sink, &totals, problem) &&
           (table_append(result, run.twins, sizeof run.twins) || fault_memory(problem));
}

static bool take(void *context, const table *task, const table *result, bool *enough,
                 fault *problem)
{
    (void)problem;
    contest *all = context;
    const uint32_t strategy = *(const uint32_t *)task->rows % STRATEGY_COUNT;
    const tally *twins = result->rows;
    for (uint32_t i = 0; i < MEASURE_COUNT; i++)
        if (twins[i].count > 0)
            tally_add(&all->comparison.results[strategy][i],
                      strategy_measures[i].is_total ? round(twins[i].mean * (double)twins[i].count)
                                                    : twins[i].mean);
    const uint32_t runs = all->comparison.replications * STRATEGY_COUNT;
    *enough = ++all->taken == runs;
    progress_show(&all->line, (double)all->taken / runs, "%u of %u runs", all->taken, runs);
    return true;
}

static bool compare(const invocation *call, fault *problem)
{
    contest all = {.call = call, .comparison.assumed_speed = NAN, .line = progress_start(call)};
    const farm_job job = {
        .context = &all, .window = MOST_AT_ONCE, .make = make, .work = work, .take = take};
    out_folder out = {0};
    make_plans(&all, problem);
    bool done = crew_agree(call->team, problem) &&
                out_folder_create(&out, call, call->arguments[0], problem) &&
                farm_run(call->team, &job, problem);
    progress_clear(&all.line);
    if (done && crew_rank(call->team) == 0)
        done = strategies_write(&all.comparison, sim_plan_scenario(all.plans[0])->title, out.path,
                                call->quiet, problem);
    out_folder_close(&out);
    for (uint32_t i = 0; i < STRATEGY_COUNT; i++)
        sim_plan_destroy(all.plans[i]);
    arena_free(&all.memory);
    return done;
}

static const struct argp_option options[] = {
    {"replications", REPLICATIONS, "N", 0, "Runs of each strategy, for confidence intervals (1)",
     0},
    {"experiment-speed", EXPERIMENT_SPEED, "TIMES", 0,
     "How much faster than the feed experiments run (as each twin states, or else 3)", 0},
    {0}};

const command strategies_command = {
    .name = "strategies",
    .usage = "SCENARIO",
    .summary = "Compare a twin's four ways to meet data that arrives during an experiment",
    .examples = "  fedsim strategies scenarios/strategies.yaml --replications 10\n"
                "  fedsim strategies scenarios/montreal.yaml --set feed.trace=status.csv \\\n"
                "      --experiment-speed 5",
    .least_arguments = 1,
    .most_arguments = 1,
    .options = options,
    .run = compare};
