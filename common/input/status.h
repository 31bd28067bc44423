/* What the columns of a status trace mean, for whole traces and live feeds alike. */
#ifndef FEDSIM_COMMON_INPUT_STATUS_H
#define FEDSIM_COMMON_INPUT_STATUS_H

#include "common/input/reader.h"
#include "common/trace.h"

/* The values that one row of the file has. Variables are numbered in order of appearance. */
typedef struct {
    double date;
    uint32_t site;
    uint32_t count;
    const uint8_t *variables;
    const double *values;
    input_place place;
} status_row;

typedef bool status_sink(void *context, const status_row *row);

typedef struct {
    reader *from;
    status_sink *sink; /* may be NULL */
    void *context;
    names variables;
    incidents blank; /* rows dropped as they have no value at all */
    /* The variable of each column, plus one; and of each mix of labels and column. */
    uint8_t of_column[READER_MOST_COLUMNS];
    names mixes;
    table of_mix;
} status_reader;

/* Opens nothing: go on with the functions of reader.h. */
status_reader *status_create(arena *memory, const char *path, config *settings, fault *problem);
void status_free(status_reader *status);

uint32_t status_site_count(const status_reader *status);
const char *status_site_name(const status_reader *status, uint32_t site);

#endif
