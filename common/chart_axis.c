#include "common/chart_axis.h"

#include "common/calendar.h"
#include "common/chart.h"

#include <math.h>
#include <stdio.h>

enum { MONTHS_PER_YEAR = 12, FIRST_MONDAY = 4 * MINUTES_PER_DAY };
static const double minutes_per_month = 30.44 * MINUTES_PER_DAY;
static const double slack = 1e-9; /* of a step, so that rounding loses no tick at an end */

axis axis_empty(axis_kind kind)
{
    return (axis){.kind = kind, .least = INFINITY, .most = -INFINITY};
}

bool axis_takes(const axis *scale, double value)
{
    const double limit = scale->kind == AXIS_DATES ? 1e12 : 1e300;
    return fabs(value) <= limit && (scale->kind != AXIS_LOGARITHMS || value >= 1e-300);
}

void axis_include(axis *scale, double value)
{
    if (!axis_takes(scale, value))
        return;
    scale->least = fmin(scale->least, value);
    scale->most = fmax(scale->most, value);
}

double axis_place(const axis *scale, double value)
{
    if (scale->kind == AXIS_LOGARITHMS)
        return (log(value) - log(scale->least)) / (log(scale->most) - log(scale->least));
    return (value - scale->least) / (scale->most - scale->least);
}

static axis_tick *add_tick(axis *scale, double value)
{
    const double place = axis_place(scale, value);
    if (scale->tick_count == AXIS_MOST_TICKS || !(place >= -slack && place <= 1 + slack))
        return NULL;
    axis_tick *tick = &scale->ticks[scale->tick_count++];
    *tick = (axis_tick){.value = value};
    return tick;
}

static void add_number_tick(axis *scale, double value)
{
    axis_tick *tick = add_tick(scale, value);
    if (!tick)
        return;
    const double size = scale->kind == AXIS_LOGARITHMS ? value : fmax(-scale->least, scale->most);
    if (value != 0 && size >= 1e6 && size < 1e12)
        (void)snprintf(tick->label, PAGE_NUMBER, "%.8gM", value / 1e6);
    else if (fabs(value) >= 1000 && value == round(value))
        page_number(value, tick->label);
    else
        (void)snprintf(tick->label, PAGE_NUMBER, "%.8g", value + 0.0);
}

/* The least of 1, 2 and 5 times a power of ten that is no less than `rough`. */
static double round_step(double rough)
{
    const double power = pow(10, floor(log10(rough)));
    const double leading = rough / power - slack;
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

static void tick_numbers(axis *scale, uint32_t wanted, bool widen)
{
    const double step = round_step((scale->most - scale->least) / wanted);
    if (widen) {
        scale->least = floor(scale->least / step + slack) * step;
        scale->most = ceil(scale->most / step - slack) * step;
    }
    const double first = floor(scale->least / step);
    for (uint32_t i = 0; i <= AXIS_MOST_TICKS; i++)
        add_number_tick(scale, (first + i) * step);
}

static void tick_logarithms(axis *scale, uint32_t wanted)
{
    static const double leads[] = {1, 2, 5};
    const double first = floor(log10(scale->least) + slack);
    const double decades = ceil(log10(scale->most) - slack) - first;
    if (log10(scale->most / scale->least) > 2.5) {
        const double step = ceil(decades / wanted);
        scale->least = pow(10, first);
        scale->most = pow(10, fmin(first + ceil(decades / step) * step, 307));
        for (uint32_t i = 0; i <= wanted; i++)
            add_number_tick(scale, pow(10, first + i * step));
        return;
    }
    double steps[AXIS_MOST_TICKS];
    size_t low = 0;
    size_t high = 0;
    for (size_t i = 0; i < AXIS_MOST_TICKS; i++) {
        const size_t decade = i / COUNT_OF(leads);
        steps[i] = leads[i % COUNT_OF(leads)] * pow(10, first + (double)decade);
        low = steps[i] <= scale->least * (1 + slack) ? i : low;
        high = steps[i] < scale->most * (1 - slack) && i + 1 < AXIS_MOST_TICKS ? i + 1 : high;
    }
    scale->least = steps[low];
    scale->most = steps[high];
    for (size_t i = low; i <= high; i++)
        add_number_tick(scale, steps[i]);
}

static void add_date_tick(axis *scale, double date, double step)
{
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    axis_tick *tick = add_tick(scale, date);
    if (!tick)
        return;
    const civil_time when = calendar_civil(date);
    const char *month = months[when.month - 1];
    if (step < MINUTES_PER_DAY) {
        (void)snprintf(tick->label, PAGE_NUMBER, "%02d:%02d", when.hour, when.minute);
        (void)snprintf(tick->context, PAGE_NUMBER, "%d %s %d", when.day, month, when.year);
    } else if (step < MONTHS_PER_YEAR * minutes_per_month) {
        if (step < minutes_per_month)
            (void)snprintf(tick->label, PAGE_NUMBER, "%d %s", when.day, month);
        else
            (void)snprintf(tick->label, PAGE_NUMBER, "%s", month);
        (void)snprintf(tick->context, PAGE_NUMBER, "%d", when.year);
    } else {
        (void)snprintf(tick->label, PAGE_NUMBER, "%d", when.year);
    }
}

static void tick_months(axis *scale, double rough)
{
    static const int32_t steps[] = {1, 2, 3, 6};
    int32_t step = MONTHS_PER_YEAR * (int32_t)round_step(fmax(rough / MONTHS_PER_YEAR, 1));
    for (size_t i = COUNT_OF(steps); i-- > 0 && steps[i] >= rough;)
        step = steps[i];
    const civil_time start = calendar_civil(scale->least);
    int32_t month = (start.year * MONTHS_PER_YEAR + start.month - 1) / step * step;
    for (uint32_t i = 0; i <= AXIS_MOST_TICKS && month >= 0; i++, month += step) {
        const civil_time first = {
            .year = month / MONTHS_PER_YEAR, .month = month % MONTHS_PER_YEAR + 1, .day = 1};
        add_date_tick(scale, calendar_date(&first), step * minutes_per_month);
    }
}

static void tick_dates(axis *scale, uint32_t wanted)
{
    static const double steps[] = {1,   2,   5,   10,   15,   30,   60,    120,
                                   180, 360, 720, 1440, 2880, 4320, 10080, 20160};
    const double rough = (scale->most - scale->least) / wanted;
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        if (steps[i] < rough)
            continue;
        const double first = floor((scale->least - FIRST_MONDAY) / steps[i]);
        for (uint32_t count = 0; count <= AXIS_MOST_TICKS; count++)
            add_date_tick(scale, FIRST_MONDAY + (first + count) * steps[i], steps[i]);
        return;
    }
    tick_months(scale, rough / minutes_per_month);
}

/* No values, or all the same, still need a range. */
static void open_up(axis *scale)
{
    if (scale->least > scale->most)
        scale->least = scale->most = scale->kind == AXIS_LOGARITHMS ? 1 : 0;
    const double size = fmax(fabs(scale->least), fabs(scale->most));
    const double narrowest = scale->kind == AXIS_DATES ? 1 : fmax(size * 1e-7, 1e-300);
    if (scale->most - scale->least > narrowest)
        return;
    const double margin = scale->kind == AXIS_DATES ? 2 : size > 1e-299 ? size / 2 : 1;
    const bool stays = scale->least == 0 || margin == 1;
    scale->least -= stays ? 0 : margin;
    scale->most += margin;
}

void axis_finish(axis *scale, uint32_t wanted, bool widen)
{
    open_up(scale);
    if (scale->kind == AXIS_DATES)
        tick_dates(scale, wanted);
    else if (scale->kind == AXIS_LOGARITHMS)
        tick_logarithms(scale, wanted);
    else
        tick_numbers(scale, wanted, widen);
}

const char *chart_label(const char *name, const char *unit, char *label, size_t size)
{
    if (unit && *unit)
        (void)snprintf(label, size, "%s (%s)", name, unit);
    else
        (void)snprintf(label, size, "%s", name);
    return label;
}
