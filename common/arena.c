#include "common/arena.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 32 * 1024 };

typedef struct arena_block {
    struct arena_block *older;
    size_t used, capacity;
    alignas(max_align_t) unsigned char bytes[];
} arena_block;

static arena_block *add_block(arena *memory, size_t needed)
{
    const size_t capacity = needed > BLOCK_BYTES ? needed : BLOCK_BYTES;
    arena_block *block = calloc(1, sizeof *block + capacity);
    if (!block)
        return NULL;
    block->capacity = capacity;
    /* A block made for one large request goes behind the newest, which still has room. */
    arena_block **link =
        needed > BLOCK_BYTES && memory->newest ? &memory->newest->older : &memory->newest;
    block->older = *link;
    *link = block;
    return block;
}

void *arena_alloc(arena *memory, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size)
        return NULL;
    const size_t unit = alignof(max_align_t);
    const size_t needed = (count * size + unit - 1) / unit * unit;
    arena_block *block = memory->newest;
    if (!block || block->capacity - block->used < needed)
        block = add_block(memory, needed);
    if (!block)
        return NULL;
    void *start = block->bytes + block->used;
    block->used += needed;
    return start;
}

void *arena_copy(arena *memory, const void *items, size_t count, size_t size)
{
    void *copy = arena_alloc(memory, count, size);
    if (copy && count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *arena_text(arena *memory, const char *text)
{
    return arena_copy(memory, text, strlen(text) + 1, 1);
}

char *arena_format(arena *memory, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const int length = vsnprintf(NULL, 0, format, values);
    va_end(values);
    char *text = length < 0 ? NULL : arena_alloc(memory, (size_t)length + 1, 1);
    if (!text)
        return NULL;
    va_start(values, format);
    (void)vsnprintf(text, (size_t)length + 1, format, values);
    va_end(values);
    return text;
}

void arena_free(arena *memory)
{
    while (memory->newest) {
        arena_block *block = memory->newest;
        memory->newest = block->older;
        free(block);
    }
}
