#include "common/chart_rows.h"

#include <stdlib.h>

/* Returns whether any is other than 0. */
static bool copy_column(const field *column, const table *rows, double offset, double *values)
{
    bool any = false;
    for (uint32_t i = 0; column && i < rows->count; i++) {
        values[i] = offset + field_get(column, table_row(rows, i), 0);
        any |= values[i] != 0;
    }
    return any;
}

void chart_draw_rows(page *report, const chart_columns *plot, const record_type *type,
                     const table *rows)
{
    const size_t count = rows->count;
    if (count < 2)
        return;
    double *dates = calloc(count * (CHART_MOST_COLUMNS + 1), sizeof *dates);
    if (!dates) {
        fault_memory(page_fault(report));
        return;
    }
    copy_column(record_find(type, "time"), rows, plot->start_date, dates);
    chart_series series[CHART_MOST_COLUMNS];
    size_t shown = 0;
    for (uint32_t i = 0; i < CHART_MOST_COLUMNS && plot->lines[i].field; i++) {
        double *values = dates + (i + 1) * count;
        if (copy_column(record_find(type, plot->lines[i].field), rows, 0, values) || !i)
            series[shown++] = (chart_series){.label = plot->lines[i].label,
                                             .colour = i,
                                             .count = count,
                                             .x = dates,
                                             .y = values};
    }
    chart_draw(report, &(chart_plot){.title = plot->title,
                                     .y_label = plot->y_label,
                                     .x_is_date = true,
                                     .series = series,
                                     .series_count = shown});
    free(dates);
}
