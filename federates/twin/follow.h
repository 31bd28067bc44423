/* Takes what the feed sends: data, news of an outage, or its end. */
#ifndef FEDSIM_TWIN_FOLLOW_H
#define FEDSIM_TWIN_FOLLOW_H

#include "federates/twin/state.h"

void follow_feed(sim_model *self, const reading *readings, uint32_t count);

#endif
