#include "common/chart.h"
#include "federates/manager/replicate/reporter.h"

enum { MOST_BARS = 40, MOST_VARIANTS_IN_ALL_PAIRS = 20, CURVE_POINTS = 200 };
enum { MOST_VALUES_IN_CSV = 500000 };

/* ---- Charts ---- */

typedef struct {
    double x[MOST_VARIANTS], mean[MOST_VARIANTS], lower[MOST_VARIANTS], upper[MOST_VARIANTS];
    size_t count;
} band;

static void band_add(band *curve, double x, const tally *sample, double confidence)
{
    const double mean = tally_mean(sample), width = tally_half_width(sample, confidence);
    curve->x[curve->count] = x;
    curve->mean[curve->count] = mean;
    curve->lower[curve->count] = mean - width;
    curve->upper[curve->count++] = mean + width;
}

static void band_draw(const reporter *with, const band *curve, const kpi_sample *kpi,
                      const char *x_label)
{
    char label[LABEL];
    const chart_series series[] = {
        {"confidence interval", CHART_BAND, 0, curve->count, curve->x, curve->lower, curve->upper},
        {"mean", CHART_LINE, 0, curve->count, curve->x, curve->mean, NULL}};
    chart_draw(with->out, &(chart_plot){.title = reporter_label(kpi, label),
                                        .x_label = x_label,
                                        .y_label = *kpi->unit ? kpi->unit : kpi->name,
                                        .series = series,
                                        .series_count = COUNT_OF(series)});
}

static void draw_settling(const reporter *with, const kpi_sample *kpi)
{
    band curve = {0};
    tally so_far = {0};
    const uint32_t count = kpi->values.count, every = count / CURVE_POINTS + 1;
    for (uint32_t run = 1; run <= count; run++) {
        const double value = ((const double *)kpi->values.rows)[run - 1];
        if (!isnan(value))
            tally_add(&so_far, value);
        /* The first few intervals are so wide that they would flatten the rest. */
        if ((run % every == 0 && run >= 4) || run == count)
            band_add(&curve, run, &so_far, with->confidence);
    }
    band_draw(with, &curve, kpi, "replications");
}

static void draw_sweep(const reporter *with, const kpi_sample *lead)
{
    band curve = {0};
    for (double last = -INFINITY;;) {
        const samples *next = NULL;
        for (const samples *all = with->base; all < with->base + with->variant_count; all++)
            if (all->of->swept > last && (!next || all->of->swept < next->of->swept))
                next = all;
        if (!next)
            break;
        last = next->of->swept;
        const kpi_sample *kpi = samples_find(next, lead->model_name, lead->name);
        band_add(&curve, last, kpi ? &kpi->summary : &(tally){0}, with->confidence);
    }
    if (curve.count > 1)
        band_draw(with, &curve, lead, with->result->plan->swept_path);
}

static void draw_differences(const reporter *with, const kpi_sample *lead)
{
    const char *labels[MOST_BARS];
    double means[MOST_BARS], widths[MOST_BARS];
    size_t count = 0;
    for (uint32_t v = 1; v < with->variant_count && count < MOST_BARS; v++) {
        const kpi_sample *kpi = samples_find(&with->base[v], lead->model_name, lead->name);
        const tally difference = kpi ? samples_difference(kpi, with->base) : (tally){0};
        labels[count] = with->base[v].of->name;
        means[count] = tally_mean(&difference);
        widths[count++] = tally_half_width(&difference, with->confidence);
    }
    char label[LABEL], axis[LABEL];
    chart_label("difference from the base", lead->unit, axis, sizeof axis);
    chart_draw_bars(with->out, &(chart_bars){reporter_label(lead, label), axis, count, labels,
                                             means, widths, 0});
}

static void draw_each(const reporter *with, void (*draw)(const reporter *, const kpi_sample *))
{
    page_begin_grid(with->out);
    for (uint32_t i = 0; i < with->headline_count; i++)
        draw(with, with->headlines[i]);
    page_end_grid(with->out);
}

/* ---- Tables ---- */

static void tabulate_pair(const reporter *with, const samples *one, const samples *other,
                          bool headlines)
{
    for (uint32_t i = 0; i < one->kpis.count; i++) {
        const kpi_sample *kpi = samples_kpi(one, i);
        const tally difference =
            kpi->is_headline == headlines ? samples_difference(kpi, other) : (tally){0};
        if (difference.count == 0)
            continue;
        page_cell_text(with->out, one->of->name);
        page_cell_text(with->out, other->of->name);
        page_cell_text(with->out, kpi->model_name);
        page_cell_text(with->out, kpi->name);
        page_cell_number(with->out, difference.mean, PAGE_ANY_DECIMALS);
        page_cell_number(with->out, tally_half_width(&difference, with->confidence),
                         PAGE_ANY_DECIMALS);
        page_cell_text(with->out, reporter_verdict(with, &difference));
        page_cell_text(with->out, kpi->unit);
    }
}

static void tabulate_comparisons(const reporter *with)
{
    static const char *const columns[] = {"variant",    "against", "model", "kpi", "difference",
                                          "half_width", "verdict", "unit",  NULL};
    page_begin_table(with->out, "comparisons", columns);
    const uint32_t others =
        with->variant_count <= MOST_VARIANTS_IN_ALL_PAIRS ? with->variant_count : 1;
    for (uint32_t other = 0; other < others; other++)
        for (uint32_t v = other + 1; v < with->variant_count; v++)
            tabulate_pair(with, &with->base[v], &with->base[other], true);
    for (uint32_t v = 1; v < with->variant_count; v++)
        tabulate_pair(with, &with->base[v], with->base, false);
    page_end_table(with->out);
}

static void tabulate_kpis(const reporter *with)
{
    static const char *const columns[] = {"variant",   "model",        "kpi",  "mean", "half_width",
                                          "deviation", "replications", "unit", NULL};
    page_begin_table(with->out, "kpis", columns);
    for (const samples *all = with->base; all < with->base + with->variant_count; all++) {
        for (uint32_t i = 0; i < all->kpis.count; i++) {
            const kpi_sample *kpi = samples_kpi(all, i);
            page_cell_text(with->out, all->of->name);
            page_cell_text(with->out, kpi->model_name);
            page_cell_text(with->out, kpi->name);
            page_cell_number(with->out, kpi->summary.mean, PAGE_ANY_DECIMALS);
            page_cell_number(with->out, tally_half_width(&kpi->summary, with->confidence),
                             PAGE_ANY_DECIMALS);
            page_cell_number(with->out, tally_deviation(&kpi->summary), PAGE_ANY_DECIMALS);
            page_cell_number(with->out, (double)kpi->summary.count, 0);
            page_cell_text(with->out, kpi->unit);
        }
    }
    page_end_table(with->out);
}

static void list_runs(const reporter *with, const samples *all)
{
    for (uint32_t run = 0; run < with->result->replications; run++) {
        for (uint32_t i = 0; i < all->kpis.count; i++) {
            const kpi_sample *kpi = samples_kpi(all, i);
            page_cell_text(with->out, all->of->name);
            page_cell_number(with->out, run + 1, 0);
            page_cell_text(with->out, kpi->model_name);
            page_cell_text(with->out, kpi->name);
            page_cell_number(with->out, ((const double *)kpi->values.rows)[run], PAGE_ANY_DECIMALS);
        }
    }
}

static void list_every_run(const reporter *with)
{
    double values = 0;
    for (uint32_t v = 0; v < with->variant_count; v++)
        values += (double)with->base[v].kpis.count * with->result->replications;
    if (values > MOST_VALUES_IN_CSV) {
        page_paragraph(with->out, "Each replication's KPIs are in results.h5.");
        return;
    }
    static const char *const columns[] = {"variant", "replication", "model", "kpi", "value", NULL};
    page_begin_file(with->out, "replications", columns);
    for (uint32_t v = 0; v < with->variant_count; v++)
        list_runs(with, &with->base[v]);
    page_end_table(with->out);
    page_paragraph(with->out, "Each replication's KPIs are in replications.csv and results.h5.");
}

/* ---- The page ---- */

static void compare_variants(const reporter *with)
{
    if (with->result->plan->swept_path) {
        page_section(with->out, "Sweep of %s", with->result->plan->swept_path);
        draw_each(with, draw_sweep);
    }
    page_section(with->out, "Variants compared");
    page_paragraph(with->out,
                   "Every variant saw the same random numbers, so differences are taken "
                   "replication by replication. Each interval holds by itself: among many, about "
                   "%g%% of those with no real difference will seem to show one.",
                   100 - 100 * with->confidence);
    draw_each(with, draw_differences);
    page_begin_fold(with->out, "Every comparison");
    tabulate_comparisons(with);
    page_end_fold(with->out);
}

void experiment_report(const experiment *result, page *report)
{
    reporter with = {.result = result,
                     .base = result->variants,
                     .variant_count = result->plan->variant_count,
                     .confidence = result->plan->confidence,
                     .out = report};
    const uint32_t *chosen = with.base->headlines.rows;
    for (uint32_t i = 0; i < with.base->headlines.count && i < MOST_CHARTED_KPIS; i++)
        with.headlines[with.headline_count++] = samples_kpi(with.base, chosen[i]);
    reporter_answer(&with);
    if (with.variant_count > 1)
        compare_variants(&with);
    if (result->replications > 1 && with.headline_count > 0) {
        page_section(report, "How the means settled");
        draw_each(&with, draw_settling);
    }
    page_section(report, "All KPIs");
    const sim_scenario *scenario = sim_plan_scenario(with.base->of->plan);
    char length[CALENDAR_TEXT], warm_up[CALENDAR_TEXT];
    page_paragraph(report, "Each run lasts %s, with a warm-up of %s. The seed is %.0f.",
                   calendar_format_duration(scenario->period.end, length),
                   calendar_format_duration(scenario->period.warm_up, warm_up),
                   (double)scenario->seed);
    tabulate_kpis(&with);
    list_every_run(&with);
}
