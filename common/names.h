/* Distinct names, numbered from 0 in the order they came, and found in constant time. Start one
 * as `names sites = {0};`. It lives in an arena, and keeps the pointers it is given. */
#ifndef FEDSIM_COMMON_NAMES_H
#define FEDSIM_COMMON_NAMES_H

#include "common/arena.h"

#define NO_NAME UINT32_MAX

typedef struct {
    const char **items;
    uint32_t count, capacity;
    uint32_t *slots; /* a hash table of numbers plus one; short lists need none */
} names;

uint32_t names_find(const names *list, const char *name);
/* Adds a name that is not there yet. Returns its number, or NO_NAME when memory runs out. */
uint32_t names_add(names *list, arena *memory, const char *name);
/* Finds the name, or adds a copy of it. */
uint32_t names_intern(names *list, arena *memory, const char *name);

/* For qsort and bsearch on an array of `const char *`. */
int names_compare(const void *one, const void *other);
/* For patterns that users write: a final * matches any ending. Nothing else is special, since a
 * name may hold ? or [. */
bool names_match(const char *pattern, const char *name);

#endif
