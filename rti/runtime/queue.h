/* The pending events of one rank, in order.
 *
 * A calendar of narrow buckets takes most events in constant time. The current bucket is a heap,
 * and so is whatever lies beyond the calendar, so ties and outliers cost a logarithm and no more.
 * A short queue has no calendar and is just the first heap. Start one as `event_queue q = {0};`. */
#ifndef FEDSIM_QUEUE_H
#define FEDSIM_QUEUE_H

#include "rti/runtime/event.h"

typedef struct {
    double time; /* a copy, so that most comparisons don't touch the event */
    event *item;
} heap_slot;

typedef struct {
    heap_slot *slots;
    uint32_t count, capacity;
} event_heap;

typedef struct {
    event_heap near; /* buckets up to the cursor */
    event **buckets;
    uint64_t bucket_count; /* a power of two, or 0 */
    uint64_t cursor;
    double buckets_per_minute;
    uint32_t count;       /* in all */
    uint32_t until_tuned; /* pops */
    event_heap far;
    uint32_t tuning_pops;
    double tuned_at;
    sim_model *const *models; /* optional, by id: fetched into the cache ahead of their events */
} event_queue;

/* False when memory runs out. Room is set aside here, so the other functions cannot fail. */
bool queue_push(event_queue *queue, event *item);
event *queue_peek(event_queue *queue); /* NULL if empty */
/* Removes the event that queue_peek has just returned. */
void queue_pop(event_queue *queue);

typedef bool queue_visitor(void *context, event *item);
/* In no set order, until `visit` returns false. */
bool queue_each(const event_queue *queue, queue_visitor *visit, void *context);
/* Returns every event to the pool, and keeps the queue's own memory. */
void queue_clear(event_queue *queue, block_pool *pool);
void queue_destroy(event_queue *queue);

#endif
