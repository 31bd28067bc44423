/* Summaries of samples. The structs are described data that start zeroed, so they can live in a
 * model's state: `FIELD_RECORD(my_state, stays, tally, tally_record)`. What cannot be known, such
 * as the mean of nothing, is NaN, which sim_kpi and the reports leave out. */
#ifndef FEDSIM_COMMON_STATISTICS_H
#define FEDSIM_COMMON_STATISTICS_H

#include "common/record.h"

/* ---- Running mean and variance (Welford's method) ---- */

typedef struct {
    uint64_t count;
    double mean;
    double squares; /* the sum of squared distances from the mean */
} tally;

extern const record_type tally_record;

static inline void tally_add(tally *sample, double value)
{
    const double distance = value - sample->mean;
    sample->count++;
    sample->mean += distance / (double)sample->count;
    sample->squares += distance * (value - sample->mean);
}

void tally_merge(tally *sample, const tally *other);
/* Both skip NaN; the second skips a pair that holds one. Its values are first[i] - second[i]. */
tally tally_of(const double *values, size_t count);
tally tally_of_differences(const double *first, const double *second, size_t count);

double tally_mean(const tally *sample);
double tally_variance(const tally *sample); /* with n - 1 */
double tally_deviation(const tally *sample);
/* Of Student's interval for the mean, at a confidence such as 0.95. */
double tally_half_width(const tally *sample, double confidence);
/* Of Welch's interval for the difference between the means of two independent samples. */
double tally_difference_half_width(const tally *first, const tally *second, double confidence);

/* ---- The mean over time of a level, such as a queue's length ---- */

typedef struct {
    double level;
    double changed; /* when it took that level */
    double area;    /* under the level, from `from` to `changed` */
} time_average;

extern const record_type time_average_record;

/* Time before `from`, the end of the warm-up, does not count. Pass the same one to both. */
void time_average_set(time_average *average, double from, double now, double level);
double time_average_mean(const time_average *average, double from, double now);

/* ---- Quantiles ---- */

void sort_numbers(double *values, size_t count); /* ascending; there must be no NaN */
/* Interpolates between neighbours, as NumPy and R do by default. `share` is from 0 to 1. */
double quantile_of_sorted(const double *sorted, size_t count, double share);

/* ---- Histograms: arrays of counts or weights ---- */

/* Among `count` bins of one width from 0; the first and last take all that lies beyond them. */
static inline uint32_t histogram_bin(double value, double width, uint32_t count)
{
    const double place = value / width;
    if (!(place > 0))
        return 0;
    return place < (double)count ? (uint32_t)place : count - 1;
}

double histogram_total(const double *counts, size_t count);
/* Taking each bin's values as spread evenly over it. */
double histogram_quantile(const double *counts, size_t count, double width, double share);

/* The Jensen-Shannon divergence in base 2 of two histograms, each scaled to a total of one: 0 when
 * they have one shape, 1 when they don't overlap or just one is empty. */
double jensen_shannon(const double *first, const double *second, size_t count);

#endif
