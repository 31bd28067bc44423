/* A twin's parameters. */
#ifndef FEDSIM_TWIN_SETTINGS_H
#define FEDSIM_TWIN_SETTINGS_H

#include "rti/runtime/inner.h"
#include "rti/runtime/observable.h"

enum { TWIN_MOST_SHOWN = 8, TWIN_MOST_ACTIONS = 16, TWIN_MOST_STEPS = 500, TWIN_NAME = 48 };
enum { TWIN_MOST_SPREADS = 10 }; /* enough doublings for the most steps */

typedef enum { FORM_MIRROR, FORM_TWIN, FORM_SIMULATION } twin_form;
typedef enum { PARENT_PERMANENT, PARENT_ON_REQUEST, MODEL_GENERATION } twin_initialisation;
typedef enum {
    STRATEGY_FINISH,
    STRATEGY_RESTART,
    STRATEGY_CONSERVATIVE,
    STRATEGY_ROLLBACK
} twin_strategy;

/* A variable that is forecast and reported. */
typedef struct {
    const sim_variable *variable;
    uint32_t index; /* among all the model's variables */
    uint32_t spread_count;
    double spreads[TWIN_MOST_SPREADS]; /* at 1, 2, 4... steps; see spread.h */
} twin_shown;

typedef struct {
    uint32_t shown;
    double limit;
    bool is_floor;      /* a value below the limit is a breach, not one above it */
    bool only_observed; /* forecasts neither raise warnings nor start experiments */
    double chance;
} twin_threshold;

/* A difference of up to `amount` + `share` x the measured value is not a causality error. */
typedef struct {
    uint32_t index;
    double amount, share;
} twin_tolerance;

typedef struct {
    const char *name;
    const sim_blueprint *model;
} twin_action;

typedef struct {
    const char *site;
    twin_form form;

    const sim_observable *observable; /* NULL in a mirror without a model */
    const sim_variable *variables;
    uint32_t variable_count;
    bool withheld[SIM_MOST_VARIABLES];
    twin_shown shown[TWIN_MOST_SHOWN];
    twin_threshold thresholds[TWIN_MOST_SHOWN];
    uint32_t shown_count, threshold_count;
    /* The first is to do nothing, so its model is the wrapped one. */
    twin_action actions[TWIN_MOST_ACTIONS + 1];
    uint32_t action_count;
    uint32_t objective; /* among those shown */

    twin_initialisation initialisation;
    bool uses_suspect;
    double warm_up;
    double interval;       /* 0 if an input covers the time since the last update */
    double longest_outage; /* 0 if it pauses */

    double step;
    uint32_t steps;
    uint32_t replications, scouts, curves;
    bool learns_spread;
    double forecast_every;
    double deadline_seconds; /* infinite in a replay */

    double speed; /* infinite if an experiment takes no time */
    twin_strategy strategy;
    uint32_t tolerance_count;
    twin_tolerance tolerances[SIM_MOST_VARIABLES];
} twin_params;

/* For the twin itself, and for the forecasters that work for it. NULL on a fault. */
twin_params *twin_read_settings(sim_setup *setup, config *settings, fault *problem);
/* The part of that in settings_variables.c: the model, and every key that names its variables. */
void twin_read_variables(sim_setup *setup, config *settings, twin_params *params, fault *problem);
uint32_t twin_read_replications(config *settings, fault *problem);

static inline double twin_horizon(const twin_params *params)
{
    return params->step * params->steps;
}

static inline const char *twin_shown_name(const twin_params *params, uint32_t shown)
{
    return params->shown[shown].variable->name;
}

static inline bool threshold_is_crossed(const twin_threshold *threshold, double value)
{
    return threshold->is_floor ? value < threshold->limit : value > threshold->limit;
}

static inline const char *threshold_side(const twin_threshold *threshold)
{
    return threshold->is_floor ? "below" : "above";
}

#endif
