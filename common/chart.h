/* Charts as inline SVG, in one look and one colour-blind-safe palette. Long series are thinned to
 * what can be seen, and NaN leaves a gap. */
#ifndef FEDSIM_COMMON_CHART_H
#define FEDSIM_COMMON_CHART_H

#include "common/page.h"

typedef enum { CHART_LINE, CHART_DASHED, CHART_STEPS, CHART_POINTS, CHART_BAND } chart_style;

/* Colours 0 to 7 come from the palette; CHART_INK suits observed data. */
enum { CHART_INK = 100, CHART_GREY = 101 };

typedef struct {
    const char *label; /* NULL keeps it out of the legend */
    chart_style style;
    uint32_t colour;
    size_t count;
    const double *x;
    const double *y;     /* a band's lower edge */
    const double *upper; /* a band's upper edge; overlapping bands darken */
} chart_series;

typedef struct {
    const char *title;
    const char *x_label, *y_label; /* with units */
    bool x_is_date;                /* x holds dates as in calendar.h */
    bool x_is_log, y_is_log;
    const chart_series *series;
    size_t series_count;
} chart_plot;

void chart_draw(page *report, const chart_plot *plot);

/* Horizontal bars, one per label, with optional intervals. */
typedef struct {
    const char *title;
    const char *value_label;
    size_t count;
    const char *const *labels;
    const double *values;
    const double *half_widths; /* or NULL */
    uint32_t colour;
} chart_bars;

void chart_draw_bars(page *report, const chart_bars *bars);

/* Writes "name (unit)", or the name alone if the unit is empty or NULL, and returns it. */
const char *chart_label(const char *name, const char *unit, char *label, size_t size);

#endif
