/* Holds each forecast to what then happened, beside persistence: "it stays as it is". */
#ifndef FEDSIM_TWIN_SCORE_H
#define FEDSIM_TWIN_SCORE_H

#include "federates/twin/state.h"

/* Starts all counts and scores, or starts them again after the warm-up. */
void score_reset(sim_model *self);

void score_new_forecast(sim_model *self, const experiment *source, uint32_t replications);
/* One of its points. Those made in an outage are left out of the scores by lead time. */
void score_expect(sim_model *self, const open_point *point, bool stale);

/* Takes trusted values, one for each variable shown or NaN, and makes them the newest sightings. */
void score_observe(sim_model *self, double time, const double *truth);
/* Holds the corrected model to a value that was withheld from it. */
void score_estimate(sim_model *self, uint32_t shown, double estimate, double truth);

/* The last rows of scores, and the KPIs. */
void score_finish(sim_model *self);
extern const sim_kpi_unit score_kpi_units[];

#endif
