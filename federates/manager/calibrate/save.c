#include "federates/manager/calibrate/outputs.h"
#include "federates/manager/calibrate/parameters.h"
#include "federates/manager/storage/results_file.h"
#include "federates/manager/summary.h"

/* ---- Candidates ---- */

/* With the log's arrival rates in place of its visits: fit for what-ifs, and safe to pass on. */
static sim_plan *candidate_plan(const calibration *result, uint32_t index, fault *problem)
{
    const study *plan = result->plan;
    arena memory = {0};
    change_list changes = result->splits->department;
    sim_plan *made = NULL;
    if (changes_add(&changes, &memory, problem, "title=Candidate %u: %s", index + 1, plan->title))
        made = parameters_plan(plan, changes, &calibration_optimum(result, index)->values, problem);
    arena_free(&memory);
    return made;
}

/* Reading the resolved scenario back drops its list of changes, which are all in the tree. */
static const char *candidate_text(const calibration *result, uint32_t index, arena *memory,
                                  fault *problem)
{
    sim_plan *scenario = candidate_plan(result, index, problem);
    const char *resolved = scenario ? sim_plan_resolved(scenario, problem) : NULL;
    const config *tree =
        resolved ? config_parse(memory, resolved, (config_origin){"candidate", ""}, problem) : NULL;
    sim_plan_destroy(scenario);
    return tree ? config_dump(memory, tree, problem) : NULL;
}

static bool save_candidate(const calibration *result, uint32_t index, const char *folder,
                           fault *problem)
{
    arena memory = {0};
    char path[FILES_PATH];
    draft file;
    const score *scores = calibration_optimum(result, index)->scores;
    const char *text = candidate_text(result, index, &memory, problem);
    bool saved = text && files_path(path, problem, "%s/" CANDIDATE_FILE, folder, index + 1) &&
                 draft_open(&file, path, problem);
    if (saved) {
        (void)fprintf(file.stream,
                      "# Written by `fedsim calibrate`. Fitness: training %.4f, test %.4f, "
                      "validation %.4f.\n%s%s",
                      scores[TRAINING].fitness, scores[TEST].fitness, scores[VALIDATION].fitness,
                      result->is_validated ? "" : "# It did not meet the study's thresholds.\n",
                      text);
        saved = draft_commit(&file, problem);
    }
    arena_free(&memory);
    return saved;
}

bool calibration_remove_candidates(const char *folder, uint32_t first, fault *problem)
{
    char path[FILES_PATH];
    while (files_path(path, problem, "%s/" CANDIDATE_FILE, folder, first++) && files_exist(path))
        if (!files_remove(path, problem))
            return false;
    return !fault_raised(problem);
}

/* ---- results.h5 ---- */

typedef struct {
    double fitness;
    setting values;
    uint64_t start;
} search_row;

typedef struct {
    double from, to, actual, simulated;
    uint64_t acuity;
} stay_row;

static const field stay_fields[] = {FIELD(stay_row, acuity, ""), FIELD(stay_row, from, "min"),
                                    FIELD(stay_row, to, "min"), FIELD(stay_row, actual, "visits"),
                                    FIELD(stay_row, simulated, "visits")};
static const record_type stay_type = RECORD(stay_row, stay_fields);

static void write_search(const calibration *result, h5_file *file)
{
    const study *plan = result->plan;
    field fields[MOST_PARAMETERS + 2] = {FIELD(search_row, start, ""),
                                         FIELD(search_row, fitness, "")};
    record_type type = {sizeof(search_row), 2, fields};
    for (uint32_t i = 0; i < plan->parameter_count; i++) {
        const size_t offset = offsetof(search_row, values) + i * sizeof(double);
        if (!record_find(&type, plan->parameters[i].name))
            fields[type.field_count++] =
                (field){plan->parameters[i].name, "", FIELD_F64, (uint32_t)offset, 1, NULL};
    }
    table rows = TABLE_OF(search_row);
    for (uint32_t entry = 0; entry < result->hunt.visited.count; entry++) {
        const visited_point *one = search_entry(&result->hunt, entry);
        const search_row row = {one->fitness, parameters_at(plan, &one->where), one->start + 1};
        if (!table_append(&rows, &row, 1))
            fault_memory(file->problem);
    }
    h5_write(file, "/calibration/evaluations", &type, rows.rows, rows.count);
    table_free(&rows);
}

static void write_stays(const calibration *result, split_kind kind, h5_file *file)
{
    const fitness_rules *rules = &result->plan->fitness;
    stay_row rows[VISIT_LEVELS * MOST_BINS];
    size_t count = 0;
    for (uint32_t level = 0; level < VISIT_LEVELS; level++)
        for (uint32_t bin = 0; bin < rules->bin_counts[level]; bin++)
            rows[count++] = (stay_row){
                .from = bin * rules->bin_widths[level],
                .to = bin + 1 < rules->bin_counts[level] ? (bin + 1) * rules->bin_widths[level]
                                                         : INFINITY,
                .actual = result->splits->parts[kind].actual.counts[level][bin],
                .simulated = result->best[kind].simulated.counts[level][bin],
                .acuity = level + 1};
    char path[FILES_PATH];
    if (files_path(path, file->problem, "/calibration/stays/%s", split_names[kind]))
        h5_write(file, path, &stay_type, rows, count);
}

static bool save_results(const calibration *result, const char *folder, fault *problem)
{
    arena memory = {0};
    h5_file file = {0};
    sim_plan *best = candidate_plan(result, 0, problem);
    if (!best)
        return false;
    results_file_create(&file, folder, best, problem);
    h5_write_text(&file, "/calibration/study", config_dump(&memory, result->plan->root, problem));
    write_search(result, &file);
    for (split_kind kind = 0; kind < SPLITS; kind++)
        write_stays(result, kind, &file);
    sim_plan_destroy(best);
    arena_free(&memory);
    return h5_commit(&file);
}

/* ---- summary.json ---- */

static void put_number(json_t *object, const char *key, double value, fault *problem)
{
    summary_put(object, key, summary_number(value), problem);
}

static json_t *by_acuity(const double values[VISIT_LEVELS], fault *problem)
{
    json_t *levels = json_object();
    for (uint32_t level = 0; level < VISIT_LEVELS; level++)
        put_number(levels, (const char[]){(char)('1' + level), '\0'}, values[level], problem);
    return levels;
}

static json_t *scored(const score *one, bool in_full, fault *problem)
{
    json_t *entry = json_object();
    put_number(entry, "fitness", one->fitness, problem);
    if (in_full) {
        summary_put(entry, "divergence", by_acuity(one->divergences, problem), problem);
        put_number(entry, "lwbs_rate", one->lwbs_rate, problem);
        summary_put(entry, "saturated", json_boolean(one->is_saturated), problem);
    }
    return entry;
}

static json_t *on_all_splits(const evaluation results[SPLITS], fault *problem)
{
    json_t *splits = json_object();
    for (split_kind kind = 0; kind < SPLITS; kind++) {
        const evaluation *one = &results[kind];
        json_t *entry =
            summary_put(splits, split_names[kind], scored(&one->score, true, problem), problem);
        json_t *noise = summary_put(entry, "noise", json_object(), problem);
        put_number(noise, "mean", tally_mean(&one->noise), problem);
        put_number(noise, "deviation", tally_deviation(&one->noise), problem);
        summary_put(noise, "divergence", by_acuity(one->divergence_noise, problem), problem);
    }
    return splits;
}

static json_t *candidates(const calibration *result, fault *problem)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < result->listed; i++) {
        const optimum *one = calibration_optimum(result, i);
        json_t *entry = summary_put(list, NULL, json_object(), problem);
        summary_put(entry, "scenario", json_sprintf(CANDIDATE_FILE, i + 1), problem);
        json_t *values = summary_put(entry, "parameters", json_object(), problem);
        for (uint32_t index = 0; index < result->plan->parameter_count; index++)
            put_number(values, result->plan->parameters[index].name, one->values.of[index],
                       problem);
        for (split_kind kind = 0; kind < SPLITS; kind++)
            summary_put(entry, split_names[kind],
                        scored(&one->scores[kind], kind != TRAINING, problem), problem);
    }
    return list;
}

static json_t *parameters(const calibration *result, fault *problem)
{
    json_t *by_name = json_object();
    for (uint32_t i = 0; i < result->plan->parameter_count; i++) {
        const parameter_slice *slice = &result->identified.slices[i];
        json_t *entry =
            summary_put(by_name, result->plan->parameters[i].name, json_object(), problem);
        put_number(entry, "before", result->plan->parameters[i].before, problem);
        put_number(entry, "best", calibration_optimum(result, 0)->values.of[i], problem);
        put_number(entry, "plausible_from", slice->low, problem);
        put_number(entry, "plausible_to", slice->high, problem);
        summary_put(entry, "verdict", summary_text(pinning_names[slice->verdict]), problem);
        summary_put(entry, "at_bound", json_boolean(slice->is_at_bound), problem);
    }
    return by_name;
}

static json_t *splits(const calibration *result, fault *problem)
{
    json_t *by_name = json_object();
    for (split_kind kind = 0; kind < SPLITS; kind++) {
        const split *part = &result->splits->parts[kind];
        json_t *entry = summary_put(by_name, split_names[kind], json_object(), problem);
        summary_put(entry, "visits", by_acuity(part->visits, problem), problem);
        summary_put(entry, "weights", by_acuity(part->weights, problem), problem);
        put_number(entry, "lwbs_rate", part->actual.lwbs_rate, problem);
        put_number(entry, "replications", result->plan->splits[kind].replications, problem);
        put_number(entry, "days_simulated", part->period / MINUTES_PER_DAY, problem);
    }
    return by_name;
}

static json_t *search_counts(const calibration *result, fault *problem)
{
    json_t *counts = json_object();
    put_number(counts, "starts", result->hunt.starts.count, problem);
    put_number(counts, "rounds", result->rounds, problem);
    put_number(counts, "optima", result->optima.count, problem);
    put_number(counts, "evaluations", result->hunt.visited.count, problem);
    put_number(counts, "cache_hits", result->hunt.cache_hits, problem);
    put_number(counts, "starts_too_near", result->hunt.starts_too_near, problem);
    put_number(counts, "starts_saturated", result->hunt.starts_useless, problem);
    return counts;
}

static json_t *kpis(const calibration *result, fault *problem)
{
    json_t *models = json_object();
    json_t *own = summary_put(models, result->plan->model, json_object(), problem);
    char name[64];
    for (split_kind kind = 0; kind < SPLITS; kind++) {
        (void)snprintf(name, sizeof name, "%s_fitness", split_names[kind]);
        put_number(own, name, result->best[kind].score.fitness, problem);
    }
    for (uint32_t level = 0; level < VISIT_LEVELS; level++) {
        const double divergence = result->best[VALIDATION].score.divergences[level];
        (void)snprintf(name, sizeof name, "validation_divergence_acuity_%u", level + 1);
        if (!isnan(divergence))
            put_number(own, name, divergence, problem);
    }
    return models;
}

static bool save_summary(const calibration *result, const char *folder, fault *problem)
{
    json_t *summary = summary_create("calibrate");
    summary_put(summary, "digest", summary_digest(result->digest), problem);
    put_number(summary, "ranks", result->ranks, problem);
    put_number(summary, "seed", (double)result->plan->seed, problem);
    put_number(summary, "events_committed", (double)result->events, problem);
    put_number(summary, "events_rolled_back", 0, problem);
    put_number(summary, "run_seconds", result->seconds, problem);
    put_number(summary, "evaluations", result->evaluations, problem);
    put_number(summary, "evaluations_recalled", result->recalled, problem);
    summary_put(summary, "validated", json_boolean(result->is_validated), problem);
    summary_put(summary, "arrivals", summary_text(arrivals_names[result->splits->arrivals]),
                problem);
    summary_put(summary, "kpis", kpis(result, problem), problem);
    summary_put(summary, "parameters", parameters(result, problem), problem);
    summary_put(summary, "before", on_all_splits(result->before, problem), problem);
    summary_put(summary, "after", on_all_splits(result->best, problem), problem);
    if (result->plan->has_comparison)
        summary_put(summary, "compared_with", on_all_splits(result->given, problem), problem);
    summary_put(summary, "candidates", candidates(result, problem), problem);
    summary_put(summary, "splits", splits(result, problem), problem);
    summary_put(summary, "search", search_counts(result, problem), problem);
    return summary_save(summary, folder, problem);
}

bool calibration_save(const calibration *result, const char *folder, fault *problem)
{
    for (uint32_t i = 0; i < result->listed; i++)
        if (!save_candidate(result, i, folder, problem))
            return false;
    return calibration_remove_candidates(folder, result->listed + 1, problem) &&
           save_results(result, folder, problem) && save_summary(result, folder, problem);
}
