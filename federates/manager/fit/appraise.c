#include "federates/manager/fit/appraise.h"

#include "common/statistics.h"
#include "federates/manager/fit/path.h"

#include <stdlib.h>

enum { FEWEST_CASES = 20 };

static const double BAND = 0.9;
static const double BAND_DEVIATIONS = 1.645;
static const double SMALLEST_VARIANCE = 0.1;
static const double LEAST_SPREAD = 0.5, MOST_SPREAD = 5;
/* Errors on fitted cases are smaller than on new ones, the more so the fewer the cases and the
 * longer the lead: by about this many cases' worth for each hour of it. */
static const double OPTIMISM = 12;

error_table appraise_errors(const history *past, const timetable *week, bool in_whole_patients)
{
    error_table errors = {0};
    for (uint32_t i = 0; i < past->lessons.count; i++) {
        const lesson *from = table_row(&past->lessons, i);
        path ahead = path_start(week, from, NULL);
        for (uint32_t lead = 0; lead < LEADS; lead++) {
            path_walk(&ahead, from->ahead[lead]);
            for (count_id count = 0; from->ahead[lead] > 0 && count < COUNTS; count++) {
                const double seen = from->later[lead][count];
                if (isnan(seen))
                    continue;
                const double mean = occupancy_count(&ahead.patients, count);
                errors.model[lead][count] += fabs((in_whole_patients ? round(mean) : mean) - seen);
                errors.persistence[lead][count] += fabs(from->counts[count] - seen);
                errors.cases[lead][count]++;
            }
        }
    }
    for (uint32_t lead = 0; lead < LEADS; lead++)
        for (count_id count = 0; count < COUNTS; count++) {
            const double cases =
                errors.cases[lead][count] ? (double)errors.cases[lead][count] : NAN;
            errors.model[lead][count] /= cases;
            errors.persistence[lead][count] /= cases;
        }
    return errors;
}

static double spread_of(double *misses, size_t cases, double hours)
{
    if (cases < FEWEST_CASES)
        return 1;
    sort_numbers(misses, cases);
    const double spread = quantile_of_sorted(misses, cases, BAND) / BAND_DEVIATIONS;
    return fmin(fmax(spread * (1 + OPTIMISM * hours / (double)cases), LEAST_SPREAD), MOST_SPREAD);
}

/* `misses` has room for every lesson, once for each count. */
static void spread_at(const history *past, const timetable *week, uint32_t lead, double *misses,
                      double spread[COUNTS])
{
    const size_t room = past->lessons.count;
    size_t cases[COUNTS] = {0};
    for (uint32_t i = 0; i < past->lessons.count; i++) {
        const lesson *from = table_row(&past->lessons, i);
        if (from->ahead[lead] == 0)
            continue;
        path ahead = path_start(week, from, NULL);
        path_walk(&ahead, from->ahead[lead]);
        double variance[COUNTS];
        path_variance(week, from, from->ahead[lead], variance);
        for (count_id count = 0; count < COUNTS; count++) {
            const double error = occupancy_count(&ahead.patients, count) - from->later[lead][count];
            if (!isnan(error))
                misses[count * room + cases[count]++] =
                    fabs(error) / sqrt(fmax(variance[count], SMALLEST_VARIANCE));
        }
    }
    for (count_id count = 0; count < COUNTS; count++)
        spread[count] = spread_of(&misses[count * room], cases[count], LEAD_HOURS[lead]);
}

bool appraise_spread(const history *past, const timetable *week, double spread[LEADS][COUNTS],
                     fault *problem)
{
    double *misses = malloc(((size_t)past->lessons.count * COUNTS + 1) * sizeof *misses);
    if (!misses)
        return fault_memory(problem);
    for (uint32_t lead = 0; lead < LEADS; lead++)
        spread_at(past, week, lead, misses, spread[lead]);
    free(misses);
    return true;
}
