/* One line on the terminal that is redrawn as work goes on. It shows on rank 0 only, and not with
 * --quiet or when the output is a file or a pipe. */
#ifndef FEDSIM_PROGRESS_H
#define FEDSIM_PROGRESS_H

#include "federates/manager/command.h"

typedef struct {
    bool is_wanted, is_drawn;
    double started, next_draw;
    double first_fraction; /* for the time left, when work is resumed part of the way through */
} progress;

progress progress_start(const invocation *call);
/* Cheap to call often. `fraction` runs from 0 to 1, and is NaN if the end is not known. */
void progress_show(progress *line, double fraction, const char *format, ...) PRINTF_LIKE(3, 4);
/* Call it before printing anything else, and at the end. */
void progress_clear(progress *line);

#endif
