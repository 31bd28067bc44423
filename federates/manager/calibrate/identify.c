#include "federates/manager/calibrate/identify.h"

#include "federates/manager/calibrate/parameters.h"

#include <stdlib.h>

const char *const pinning_names[] = {"pinned down", "loosely pinned down", "not pinned down"};

/* Shares of the way from the lower bound to the upper that a plausible range may span. */
static const double pinned_within = 0.25, loosely_within = 0.5;
static const double deviations_of_noise = 2;

/* Evenly spaced values, and the best's own in its place among them. */
static void lay_out(parameter_slice *slice, const study *plan, const point *best, uint32_t index)
{
    double values[SLICE_POINTS + 1] = {parameters_at(plan, best).of[index]};
    point where = *best;
    for (uint32_t i = 0; i < SLICE_POINTS; i++) {
        where.at[index] = i / (SLICE_POINTS - 1.0);
        values[i + 1] = parameters_at(plan, &where).of[index];
    }
    sort_numbers(values, COUNT_OF(values));
    for (uint32_t i = 0; i < COUNT_OF(values); i++)
        if (i == 0 || values[i] != values[i - 1])
            slice->values[slice->count++] = values[i];
}

static bool measure_slices(identification *result, evaluator *staff, stage step, const point *best,
                           double best_fitness, fault *problem)
{
    const study *plan = staff->splits->plan;
    const request at_best = {parameters_at(plan, best), TRAINING,
                             plan->splits[TRAINING].replications, false};
    const size_t most = (size_t)plan->parameter_count * SLICE_POINTS;
    request *requests = calloc(most, sizeof *requests);
    evaluation *results = calloc(most, sizeof *results);
    double *destinations[MOST_PARAMETERS * SLICE_POINTS];
    uint32_t count = 0;
    for (uint32_t index = 0; requests && results && index < plan->parameter_count; index++) {
        parameter_slice *slice = &result->slices[index];
        lay_out(slice, plan, best, index);
        for (uint32_t i = 0; i < slice->count; i++) {
            slice->fitness[i] = best_fitness;
            if (slice->values[i] == at_best.values.of[index])
                continue;
            requests[count] = at_best;
            requests[count].values.of[index] = slice->values[i];
            destinations[count++] = &slice->fitness[i];
        }
    }
    const bool measured = count > 0 ? evaluator_run(staff, step, requests, results, count, problem)
                                    : fault_memory(problem);
    for (uint32_t i = 0; measured && i < count; i++)
        *destinations[i] = results[i].score.fitness;
    free(requests);
    free(results);
    return measured;
}

static void widen(parameter_slice *slice, double value)
{
    slice->low = fmin(slice->low, value);
    slice->high = fmax(slice->high, value);
}

static void find_range(identification *result, const study *plan, const search *hunt,
                       uint32_t index)
{
    parameter_slice *slice = &result->slices[index];
    slice->low = INFINITY;
    slice->high = -INFINITY;
    for (uint32_t i = 0; i < slice->count; i++)
        if (slice->fitness[i] <= result->plausible_fitness)
            widen(slice, slice->values[i]);
    for (uint32_t i = 1; i < slice->count && !plan->parameters[index].is_whole; i++) {
        /* Where the slice crosses the limit, between two of its points. */
        const double way = (result->plausible_fitness - slice->fitness[i - 1]) /
                           (slice->fitness[i] - slice->fitness[i - 1]);
        if (way > 0 && way < 1)
            widen(slice, slice->values[i - 1] + way * (slice->values[i] - slice->values[i - 1]));
    }
    for (uint32_t entry = 0; entry < hunt->visited.count; entry++)
        if (search_entry(hunt, entry)->fitness <= result->plausible_fitness)
            widen(slice, parameters_at(plan, &search_entry(hunt, entry)->where).of[index]);
}

bool identify(identification *result, evaluator *staff, stage step, const search *hunt,
              const point *best, const identify_margin *margin, fault *problem)
{
    const study *plan = staff->splits->plan;
    const double noise =
        fmax(tally_deviation(&margin->noise), 0); /* none is known if it saturated */
    *result =
        (identification){.plausible_fitness = margin->best_fitness + deviations_of_noise * noise};
    if (!measure_slices(result, staff, step, best, margin->best_fitness, problem))
        return false;
    for (uint32_t index = 0; index < plan->parameter_count; index++) {
        parameter_slice *slice = &result->slices[index];
        const parameter *one = &plan->parameters[index];
        find_range(result, plan, hunt, index);
        const double share = (slice->high - slice->low) / (one->most - one->least);
        slice->verdict = share <= pinned_within    ? PINNED_DOWN
                         : share <= loosely_within ? LOOSELY_PINNED
                                                   : NOT_PINNED;
        slice->is_at_bound =
            slice->verdict != NOT_PINNED && (best->at[index] == 0 || best->at[index] == 1);
    }
    return true;
}
