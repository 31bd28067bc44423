#include "federates/twin/twin.h"

#include "federates/twin/ensemble.h"
#include "federates/twin/experiment.h"
#include "federates/twin/follow.h"
#include "federates/twin/report.h"
#include "federates/twin/score.h"
#include "federates/twin/spread.h"

#include <string.h>

static const sim_interaction warmed_up = {.name = "twin_warmed_up", .priority = -2};

enum { ON_UPDATE, ON_TIMER, ON_REQUEST, ON_ANSWER, ON_WARMED_UP };
static const sim_interaction *const inputs[] = {
    [ON_UPDATE] = &fom_update,        [ON_TIMER] = &experiment_timer,
    [ON_REQUEST] = &ensemble_request, [ON_ANSWER] = &ensemble_answer,
    [ON_WARMED_UP] = &warmed_up,      NULL};

static void subscribe(sim_setup *setup, config *settings, fault *problem)
{
    const config *feed_name = config_require(settings, "feed", problem);
    const sim_group feed = {sim_find_one(setup, feed_name, problem), 1};
    const char *site = config_text(config_get(settings, "site"), NULL, problem);
    if (fault_raised(problem))
        return;
    const char *own_name = sim_setup_name(setup);
    const char *stand_in = config_text(feed_name, "", problem);
    if (strcmp(stand_in, own_name) == 0) {
        config_fail(feed_name, problem, "a twin cannot be its own feed; name a `das` model");
        return;
    }
    sim_subscribe(setup, feed, &fom_update, site ? site : own_name, 0);
    if (!site)
        sim_subscribe(setup, feed, &fom_update, stand_in, 0);
    /* A feed without sites is about whichever site its twin says. */
    if (!site || *site)
        sim_subscribe(setup, feed, &fom_update, "", 0);
}

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    subscribe(setup, settings, problem);
    sim_weigh(setup, (double)twin_read_replications(settings, problem) *
                         (1 + config_count(config_get(settings, "actions"))));
    /* What finishes by a wall-clock deadline would not be the same a second time. */
    if (config_get(settings, "deadline"))
        sim_irreversible(setup);
}

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    const twin_params *params = twin_read_settings(setup, settings, problem);
    if (params && params->observable)
        sim_keep_inners(setup, params->actions[0].model);
    return params;
}

static void start(sim_model *self)
{
    twin_state *state = sim_state(self);
    state->latest.time = state->stale_until = state->current.origin = state->held_basis = NAN;
    for (uint32_t i = 0; i < SIM_MOST_VARIABLES; i++)
        state->latest.values[i] = NAN;
    for (uint32_t i = 0; i < TWIN_MOST_SHOWN; i++)
        state->seen[i] = (sighting){NAN, NAN};
    score_reset(self);
    spread_start(self);
    if (sim_run_period(self)->warm_up > 0)
        sim_schedule_at(self, sim_run_period(self)->warm_up, &warmed_up, NULL);
}

static void on_event(sim_model *self, const sim_event *event)
{
    switch (event->kind) {
    case ON_UPDATE:
        follow_feed(self, event->payload, event->count);
        break;
    case ON_TIMER:
        experiment_on_timer(self, event);
        break;
    case ON_REQUEST:
        ensemble_work(self, sim_params(self), event, 0, 1);
        break;
    case ON_ANSWER:
        experiment_on_answer(self, event);
        break;
    default:
        score_reset(self);
    }
}

const sim_type twin_type = {.name = "twin",
                            .state = RECORD(twin_state, twin_state_fields),
                            .inputs = inputs,
                            .outputs = twin_outputs,
                            .declare = declare,
                            .configure = configure,
                            .start = start,
                            .on_event = on_event,
                            .finish = score_finish,
                            .kpi_units = score_kpi_units,
                            .report = twin_report};
