/* Text is placed in percentages and only the data is stretched, so a chart fits any width with its
 * labels at reading size, and needs no script. */
#include "common/chart.h"

#include "common/chart_axis.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIDE = 2000,        /* of the square that data is drawn in */
    COLUMN = 4,         /* a run of points within this width is drawn as its extremes */
    POINT_CELL = 8,     /* points that share a square of this side are drawn once */
    MOST_POINTS = 8000, /* of one series, before its squares grow */
    MANY_POINTS = 120,
    PALETTE = 8,
    X_TICKS = 8,
    Y_TICKS = 6,
    TICKS_THAT_ALWAYS_FIT = 5,
    BAR_HEIGHT = 22,
    SHORT_LABEL = 5, /* characters; longer ticks under bars would touch */
    MOST_BARS = 1000
};

typedef struct {
    page *report;
    axis x, y;
} canvas;

typedef struct {
    int32_t x, y;
} spot;

static const char *const style_classes[] = {[CHART_LINE] = "line",
                                            [CHART_DASHED] = "dashed",
                                            [CHART_STEPS] = "line",
                                            [CHART_POINTS] = "points",
                                            [CHART_BAND] = "band"};

static uint32_t colour_class(uint32_t colour)
{
    return colour == CHART_INK || colour == CHART_GREY ? colour : colour % PALETTE;
}

static void put_text(page *report, const char *before, const char *text, const char *after)
{
    if (!text || !*text)
        return;
    page_markup(report, "%s", before);
    page_escaped(report, text);
    page_markup(report, "%s", after);
}

static bool is_drawn(const canvas *on, const chart_series *series, size_t index)
{
    return axis_takes(&on->x, series->x[index]) && axis_takes(&on->y, series->y[index]) &&
           (series->style != CHART_BAND || axis_takes(&on->y, series->upper[index]));
}

static spot spot_of(const canvas *on, double x, double y)
{
    return (spot){(int32_t)lround(SIDE * axis_place(&on->x, x)),
                  (int32_t)lround(SIDE * (1 - axis_place(&on->y, y)))};
}

/* The points from `first` on that fall in its column. */
typedef struct {
    size_t end, lowest, highest;
} column;

static column column_from(const canvas *on, const chart_series *series, size_t first, size_t end)
{
    const double *upper = series->style == CHART_BAND ? series->upper : series->y;
    const double left = axis_place(&on->x, series->x[first]);
    column found = {first + 1, first, first};
    for (; found.end < end; found.end++) {
        if (fabs(axis_place(&on->x, series->x[found.end]) - left) * SIDE >= COLUMN)
            break;
        if (series->y[found.end] < series->y[found.lowest])
            found.lowest = found.end;
        if (upper[found.end] > upper[found.highest])
            found.highest = found.end;
    }
    return found;
}

static void draw_line(const canvas *on, const chart_series *series, size_t first, size_t end)
{
    spot at = spot_of(on, series->x[first], series->y[first]);
    page_markup(on->report, "M%d %d", at.x, at.y);
    for (size_t i = first; i < end;) {
        const column seen = column_from(on, series, i, end);
        const bool rising = seen.lowest < seen.highest;
        const size_t kept[] = {i, rising ? seen.lowest : seen.highest,
                               rising ? seen.highest : seen.lowest, seen.end - 1};
        for (size_t k = 0; k < COUNT_OF(kept); k++) {
            const spot next = spot_of(on, series->x[kept[k]], series->y[kept[k]]);
            if (next.x == at.x && next.y == at.y)
                continue;
            page_markup(on->report, series->style == CHART_STEPS ? "h%dv%d" : "l%d %d",
                        next.x - at.x, next.y - at.y);
            at = next;
        }
        i = seen.end;
    }
    if (end == first + 1) /* a reading between two gaps */
        page_markup(on->report, "m-%d 0h%d", COLUMN, 2 * COLUMN);
}

static void draw_band(const canvas *on, const chart_series *series, size_t first, size_t end)
{
    spot *lower = malloc((end - first) * sizeof *lower);
    if (!lower) {
        fault_memory(page_fault(on->report));
        return;
    }
    size_t count = 0;
    for (size_t i = first; i < end;) {
        const column seen = column_from(on, series, i, end);
        const spot top = spot_of(on, series->x[i], series->upper[seen.highest]);
        page_markup(on->report, "%c%d %d", i == first ? 'M' : ' ', top.x, top.y);
        lower[count++] = spot_of(on, series->x[i], series->y[seen.lowest]);
        i = seen.end;
    }
    if (count == 1)
        page_markup(on->report, "h%dV%d", 2 * COLUMN, lower[0].y);
    while (count-- > 0)
        page_markup(on->report, " %d %d", lower[count].x, lower[count].y);
    page_markup(on->report, "z");
    free(lower);
}

/* Counts, and with `draw` draws, the points that have a square of side `cell` to themselves. */
static size_t place_points(const canvas *on, const chart_series *series, int32_t cell, bool draw)
{
    const size_t across = (size_t)(SIDE / cell) + 1;
    bool *taken = calloc(across * across, sizeof *taken);
    if (!taken) {
        fault_memory(page_fault(on->report));
        return 0;
    }
    size_t count = 0;
    for (size_t i = 0; i < series->count; i++) {
        if (!is_drawn(on, series, i))
            continue;
        const spot at = spot_of(on, series->x[i], series->y[i]);
        bool *square = &taken[(size_t)(at.y / cell) * across + (size_t)(at.x / cell)];
        if (draw && !*square)
            page_markup(on->report, "M%d %dh.01", at.x, at.y);
        count += !*square;
        *square = true;
    }
    free(taken);
    return count;
}

static void draw_series(const canvas *on, const chart_series *series)
{
    const bool fine = series->style == CHART_POINTS && series->count > MANY_POINTS;
    page_markup(on->report, "<path class=\"c%u %s%s\" d=\"", colour_class(series->colour),
                style_classes[series->style], fine ? " fine" : "");
    if (series->style == CHART_POINTS) {
        int32_t cell = POINT_CELL;
        while (series->count > MOST_POINTS && place_points(on, series, cell, false) > MOST_POINTS)
            cell *= 2;
        place_points(on, series, cell, true);
    }
    for (size_t first = 0; series->style != CHART_POINTS && first < series->count; first++) {
        size_t end = first;
        while (end < series->count && is_drawn(on, series, end))
            end++;
        if (end > first && !page_is_full(on->report))
            (series->style == CHART_BAND ? draw_band : draw_line)(on, series, first, end);
        first = end;
    }
    page_markup(on->report, "\"/>\n");
}

/* A band's key is as dark as the band looks over those of its colour that came before it. */
static void draw_legend(page *report, const chart_plot *plot)
{
    page_markup(report, "<div class=\"legend\">");
    for (size_t i = 0; i < plot->series_count; i++) {
        const chart_series *series = &plot->series[i];
        if (!series->label)
            continue;
        const char *shape = series->style == CHART_BAND     ? "M0 0h22v10H0z"
                            : series->style == CHART_POINTS ? "M11 5h.01"
                                                            : "M0 5h22";
        page_markup(report, "<span><svg aria-hidden=\"true\">");
        for (size_t under = 0; under <= i; under++)
            if (under == i ||
                (series->style == CHART_BAND && plot->series[under].style == CHART_BAND &&
                 plot->series[under].label && plot->series[under].colour == series->colour))
                page_markup(report, "<path class=\"c%u %s\" d=\"%s\"/>",
                            colour_class(series->colour), style_classes[series->style], shape);
        page_markup(report, "</svg>");
        page_escaped(report, series->label);
        page_markup(report, "</span>");
    }
    page_markup(report, "</div>");
}

/* Every other label is dropped on a narrow screen, so only the rest say the day or the year. */
static void draw_x_ticks(page *report, const axis *scale, uint32_t always_fit)
{
    const char *context = "";
    uint32_t zero = 0; /* whose label must stay */
    for (uint32_t i = 0; i < scale->tick_count; i++)
        zero = scale->ticks[i].value == 0 ? i : zero;
    for (uint32_t i = 0; i < scale->tick_count; i++) {
        const axis_tick *tick = &scale->ticks[i];
        const double place = 100 * axis_place(scale, tick->value);
        const bool minor = scale->tick_count > always_fit && i % 2 != zero % 2;
        page_markup(report,
                    "<line class=\"rule\" x1=\"%.2f%%\" x2=\"%.2f%%\" y2=\"100%%\"/>"
                    "<text%s x=\"%.2f%%\" y=\"100%%\" dy=\"16\">%s</text>",
                    place, place, minor ? " class=\"minor\"" : "", place, tick->label);
        if (minor || strcmp(tick->context, context) == 0)
            continue;
        context = tick->context;
        page_markup(report, "<text x=\"%.2f%%\" y=\"100%%\" dy=\"30\" dx=\"%d\">%s</text>", place,
                    place > 92 && strchr(context, ' ') ? -18 : 0, context);
    }
}

static void draw_y_ticks(page *report, const axis *scale)
{
    for (uint32_t i = 0; i < scale->tick_count; i++) {
        const axis_tick *tick = &scale->ticks[i];
        const double place = 100 * (1 - axis_place(scale, tick->value));
        page_markup(report,
                    "<line class=\"%s\" y1=\"%.2f%%\" y2=\"%.2f%%\" x2=\"100%%\"/>"
                    "<text class=\"y\" x=\"-6\" y=\"%.2f%%\" dy=\"4\">%s</text>",
                    i == 0 || tick->value == 0 ? "base" : "rule", place, place, place, tick->label);
    }
}

static void fit_axes(canvas *on, const chart_plot *plot)
{
    on->x = axis_empty(plot->x_is_date  ? AXIS_DATES
                       : plot->x_is_log ? AXIS_LOGARITHMS
                                        : AXIS_NUMBERS);
    on->y = axis_empty(plot->y_is_log ? AXIS_LOGARITHMS : AXIS_NUMBERS);
    for (size_t s = 0; s < plot->series_count; s++) {
        const chart_series *series = &plot->series[s];
        for (size_t i = 0; i < series->count; i++) {
            axis_include(&on->x, series->x[i]);
            if (!is_drawn(on, series, i))
                continue;
            axis_include(&on->y, series->y[i]);
            if (series->style == CHART_BAND)
                axis_include(&on->y, series->upper[i]);
        }
    }
}

static size_t widest_label(const axis *scale)
{
    size_t widest = 0;
    for (uint32_t i = 0; i < scale->tick_count; i++)
        if (strlen(scale->ticks[i].label) > widest)
            widest = strlen(scale->ticks[i].label);
    return widest;
}

static void draw_plot(canvas *on, const chart_plot *plot)
{
    page *report = on->report;
    /* Counts are best read against zero, unless that would flatten them. */
    if (on->y.least > 0 && on->y.least < 0.7 * on->y.most)
        axis_include(&on->y, 0);
    axis_finish(&on->x, X_TICKS, false);
    axis_finish(&on->y, Y_TICKS, true);
    draw_legend(report, plot);
    put_text(report, "<div class=\"axis\">", plot->y_label, "</div>");
    const size_t margin = 7 * widest_label(&on->y) + 10;
    page_markup(report, "<div class=\"frame%s\" style=\"padding-left:%zupx\">",
                plot->x_is_date ? "" : " plain", margin < 32 ? 32 : margin);
    page_markup(report, "<svg class=\"plot\" role=\"img\" aria-label=\"");
    page_escaped(report, plot->title);
    page_markup(report, "\">");
    draw_x_ticks(report, &on->x, TICKS_THAT_ALWAYS_FIT);
    draw_y_ticks(report, &on->y);
    page_markup(report,
                "\n<svg viewBox=\"0 0 %d %d\" preserveAspectRatio=\"none\" overflow=\"visible\">",
                SIDE, SIDE);
    for (int bands = 1; bands >= 0; bands--)
        for (size_t i = 0; i < plot->series_count; i++)
            if ((plot->series[i].style == CHART_BAND) == bands && !page_is_full(report))
                draw_series(on, &plot->series[i]);
    page_markup(report, "</svg></svg></div>");
    put_text(report, "<div class=\"axis x\">", plot->x_label, "</div>");
}

static bool begin_figure(page *report, const char *title)
{
    if (page_is_full(report))
        return false;
    page_markup(report, "<figure>");
    put_text(report, "<figcaption>", title, "</figcaption>");
    return true;
}

void chart_draw(page *report, const chart_plot *plot)
{
    if (!begin_figure(report, plot->title))
        return;
    canvas on = {.report = report};
    fit_axes(&on, plot);
    if (on.y.least <= on.y.most)
        draw_plot(&on, plot);
    else
        page_markup(report, "<p class=\"note\">No data to draw.</p>");
    page_markup(report, "</figure>\n");
}

static double half_width_of(const chart_bars *bars, size_t index)
{
    return bars->half_widths && isfinite(bars->half_widths[index]) ? bars->half_widths[index] : 0;
}

static void draw_bar(page *report, const axis *scale, double value, double half_width, size_t row)
{
    if (!axis_takes(scale, fabs(value) + half_width))
        return;
    const size_t middle = row * BAR_HEIGHT + BAR_HEIGHT / 2;
    const double left = 100 * axis_place(scale, fmin(value, 0));
    page_markup(report, "<rect x=\"%.2f%%\" y=\"%zu\" width=\"%.2f%%\" height=\"14\"/>", left,
                middle - 7, 100 * axis_place(scale, fmax(value, 0)) - left);
    if (half_width > 0)
        page_markup(report,
                    "<line class=\"interval\" x1=\"%.2f%%\" x2=\"%.2f%%\" y1=\"%zu\" y2=\"%zu\"/>",
                    100 * axis_place(scale, value - half_width),
                    100 * axis_place(scale, value + half_width), middle, middle);
}

static void draw_bar_area(page *report, const chart_bars *bars, size_t count)
{
    axis scale = axis_empty(AXIS_NUMBERS);
    axis_include(&scale, 0);
    for (size_t i = 0; i < count; i++) {
        axis_include(&scale, bars->values[i] - half_width_of(bars, i));
        axis_include(&scale, bars->values[i] + half_width_of(bars, i));
    }
    const axis unrounded = scale;
    axis_finish(&scale, 4, true);
    const bool is_crowded = widest_label(&scale) > SHORT_LABEL;
    if (is_crowded) {
        scale = unrounded;
        axis_finish(&scale, 2, true);
    }
    page_markup(report, "<svg class=\"c%u\" height=\"%zu\" role=\"img\" aria-label=\"",
                colour_class(bars->colour), count * BAR_HEIGHT);
    page_escaped(report, bars->title);
    page_markup(report, "\">");
    draw_x_ticks(report, &scale, is_crowded ? 2 : 3);
    for (size_t i = 0; i < count; i++)
        draw_bar(report, &scale, bars->values[i], half_width_of(bars, i), i);
    page_markup(report, "</svg>\n");
}

void chart_draw_bars(page *report, const chart_bars *bars)
{
    if (!begin_figure(report, bars->title))
        return;
    const size_t count = bars->count < MOST_BARS ? bars->count : MOST_BARS;
    page_markup(report, "<div class=\"bars\"><div>");
    for (size_t i = 0; i < count; i++) {
        page_markup(report, "<div title=\"");
        page_escaped(report, bars->labels[i]);
        page_markup(report, "\">");
        page_escaped(report, bars->labels[i]);
        page_markup(report, "</div>");
    }
    page_markup(report, "</div>\n");
    draw_bar_area(report, bars, count);
    page_markup(report, "<div>");
    for (size_t i = 0; i < count; i++) {
        char text[PAGE_INTERVAL];
        page_markup(report, "<div>%s</div>",
                    page_interval(bars->values[i], half_width_of(bars, i), text));
    }
    page_markup(report, "</div><div class=\"axis x under\">");
    page_escaped(report, bars->value_label);
    page_markup(report, "</div></div>");
    if (count < bars->count)
        page_markup(report, "<p class=\"note\">The first %zu of %zu.</p>", count, bars->count);
    page_markup(report, "</figure>\n");
}
