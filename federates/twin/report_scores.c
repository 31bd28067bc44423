/* How good the forecasts were, by lead time, beside persistence. */
#include "federates/twin/report.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_LABEL = 100 };

static void add_score(score_row *total, const score_row *part)
{
    const double share = part->cases / (total->cases + part->cases);
    total->cases += part->cases;
    total->error += share * (part->error - total->error);
    total->persistence += share * (part->persistence - total->persistence);
    total->coverage += share * (part->coverage - total->coverage);
}

static score_row *find_score(const table *scores, const char *variable, double lead)
{
    for (uint32_t i = 0; i < scores->count; i++) {
        score_row *row = table_row(scores, i);
        if (row->lead == lead && strcmp(row->variable, variable) == 0)
            return row;
    }
    return NULL;
}

/* A twin records its totals now and then; this keeps the newest of each. */
static table latest_scores(const site_view *place, page *report)
{
    table all = site_rows(place, &score_output, report);
    table latest = TABLE_OF(score_row);
    const score_row *rows = all.rows;
    for (uint32_t i = all.count; i-- > 0 && rows[i].time == rows[all.count - 1].time;)
        if (!find_score(&latest, rows[i].variable, rows[i].lead) &&
            !table_append(&latest, &rows[i], 1))
            fault_memory(page_fault(report));
    table_free(&all);
    return latest;
}

static int by_variable_then_lead(const void *left, const void *right)
{
    const score_row *a = left;
    const score_row *b = right;
    const int order = strcmp(a->variable, b->variable);
    return order ? order : (a->lead > b->lead) - (a->lead < b->lead);
}

static table pool_scores(const site_view *sites, uint32_t count, page *report)
{
    table pooled = TABLE_OF(score_row);
    for (uint32_t i = 0; i < count; i++) {
        table own = latest_scores(&sites[i], report);
        for (uint32_t k = 0; k < own.count; k++) {
            const score_row *row = table_row(&own, k);
            score_row *total = find_score(&pooled, row->variable, row->lead);
            if (total)
                add_score(total, row);
            else if (!table_append(&pooled, row, 1))
                fault_memory(page_fault(report));
        }
        table_free(&own);
    }
    if (pooled.count > 0)
        qsort(pooled.rows, pooled.count, sizeof(score_row), by_variable_then_lead);
    return pooled;
}

/* The first variable that could be scored, at the middle lead time or as near as there is. */
static const score_row *headline(const table *scores, const twin_params *params)
{
    const double wanted = middle_lead(params) * params->step;
    const score_row *rows = scores->rows;
    const score_row *found = NULL;
    for (uint32_t shown = 0; shown < params->shown_count && !found; shown++)
        for (uint32_t i = 0; i < scores->count; i++)
            if (strcmp(rows[i].variable, twin_shown_name(params, shown)) == 0 &&
                (!found || fabs(rows[i].lead - wanted) < fabs(found->lead - wanted)))
                found = &rows[i];
    return found;
}

static void answer(const score_row *score, page *report)
{
    char lead[CALENDAR_TEXT];
    page_answer(report,
                "Forecasts of %s %s ahead were off by %.3g on average, against %.3g for \"it stays "
                "as it is\"; %.0f%% of %.0f outcomes fell inside the 90%% band.",
                score->variable, calendar_format_duration(score->lead, lead), score->error,
                score->persistence, 100 * score->coverage, score->cases);
}

static const char *unit_of(const site_view *sites, uint32_t count, const char *variable)
{
    for (const site_view *place = sites; place < sites + count; place++)
        for (uint32_t i = 0; i < place->params->shown_count; i++)
            if (strcmp(twin_shown_name(place->params, i), variable) == 0)
                return place->params->shown[i].variable->unit;
    return NULL;
}

/* `rows` are those of one variable. */
static void draw_errors(const score_row *rows, uint32_t count, const char *unit, page *report)
{
    const bool in_hours = rows[count - 1].lead >= 2 * MINUTES_PER_HOUR;
    double leads[TWIN_MOST_STEPS];
    double errors[TWIN_MOST_STEPS];
    double persistence[TWIN_MOST_STEPS];
    count = count < TWIN_MOST_STEPS ? count : TWIN_MOST_STEPS;
    for (uint32_t i = 0; i < count; i++) {
        leads[i] = rows[i].lead / (in_hours ? MINUTES_PER_HOUR : 1);
        errors[i] = rows[i].error;
        persistence[i] = rows[i].persistence;
    }
    char label[LONGEST_LABEL];
    chart_label("Mean absolute error", unit, label, sizeof label);
    const chart_series series[] = {
        {"forecast", count > 1 ? CHART_LINE : CHART_POINTS, 0, count, leads, errors, NULL},
        {"persistence", count > 1 ? CHART_DASHED : CHART_POINTS, 1, count, leads, persistence,
         NULL}};
    chart_draw(report, &(chart_plot){.title = rows[0].variable,
                                     .x_label = in_hours ? "Hours ahead" : "Minutes ahead",
                                     .y_label = label,
                                     .series = series,
                                     .series_count = COUNT_OF(series)});
}

static void show_charts(const site_view *sites, uint32_t count, const table *pooled, page *report)
{
    const score_row *rows = pooled->rows;
    page_begin_grid(report);
    for (uint32_t first = 0, end = 0; first < pooled->count; first = end) {
        while (end < pooled->count && strcmp(rows[end].variable, rows[first].variable) == 0)
            end++;
        draw_errors(rows + first, end - first, unit_of(sites, count, rows[first].variable), report);
    }
    page_end_grid(report);
}

static void show_row(const char *where, const score_row *row, page *report)
{
    page_cell_text(report, where);
    page_cell_text(report, row->variable);
    page_cell_number(report, row->lead, PAGE_ANY_DECIMALS);
    page_cell_number(report, row->cases, 0);
    page_cell_number(report, row->error, 2);
    page_cell_number(report, row->persistence, 2);
    page_cell_number(report, row->error / row->persistence, 2);
    page_cell_number(report, 100 * row->coverage, 1);
}

static void show_table(const site_view *sites, uint32_t count, const table *pooled, page *report)
{
    static const char *const columns[] = {"site",
                                          "variable",
                                          "minutes ahead",
                                          "cases",
                                          "error",
                                          "error of persistence",
                                          "ratio",
                                          "inside the 90% band, %",
                                          NULL};
    page_begin_fold(report, "Scores by lead time%s", count > 1 ? " and by site" : "");
    page_begin_table(report, "scores", columns);
    for (uint32_t i = 0; i < pooled->count; i++)
        show_row(count > 1 ? "all sites" : sites[0].params->site, table_row(pooled, i), report);
    for (uint32_t i = 0; count > 1 && i < count; i++) {
        table own = latest_scores(&sites[i], report);
        const score_row *row = headline(&own, sites[i].params);
        if (row)
            show_row(sites[i].params->site, row, report);
        table_free(&own);
    }
    page_end_table(report);
    page_end_fold(report);
}

void report_scores(const site_view *sites, uint32_t count, page *report)
{
    table pooled = pool_scores(sites, count, report);
    if (pooled.count > 0) {
        const score_row *chosen = headline(&pooled, sites[0].params);
        answer(chosen ? chosen : pooled.rows, report);
        page_section(report, "How good the forecasts were");
        page_paragraph(
            report, "Each forecast's median is held to what the feed later said, beside "
                    "persistence, which expects the last value to stay. Lower is better. Suspect "
                    "values, and forecasts made in an outage, are left out of both.");
        show_charts(sites, count, &pooled, report);
        show_table(sites, count, &pooled, report);
    }
    table_free(&pooled);
}
