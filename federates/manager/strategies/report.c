#include "federates/manager/strategies/strategies.h"

#include "common/chart.h"
#include "federates/manager/summary.h"

#include <string.h>

static const double CONFIDENCE = 0.95;

static double mean_of(const strategy_comparison *comparison, uint32_t strategy, uint32_t measure)
{
    return tally_mean(&comparison->results[strategy][measure]);
}

static double half_width_of(const strategy_comparison *comparison, uint32_t strategy,
                            uint32_t measure)
{
    return tally_half_width(&comparison->results[strategy][measure], CONFIDENCE);
}

static uint32_t least_in(const strategy_comparison *comparison, uint32_t measure)
{
    uint32_t least = 0;
    for (uint32_t i = 1; i < STRATEGY_COUNT; i++)
        if (mean_of(comparison, i, measure) < mean_of(comparison, least, measure) ||
            isnan(mean_of(comparison, least, measure)))
            least = i;
    return least;
}

static double rollback_percent(const strategy_comparison *comparison, uint32_t measure)
{
    return 100 * mean_of(comparison, ROLLBACK, measure) / mean_of(comparison, RESTART, measure);
}

static void answer(const strategy_comparison *comparison, page *report)
{
    const uint32_t best = least_in(comparison, MEASURE_ERROR);
    const uint32_t cheapest = least_in(comparison, MEASURE_EVENTS_RUN);
    char events[PAGE_NUMBER];
    page_number(round(mean_of(comparison, cheapest, MEASURE_EVENTS_RUN)), events);
    if (isnan(mean_of(comparison, best, MEASURE_ERROR)))
        page_answer(report, "No forecast could be scored. Check the twins' sites, and the dates.");
    else if (mean_of(comparison, FINISH, MEASURE_CAUSALITY_ERRORS) == 0)
        page_answer(report, "No data contradicted an experiment under way, so the strategies "
                            "hardly differ. Lower the experiment speed or the tolerance.");
    else
        page_answer(report, "Lowest forecast error: %s (%.2f). Fewest events: %s (%s).",
                    strategy_names[best], mean_of(comparison, best, MEASURE_ERROR),
                    strategy_names[cheapest], events);
    if (mean_of(comparison, RESTART, MEASURE_EVENTS_DISCARDED) > 0)
        page_answer(
            report,
            "Beside restart, rollback ran %.0f%% as many events, and discarded %.0f%% as many.",
            rollback_percent(comparison, MEASURE_EVENTS_RUN),
            rollback_percent(comparison, MEASURE_EVENTS_DISCARDED));
    if (!isnan(comparison->assumed_speed))
        page_answer(report,
                    "Where a twin gives no experiment_speed, its experiments ran %g times faster "
                    "than the feed; --experiment-speed changes that.",
                    comparison->assumed_speed);
}

static void show_table(const strategy_comparison *comparison, page *report)
{
    const char *columns[MEASURE_COUNT + 2] = {"strategy"};
    for (uint32_t i = 0; i < MEASURE_COUNT; i++)
        columns[i + 1] = strategy_measures[i].title;
    page_section(report, "The four strategies");
    page_begin_table(report, "strategies", columns);
    for (uint32_t strategy = 0; strategy < STRATEGY_COUNT; strategy++) {
        page_cell_text(report, strategy_names[strategy]);
        for (uint32_t i = 0; i < MEASURE_COUNT; i++)
            page_cell_number(report, mean_of(comparison, strategy, i),
                             strategy_measures[i].decimals);
    }
    page_end_table(report);
    page_paragraph(report,
                   "Counts are totals over the twins, and the rest are means. A forecast's age is "
                   "that of the newest data in it, averaged over time. Its error is that of the "
                   "forecast that a user held one step before each observation of the first "
                   "variable; \"answered\" is the share of observations for which there was one.");
    if (comparison->replications > 1)
        page_paragraph(report, "Means of %u runs, with 95%% confidence intervals in the charts.",
                       comparison->replications);
}

static void draw_measure(const strategy_comparison *comparison, uint32_t measure, page *report)
{
    double means[STRATEGY_COUNT];
    double half_widths[STRATEGY_COUNT];
    for (uint32_t i = 0; i < STRATEGY_COUNT; i++) {
        means[i] = mean_of(comparison, i, measure);
        half_widths[i] = half_width_of(comparison, i, measure);
    }
    chart_draw_bars(
        report, &(chart_bars){.title = strategy_measures[measure].title,
                              .count = STRATEGY_COUNT,
                              .labels = strategy_names,
                              .values = means,
                              .half_widths = comparison->replications > 1 ? half_widths : NULL});
}

static void print_table(const strategy_comparison *comparison)
{
    printf("%-12s", "strategy");
    for (uint32_t i = 0; i < MEASURE_COUNT; i++)
        printf("  %s", strategy_measures[i].title);
    for (uint32_t strategy = 0; strategy < STRATEGY_COUNT; strategy++) {
        printf("\n%-12s", strategy_names[strategy]);
        for (uint32_t i = 0; i < MEASURE_COUNT; i++) {
            const int width = (int)strlen(strategy_measures[i].title);
            const double mean = mean_of(comparison, strategy, i);
            if (isnan(mean))
                printf("  %*s", width, "-");
            else
                printf("  %*.*f", width, strategy_measures[i].decimals, mean);
        }
    }
    printf("\n");
}

static bool save_summary(const strategy_comparison *comparison, const char *folder, fault *problem)
{
    json_t *summary = summary_create("strategies");
    summary_put(summary, "replications", summary_number(comparison->replications), problem);
    json_t *all = summary_put(summary, "strategies", json_object(), problem);
    for (uint32_t strategy = 0; strategy < STRATEGY_COUNT; strategy++) {
        json_t *own = summary_put(all, strategy_names[strategy], json_object(), problem);
        for (uint32_t i = 0; i < MEASURE_COUNT; i++) {
            json_t *one = summary_put(own, strategy_measures[i].kpi, json_object(), problem);
            summary_put(one, "mean", summary_number(mean_of(comparison, strategy, i)), problem);
            summary_put(one, "half_width", summary_number(half_width_of(comparison, strategy, i)),
                        problem);
        }
    }
    return summary_save(summary, folder, problem);
}

bool strategies_write(const strategy_comparison *comparison, const char *title, const char *folder,
                      bool quiet, fault *problem)
{
    page *report = page_create(folder, title, problem);
    if (!report)
        return false;
    answer(comparison, report);
    show_table(comparison, report);
    page_begin_grid(report);
    for (uint32_t i = MEASURE_FORECASTS; i <= MEASURE_ERROR; i++)
        draw_measure(comparison, i, report);
    page_end_grid(report);
    const bool written = page_save(report, problem) && save_summary(comparison, folder, problem);
    if (written && !quiet) {
        print_table(comparison);
        printf("%sThe report is %s/report.html\n", page_answers(report), folder);
    }
    page_destroy(report);
    return written;
}
