/* A PlantUML file as lines without comments, and the captions on them. */
#ifndef FEDSIM_ACTIVITY_SOURCE_H
#define FEDSIM_ACTIVITY_SOURCE_H

#include "common/arena.h"

enum { DIAGRAM_MOST_LINES = 100000, DIAGRAM_MOST_CAPTION = 2000 };

typedef struct source_line {
    char *text; /* trimmed, and never empty */
    uint32_t number;
    struct source_line *next;
} source_line;

typedef struct {
    const char *path;
    arena *memory;
    fault *problem;
    source_line *lines;
    source_line *directives; /* what follows each '@sim */
} source;

/* Takes UTF-8 text apart, in place. */
bool source_split(source *file, char *text);

/* Raises an input fault that starts "path:line: ". Returns false. */
bool source_fail(const source *file, uint32_t line, const char *format, ...) PRINTF_LIKE(3, 4);
/* Arena memory, or NULL with the fault raised. */
void *source_alloc(const source *file, size_t count, size_t size);

/* One `key=value` in square brackets. A bare word has an empty value. */
typedef struct annotation {
    const char *key, *value;
    struct annotation *next;
} annotation;

/* The words on a shape or an arrow. */
typedef struct {
    const char *text; /* on one line, without annotations or styling */
    annotation *annotations;
    uint32_t line;
} caption;

caption caption_read(const source *file, uint32_t line, const char *text, size_t length);

#endif
