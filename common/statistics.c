#include "common/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

static const field tally_fields[] = {FIELD(tally, count, ""), FIELD(tally, mean, ""),
                                     FIELD(tally, squares, "")};
const record_type tally_record = RECORD(tally, tally_fields);

static const field time_average_fields[] = {FIELD(time_average, level, ""),
                                            FIELD(time_average, changed, "time"),
                                            FIELD(time_average, area, "")};
const record_type time_average_record = RECORD(time_average, time_average_fields);

void tally_merge(tally *sample, const tally *other)
{
    if (other->count == 0)
        return;
    const double distance = other->mean - sample->mean;
    const double share = (double)other->count / (double)(sample->count + other->count);
    sample->squares += other->squares + distance * distance * (double)sample->count * share;
    sample->mean += distance * share;
    sample->count += other->count;
}

tally tally_of(const double *values, size_t count)
{
    tally sample = {0};
    for (size_t i = 0; i < count; i++)
        if (!isnan(values[i]))
            tally_add(&sample, values[i]);
    return sample;
}

tally tally_of_differences(const double *first, const double *second, size_t count)
{
    tally sample = {0};
    for (size_t i = 0; i < count; i++)
        if (!isnan(first[i] - second[i]))
            tally_add(&sample, first[i] - second[i]);
    return sample;
}

double tally_mean(const tally *sample)
{
    return sample->count > 0 ? sample->mean : NAN;
}

double tally_variance(const tally *sample)
{
    return sample->count > 1 ? sample->squares / (double)(sample->count - 1) : NAN;
}

double tally_deviation(const tally *sample)
{
    return sqrt(tally_variance(sample));
}

double tally_half_width(const tally *sample, double confidence)
{
    if (sample->count < 2 || !(confidence > 0 && confidence < 1))
        return NAN;
    const double critical = gsl_cdf_tdist_Qinv((1 - confidence) / 2, (double)(sample->count - 1));
    return critical * sqrt(tally_variance(sample) / (double)sample->count);
}

double tally_difference_half_width(const tally *first, const tally *second, double confidence)
{
    if (first->count < 2 || second->count < 2 || !(confidence > 0 && confidence < 1))
        return NAN;
    const double one = tally_variance(first) / (double)first->count;
    const double other = tally_variance(second) / (double)second->count;
    if (!(one + other > 0))
        return 0;
    const double share = one / (one + other);
    const double freedom = 1 / (share * share / (double)(first->count - 1) +
                                (1 - share) * (1 - share) / (double)(second->count - 1));
    return gsl_cdf_tdist_Qinv((1 - confidence) / 2, freedom) * sqrt(one + other);
}

static double area_until(const time_average *average, double from, double now)
{
    const double since = average->changed > from ? average->changed : from;
    return now > since ? average->area + average->level * (now - since) : average->area;
}

void time_average_set(time_average *average, double from, double now, double level)
{
    *average = (time_average){level, now, area_until(average, from, now)};
}

double time_average_mean(const time_average *average, double from, double now)
{
    return now > from ? area_until(average, from, now) / (now - from) : NAN;
}

static int compare_numbers(const void *first, const void *second)
{
    const double left = *(const double *)first;
    const double right = *(const double *)second;
    return (left > right) - (left < right);
}

void sort_numbers(double *values, size_t count)
{
    if (count > 1)
        qsort(values, count, sizeof *values, compare_numbers);
}

double quantile_of_sorted(const double *sorted, size_t count, double share)
{
    if (count == 0)
        return NAN;
    const double place = fmin(fmax(share, 0), 1) * (double)(count - 1);
    const size_t below = (size_t)place;
    if (below + 1 == count)
        return sorted[below];
    return sorted[below] + (place - (double)below) * (sorted[below + 1] - sorted[below]);
}

double histogram_total(const double *counts, size_t count)
{
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += counts[i];
    return total;
}

double histogram_quantile(const double *counts, size_t count, double width, double share)
{
    const double wanted = fmin(fmax(share, 0), 1) * histogram_total(counts, count);
    double below = 0;
    for (size_t i = 0; i < count; i++) {
        if (counts[i] > 0 && below + counts[i] >= wanted)
            return width * ((double)i + (wanted - below) / counts[i]);
        below += counts[i];
    }
    return NAN;
}

static double relative_entropy_term(double share, double mixture)
{
    return share > 0 ? share * log2(share / mixture) : 0;
}

double jensen_shannon(const double *first, const double *second, size_t count)
{
    const double first_total = histogram_total(first, count);
    const double second_total = histogram_total(second, count);
    if (first_total <= 0 || second_total <= 0)
        return first_total > 0 || second_total > 0 ? 1 : 0;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double p = first[i] / first_total;
        const double q = second[i] / second_total;
        sum += relative_entropy_term(p, (p + q) / 2) + relative_entropy_term(q, (p + q) / 2);
    }
    return fmin(fmax(sum / 2, 0), 1);
}
