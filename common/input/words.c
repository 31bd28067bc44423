#include "common/input/words.h"

#include "common/calendar.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

/* The plain letters of U+00C0 to U+00FF; a dot has none. */
static const char latin_letters[] = "aaaaaaaceeeeiiiidnooooo.ouuuuy.s"
                                    "aaaaaaaceeeeiiiidnooooo.ouuuuy.y";

static bool starts(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* The second byte of the Latin-1 letter that a letter and a separate accent make, or 0. */
static char composed(char letter, const char *accent)
{
    /* The accent of each of U+00C0 to U+00DF, as the last digit of U+030x; ' is the cedilla. */
    static const char accents[] = "01238:.'01280128.301238..01281..";
    const unsigned second = (unsigned char)accent[1];
    for (unsigned i = 0; accent[0] == '\xCC' && i < 32; i++)
        if (latin_letters[i] == tolower((unsigned char)letter) && accents[i] != '.' &&
            second == (accents[i] == '\'' ? 0xA7U : 0x80U + (unsigned)(accents[i] - '0')))
            return (char)(0x80 + i + (islower((unsigned char)letter) ? 32 : 0));
    return 0;
}

char *words_tidy(char *text)
{
    char *to = text;
    for (const char *from = text; *from != '\0'; from++) {
        const bool no_break = starts(from, "\u00A0");
        if (no_break || (unsigned char)*from <= ' ') {
            if (to > text && to[-1] != ' ')
                *to++ = ' ';
            from += no_break;
        } else if (from[1] != '\0' && composed(from[0], from + 1)) {
            const char second = composed(from[0], from + 1);
            *to++ = '\xC3';
            *to++ = second;
            from += 2;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return text;
}

char *words_plain(const char *text, char out[WORDS_TEXT])
{
    static const struct {
        const char *from, *to;
    } swaps[] = {{"\u00A0", " "},  {"\u202F", " "}, {"\u2009", " "}, {"\u2019", "'"},
                 {"\u2013", "-"},  {"\u2014", "-"}, {"\u2212", "-"}, {"\u200B", ""},
                 {"\u0152", "oe"}, {"\u0153", "oe"}};
    char *to = out;
    while (*text != '\0' && to < out + WORDS_TEXT - 2) {
        const unsigned first = (unsigned char)text[0], second = (unsigned char)text[1];
        size_t swap = first < 0x80 ? COUNT_OF(swaps) : 0;
        while (swap < COUNT_OF(swaps) && !starts(text, swaps[swap].from))
            swap++;
        if (swap < COUNT_OF(swaps)) {
            to = mempcpy(to, swaps[swap].to, strlen(swaps[swap].to));
            text += strlen(swaps[swap].from);
        } else if (first == 0xC3 && second >= 0x80 && latin_letters[second & 0x3FU] != '.') {
            *to++ = latin_letters[second & 0x3FU];
            text += 2;
        } else if (first == 0xCC && second >= 0x80) { /* an accent stored apart from its letter */
            text += 2;
        } else {
            *to++ = (char)tolower((unsigned char)*text++);
        }
    }
    *to = '\0';
    return out;
}

char *words_key(const char *text, char out[WORDS_TEXT])
{
    char *to = out;
    for (const char *from = words_plain(text, out); *from != '\0'; from++) {
        if (isalnum((unsigned char)*from) || (unsigned char)*from >= 0x80)
            *to++ = *from;
        else if (to > out && to[-1] != '_')
            *to++ = '_';
    }
    to -= to > out && to[-1] == '_';
    *to = '\0';
    return out;
}

static bool same_letters(const char *key, size_t key_length, const char *entry)
{
    const char *end = key + key_length;
    for (;; key++, entry++) {
        while (key < end && *key == '_')
            key++;
        while (*entry == '_' || *entry == ' ')
            entry++;
        if (key == end)
            return *entry == '\0' || *entry == '|' || *entry == '=';
        if (*key != *entry)
            return false;
    }
}

/* The entry of the list that the first `length` bytes of the key spell, or NULL. */
static const char *find_entry(const char *key, size_t length, const char *list, int *place)
{
    for (*place = 0; list && length > 0; ++*place) {
        if (same_letters(key, length, list))
            return list;
        list = strchr(list, '|');
        list = list ? list + 1 : NULL;
    }
    *place = -1;
    return NULL;
}

static bool listed(const char *key, size_t length, const char *list)
{
    int place = 0;
    return find_entry(key, length, list, &place) != NULL;
}

int words_place(const char *key, const char *list)
{
    int place = 0;
    (void)find_entry(key, strlen(key), list, &place);
    return place;
}

bool words_include(const char *key, const char *list)
{
    for (size_t length; *key != '\0'; key += length + (key[length] == '_')) {
        length = strcspn(key, "_");
        if (listed(key, length, list))
            return true;
    }
    return false;
}

char *words_stem(const char *key, char out[WORDS_TEXT])
{
    static const char plain[] = "date|time|datetime|timestamp|stamp|day|hour|clock|local|utc|dt|ts|"
                                "at|of|and|heure|jour|de|du|d|l|et|datum|zeit|uhrzeit|fecha|hora";
    char *to = out;
    for (size_t length; *key != '\0'; key += length + (key[length] == '_')) {
        length = strcspn(key, "_");
        if (!listed(key, length, plain))
            to = mempcpy(to, key, length);
    }
    *to = '\0';
    return out;
}

/* Cuts "_h" or "_in_hours" from a key, and returns its minutes; or 0. */
static double cut_unit(char *key)
{
    char *last = strrchr(key, '_');
    const double seconds = last ? calendar_unit_seconds(last + 1, strlen(last + 1)) : 0;
    if (!last || seconds == 0)
        return 0;
    *last = '\0';
    last = strrchr(key, '_');
    if (last && words_place(last + 1, "in|en") >= 0)
        *last = '\0';
    return seconds / 60;
}

static int place_among_names(const sheet_column *column, const char *key)
{
    char name[WORDS_TEXT];
    if (words_place(key, words_key(column->name, name)) == 0)
        return 0;
    const int place = words_place(key, column->usual);
    return place < 0 ? -1 : place + 1;
}

int words_match(const sheet_column *column, const char *heading)
{
    enum { LOOSELY = 1000 };
    char key[WORDS_TEXT], other[WORDS_TEXT];
    if (strchr(heading, '%')) /* a share is not the count that it is a share of */
        return -1;
    int place = place_among_names(column, words_key(heading, key));
    if (place < 0 && column->type == SHEET_DURATION && cut_unit(key) > 0)
        place = place_among_names(column, key);
    if (place >= 0)
        return place;
    (void)snprintf(other, sizeof other, "%.*s", (int)strcspn(heading, "(["), heading);
    place = place_among_names(column, words_key(other, key));
    if (place < 0 && column->type == SHEET_DATE)
        place = place_among_names(column, words_stem(key, other));
    return place < 0 ? -1 : LOOSELY + place;
}

double words_unit(const sheet_column *column, const char *heading)
{
    char key[WORDS_TEXT];
    const double written = cut_unit(words_key(heading, key));
    if (written > 0)
        return written;
    int place = 0;
    const char *entry = find_entry(key, strlen(key), column->usual, &place);
    const char *end = entry ? entry + strcspn(entry, "=|") : "";
    if (*end == '=')
        return calendar_unit_seconds(end + 1, strcspn(end + 1, "|")) / 60;
    return column->unit > 0 ? column->unit : 1;
}

bool words_mean_nothing(const char *text)
{
    char key[WORDS_TEXT];
    return words_key(text, key)[0] == '\0' ||
           words_place(key, "na|nan|nat|null|missing|not_available|unavailable|no_data|"
                            "non_disponible|pas_d_information_disponible") >= 0;
}

bool words_mean_total(const char *text)
{
    static const char totals[] = "total|totals|totaux|subtotal|sum|somme|summe|gesamt|ensemble";
    static const char after[] = "regional|general|provincial|national|all|for|of|du|de|des|sites";
    char key[WORDS_TEXT] = "";
    const size_t first = strcspn(words_key(text, key), "_");
    const char *last = strrchr(key, '_');
    if (!last || words_place(key, "all_sites|all_hospitals") >= 0)
        return last || words_place(key, totals) >= 0 || words_place(key, "average|mean") >= 0;
    return words_place(last + 1, "total|totals|subtotal") >= 0 ||
           (listed(key, first, totals) &&
            listed(key + first + 1, strcspn(key + first + 1, "_"), after));
}

int words_fit(const char *text, int most)
{
    int length = (int)strnlen(text, (size_t)most);
    while (length > 0 && ((unsigned char)text[length] & 0xC0U) == 0x80)
        length--;
    return length;
}
