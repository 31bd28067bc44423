/* Keeps an ensemble as wide as the real system has proved to be. A model with known rates varies
 * less than the system it stands for, so each run is moved away from the ensemble's mean by a
 * factor: the scenario's `spread`, times what the twin has learnt from its own misses. */
#ifndef FEDSIM_TWIN_SPREAD_H
#define FEDSIM_TWIN_SPREAD_H

#include "federates/twin/ensemble.h"
#include "federates/twin/state.h"

void spread_start(sim_model *self);
/* Changes `samples`, which are those of `runs`. Means stay, and counts stay whole. */
void spread_apply(sim_model *self, const ensemble *runs, float *samples);
/* When a point of a forecast has met its observation. */
void spread_learn(sim_model *self, const open_point *point, bool was_inside);

#endif
