/* The network's tables: who is heading for trouble, what to do about it, and recent alerts. */
#include "federates/twin/report.h"

#include <stdlib.h>

static const char *status_text(const site_view *place)
{
    static const char *const texts[][2] = {[SITE_OVER] = {"breached", "breached (stale)"},
                                           [SITE_HEADING] = {"at risk", "at risk (stale)"},
                                           [SITE_CLEAR] = {"clear", "stale"},
                                           [SITE_NO_DATA] = {"no data", "no data"}};
    if (place->status == SITE_CLEAR && !place->threshold && !place->state.stale)
        return "no limit set";
    return texts[place->status][place->state.stale];
}

static void cell_amount(page *report, double value)
{
    page_cell_number(report, value, value == round(value) || fabs(value) >= 10 ? 0 : 2);
}

static void show_sites(const site_view *sites, uint32_t count, page *report)
{
    static const char *const columns[] = {
        "site",      "status",         "variable", "now", "limit",        "chance of breach, %",
        "likely by", "worst expected", "p05",      "p95", "replications", "data from",
        NULL};
    page_begin_table(report, "sites", columns);
    for (const site_view *place = sites; place < sites + count; place++) {
        page_cell_text(report, place->params->site);
        page_cell_text(report, status_text(place));
        page_cell_text(report, twin_shown_name(place->params, place->focus));
        cell_amount(report, place->ever_had_data ? place->state.values[place->focus] : NAN);
        cell_amount(report, place->threshold ? place->threshold->limit : NAN);
        page_cell_number(report, 100 * place->chance, 0);
        page_cell_date(report, place->status != SITE_HEADING
                                   ? NAN
                                   : round(site_date(place, place->likely_time)));
        cell_amount(report, place->worst.p50);
        cell_amount(report, place->worst.p05);
        cell_amount(report, place->worst.p95);
        page_cell_number(report, isnan(place->origin) ? NAN : (double)place->replications, 0);
        page_cell_date(
            report, place->ever_had_data ? round(site_date(place, place->state.measured_at)) : NAN);
    }
    page_end_table(report);
}

static void show_actions(const site_view *sites, uint32_t count, page *report)
{
    static const char *const columns[] = {"site",
                                          "rank",
                                          "action",
                                          "variable",
                                          "mean",
                                          "change",
                                          "its 95% half-width",
                                          "chance of breach, %",
                                          "sent elsewhere",
                                          NULL};
    page_paragraph(report, "What each action would do from now, on average over the forecast. All "
                           "are run on the same random numbers.");
    page_begin_table(report, "actions", columns);
    for (const site_view *place = sites; place < sites + count; place++)
        for (const action_row *row = place->actions; row < place->actions + place->action_count;
             row++) {
            page_cell_text(report, place->params->site);
            page_cell_number(report, row->rank, 0);
            page_cell_text(report, row->action);
            page_cell_text(report, twin_shown_name(place->params, place->params->objective));
            page_cell_number(report, row->objective, 2);
            page_cell_number(report, row->change, 2);
            page_cell_number(report, row->half_width, 2);
            page_cell_number(report, 100 * row->chance, 0);
            page_cell_number(report, row->sent_away, 1);
        }
    page_end_table(report);
}

void report_overview(const site_view *sites, uint32_t count, page *report)
{
    page_section(report, "Who is heading for trouble");
    bool has_actions = false;
    bool is_stale = false;
    for (uint32_t i = 0; i < count; i++) {
        has_actions = has_actions || sites[i].action_count > 0;
        is_stale = is_stale || sites[i].state.stale;
    }
    if (is_stale)
        page_warning(report, "Sites marked stale have sent no data lately. Their last values are "
                             "shown, and any forecast is an estimate with wider bands.");
    show_sites(sites, count, report);
    if (has_actions)
        show_actions(sites, count, report);
}

static int newest_first(const void *left, const void *right)
{
    const alert_row *a = *(const alert_row *const *)left;
    const alert_row *b = *(const alert_row *const *)right;
    if (a->time != b->time)
        return a->time > b->time ? -1 : 1;
    return (a < b) - (a > b);
}

static void show_alerts(const table *alerts, const site_view *any, page *report)
{
    static const char *const columns[] = {"time", "site", "kind", "message", NULL};
    const alert_row **order = calloc(alerts->count, sizeof(const alert_row *));
    if (!order) {
        fault_memory(page_fault(report));
        return;
    }
    for (uint32_t i = 0; i < alerts->count; i++)
        order[i] = table_row(alerts, i);
    qsort(order, alerts->count, sizeof(const alert_row *), newest_first);
    page_begin_fold(report, "Alerts (%u), newest first", alerts->count);
    page_begin_table(report, "alerts", columns);
    for (uint32_t i = 0; i < alerts->count; i++) {
        page_cell_date(report, round(site_date(any, order[i]->time)));
        page_cell_text(report, order[i]->site);
        page_cell_text(report, order[i]->kind);
        page_cell_text(report, order[i]->message);
    }
    page_end_table(report);
    page_end_fold(report);
    free(order);
}

void report_alerts(const site_view *sites, uint32_t count, page *report)
{
    table all = TABLE_OF(alert_row);
    for (uint32_t i = 0; i < count; i++) {
        table own = site_rows(&sites[i], &alert_output, report);
        if (own.count > 0 && !table_append(&all, own.rows, own.count))
            fault_memory(page_fault(report));
        table_free(&own);
    }
    if (all.count > 0)
        show_alerts(&all, &sites[0], report);
    table_free(&all);
}
