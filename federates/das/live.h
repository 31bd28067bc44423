/* Follows a feed as it comes. One event is always pending, and waits in `live_ready`.
 *
 * Rows move the clock. Between rows it creeps on with the wall clock, for half an interval at
 * most, so that other models can finish what the last row began while the next still finds its own
 * time ahead. Once the feed is overdue, the clock moves from one outage update to the next. */
#ifndef FEDSIM_DAS_LIVE_H
#define FEDSIM_DAS_LIVE_H

#include "federates/das/feed.h"

extern const sim_interaction live_look;

void live_start(sim_model *self);
void *live_open(sim_model *self);
void live_close(sim_model *self);
bool live_ready(sim_model *self, const sim_event *event);
void live_on_look(sim_model *self, const sim_event *event);

#endif
