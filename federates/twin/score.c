#include "federates/twin/score.h"

#include "federates/twin/spread.h"

#include <stdio.h>

/* Between two readings up to this many steps apart, a level is taken to move in a straight line. */
static const double WIDEST_BRIDGE = 1.25;
static const double SAME_TIME = 1e-6;

static score_sums *sums_of(sim_model *self, uint32_t shown, uint32_t lead)
{
    const twin_params *params = sim_params(self);
    const twin_state *state = sim_state(self);
    return table_row(&state->scores, shown * params->steps + lead - 1);
}

static double between(double time, sighting before, sighting after)
{
    return before.value +
           (after.value - before.value) * (time - before.time) / (after.time - before.time);
}

/* A forecast's age is that of the newest data in it, and grows until the next is issued. */
static void grow_older(sim_model *self)
{
    twin_state *state = sim_state(self);
    const double span = sim_now(self) - state->aged_until;
    if (!isnan(state->held_basis)) {
        state->counts.age_area += span * (state->aged_until + span / 2 - state->held_basis);
        state->counts.age_span += span;
    }
    state->aged_until = sim_now(self);
}

void score_reset(sim_model *self)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    state->counts = (twin_counts){0};
    state->aged_until = sim_now(self);
    state->scores.count = 0;
    if (!table_resize(&state->scores, (size_t)params->shown_count * params->steps))
        sim_fail(self, "out of memory for scores");
}

void score_new_forecast(sim_model *self, const experiment *source, uint32_t replications)
{
    twin_state *state = sim_state(self);
    grow_older(self);
    state->held_basis = source->basis;
    state->counts.forecasts++;
    state->counts.stale_forecasts += source->stale;
    state->counts.replications += replications;
    /* Of two forecasts issued at one time, the user holds the second. */
    const held_point *held = state->held_points.rows;
    while (state->held_points.count > 0 &&
           held[state->held_points.count - 1].issued == sim_now(self))
        state->held_points.count--;
}

void score_expect(sim_model *self, const open_point *point, bool stale)
{
    twin_state *state = sim_state(self);
    held_point *held = point->shown == 0 ? sim_add_row(self, &state->held_points) : NULL;
    if (held)
        *held = (held_point){sim_now(self), point->time, point->forecast.p50};
    open_point *open =
        stale || isnan(point->persistence) ? NULL : sim_add_row(self, &state->open_points);
    if (open)
        *open = *point;
}

/* The true value at a point's time, given a reading at or after it; NaN if that cannot be told. */
static double truth_at(sim_model *self, const open_point *point, sighting now)
{
    const twin_params *params = sim_params(self);
    const sighting before = ((const twin_state *)sim_state(self))->seen[point->shown];
    const bool is_on_time = fabs(now.time - point->time) < SAME_TIME;
    if (params->shown[point->shown].variable->is_input)
        return is_on_time && fabs(now.time - before.time - params->step) < SAME_TIME ? now.value
                                                                                     : NAN;
    if (is_on_time)
        return now.value;
    return now.time - before.time <= WIDEST_BRIDGE * params->step
               ? between(point->time, before, now)
               : NAN;
}

static void score_point(sim_model *self, const open_point *point, double truth)
{
    score_sums *sums = sums_of(self, point->shown, point->lead);
    sums->cases++;
    sums->error += fabs(point->forecast.p50 - truth);
    sums->persistence += fabs(point->persistence - truth);
    const bool inside = point->forecast.p05 <= (float)truth && (float)truth <= point->forecast.p95;
    sums->inside += inside;
    spread_learn(self, point, inside);
}

static void score_open_points(sim_model *self, double time, const double *truth)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    open_point *points = state->open_points.rows;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < state->open_points.count; i++) {
        const sighting now = {time, truth[points[i].shown]};
        if (points[i].time < time + SAME_TIME && !isnan(now.value)) {
            const double value = truth_at(self, &points[i], now);
            if (!isnan(value))
                score_point(self, &points[i], value);
        } else if (points[i].time > time - WIDEST_BRIDGE * params->step) {
            points[kept++] = points[i];
        }
    }
    state->open_points.count = kept;
}

/* What the forecast that a user held one step earlier said of `time`; NaN if it said nothing.
 * Unlike a score by lead time, this charges a strategy for being late. */
static double held_forecast(sim_model *self, double time)
{
    const twin_params *params = sim_params(self);
    table *held = &((twin_state *)sim_state(self))->held_points;
    const held_point *points = held->rows;
    const double asked = time - params->step + SAME_TIME;
    uint32_t first = 0;
    for (uint32_t i = 0; i < held->count && points[i].issued <= asked; i++)
        if (points[i].issued != points[first].issued)
            first = i;
    if (first > 0)
        table_remove(held, 0, first);
    for (uint32_t i = 0; i < held->count && points[i].issued <= asked; i++) {
        if (points[i].time < time - SAME_TIME)
            continue;
        return i == 0 ? points[i].median
                      : between(time, (sighting){points[i - 1].time, points[i - 1].median},
                                (sighting){points[i].time, points[i].median});
    }
    return NAN;
}

static void record_scores(sim_model *self)
{
    const twin_params *params = sim_params(self);
    for (uint32_t shown = 0; shown < params->shown_count; shown++)
        for (uint32_t lead = 1; lead <= params->steps; lead++) {
            const score_sums *sums = sums_of(self, shown, lead);
            if (sums->cases == 0)
                continue;
            score_row row = {sim_now(self),
                             lead * params->step,
                             sums->cases,
                             sums->error / sums->cases,
                             sums->persistence / sums->cases,
                             sums->inside / sums->cases,
                             ""};
            SET_TEXT(row.variable, twin_shown_name(params, shown));
            sim_record(self, &score_output, &row);
        }
}

void score_observe(sim_model *self, double time, const double *truth)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    score_open_points(self, time, truth);
    const double error = fabs(held_forecast(self, time) - truth[0]);
    state->counts.held_cases += time >= params->step && !isnan(truth[0]);
    if (!isnan(error)) {
        state->counts.held_answers++;
        state->counts.held_error += error;
    }
    for (uint32_t i = 0; i < params->shown_count; i++)
        if (!isnan(truth[i]))
            state->seen[i] = (sighting){time, truth[i]};
    /* The totals so far, for the report of a live run. */
    if (time >= state->scores_due) {
        state->scores_due = time + twin_horizon(params);
        record_scores(self);
    }
}

void score_estimate(sim_model *self, uint32_t shown, double estimate, double truth)
{
    twin_counts *counts = &((twin_state *)sim_state(self))->counts;
    if (isnan(estimate - truth))
        return;
    counts->estimates[shown]++;
    counts->estimate_error[shown] += fabs(estimate - truth);
}

static void give_score(sim_model *self, const score_sums *sums, const char *name, const char *lead)
{
    sim_kpi(self, sums->error / sums->cases, "error_%s%s", name, lead);
    sim_kpi(self, sums->persistence / sums->cases, "persistence_%s%s", name, lead);
    sim_kpi(self, sums->inside / sums->cases, "coverage_%s%s", name, lead);
}

static void give_scores(sim_model *self, uint32_t shown)
{
    const twin_params *params = sim_params(self);
    const twin_counts *counts = &((const twin_state *)sim_state(self))->counts;
    const char *name = twin_shown_name(params, shown);
    score_sums all = {0};
    for (uint32_t lead = 1; lead <= params->steps; lead++) {
        const score_sums *sums = sums_of(self, shown, lead);
        all = (score_sums){all.cases + sums->cases, all.error + sums->error,
                           all.persistence + sums->persistence, all.inside + sums->inside};
        const double minutes = lead * params->step;
        const bool in_hours = fmod(minutes, MINUTES_PER_HOUR) == 0;
        char ending[CALENDAR_TEXT];
        (void)snprintf(ending, sizeof ending, "_%g%s",
                       in_hours ? minutes / MINUTES_PER_HOUR : minutes, in_hours ? "h" : "min");
        if ((lead & (lead - 1)) == 0 || lead == params->steps)
            give_score(self, sums, name, ending);
    }
    give_score(self, &all, name, "");
    sim_kpi(self, counts->estimate_error[shown] / counts->estimates[shown], "estimate_error_%s",
            name);
}

static void give_experiment_counts(sim_model *self, const twin_counts *counts)
{
    sim_kpi(self, (double)counts->experiments, "experiments");
    sim_kpi(self, (double)counts->forecasts, "forecasts");
    sim_kpi(self, (double)counts->stale_forecasts, "stale_forecasts");
    sim_kpi(self, (double)counts->replications / (double)counts->forecasts, "replications");
    sim_kpi(self, (double)counts->causality_errors, "causality_errors");
    sim_kpi(self, (double)counts->restarts, "restarts");
    sim_kpi(self, (double)counts->rollbacks, "rollbacks");
    sim_kpi(self, (double)counts->events_run, "events_run");
    sim_kpi(self, (double)counts->events_discarded, "events_discarded");
    sim_kpi(self, counts->age_area / counts->age_span, "forecast_age");
    sim_kpi(self, counts->held_error / counts->held_answers, "forecast_error");
    sim_kpi(self, counts->held_answers / counts->held_cases, "answered");
}

const sim_kpi_unit score_kpi_units[] = {
    {"forecast_age", "min"}, {"coverage_*", "share"}, {"answered", "share"}, {0}};

void score_finish(sim_model *self)
{
    const twin_params *params = sim_params(self);
    const twin_counts *counts = &((const twin_state *)sim_state(self))->counts;
    grow_older(self);
    record_scores(self);
    sim_kpi(self, (double)counts->updates, "updates");
    sim_kpi(self, (double)counts->ignored_updates, "ignored_updates");
    sim_kpi(self, (double)counts->suspect_values, "suspect_values");
    sim_kpi(self, (double)counts->outages, "outages");
    sim_kpi(self, (double)counts->alerts, "alerts");
    if (params->form != FORM_MIRROR)
        give_experiment_counts(self, counts);
    for (uint32_t shown = 0; shown < params->shown_count; shown++)
        give_scores(self, shown);
}
