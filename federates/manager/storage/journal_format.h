/* A journal is a series of blocks. A block holds items, each padded to a multiple of 8 bytes. */
#ifndef FEDSIM_JOURNAL_FORMAT_H
#define FEDSIM_JOURNAL_FORMAT_H

#include "common/hash.h"
#include "federates/manager/storage/journal.h"

typedef struct {
    uint64_t checksum;
    uint64_t size; /* of the items that follow */
} block_head;

/* An item of this `model` describes the next layout: its signature's hash, its output's name ended
 * by a zero, and then what h5_describe gives. Layouts are numbered from 0 in each file. */
#define LAYOUT_ITEM SIM_NOBODY

typedef struct {
    sim_id model;
    uint32_t layout;
    uint32_t count; /* of rows */
    uint32_t size;  /* of what follows, without padding */
} item_head;

static inline size_t item_padded(size_t size)
{
    return (size + 7) & ~(size_t)7;
}

/* It covers the block's place too, so a block from another run or position never passes. */
static inline uint64_t block_checksum(const run_store *store, const journal_part *part,
                                      uint64_t offset, const void *items, size_t size)
{
    const uint64_t place[] = {store->run, part->generation, part->rank, part->owner, offset, size};
    return hash_bytes(hash_bytes(0, place, sizeof place), items, size);
}

/* Equal hashes mean equal layouts. Returns false when memory runs out. */
bool journal_layout_hash(const record_type *type, uint64_t *hash);

#endif
