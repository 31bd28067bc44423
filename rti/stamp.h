/* Superdense time: a time and a microstep, ordered by time first.
 *
 * "Strictly after t" is simply t's next microstep, so zero lookahead needs no epsilon. A simulator
 * that has no use for microsteps writes rti_at(t) and reads `.time`. */
#ifndef FEDSIM_RTI_STAMP_H
#define FEDSIM_RTI_STAMP_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double time;
    uint64_t step; /* at most RTI_LAST_STEP */
} rti_time;

#define RTI_LAST_STEP UINT32_MAX
#define RTI_NEVER ((rti_time){INFINITY, 0})

static inline rti_time rti_at(double time)
{
    return (rti_time){time, 0};
}

/* The last microstep of a time: an advance to it brings everything that happens at that time. */
static inline rti_time rti_end_of(double time)
{
    return (rti_time){time, RTI_LAST_STEP};
}

static inline bool rti_before(rti_time a, rti_time b)
{
    return a.time < b.time || (a.time == b.time && a.step < b.step);
}

static inline rti_time rti_earlier(rti_time a, rti_time b)
{
    return rti_before(b, a) ? b : a;
}

static inline rti_time rti_later(rti_time a, rti_time b)
{
    return rti_before(a, b) ? b : a;
}

static inline rti_time rti_just_after(rti_time at)
{
    if (isinf(at.time))
        return at;
    if (at.step < RTI_LAST_STEP)
        return (rti_time){at.time, at.step + 1};
    return rti_at(nextafter(at.time, INFINITY));
}

static inline rti_time rti_just_before(rti_time at)
{
    if (at.step > 0)
        return (rti_time){at.time, at.step - 1};
    return rti_end_of(nextafter(at.time, -INFINITY));
}

#endif
