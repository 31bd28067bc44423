#include "rti/runtime/queue.h"

#include <stdlib.h>
#include <string.h>

enum { CALENDAR_FROM = 128, LEAST_TUNING_POPS = 512, BUCKETS_PER_EVENT = 2 };
enum { BEYOND_CACHE = 32768, FETCH_STAGES = 4, BUCKETS_PER_STAGE = 3 };
static const double EVENTS_PER_BUCKET = 2;

static inline bool slot_before(heap_slot a, heap_slot b)
{
    if (__builtin_expect(a.time == b.time, 0))
        return event_before(a.item, b.item);
    return a.time < b.time;
}

static inline void sift_up(heap_slot *slots, uint32_t hole, heap_slot moving)
{
    while (hole > 0 && slot_before(moving, slots[(hole - 1) / 2])) {
        slots[hole] = slots[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    slots[hole] = moving;
}

static inline void heap_push(event_heap *heap, event *item)
{
    sift_up(heap->slots, heap->count++, (heap_slot){item->time, item});
}

/* The hole goes all the way down first: picking a child needs no branch that could be guessed
 * wrong, and the last slot nearly always belongs near the bottom. */
static inline void heap_pop(event_heap *heap)
{
    heap_slot *slots = heap->slots;
    const uint32_t last = --heap->count;
    uint32_t hole = 0;
    for (uint32_t child = 1; child < last; child = 2 * hole + 1) {
        child += slot_before(slots[child + 1], slots[child]);
        slots[hole] = slots[child];
        hole = child;
    }
    if (hole != last)
        sift_up(slots, hole, slots[last]);
}

static bool heap_reserve(event_heap *heap, uint32_t capacity)
{
    heap_slot *slots = realloc(heap->slots, capacity * sizeof *slots);
    if (!slots)
        return false;
    heap->slots = slots;
    heap->capacity = capacity;
    return true;
}

/* Either heap may come to hold every event. Pages that are never used cost nothing. */
static bool grow(event_queue *queue)
{
    if (queue->count > UINT32_MAX / 4)
        return false;
    const uint32_t capacity = queue->count ? 2 * queue->count : 32;
    return (!queue->buckets || heap_reserve(&queue->far, capacity)) &&
           heap_reserve(&queue->near, capacity);
}

static inline uint64_t bucket_of(const event_queue *queue, double time)
{
    const double scaled = time * queue->buckets_per_minute;
    return (uint64_t)(int64_t)(scaled < 0x1p62 ? (scaled > 0 ? scaled : 0) : 0x1p62);
}

static inline void place(event_queue *queue, event *item)
{
    const uint64_t bucket = queue->buckets ? bucket_of(queue, item->time) : 0;
    if (bucket <= queue->cursor) {
        heap_push(&queue->near, item);
    } else if (bucket - queue->cursor < queue->bucket_count) {
        event **head = &queue->buckets[bucket & (queue->bucket_count - 1)];
        item->next = *head;
        *head = item;
    } else {
        heap_push(&queue->far, item);
    }
}

bool queue_push(event_queue *queue, event *item)
{
    if (queue->count == queue->near.capacity && !grow(queue))
        return false;
    queue->count++;
    place(queue, item);
    return true;
}

/* In a large queue every event, and its model, is a cache miss. As a bucket draws near, each stage
 * follows its list one link further than the last, which has fetched that far. */
static void fetch_ahead(const event_queue *queue)
{
    for (uint64_t depth = 0; depth < FETCH_STAGES; depth++) {
        const uint64_t bucket = queue->cursor + (FETCH_STAGES - depth) * BUCKETS_PER_STAGE;
        const event *item = queue->buckets[bucket & (queue->bucket_count - 1)];
        for (uint64_t link = 0; item && link < depth; link++, item = item->next)
            if (queue->models && link + 1 == depth)
                __builtin_prefetch(&queue->models[item->target]);
            else if (queue->models)
                __builtin_prefetch(queue->models[item->target]);
        __builtin_prefetch(item);
    }
}

static void refill(event_queue *queue)
{
    const uint64_t far_bucket =
        queue->far.count ? bucket_of(queue, queue->far.slots[0].time) : UINT64_MAX;
    const uint64_t mask = queue->bucket_count - 1;
    uint64_t cursor = queue->count == queue->far.count ? far_bucket : queue->cursor + 1;
    while (cursor < far_bucket && !queue->buckets[cursor & mask])
        cursor++;
    queue->cursor = cursor;
    __builtin_prefetch(queue->buckets[(cursor + 2) & mask]);
    if (queue->count > BEYOND_CACHE)
        fetch_ahead(queue);
    for (event *item = queue->buckets[cursor & mask]; item; item = item->next)
        heap_push(&queue->near, item);
    queue->buckets[cursor & mask] = NULL;
    if (cursor < far_bucket)
        return;
    while (queue->far.count && bucket_of(queue, queue->far.slots[0].time) <= cursor) {
        heap_push(&queue->near, queue->far.slots[0].item);
        heap_pop(&queue->far);
    }
}

event *queue_peek(event_queue *queue)
{
    if (queue->near.count == 0) {
        if (queue->count == 0)
            return NULL;
        refill(queue);
    }
    return queue->near.slots[0].item;
}

bool queue_each(const event_queue *queue, queue_visitor *visit, void *context)
{
    const event_heap *heaps[] = {&queue->near, &queue->far};
    for (size_t h = 0; h < COUNT_OF(heaps); h++)
        for (uint32_t i = 0; i < heaps[h]->count; i++)
            if (!visit(context, heaps[h]->slots[i].item))
                return false;
    for (uint64_t i = 0; i < queue->bucket_count; i++)
        for (event *item = queue->buckets[i], *next = NULL; item; item = next) {
            next = item->next;
            if (!visit(context, item))
                return false;
        }
    return true;
}

static bool chain(void *list, event *item)
{
    item->next = *(event **)list;
    *(event **)list = item;
    return true;
}

static void drop_calendar(event_queue *queue)
{
    free(queue->buckets);
    queue->buckets = NULL;
    queue->bucket_count = queue->cursor = 0;
    queue->near.count = queue->far.count = 0;
}

/* Without memory for a new calendar the old one serves: it is only slower. */
static void rebuild(event_queue *queue, double now, double buckets_per_minute)
{
    uint64_t bucket_count = CALENDAR_FROM;
    while (bucket_count < (uint64_t)BUCKETS_PER_EVENT * queue->count)
        bucket_count *= 2;
    event **buckets = allocate_lines(bucket_count * sizeof(event *));
    if (!buckets || !heap_reserve(&queue->far, queue->near.capacity)) {
        free(buckets);
        return;
    }
    memset(buckets, 0, bucket_count * sizeof(event *));
    event *all = NULL;
    queue_each(queue, chain, &all);
    drop_calendar(queue);
    queue->buckets = buckets;
    queue->bucket_count = bucket_count;
    queue->buckets_per_minute = buckets_per_minute;
    queue->cursor = bucket_of(queue, now);
    for (event *next = NULL; all; all = next) {
        next = all->next;
        place(queue, all);
    }
}

/* Fits the bucket width to the rate at which events have lately been taken. */
static void tune(event_queue *queue, double now)
{
    const double wanted = queue->tuning_pops / (now - queue->tuned_at) / EVENTS_PER_BUCKET;
    const bool measured = wanted > 0 && isfinite(wanted);
    const bool fits = queue->buckets && queue->bucket_count >= queue->count &&
                      wanted < 1.5 * queue->buckets_per_minute &&
                      wanted > queue->buckets_per_minute / 1.5;
    if (measured && !fits && (queue->buckets || queue->count >= CALENDAR_FROM))
        rebuild(queue, now, wanted);
    queue->tuned_at = now;
    queue->tuning_pops = LEAST_TUNING_POPS + (queue->buckets ? 2 * queue->count : 0);
    queue->until_tuned = queue->tuning_pops;
}

void queue_pop(event_queue *queue)
{
    const double now = queue->near.slots[0].time;
    heap_pop(&queue->near);
    queue->count--;
    if (queue->until_tuned-- == 0)
        tune(queue, now);
}

static bool give_back(void *pool, event *item)
{
    event_free(pool, item);
    return true;
}

void queue_clear(event_queue *queue, block_pool *pool)
{
    queue_each(queue, give_back, pool);
    drop_calendar(queue);
    queue->count = queue->until_tuned = queue->tuning_pops = 0;
}

void queue_destroy(event_queue *queue)
{
    free(queue->buckets);
    free(queue->near.slots);
    free(queue->far.slots);
    *queue = (event_queue){0};
}
