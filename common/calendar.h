/* Dates and durations. A date is minutes since 1970-01-01 00:00 on the local wall clock, with no
 * time zone: every day has 1,440 minutes, as rosters and arrival profiles assume. */
#ifndef FEDSIM_COMMON_CALENDAR_H
#define FEDSIM_COMMON_CALENDAR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MINUTES_PER_HOUR = 60, MINUTES_PER_DAY = 1440, MINUTES_PER_WEEK = 10080 };
enum { HOURS_PER_DAY = 24, DAYS_PER_WEEK = 7, HOURS_PER_WEEK = 168 };
enum { CALENDAR_SATURDAY = 5 }; /* as calendar_weekday counts */
enum { CALENDAR_TEXT = 40 };

typedef struct {
    int32_t year, month, day; /* month and day count from 1 */
    int32_t hour, minute;
    double second;
} civil_time;

bool calendar_exists(const civil_time *when); /* in the years 1 to 9999; 24:00 ends a day */
double calendar_date(const civil_time *when);
civil_time calendar_civil(double date);
uint32_t calendar_weekday(double date); /* Monday is 0 */
double calendar_minute_of_day(double date);
double calendar_minute_of_week(double date); /* from Monday 00:00 */

/* ISO 8601: "2024-07-01", "2024-07-01T13:00" or "2024-07-01 13:00:30". */
bool calendar_parse_date(const char *text, double *date);
/* "06:30", as minutes from midnight. */
bool calendar_parse_clock(const char *text, double *minute);
/* "90s", "15min", "4h", "365d", "2w", "1h30min"; a bare number is minutes. */
bool calendar_parse_duration(const char *text, double *minutes);
/* The seconds in a unit such as "h" or "Hours", or 0 if it is none. */
double calendar_unit_seconds(const char *name, size_t length);

/* "2024-07-01T13:00", with seconds only when there are some. All three return `text`. */
char *calendar_format_date(double date, char text[CALENDAR_TEXT]);
/* For people: "2024-07-01 13:00", and a duration. */
char *calendar_format_moment(double date, char text[CALENDAR_TEXT]);
char *calendar_format_duration(double minutes, char text[CALENDAR_TEXT]);

#endif
