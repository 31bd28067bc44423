/* What a reader tells the user: what it understood, and what it left out. */
#ifndef FEDSIM_COMMON_INPUT_NOTES_H
#define FEDSIM_COMMON_INPUT_NOTES_H

#include "common/arena.h"

enum { NOTES_MOST = 32, INCIDENT_TEXT = 200 };

/* How often something happened, and where it first did. */
typedef struct {
    uint32_t count;
    char first[INCIDENT_TEXT];
} incidents;

/* A line of a file. `file` is NULL unless a folder is being read. */
typedef struct {
    const char *file;
    uint32_t line;
} input_place;

/* `heading` and `text` show the cell at fault, and may be NULL. */
void incidents_add(incidents *cases, input_place place, const char *heading, const char *text);

/* Start with the first two members set. Running out of memory sets `failed`. */
typedef struct {
    arena *memory;
    const char *path;
    const char *plain[NOTES_MOST], *warnings[NOTES_MOST];
    uint32_t plain_count, warning_count;
    bool failed;
} notes;

/* The first note and the warnings start with the path; the rest only with the file's name. */
void notes_add(notes *said, bool warning, const char *format, ...) PRINTF_LIKE(3, 4);
/* "dropped 3 rows that ... (first at line 7)", unless the count is 0. `what` has a "#" for the
 * count, and a "$" for each ending of a plural. */
void notes_incidents(notes *said, bool warning, const incidents *cases, const char *what);
/* All of them, warnings last, in the arena; or NULL with the fault raised. */
const char *const *notes_list(const notes *said, fault *problem);

#endif
