/* "Did you mean ...?" */
#ifndef FEDSIM_COMMON_SUGGEST_H
#define FEDSIM_COMMON_SUGGEST_H

#include <stddef.h>

/* The choice that `word` is most likely a slip for, or NULL if none is close. */
const char *suggest_closest(const char *word, const char *const *choices, size_t count);

/* The choices as "a, b, c", ending in "..." if they don't all fit. Returns `text`. */
char *suggest_list(const char *const *choices, size_t count, char *text, size_t size);

#endif
