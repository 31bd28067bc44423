/* Pooled memory for events and their history, in whole cache lines, so that the hot path never
 * calls malloc. The caller remembers each block's size. */
#ifndef FEDSIM_BLOCKS_H
#define FEDSIM_BLOCKS_H

#include <stddef.h>

/* Small blocks are a number of lines, cut from slabs; large ones are a power of two. */
enum { CACHE_LINE = 64, SMALL_CLASSES = 16, BLOCK_CLASSES = SMALL_CLASSES + 64 };

typedef struct free_block {
    struct free_block *next;
} free_block;

typedef struct {
    free_block *free[BLOCK_CLASSES];
    free_block *slabs;
    unsigned char *fresh, *fresh_end;
    size_t slab_size;
} block_pool;

/* Aligned to a cache line, and in huge pages if it is large; not zeroed. Release it with free. */
void *allocate_lines(size_t size);

void *blocks_take_new(block_pool *pool, size_t size);
/* Large blocks must have been given back first. */
void blocks_destroy(block_pool *pool);

static inline size_t cache_lines(size_t size)
{
    return (size + CACHE_LINE - 1) / CACHE_LINE;
}

static inline size_t block_class(size_t size)
{
    if (__builtin_expect(cache_lines(size) <= SMALL_CLASSES, 1))
        return cache_lines(size) - 1;
    return BLOCK_CLASSES - (size_t)__builtin_clzll(size - 1);
}

static inline void *blocks_take(block_pool *pool, size_t size)
{
    const size_t index = block_class(size);
    free_block *block = pool->free[index];
    if (!block)
        return blocks_take_new(pool, size);
    pool->free[index] = block->next;
    return block;
}

static inline void blocks_give(block_pool *pool, void *block, size_t size)
{
    const size_t index = block_class(size);
    ((free_block *)block)->next = pool->free[index];
    pool->free[index] = block;
}

#endif
