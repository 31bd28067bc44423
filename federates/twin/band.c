#include "federates/twin/band.h"

#include "common/statistics.h"

/* The mean of the values within `reach` of a share, which wobbles less from one ensemble to the
 * next than a single one of them does. */
static double quantile_near(const double *sorted, uint32_t count, double share, double reach)
{
    const double from = (share - reach) * count;
    const double to = (share + reach) * count;
    const double base = sorted[(uint32_t)from]; /* so that equal values give exactly that value */
    double excess = 0;
    for (uint32_t i = (uint32_t)from; i < to && i < count; i++)
        excess += (sorted[i] - base) * (fmin(to, i + 1) - fmax(from, i));
    return base + excess / (to - from);
}

band band_of(double *values, uint32_t count)
{
    static const struct {
        double share, reach;
    } wanted[] = {{0.05, 0.02}, {0.25, 0.1}, {0.5, 0.25}, {0.75, 0.1}, {0.95, 0.02}};
    sort_numbers(values, count);
    bool are_whole = true;
    for (uint32_t i = 0; i < count; i++)
        are_whole = are_whole && values[i] == floor(values[i]);
    float found[COUNT_OF(wanted)];
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        const double quantile = quantile_near(values, count, wanted[i].share, wanted[i].reach);
        found[i] = (float)(are_whole ? round(quantile) : quantile);
    }
    const tally all = tally_of(values, count);
    return (band){(float)tally_mean(&all), found[0], found[1], found[2], found[3], found[4]};
}
