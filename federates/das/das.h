/* The data acquisition system: publishes a status feed, replayed from a trace or followed live.
 * docs/feeds.md has its keys and rules. */
#ifndef FEDSIM_DAS_H
#define FEDSIM_DAS_H

#include "rti/runtime/model.h"

extern const sim_type das_type;

#endif
