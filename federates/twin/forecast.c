#include "federates/twin/forecast.h"

#include "common/statistics.h"
#include "federates/twin/alert.h"
#include "federates/twin/band.h"
#include "federates/twin/score.h"

#include <stdlib.h>

static const double CONFIDENCE = 0.95;

typedef struct {
    sim_model *self;
    const twin_params *params;
    const experiment *source;
    const ensemble *runs;
    double origin;       /* as published: never before the newest data that went into it */
    uint32_t first_step; /* the first that is still ahead */
    double *values;      /* room for one number from each replication */
} issue;

static double time_of(const issue *forecast, double step)
{
    return forecast->source->origin + step * forecast->params->step;
}

static void issue_point(const issue *forecast, uint32_t shown, uint32_t step)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < forecast->runs->replications; i++) {
        forecast->values[count] = ensemble_value(forecast->runs, i, 0, step, shown);
        if (!isnan(forecast->values[count]))
            count++;
    }
    if (count == 0)
        return;
    const double time = time_of(forecast, step);
    const uint32_t lead =
        (uint32_t)fmax(1, round((time - forecast->origin) / forecast->params->step));
    const band made = band_of(forecast->values, count);
    forecast_row row = {forecast->origin,
                        time,
                        sim_now(forecast->self),
                        made.mean,
                        made.p05,
                        made.p25,
                        made.p50,
                        made.p75,
                        made.p95,
                        .stale = forecast->source->stale};
    SET_TEXT(row.variable, twin_shown_name(forecast->params, shown));
    sim_record(forecast->self, &forecast_output, &row);
    const open_point point = {time, made, (float)forecast->source->persistence[shown],
                              (uint16_t)shown, (uint16_t)lead};
    score_expect(forecast->self, &point, forecast->source->stale);
}

static void keep_curves(const issue *forecast)
{
    twin_state *state = sim_state(forecast->self);
    const twin_params *params = forecast->params;
    if (forecast->origin < state->curves_due || forecast->source->stale)
        return;
    state->curves_due = forecast->origin + twin_horizon(params);
    for (uint32_t i = 0; i < params->curves && i < forecast->runs->replications; i++)
        for (uint32_t step = 0; step <= params->steps; step++) {
            const curve_row row = {forecast->origin, time_of(forecast, step),
                                   (float)ensemble_value(forecast->runs, i, 0, step, 0), i};
            if (!isnan(row.value))
                sim_record(forecast->self, &curve_output, &row);
        }
}

/* How many replications cross the threshold. `steps`, if given, gets the step at which each does.
 */
static uint32_t count_breaches(const ensemble *runs, const twin_threshold *threshold,
                               uint32_t action, uint32_t first_step, double *steps)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < runs->replications; i++) {
        uint32_t step = first_step;
        while (step <= runs->params->steps &&
               !threshold_is_crossed(threshold,
                                     ensemble_value(runs, i, action, step, threshold->shown)))
            step++;
        if (step <= runs->params->steps && steps)
            steps[count] = step;
        count += step <= runs->params->steps;
    }
    return count;
}

bool forecast_sees_breach(const ensemble *runs)
{
    for (uint32_t i = 0; i < runs->params->threshold_count; i++) {
        const twin_threshold *threshold = &runs->params->thresholds[i];
        if (!threshold->only_observed &&
            count_breaches(runs, threshold, 0, 1, NULL) >= threshold->chance * runs->replications)
            return true;
    }
    return false;
}

static void issue_outlook(const issue *forecast, uint32_t index)
{
    const twin_threshold *threshold = &forecast->params->thresholds[index];
    const uint32_t count =
        count_breaches(forecast->runs, threshold, 0, forecast->first_step, forecast->values);
    sort_numbers(forecast->values, count);
    outlook_row row = {.origin = forecast->origin,
                       .limit = threshold->limit,
                       .chance = (double)count / forecast->runs->replications,
                       .likely_time =
                           count ? time_of(forecast, forecast->values[(count - 1) / 2]) : NAN};
    SET_TEXT(row.variable, twin_shown_name(forecast->params, threshold->shown));
    sim_record(forecast->self, &outlook_output, &row);
    alert_on_outlook(forecast->self, index, &row);
}

static double mean_objective(const issue *forecast, uint32_t replication, uint32_t action)
{
    tally points = {0};
    for (uint32_t step = forecast->first_step; step <= forecast->params->steps; step++) {
        const double value =
            ensemble_value(forecast->runs, replication, action, step, forecast->params->objective);
        if (!isnan(value))
            tally_add(&points, value);
    }
    return tally_mean(&points);
}

static const twin_threshold *objective_threshold(const twin_params *params)
{
    for (uint32_t i = 0; i < params->threshold_count; i++)
        if (params->thresholds[i].shown == params->objective)
            return &params->thresholds[i];
    return NULL;
}

/* Each replication is compared with itself under no action, on the same random numbers. */
static action_row weigh_action(const issue *forecast, uint32_t action)
{
    const ensemble *runs = forecast->runs;
    tally objective = {0};
    tally change = {0};
    tally sent = {0};
    for (uint32_t i = 0; i < runs->replications; i++) {
        const double value = mean_objective(forecast, i, action);
        tally_add(&objective, value);
        tally_add(&change, value - mean_objective(forecast, i, 0));
        tally_add(&sent, ensemble_sent(runs, i, action));
    }
    const twin_threshold *threshold = objective_threshold(forecast->params);
    const double breaches =
        threshold ? (double)count_breaches(runs, threshold, action, forecast->first_step, NULL)
                  : NAN;
    action_row row = {.origin = forecast->origin,
                      .objective = tally_mean(&objective),
                      .change = tally_mean(&change),
                      .half_width = tally_half_width(&change, CONFIDENCE),
                      .chance = breaches / runs->replications,
                      .sent_away = tally_mean(&sent),
                      .rank = 1};
    SET_TEXT(row.action, forecast->params->actions[action].name);
    return row;
}

/* A tie goes to the action listed first, and so to doing nothing. */
static void rank_actions(const issue *forecast)
{
    const twin_threshold *threshold = objective_threshold(forecast->params);
    const double worse = threshold && threshold->is_floor ? -1 : 1;
    action_row rows[TWIN_MOST_ACTIONS + 1];
    for (uint32_t i = 0; i < forecast->runs->actions; i++) {
        rows[i] = weigh_action(forecast, i);
        for (uint32_t earlier = 0; earlier < i; earlier++)
            rows[worse * rows[i].change < worse * rows[earlier].change ? earlier : i].rank++;
    }
    for (uint32_t i = 0; i < forecast->runs->actions; i++)
        sim_record(forecast->self, &action_output, &rows[i]);
}

static void issue_all(const issue *forecast)
{
    const twin_params *params = forecast->params;
    score_new_forecast(forecast->self, forecast->source, forecast->runs->replications);
    for (uint32_t shown = 0; shown < params->shown_count; shown++)
        for (uint32_t step = forecast->first_step; step <= params->steps; step++)
            issue_point(forecast, shown, step);
    keep_curves(forecast);
    for (uint32_t i = 0; i < params->threshold_count; i++)
        issue_outlook(forecast, i);
    if (forecast->runs->actions > 1)
        rank_actions(forecast);
}

void forecast_issue(sim_model *self, const ensemble *runs)
{
    const twin_state *state = sim_state(self);
    const experiment *source = &state->current;
    issue forecast = {self, runs->params, source, runs, fmax(source->origin, source->basis),
                      1,    NULL};
    /* A point that the feed's clock passed while the experiment ran is no longer a forecast. */
    const double passed =
        fmax(state->latest.time, source->origin + (sim_now(self) - source->started));
    while (forecast.first_step <= runs->params->steps &&
           time_of(&forecast, forecast.first_step) <= passed)
        forecast.first_step++;
    if (forecast.first_step > runs->params->steps)
        return;
    forecast.values = calloc(runs->replications, sizeof(double));
    if (forecast.values)
        issue_all(&forecast);
    else
        sim_fail(self, "out of memory for a forecast");
    free(forecast.values);
}
