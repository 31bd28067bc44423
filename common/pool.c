#include "common/pool.h"

#include <math.h>

static const field pool_fields[] = {
    FIELD(resource_pool, capacity, ""),         FIELD(resource_pool, busy, ""),
    FIELD(resource_pool, queued, ""),           FIELD(resource_pool, longest_queue, ""),
    FIELD(resource_pool, counted_from, "time"), FIELD(resource_pool, counted_to, "time"),
    FIELD(resource_pool, busy_minutes, "min"),  FIELD(resource_pool, queued_minutes, "min"),
    FIELD(resource_pool, duty_minutes, "min")};

const record_type resource_pool_record = RECORD(resource_pool, pool_fields);

void pool_set_capacity(resource_pool *pool, uint32_t capacity, double now)
{
    pool_count_to(pool, now);
    pool->capacity = capacity;
}

void pool_restart_counting(resource_pool *pool, double now)
{
    *pool = (resource_pool){.capacity = pool->capacity,
                            .busy = pool->busy,
                            .queued = pool->queued,
                            .longest_queue = pool->queued,
                            .counted_from = now,
                            .counted_to = now};
}

pool_summary pool_summarise(const resource_pool *pool, double now)
{
    resource_pool counted = *pool;
    pool_count_to(&counted, now);
    const double minutes = now - counted.counted_from;
    return (pool_summary){
        .utilisation = counted.duty_minutes > 0 ? counted.busy_minutes / counted.duty_minutes : NAN,
        .mean_queue = minutes > 0 ? counted.queued_minutes / minutes : NAN};
}
