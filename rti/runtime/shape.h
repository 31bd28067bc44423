/* A state's description, flattened so that copying it is a few memcpys. */
#ifndef FEDSIM_SHAPE_H
#define FEDSIM_SHAPE_H

#include "common/arena.h"
#include "common/record.h"

typedef struct {
    const uint32_t *offsets;
    uint32_t count;
} stream_offsets;

typedef struct {
    uint32_t offset;
    const record_type *row;
    bool dense;
    stream_offsets streams;
} table_shape;

typedef struct {
    const record_type *record;
    uint32_t size; /* rounded up to 8 */
    uint32_t table_count;
    const table_shape *tables; /* in order of offset */
    stream_offsets streams;
} state_shape;

/* Packed bytes being read; every piece starts on a multiple of 8. */
typedef struct {
    const unsigned char *at, *end;
} unpacker;

static inline size_t padded(size_t size)
{
    return (size + 7) & ~(size_t)7;
}

/* The next `size` bytes, or NULL if there are not that many. */
static inline const void *unpacker_take(unpacker *from, size_t size)
{
    if ((size_t)(from->end - from->at) < padded(size))
        return NULL;
    from->at += padded(size);
    return from->at - padded(size);
}

bool shape_build(state_shape *shape, const record_type *record, arena *memory);

/* Zeroes a state and empties its tables, keeping their memory. New memory must be zero. */
void shape_reset(const state_shape *shape, void *state);
void shape_free(const state_shape *shape, void *state);
bool shape_copy(const state_shape *shape, void *to, const void *from);
void shape_reseed(const state_shape *shape, void *state, uint64_t label);

size_t shape_packed_size(const state_shape *shape, const void *state);
/* With `clean`, equal states give equal bytes. Returns the end of what it wrote. */
unsigned char *shape_pack(const state_shape *shape, const void *state, bool clean,
                          unsigned char *to);
bool shape_unpack(const state_shape *shape, void *state, unpacker *from);

#endif
