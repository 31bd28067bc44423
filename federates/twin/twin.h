/* The twin: keeps a model in step with a feed, and clones it to look ahead. See docs/twin.md.
 *
 *   follow.c      takes the feed's updates, and hands them to the parts below
 *   parent.c      keeps the wrapped model in step
 *   experiment.c  starts, times and gathers ensembles, which ensemble.c runs, here or in a pool
 *   causality.c   compares data with an experiment that is under way, and rolls it back
 *   forecast.c    turns an ensemble into bands, chances of a breach and a ranking of actions
 *   score.c       holds forecasts to what then happened */
#ifndef FEDSIM_TWIN_H
#define FEDSIM_TWIN_H

#include "rti/runtime/model.h"

extern const sim_type twin_type;
extern const sim_type forecaster_type;

#endif
