#include "federates/manager/calibrate/evaluate.h"

#include "common/hash.h"
#include "federates/manager/calibrate/parameters.h"
#include "rti/runtime/host.h"

#include <stdlib.h>
#include <string.h>

enum { THINNING_STREAM = 2 };

/* ---- Listening to a run ---- */

typedef struct {
    const fitness_rules *rules;
    sim_id model;
    stay_histograms *stays;
    bool is_saturated;
} listener;

static bool on_row(void *context, sim_id model, const sim_output *output, const void *row,
                   fault *problem)
{
    const listener *to = context;
    if (model != to->model || strcmp(output->name, "stays") != 0)
        return true;
    const field *acuity = record_find(&output->row, "acuity");
    const field *from = record_find(&output->row, "from");
    const field *count = record_find(&output->row, "count");
    if (!acuity || !from || !count)
        return fault_input(problem,
                           "the model's table `stays` needs the columns acuity, from and count");
    const uint32_t level = histogram_bin(field_get(acuity, row, 0) - 1, 1, VISIT_LEVELS);
    const uint32_t bin = histogram_bin(field_get(from, row, 0), to->rules->bin_widths[level],
                                       to->rules->bin_counts[level]);
    to->stays->counts[level][bin] += field_get(count, row, 0);
    return true;
}

static bool on_kpi(void *context, sim_id model, const char *name, double value, fault *problem)
{
    (void)problem;
    listener *to = context;
    if (model == to->model && strcmp(name, "lwbs_rate") == 0)
        to->stays->lwbs_rate = value;
    if (model == to->model && strcmp(name, "saturated") == 0)
        to->is_saturated = value > 0;
    return true;
}

/* One saturated replication settles the matter, so the rest are not run. */
static bool simulate(const log_splits *splits, const request *asked, stay_histograms *runs,
                     score *result, fault *problem)
{
    const study *plan = splits->plan;
    sim_plan *scenario =
        parameters_plan(plan, splits->parts[asked->split].changes, &asked->values, problem);
    if (!scenario)
        return false;
    listener to = {.rules = &plan->fitness, .model = sim_plan_find(scenario, plan->model)};
    const sim_sink sink = {.context = &to, .row = on_row, .kpi = on_kpi};
    const uint32_t first = plan->splits[asked->split].first_replication;
    for (uint32_t run = 0; run < asked->replications && !to.is_saturated; run++) {
        sim_totals totals = {0};
        to.stays = &runs[run];
        if (!sim_run_alone(scenario, first + run, &sink, &totals, problem))
            break;
        result->digest = hash_word(result->digest, totals.digest);
        result->events += totals.events_committed;
    }
    result->is_saturated = to.is_saturated;
    sim_plan_destroy(scenario);
    return !fault_raised(problem);
}

/* ---- Scoring ---- */

/* Of all the runs but one, which may be NO_ROW. */
static void pool_runs(const stay_histograms *runs, uint32_t count, uint32_t except,
                      stay_histograms *pooled)
{
    *pooled = (stay_histograms){0};
    for (uint32_t run = 0; run < count; run++) {
        if (run == except)
            continue;
        for (uint32_t level = 0; level < VISIT_LEVELS; level++)
            for (uint32_t bin = 0; bin < MOST_BINS; bin++)
                pooled->counts[level][bin] += runs[run].counts[level][bin];
        pooled->lwbs_rate += runs[run].lwbs_rate / (count - (except < count));
    }
}

static void compare(const fitness_rules *rules, const split *part, const stay_histograms *actual,
                    const stay_histograms *simulated, score *result)
{
    result->lwbs_rate = simulated->lwbs_rate;
    result->fitness = rules->lwbs_penalty * fabs(simulated->lwbs_rate - actual->lwbs_rate);
    for (uint32_t level = 0; level < VISIT_LEVELS; level++) {
        const double divergence = jensen_shannon(actual->counts[level], simulated->counts[level],
                                                 rules->bin_counts[level]);
        result->divergences[level] = part->visits[level] > 0 ? divergence : NAN;
        result->fitness += part->weights[level] * divergence;
    }
}

/* Keeps each stay with the chance that leaves about `wanted` of them. */
static void thin(double *counts, double wanted, random_stream *random)
{
    const double chance = wanted / histogram_total(counts, MOST_BINS);
    for (uint32_t bin = 0; chance < 1 && bin < MOST_BINS; bin++) {
        const uint64_t had = (uint64_t)counts[bin];
        for (uint64_t stay = 0; stay < had; stay++)
            counts[bin] -= random_uniform(random) >= chance;
    }
}

static void measure_noise(const log_splits *splits, const request *asked,
                          const stay_histograms *runs, evaluation *result)
{
    const split *part = &splits->parts[asked->split];
    const random_stream root = random_from_seed(splits->plan->seed);
    random_stream random = random_branch(&root, THINNING_STREAM);
    tally by_level[VISIT_LEVELS] = {0};
    const bool is_possible = asked->replications > 1 && !result->score.is_saturated;
    for (uint32_t run = 0; is_possible && run < asked->replications; run++) {
        stay_histograms as_log = runs[run], others;
        for (uint32_t level = 0; level < VISIT_LEVELS; level++)
            thin(as_log.counts[level], part->visits[level], &random);
        pool_runs(runs, asked->replications, run, &others);
        score chance = {0};
        compare(&splits->plan->fitness, part, &as_log, &others, &chance);
        tally_add(&result->noise, chance.fitness);
        for (uint32_t level = 0; level < VISIT_LEVELS; level++)
            tally_add(&by_level[level], chance.divergences[level]);
    }
    for (uint32_t level = 0; level < VISIT_LEVELS; level++)
        result->divergence_noise[level] = tally_mean(&by_level[level]);
}

static void judge(const log_splits *splits, const request *asked, const stay_histograms *runs,
                  evaluation *result)
{
    const split *part = &splits->parts[asked->split];
    if (result->score.is_saturated) {
        result->score.fitness = splits->plan->search.worst;
        result->score.lwbs_rate = NAN;
        for (uint32_t level = 0; level < VISIT_LEVELS; level++)
            result->score.divergences[level] = NAN;
    } else {
        pool_runs(runs, asked->replications, NO_ROW, &result->simulated);
        compare(&splits->plan->fitness, part, &part->actual, &result->simulated, &result->score);
    }
    if (asked->in_detail)
        measure_noise(splits, asked, runs, result);
}

bool evaluate(const log_splits *splits, const request *asked, evaluation *result, fault *problem)
{
    *result = (evaluation){0};
    stay_histograms *runs = calloc(asked->replications, sizeof *runs);
    if (!runs)
        return fault_memory(problem);
    const bool simulated = simulate(splits, asked, runs, &result->score, problem);
    if (simulated)
        judge(splits, asked, runs, result);
    free(runs);
    return simulated;
}
