/* Finds how one site stands from its twin's tables. */
#include "federates/twin/report.h"

#include <string.h>

enum { DECIMALS = 3 };

static void write_forecasts(const site_view *place, const table *forecasts, page *report)
{
    for (uint32_t i = 0; i < forecasts->count; i++) {
        const forecast_row *row = table_row(forecasts, i);
        const float numbers[] = {row->mean, row->p05, row->p25, row->p50, row->p75, row->p95};
        page_cell_text(report, place->params->site);
        page_cell_text(report, row->variable);
        page_cell_date(report, site_date(place, row->origin));
        page_cell_date(report, site_date(place, row->time));
        for (size_t k = 0; k < COUNT_OF(numbers); k++)
            page_cell_number(report, numbers[k], DECIMALS);
    }
}

static void read_state(site_view *place, page *report)
{
    table states = site_rows(place, &site_state_output, report);
    place->ever_had_data = states.count > 0;
    if (place->ever_had_data)
        place->state = *(const site_state_row *)table_row(&states, states.count - 1);
    /* A parent that is synchronised on request has estimates only when it wakes. */
    const site_state_row *rows = states.rows;
    const double oldest = place->state.measured_at - twin_horizon(place->params);
    for (uint32_t i = states.count; i-- > 0 && rows[i].time >= oldest;)
        for (uint32_t shown = 0; shown < place->params->shown_count; shown++)
            if (isnan(place->state.values[shown]))
                place->state.values[shown] = rows[i].values[shown];
    table_free(&states);
}

static void find_if_estimate(site_view *place, page *report)
{
    const twin_params *params = place->params;
    table observations = site_rows(place, &observation_output, report);
    if (observations.count >= params->shown_count) {
        const observation_row *last =
            table_row(&observations, observations.count - params->shown_count + place->focus);
        place->is_estimate = params->withheld[params->shown[place->focus].index] ||
                             isnan(last->measured) || (last->suspect && !params->uses_suspect);
    }
    table_free(&observations);
}

static outlook_row standing_outlook(const site_view *place, const table *outlooks, uint32_t shown)
{
    const outlook_row *rows = outlooks->rows;
    for (uint32_t i = outlooks->count; i-- > 0 && rows[i].origin == place->origin;)
        if (strcmp(rows[i].variable, twin_shown_name(place->params, shown)) == 0)
            return rows[i];
    return (outlook_row){.chance = NAN, .likely_time = NAN};
}

static bool is_more_urgent(site_status status, double chance, const site_view *than)
{
    if (status != than->status)
        return status < than->status;
    return fmax(chance, 0) > fmax(than->chance, 0);
}

static void judge(site_view *place, page *report)
{
    table outlooks = site_rows(place, &outlook_output, report);
    for (uint32_t i = 0; i < place->params->threshold_count; i++) {
        const twin_threshold *threshold = &place->params->thresholds[i];
        const outlook_row outlook = standing_outlook(place, &outlooks, threshold->shown);
        site_status status = outlook.chance >= threshold->chance ? SITE_HEADING : SITE_CLEAR;
        if (threshold_is_crossed(threshold, place->state.values[threshold->shown]))
            status = SITE_OVER;
        if (place->threshold && !is_more_urgent(status, outlook.chance, place))
            continue;
        place->status = status;
        place->threshold = threshold;
        place->focus = threshold->shown;
        place->chance = outlook.chance;
        place->likely_time = outlook.likely_time;
    }
    table_free(&outlooks);
}

static void find_worst_point(site_view *place, const table *forecasts)
{
    const forecast_row *rows = forecasts->rows;
    const float worse = place->threshold && place->threshold->is_floor ? -1 : 1;
    for (uint32_t i = forecasts->count; i-- > 0 && rows[i].origin == place->origin;)
        if (strcmp(rows[i].variable, twin_shown_name(place->params, place->focus)) == 0 &&
            !(worse * rows[i].p50 < worse * place->worst.p50))
            place->worst = rows[i];
}

static void read_actions(site_view *place, page *report)
{
    table actions = site_rows(place, &action_output, report);
    const action_row *rows = actions.rows;
    const uint32_t each = place->params->action_count;
    if (actions.count >= each && rows[actions.count - 1].origin == place->origin)
        for (uint32_t i = actions.count - each; i < actions.count; i++)
            if (rows[i].rank >= 1 && rows[i].rank <= each) {
                place->actions[rows[i].rank - 1] = rows[i];
                place->action_count++;
            }
    table_free(&actions);
}

static void read_replications(site_view *place, page *report)
{
    table experiments = site_rows(place, &experiment_output, report);
    const experiment_row *rows = experiments.rows;
    for (uint32_t i = experiments.count; i-- > 0 && place->replications == 0;)
        place->replications = rows[i].replications;
    table_free(&experiments);
}

site_view site_read(const sim_results *results, sim_id model, const twin_params *params,
                    page *report)
{
    site_view place = {.results = results,
                       .model = model,
                       .params = params,
                       .status = SITE_NO_DATA,
                       .origin = NAN,
                       .worst = {.time = NAN, .p05 = NAN, .p50 = NAN, .p95 = NAN},
                       .chance = NAN,
                       .likely_time = NAN};
    table forecasts = site_rows(&place, &forecast_output, report);
    write_forecasts(&place, &forecasts, report);
    read_state(&place, report);
    const forecast_row *last = forecasts.count ? table_row(&forecasts, forecasts.count - 1) : NULL;
    if (last && last->time > place.state.time)
        place.origin = last->origin;
    if (place.ever_had_data) {
        place.status = SITE_CLEAR;
        judge(&place, report);
        find_if_estimate(&place, report);
        find_worst_point(&place, &forecasts);
        read_actions(&place, report);
        read_replications(&place, report);
    }
    table_free(&forecasts);
    return place;
}

/* How far it is, or is heading, beyond its limit, as a share of that limit. */
static double excess(const site_view *place)
{
    if (!place->threshold)
        return 0;
    const double worse = place->threshold->is_floor ? -1 : 1;
    const double furthest =
        fmax(worse * place->state.values[place->focus], worse * place->worst.p50);
    return fmax((furthest - worse * place->threshold->limit) /
                    (fabs(place->threshold->limit) + 1e-9),
                -INFINITY);
}

int site_compare_urgency(const void *left, const void *right)
{
    const site_view *a = left;
    const site_view *b = right;
    if (a->status != b->status)
        return a->status < b->status ? -1 : 1;
    if (a->status != SITE_OVER && fmax(a->chance, 0) != fmax(b->chance, 0))
        return is_more_urgent(a->status, a->chance, b) ? -1 : 1;
    if (excess(a) != excess(b))
        return excess(a) > excess(b) ? -1 : 1;
    return (a->model > b->model) - (a->model < b->model);
}
