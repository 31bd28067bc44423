/* A pool of like servers (staff, beds, desks) with time-weighted statistics, as plain data for a
 * model's state. It counts; who is waiting is kept in a row_queue (queue.h) beside it.
 *
 * A zeroed pool is valid. When its capacity falls, busy servers finish their work first, so `busy`
 * may exceed `capacity` for a while. */
#ifndef FEDSIM_COMMON_POOL_H
#define FEDSIM_COMMON_POOL_H

#include "common/record.h"

typedef struct {
    uint32_t capacity, busy, queued;
    uint32_t longest_queue;
    double counted_from, counted_to;
    double busy_minutes, queued_minutes;
    double duty_minutes; /* of servers on duty, or working on past the end of it */
} resource_pool;

extern const record_type resource_pool_record;

/* Brings the statistics up to `now`. The functions below call it. */
static inline void pool_count_to(resource_pool *pool, double now)
{
    const double minutes = now - pool->counted_to;
    pool->counted_to = now;
    pool->busy_minutes += minutes * pool->busy;
    pool->queued_minutes += minutes * pool->queued;
    pool->duty_minutes += minutes * (pool->busy > pool->capacity ? pool->busy : pool->capacity);
}

static inline bool pool_has_room(const resource_pool *pool)
{
    return pool->busy < pool->capacity;
}

static inline void pool_take(resource_pool *pool, double now)
{
    pool_count_to(pool, now);
    pool->busy++;
}

static inline void pool_release(resource_pool *pool, double now)
{
    pool_count_to(pool, now);
    pool->busy--;
}

static inline void pool_join_queue(resource_pool *pool, double now)
{
    pool_count_to(pool, now);
    if (++pool->queued > pool->longest_queue)
        pool->longest_queue = pool->queued;
}

static inline void pool_leave_queue(resource_pool *pool, double now)
{
    pool_count_to(pool, now);
    pool->queued--;
}

void pool_set_capacity(resource_pool *pool, uint32_t capacity, double now);
/* Forgets the statistics so far, as at the start or the end of a warm-up. */
void pool_restart_counting(resource_pool *pool, double now);

/* A mean over no time, or the utilisation of no servers, is NaN. */
typedef struct {
    double utilisation, mean_queue;
} pool_summary;

pool_summary pool_summarise(const resource_pool *pool, double now);

#endif
