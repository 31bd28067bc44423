/* One site's charts: bands over what was measured, and single runs fanning out from it. */
#include "federates/twin/report.h"

#include <string.h>

enum { TITLE = 300, MOST_LAYERS = 12, OUTLOOK_HORIZONS = 3, RECENT_HORIZONS = 9 };
enum { FORECAST_COLOUR = 0, LIMIT_COLOUR = 1, ESTIMATE_COLOUR = 2, STALE_COLOUR = 4 };

typedef struct {
    chart_series look;
    table x, y, upper;
} layer;

/* A chart of one variable over a stretch of time, built up layer by layer. */
typedef struct {
    const site_view *place;
    page *report;
    uint32_t shown;
    double from, to;
    layer layers[MOST_LAYERS];
    uint32_t layer_count;
} drawing;

static const char *name_of(const drawing *chart)
{
    return twin_shown_name(chart->place->params, chart->shown);
}

static layer *add_layer(drawing *chart, const char *label, chart_style style, uint32_t colour)
{
    layer *added = &chart->layers[chart->layer_count++];
    *added = (layer){{.label = label, .style = style, .colour = colour},
                     TABLE_OF(double),
                     TABLE_OF(double),
                     TABLE_OF(double)};
    return added;
}

static void append_point(const drawing *chart, layer *to, double date, double y, double upper)
{
    if (!table_append(&to->x, &date, 1) || !table_append(&to->y, &y, 1) ||
        !table_append(&to->upper, &upper, 1))
        fault_memory(page_fault(chart->report));
}

/* A line is broken where it has no points for a while, and where its time goes back. */
static void add_point(const drawing *chart, layer *to, double time, double y, double upper)
{
    const twin_params *params = chart->place->params;
    if (time < chart->from || time > chart->to || isnan(y))
        return;
    const double date = site_date(chart->place, time);
    const double gap = to->x.count ? date - *(double *)table_row(&to->x, to->x.count - 1) : 0;
    const double usual = fmax(params->step, params->forecast_every);
    if (gap < 0 || gap > 2.5 * usual + twin_horizon(params) / params->speed)
        append_point(chart, to, date, NAN, NAN);
    append_point(chart, to, date, y, upper);
}

static void add_limit(drawing *chart)
{
    const twin_params *params = chart->place->params;
    for (uint32_t i = 0; i < params->threshold_count; i++)
        if (params->thresholds[i].shown == chart->shown) {
            layer *line = add_layer(chart, "limit", CHART_DASHED, LIMIT_COLOUR);
            const double limit = params->thresholds[i].limit;
            append_point(chart, line, site_date(chart->place, chart->from), limit, NAN);
            append_point(chart, line, site_date(chart->place, chart->to), limit, NAN);
            return;
        }
}

/* The twin's estimate is drawn only where the model was not told the answer. */
static void add_observations(drawing *chart, const table *observations)
{
    const twin_params *params = chart->place->params;
    const bool is_withheld = params->withheld[params->shown[chart->shown].index];
    layer *estimated = add_layer(chart, "estimated", CHART_LINE, ESTIMATE_COLOUR);
    layer *measured = add_layer(chart, "measured", CHART_LINE, CHART_INK);
    layer *suspect = add_layer(chart, "suspect", CHART_POINTS, LIMIT_COLOUR);
    for (uint32_t i = 0; i < observations->count; i++) {
        const observation_row *row = table_row(observations, i);
        if (strcmp(row->variable, name_of(chart)) != 0)
            continue;
        add_point(chart, row->suspect ? suspect : measured, row->time, row->measured, NAN);
        if (is_withheld || isnan(row->measured))
            add_point(chart, estimated, row->time, row->estimate, NAN);
    }
    if (measured->x.count == 1)
        measured->look.style = CHART_POINTS;
}

static bool is_wanted(const drawing *chart, const forecast_row *row, uint32_t lead)
{
    if (lead == 0 ? row->origin != chart->place->origin
                  : round((row->time - row->origin) / chart->place->params->step) != lead)
        return false;
    return strcmp(row->variable, name_of(chart)) == 0;
}

/* Every forecast at one lead, in steps; or for a lead of 0, all of the forecast that stands. */
static void add_forecasts(drawing *chart, const table *forecasts, uint32_t lead, bool in_detail)
{
    layer *wide =
        add_layer(chart, in_detail ? "90% and 50% bands" : "90% band", CHART_BAND, FORECAST_COLOUR);
    layer *narrow = add_layer(chart, NULL, CHART_BAND, FORECAST_COLOUR);
    layer *stale = add_layer(chart, "from stale data", CHART_BAND, STALE_COLOUR);
    layer *median = add_layer(chart, "median", CHART_LINE, FORECAST_COLOUR);
    const site_state_row *state = &chart->place->state;
    if (lead == 0 && state->measured_at == chart->place->origin) {
        /* The bands open out from the last measurement. */
        const double now = state->values[chart->shown];
        add_point(chart, wide, state->measured_at, now, now);
        add_point(chart, narrow, state->measured_at, now, now);
        add_point(chart, median, state->measured_at, now, NAN);
    }
    for (uint32_t i = 0; i < forecasts->count; i++) {
        const forecast_row *row = table_row(forecasts, i);
        if (!is_wanted(chart, row, lead))
            continue;
        add_point(chart, row->stale ? stale : wide, row->time, row->p05, row->p95);
        if (in_detail) {
            add_point(chart, narrow, row->time, row->stale ? NAN : row->p25, row->p75);
            add_point(chart, median, row->time, row->p50, NAN);
        }
    }
    if (median->x.count == 1)
        median->look.style = CHART_POINTS;
}

PRINTF_LIKE(2, 3)
static void finish(drawing *chart, const char *title_format, ...)
{
    char title[TITLE];
    va_list values;
    va_start(values, title_format);
    (void)vsnprintf(title, sizeof title, title_format, values);
    va_end(values);
    chart_series series[MOST_LAYERS];
    size_t count = 0;
    for (const layer *each = chart->layers; each < chart->layers + chart->layer_count; each++)
        if (each->x.count > 0 && each->upper.count == each->x.count)
            series[count++] =
                (chart_series){each->look.label, each->look.style, each->look.colour, each->x.count,
                               each->x.rows,     each->y.rows,     each->upper.rows};
    const char *unit = chart->place->params->shown[chart->shown].variable->unit;
    chart_draw(chart->report, &(chart_plot){.title = title,
                                            .y_label = unit && *unit ? unit : name_of(chart),
                                            .x_is_date = true,
                                            .series = series,
                                            .series_count = count});
    for (layer *each = chart->layers; each < chart->layers + chart->layer_count; each++) {
        table_free(&each->x);
        table_free(&each->y);
        table_free(&each->upper);
    }
}

typedef struct {
    const site_view *place;
    page *report;
    table observations, forecasts;
    double first; /* the time of the first observation */
} site_tables;

static site_tables read_tables(const site_view *place, page *report)
{
    site_tables tables = {place, report, site_rows(place, &observation_output, report),
                          site_rows(place, &forecast_output, report), 0};
    if (tables.observations.count > 0)
        tables.first = ((const observation_row *)tables.observations.rows)->time;
    return tables;
}

static void free_tables(site_tables *tables)
{
    table_free(&tables->observations);
    table_free(&tables->forecasts);
}

static drawing begin(const site_tables *tables, uint32_t shown, double from, double to)
{
    return (drawing){.place = tables->place,
                     .report = tables->report,
                     .shown = shown,
                     .from = fmax(from, tables->first),
                     .to = to};
}

void report_outlook(const site_view *place, page *report)
{
    site_tables tables = read_tables(place, report);
    const double horizon = twin_horizon(place->params);
    drawing chart = begin(&tables, place->focus, place->state.time - OUTLOOK_HORIZONS * horizon,
                          fmax(place->state.time, place->origin + horizon));
    add_forecasts(&chart, &tables.forecasts, 0, true);
    add_limit(&chart);
    add_observations(&chart, &tables.observations);
    finish(&chart, "%s: %s%s", place->params->site, name_of(&chart),
           place->state.stale ? " (stale)" : "");
    free_tables(&tables);
}

static void draw_past(const site_tables *tables, uint32_t shown, double from, bool in_detail)
{
    const site_view *place = tables->place;
    const uint32_t lead = middle_lead(place->params);
    char ahead[CALENDAR_TEXT];
    calendar_format_duration(lead * place->params->step, ahead);
    drawing chart = begin(tables, shown, from, place->state.time);
    add_forecasts(&chart, &tables->forecasts, lead, in_detail);
    add_limit(&chart);
    add_observations(&chart, &tables->observations);
    if (tables->forecasts.count > 0)
        finish(&chart, "%s: %s, as forecast %s before", place->params->site, name_of(&chart),
               ahead);
    else
        finish(&chart, "%s: %s", place->params->site, name_of(&chart));
}

/* Of the forecasts that kept single runs, the last one made before the first variable's peak. */
static double origin_before_peak(const site_tables *tables, const table *curves)
{
    const twin_params *params = tables->place->params;
    double peak = -INFINITY;
    double peak_time = 0;
    for (uint32_t i = 0; i < tables->observations.count; i++) {
        const observation_row *row = table_row(&tables->observations, i);
        const double value = isnan(row->measured) || row->suspect ? row->estimate : row->measured;
        if (value > peak && strcmp(row->variable, twin_shown_name(params, 0)) == 0) {
            peak = value;
            peak_time = row->time;
        }
    }
    const curve_row *rows = curves->rows;
    double origin = rows[0].origin;
    for (uint32_t i = 0; i < curves->count && rows[i].origin < peak_time; i++)
        origin = rows[i].origin;
    return origin;
}

static void draw_curves(const site_tables *tables)
{
    const site_view *place = tables->place;
    table curves = site_rows(place, &curve_output, tables->report);
    if (curves.count > 0) {
        const double origin = origin_before_peak(tables, &curves);
        const double horizon = twin_horizon(place->params);
        const double reach = fmax(2 * horizon, MINUTES_PER_DAY / 2.0);
        drawing chart = begin(tables, 0, origin - reach,
                              fmax(origin + horizon, fmin(origin + reach, place->state.time)));
        layer *runs = add_layer(&chart, "single runs", CHART_LINE, FORECAST_COLOUR);
        for (uint32_t i = 0; i < curves.count; i++) {
            const curve_row *row = table_row(&curves, i);
            if (row->origin == origin)
                add_point(&chart, runs, row->time, row->value, NAN);
        }
        add_limit(&chart);
        add_observations(&chart, &tables->observations);
        finish(&chart, "%s: %s, and single runs of the forecast before its peak",
               place->params->site, name_of(&chart));
    }
    table_free(&curves);
}

void report_history(const site_view *place, page *report)
{
    site_tables tables = read_tables(place, report);
    const double recent = place->state.time - RECENT_HORIZONS * twin_horizon(place->params);
    const bool is_long = tables.first < recent;
    const bool curves_lead = tables.first >= place->state.time - MINUTES_PER_WEEK / 2.0;
    if (curves_lead)
        draw_curves(&tables);
    draw_past(&tables, 0, tables.first, !is_long);
    page_begin_grid(report);
    for (uint32_t shown = is_long ? 0 : 1; shown < place->params->shown_count; shown++)
        draw_past(&tables, shown, recent, true);
    page_end_grid(report);
    if (!curves_lead)
        draw_curves(&tables);
    free_tables(&tables);
}
