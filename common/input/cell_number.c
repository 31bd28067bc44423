#include "common/calendar.h"
#include "common/input/cell.h"
#include "common/input/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

/* Most cells are small whole numbers. */
static bool read_count(const char *text, double *value)
{
    uint32_t count = 0, length = 0;
    for (; length < 9 && text[length] >= '0' && text[length] <= '9'; length++)
        count = count * 10 + (uint32_t)(text[length] - '0');
    *value = count;
    return length > 0 && text[length] == '\0';
}

/* Whether the text starts as 1,234 or 12 345 678 do. Returns the end of the groups, or NULL. */
static const char *after_groups(const char *text)
{
    const size_t lead = strspn(text, digits);
    const char mark = text[lead];
    if (lead < 1 || lead > 3 || text[0] == '0' || mark == '\0' || !strchr(".,' ", mark))
        return NULL;
    const char *end = text + lead;
    while (*end == mark && strspn(end + 1, digits) == 3)
        end += 4;
    return end > text + lead && *end != mark && *end != 'e' ? end : NULL;
}

static bool is_mark(char letter)
{
    return letter == '.' || letter == ',';
}

/* Rewrites the text in place as strtod reads it, and finds its decimal mark, if it shows one. */
static cell_status remove_groups(char *text, char settled, char *decimal)
{
    const char *end = after_groups(text);
    char *first = text + strspn(text, digits);
    const char mark = *first;
    const bool either = end == first + 4 && is_mark(mark) && !is_mark(*end);
    if (end && (!either || (settled != 0 && settled != mark))) {
        if (is_mark(mark))
            *decimal = mark == '.' ? ',' : '.';
        for (const char *from = first; from < end; from++)
            if (*from != mark)
                *first++ = *from;
        memmove(first, end, strlen(end) + 1);
    }
    if (is_mark(*first)) {
        if (!either && isdigit((unsigned char)first[1]))
            *decimal = *first;
        *first = '.';
    }
    return either && settled == 0 ? CELL_AMBIGUOUS : CELL_READ;
}

cell_status cell_number(const char *text, cell_style *style, double *value)
{
    if (read_count(text, value))
        return CELL_READ;
    char plain[WORDS_TEXT], decimal = 0, *end = NULL;
    words_plain(text, plain);
    char *first = plain + (plain[0] == '-' || plain[0] == '+');
    const cell_status status = remove_groups(first, style->decimal, &decimal);
    *value = strtod(plain, &end);
    if (end == plain || strspn(plain, "0123456789+-.e") < (size_t)(end - plain) ||
        end[strspn(end, " %")] != '\0' || !isfinite(*value))
        return CELL_UNREADABLE;
    if (style->decimal == 0)
        style->decimal = decimal;
    return status;
}

/* "27:30" or "1:05:30": hours first, as spreadsheets have it. */
static bool read_hours(const char *text, double *minutes)
{
    *minutes = 0;
    double unit = MINUTES_PER_HOUR;
    for (int part = 0; part < 3; part++) {
        const size_t length = strspn(text, digits);
        const double amount = strtod(text, NULL);
        if (length == 0 || length > 6 || (part > 0 && (length != 2 || amount >= 60)))
            return false;
        *minutes += part < 2 ? amount * unit : amount / 60;
        unit = 1;
        text += length;
        if (*text != ':')
            return part > 0 && *text == '\0';
        text++;
    }
    return false;
}

/* Looser than a scenario's durations: also "1,5 h", "2h15" and "2h 15m". */
static bool read_with_units(const char *text, double *minutes)
{
    char plain[WORDS_TEXT + sizeof "min"];
    char *end = plain + strlen(words_plain(text, plain)), *comma = strchr(plain, ',');
    if (end == plain)
        return false;
    if (comma && !after_groups(plain))
        *comma = '.';
    const char *hours = strrchr(plain, 'h');
    if (end[-1] == 'm')
        memcpy(end, "in", sizeof "in");
    else if (hours && strlen(hours + 1) == 2 && strspn(hours + 1, digits) == 2)
        memcpy(end, "min", sizeof "min");
    return calendar_parse_duration(plain, minutes);
}

cell_status cell_duration(const char *text, cell_style *style, double unit, double *minutes)
{
    const cell_status status = cell_number(text, style, minutes);
    if (status != CELL_UNREADABLE) {
        *minutes *= unit;
        return isfinite(*minutes) ? status : CELL_UNREADABLE;
    }
    return read_hours(text, minutes) || read_with_units(text, minutes) ? CELL_READ
                                                                       : CELL_UNREADABLE;
}
