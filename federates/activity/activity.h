/* An activity diagram in PlantUML, run as a Parallel DEVS model; see docs/diagrams.md. */
#ifndef FEDSIM_ACTIVITY_H
#define FEDSIM_ACTIVITY_H

#include "rti/runtime/model.h"

extern const sim_type activity_type;

#endif
