#include "federates/manager/calibrate/study.h"

#include "common/statistics.h"
#include "common/suggest.h"
#include "federates/manager/calibrate/parameters.h"
#include "federates/manager/catalog.h"

#include <string.h>

const char *const split_names[] = {"training", "test", "validation", NULL};
const char *const arrivals_names[] = {"replay", "profile", "scenario", NULL};

enum { MOST_STARTS = 1000, MOST_RUNS = 1000, LEAST_TRIALS_AT_ONCE = 8 };

static const config_range periods = {MINUTES_PER_HOUR, 3660.0 * MINUTES_PER_DAY};

/* ---- The file, and the command line's changes ---- */

static bool starts_with_any(const char *change, const char *const *keys)
{
    const size_t length = strcspn(change, ".=");
    for (; *keys; keys++)
        if (strlen(*keys) == length && strncmp(change, *keys, length) == 0)
            return true;
    return false;
}

/* Changes to the study are made at once; those to the scenario's models are listed. */
static bool sort_changes(study *plan, const sim_source *source, change_list *for_models,
                         fault *problem)
{
    static const char *const sections[] = {"parameters", "fitness",      "splits",
                                           "search",     "funnel",       "columns",
                                           "levels",     "compare_with", NULL};
    static const char *const of_no_effect[] = {"sync", "checkpoint_every", NULL};
    const config_origin origin = {"command line", source->working_folder};
    for (uint32_t i = 0; i < source->change_count; i++) {
        const char *change = source->changes[i];
        const char *equals = strchr(change, '=');
        if (!equals || equals == change)
            return fault_input(problem, "--set %s: expected KEY=VALUE", change);
        const char *path = arena_format(&plan->memory, "%.*s", (int)(equals - change), change);
        if (!path)
            return fault_memory(problem);
        if (strchr(path, '.') && !starts_with_any(change, sections))
            changes_add_all(for_models, &plan->memory, &change, 1, problem);
        else if (!starts_with_any(change, of_no_effect))
            config_set(plan->root, path, equals + 1, origin, problem);
    }
    return !fault_raised(problem);
}

/* ---- The scenario ---- */

static bool records_stays(const sim_plan *scenario, const char *name)
{
    const sim_id model = sim_plan_find(scenario, name);
    if (model == SIM_NOBODY || sim_plan_is_private(scenario, model))
        return false;
    const sim_output *const *outputs = sim_plan_type(scenario, model)->outputs;
    for (; outputs && *outputs; outputs++)
        if (strcmp((*outputs)->name, "stays") == 0)
            return true;
    return false;
}

static bool choose_model(study *plan, const sim_plan *scenario, fault *problem)
{
    const char *able[16] = {0};
    size_t count = 0;
    const config *given = config_get(plan->root, "model");
    const char *name = config_text(given, NULL, problem);
    for (uint32_t i = 0; i < config_count(plan->models); i++) {
        const char *key = config_key(config_item(plan->models, i));
        if (!records_stays(scenario, key))
            continue;
        if (name ? strcmp(name, key) == 0 : count == 0)
            plan->model = key;
        if (count < COUNT_OF(able))
            able[count++] = key;
    }
    if (plan->model && (name || count == 1))
        return true;
    if (count == 0)
        return config_fail(config_get(plan->root, "scenario"), problem,
                           "no model of its own in this scenario records stays; it needs a public "
                           "`ed` that is not stamped out by `count` or `for_each`");
    char list[256];
    return config_fail(given ? given : plan->root, problem,
                       "set `model` to the one that the log is of: %s",
                       suggest_list(able, count, list, sizeof list));
}

static bool keep_scenario(study *plan, sim_plan *scenario, fault *problem)
{
    const sim_scenario *read = sim_plan_scenario(scenario);
    if (read->is_live)
        return config_fail(config_get(plan->root, "scenario"), problem,
                           "it is paced or waits on live input; remove `speed` and any live model");
    plan->scenario.text = arena_text(&plan->memory, read->source.text);
    const char *resolved = sim_plan_resolved(scenario, problem);
    if (!plan->scenario.text || !resolved)
        return fault_memory(problem);
    const config_origin origin = {plan->scenario.path, plan->scenario.working_folder};
    plan->models = config_get(config_parse(&plan->memory, resolved, origin, problem), "models");
    const double usual = read->period.warm_up > 0 ? read->period.warm_up : MINUTES_PER_WEEK;
    plan->warm_up = config_duration(config_get(plan->root, "warm_up"), usual,
                                    BETWEEN(0, periods.most), problem);
    if (fault_raised(problem) || !choose_model(plan, scenario, problem))
        return false;
    const uint32_t levels = config_count(study_model_setting(plan, "acuity"));
    plan->levels = levels > 0 ? levels : 1;
    return true;
}

static bool read_scenario(study *plan, const sim_source *source, change_list from_command_line,
                          fault *problem)
{
    change_list changes = {0};
    plan->seed =
        (uint64_t)config_integer(config_get(plan->root, "seed"), 1, BETWEEN(0, 0x1p53), problem);
    changes_add(&changes, &plan->memory, problem, "seed=%.0f", (double)plan->seed);
    changes_read(&changes, &plan->memory, config_get(plan->root, "set"), problem);
    changes_add_all(&changes, &plan->memory, from_command_line.items, from_command_line.count,
                    problem);
    plan->scenario =
        (sim_source){.path = config_path(config_require(plan->root, "scenario", problem), problem),
                     .working_folder = source->working_folder,
                     .changes = changes.items,
                     .change_count = changes.count};
    if (fault_raised(problem))
        return false;
    sim_plan *scenario = sim_plan_create(&plan->scenario, catalog_types, problem);
    const bool kept = scenario && keep_scenario(plan, scenario, problem);
    sim_plan_destroy(scenario);
    return kept;
}

config *study_model_setting(const study *plan, const char *path)
{
    return config_at(config_get(plan->models, plan->model), path);
}

/* ---- The rules ---- */

static double by_level(config *node, uint32_t level, double fallback, fault *problem)
{
    if (config_kind_of(node) == CONFIG_LIST && config_count(node) != VISIT_LEVELS)
        config_fail(node, problem, "give one value, or a list of %d", VISIT_LEVELS);
    const config *item = config_kind_of(node) == CONFIG_LIST ? config_item(node, level) : node;
    return config_duration(item, fallback, BETWEEN(1, 30 * MINUTES_PER_DAY), problem);
}

static void read_fitness(fitness_rules *rules, config *map, fault *problem)
{
    static const double usual_widths[VISIT_LEVELS] = {30, 30, 30, 10, 5};
    static const double usual_longest[VISIT_LEVELS] = {1440, 1440, 1440, 720, 360};
    config *widths = config_get(map, "bins");
    config *longest = config_get(map, "longest");
    for (uint32_t level = 0; level < VISIT_LEVELS; level++) {
        const double width = by_level(widths, level, usual_widths[level], problem);
        const double count =
            ceil(by_level(longest, level, usual_longest[level], problem) / width) + 1;
        if (width != floor(width))
            config_fail(widths, problem, "bins must be whole minutes wide");
        if (count > MOST_BINS)
            config_fail(
                widths ? widths : longest, problem,
                "acuity %u gets %.0f bins, past the limit of %d; widen `bins` or lower `longest`",
                level + 1, count, MOST_BINS);
        rules->bin_widths[level] = width;
        rules->bin_counts[level] = (uint32_t)fmin(count, MOST_BINS);
    }
    config *weights = config_get(map, "weights");
    config_numbers(weights, rules->weights, VISIT_LEVELS, BETWEEN(0, 1e12), problem);
    if (weights && histogram_total(rules->weights, VISIT_LEVELS) == 0)
        config_fail(weights, problem, "at least one weight must be above 0");
    rules->lwbs_penalty =
        config_number(config_get(map, "lwbs_penalty"), 5, BETWEEN(0, 1e6), problem);
    rules->lwbs_rate = config_number(config_get(map, "lwbs_rate"), NAN, FRACTION, problem);
}

static void read_splits(study *plan, fault *problem)
{
    static const split_rules usual[SPLITS] = {{.share = 6, .replications = 4, .keep = 30},
                                              {.share = 3, .replications = 8, .keep = 10},
                                              {.share = 2, .replications = 12, .keep = 5}};
    static const char *const keep_keys[SPLITS] = {"k1", "k2", "k3"};
    static const char *const threshold_keys[SPLITS] = {NULL, "test_threshold",
                                                       "validation_threshold"};
    config *splits = config_map(plan->root, "splits", problem);
    config *funnel = config_map(plan->root, "funnel", problem);
    const double period = config_duration(config_get(plan->root, "until"), 0, periods, problem);
    for (uint32_t kind = 0, first = 0; kind < SPLITS; first += plan->splits[kind++].replications) {
        config *map = config_map(splits, split_names[kind], problem);
        const config *threshold =
            kind == TRAINING ? NULL : config_get(funnel, threshold_keys[kind]);
        plan->splits[kind] = (split_rules){
            .share = config_number(config_get(map, "share"), usual[kind].share, BETWEEN(1e-6, 1e6),
                                   problem),
            .replications =
                (uint32_t)config_integer(config_get(map, "replications"), usual[kind].replications,
                                         BETWEEN(1, MOST_RUNS), problem),
            .first_replication = first,
            .period = config_duration(config_get(map, "period"), period, periods, problem),
            .keep = (uint32_t)config_integer(config_get(funnel, keep_keys[kind]), usual[kind].keep,
                                             BETWEEN(1, MOST_STARTS), problem),
            .threshold = config_number(threshold, 0.5, NOT_NEGATIVE, problem)};
    }
    plan->rounds =
        (uint32_t)config_integer(config_get(funnel, "rounds"), 2, BETWEEN(1, 10), problem);
}

static void read_search(study *plan, config *map, fault *problem)
{
    search_rules *rules = &plan->search;
    const config *tolerance = config_get(map, "tolerance");
    const config *first_step = config_get(map, "first_step");
    rules->first_step = config_number(first_step, 1, BETWEEN(1e-4, 1), problem);
    rules->tolerance = config_number(tolerance, 0.01, BETWEEN(1e-4, 0.5), problem);
    if (rules->tolerance > rules->first_step)
        config_fail(first_step, problem, "it must be at least `tolerance`, %g", rules->tolerance);
    rules->start_distance =
        config_number(config_get(map, "start_distance"), 0.1, FRACTION, problem);
    rules->most_trials = (uint32_t)config_integer(
        config_get(map, "max_trials"), 200 * (int64_t)rules->dimensions, BETWEEN(1, 1e6), problem);
    rules->worst = VISIT_LEVELS + plan->fitness.lwbs_penalty;
    const uint32_t starts = plan->splits[TRAINING].keep;
    plan->trials_at_once = (uint32_t)config_integer(
        config_get(map, "trials_at_once"),
        starts > LEAST_TRIALS_AT_ONCE ? starts : LEAST_TRIALS_AT_ONCE, BETWEEN(1, 1e5), problem);
}

static void read_arrivals(study *plan, fault *problem)
{
    const config *daily = config_get(plan->root, "visits_per_day");
    const config *yearly = config_get(plan->root, "visits_per_year");
    if (daily && yearly)
        config_fail(yearly, problem, "give this or `visits_per_day`, but not both");
    plan->visits_per_day = daily ? config_number(daily, NAN, BETWEEN(1, 1e5), problem)
                                 : config_number(yearly, NAN, BETWEEN(365, 3.65e7), problem) / 365;
    plan->arrivals = (arrivals_kind)config_choice(config_get(plan->root, "arrivals"),
                                                  arrivals_names, ARRIVALS_BEST, problem);
}

static bool read_log(study *plan, fault *problem)
{
    const config *file = config_get(plan->root, "log");
    plan->log_path = config_path(file, problem);
    if (!file)
        return config_fail(plan->root, problem, "no visit log; give one with --set log=FILE");
    if (plan->log_path && strcmp(plan->log_path, "-") == 0)
        return config_fail(file, problem, "every rank reads the log, so it must be a file");
    plan->log =
        visit_log_read(&plan->memory, plan->log_path, plan->root, VISITS_TO_CALIBRATE, problem);
    return plan->log != NULL;
}

static config *load(study *plan, const sim_source *source, fault *problem)
{
    config *root = config_load(&plan->memory, source->path, problem);
    if (root && (config_kind_of(root) != CONFIG_MAP || config_at(root, "models")))
        fault_input(problem,
                    "%s is not a study, which names a `scenario`, a `log` and `parameters`; "
                    "see scenarios/calibrate.yaml",
                    source->path);
    return config_copy(&plan->memory, root, NULL, problem);
}

bool study_read(study *plan, const sim_source *source, fault *problem)
{
    change_list for_models = {0};
    plan->root = load(plan, source, problem);
    if (!plan->root)
        return fault_input(problem, "%s is empty; see scenarios/calibrate.yaml", source->path);
    if (fault_raised(problem) || !sort_changes(plan, source, &for_models, problem) ||
        !read_scenario(plan, source, for_models, problem) || !parameters_read(plan, problem))
        return false;
    plan->title = config_text(config_get(plan->root, "title"), "Calibration", problem);
    config_accept(config_get(plan->root, "define"));
    read_fitness(&plan->fitness, config_map(plan->root, "fitness", problem), problem);
    read_splits(plan, problem);
    read_search(plan, config_map(plan->root, "search", problem), problem);
    read_arrivals(plan, problem);
    return !fault_raised(problem) && read_log(plan, problem) &&
           config_check_unused(plan->root, problem);
}

void study_free(study *plan)
{
    arena_free(&plan->memory);
}
