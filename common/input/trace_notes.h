/* A trace's period, interval and gaps, in numbers and in words. */
#ifndef FEDSIM_COMMON_INPUT_TRACE_NOTES_H
#define FEDSIM_COMMON_INPUT_TRACE_NOTES_H

#include "common/input/status.h"

/* Rows for a site and time that an earlier row had, with the same values or with others. */
typedef struct {
    incidents repeated, conflicting;
} trace_findings;

/* Sets the period, the intervals and the count of rows. `sites` are the trace's own. */
bool trace_measure(trace *status, trace_site *sites, fault *problem);
/* Sets the notes and the count of dropped rows. */
bool trace_describe(trace *status, arena *memory, const status_reader *source,
                    const trace_findings *found);

#endif
