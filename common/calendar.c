#include "common/calendar.h"

#include "common/fault.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Years are counted from 1 March, so that the leap day comes last, in cycles of 400 years. */
enum { DAYS_PER_CYCLE = 146097, DAYS_BEFORE_1970 = 719468, THURSDAY = 3 };

static int64_t floor_divide(int64_t value, int64_t by)
{
    return value / by - (value % by < 0);
}

static int64_t days_before_year(int64_t year_of_cycle)
{
    return year_of_cycle * 365 + year_of_cycle / 4 - year_of_cycle / 100;
}

double calendar_date(const civil_time *when)
{
    const int64_t months = (int64_t)when->year * 12 + when->month - 3;
    const int64_t year = floor_divide(months, 12);
    const int64_t cycle = floor_divide(year, 400);
    const int64_t day_of_year = (153 * (months - year * 12) + 2) / 5 + when->day - 1;
    const int64_t days = cycle * DAYS_PER_CYCLE + days_before_year(year - cycle * 400) +
                         day_of_year - DAYS_BEFORE_1970;
    const int64_t minutes = (days * 24 + when->hour) * MINUTES_PER_HOUR + when->minute;
    return (double)minutes + when->second / 60;
}

civil_time calendar_civil(double date)
{
    /* Rounding to milliseconds keeps 12:59:59.9999999 from being shown as 12:59. */
    const int64_t milliseconds = llround(fmax(-1e13, fmin(date, 1e13)) * 60000);
    const int64_t minutes = floor_divide(milliseconds, 60000);
    const int64_t days = floor_divide(minutes, MINUTES_PER_DAY);
    const int64_t cycle = floor_divide(days + DAYS_BEFORE_1970, DAYS_PER_CYCLE);
    const int64_t day = days + DAYS_BEFORE_1970 - cycle * DAYS_PER_CYCLE;
    const int64_t year = (day - day / 1460 + day / 36524 - day / 146096) / 365;
    const int64_t day_of_year = day - days_before_year(year);
    const int64_t month = (5 * day_of_year + 2) / 153;
    const int64_t minute = minutes - days * MINUTES_PER_DAY;
    return (civil_time){.year = (int32_t)(cycle * 400 + year + (month >= 10)),
                        .month = (int32_t)((month + 2) % 12 + 1),
                        .day = (int32_t)(day_of_year - (153 * month + 2) / 5 + 1),
                        .hour = (int32_t)(minute / MINUTES_PER_HOUR),
                        .minute = (int32_t)(minute % MINUTES_PER_HOUR),
                        .second = (double)(milliseconds - minutes * 60000) / 1000};
}

bool calendar_exists(const civil_time *when)
{
    static const int32_t lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (when->year < 1 || when->year > 9999 || when->month < 1 || when->month > 12)
        return false;
    const bool leap = when->year % 4 == 0 && (when->year % 100 != 0 || when->year % 400 == 0);
    if (when->day < 1 || when->day > lengths[when->month - 1] + (leap && when->month == 2))
        return false;
    if (when->hour == 24)
        return when->minute == 0 && when->second == 0;
    return when->hour >= 0 && when->hour < 24 && when->minute >= 0 && when->minute < 60 &&
           when->second >= 0 && when->second < 61;
}

static double wrap(double value, double period)
{
    const double rest = value - period * floor(value / period);
    return rest >= 0 && rest < period ? rest : 0;
}

double calendar_minute_of_day(double date)
{
    return wrap(date, MINUTES_PER_DAY);
}

double calendar_minute_of_week(double date)
{
    return wrap(date + THURSDAY * MINUTES_PER_DAY, MINUTES_PER_WEEK);
}

uint32_t calendar_weekday(double date)
{
    return (uint32_t)calendar_minute_of_week(date) / MINUTES_PER_DAY;
}

static bool take_digits(const char **text, int least, int most, int32_t *value)
{
    int count = 0;
    for (*value = 0; count < most && isdigit((unsigned char)**text); count++)
        *value = *value * 10 + *(*text)++ - '0';
    return count >= least;
}

static bool take(const char **text, char expected)
{
    if (**text != expected)
        return false;
    ++*text;
    return true;
}

static bool take_clock(const char **text, civil_time *when)
{
    if (!take_digits(text, 1, 2, &when->hour) || !take(text, ':') ||
        !take_digits(text, 2, 2, &when->minute))
        return false;
    if (!take(text, ':'))
        return true;
    const char *first = *text;
    int32_t digits = 0;
    if (!take_digits(text, 2, 2, &digits) || (take(text, '.') && !take_digits(text, 1, 9, &digits)))
        return false;
    when->second = strtod(first, NULL);
    return true;
}

bool calendar_parse_date(const char *text, double *date)
{
    civil_time when = {0};
    if (!take_digits(&text, 4, 4, &when.year) || !take(&text, '-') ||
        !take_digits(&text, 1, 2, &when.month) || !take(&text, '-') ||
        !take_digits(&text, 1, 2, &when.day))
        return false;
    if ((take(&text, 'T') || take(&text, ' ')) && !take_clock(&text, &when))
        return false;
    if (*text != '\0' || !calendar_exists(&when))
        return false;
    *date = calendar_date(&when);
    return true;
}

double calendar_unit_seconds(const char *name, size_t length)
{
    static const struct {
        const char *names[8];
        double seconds;
    } units[] = {{{"s", "sec", "secs", "second", "seconds", "secondes"}, 1},
                 {{"min", "mins", "minute", "minutes"}, 60},
                 {{"h", "hr", "hrs", "hour", "hours", "heure", "heures"}, 3600},
                 {{"d", "day", "days", "jour", "jours"}, 86400},
                 {{"w", "week", "weeks"}, 7 * 86400},
                 {{"y", "year", "years"}, 365 * 86400}};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        for (const char *const *known = units[i].names; *known; known++)
            if (strlen(*known) == length && strncasecmp(*known, name, length) == 0)
                return units[i].seconds;
    return 0;
}

/* One "1.5 h" of a duration; with `bare`, the unit may be left out. */
static bool take_term(const char **text, bool bare, double *minutes)
{
    const char *first = *text;
    char *end = NULL;
    const double amount = strtod(first, &end);
    if (end == first || *first == '-' || strspn(first, "0123456789.eE+-") < (size_t)(end - first))
        return false;
    const char *unit = end + strspn(end, " ");
    size_t length = 0;
    while (isalpha((unsigned char)unit[length]))
        length++;
    *text = unit + length + strspn(unit + length, " ");
    if (length == 0) {
        *minutes += amount;
        return bare && **text == '\0';
    }
    const double seconds = calendar_unit_seconds(unit, length);
    *minutes += seconds < 60 ? amount / 60 : amount * (seconds / 60);
    return seconds > 0;
}

bool calendar_parse_duration(const char *text, double *minutes)
{
    text += strspn(text, " ");
    const bool negative = take(&text, '-');
    double sum = 0;
    if (!take_term(&text, true, &sum))
        return false;
    while (*text != '\0')
        if (!take_term(&text, false, &sum))
            return false;
    if (!isfinite(sum))
        return false;
    *minutes = negative ? -sum : sum;
    return true;
}

char *calendar_format_date(double date, char text[CALENDAR_TEXT])
{
    if (!isfinite(date)) {
        (void)snprintf(text, CALENDAR_TEXT, "never");
        return text;
    }
    const civil_time when = calendar_civil(date);
    const int length = snprintf(text, CALENDAR_TEXT, "%04d-%02d-%02dT%02d:%02d", when.year,
                                when.month, when.day, when.hour, when.minute);
    if (when.second > 0 && length > 0 && length < CALENDAR_TEXT)
        (void)snprintf(text + length, (size_t)(CALENDAR_TEXT - length), ":%s%g",
                       when.second < 10 ? "0" : "", when.second);
    return text;
}

char *calendar_format_moment(double date, char text[CALENDAR_TEXT])
{
    char *separator = strchr(calendar_format_date(date, text), 'T');
    if (separator)
        *separator = ' ';
    return text;
}

char *calendar_format_duration(double minutes, char text[CALENDAR_TEXT])
{
    const double size = fabs(minutes);
    double amount = minutes;
    const char *unit = "min";
    if (size >= 3 * MINUTES_PER_DAY || (size > 0 && fmod(size, MINUTES_PER_DAY) == 0)) {
        amount = minutes / MINUTES_PER_DAY;
        unit = "d";
    } else if (size >= 2 * MINUTES_PER_HOUR || size == MINUTES_PER_HOUR) {
        amount = minutes / MINUTES_PER_HOUR;
        unit = "h";
    } else if (size > 0 && size < 1) {
        amount = minutes * 60;
        unit = "s";
    }
    if (fabs(amount) >= 100 && fabs(amount) < 1e9)
        (void)snprintf(text, CALENDAR_TEXT, "%.0f %s", amount, unit);
    else
        (void)snprintf(text, CALENDAR_TEXT, "%.3g %s", amount, unit);
    return text;
}

bool calendar_parse_clock(const char *text, double *minute)
{
    char *end = NULL;
    const long hours = strtol(text, &end, 10);
    if (end == text || end[0] != ':' || !isdigit((unsigned char)end[1]))
        return false;
    const long minutes = strtol(end + 1, &end, 10);
    *minute = (double)hours * MINUTES_PER_HOUR + (double)minutes;
    return !*end && hours >= 0 && hours < 24 && minutes < MINUTES_PER_HOUR;
}
