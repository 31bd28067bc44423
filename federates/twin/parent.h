/* The parent: the wrapped model, kept in step with the feed or generated anew from it. It never
 * runs past the newest data. */
#ifndef FEDSIM_TWIN_PARENT_H
#define FEDSIM_TWIN_PARENT_H

#include "federates/twin/state.h"

/* A parent that is synchronised on request only takes note of it. */
bool parent_receive(sim_model *self, const twin_update *update);
/* The parent, brought up to the newest update; NULL on failure. */
sim_inner *parent_wake(sim_model *self);
/* Its view of each variable at the newest update, or NaN if it sleeps or there is none. */
void parent_estimate(sim_model *self, double values[SIM_MOST_VARIABLES]);

/* Takes any model to an update through its measured inputs, and corrects it there. */
bool model_follow(const twin_params *params, sim_inner *model, const twin_update *update);

#endif
