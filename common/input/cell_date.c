#include "common/calendar.h"
#include "common/input/cell.h"
#include "common/input/words.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Spreadsheets count days from 1899-12-30. Those taken for dates lie between 1954 and 2119. */
enum { SERIAL_OF_1970 = 25569, FIRST_SERIAL = 20000, LAST_SERIAL = 80000, FIRST_SHORT_YEAR = 69 };

static const char digits[] = "0123456789", letters[] = "abcdefghijklmnopqrstuvwxyz";

/* One of the three parts of a date. */
typedef struct {
    int32_t value;
    size_t length; /* in digits; 0 for a month's name */
} date_part;

static bool take(const char **text, const char *start)
{
    const size_t length = strlen(start);
    if (strncmp(*text, start, length) != 0)
        return false;
    *text += length;
    return true;
}

static size_t take_digits(const char **text, size_t most, int32_t *value)
{
    size_t length = 0;
    for (*value = 0; length < most && isdigit((unsigned char)**text); length++)
        *value = *value * 10 + *(*text)++ - '0';
    return length;
}

static int take_word(const char **text, const char *list)
{
    char word[16];
    const size_t length = strspn(*text, letters);
    (void)snprintf(word, sizeof word, "%.*s", (int)length, *text);
    const int place = words_place(word, list);
    *text += place >= 0 ? length : 0;
    return place;
}

static bool take_part(const char **text, date_part *part)
{
    static const char months[] =
        "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|"
        "january|february|march|april|may|june|july|august|september|october|november|december|"
        "janv|fevr|mars|avr|mai|juin|juil|aout|sept|oct|nov|dec|"
        "janvier|fevrier|mars|avril|mai|juin|juillet|aout|septembre|octobre|novembre|decembre";
    part->length = take_digits(text, 4, &part->value);
    if (part->length > 0) {
        (void)take_word(text, "st|nd|rd|th|er");
        return true;
    }
    part->value = take_word(text, months) % 12 + 1;
    return part->value > 0;
}

static bool make_day(date_part year, date_part month, date_part day, cell_moment *moment)
{
    const int32_t century = year.length == 4 ? 0 : year.value < FIRST_SHORT_YEAR ? 2000 : 1900;
    const civil_time when = {.year = century + year.value, .month = month.value, .day = day.value};
    if ((year.length != 2 && year.length != 4) || day.length == 0 || !calendar_exists(&when))
        return false;
    moment->has_day = true;
    moment->day = calendar_date(&when);
    return true;
}

static cell_status order_parts(const date_part part[3], bool dotted, cell_style *style,
                               cell_moment *moment)
{
    const bool short_year = part[2].length == 2 && part[0].length != 4;
    if (part[0].length == 4 || (style->order == YEAR_FIRST && short_year))
        return make_day(part[0], part[1], part[2], moment) ? CELL_READ : CELL_UNREADABLE;
    cell_moment read[2] = {*moment, *moment};
    const bool valid[] = {[DAY_FIRST] = make_day(part[2], part[1], part[0], &read[DAY_FIRST]),
                          [MONTH_FIRST] = make_day(part[2], part[0], part[1], &read[MONTH_FIRST])};
    if (!valid[DAY_FIRST] && !valid[MONTH_FIRST])
        return CELL_UNREADABLE;
    *moment = read[valid[DAY_FIRST] ? DAY_FIRST : MONTH_FIRST];
    if (part[0].length == 0 || part[1].length == 0)
        return CELL_READ;
    if (short_year) {
        style->short_firsts |= UINT64_C(1) << ((uint32_t)part[0].value % 64);
        style->short_lasts |= UINT64_C(1) << ((uint32_t)part[2].value % 64);
    }
    if (style->order == ORDER_UNKNOWN) {
        /* No country puts the month first with dots. */
        if (valid[DAY_FIRST] && valid[MONTH_FIRST] && !dotted)
            return part[0].value == part[1].value ? CELL_READ : CELL_AMBIGUOUS;
        style->order = valid[DAY_FIRST] ? DAY_FIRST : MONTH_FIRST;
    }
    if (style->order == YEAR_FIRST || !valid[style->order])
        return CELL_CONTRARY;
    *moment = read[style->order];
    return CELL_READ;
}

static cell_status take_day(const char **text, cell_style *style, cell_moment *moment)
{
    date_part part[3] = {{0, 4}, {0, 2}, {0, 2}};
    if (strspn(*text, digits) >= 8) {
        for (int i = 0; i < 3; i++)
            (void)take_digits(text, part[i].length, &part[i].value);
        return order_parts(part, false, style, moment);
    }
    const bool dotted = (*text)[strspn(*text, digits)] == '.';
    for (int i = 0; i < 3; i++) {
        const size_t gap = i > 0 ? strspn(*text, "-/., ") : 0;
        *text += gap;
        if (!take_part(text, &part[i]) ||
            (i > 0 && gap == 0 && part[i].length && part[i - 1].length))
            return CELL_UNREADABLE;
    }
    /* In "1 July 13:00" the 13 is no year. */
    return **text == ':' && part[2].length == 2 && part[0].length != 4
               ? CELL_UNREADABLE
               : order_parts(part, dotted, style, moment);
}

static double take_seconds(const char **text)
{
    int32_t whole = 0, fraction = 0;
    if (take_digits(text, 2, &whole) != 2)
        return NAN;
    if (!take(text, ".") && !take(text, ","))
        return whole;
    const size_t length = take_digits(text, 6, &fraction);
    *text += strspn(*text, digits);
    return whole + fraction / pow(10, (double)length);
}

/* "13:30", "13h30", "1:30:05 pm". After a date, `loose` also takes "13", "1330" and "13.30". */
static bool take_clock(const char **text, bool loose, cell_moment *moment)
{
    civil_time when = {.year = 1970, .month = 1, .day = 1};
    const char *at = *text;
    if (take_digits(&at, 2, &when.hour) == 0)
        return false;
    bool marked = take(&at, ":") || take(&at, "h") || take(&at, " h ") || (loose && take(&at, "."));
    if (take_digits(&at, 2, &when.minute) == 1)
        return false;
    if (take(&at, ":") || (loose && take(&at, ".")) || isdigit((unsigned char)*at))
        when.second = take_seconds(&at);
    at += strspn(at, " ");
    const bool morning = take(&at, "am") || take(&at, "a.m.");
    if (morning || take(&at, "pm") || take(&at, "p.m.")) {
        when.hour = when.hour > 12 ? -1 : when.hour % 12 + (morning ? 0 : 12);
        marked = true;
    }
    if (!(marked || loose) || !calendar_exists(&when))
        return false;
    moment->has_clock = true;
    moment->clock = calendar_date(&when);
    *text = at + strspn(at, " ");
    return true;
}

static void take_offset(const char **text, cell_moment *moment)
{
    moment->has_offset = take_word(text, "z|utc|gmt") >= 0;
    const char *at = *text;
    const int sign = take(&at, "-") ? -1 : take(&at, "+");
    int32_t hours = 0, minutes = 0;
    if (sign != 0 && take_digits(&at, 2, &hours) > 0) {
        (void)take(&at, ":");
        if (take_digits(&at, 2, &minutes) == 1 || hours > 14 || minutes > 59)
            return;
        moment->has_offset = true;
        moment->offset = sign * (hours * MINUTES_PER_HOUR + minutes);
        *text = at + strspn(at, " ");
    }
    /* A local zone's name adds nothing to the wall clock. */
    if (**text == '[')
        *text += strlen(*text);
    (void)take_word(text, "est|edt|cst|cdt|mst|mdt|pst|pdt|ast|adt|bst|cet|cest|aest|aedt");
}

/* A fraction of a day. With few decimals it misses the minute that was meant by a little. */
static double fraction_minutes(const char *decimals)
{
    char text[WORDS_TEXT + 2];
    (void)snprintf(text, sizeof text, "0.%s", decimals);
    const double minutes = strtod(text, NULL) * MINUTES_PER_DAY;
    const double precision = MINUTES_PER_DAY * pow(10, -(double)strlen(decimals)) / 2;
    return fabs(minutes - round(minutes)) <= precision * 1.001 ? round(minutes)
                                                               : round(minutes * 60) / 60;
}

/* The digits after the mark if the text is a plain number, and otherwise NULL. */
static const char *decimals_of(const char *text)
{
    const char *mark = text + strspn(text, digits);
    const char *decimals = mark + (*mark == '.' || *mark == ',');
    return mark > text && decimals[strspn(decimals, digits)] == '\0' ? decimals : NULL;
}

/* A spreadsheet's serial date, or the seconds or milliseconds since 1970. */
static bool read_counted(const char *text, cell_moment *moment)
{
    const char *decimals = decimals_of(text);
    const size_t length = strspn(text, digits);
    const double whole = floor(strtod(text, NULL));
    if (decimals && whole >= FIRST_SERIAL && whole <= LAST_SERIAL) {
        *moment = (cell_moment){.has_day = true,
                                .has_clock = *decimals != '\0',
                                .day = (whole - SERIAL_OF_1970) * MINUTES_PER_DAY,
                                .clock = fraction_minutes(decimals)};
        return true;
    }
    if (!decimals || text[0] != '1' || (length != 10 && length != 13))
        return false;
    const double seconds = length == 10 ? whole : whole / 1000, rest = fmod(seconds, 86400);
    *moment = (cell_moment){true, true, true, .day = (seconds - rest) / 60, .clock = rest / 60};
    return true;
}

/* With no date before it, "01:00-02:00" is an hour that starts at 01:00, not an offset. */
static bool take_range_end(const char **text)
{
    const char *at = *text + strspn(*text, "- ");
    cell_moment end;
    if (**text != '-' || !take_clock(&at, false, &end))
        return false;
    *text = at;
    return true;
}

cell_status cell_date(const char *text, cell_style *style, cell_moment *moment)
{
    char plain[WORDS_TEXT];
    const char *at = words_plain(text, plain);
    *moment = (cell_moment){0};
    if (read_counted(at, moment))
        return CELL_READ;
    (void)take_word(&at, "mon|tue|wed|thu|fri|sat|sun|monday|tuesday|wednesday|thursday|friday|"
                         "saturday|sunday|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche");
    at += strspn(at, "., ");
    if (take_clock(&at, false, moment) && !take_range_end(&at))
        take_offset(&at, moment);
    if (*at == '\0')
        return moment->has_clock ? CELL_READ : CELL_UNREADABLE;
    cell_style learnt = *style;
    const cell_status status = take_day(&at, &learnt, moment);
    at += strspn(at, ",_:- ");
    (void)take_word(&at, "t|at|a");
    at += strspn(at, " ");
    if (!moment->has_clock && take_clock(&at, true, moment))
        take_offset(&at, moment);
    if (*at != '\0')
        return CELL_UNREADABLE;
    *style = learnt;
    return status;
}

bool cell_clock(const char *text, cell_moment *moment)
{
    const char *decimals = decimals_of(text);
    const size_t length = strspn(text, digits);
    if (!decimals) {
        cell_style any = {.order = ORDER_UNKNOWN};
        return cell_date(text, &any, moment) != CELL_UNREADABLE && moment->has_clock;
    }
    *moment = (cell_moment){.has_clock = true};
    if (length == 1 && text[0] == '0') {
        moment->clock = fraction_minutes(decimals);
        return true;
    }
    if (length > 6 || decimals[strspn(decimals, "0")] != '\0')
        return false;
    char padded[8];
    (void)snprintf(padded, sizeof padded, "%s%.*s", length % 2 ? "0" : "", (int)length, text);
    const char *at = padded;
    return take_clock(&at, true, moment);
}
