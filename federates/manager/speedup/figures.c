#include "federates/manager/speedup/figures.h"

#include "common/statistics.h"

const char *const figure_names[FIGURES] = {
    "median_seconds", "least_seconds",        "most_seconds",     "speedup",
    "efficiency",     "median_total_seconds", "total_speedup",    "seconds_per_month",
    "compute_share",  "waiting_share",        "rolled_back_share"};

/* `scratch` is left sorted. */
static double median_of(const setting *one, uint32_t measure, double *scratch)
{
    for (uint32_t i = 0; i < one->trial_count; i++)
        scratch[i] = one->trials[i].measures[measure];
    sort_numbers(scratch, one->trial_count);
    return quantile_of_sorted(scratch, one->trial_count, 0.5);
}

static void work_out_shares(const setting *one, double *values)
{
    double computing = 0, waiting = 0, undone = 0;
    for (const trial *run = one->trials; run < one->trials + one->trial_count; run++) {
        computing += run->measures[COMPUTE_SECONDS];
        waiting += run->measures[WAITING_SECONDS];
        undone += run->measures[ROLLED_BACK_SECONDS];
    }
    const double all = computing + waiting + undone;
    values[COMPUTE_SHARE] = computing / all;
    values[WAITING_SHARE] = waiting / all;
    values[ROLLED_BACK_SHARE] = undone / all;
}

static bool work_out_months(const setting *one, arena *memory, double *scratch, figures *row)
{
    row->month_count = one->trials->month_count;
    for (uint32_t i = 1; i < one->trial_count; i++)
        if (one->trials[i].month_count < row->month_count)
            row->month_count = one->trials[i].month_count;
    double *months = arena_alloc(memory, row->month_count, sizeof *months);
    for (uint32_t month = 0; months && month < row->month_count; month++) {
        for (uint32_t i = 0; i < one->trial_count; i++)
            scratch[i] = one->trials[i].month_seconds[month];
        sort_numbers(scratch, one->trial_count);
        months[month] = quantile_of_sorted(scratch, one->trial_count, 0.5);
    }
    row->month_seconds = months;
    return months != NULL;
}

static bool work_out_setting(const setting *one, arena *memory, double *scratch, figures *row)
{
    static const double minutes_per_month = 365.0 * MINUTES_PER_DAY / 12;
    double *values = row->values;
    values[MEDIAN_TOTAL_SECONDS] = median_of(one, TOTAL_SECONDS, scratch);
    values[MEDIAN_SECONDS] = median_of(one, RUN_SECONDS, scratch);
    values[LEAST_SECONDS] = scratch[0];
    values[MOST_SECONDS] = scratch[one->trial_count - 1];
    values[SECONDS_PER_MONTH] =
        values[MEDIAN_SECONDS] * minutes_per_month / one->trials->measures[SIMULATED_MINUTES];
    work_out_shares(one, values);
    return work_out_months(one, memory, scratch, row);
}

static void compare_with_one_rank(figures *rows, uint32_t count)
{
    double best = INFINITY, best_total = INFINITY;
    for (const figures *row = rows; row < rows + count && row->of->ranks == 1; row++) {
        best = fmin(best, row->values[MEDIAN_SECONDS]);
        best_total = fmin(best_total, row->values[MEDIAN_TOTAL_SECONDS]);
    }
    for (figures *row = rows; row < rows + count; row++) {
        row->values[SPEED_UP] = best / row->values[MEDIAN_SECONDS];
        row->values[EFFICIENCY] = row->values[SPEED_UP] / row->of->ranks;
        row->values[TOTAL_SPEED_UP] = best_total / row->values[MEDIAN_TOTAL_SECONDS];
    }
}

bool figures_work_out(const sweep *study, arena *memory, table *rows, fault *problem)
{
    double *scratch = arena_alloc(memory, study->repeats, sizeof *scratch);
    for (uint32_t i = 0; i < study->settings.count; i++) {
        const setting *one = table_row(&study->settings, i);
        figures row = {.of = one, .is_oversubscribed = one->ranks > study->cores};
        if (one->trial_count > 0 && !(scratch && work_out_setting(one, memory, scratch, &row) &&
                                      table_append(rows, &row, 1)))
            return fault_memory(problem);
    }
    for (uint32_t first = 0; first < rows->count; first += figures_of_scenario(rows, first))
        compare_with_one_rank(table_row(rows, first), figures_of_scenario(rows, first));
    return true;
}

uint32_t figures_of_scenario(const table *rows, uint32_t first)
{
    const figures *all = rows->rows;
    uint32_t end = first;
    while (end < rows->count && all[end].of->scenario == all[first].of->scenario)
        end++;
    return end - first;
}

const figures *figures_fastest(const figures *rows, uint32_t count, bool distributed)
{
    const figures *fastest = NULL;
    for (const figures *row = rows; row < rows + count; row++)
        if ((row->of->ranks > 1) == distributed &&
            (!fastest || row->values[MEDIAN_SECONDS] < fastest->values[MEDIAN_SECONDS]))
            fastest = row;
    return fastest;
}
