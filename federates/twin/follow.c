#include "federates/twin/follow.h"

#include "federates/twin/alert.h"
#include "federates/twin/experiment.h"
#include "federates/twin/parent.h"
#include "federates/twin/score.h"

#include <stdio.h>
#include <string.h>

/* No model is asked to hold more than this, whatever the feed says and whether or not it is
 * trusted. */
static const double LARGEST_VALUE = 1e5;

/* An update in full. The arrays are by variable. */
typedef struct {
    twin_update update;                 /* what the model may see */
    double sent[SIM_MOST_VARIABLES];    /* as the feed has it */
    double trusted[SIM_MOST_VARIABLES]; /* with withheld and derived values, less suspect ones */
    bool suspect[SIM_MOST_VARIABLES];
    bool is_of_use; /* it has a value for some variable */
} incoming;

static void take_reading(sim_model *self, const reading *taken, uint32_t index, incoming *news)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    const bool is_absurd = taken->value < 0 || taken->value > LARGEST_VALUE;
    news->is_of_use = true;
    news->sent[index] = taken->value;
    news->suspect[index] = is_absurd || (taken->flags & READING_SUSPECT);
    state->counts.suspect_values += news->suspect[index];
    if (is_absurd || (news->suspect[index] && !params->uses_suspect))
        return;
    news->trusted[index] = taken->value;
    /* An input that comes again for the same time has been counted already. */
    const bool is_input = params->variables[index].is_input;
    if (params->withheld[index] || (is_input && taken->time == state->latest.time))
        return;
    news->update.values[index] = taken->value;
    if (is_input && params->interval > 0)
        news->update.since = taken->time - params->interval;
    else if (is_input && !is_stale(state))
        news->update.since = state->latest.time;
}

static void read_update(sim_model *self, const reading *readings, uint32_t count, incoming *news)
{
    const twin_params *params = sim_params(self);
    *news = (incoming){.update = {.time = readings[0].time, .since = NAN}};
    for (uint32_t i = 0; i < SIM_MOST_VARIABLES; i++)
        news->update.values[i] = news->sent[i] = news->trusted[i] = NAN;
    for (const reading *each = readings; each < readings + count; each++)
        for (uint32_t i = 0; i < params->variable_count && !isnan(each->value); i++)
            if (strncmp(each->variable, params->variables[i].name, READING_NAME) == 0)
                take_reading(self, each, i, news);
}

static void derive_levels(sim_model *self, incoming *news)
{
    const twin_params *params = sim_params(self);
    const twin_update *latest = &((const twin_state *)sim_state(self))->latest;
    if (!params->observable || !params->observable->derive || news->update.time == latest->time)
        return;
    const double start = sim_run_period(self)->start_date;
    params->observable->derive(sim_blueprint_params(params->actions[0].model),
                               start + fmin(latest->time, news->update.time),
                               start + news->update.time, latest->values, news->update.values);
    for (uint32_t i = 0; i < params->variable_count; i++) {
        if (news->update.values[i] > LARGEST_VALUE)
            news->update.values[i] = LARGEST_VALUE;
        if (!isnan(news->update.values[i]) && !(params->withheld[i] && !isnan(news->trusted[i])))
            news->trusted[i] = news->update.values[i];
    }
}

static void remember(sim_model *self, const incoming *news)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    double truth[TWIN_MOST_SHOWN] = {0};
    for (uint32_t i = 0; i < params->shown_count; i++)
        truth[i] = news->trusted[params->shown[i].index];
    score_observe(self, news->update.time, truth);
    state->latest.time = news->update.time;
    for (uint32_t i = 0; i < params->variable_count; i++)
        if (!isnan(news->update.values[i]))
            state->latest.values[i] = news->update.values[i];
    if (is_stale(state))
        alert_recovery(self);
    state->stale_until = NAN;
    state->counts.updates++;
}

/* The site as other federates see it. */
static void publish_state(sim_model *self, const double *values)
{
    const twin_params *params = sim_params(self);
    const twin_state *state = sim_state(self);
    site_state_row row = {
        .time = sim_now(self), .measured_at = state->latest.time, .stale = is_stale(state)};
    size_t length = 0;
    for (uint32_t i = 0; i < TWIN_MOST_SHOWN; i++) {
        row.values[i] = i < params->shown_count ? values[i] : NAN;
        if (i < params->shown_count && length < sizeof row.variables)
            length += (size_t)snprintf(row.variables + length, sizeof row.variables - length,
                                       "%s%s", i ? "," : "", twin_shown_name(params, i));
    }
    sim_record(self, &site_state_output, &row);
}

/* Where the feed has no trusted value for a variable, the corrected model's stands in. */
static void report_update(sim_model *self, const incoming *news)
{
    const twin_params *params = sim_params(self);
    double estimates[SIM_MOST_VARIABLES];
    double best[TWIN_MOST_SHOWN] = {0};
    parent_estimate(self, estimates);
    for (uint32_t shown = 0; shown < params->shown_count; shown++) {
        const uint32_t i = params->shown[shown].index;
        best[shown] = isnan(news->update.values[i]) ? estimates[i] : news->update.values[i];
        if (params->withheld[i])
            score_estimate(self, shown, estimates[i], news->trusted[i]);
        if (!isnan(news->sent[i]))
            alert_on_reading(self, shown, news->sent[i], news->suspect[i]);
        observation_row row = {
            .time = news->update.time,
            .measured = (float)(isnan(news->trusted[i]) ? news->sent[i] : news->trusted[i]),
            .estimate = (float)estimates[i],
            .suspect = news->suspect[i]};
        SET_TEXT(row.variable, twin_shown_name(params, shown));
        sim_record(self, &observation_output, &row);
    }
    alert_on_values(self, best);
    publish_state(self, best);
}

static void on_outage(sim_model *self)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    if (!(state->latest.time < sim_now(self)) || state->stale_until == sim_now(self))
        return; /* it has never had data, has just had some, or knows already */
    if (!is_stale(state)) {
        state->counts.outages++;
        alert_outage(self);
    }
    state->stale_until = sim_now(self);
    double last_known[TWIN_MOST_SHOWN] = {0};
    for (uint32_t i = 0; i < params->shown_count; i++)
        last_known[i] = state->latest.values[params->shown[i].index];
    publish_state(self, last_known);
    experiment_consider(self);
}

static void on_data(sim_model *self, const reading *readings, uint32_t count)
{
    twin_state *state = sim_state(self);
    if (readings[0].time < state->latest.time || !(readings[0].time <= sim_now(self))) {
        state->counts.ignored_updates++;
        return;
    }
    incoming news;
    read_update(self, readings, count, &news);
    if (!news.is_of_use) {
        if (news.update.time >= 0)
            on_outage(self);
        return;
    }
    derive_levels(self, &news);
    remember(self, &news);
    if (!parent_receive(self, &news.update) || (experiment_is_due(self) && !parent_wake(self)))
        return;
    if (news.update.time >= 0)
        report_update(self, &news);
    experiment_on_update(self, &news.update);
}

void follow_feed(sim_model *self, const reading *readings, uint32_t count)
{
    if (count == 0 || (readings[0].flags & READING_END))
        return;
    if (readings[0].flags & READING_OUTAGE)
        on_outage(self);
    else
        on_data(self, readings, count);
}
