/* PHOLD, the standard benchmark of parallel simulation: each event schedules one successor. */
#ifndef FEDSIM_PHOLD_H
#define FEDSIM_PHOLD_H

#include "rti/runtime/model.h"

extern const sim_type phold_type;

#endif
