#include "federates/twin/experiment.h"

#include "federates/twin/causality.h"
#include "federates/twin/forecast.h"
#include "federates/twin/parent.h"
#include "federates/twin/spread.h"

#include <string.h>

static const field timer_fields[] = {{"serial", "", FIELD_U32, 0, 1, NULL}};
/* An experiment that ends just as data arrives has ended first. */
const sim_interaction experiment_timer = {
    .name = "experiment_ends", .row = RECORD(uint32_t, timer_fields), .priority = -1};

static double next_origin(const twin_state *state)
{
    return is_stale(state) ? state->stale_until : state->latest.time;
}

static bool is_period_free(const twin_params *params, const twin_state *state)
{
    const experiment *last = &state->current;
    const double origin = next_origin(state);
    if (isnan(last->origin) || (last->stale && !is_stale(state)))
        return true;
    if (params->forecast_every == 0)
        return origin != last->origin;
    return floor(origin / params->forecast_every) != floor(last->due / params->forecast_every);
}

static bool sees_breach(const twin_params *params, const twin_state *state)
{
    for (uint32_t i = 0; i < params->threshold_count; i++)
        if (state->breached[i] || state->warned[i])
            return true;
    return false;
}

static bool has_scouts(const twin_params *params)
{
    for (uint32_t i = 0; i < params->threshold_count; i++)
        if (!params->thresholds[i].only_observed)
            return true;
    return false;
}

/* History from before the start only trains the parent. */
bool experiment_is_due(sim_model *self)
{
    const twin_params *params = sim_params(self);
    const twin_state *state = sim_state(self);
    const double origin = next_origin(state);
    return state->has_parent && state->current.phase == PHASE_IDLE && origin >= 0 &&
           origin - state->latest.time <= params->longest_outage && is_period_free(params, state) &&
           (params->form == FORM_SIMULATION ||
            (params->form == FORM_TWIN && (sees_breach(params, state) || has_scouts(params))));
}

/* Hands a job to the forecasters. Its states are the kept ones from `slot` on. */
static void send_job(sim_model *self, const ensemble_job *job, uint32_t slot)
{
    twin_state *state = sim_state(self);
    table bytes = TABLE_OF(uint8_t);
    bool packed = table_append(&bytes, job, sizeof *job);
    for (uint32_t i = 0; packed && i < job->states; i++) {
        const sim_inner *kept = sim_kept_inner(self, slot + i);
        packed = kept && ensemble_pack(kept, &bytes);
    }
    const size_t count =
        (size_t)job->replications * job->actions * ensemble_run_width(sim_params(self));
    if (packed && table_resize(&state->samples, count)) {
        for (size_t i = 0; i < count; i++)
            ((float *)state->samples.rows)[i] = NAN;
        const uint32_t pool =
            sim_publish(self, "", sim_now(self), &ensemble_request, bytes.rows, bytes.count);
        if (pool == 0)
            sim_send_rows(self, sim_self(self), sim_now(self), &ensemble_request, bytes.rows,
                          bytes.count);
        state->current.awaited = pool > 0 ? pool : 1;
    } else {
        sim_fail(self, "out of memory for an ensemble");
    }
    table_free(&bytes);
}

static void drop_dumps(sim_model *self)
{
    twin_state *state = sim_state(self);
    state->head_starts.count = 0;
    sim_drop_inners(self, SLOT_ORIGIN);
}

/* Has the replications run to the horizon: from their dumps, or else from the state in `slot`. */
static void gather(sim_model *self, uint32_t slot)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    const bool has_dumps = state->head_starts.count > 0;
    const ensemble_job job = {.origin = state->current.origin,
                              .replications = params->replications,
                              .actions = params->action_count,
                              .states = has_dumps ? params->replications : 1,
                              .branches = !has_dumps};
    state->current.phase = PHASE_GATHERING;
    send_job(self, &job, has_dumps ? SLOT_DUMPS : slot);
    drop_dumps(self);
}

static void end_at(sim_model *self, double time)
{
    experiment *current = &((twin_state *)sim_state(self))->current;
    current->ends = time;
    current->serial++;
    sim_schedule_at(self, time, &experiment_timer, &current->serial);
}

static void begin(sim_model *self)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    const sim_inner *parent = parent_wake(self);
    if (!parent)
        return;
    state->counts.experiments++;
    state->current = (experiment){.due = next_origin(state),
                                  .origin = next_origin(state),
                                  .started = sim_now(self),
                                  .ends = sim_now(self),
                                  .basis = state->latest.time,
                                  .serial = state->current.serial,
                                  .phase = PHASE_RUNNING,
                                  .stale = is_stale(state)};
    for (uint32_t i = 0; i < params->shown_count; i++)
        state->current.persistence[i] = state->seen[i].value;
    if (isinf(params->speed)) {
        gather(self, SLOT_PARENT);
        return;
    }
    sim_inner *origin = sim_kept_inner(self, SLOT_ORIGIN);
    if (origin && sim_inner_copy(origin, parent))
        end_at(self, sim_now(self) + twin_horizon(params) / params->speed);
}

/* A few quick runs, to see whether a full experiment is worth its cost. */
static void send_scouts(sim_model *self)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    const ensemble_job job = {.origin = next_origin(state),
                              .replications = params->scouts,
                              .actions = 1,
                              .states = 1,
                              .branches = 1};
    state->current.phase = PHASE_SCOUTING;
    if (parent_wake(self))
        send_job(self, &job, SLOT_PARENT);
}

void experiment_consider(sim_model *self)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    /* Other strategies let data that came during an experiment pass, and wait for the next. */
    const uint8_t phase = state->current.phase;
    if (phase != PHASE_IDLE &&
        (phase != PHASE_RUNNING || params->strategy == STRATEGY_CONSERVATIVE))
        state->wants_another = true;
    if (!experiment_is_due(self))
        return;
    if (params->form == FORM_SIMULATION || sees_breach(params, state))
        begin(self);
    else
        send_scouts(self);
}

static void record_end(sim_model *self, const char *outcome, uint32_t replications)
{
    twin_state *state = sim_state(self);
    experiment *ended = &state->current;
    experiment_row row = {.origin = ended->origin,
                          .started = ended->started,
                          .ended = sim_now(self),
                          .events_run = ended->events_run,
                          .events_discarded = ended->events_discarded,
                          .replications = replications,
                          .causality_errors = ended->causality_errors};
    SET_TEXT(row.outcome, outcome);
    sim_record(self, &experiment_output, &row);
    state->counts.events_run += ended->events_run;
    state->counts.events_discarded += ended->events_discarded;
    state->counts.causality_errors += ended->causality_errors;
    ended->phase = PHASE_IDLE;
}

static void restart(sim_model *self)
{
    twin_state *state = sim_state(self);
    state->counts.restarts++;
    record_end(self, "restarted", 0);
    drop_dumps(self);
    const double due = state->current.due;
    begin(self);
    state->current.due = due;
}

/* The replications that went back have the rest of the horizon to run again. */
static void go_on_from(sim_model *self, double time)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    experiment *current = &state->current;
    state->counts.rollbacks++;
    current->basis = time;
    current->stale = false;
    for (uint32_t i = 0; i < params->shown_count; i++)
        current->persistence[i] = state->seen[i].value;
    const double left = current->origin + twin_horizon(params) - time;
    end_at(self, fmax(current->ends, sim_now(self) + left / params->speed));
}

void experiment_on_update(sim_model *self, const twin_update *update)
{
    const twin_params *params = sim_params(self);
    const twin_state *state = sim_state(self);
    /* A conservative experiment says nothing of the time that the feed has not granted: it only
     * projects the last granted state, so later data cannot contradict it. */
    const bool is_at_risk =
        state->current.phase == PHASE_RUNNING && params->strategy != STRATEGY_CONSERVATIVE;
    const bool has_erred = is_at_risk && causality_check(self, update);
    if (has_erred && params->strategy == STRATEGY_RESTART)
        restart(self);
    else if (has_erred && params->strategy == STRATEGY_ROLLBACK)
        go_on_from(self, update->time);
    else
        experiment_consider(self);
}

void experiment_on_timer(sim_model *self, const sim_event *timer)
{
    const twin_state *state = sim_state(self);
    if (*(const uint32_t *)timer->payload == state->current.serial)
        gather(self, SLOT_ORIGIN);
}

/* Moves up the replications that finished, over those that a deadline cut. */
static uint32_t close_gaps(table *samples, size_t width)
{
    float *values = samples->rows;
    uint32_t kept = 0;
    for (size_t at = 0; at < samples->count; at += width)
        if (!isnan(values[at + width - 1]))
            memmove(values + width * kept++, values + at, width * sizeof *values);
    return kept;
}

static void conclude(sim_model *self, uint32_t actions)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    const ensemble runs = {params, state->samples.rows,
                           close_gaps(&state->samples, actions * ensemble_run_width(params)),
                           actions};
    spread_apply(self, &runs, state->samples.rows);
    bool is_called_for = false;
    if (state->current.phase == PHASE_SCOUTING) {
        is_called_for = forecast_sees_breach(&runs);
        state->current.phase = PHASE_IDLE;
    } else {
        forecast_issue(self, &runs);
        record_end(self, runs.replications < params->replications ? "deadline" : "finished",
                   runs.replications);
    }
    state->samples.count = 0;
    const bool has_news = state->wants_another;
    state->wants_another = false;
    if (is_called_for)
        begin(self);
    else if (has_news)
        experiment_consider(self);
}

void experiment_on_answer(sim_model *self, const sim_event *answer)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    const bool is_scouting = state->current.phase == PHASE_SCOUTING;
    const uint32_t actions = is_scouting ? 1 : params->action_count;
    const size_t width = actions * ensemble_run_width(params);
    ensemble_share share;
    memcpy(&share, answer->payload, sizeof share);
    const uint8_t *samples = (const uint8_t *)answer->payload + sizeof share;
    for (size_t i = 0; i < share.count; i++)
        memcpy((float *)state->samples.rows + (share.first + i * share.stride) * width,
               samples + i * width * sizeof(float), width * sizeof(float));
    if (is_scouting)
        state->counts.events_run += share.events;
    else
        state->current.events_run += share.events;
    if (--state->current.awaited == 0)
        conclude(self, actions);
}
