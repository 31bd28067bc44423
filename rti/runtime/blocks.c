#include "rti/runtime/blocks.h"

#include <stdbool.h>
#include <stdlib.h>

/* Slabs start small, since a twin holds many tiny inner simulations. */
enum { FIRST_SLAB = 4096, LARGEST_SLAB = 1024 * 1024 };

static bool add_slab(block_pool *pool)
{
    size_t size = pool->slab_size ? 2 * pool->slab_size : FIRST_SLAB;
    if (size > LARGEST_SLAB)
        size = LARGEST_SLAB;
    free_block *slab = aligned_alloc(CACHE_LINE, size);
    if (!slab)
        return false;
    slab->next = pool->slabs;
    pool->slabs = slab;
    pool->slab_size = size;
    pool->fresh = (unsigned char *)slab + CACHE_LINE;
    pool->fresh_end = (unsigned char *)slab + size;
    return true;
}

void *blocks_take_new(block_pool *pool, size_t size)
{
    if (block_class(size) >= BLOCK_CLASSES)
        return malloc(size);
    const size_t rounded = (block_class(size) + 1) * CACHE_LINE;
    if ((!pool->fresh || (size_t)(pool->fresh_end - pool->fresh) < rounded) && !add_slab(pool))
        return NULL;
    void *block = pool->fresh;
    pool->fresh += rounded;
    return block;
}

void blocks_give_large(void *block)
{
    free(block);
}

void blocks_destroy(block_pool *pool)
{
    while (pool->slabs) {
        free_block *slab = pool->slabs;
        pool->slabs = slab->next;
        free(slab);
    }
    *pool = (block_pool){0};
}
