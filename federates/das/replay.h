/* Replays a trace. Each site has one event pending, which holds its place in the trace. */
#ifndef FEDSIM_DAS_REPLAY_H
#define FEDSIM_DAS_REPLAY_H

#include "federates/das/feed.h"

extern const sim_interaction replay_step;

void replay_start(sim_model *self);
void replay_on_step(sim_model *self, const sim_event *event);

/* The first of a site's rows at or after a date. */
uint32_t replay_row_at(const trace_site *site, double date);

#endif
