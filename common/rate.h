/* A rate that is constant within each of a row of equal intervals: arrivals by hour and weekday,
 * a file of counts, or a pace of work that drops at night. Read-only once made. */
#ifndef FEDSIM_COMMON_RATE_H
#define FEDSIM_COMMON_RATE_H

#include "common/config.h"
#include "common/random.h"

typedef struct {
    double origin;            /* the date at which the first interval starts */
    double width;             /* of an interval, in minutes */
    uint32_t count;           /* of intervals; a zeroed profile has none, and a rate of 0 */
    bool repeats;             /* for ever in both directions; otherwise the rate outside is 0 */
    const double *rates;      /* per minute */
    const double *cumulative; /* count + 1 values: the integral up to each interval's start */
} rate_profile;

/* A Monday at 00:00, as the origin of daily and weekly profiles. */
enum { RATE_MONDAY = 4 * 1440 };

/* Completes a profile whose other members are set. `rates` must live as long as the arena. */
bool rate_profile_prepare(arena *memory, rate_profile *profile, fault *problem);

/* Reads events per hour: a number, a list of 24 (from midnight) or 168 (from Monday), or a map of
 * `hourly` (any of those), `weekend` (24 for Saturday and Sunday), `weekday` (7 factors from
 * Monday), `per_day` (rescales the whole to this daily mean) and `scale`. The map may hold other
 * keys. Without `hourly` and `per_day` the profile is zeroed. */
rate_profile rate_profile_read(arena *memory, config *node, fault *problem);
/* The same forms for a factor, such as a pace of work: 1 is one minute's work a minute, and is the
 * default for `hourly`. An absent node gives a zeroed profile. */
rate_profile rate_profile_read_factor(arena *memory, config *node, fault *problem);

double rate_at(const rate_profile *profile, double date);
double rate_mean(const rate_profile *profile);
/* The integral over the `minutes` that follow `date`. */
double rate_total(const rate_profile *profile, double date, double minutes);
/* How long after `date` the integral reaches `amount`; infinite if it never does. */
double rate_time_for(const rate_profile *profile, double date, double amount);

/* The time to the next event of a Poisson process with this rate. It takes one draw. */
double rate_draw_gap(const rate_profile *profile, double date, random_stream *stream);
/* The time to the first of `count` events that are known to fall within the next `minutes`. */
double rate_draw_first_of(uint32_t count, double minutes, random_stream *stream);

#endif
