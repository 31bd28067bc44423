/* The one reader of tabular input: traces, visit logs, counts and gate data, as people save them.
 * docs/input.md lists the forms it takes, and its limits.
 *
 *     enum { ARRIVED, STAY, ACUITY };
 *     static const sheet_column wanted[] = {
 *         [ARRIVED] = {"arrived", "arrival|arrival_time", SHEET_DATE, .required = true},
 *         [STAY] = {"stay", "los|length_of_stay", SHEET_DURATION},
 *         [ACUITY] = {"acuity", "triage|triage_level", SHEET_TEXT}};
 *     const sheet *visits = sheet_read(memory, path, settings, wanted, COUNT_OF(wanted), problem);
 *     ... visits->columns[STAY].values[row] ...
 *
 * `settings` is a map (or NULL) in which the reader asks for the user's keys: `columns` (such as
 * {arrived: [Day, Hour], stay: 7}), `date_order`, `decimal`, `delimiter`, `header`, `time_zone`,
 * `rename` and `units`. A command with no scenario makes one from its options with config_parse and
 * config_set. */
#ifndef FEDSIM_COMMON_SHEET_H
#define FEDSIM_COMMON_SHEET_H

#include "common/config.h"

enum { SHEET_MOST_BYTES = 256 << 20 };

typedef enum {
    SHEET_NUMBER,
    SHEET_TEXT,
    SHEET_DATE,    /* as in calendar.h; from one column, or from a date column and a time column */
    SHEET_DURATION /* minutes; from "3:19", "4h" or a number */
} sheet_type;

typedef struct {
    const char *name;  /* its key under `columns`, and its first usual heading */
    const char *usual; /* more headings, best first: "los|length_of_stay"; or NULL. Case, accents,
                          spaces and punctuation don't count, nor does a duration's unit or a date's
                          "time". "dms=h" is a heading whose bare durations are hours. */
    sheet_type type;
    bool required; /* the file must have it, and a row without a value in it is dropped */
    double unit;   /* minutes in a bare duration, unless the heading has a unit; 0 stands for 1 */
} sheet_column;

typedef struct {
    const char *name;
    const char *heading;  /* as in the file; NULL if it has no such column */
    const double *values; /* one a row, NaN for none, even if the column is absent. For text, the
                             index of the label */
    const char *const *labels; /* the distinct texts, in order of first appearance in the file */
    uint32_t label_count;
} sheet_values;

typedef struct {
    const char *path;
    /* Rows are in order of the first date column if it is required, and otherwise as in the file.
     */
    uint32_t row_count;
    const uint32_t *lines;       /* of each row in its file, for messages */
    const sheet_values *columns; /* in the order asked for */
    uint32_t column_count;
    uint32_t dropped; /* rows, not counting the heading */
    /* Sentences for the user, who should see them all: what was understood, then each kind of
     * dropped row with its count and first line. Each starts with the file's name. */
    const char *const *notes;
    uint32_t note_count;
    uint32_t warning_count; /* the last of the notes: those about data that could not be used */
} sheet;

/* Reads a file, standard input ("-"), or all the files of a folder as one. A file with no usable
 * row is a fault. Returns NULL with the fault raised, also if it was raised before. */
const sheet *sheet_read(arena *memory, const char *path, config *settings,
                        const sheet_column *wanted, uint32_t count, fault *problem);

#endif
