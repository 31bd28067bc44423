/* Finds a message from another rank by its identity, when its anti-message comes. */
#ifndef FEDSIM_EVENT_INDEX_H
#define FEDSIM_EVENT_INDEX_H

#include "rti/runtime/event.h"

typedef struct {
    uint64_t hash;
    event *item;
} index_slot;

typedef struct {
    index_slot *slots;
    size_t capacity; /* a power of two, or 0 */
    size_t count;
} event_index;

bool event_index_add(event_index *index, event *item);
event *event_index_find(const event_index *index, sim_id source, sim_id target, uint64_t sequence);
/* Does nothing for an event that is not in it. */
void event_index_remove(event_index *index, event *item);
void event_index_free(event_index *index);

#endif
