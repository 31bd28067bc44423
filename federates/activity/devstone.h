/* DEVStone, the standard benchmark of DEVS simulators, on the simulator that runs diagrams. */
#ifndef FEDSIM_DEVSTONE_H
#define FEDSIM_DEVSTONE_H

#include "rti/runtime/model.h"

extern const sim_type devstone_type;

#endif
