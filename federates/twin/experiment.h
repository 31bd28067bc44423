/* When an experiment starts and ends, and what becomes of it when data arrives meanwhile. */
#ifndef FEDSIM_TWIN_EXPERIMENT_H
#define FEDSIM_TWIN_EXPERIMENT_H

#include "federates/twin/state.h"

extern const sim_interaction experiment_timer;

/* Whether the newest update, or news of an outage, calls for the parent to be woken. */
bool experiment_is_due(sim_model *self);
/* Starts one if it is due. */
void experiment_consider(sim_model *self);
/* The same, after holding the experiment under way, if any, to the update. */
void experiment_on_update(sim_model *self, const twin_update *update);
void experiment_on_timer(sim_model *self, const sim_event *timer);
void experiment_on_answer(sim_model *self, const sim_event *answer);

#endif
