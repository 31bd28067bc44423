/* Pooled memory for events and their history, in whole cache lines, so that the hot path never
 * calls malloc. The caller remembers each block's size. */
#ifndef FEDSIM_BLOCKS_H
#define FEDSIM_BLOCKS_H

#include <stddef.h>

enum { CACHE_LINE = 64, BLOCK_CLASSES = 16 };

typedef struct free_block {
    struct free_block *next;
} free_block;

typedef struct {
    free_block *free[BLOCK_CLASSES];
    free_block *slabs;
    unsigned char *fresh, *fresh_end;
    size_t slab_size;
} block_pool;

void *blocks_take_new(block_pool *pool, size_t size);
void blocks_give_large(void *block);
/* Large blocks must have been given back first. */
void blocks_destroy(block_pool *pool);

static inline size_t block_class(size_t size)
{
    return (size - 1) / CACHE_LINE;
}

static inline void *blocks_take(block_pool *pool, size_t size)
{
    const size_t index = block_class(size);
    free_block *block = index < BLOCK_CLASSES ? pool->free[index] : NULL;
    if (!block)
        return blocks_take_new(pool, size);
    pool->free[index] = block->next;
    return block;
}

static inline void blocks_give(block_pool *pool, void *block, size_t size)
{
    const size_t index = block_class(size);
    if (index >= BLOCK_CLASSES) {
        blocks_give_large(block);
        return;
    }
    ((free_block *)block)->next = pool->free[index];
    pool->free[index] = block;
}

#endif
