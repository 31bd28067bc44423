/* Memory that is freed all at once: parameters, parsed files, anything read-only after set-up.
 * Start one as `arena memory = {0};`. Every function returns NULL when memory runs out. */
#ifndef FEDSIM_COMMON_ARENA_H
#define FEDSIM_COMMON_ARENA_H

#include "common/fault.h"

#include <stddef.h>

typedef struct {
    struct arena_block *newest;
} arena;

/* Zeroed and aligned for any type. A count of zero still gives a pointer. */
void *arena_alloc(arena *memory, size_t count, size_t size);
void *arena_copy(arena *memory, const void *items, size_t count, size_t size);
char *arena_text(arena *memory, const char *text);
char *arena_format(arena *memory, const char *format, ...) PRINTF_LIKE(2, 3);
void arena_free(arena *memory);

#endif
