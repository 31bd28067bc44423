#include "common/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_WORD = 64 };

static int plain(char letter)
{
    return letter == '-' || letter == ' ' ? '_' : tolower((unsigned char)letter);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Letters added, dropped, changed or swapped with a neighbour. */
static size_t edits_between(const char *a, size_t a_length, const char *b, size_t b_length)
{
    uint8_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = smaller(edits[i - 1][j], edits[i][j - 1]) + 1;
                best = smaller(best,
                               edits[i - 1][j - 1] + (size_t)(plain(a[i - 1]) != plain(b[j - 1])));
            }
            if (i > 1 && j > 1 && plain(a[i - 1]) == plain(b[j - 2]) &&
                plain(a[i - 2]) == plain(b[j - 1]))
                best = smaller(best, edits[i - 2][j - 2] + 1U);
            edits[i][j] = (uint8_t)best;
        }
    return edits[a_length][b_length];
}

/* Lower is closer; SIZE_MAX is not close. A slip of the finger beats a word cut short. */
static size_t distance(const char *word, const char *choice)
{
    const size_t length = strlen(word), other = strlen(choice);
    if (length > LONGEST_WORD || other > LONGEST_WORD)
        return SIZE_MAX;
    const size_t edits = edits_between(word, length, choice, other);
    if (edits <= 1 + smaller(length, other) / 5 && edits < length)
        return edits;
    const bool part = strcasestr(choice, word) || strcasestr(word, choice);
    return part && smaller(length, other) >= 3 ? LONGEST_WORD + edits : SIZE_MAX;
}

const char *suggest_closest(const char *word, const char *const *choices, size_t count)
{
    const char *closest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        const size_t apart = choices[i] ? distance(word, choices[i]) : SIZE_MAX;
        if (apart < least) {
            least = apart;
            closest = choices[i];
        }
    }
    return closest;
}

char *suggest_list(const char *const *choices, size_t count, char *text, size_t size)
{
    size_t used = 0;
    text[0] = '\0';
    for (size_t i = 0; i < count && used < size; i++) {
        const bool fits = used + strlen(choices[i]) + sizeof ", , ..." <= size;
        used += (size_t)snprintf(text + used, size - used, "%s%s", i > 0 ? ", " : "",
                                 fits ? choices[i] : "...");
        if (!fits)
            break;
    }
    return text;
}
