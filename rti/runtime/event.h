/* An event as the runtime holds it, and the one total order of events. No part of the order
 * depends on where a model is placed, which is why results don't either. */
#ifndef FEDSIM_EVENT_H
#define FEDSIM_EVENT_H

#include "rti/runtime/blocks.h"
#include "rti/runtime/model.h"
#include "rti/stamp.h"

#include <stdalign.h>

enum {
    EVENT_CANCELLED = 1, /* by a rollback; it is dropped when it reaches the head of the queue */
    EVENT_DONE = 2,      /* run, and not yet committed */
    EVENT_INDEXED = 4,   /* from another rank, which may retract it */
    /* Other effects of an uncommitted event travel in the same wrapping: */
    EVENT_AWAY = 8,    /* a copy of what went to another rank */
    EVENT_ROW = 16,    /* a row of output; `kind` is the output's index */
    EVENT_FAILURE = 32 /* a fault */
};

/* One cache line, with a payload of up to 8 bytes. */
typedef struct event {
    double time;
    uint32_t step;
    int16_t priority;
    uint8_t kind;
    uint8_t flags;
    sim_id source;
    sim_id target;
    uint64_t sequence;
    uint32_t count;        /* rows of payload */
    uint32_t size;         /* bytes of payload */
    struct event *next;    /* in a bucket of the queue */
    struct event *sibling; /* among the effects of one uncommitted event */
    alignas(uint64_t) unsigned char payload[];
} event;

static inline rti_time event_stamp(const event *item)
{
    return (rti_time){item->time, item->step};
}

static inline bool event_before(const event *a, const event *b)
{
    if (a->time != b->time)
        return a->time < b->time;
    if (a->step != b->step)
        return a->step < b->step;
    if (a->priority != b->priority)
        return a->priority < b->priority;
    if (a->source != b->source)
        return a->source < b->source;
    return a->sequence < b->sequence;
}

static inline size_t event_bytes(const event *item)
{
    return sizeof *item + item->size;
}

static inline void event_free(block_pool *pool, event *item)
{
    blocks_give(pool, item, event_bytes(item));
}

#endif
