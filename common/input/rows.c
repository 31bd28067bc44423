/* Turns each row into numbers, or counts it as dropped. */
#include "common/calendar.h"
#include "common/input/reader.h"

#include <string.h>
#include <strings.h>

/* Labels that are not numbers of labels. */
#define LABEL_NOTHING (UINT32_MAX - 1)
#define LABEL_TOTAL (UINT32_MAX - 2)

/* The reading of one row. What is amiss is tallied only once the row is known to be data. */
typedef struct {
    reader *from;
    const grid_row *row;
    input_place place;
    double values[READER_MOST_COLUMNS];
    bool is_total;
} row_reading;

static void count(row_reading *now, incident_kind kind, const char *heading, const char *text)
{
    incidents_add(&now->from->seen[kind], now->place, heading, text);
}

static uint32_t remember(reader *from, names *spellings, table *labels, const char *text,
                         uint32_t label)
{
    if (label == NO_NAME || names_intern(spellings, from->memory, text) == NO_NAME ||
        !table_append(labels, &label, 1))
        return NO_NAME;
    return label;
}

static const char *renamed(const reader *from, const char *text)
{
    char plain[WORDS_TEXT], other[WORDS_TEXT];
    words_plain(text, plain);
    for (uint32_t i = 0; i < config_count(from->renames); i++) {
        const config *rename = config_item(from->renames, i);
        if (strcmp(words_plain(config_key(rename), other), plain) == 0)
            return config_text(rename, "", from->problem);
    }
    return text;
}

/* Spellings that differ only in case or accents share the label that came first. */
static uint32_t new_label(row_reading *now, reader_column *column, const char *cell)
{
    reader *from = now->from;
    char *written = arena_text(from->memory, cell);
    if (!written)
        return NO_NAME;
    const char *text = renamed(from, words_tidy(written));
    if (words_mean_nothing(text))
        return LABEL_NOTHING;
    char plain[WORDS_TEXT];
    if (text == written && (words_mean_total(text) || strncasecmp(text, "total ", 6) == 0 ||
                            strcasecmp(text, "all") == 0))
        return LABEL_TOTAL;
    const char *key = strlen(text) < WORDS_TEXT - 2 ? words_plain(text, plain) : text;
    const uint32_t known = names_find(&column->plain_spellings, key);
    if (known == NO_NAME)
        return remember(from, &column->plain_spellings, &column->label_of_plain, key,
                        names_intern(&column->labels, from->memory, text));
    if (text == written)
        count(now, SEEN_RESPELLING, column->heading, text);
    return *(const uint32_t *)table_row(&column->label_of_plain, known);
}

static cell_status read_label(row_reading *now, reader_column *column, const char *text,
                              double *value)
{
    const uint32_t known = names_find(&column->spellings, text);
    const uint32_t label = known != NO_NAME
                               ? *(const uint32_t *)table_row(&column->label_of_spelling, known)
                               : remember(now->from, &column->spellings, &column->label_of_spelling,
                                          text, new_label(now, column, text));
    if (label == NO_NAME)
        fault_memory(now->from->problem);
    now->is_total = now->is_total || label == LABEL_TOTAL;
    *value = label;
    return label < LABEL_TOTAL ? CELL_READ : CELL_UNREADABLE;
}

static cell_status read_moment(reader *from, reader_column *column, const char *text,
                               cell_moment *moment)
{
    if (text[0] != '\0' && strcmp(text, column->last_text) == 0) {
        *moment = column->last_moment;
        return CELL_READ;
    }
    const cell_status status = cell_date(text, &from->style, moment);
    const size_t size = strlen(text) + 1;
    if (status == CELL_READ && size <= sizeof column->last_text) {
        memcpy(column->last_text, text, size);
        column->last_moment = *moment;
    }
    return status;
}

/* Puts a time of day on a day. If the day came with a time, as an update's stamp does, the two
 * are taken to be close: 23:00 with 00:45 belongs to the day before. */
static void set_clock(cell_moment *moment, const cell_moment *clock)
{
    if (moment->clock > 0)
        moment->day += MINUTES_PER_DAY * round((moment->clock - clock->clock) / MINUTES_PER_DAY);
    moment->clock = clock->clock;
    if (clock->has_offset) {
        moment->has_offset = true;
        moment->offset = clock->offset;
    }
}

static double wall_clock(row_reading *now, const cell_moment *moment, const char *text)
{
    reader *from = now->from;
    const double written = moment->day + moment->clock;
    if (!moment->has_offset)
        return written;
    const bool first = from->seen[SEEN_OFFSET].count == 0;
    from->least_offset = first ? moment->offset : fmin(from->least_offset, moment->offset);
    from->most_offset = first ? moment->offset : fmax(from->most_offset, moment->offset);
    count(now, SEEN_OFFSET, NULL, text);
    return from->zone ? zone_local(from->zone, written - moment->offset) : written;
}

static cell_status read_date(row_reading *now, reader_column *column, const char **text,
                             double *date)
{
    const char *own = *text;
    if (column->day_source != NO_COLUMN)
        *text = grid_cell(now->row, column->day_source);
    cell_moment moment, clock;
    const cell_status status = read_moment(now->from, column, *text, &moment);
    if (status == CELL_UNREADABLE || status == CELL_CONTRARY)
        return status;
    if (column->day_source != NO_COLUMN) {
        if (!cell_clock(own, &clock)) {
            *text = own;
            return CELL_UNREADABLE;
        }
        set_clock(&moment, &clock);
    }
    if (moment.has_day) {
        *date = wall_clock(now, &moment, *text);
        return status;
    }
    const double earlier = column->follows == NO_COLUMN ? NAN : now->values[column->follows];
    *date = earlier - calendar_minute_of_day(earlier) + moment.clock;
    *date += *date < earlier ? MINUTES_PER_DAY : 0;
    return isnan(earlier) ? CELL_UNREADABLE : status;
}

static cell_status read_cell(row_reading *now, reader_column *column, const char **text,
                             double *value)
{
    switch (column->wanted.type) {
    case SHEET_NUMBER:
        return cell_number(*text, &now->from->style, value);
    case SHEET_DURATION:
        return cell_duration(*text, &now->from->style, column->unit, value);
    case SHEET_DATE:
        return read_date(now, column, text, value);
    case SHEET_TEXT:
        break;
    }
    return read_label(now, column, *text, value);
}

static bool refuse_contrary(const row_reading *now, const char *text)
{
    static const char *const orders[] = {"day", "month", "year"};
    const reader *from = now->from;
    return fault_input(from->problem,
                       "%s:%u: '%.60s' cannot have the %s first, as %s; write all "
                       "dates one way, and set `date_order` to day_first or month_first to match",
                       from->name, now->place.line, text, orders[from->style.order],
                       from->order_is_chosen ? "`date_order` says" : "earlier dates do");
}

static bool repeats_header(const reader *from, const grid_row *row)
{
    if (!from->headings || row->filled != from->heading_count)
        return false;
    for (uint32_t i = 0; i < row->filled; i++)
        if (strcmp(row->cells[i], from->headings[i]) != 0)
            return false;
    return true;
}

/* A total's word is in a text column that is read, or else in the row's first cell. */
static bool starts_as_total(const grid_row *row, bool lacks_value)
{
    uint32_t first = 0;
    while (row->cells[first][0] == '\0')
        first++;
    const char *text = row->cells[first];
    if (text[0] <= '9')
        return false;
    return words_mean_total(text) || (lacks_value && strcasestr(text, "total"));
}

typedef struct {
    const reader_column *column;
    const char *text;
} bad_cell;

/* Fills in the values; `lacking` is the first required cell that has none. Returns how many other
 * cells hold text in place of a value, the first being `odd`. */
static uint32_t read_cells(row_reading *now, bad_cell *lacking, bad_cell *odd)
{
    reader *from = now->from;
    uint32_t odd_count = 0;
    for (uint32_t i = 0; i < from->column_count; i++) {
        reader_column *column = &from->columns[i];
        now->values[i] = NAN;
        if (column->source == NO_COLUMN)
            continue;
        const char *text = grid_cell(now->row, column->source);
        if (text[0] == '\0' && !column->wanted.required) /* sparse files have many of these */
            continue;
        const cell_status status = read_cell(now, column, &text, &now->values[i]);
        if (status == CELL_CONTRARY)
            refuse_contrary(now, text);
        if (status == CELL_AMBIGUOUS)
            count(now,
                  column->wanted.type == SHEET_DATE ? DOUBT_DATE
                  : strchr(text, ',')               ? DOUBT_COMMA
                                                    : DOUBT_POINT,
                  column->heading, text);
        if (status != CELL_UNREADABLE)
            continue;
        now->values[i] = NAN;
        if (column->wanted.required && !lacking->column)
            *lacking = (bad_cell){column, text};
        else if (text[0] != '\0' && !words_mean_nothing(text) && odd_count++ == 0)
            *odd = (bad_cell){column, text};
    }
    return odd_count;
}

static bool keep(row_reading *now, const bad_cell *odd, uint32_t odd_count)
{
    reader *from = now->from;
    for (uint32_t i = 0; i < odd_count; i++)
        count(now, SEEN_TEXT, odd->column->heading, odd->text);
    if (now->row->count < from->heading_count)
        count(now, SEEN_SHORT_ROW, NULL, NULL);
    if (now->row->line_count > 1)
        count(now, SEEN_LONG_ROW, NULL, NULL);
    from->kept++;
    return !from->sink || from->sink(from->context, now->values, now->place);
}

static bool read_data(row_reading *now)
{
    const reader *from = now->from;
    const grid_row *row = now->row;
    bad_cell lacking = {0}, odd = {0};
    const uint32_t odd_count = read_cells(now, &lacking, &odd);
    if (fault_raised(from->problem))
        return false;
    if (now->is_total || starts_as_total(row, lacking.column))
        count(now, DROPPED_TOTAL, NULL, NULL);
    else if (!lacking.column)
        return keep(now, &odd, odd_count);
    else if (row->filled == 1 && from->width > 1 && isnan(now->values[0]))
        count(now, DROPPED_TITLE, NULL, NULL);
    else if (words_mean_nothing(lacking.text))
        count(now, DROPPED_INCOMPLETE, lacking.column->heading, NULL);
    else
        count(now, DROPPED_UNREADABLE, lacking.column->heading, lacking.text);
    return true;
}

bool rows_visit(void *context, const grid_row *row)
{
    reader *from = context;
    row_reading now; /* its values are large, and filled in later */
    now.from = from;
    now.row = row;
    now.place = (input_place){from->file_in_folder, row->line};
    now.is_total = false;
    if (row->line == from->header_line)
        return true;
    if (row->filled == 0)
        count(&now, DROPPED_EMPTY, NULL, NULL);
    else if (row->line < from->header_line || (row->cells[0][0] == '#' && row->cells[0][1] == ' '))
        count(&now, DROPPED_TITLE, NULL, NULL);
    else if (row->filled > from->width)
        count(&now, DROPPED_WIDE, NULL, NULL);
    else if (repeats_header(from, row))
        count(&now, DROPPED_HEADER, NULL, NULL);
    else
        return read_data(&now);
    return true;
}
