/* A status trace: measured variables, at one or many sites, at fixed or irregular times. It is
 * read through sheet.h, and takes that reader's settings and those in docs/feeds.md.
 *
 * Columns with a usual English or Quebec heading get these names: present, waiting, on_stretcher,
 * stretchers, over_24h, over_48h, arrivals, departures, in, out, and, in minutes whatever the
 * file's unit, longest_wait, mean_stay, mean_stay_stretcher and mean_stay_ambulatory. Any other
 * column of numbers is a variable named after its heading, in lower case with underscores. */
#ifndef FEDSIM_COMMON_TRACE_H
#define FEDSIM_COMMON_TRACE_H

#include "common/config.h"

enum { TRACE_NAME = 31 }; /* bytes in a variable's name, with the final zero */
enum { TRACE_MOST_SITES = 100000, TRACE_MOST_VARIABLES = 250, TRACE_MOST_VALUES = 100000000 };
#define TRACE_NONE UINT32_MAX

/* One site's rows, in time order, one for each time, each with at least one value. */
typedef struct {
    const char *name; /* "" in a trace without sites */
    uint32_t count;
    const double *dates;    /* as in calendar.h */
    const double *values;   /* [row * variable_count + variable]; NaN for none */
    const uint8_t *suspect; /* laid out alike; 1 if implausible, judging by earlier rows only */
    double interval;        /* the usual time between rows; 0 if there is only one */
} trace_site;

typedef struct {
    const char *path;
    const trace_site *sites; /* in order of name */
    uint32_t site_count;
    const char *const *variables; /* in order of name */
    uint32_t variable_count;
    double first, last; /* dates */
    double interval;    /* the usual time between a site's rows */
    uint32_t row_count, dropped;
    /* As in sheet.h, with the sites, period, interval and gaps. */
    const char *const *notes;
    uint32_t note_count, warning_count;
} trace;

/* Returns NULL with the fault raised. `settings` may be NULL. */
const trace *trace_read(arena *memory, const char *path, config *settings, fault *problem);

/* An index, or TRACE_NONE. */
uint32_t trace_find_site(const trace *status, const char *name);
uint32_t trace_find_variable(const trace *status, const char *name);

#endif
