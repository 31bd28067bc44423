/* A federate's standing in logical time. The federate owns it and the RTI keeps a copy; both apply
 * a grant with the same function, so they cannot disagree on what has been promised. */
#ifndef FEDSIM_CLOCK_H
#define FEDSIM_CLOCK_H

#include "rti/rti.h"

/* Follow the values of rti_request. */
enum { PENDING_REGULATION = RTI_FLUSH_TOGETHER + 1, PENDING_CONSTRAINT, PENDING_NOTHING };

typedef struct {
    rti_time time;
    rti_time promise; /* it sends nothing before this; it never falls */
    rti_time target;  /* of the pending request */
    rti_time queued;  /* the least stamp that it holds undelivered */
    double lookahead; /* as asked for */
    uint64_t request_serial;
    uint8_t pending;
    uint8_t regulating, constrained, keeps_event_list, cut_short;
    uint8_t unused[3];
} federate_clock;

static inline federate_clock clock_at_joining(void)
{
    return (federate_clock){.queued = RTI_NEVER, .pending = PENDING_NOTHING};
}

static inline bool clock_is_advancing(const federate_clock *clock)
{
    return clock->pending <= RTI_FLUSH_TOGETHER;
}

/* Whether a message can bring the grant forward. */
static inline bool clock_can_wake(const federate_clock *clock)
{
    return clock_is_advancing(clock) && clock->pending != RTI_TAR && clock->pending != RTI_TARA;
}

/* Whether the federate is done with the granted stamp: nothing more comes at it, or leaves. */
static inline bool clock_is_strict(const federate_clock *clock)
{
    return clock->pending == RTI_TAR || clock->pending == RTI_NER ||
           clock->pending == RTI_FLUSH_TOGETHER;
}

/* The least stamp that a federate at `at` may send. */
static inline rti_time clock_bound(rti_time at, double lookahead, bool strict)
{
    if (at.time + lookahead > at.time)
        return rti_at(at.time + lookahead);
    return strict || lookahead > 0 ? rti_just_after(at) : at;
}

static inline rti_time clock_promise_at(const federate_clock *clock, rti_time at)
{
    return rti_later(clock->promise, clock_bound(at, clock->lookahead, clock_is_strict(clock)));
}

static inline void clock_grant(federate_clock *clock, rti_time time)
{
    const bool stepping = clock->pending == RTI_TAR || clock->pending == RTI_TARA;
    clock->regulating = clock->regulating || clock->pending == PENDING_REGULATION;
    clock->constrained = clock->constrained || clock->pending == PENDING_CONSTRAINT;
    if (clock->regulating)
        clock->promise = clock_promise_at(clock, stepping ? clock->target : time);
    clock->time = time;
    clock->pending = PENDING_NOTHING;
    clock->cut_short = false;
}

#endif
