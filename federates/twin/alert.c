#include "federates/twin/alert.h"

#include <stdio.h>

static alert_row new_alert(sim_model *self, const char *kind, const char *variable)
{
    alert_row alert = {
        .time = sim_now(self), .value = NAN, .limit = NAN, .chance = NAN, .likely_time = NAN};
    SET_TEXT(alert.site, ((const twin_params *)sim_params(self))->site);
    SET_TEXT(alert.kind, kind);
    SET_TEXT(alert.variable, variable);
    return alert;
}

PRINTF_LIKE(3, 4)
static void raise_alert(sim_model *self, alert_row *alert, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    (void)vsnprintf(alert->message, sizeof alert->message, format, values);
    va_end(values);
    sim_record(self, &alert_output, alert);
    ((twin_state *)sim_state(self))->counts.alerts++;
}

static char *date_of(const sim_model *self, double time, char text[CALENDAR_TEXT])
{
    return calendar_format_date(round(sim_run_period(self)->start_date + time), text);
}

void alert_on_values(sim_model *self, const double *values)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    for (uint32_t i = 0; i < params->threshold_count; i++) {
        const twin_threshold *threshold = &params->thresholds[i];
        const double value = values[threshold->shown];
        const bool crossed = threshold_is_crossed(threshold, value);
        if (isnan(value) || crossed == state->breached[i])
            continue;
        state->breached[i] = crossed;
        alert_row alert = new_alert(self, crossed ? "breach" : "cleared",
                                    twin_shown_name(params, threshold->shown));
        alert.value = value;
        alert.limit = threshold->limit;
        raise_alert(self, &alert, "%s is %.4g, %s%s its limit of %g", alert.variable, value,
                    crossed ? "" : "no longer ", threshold_side(threshold), threshold->limit);
    }
}

void alert_on_outlook(sim_model *self, uint32_t threshold, const outlook_row *outlook)
{
    const twin_threshold *rule = &((const twin_params *)sim_params(self))->thresholds[threshold];
    twin_state *state = sim_state(self);
    /* A warning stands until the chance has halved, so that it doesn't flicker with the noise. */
    const bool stood = state->warned[threshold];
    state->warned[threshold] =
        !rule->only_observed && outlook->chance >= (stood ? rule->chance / 2 : rule->chance);
    if (stood || !state->warned[threshold] || state->breached[threshold])
        return;
    alert_row alert = new_alert(self, "warning", outlook->variable);
    alert.limit = outlook->limit;
    alert.chance = outlook->chance;
    alert.likely_time = outlook->likely_time;
    char when[CALENDAR_TEXT];
    raise_alert(self, &alert, "%.0f%% chance that %s goes %s %g, most likely by %s%s",
                100 * outlook->chance, outlook->variable, threshold_side(rule), outlook->limit,
                date_of(self, outlook->likely_time, when),
                state->current.stale ? " (from stale data)" : "");
}

void alert_on_reading(sim_model *self, uint32_t shown, double value, bool is_suspect)
{
    twin_state *state = sim_state(self);
    const bool is_new = is_suspect && !state->doubted[shown];
    state->doubted[shown] = is_suspect;
    if (!is_new)
        return;
    alert_row alert = new_alert(self, "suspect", twin_shown_name(sim_params(self), shown));
    alert.value = value;
    raise_alert(self, &alert, "the feed gives %.4g for %s, which is implausible", value,
                alert.variable);
}

void alert_outage(sim_model *self)
{
    const twin_params *params = sim_params(self);
    const twin_state *state = sim_state(self);
    const bool goes_on = params->form != FORM_MIRROR && params->longest_outage > 0;
    alert_row alert = new_alert(self, "stale", "");
    char when[CALENDAR_TEXT];
    raise_alert(self, &alert, "no data since %s%s", date_of(self, state->latest.time, when),
                goes_on ? "; forecasts go on from estimates" : "");
}

void alert_recovery(sim_model *self)
{
    alert_row alert = new_alert(self, "recovered", "");
    raise_alert(self, &alert, "data is coming again");
}
