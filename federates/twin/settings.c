/* Reads how a twin follows its feed and runs its experiments. */
#include "federates/twin/settings.h"

#include <string.h>

enum { MOST_REPLICATIONS = 100000, MOST_DUMPED = 10000, MOST_ENSEMBLE_VALUES = 20000000 };
static const double SECOND = 1.0 / 60;
static const double YEAR = 366.0 * MINUTES_PER_DAY;

uint32_t twin_read_replications(config *settings, fault *problem)
{
    return (uint32_t)config_integer(config_get(settings, "replications"), 100,
                                    BETWEEN(1, MOST_REPLICATIONS), problem);
}

static void read_following(config *settings, twin_params *params, fault *problem)
{
    static const char *const ways[] = {"permanent", "on_request", "generation", NULL};
    static const char *const suspects[] = {"ignore", "use", NULL};
    static const char *const outages[] = {"estimate", "pause", NULL};
    params->initialisation = (twin_initialisation)config_choice(
        config_get(settings, "initialisation"), ways, PARENT_PERMANENT, problem);
    params->warm_up =
        config_duration(config_get(settings, "warm_up"), 0, BETWEEN(0, YEAR), problem);
    params->interval =
        config_duration(config_get(settings, "interval"), 0, BETWEEN(SECOND, YEAR), problem);
    params->uses_suspect = config_choice(config_get(settings, "suspect"), suspects, 0, problem);
    params->longest_outage = config_duration(config_get(settings, "longest_outage"),
                                             MINUTES_PER_DAY, BETWEEN(0, YEAR), problem);
    if (config_choice(config_get(settings, "outage"), outages, 0, problem))
        params->longest_outage = 0;
}

static void read_horizon(config *settings, twin_params *params, fault *problem)
{
    config *given = config_get(settings, "horizon");
    config *step = config_get(settings, "step");
    const double horizon =
        config_duration(given, 8 * MINUTES_PER_HOUR, BETWEEN(SECOND, YEAR), problem);
    params->step =
        config_duration(step, fmin(MINUTES_PER_HOUR, horizon), BETWEEN(SECOND, YEAR), problem);
    const double steps = round(horizon / params->step);
    if (steps < 1 || fabs(steps * params->step - horizon) > 1e-9 * horizon)
        config_fail(given ? given : step, problem,
                    "the `horizon` must be a whole number of steps; change it or `step`");
    else if (steps > TWIN_MOST_STEPS)
        config_fail(step ? step : given, problem,
                    "a forecast has at most %d points, not %.0f; lengthen `step`", TWIN_MOST_STEPS,
                    steps);
    else
        params->steps = (uint32_t)steps;
}

static void read_ensemble(sim_setup *setup, config *settings, twin_params *params, fault *problem)
{
    params->replications = twin_read_replications(settings, problem);
    const int64_t scouts =
        config_integer(config_get(settings, "scouts"), 10, BETWEEN(1, MOST_REPLICATIONS), problem);
    params->scouts = scouts < params->replications ? (uint32_t)scouts : params->replications;
    params->curves =
        (uint32_t)config_integer(config_get(settings, "curves"), 5, BETWEEN(0, 100), problem);
    params->forecast_every =
        config_duration(config_get(settings, "forecast_every"), 0, BETWEEN(0, YEAR), problem);
    const double deadline =
        config_duration(config_get(settings, "deadline"), INFINITY, POSITIVE, problem);
    params->deadline_seconds = sim_setup_is_live(setup) ? deadline / SECOND : INFINITY;

    const double values = (double)params->replications * params->action_count *
                          (params->steps + 1) * params->shown_count;
    if (values > MOST_ENSEMBLE_VALUES)
        config_fail(settings, problem,
                    "replications x actions x points x variables is %.0f, and the limit is %d; "
                    "lower one of them",
                    values, MOST_ENSEMBLE_VALUES);
}

static void read_strategy(config *settings, twin_params *params, fault *problem)
{
    static const char *const strategies[] = {"finish", "restart", "conservative", "rollback", NULL};
    params->strategy = (twin_strategy)config_choice(config_get(settings, "strategy"), strategies,
                                                    STRATEGY_FINISH, problem);
    config *speed = config_get(settings, "experiment_speed");
    params->speed = config_number(speed, INFINITY, BETWEEN(0, 1e12), problem);
    if (params->speed <= 1)
        config_fail(speed, problem, "an experiment must outrun the feed; give more than 1");
    if (speed && params->replications > MOST_DUMPED)
        config_fail(speed, problem,
                    "a timed experiment keeps a dump of each replication; use at most %d of them",
                    MOST_DUMPED);
}

static const sim_blueprint *read_action(sim_setup *setup, config *model, config *overlay,
                                        const twin_params *params, fault *problem)
{
    if (config_kind_of(overlay) != CONFIG_MAP || strlen(config_key(overlay)) >= TWIN_NAME) {
        config_fail(overlay, problem,
                    "an action is a name of under %d bytes, with the model's settings that it "
                    "changes, such as {pools: {doctors: 4}}",
                    TWIN_NAME);
        return NULL;
    }
    config_accept(overlay); /* its keys are checked in the copy */
    config *changed = config_copy(sim_arena(setup), model, NULL, problem);
    const sim_blueprint *action = changed && config_merge(changed, overlay, problem)
                                      ? sim_read_blueprint(setup, changed, problem)
                                      : NULL;
    if (!action)
        return NULL;
    const sim_blueprint *usual = params->actions[0].model;
    const char *objection = NULL;
    if (sim_blueprint_type(action) != sim_blueprint_type(usual))
        objection = "an action cannot change the model's type";
    else if (params->observable->refuse)
        objection =
            params->observable->refuse(sim_blueprint_params(usual), sim_blueprint_params(action));
    if (objection)
        config_fail(overlay, problem, "%s", objection);
    return action;
}

static void read_actions(sim_setup *setup, config *settings, twin_params *params, fault *problem)
{
    config *actions = config_map(settings, "actions", problem);
    if (!params->observable) {
        if (actions)
            config_fail(actions, problem, "actions change a `model`, and this mirror has none");
        return;
    }
    if (config_count(actions) > TWIN_MOST_ACTIONS)
        config_fail(actions, problem, "a twin compares at most %d actions", TWIN_MOST_ACTIONS);
    for (uint32_t i = 0; i < config_count(actions) && !fault_raised(problem); i++) {
        config *overlay = config_item(actions, i);
        const sim_blueprint *model =
            read_action(setup, config_get(settings, "model"), overlay, params, problem);
        params->actions[params->action_count++] = (twin_action){config_key(overlay), model};
    }
}

twin_params *twin_read_settings(sim_setup *setup, config *settings, fault *problem)
{
    static const char *const forms[] = {"mirror", "twin", "simulation", NULL};
    twin_params *params = arena_alloc(sim_arena(setup), 1, sizeof *params);
    if (!params) {
        fault_memory(problem);
        return NULL;
    }
    config *form = config_get(settings, "form");
    params->form = (twin_form)config_choice(form, forms, FORM_SIMULATION, problem);
    params->site = config_text(config_get(settings, "site"), sim_setup_name(setup), problem);
    twin_read_variables(setup, settings, params, problem);
    if (params->form == FORM_TWIN && params->threshold_count == 0)
        config_fail(form, problem,
                    "this form experiments only when a threshold is crossed; add `thresholds`");
    read_actions(setup, settings, params, problem);
    read_following(settings, params, problem);
    read_horizon(settings, params, problem);
    read_ensemble(setup, settings, params, problem);
    read_strategy(settings, params, problem);
    return fault_raised(problem) ? NULL : params;
}
