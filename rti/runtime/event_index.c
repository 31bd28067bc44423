#include "rti/runtime/event_index.h"

#include "common/hash.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 256 };

static uint64_t identity(sim_id source, sim_id target, uint64_t sequence)
{
    return hash_word(hash_word(0, (uint64_t)source << 32U | target), sequence);
}

static void place(event_index *index, index_slot added)
{
    size_t at = added.hash & (index->capacity - 1);
    while (index->slots[at].item)
        at = (at + 1) & (index->capacity - 1);
    index->slots[at] = added;
}

static bool grow(event_index *index)
{
    const event_index old = *index;
    const size_t capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    index_slot *slots = calloc(capacity, sizeof *slots);
    if (!slots)
        return false;
    index->slots = slots;
    index->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].item)
            place(index, old.slots[i]);
    free(old.slots);
    return true;
}

bool event_index_add(event_index *index, event *item)
{
    if (4 * index->count >= index->capacity && !grow(index))
        return false;
    place(index, (index_slot){identity(item->source, item->target, item->sequence), item});
    index->count++;
    item->flags |= EVENT_INDEXED;
    return true;
}

event *event_index_find(const event_index *index, sim_id source, sim_id target, uint64_t sequence)
{
    const uint64_t hash = identity(source, target, sequence);
    const size_t mask = index->capacity - 1;
    for (size_t at = hash & mask; index->count && index->slots[at].item; at = (at + 1) & mask) {
        event *item = index->slots[at].item;
        if (index->slots[at].hash == hash && item->source == source && item->target == target &&
            item->sequence == sequence)
            return item;
    }
    return NULL;
}

void event_index_remove(event_index *index, event *item)
{
    if (!(item->flags & EVENT_INDEXED))
        return;
    const size_t mask = index->capacity - 1;
    size_t hole = identity(item->source, item->target, item->sequence) & mask;
    while (index->slots[hole].item != item)
        hole = (hole + 1) & mask;
    /* Later slots of the run move up if the hole lies between them and their home. */
    for (size_t at = (hole + 1) & mask; index->slots[at].item; at = (at + 1) & mask)
        if (((at - index->slots[at].hash) & mask) >= ((at - hole) & mask)) {
            index->slots[hole] = index->slots[at];
            hole = at;
        }
    index->slots[hole].item = NULL;
    index->count--;
    item->flags &= (uint8_t)~EVENT_INDEXED;
}

void event_index_free(event_index *index)
{
    free(index->slots);
    *index = (event_index){0};
}
