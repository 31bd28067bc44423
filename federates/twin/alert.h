/* Alerts. Each is raised when its condition begins, and not again while that lasts. */
#ifndef FEDSIM_TWIN_ALERT_H
#define FEDSIM_TWIN_ALERT_H

#include "federates/twin/state.h"

/* "breach" and "cleared", from the best value of each variable shown, or NaN. */
void alert_on_values(sim_model *self, const double *values);
/* "warning": a forecast makes a breach likely enough. */
void alert_on_outlook(sim_model *self, uint32_t threshold, const outlook_row *outlook);
/* "suspect". */
void alert_on_reading(sim_model *self, uint32_t shown, double value, bool is_suspect);
/* "stale" and "recovered". */
void alert_outage(sim_model *self);
void alert_recovery(sim_model *self);

#endif
