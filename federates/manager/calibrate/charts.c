#include "common/chart.h"
#include "federates/manager/calibrate/outputs.h"

#include <stdlib.h>

enum { TITLE = 160, MOST_CURVES = 60 };
enum { AFTER_COLOUR = 0, BEFORE_COLOUR = 1 };

/* ---- Stays ---- */

/* As steps, so the last value comes twice. The open bin at the end is left out. */
static void shares_of(const double *counts, uint32_t bins, double *percent)
{
    const double total = histogram_total(counts, bins);
    for (uint32_t bin = 0; bin < bins; bin++)
        percent[bin] = total > 0 ? 100 * counts[bin + 1 < bins ? bin : bin - 1] / total : NAN;
}

static void chart_level(const calibration *result, uint32_t level, page *report)
{
    const split *part = &result->splits->parts[VALIDATION];
    const uint32_t bins = result->plan->fitness.bin_counts[level];
    const double width = result->plan->fitness.bin_widths[level];
    double hours[MOST_BINS], actual[MOST_BINS], before[MOST_BINS], after[MOST_BINS];
    for (uint32_t bin = 0; bin < bins; bin++)
        hours[bin] = bin * width / MINUTES_PER_HOUR;
    shares_of(part->actual.counts[level], bins, actual);
    shares_of(result->before[VALIDATION].simulated.counts[level], bins, before);
    shares_of(result->best[VALIDATION].simulated.counts[level], bins, after);
    const chart_series series[] = {
        {"actual", CHART_STEPS, CHART_INK, bins, hours, actual, NULL},
        {"simulated before", CHART_STEPS, BEFORE_COLOUR, bins, hours, before, NULL},
        {"simulated after", CHART_STEPS, AFTER_COLOUR, bins, hours, after, NULL}};
    char title[TITLE], y_label[TITLE], visits[PAGE_NUMBER];
    (void)snprintf(title, sizeof title, "Acuity %u: %s visits, divergence %.3f", level + 1,
                   page_number(part->visits[level], visits),
                   result->best[VALIDATION].score.divergences[level]);
    (void)snprintf(y_label, sizeof y_label, "%% of stays in each %g min", width);
    chart_draw(report, &(chart_plot){.title = title,
                                     .x_label = "stay (hours)",
                                     .y_label = y_label,
                                     .series = series,
                                     .series_count = COUNT_OF(series)});
}

void calibration_chart_stays(const calibration *result, page *report)
{
    page_begin_grid(report);
    for (uint32_t level = 0; level < VISIT_LEVELS; level++)
        if (!isnan(result->best[VALIDATION].score.divergences[level]))
            chart_level(result, level, report);
    page_end_grid(report);
}

/* ---- Convergence ---- */

/* Fills `x` and `y`, which have room for all improvements and one more. */
static chart_series curve_of(const search *hunt, uint32_t start, double *x, double *y)
{
    size_t count = 0;
    const search_improvement *all = hunt->improvements.rows;
    for (uint32_t i = 0; i < hunt->improvements.count; i++) {
        if (all[i].start != start)
            continue;
        x[count] = all[i].trials;
        y[count++] = all[i].fitness;
    }
    if (count > 0) {
        x[count] = ((const search_start *)table_row(&hunt->starts, start))->trials;
        y[count] = y[count - 1];
        count++;
    }
    return (chart_series){NULL, CHART_STEPS, CHART_GREY, count, x, y, NULL};
}

void calibration_chart_convergence(const calibration *result, page *report)
{
    const search *hunt = &result->hunt;
    const size_t room = (size_t)hunt->improvements.count + hunt->starts.count;
    double *x = calloc(2 * room, sizeof *x);
    if (!x) {
        fault_memory(page_fault(report));
        return;
    }
    chart_series series[MOST_CURVES];
    size_t count = 0, used = 0;
    const uint32_t winner = calibration_optimum(result, 0)->start;
    for (uint32_t start = 0; start < hunt->starts.count && count + 1 < MOST_CURVES; start++) {
        if (start == winner)
            continue;
        series[count] = curve_of(hunt, start, x + used, x + room + used);
        series[count].label = count == 0 ? "other starts" : NULL;
        used += series[count++].count;
    }
    series[count] = curve_of(hunt, winner, x + used, x + room + used);
    series[count].label = "start of the best candidate";
    series[count++].colour = AFTER_COLOUR;
    chart_draw(report, &(chart_plot){.title = "Best fitness so far, from each start",
                                     .x_label = "trials",
                                     .y_label = "training fitness",
                                     .y_is_log = true,
                                     .series = series,
                                     .series_count = count});
    free(x);
}

/* ---- Slices ---- */

static void chart_slice(const calibration *result, uint32_t index, page *report)
{
    const parameter *one = &result->plan->parameters[index];
    const parameter_slice *slice = &result->identified.slices[index];
    const double limit = result->identified.plausible_fitness;
    const optimum *best = calibration_optimum(result, 0);
    double fitness[COUNT_OF(slice->fitness)];
    for (uint32_t i = 0; i < slice->count; i++)
        fitness[i] = slice->fitness[i] < result->plan->search.worst ? slice->fitness[i] : NAN;
    const chart_series series[] = {
        {"plausible below", CHART_DASHED, CHART_GREY, 2, (const double[]){one->least, one->most},
         (const double[]){limit, limit}, NULL},
        {NULL, CHART_LINE, AFTER_COLOUR, slice->count, slice->values, fitness, NULL},
        {"best", CHART_POINTS, CHART_INK, 1, &best->values.of[index],
         &best->scores[TRAINING].fitness, NULL}};
    char title[TITLE];
    (void)snprintf(title, sizeof title, "%.100s: %s", one->name, pinning_names[slice->verdict]);
    chart_draw(report, &(chart_plot){.title = title,
                                     .x_label = "value, in the scenario's unit",
                                     .y_label = "training fitness",
                                     .series = series,
                                     .series_count = COUNT_OF(series)});
}

void calibration_chart_slices(const calibration *result, page *report)
{
    page_begin_grid(report);
    for (uint32_t index = 0; index < result->plan->parameter_count; index++)
        chart_slice(result, index, report);
    page_end_grid(report);
}
