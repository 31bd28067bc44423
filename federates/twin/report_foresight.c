/* How well the forecasts warned of breaches. */
#include "federates/twin/report.h"

#include <string.h>

typedef struct {
    uint32_t breaches, foreseen;
    double notice; /* summed over those foreseen */
    uint32_t warnings, borne_out;
} foresight;

/* One threshold's alerts and outlooks, both in order of time. */
typedef struct {
    const site_view *place;
    const twin_threshold *threshold;
    const char *variable;
    const table *alerts, *outlooks;
    uint32_t next_outlook;
} watch;

static bool is_alert(const watch *on, const alert_row *alert, const char *kind)
{
    return strcmp(alert->kind, kind) == 0 && strcmp(alert->variable, on->variable) == 0;
}

/* The start of the unbroken run of forecasts, made from `calm` on, that expected a breach right up
 * to when it came; NaN if the last one didn't. */
static double expected_since(watch *on, double calm, double breach)
{
    const double horizon = twin_horizon(on->place->params);
    double since = NAN;
    for (; on->next_outlook < on->outlooks->count; on->next_outlook++) {
        const outlook_row *outlook = table_row(on->outlooks, on->next_outlook);
        if (outlook->origin >= breach)
            break;
        if (outlook->origin >= fmax(calm, breach - horizon) &&
            strcmp(outlook->variable, on->variable) == 0)
            since = outlook->chance >= on->threshold->chance ? fmin(since, outlook->origin) : NAN;
    }
    return since;
}

static bool is_borne_out(const watch *on, uint32_t warning)
{
    const alert_row *alerts = on->alerts->rows;
    const double until = alerts[warning].time + twin_horizon(on->place->params);
    for (uint32_t i = warning; i < on->alerts->count && alerts[i].time <= until; i++)
        if (is_alert(on, &alerts[i], "breach"))
            return true;
    return false;
}

static void count_alerts(watch *on, foresight *total)
{
    const double first_forecast = ((const outlook_row *)on->outlooks->rows)->origin;
    const double last_judged = on->place->state.time - twin_horizon(on->place->params);
    double calm = 0;
    for (uint32_t i = 0; i < on->alerts->count; i++) {
        const alert_row *alert = table_row(on->alerts, i);
        if (is_alert(on, alert, "cleared"))
            calm = alert->time;
        if (is_alert(on, alert, "breach") && alert->time > first_forecast) {
            const double since = expected_since(on, calm, alert->time);
            total->breaches++;
            total->foreseen += isnan(since) ? 0U : 1U;
            total->notice += isnan(since) ? 0 : alert->time - since;
        }
        if (is_alert(on, alert, "warning") && alert->time <= last_judged) {
            total->warnings++;
            total->borne_out += is_borne_out(on, i) ? 1U : 0U;
        }
    }
}

static void count_site(const site_view *place, foresight *total, page *report)
{
    table alerts = site_rows(place, &alert_output, report);
    table outlooks = site_rows(place, &outlook_output, report);
    for (uint32_t i = 0; outlooks.count > 0 && i < place->params->threshold_count; i++) {
        const twin_threshold *threshold = &place->params->thresholds[i];
        watch on = {place,   threshold, twin_shown_name(place->params, threshold->shown),
                    &alerts, &outlooks, 0};
        if (!threshold->only_observed)
            count_alerts(&on, total);
    }
    table_free(&alerts);
    table_free(&outlooks);
}

void report_foresight(const site_view *sites, uint32_t count, page *report)
{
    foresight total = {0};
    for (uint32_t i = 0; i < count; i++)
        count_site(&sites[i], &total, report);
    char notice[CALENDAR_TEXT];
    if (total.foreseen > 0)
        page_paragraph(report, "%u of %u breaches had been foreseen, %s ahead on average.",
                       total.foreseen, total.breaches,
                       calendar_format_duration(total.notice / total.foreseen, notice));
    else if (total.breaches > 0)
        page_paragraph(report, "0 of %u breaches had been foreseen.", total.breaches);
    if (total.warnings > 0)
        page_paragraph(report, "%u of %u warnings were followed by a breach within the horizon.",
                       total.borne_out, total.warnings);
}
