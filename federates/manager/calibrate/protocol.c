#include "federates/manager/calibrate/protocol.h"

#include "common/hash.h"
#include "common/stopwatch.h"
#include "federates/manager/calibrate/parameters.h"

#include <stdlib.h>

/* Chance is measured by setting replications against each other, which takes a few. */
enum { LEAST_RUNS_FOR_NOISE = 8 };

static const stage first_look = {"trying the scenario as it stands", 0, 0.01};
static const stage searching = {"searching", 0.01, 0.85};
static const stage held_out[SPLITS] = {
    [TEST] = {"testing", 0.85, 0.88}, [VALIDATION] = {"validating", 0.88, 0.9}};
static const stage last_look = {"measuring noise", 0.9, 0.91};
static const stage identifying = {"varying each parameter", 0.91, 1};

static request request_for(const study *plan, const setting *values, split_kind kind,
                           bool in_detail)
{
    return (request){*values, kind, plan->splits[kind].replications, in_detail};
}

static bool evaluate_on_all(evaluator *staff, stage step, const setting *values,
                            evaluation results[SPLITS], fault *problem)
{
    request requests[SPLITS];
    for (split_kind kind = 0; kind < SPLITS; kind++)
        requests[kind] = request_for(staff->splits->plan, values, kind, true);
    return evaluator_run(staff, step, requests, results, SPLITS, problem);
}

/* ---- The funnel ---- */

static bool is_known(const calibration *result, const point *where)
{
    for (uint32_t i = 0; i < result->optima.count; i++)
        if (search_distance(&result->hunt.rules, where, &calibration_optimum(result, i)->where) ==
            0)
            return true;
    return false;
}

static bool collect_optima(calibration *result, fault *problem)
{
    const search *hunt = &result->hunt;
    for (uint32_t i = 0; i < hunt->starts.count; i++) {
        const uint32_t entry = ((const search_start *)table_row(&hunt->starts, i))->best;
        const visited_point *end = entry == NO_ROW ? NULL : search_entry(hunt, entry);
        if (!end || end->fitness >= hunt->rules.worst || is_known(result, &end->where))
            continue;
        const optimum found = {
            .start = i,
            .where = end->where,
            .values = parameters_at(result->plan, &end->where),
            .scores = {{.fitness = end->fitness}, {.fitness = NAN}, {.fitness = NAN}},
            .reached = TRAINING};
        if (!table_append(&result->optima, &found, 1))
            return fault_memory(problem);
    }
    return true;
}

/* Tries on a held-out split those of the first `count` optima that have not been yet. */
static bool try_on(calibration *result, evaluator *staff, split_kind kind, uint32_t count,
                   fault *problem)
{
    request *requests = calloc(count + 1, sizeof *requests);
    evaluation *results = calloc(count + 1, sizeof *results);
    uint32_t asked = 0;
    for (uint32_t i = 0; requests && i < count; i++)
        if (calibration_optimum(result, i)->reached < kind)
            requests[asked++] =
                request_for(result->plan, &calibration_optimum(result, i)->values, kind, false);
    const bool tried = requests && results
                           ? evaluator_run(staff, held_out[kind], requests, results, asked, problem)
                           : fault_memory(problem);
    for (uint32_t i = 0, next = 0; tried && results && i < count; i++) {
        optimum *one = calibration_optimum(result, i);
        if (one->reached < kind) {
            one->scores[kind] = results[next++].score;
            one->reached = kind;
        }
    }
    free(requests);
    free(results);
    return tried;
}

static int by_fitness(const void *first, const void *second, void *context)
{
    const split_kind kind = *(const split_kind *)context;
    const optimum *left = first, *right = second;
    const double difference = left->scores[kind].fitness - right->scores[kind].fitness;
    return difference != 0 ? (difference > 0) - (difference < 0)
                           : (left->start > right->start) - (left->start < right->start);
}

/* Sorts the first `count` optima by their fitness on a split, and returns how many go on. If none
 * meets the threshold the best go on all the same, but the result is not validated. */
static uint32_t sift(calibration *result, split_kind kind, uint32_t count)
{
    const split_rules *rules = &result->plan->splits[kind];
    qsort_r(result->optima.rows, count, sizeof(optimum), by_fitness, &kind);
    const uint32_t most = count < rules->keep ? count : rules->keep;
    uint32_t passed = 0;
    while (passed < most &&
           calibration_optimum(result, passed)->scores[kind].fitness <= rules->threshold &&
           !calibration_optimum(result, passed)->scores[kind].is_saturated)
        passed++;
    result->is_validated = result->is_validated && passed > 0;
    return passed > 0 ? passed : most;
}

static bool run_round(calibration *result, evaluator *staff, fault *problem)
{
    result->rounds++;
    if (!search_add_starts(&result->hunt, result->plan->splits[TRAINING].keep, problem) ||
        !evaluator_search(staff, searching, &result->hunt, problem) ||
        !collect_optima(result, problem))
        return false;
    result->listed = result->optima.count;
    result->is_validated = result->listed > 0;
    for (split_kind kind = TEST; kind < SPLITS && result->listed > 0; kind++) {
        if (!try_on(result, staff, kind, result->listed, problem))
            return false;
        result->listed = sift(result, kind, result->listed);
    }
    return true;
}

/* ---- The whole ---- */

static bool examine_best(calibration *result, evaluator *staff, fault *problem)
{
    const optimum *best = calibration_optimum(result, 0);
    request for_noise = request_for(result->plan, &best->values, TRAINING, true);
    if (for_noise.replications < LEAST_RUNS_FOR_NOISE)
        for_noise.replications = LEAST_RUNS_FOR_NOISE;
    const request requests[] = {request_for(result->plan, &best->values, TRAINING, true),
                                request_for(result->plan, &best->values, TEST, true),
                                request_for(result->plan, &best->values, VALIDATION, true),
                                for_noise};
    evaluation results[COUNT_OF(requests)];
    if (!evaluator_run(staff, last_look, requests, results, COUNT_OF(requests), problem))
        return false;
    for (split_kind kind = 0; kind < SPLITS; kind++)
        result->best[kind] = results[kind];
    return identify(&result->identified, staff, identifying, &result->hunt, &best->where,
                    &(identify_margin){best->scores[TRAINING].fitness, results[SPLITS].noise},
                    problem);
}

/* The first look is never recalled: it goes into the ledger's key, so that a change to the model or
 * to a file that it reads is noticed. */
static bool run_stages(calibration *result, evaluator *staff, const char *ledger_path,
                       uint64_t fingerprint, fault *problem)
{
    const study *plan = result->plan;
    const setting unchanged = parameters_unchanged();
    if (!evaluate_on_all(staff, first_look, &unchanged, result->before, problem) ||
        !ledger_open(&staff->book, ledger_path, hash_word(fingerprint, staff->digest), problem) ||
        (plan->has_comparison &&
         !evaluate_on_all(staff, first_look, &plan->comparison, result->given, problem)))
        return false;
    do {
        if (!run_round(result, staff, problem))
            return false;
    } while (result->listed > 0 && !result->is_validated && result->rounds < plan->rounds);
    if (result->listed == 0)
        return config_fail(
            config_get(plan->root, "parameters"), problem,
            "all %u settings tried within these bounds saturate the department; check its "
            "staff against the log's arrivals, or lower the bounds",
            result->hunt.visited.count);
    return examine_best(result, staff, problem);
}

bool protocol_run(calibration *result, evaluator *staff, const char *ledger_path,
                  uint64_t fingerprint, fault *problem)
{
    const double started = stopwatch_now();
    result->splits = staff->splits;
    result->plan = staff->splits->plan;
    result->hunt = search_begin(&result->plan->search, result->plan->seed);
    result->optima = TABLE_OF(optimum);
    const bool done = run_stages(result, staff, ledger_path, fingerprint, problem);
    progress_clear(&staff->line);
    ledger_close(&staff->book);
    result->evaluations = staff->evaluations;
    result->recalled = staff->recalled;
    result->started_over = staff->book.had_records && staff->recalled == 0;
    result->digest = staff->digest;
    result->events = staff->events;
    result->ranks = crew_size(staff->call->team);
    result->seconds = stopwatch_now() - started;
    return done;
}

void calibration_free(calibration *result)
{
    search_free(&result->hunt);
    table_free(&result->optima);
}
