/* Lines over time, straight from the rows of an output table. */
#ifndef FEDSIM_COMMON_CHART_ROWS_H
#define FEDSIM_COMMON_CHART_ROWS_H

#include "common/chart.h"
#include "common/record.h"

enum { CHART_MOST_COLUMNS = 6 };

typedef struct {
    const char *title, *y_label;
    double start_date; /* of time 0 in the rows' field `time` */
    struct {
        const char *field, *label;
    } lines[CHART_MOST_COLUMNS];
} chart_columns;

/* Leaves out a later line that is 0 throughout, and the chart if there are under two rows. */
void chart_draw_rows(page *report, const chart_columns *plot, const record_type *type,
                     const table *rows);

#endif
