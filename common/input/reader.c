/* A reader's settings, and what it says once it has read. */
#include "common/input/reader.h"

#include "common/calendar.h"

#include <stdio.h>
#include <string.h>

enum { MOST_RENAMES = 2000 };

static char read_delimiter(const config *setting, fault *problem)
{
    static const char *const choices[] = {",",         ";",   "\t",  "|",     " ", "comma",
                                          "semicolon", "tab", "bar", "space", NULL};
    const char *mark = setting ? choices[config_choice(setting, choices, 0, problem) % 5] : "";
    return mark[0];
}

static uint32_t read_header(const config *setting, fault *problem)
{
    const char *text = config_text(setting, "true", problem);
    if (text[0] >= '0' && text[0] <= '9')
        return (uint32_t)config_integer(setting, 0, BETWEEN(0, 200), problem);
    return config_flag(setting, true, problem) ? FIND_HEADER : 0;
}

static void read_settings(reader *from, config *settings)
{
    static const char *const orders[] = {"day_first", "month_first", "year_first", NULL};
    static const char *const marks[] = {".", ",", "point", "comma", NULL};
    fault *problem = from->problem;
    from->style.order =
        config_choice(config_get(settings, "date_order"), orders, ORDER_UNKNOWN, problem);
    from->order_is_chosen = from->style.order != ORDER_UNKNOWN;
    const config *decimal = config_get(settings, "decimal");
    if (decimal)
        from->style.decimal = marks[config_choice(decimal, marks, 0, problem) % 2][0];
    from->chosen_delimiter = read_delimiter(config_get(settings, "delimiter"), problem);
    from->chosen_header = read_header(config_get(settings, "header"), problem);
    from->zone = zone_read(from->memory, config_get(settings, "time_zone"), problem);
    from->renames = config_map(settings, "rename", problem);
    if (config_count(from->renames) > MOST_RENAMES)
        config_fail(from->renames, problem, "more names than the limit of %d", MOST_RENAMES);
    config_accept(from->renames);
}

static void check_mapping(const reader_column *column, fault *problem)
{
    const uint32_t count = config_count(column->mapped);
    if (config_kind_of(column->mapped) == CONFIG_MAP || (column->mapped && count == 0) ||
        count > (column->wanted.type == SHEET_DATE ? 2U : 1U))
        config_fail(column->mapped, problem, "expected a heading or a column's number%s",
                    column->wanted.type == SHEET_DATE ? ", or two, as in [Date, Time]" : "");
    for (uint32_t i = 0; i < count; i++)
        (void)config_text(config_item(column->mapped, i), "", problem);
}

static double read_unit(const config *setting, fault *problem)
{
    const char *name = config_text(setting, NULL, problem);
    const double seconds = name ? calendar_unit_seconds(name, strlen(name)) : 0;
    if (name && seconds == 0)
        config_fail(setting, problem, "'%.60s' is not a unit of time; write s, min, h or d", name);
    return seconds / 60;
}

reader_column *reader_add_column(reader *from, config *settings, const sheet_column *wanted)
{
    fault *problem = from->problem;
    if (from->column_count == READER_MOST_COLUMNS) {
        fault_input(problem, "%s: more columns of numbers than the limit of %d; remove some",
                    from->path, READER_MOST_COLUMNS);
        return NULL;
    }
    reader_column *column = &from->columns[from->column_count++];
    *column = (reader_column){
        .wanted = *wanted,
        .mapped = config_get(config_map(settings, "columns", problem), wanted->name),
        .source = NO_COLUMN,
        .day_source = NO_COLUMN,
        .follows = NO_COLUMN,
        .label_of_spelling = TABLE_OF(uint32_t),
        .label_of_plain = TABLE_OF(uint32_t)};
    check_mapping(column, problem);
    if (wanted->type == SHEET_DURATION)
        column->chosen_unit =
            read_unit(config_get(config_map(settings, "units", problem), wanted->name), problem);
    return fault_raised(problem) ? NULL : column;
}

reader *reader_create(arena *memory, const char *path, config *settings, const sheet_column *wanted,
                      uint32_t count, fault *problem)
{
    if (fault_raised(problem))
        return NULL;
    reader *from = arena_alloc(memory, 1, sizeof *from);
    reader_column *columns = arena_alloc(memory, READER_MOST_COLUMNS, sizeof *columns);
    if (!from || !columns) {
        fault_memory(problem);
        return NULL;
    }
    from->memory = memory;
    from->problem = problem;
    from->path = from->name = path;
    from->columns = columns;
    read_settings(from, settings);
    for (uint32_t i = 0; i < count; i++)
        (void)reader_add_column(from, settings, &wanted[i]);
    return fault_raised(problem) ? NULL : from;
}

void reader_free(reader *from)
{
    if (!from)
        return;
    grid_free(&from->rows);
    for (uint32_t i = 0; i < from->column_count; i++) {
        table_free(&from->columns[i].label_of_spelling);
        table_free(&from->columns[i].label_of_plain);
    }
}

static bool starts_as_before(const reader *from, const char *lines, size_t size)
{
    const size_t length = from->first_line ? strlen(from->first_line) : 0;
    return length > 0 && length <= size && memcmp(lines, from->first_line, length) == 0;
}

bool reader_begin(reader *from, const char *lines, size_t size)
{
    if (!starts_as_before(from, lines, size)) {
        column_sample samples[GRID_MOST_COLUMNS] = {{0}};
        from->first_line = NULL;
        if (!layout_find(from, lines, size, samples) || !columns_find(from, samples))
            return false;
        const char *end = memchr(lines, '\n', size);
        const bool has_rows = end && memchr(end + 1, '\n', size - (size_t)(end + 1 - lines));
        if (from->header_line == 1 && has_rows)
            from->first_line = arena_format(from->memory, "%.*s", (int)(end + 1 - lines), lines);
    }
    grid_free(&from->rows);
    from->rows =
        (grid){.name = from->name, .visit = rows_visit, .context = from, .problem = from->problem};
    from->file_count++;
    return grid_start(&from->rows, from->delimiter);
}

void reader_forget_rows(reader *from)
{
    const incidents respellings = from->seen[SEEN_RESPELLING]; /* labels are kept */
    memset(from->seen, 0, sizeof from->seen);
    from->seen[SEEN_RESPELLING] = respellings;
    from->kept = from->file_count = 0;
}

static int bits_set(uint64_t bits)
{
    int count = 0;
    for (; bits != 0; bits &= bits - 1)
        count++;
    return count;
}

bool reader_check_style(reader *from)
{
    const incidents *seen = from->seen;
    const cell_style *style = &from->style;
    if (seen[DOUBT_DATE].count > 0)
        return fault_input(from->problem,
                           "%s: %s is ambiguous, as the day or the month may come "
                           "first; set `date_order` to day_first or month_first",
                           from->path, seen[DOUBT_DATE].first);
    if (!from->order_is_chosen && style->order == DAY_FIRST &&
        bits_set(style->short_lasts) > bits_set(style->short_firsts))
        return fault_input(from->problem,
                           "%s: the dates are ambiguous, as their two-digit year may "
                           "come first or last; set `date_order` to year_first or day_first",
                           from->path);
    /* Only files with semicolons are likely to write a thousand as 1.000. */
    const bool point_in_doubt = seen[DOUBT_POINT].count > 0 && from->delimiter == ';';
    if (seen[DOUBT_COMMA].count > 0 || point_in_doubt)
        return fault_input(from->problem,
                           "%s: %s is ambiguous, as the mark may start decimals or "
                           "thousands; set `decimal` to comma or point",
                           from->path, seen[point_in_doubt ? DOUBT_POINT : DOUBT_COMMA].first);
    if (!from->zone && from->most_offset - from->least_offset > MINUTES_PER_HOUR)
        return fault_input(from->problem,
                           "%s: the times have offsets from UTC that are hours apart; "
                           "set `time_zone`, such as America/Toronto, to put them on one clock",
                           from->path);
    return true;
}

uint32_t reader_dropped(const reader *from)
{
    uint32_t count = 0;
    for (int kind = DROPPED_TITLE; kind <= DROPPED_UNREADABLE; kind++)
        count += from->seen[kind].count;
    return count;
}

static const char *delimiter_name(char delimiter)
{
    return delimiter == ','    ? "commas"
           : delimiter == ';'  ? "semicolons"
           : delimiter == '\t' ? "tabs"
           : delimiter == '|'  ? "bars"
                               : "spaces";
}

static void describe_columns(const reader *from, notes *said)
{
    char text[FAULT_TEXT] = "", unit[CALENDAR_TEXT];
    size_t used = 0;
    for (uint32_t i = 0; i < from->column_count && used < sizeof text; i++) {
        const reader_column *column = &from->columns[i];
        if (!column->heading)
            continue;
        const bool renamed = !column->is_extra && strcmp(column->wanted.name, column->heading) != 0;
        const bool timed = column->wanted.type == SHEET_DURATION;
        /* A unit is 1 of something: "1 h" loses its "1". */
        used += (size_t)snprintf(
            text + used, sizeof text - used, "%s%s%s%s%s%s", used ? ", " : "", column->wanted.name,
            renamed ? " from " : "", renamed ? column->heading : "", timed ? " in" : "",
            timed ? strchr(calendar_format_duration(column->unit, unit), ' ') : "");
    }
    notes_add(said, false, "columns: %s", text);
}

void reader_describe(const reader *from, notes *said)
{
    static const char *const orders[] = {", day first", ", month first", ", year first", ""};
    char files[32] = "";
    if (from->file_in_folder)
        (void)snprintf(files, sizeof files, " in %u file%s", from->file_count,
                       from->file_count == 1 ? "" : "s");
    notes_add(said, false, "read %u row%s%s (%s, %s%s%s%s)", from->kept, from->kept == 1 ? "" : "s",
              files, from->encoding, delimiter_name(from->delimiter),
              from->headings ? "" : ", no header",
              from->style.decimal == ',' ? ", decimal commas" : "", orders[from->style.order]);
    describe_columns(from, said);
    if (from->seen[SEEN_OFFSET].count > 0 && !from->zone)
        notes_add(said, false, "times are taken as written, %s; `time_zone` would convert them",
                  from->least_offset == 0 && from->most_offset == 0 ? "in UTC"
                                                                    : "without their offsets");
}

void reader_describe_losses(const reader *from, notes *said)
{
    static const struct {
        bool warning;
        const char *what;
    } phrases[] = {
        [DROPPED_TITLE] = {false, "dropped # title or comment row$"},
        [DROPPED_EMPTY] = {false, "dropped # empty row$"},
        [DROPPED_TOTAL] = {false, "dropped # total row$"},
        [DROPPED_HEADER] = {false, "dropped # repeated header$"},
        [DROPPED_WIDE] = {true,
                          "dropped # row$ with more cells than the file has columns; put a cell "
                          "that holds the delimiter in quotes"},
        [DROPPED_INCOMPLETE] = {true, "dropped # row$ with nothing in a required column"},
        [DROPPED_UNREADABLE] = {true,
                                "dropped # row$ with an unreadable value in a required column"},
        [SEEN_TEXT] = {true, "took # cell$ as missing, for text in place of a value"},
        [SEEN_SHORT_ROW] = {true, "took the last cells of # short row$ as missing"},
        [SEEN_LONG_ROW] = {true, "read # row$ with a line break inside quotes"},
        [SEEN_RESPELLING] = {false,
                             "matched # name$ to an earlier spelling, ignoring case and accents"},
        [SEEN_BAD_FILE] = {true, "skipped # file$ that could not be read"}};
    for (size_t i = 0; i < COUNT_OF(phrases); i++)
        notes_incidents(said, phrases[i].warning, &from->seen[i], phrases[i].what);
}
