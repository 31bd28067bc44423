/* Numbers and dates as spreadsheets write them. */
#ifndef FEDSIM_COMMON_INPUT_CELL_H
#define FEDSIM_COMMON_INPUT_CELL_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { DAY_FIRST, MONTH_FIRST, YEAR_FIRST, ORDER_UNKNOWN } date_order;

/* A file's habits. Each is settled by the user, or by the first cell that reads only one way. */
typedef struct {
    date_order order;
    char decimal; /* '.', ',' or 0 */
    /* The values seen first and last in dates with short years, one bit each, modulo 64. If the
     * "year" varies more than the "day", 24/07/01 may well be 1 July 2024. */
    uint64_t short_firsts, short_lasts;
} cell_style;

typedef enum {
    CELL_READ,
    CELL_UNREADABLE,
    CELL_AMBIGUOUS, /* read one way for now, as the style is not settled: 01/02/2024 or 1,234 */
    CELL_CONTRARY   /* a date that exists only in the other order */
} cell_status;

cell_status cell_number(const char *text, cell_style *style, double *value);
/* "3:19", "4h" or a number of `unit` minutes. */
cell_status cell_duration(const char *text, cell_style *style, double unit, double *minutes);

/* All in minutes. */
typedef struct {
    bool has_day, has_clock, has_offset;
    double day, clock, offset;
} cell_moment;

/* A date, a time of day, or both. */
cell_status cell_date(const char *text, cell_style *style, cell_moment *moment);
/* A time of day in a column of its own, where it may also be 13, 1330 or 0.5625. */
bool cell_clock(const char *text, cell_moment *moment);

#endif
