#include "federates/twin/spread.h"

#include "common/statistics.h"

static const double MISS_SHARE = 0.1; /* of a 90% band */
/* A miss widens the band by nine times as much as a hit narrows it, so it settles where one in ten
 * is a miss. At this pace that takes about a hundred forecasts, and it then wanders by a tenth. */
static const double LEARNING_PACE = 0.03;
static const double LEAST_LEARNT = 0.5, MOST_LEARNT = 5;

void spread_start(sim_model *self)
{
    const twin_params *params = sim_params(self);
    table *learnt = &((twin_state *)sim_state(self))->learnt_spreads;
    if (params->learns_spread && !table_resize(learnt, (size_t)params->shown_count * params->steps))
        sim_fail(self, "out of memory for the spreads of bands");
}

/* Its logarithm, or NULL if the twin does not learn. */
static double *learnt_spread(sim_model *self, uint32_t shown, uint32_t lead)
{
    const twin_params *params = sim_params(self);
    const table *learnt = &((const twin_state *)sim_state(self))->learnt_spreads;
    const uint32_t index = shown * params->steps + lead - 1;
    return index < learnt->count ? table_row(learnt, index) : NULL;
}

/* Factors are given at 1, 2, 4... steps. */
static double given_spread(const twin_shown *shown, uint32_t lead)
{
    if (shown->spread_count == 0)
        return 1;
    const double place = log2(lead);
    const uint32_t below = (uint32_t)place;
    if (below + 1 >= shown->spread_count)
        return shown->spreads[shown->spread_count - 1];
    return shown->spreads[below] +
           (place - below) * (shown->spreads[below + 1] - shown->spreads[below]);
}

/* Values are `stride` apart, and may be NaN. */
static void stretch(float *values, size_t count, size_t stride, double factor)
{
    tally all = {0};
    bool are_whole = true;
    double floor_of_all = 0;
    for (size_t i = 0; i < count * stride; i += stride) {
        if (isnan(values[i]))
            continue;
        tally_add(&all, values[i]);
        are_whole = are_whole && values[i] == floorf(values[i]);
        floor_of_all = values[i] < 0 ? -INFINITY : floor_of_all;
    }
    for (size_t i = 0; i < count * stride; i += stride) {
        const double moved = all.mean + factor * (values[i] - all.mean);
        if (!isnan(moved))
            values[i] = (float)fmax(floor_of_all, are_whole ? rint(moved) : moved) + 0.0F;
    }
}

void spread_apply(sim_model *self, const ensemble *runs, float *samples)
{
    const twin_params *params = runs->params;
    const size_t width = ensemble_run_width(params);
    for (uint32_t shown = 0; shown < params->shown_count; shown++)
        for (uint32_t step = 1; step <= params->steps; step++) {
            const double *learnt = learnt_spread(self, shown, step);
            const double factor =
                given_spread(&params->shown[shown], step) * (learnt ? exp(*learnt) : 1);
            for (uint32_t action = 0; factor != 1 && action < runs->actions; action++)
                stretch(&samples[action * width + (size_t)step * params->shown_count + shown],
                        runs->replications, runs->actions * width, factor);
        }
}

void spread_learn(sim_model *self, const open_point *point, bool was_inside)
{
    double *learnt = learnt_spread(self, point->shown, point->lead);
    if (learnt)
        *learnt =
            fmin(fmax(*learnt + LEARNING_PACE * (!was_inside - MISS_SHARE), log(LEAST_LEARNT)),
                 log(MOST_LEARNT));
}
