/* A time zone, as the moments at which its clocks change. */
#ifndef FEDSIM_COMMON_INPUT_ZONE_H
#define FEDSIM_COMMON_INPUT_ZONE_H

#include "common/config.h"

typedef struct zone zone;

/* "America/Toronto", "UTC" or "-05:00". NULL if the setting is absent or wrong. */
const zone *zone_read(arena *memory, const config *setting, fault *problem);

/* The wall clock at a date in UTC. */
double zone_local(const zone *place, double utc);
/* The minutes between two wall-clock dates that never happened, as the clocks went forward. */
double zone_skipped(const zone *place, double from, double to);

#endif
