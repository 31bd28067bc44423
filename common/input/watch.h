/* Judging a feed from its past alone: which values are implausible, and when it is overdue. */
#ifndef FEDSIM_COMMON_INPUT_WATCH_H
#define FEDSIM_COMMON_INPUT_WATCH_H

#include "common/config.h"

typedef struct {
    config_range allowed;
    bool moves_gradually; /* a head count, unlike a flow, cannot leap */
} watch_rule;

/* From the variable's name and the user's `plausible` setting. */
watch_rule watch_rule_for(config *settings, const char *variable, fault *problem);

/* One variable at one site. Start it zeroed. */
typedef struct {
    double date;            /* of the last value */
    double trusted, change; /* the last trusted value, and the usual step between values */
    double largest;
    uint32_t seen, doubts; /* trusted values so far, and suspect ones in a row */
} value_watch;

/* Whether the next value is suspect. `interval` is the feed's usual one, or 0. */
bool watch_value(value_watch *watch, const watch_rule *rule, double date, double value,
                 double interval);

enum { RHYTHM_DATES = 16 };

typedef struct {
    double interval; /* the median time between rows; 0 if there are too few to tell */
    double patience; /* a silence this long is an outage */
} rhythm;

/* From the last RHYTHM_DATES of a site's dates. */
rhythm rhythm_of(const double *dates, size_t count);

#endif
