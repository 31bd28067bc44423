#include "common/names.h"

#include "common/hash.h"

#include <string.h>

enum { SHORT_LIST = 8 };

/* The slot that holds the name, or the empty one where it belongs. */
static uint32_t *slot_for(const names *list, const char *name)
{
    const uint32_t mask = 2 * list->capacity - 1;
    uint32_t at = (uint32_t)hash_text(0, name) & mask;
    while (list->slots[at] != 0 && strcmp(list->items[list->slots[at] - 1], name) != 0)
        at = (at + 1) & mask;
    return &list->slots[at];
}

uint32_t names_find(const names *list, const char *name)
{
    if (list->slots)
        return *slot_for(list, name) - 1;
    for (uint32_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], name) == 0)
            return i;
    return NO_NAME;
}

static bool grow(names *list, arena *memory)
{
    if (list->capacity > UINT32_MAX / 8)
        return false;
    names grown = {.count = list->count, .capacity = list->capacity ? 2 * list->capacity : 4};
    grown.items = arena_alloc(memory, grown.capacity, sizeof *grown.items);
    if (!grown.items)
        return false;
    if (grown.capacity > SHORT_LIST) {
        grown.slots = arena_alloc(memory, 2 * (size_t)grown.capacity, sizeof *grown.slots);
        if (!grown.slots)
            return false;
    }
    for (uint32_t i = 0; i < list->count; i++) {
        grown.items[i] = list->items[i];
        if (grown.slots)
            *slot_for(&grown, list->items[i]) = i + 1;
    }
    *list = grown;
    return true;
}

uint32_t names_add(names *list, arena *memory, const char *name)
{
    if (list->count == list->capacity && !grow(list, memory))
        return NO_NAME;
    list->items[list->count] = name;
    if (list->slots)
        *slot_for(list, name) = list->count + 1;
    return list->count++;
}

uint32_t names_intern(names *list, arena *memory, const char *name)
{
    const uint32_t found = names_find(list, name);
    if (found != NO_NAME)
        return found;
    const char *copy = arena_text(memory, name);
    return copy ? names_add(list, memory, copy) : NO_NAME;
}

int names_compare(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

bool names_match(const char *pattern, const char *name)
{
    const size_t length = strlen(pattern);
    const bool any_ending = length > 0 && pattern[length - 1] == '*';
    return strncmp(pattern, name, any_ending ? length - 1 : length + 1) == 0;
}
