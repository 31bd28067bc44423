#include "rti/runtime/blocks.h"

#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>

/* Slabs start small, since a twin holds many tiny inner simulations. */
enum { FIRST_SLAB = 4096, LARGEST_SLAB = 8 << 20, HUGE_PAGE = 2 << 20 };

/* A million models are visited at random, and with small pages each visit misses the TLB too. */
void *allocate_lines(size_t size)
{
    const size_t unit = size >= (size_t)2 * HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
    const size_t rounded = (size + unit - 1) / unit * unit;
    void *start = aligned_alloc(unit, rounded);
    if (start && unit == HUGE_PAGE)
        (void)madvise(start, rounded, MADV_HUGEPAGE); /* only a hint */
    return start;
}

static bool add_slab(block_pool *pool)
{
    size_t size = pool->slab_size ? 2 * pool->slab_size : FIRST_SLAB;
    if (size > LARGEST_SLAB)
        size = LARGEST_SLAB;
    free_block *slab = allocate_lines(size);
    if (!slab)
        return false;
    slab->next = pool->slabs;
    pool->slabs = slab;
    pool->slab_size = size;
    pool->fresh = (unsigned char *)slab + CACHE_LINE;
    pool->fresh_end = (unsigned char *)slab + size;
    return true;
}

static size_t next_power_of_two(size_t size)
{
    size_t power = CACHE_LINE;
    while (power < size)
        power *= 2;
    return power;
}

void *blocks_take_new(block_pool *pool, size_t size)
{
    if (cache_lines(size) > SMALL_CLASSES)
        return malloc(next_power_of_two(size));
    const size_t rounded = cache_lines(size) * CACHE_LINE;
    if ((!pool->fresh || (size_t)(pool->fresh_end - pool->fresh) < rounded) && !add_slab(pool))
        return NULL;
    void *block = pool->fresh;
    pool->fresh += rounded;
    return block;
}

static void free_list(free_block *block)
{
    for (free_block *next = NULL; block; block = next) {
        next = block->next;
        free(block);
    }
}

void blocks_destroy(block_pool *pool)
{
    for (size_t index = SMALL_CLASSES; index < BLOCK_CLASSES; index++)
        free_list(pool->free[index]);
    free_list(pool->slabs);
    *pool = (block_pool){0};
}
