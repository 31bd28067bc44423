#include "federates/manager/fit/series.h"

#include "common/statistics.h"

#include <stdlib.h>

static uint32_t rows_before(const trace_site *site, double date)
{
    uint32_t count = 0;
    while (count < site->count && site->dates[count] < date)
        count++;
    return count;
}

series series_of(const trace *status, uint32_t site, const char *variable, double from,
                 double before)
{
    const trace_site *rows = &status->sites[site];
    const uint32_t first = rows_before(rows, from);
    series found = {.dates = rows->dates + first,
                    .count = rows_before(rows, before) - first,
                    .stride = status->variable_count,
                    .scale = 1};
    const uint32_t column = trace_find_variable(status, variable);
    if (column != TRACE_NONE && found.count > 0) {
        const size_t offset = (size_t)first * found.stride + column;
        found.values = rows->values + offset;
        found.suspect = rows->suspect + offset;
    }
    return found;
}

double series_at(const series *values, uint32_t row)
{
    const size_t at = (size_t)row * values->stride;
    if (!values->values || values->suspect[at] || values->values[at] < 0)
        return NAN;
    return values->values[at] * values->scale;
}

static tally series_tally(const series *values)
{
    tally sample = {0};
    for (uint32_t row = 0; row < values->count; row++)
        if (!isnan(series_at(values, row)))
            tally_add(&sample, series_at(values, row));
    return sample;
}

uint32_t series_usable(const series *values)
{
    return (uint32_t)series_tally(values).count;
}

uint32_t series_suspect(const series *values)
{
    uint32_t count = 0;
    for (uint32_t row = 0; values->values && row < values->count; row++)
        count += values->suspect[(size_t)row * values->stride] != 0;
    return count;
}

double series_mean(const series *values)
{
    const tally sample = series_tally(values);
    return tally_mean(&sample);
}

static double gap_before(const series *values, uint32_t row)
{
    return row > 0 ? values->dates[row] - values->dates[row - 1] : NAN;
}

static bool quantile_over(const series *values, double (*at)(const series *, uint32_t),
                          double share, double *quantile, fault *problem)
{
    double *sorted = malloc(((size_t)values->count + 1) * sizeof *sorted);
    if (!sorted)
        return fault_memory(problem);
    size_t count = 0;
    for (uint32_t row = 0; row < values->count; row++)
        if (!isnan(at(values, row)))
            sorted[count++] = at(values, row);
    sort_numbers(sorted, count);
    *quantile = count ? quantile_of_sorted(sorted, count, share) : 0;
    free(sorted);
    return true;
}

bool series_quantile(const series *values, double share, double *quantile, fault *problem)
{
    return quantile_over(values, series_at, share, quantile, problem);
}

bool series_interval(const series *values, double *interval, fault *problem)
{
    return quantile_over(values, gap_before, 0.5, interval, problem);
}
