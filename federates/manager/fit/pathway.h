/* The department that `fit` fits, and its mean path.
 *
 *     ARRIVE ---------> wait -------------> care, stretcher or exit
 *     ARRIVE_SEEN ----> care -------------> exit
 *     ARRIVE_DIRECT --> stretcher_wait ---> stretcher ---> exit
 *
 * Times are exponential and nobody queues, so the mean of the ED model's ensemble obeys linear
 * equations, and least squares needs no simulation. Steps that a site's counts cannot tell apart
 * are left out. Rates here are per hour. */
#ifndef FEDSIM_FIT_PATHWAY_H
#define FEDSIM_FIT_PATHWAY_H

#include "common/calendar.h"
#include <stdbool.h>

typedef enum { PRESENT, WAITING, ON_STRETCHER, COUNTS } count_id;
typedef enum { WAIT, STRETCHER_WAIT, CARE, STRETCHER, STEPS } step_id;

/* The first three are patients an hour; the rest are each patient's chance an hour. */
typedef enum {
    ARRIVE,
    ARRIVE_SEEN,
    ARRIVE_DIRECT,
    WAIT_TO_CARE,
    WAIT_TO_STRETCHER,
    WAIT_TO_EXIT,
    STRETCHER_WAIT_ENDS,
    CARE_ENDS,
    STRETCHER_ENDS,
    FLOWS
} flow_id;

/* Each flow follows one rhythm: a daily shape, a change to it at weekends, a factor for each
 * weekday, and a drift (common/drift.h). A steady flow has none of them. */
typedef enum {
    ARRIVAL_RHYTHM,
    WAIT_RHYTHM,
    CARE_RHYTHM,
    STRETCHER_RHYTHM,
    RHYTHMS,
    STEADY = RHYTHMS
} rhythm_id;

/* Parameters add up to the logarithm of a rate: first one for each flow, then each rhythm's. */
enum {
    HOURLY = 0,
    WEEKEND = HOURLY + HOURS_PER_DAY,
    WEEKDAY = WEEKEND + HOURS_PER_DAY,
    DRIFT_POWER = WEEKDAY + DAYS_PER_WEEK,
    RHYTHM_PARAMETERS,
    PARAMETERS = FLOWS + RHYTHMS * RHYTHM_PARAMETERS
};

static inline uint32_t rhythm_parameter(rhythm_id rhythm, uint32_t part)
{
    return FLOWS + rhythm * RHYTHM_PARAMETERS + part;
}

extern const char *const COUNT_NAMES[COUNTS];
extern const char *const STEP_NAMES[STEPS];
extern const rhythm_id RHYTHM_OF[FLOWS];

/* Which counts a site reports, and so which steps and flows its department has. */
typedef struct {
    bool has[COUNTS];
} pathway;

bool pathway_has_step(pathway shape, step_id step);
bool pathway_has_flow(pathway shape, flow_id flow);
bool pathway_has_rhythm(pathway shape, rhythm_id rhythm);
bool rhythm_has_weekend(rhythm_id rhythm);

typedef struct {
    double in[STEPS];
} occupancy;

/* Where the ED model puts patients when it is corrected to these counts. */
occupancy pathway_place(pathway shape, const double counts[COUNTS]);
double occupancy_count(const occupancy *patients, count_id count);

/* Every flow's rate in each hour of the week, before any drift. */
typedef struct {
    pathway shape;
    double rates[HOURS_PER_WEEK][FLOWS];
    double drift_power[RHYTHMS];
} timetable;

/* A rhythm's factor in an hour of the week is the product of these two. */
double rhythm_hour(const double *parameters, rhythm_id rhythm, uint32_t hour, bool at_weekend);
double rhythm_day(const double *parameters, rhythm_id rhythm, uint32_t day);

void timetable_fill(timetable *week, pathway shape, const double *parameters);
double timetable_mean(const timetable *week, flow_id flow);
double timetable_arrivals(const timetable *week); /* of all kinds, in a mean hour */
/* The mean of a step's time, in hours, at the week's mean pace. */
double timetable_hours_in(const timetable *week, step_id step);

/* The mean occupancy after `hours` (at most one) of constant rates. */
occupancy pathway_advance(pathway shape, occupancy patients, const double rates[FLOWS],
                          double hours);

#endif
