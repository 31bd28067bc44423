/* A chart's axis: its range and round ticks, for numbers, logarithms or dates. */
#ifndef FEDSIM_COMMON_CHART_AXIS_H
#define FEDSIM_COMMON_CHART_AXIS_H

#include "common/page.h"

typedef enum { AXIS_NUMBERS, AXIS_LOGARITHMS, AXIS_DATES } axis_kind;

enum { AXIS_MOST_TICKS = 16 };

typedef struct {
    double value;
    char label[PAGE_NUMBER];
    char context[PAGE_NUMBER]; /* a second line for dates: the day of a time, the year of a day */
} axis_tick;

typedef struct {
    axis_kind kind;
    double least, most;
    uint32_t tick_count;
    axis_tick ticks[AXIS_MOST_TICKS];
} axis;

axis axis_empty(axis_kind kind);
/* Whether the value has a place on such an axis. */
bool axis_takes(const axis *scale, double value);
void axis_include(axis *scale, double value);
/* Chooses at most about `wanted` ticks. With `widen` the range grows to end on ticks. */
void axis_finish(axis *scale, uint32_t wanted, bool widen);
/* From 0 at the least to 1 at the most. */
double axis_place(const axis *scale, double value);

#endif
