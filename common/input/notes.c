#include "common/input/notes.h"

#include "common/input/words.h"

#include <stdio.h>
#include <string.h>

void incidents_add(incidents *cases, input_place place, const char *heading, const char *text)
{
    if (cases->count++ > 0)
        return;
    char cell[120] = "";
    if (heading && text)
        (void)snprintf(cell, sizeof cell, ": '%.*s' under %.*s", words_fit(text, 40), text,
                       words_fit(heading, 60), heading);
    else if (heading || text)
        (void)snprintf(cell, sizeof cell, ": %.*s", words_fit(text ? text : heading, 100),
                       text ? text : heading);
    const char *file = place.file ? place.file : "";
    (void)snprintf(cases->first, sizeof cases->first, "line %u%s%.*s%s", place.line,
                   place.file ? " of " : "", words_fit(file, 60), file, cell);
}

void notes_add(notes *said, bool warning, const char *format, ...)
{
    char text[FAULT_TEXT];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(text, sizeof text, format, values);
    va_end(values);
    uint32_t *count = warning ? &said->warning_count : &said->plain_count;
    const char *slash = strrchr(said->path, '/');
    const char *name = slash && slash[1] != '\0' && !warning && *count > 0 ? slash + 1 : said->path;
    const char *note =
        arena_format(said->memory, "%s: %.*s", name, words_fit(text, FAULT_TEXT - 8), text);
    said->failed = said->failed || !note;
    if (note && *count < NOTES_MOST)
        (warning ? said->warnings : said->plain)[(*count)++] = note;
}

void notes_incidents(notes *said, bool warning, const incidents *cases, const char *what)
{
    if (cases->count == 0)
        return;
    char text[INCIDENT_TEXT + 16], *to = text;
    for (; *what != '\0' && to < text + INCIDENT_TEXT; what++) {
        if (*what == '#')
            to += snprintf(to, 12, "%u", cases->count);
        else if (*what != '$')
            *to++ = *what;
        else if (cases->count != 1)
            *to++ = 's';
    }
    *to = '\0';
    notes_add(said, warning, "%s (%s%s)", text, cases->count == 1 ? "" : "first at ", cases->first);
}

const char *const *notes_list(const notes *said, fault *problem)
{
    const char **list =
        arena_alloc(said->memory, said->plain_count + said->warning_count, sizeof *list);
    if (!list || said->failed) {
        fault_memory(problem);
        return NULL;
    }
    memcpy(list, said->plain, said->plain_count * sizeof *list);
    memcpy(list + said->plain_count, said->warnings, said->warning_count * sizeof *list);
    return list;
}
