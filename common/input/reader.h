/* The engine behind sheet.h, trace.h and live feeds. It finds a file's layout from its first
 * lines (layout.c), finds the wanted columns in it (columns.c), and turns each row into numbers
 * (rows.c), keeping count of all that it leaves out. */
#ifndef FEDSIM_COMMON_INPUT_READER_H
#define FEDSIM_COMMON_INPUT_READER_H

#include "common/input/cell.h"
#include "common/input/grid.h"
#include "common/input/notes.h"
#include "common/input/words.h"
#include "common/input/zone.h"
#include "common/names.h"

#define NO_COLUMN UINT32_MAX
#define FIND_HEADER UINT32_MAX

enum { READER_MOST_COLUMNS = 300, READER_CACHE = 48 };

typedef struct {
    sheet_column wanted;
    config *mapped;      /* the user's choice of column, if any */
    double chosen_unit;  /* the user's, or 0 */
    const char *heading; /* NULL until a file has it */
    bool is_extra;       /* not asked for, but found to hold numbers */
    /* In the file being read: */
    uint32_t source, day_source; /* with a day_source, `source` has the time of day */
    uint32_t follows;            /* an earlier column whose day it shares */
    double unit;
    /* A text column's labels, and the label of each spelling as written and in plain letters. */
    names labels, spellings, plain_spellings;
    table label_of_spelling, label_of_plain;
    /* Neighbouring rows mostly have the same date. */
    char last_text[READER_CACHE];
    cell_moment last_moment;
} reader_column;

typedef enum {
    /* Dropped rows. */
    DROPPED_TITLE,
    DROPPED_EMPTY,
    DROPPED_TOTAL,
    DROPPED_HEADER,
    DROPPED_WIDE,
    DROPPED_INCOMPLETE,
    DROPPED_UNREADABLE,
    /* Remarks. */
    SEEN_TEXT,
    SEEN_SHORT_ROW,
    SEEN_LONG_ROW,
    SEEN_RESPELLING,
    SEEN_BAD_FILE,
    SEEN_OFFSET,
    /* Cells that were read before the style was settled. */
    DOUBT_DATE,
    DOUBT_COMMA,
    DOUBT_POINT,
    INCIDENT_KINDS
} incident_kind;

/* Gets one value for each column; returns false, with the fault raised, to stop. */
typedef bool reader_sink(void *context, const double *values, input_place place);

typedef struct {
    arena *memory;
    fault *problem;
    const char *path;
    reader_sink *sink;
    void *context;
    const char *never_extra; /* if set, other columns of numbers are read too, unless their heading
                                has one of these words */
    /* Settings. */
    config *renames;
    const zone *zone;
    char chosen_delimiter;
    uint32_t chosen_header; /* a line, 0 for none, or FIND_HEADER */
    bool order_is_chosen;

    reader_column *columns;
    uint32_t column_count;
    cell_style style;
    incidents seen[INCIDENT_KINDS];
    uint32_t kept, file_count;
    double least_offset, most_offset;

    /* The file being read. */
    const char *name, *file_in_folder, *encoding;
    char delimiter;
    uint32_t header_line, width;
    const char *const *headings; /* NULL without a header */
    uint32_t heading_count;
    const char *first_line; /* if it was the header, so that like files need no new search */
    grid rows;
} reader;

/* Reads the user's settings, and opens nothing. The reader keeps `problem`. */
reader *reader_create(arena *memory, const char *path, config *settings, const sheet_column *wanted,
                      uint32_t count, fault *problem);
void reader_free(reader *from);
/* Sets `mapped` and `chosen_unit` too. Returns NULL with the fault raised. */
reader_column *reader_add_column(reader *from, config *settings, const sheet_column *wanted);

/* Reads the file or folder. If a later cell shows that earlier ones were misread, it calls
 * `restart` and reads it all again. */
bool reader_read_all(reader *from, void (*restart)(void *context));

/* The steps of that, for streams. After reader_begin, feed the same lines to `rows`. */
bool reader_begin(reader *from, const char *lines, size_t size);
void reader_forget_rows(reader *from);
/* False, with the fault raised, if dates or numbers can still be read in two ways. */
bool reader_check_style(reader *from);
/* The same if no row could be read, or so few that they are probably misread. */
bool reader_check_yield(const reader *from);

uint32_t reader_dropped(const reader *from);
void reader_describe(const reader *from, notes *said);
void reader_describe_losses(const reader *from, notes *said);

/* ---- Between the reader's own files. ---- */

/* What the first rows hold in each column. */
typedef struct {
    uint32_t numbers, days, moments, clocks, serials, texts;
} column_sample;

bool layout_find(reader *from, const char *lines, size_t size, column_sample *samples);
bool columns_find(reader *from, const column_sample *samples);
/* How well a heading names the column, by the user's mapping or else by its usual names. */
int columns_match(const reader_column *column, const char *heading);
grid_visitor rows_visit;

#endif
