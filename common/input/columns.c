/* Decides which of a file's columns each wanted column comes from. */
#include "common/input/reader.h"
#include "common/suggest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LIST_TEXT = 500 };

typedef struct {
    reader *from;
    const column_sample *samples;
    bool taken[GRID_MOST_COLUMNS];
} search;

static const char *heading_of(const reader *from, uint32_t source)
{
    return from->headings ? from->headings[source] : "";
}

static bool same_heading(const char *one, const char *other)
{
    char key[WORDS_TEXT], other_key[WORDS_TEXT];
    return words_place(words_key(one, key), words_key(other, other_key)) == 0;
}

static const char *mapped_text(const reader_column *column, uint32_t index)
{
    fault ignored = {0}; /* reader_add_column has checked them */
    return config_text(config_item(column->mapped, index), "", &ignored);
}

int columns_match(const reader_column *column, const char *heading)
{
    if (!column->mapped)
        return words_match(&column->wanted, heading);
    for (uint32_t i = 0; i < config_count(column->mapped); i++) {
        const char *text = mapped_text(column, i);
        if (text[strspn(text, "0123456789")] != '\0' && same_heading(text, heading))
            return 0;
    }
    return -1;
}

static char *list_columns(const reader *from, char text[LIST_TEXT])
{
    if (from->headings)
        return suggest_list(from->headings, from->heading_count, text, LIST_TEXT);
    (void)snprintf(text, LIST_TEXT, "numbered 1 to %u, with no header", from->width);
    return text;
}

/* The column that the user named by heading or by number. */
static uint32_t find_mapped(search *in, const reader_column *column, uint32_t index)
{
    const reader *from = in->from;
    const char *text = mapped_text(column, index);
    uint32_t found = NO_COLUMN;
    for (uint32_t i = from->heading_count; i-- > 0;)
        if (strcmp(text, from->headings[i]) == 0 ||
            (found == NO_COLUMN && same_heading(text, from->headings[i])))
            found = i;
    char *end = NULL, list[LIST_TEXT];
    const unsigned long number = strtoul(text, &end, 10);
    if (found == NO_COLUMN && *end == '\0' && number >= 1 && number <= from->width)
        found = (uint32_t)number - 1;
    if (found != NO_COLUMN) {
        in->taken[found] = true;
        return found;
    }
    const char *closest = suggest_closest(text, from->headings, from->heading_count);
    config_fail(column->mapped, from->problem, "%s has no column '%.60s'; %s%s%s", from->name, text,
                closest ? "did you mean '" : "its columns are ",
                closest ? closest : list_columns(from, list), closest ? "'?" : "");
    return NO_COLUMN;
}

static bool holds_days(const column_sample *seen)
{
    return seen->days + seen->moments + seen->serials >
           seen->clocks + seen->numbers - seen->serials;
}

static bool holds_clocks(const column_sample *seen)
{
    return seen->clocks > seen->days + seen->moments + seen->numbers;
}

static void map_column(search *in, reader_column *column)
{
    if (words_place(mapped_text(column, 0), "none|false") >= 0)
        return;
    column->source = find_mapped(in, column, 0);
    if (config_count(column->mapped) == 1 || column->source == NO_COLUMN)
        return;
    const uint32_t one = column->source, other = find_mapped(in, column, 1);
    const bool clock_first = holds_clocks(&in->samples[one]);
    column->source = clock_first ? one : other;
    column->day_source = clock_first ? other : one;
}

/* How well a column fits, lower being better, or -1. A "time" of bare numbers is no date. */
static int fit_of(const search *in, const reader_column *column, uint32_t source)
{
    enum { LAST_RESORT = 10000 };
    const int place = in->taken[source] ? -1 : columns_match(column, in->from->headings[source]);
    const column_sample *seen = &in->samples[source];
    if (place < 0 || column->wanted.type != SHEET_DATE || holds_days(seen) || holds_clocks(seen))
        return place;
    return place + LAST_RESORT;
}

static void find_by_name(search *in, reader_column *column, int worst_fit)
{
    const reader *from = in->from;
    uint32_t best = NO_COLUMN, equal = NO_COLUMN;
    for (uint32_t i = 0; i < from->heading_count; i++) {
        const int fit = fit_of(in, column, i);
        if (fit < 0 || fit > worst_fit)
            continue;
        const bool tied = best != NO_COLUMN && fit == worst_fit;
        equal = tied && same_heading(from->headings[i], from->headings[best]) ? i : NO_COLUMN;
        best = tied ? best : i;
        worst_fit = fit;
    }
    if (equal != NO_COLUMN)
        fault_input(from->problem,
                    "%s:%u: columns %u and %u are both headed '%.60s'; choose one by "
                    "its number, as in `columns: {%s: %u}`",
                    from->name, from->header_line, best + 1, equal + 1, from->headings[best],
                    column->wanted.name, best + 1);
    if (best != NO_COLUMN)
        in->taken[best] = true;
    column->source = best;
}

/* A required date with no usual heading is the only column of dates that is left. */
static void find_by_content(search *in, reader_column *column)
{
    uint32_t count = 0, found = NO_COLUMN;
    for (uint32_t i = 0; i < in->from->width; i++)
        if (!in->taken[i] && holds_days(&in->samples[i]) && in->samples[i].serials == 0) {
            found = i;
            count++;
        }
    if (count != 1)
        return;
    column->source = found;
    in->taken[found] = true;
}

/* Whether two headings are about one moment: "arrival_date" and "arrival_time", or "time". */
static bool belong_together(const reader *from, uint32_t main, uint32_t partner)
{
    char key[WORDS_TEXT], stem[WORDS_TEXT], main_stem[WORDS_TEXT];
    if (!from->headings)
        return partner == main + 1 || partner + 1 == main;
    words_stem(words_key(from->headings[main], key), main_stem);
    words_stem(words_key(from->headings[partner], key), stem);
    return key[0] != '\0' && (stem[0] == '\0' || strcmp(stem, main_stem) == 0);
}

/* The column has days with no time, which may be in a column of its own. */
static void find_clock(search *in, reader_column *column)
{
    const reader *from = in->from;
    for (uint32_t step = 1; step < from->width; step++) {
        const uint32_t i = (column->source + step) % from->width;
        char key[WORDS_TEXT];
        const bool named = words_include(words_key(heading_of(from, i), key), "time|hour|heure");
        const bool fits = holds_clocks(&in->samples[i]) || (named && in->samples[i].numbers > 0);
        const bool beside = step == 1 && named && holds_clocks(&in->samples[i]) &&
                            !words_include(key, "wait|waiting|stay|service|total|update|updated");
        if (!in->taken[i] && fits && (beside || belong_together(from, column->source, i))) {
            column->day_source = column->source;
            column->source = i;
            in->taken[i] = true;
            return;
        }
    }
}

/* The column has times with no day: that comes from a free column, or from an earlier date. */
static void find_day(search *in, reader_column *column)
{
    const reader *from = in->from;
    uint32_t free_column = NO_COLUMN, earlier = NO_COLUMN;
    for (uint32_t i = from->width; i-- > 0;) {
        if (in->taken[i] || !holds_days(&in->samples[i]))
            continue;
        if (belong_together(from, column->source, i))
            column->day_source = i;
        else if (in->samples[i].serials == 0)
            free_column = free_column == NO_COLUMN ? i : NO_COLUMN - 1;
    }
    for (uint32_t i = (uint32_t)(column - from->columns); i-- > 0;)
        if (from->columns[i].wanted.type == SHEET_DATE && from->columns[i].source != NO_COLUMN)
            earlier = i;
    if (column->day_source == NO_COLUMN && earlier != NO_COLUMN)
        column->follows = earlier;
    else if (column->day_source == NO_COLUMN && free_column < from->width)
        column->day_source = free_column;
    else if (column->day_source == NO_COLUMN)
        fault_input(from->problem,
                    "%s: column %u has times of day, but which column has their date "
                    "is not clear; name both, as in `columns: {%s: [Date, Time]}`",
                    from->name, column->source + 1, column->wanted.name);
    if (column->day_source != NO_COLUMN)
        in->taken[column->day_source] = true;
}

static void complete_date(search *in, reader_column *column)
{
    if (column->source == NO_COLUMN && column->wanted.required && !column->mapped)
        find_by_content(in, column);
    if (column->source == NO_COLUMN || column->day_source != NO_COLUMN)
        return;
    const column_sample *seen = &in->samples[column->source];
    if (holds_clocks(seen))
        find_day(in, column);
    else if (seen->moments == 0)
        find_clock(in, column);
}

static void add_extras(search *in)
{
    reader *from = in->from;
    for (uint32_t i = 0; i < from->heading_count && !fault_raised(from->problem); i++) {
        const column_sample *seen = &in->samples[i];
        char key[WORDS_TEXT];
        words_key(from->headings[i], key);
        if (in->taken[i] || key[0] == '\0' || words_include(key, from->never_extra) ||
            (seen->numbers == 0 && seen->texts + seen->days + seen->moments + seen->clocks > 0))
            continue;
        const sheet_column wanted = {.name = arena_text(from->memory, key), .type = SHEET_NUMBER};
        reader_column *column = wanted.name ? reader_add_column(from, NULL, &wanted) : NULL;
        if (!column) {
            fault_memory(from->problem);
            return;
        }
        column->is_extra = true;
        column->source = i;
    }
}

static bool refuse_missing(const reader *from, const sheet_column *wanted)
{
    char list[LIST_TEXT];
    return fault_input(from->problem,
                       "%s: no column for '%s' was found; its columns are %s. Name one, as in "
                       "`columns: {%s: HEADING or NUMBER}`, or with --set",
                       from->name, wanted->name, list_columns(from, list), wanted->name);
}

static const char *label_of(const reader *from, uint32_t source)
{
    const char *heading = heading_of(from, source);
    return heading[0] ? heading : arena_format(from->memory, "column %u", source + 1);
}

static bool settle(reader *from, reader_column *column)
{
    if (column->source == NO_COLUMN)
        return !column->wanted.required || refuse_missing(from, &column->wanted);
    column->unit = column->chosen_unit > 0
                       ? column->chosen_unit
                       : words_unit(&column->wanted, heading_of(from, column->source));
    const char *label = label_of(from, column->source);
    const char *day = column->day_source == NO_COLUMN ? "" : label_of(from, column->day_source);
    column->heading =
        label && day ? arena_format(from->memory, "%s%s%s", day, day[0] ? " + " : "", label) : NULL;
    return column->heading || fault_memory(from->problem);
}

bool columns_find(reader *from, const column_sample *samples)
{
    search in = {from, samples, {false}};
    reader_column *columns = from->columns;
    for (uint32_t i = 0; i < from->column_count; i++) {
        columns[i].source = columns[i].day_source = columns[i].follows = NO_COLUMN;
        if (columns[i].mapped)
            map_column(&in, &columns[i]);
    }
    /* Exact names first, so that none is lost to another column's looser match. */
    static const int worst_fits[] = {0, 999, INT32_MAX};
    for (size_t round = 0; round < COUNT_OF(worst_fits); round++)
        for (uint32_t i = 0; i < from->column_count; i++)
            if (!columns[i].mapped && columns[i].source == NO_COLUMN)
                find_by_name(&in, &columns[i], worst_fits[round]);
    for (uint32_t i = 0; i < from->column_count; i++)
        if (columns[i].wanted.type == SHEET_DATE)
            complete_date(&in, &columns[i]);
    if (from->never_extra)
        add_extras(&in);
    for (uint32_t i = 0; i < from->column_count && !fault_raised(from->problem); i++)
        settle(from, &columns[i]);
    return !fault_raised(from->problem);
}
