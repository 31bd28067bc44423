/* A twin's state. Between experiments it is little more than the parent model and the forecasts
 * that wait to be scored, because Time Warp copies it often. */
#ifndef FEDSIM_TWIN_STATE_H
#define FEDSIM_TWIN_STATE_H

#include "federates/twin/outputs.h"

/* Kept inner simulations: the parent; while a timed experiment runs, the state that it began from;
 * and once data has come during it, each replication's last valid dump. */
enum { SLOT_PARENT, SLOT_ORIGIN, SLOT_DUMPS };

/* An update as the model sees it. */
typedef struct {
    double time;
    double since; /* the start of the interval that its inputs cover; NaN if it has none */
    double values[SIM_MOST_VARIABLES];
} twin_update;

/* The newest trusted measurement of a variable that is shown. */
typedef struct {
    double time, value;
} sighting;

/* A point of a forecast, waiting to be scored. */
typedef struct {
    double time;
    band forecast;
    float persistence;
    uint16_t shown;
    uint16_t lead; /* in steps, from 1 */
} open_point;

/* A point of a recent forecast of the first variable, as a user would have held it. */
typedef struct {
    double issued, time, median;
} held_point;

typedef enum { PHASE_IDLE, PHASE_SCOUTING, PHASE_RUNNING, PHASE_GATHERING } experiment_phase;

typedef struct {
    double due;     /* its origin before any restart, which says whose turn it took */
    double origin;  /* its points are whole steps from here */
    double started; /* on the feed's clock */
    double ends;
    double basis; /* the time of the newest data that went into it */
    double persistence[TWIN_MOST_SHOWN];
    uint64_t events_run, events_discarded;
    uint32_t causality_errors;
    uint32_t serial;  /* of the timer that ends it */
    uint32_t awaited; /* answers still to come from those who run it */
    uint8_t phase;
    uint8_t stale;
} experiment;

/* All that KPIs are made of; it starts again after the warm-up. */
typedef struct {
    uint64_t updates, ignored_updates, suspect_values, outages, alerts;
    uint64_t experiments, forecasts, stale_forecasts, replications;
    uint64_t causality_errors, restarts, rollbacks, events_run, events_discarded;
    double age_area, age_span;
    double held_cases, held_answers, held_error;
    double estimates[TWIN_MOST_SHOWN], estimate_error[TWIN_MOST_SHOWN];
} twin_counts;

typedef struct {
    twin_update latest; /* the time of the newest update, and each variable's last known value */
    sighting seen[TWIN_MOST_SHOWN];
    double stale_until; /* the time of the newest news of an outage; NaN if data has come since */
    table backlog;      /* twin_update: those that a sleeping parent has yet to catch up with */
    uint8_t has_parent;
    uint8_t breached[TWIN_MOST_SHOWN], warned[TWIN_MOST_SHOWN]; /* by threshold */
    uint8_t doubted[TWIN_MOST_SHOWN];                           /* by variable shown */

    experiment current;
    uint8_t wants_another; /* as soon as the current one ends */
    table head_starts;     /* double: each dumped replication's clock, less speed x the feed's */
    table samples;         /* float: the ensemble being gathered; see ensemble.h */
    double curves_due;

    table open_points;
    table held_points;
    table scores;         /* score_sums, by variable shown and then by lead */
    table learnt_spreads; /* double: logarithms, laid out alike; see spread.h */
    double scores_due;
    double held_basis, aged_until; /* of the newest forecast; NaN before the first */
    twin_counts counts;
} twin_state;

static inline bool is_stale(const twin_state *state)
{
    return !isnan(state->stale_until);
}

enum { TWIN_STATE_FIELDS = 21 };
extern const field twin_state_fields[TWIN_STATE_FIELDS];

#endif
