/* Finds a file's delimiter and header from its first rows. */
#include "common/input/reader.h"

#include <string.h>

enum { SAMPLE_ROWS = 200, SAMPLE_BYTES = 2 << 20, MOST_TITLE_ROWS = 50 };

typedef enum { IS_NOTHING, IS_NUMBER, IS_SERIAL, IS_DAY, IS_MOMENT, IS_CLOCK, IS_TEXT } cell_kind;

/* The first rows that are not empty, as one delimiter splits them. */
typedef struct {
    arena *memory;
    char delimiter;
    fault problem;
    grid_row rows[SAMPLE_ROWS];
    uint32_t count;
    const grid_row *header;
    uint32_t matches, width, regular; /* wanted columns named; cells a row; rows of that width */
} sample;

static cell_kind kind_of(const char *text)
{
    cell_style any = {.order = ORDER_UNKNOWN};
    cell_moment moment;
    double value = 0;
    const bool is_date = cell_date(text, &any, &moment) != CELL_UNREADABLE;
    if (cell_number(text, &any, &value) != CELL_UNREADABLE)
        return is_date ? IS_SERIAL : IS_NUMBER;
    if (is_date)
        return !moment.has_day ? IS_CLOCK : moment.clock > 0 ? IS_MOMENT : IS_DAY;
    return words_mean_nothing(text) ? IS_NOTHING : IS_TEXT;
}

static bool keep_row(void *context, const grid_row *row)
{
    sample *first = context;
    if (row->filled == 0)
        return true;
    const char **cells = arena_alloc(first->memory, row->count, sizeof *cells);
    if (!cells)
        return fault_memory(&first->problem);
    for (uint32_t i = 0; i < row->count; i++) {
        cells[i] = row->cells[i][0] ? arena_text(first->memory, row->cells[i]) : "";
        if (!cells[i])
            return fault_memory(&first->problem);
    }
    first->rows[first->count] = *row;
    first->rows[first->count].cells = cells;
    return ++first->count < SAMPLE_ROWS;
}

static uint32_t count_kinds(const grid_row *row, cell_kind least, cell_kind most)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < row->filled; i++) {
        const cell_kind kind = kind_of(row->cells[i]);
        count += kind >= least && kind <= most;
    }
    return count;
}

static uint32_t count_matches(const reader *from, const grid_row *row)
{
    uint32_t matches = 0;
    for (uint32_t i = 0; i < row->filled; i++)
        for (uint32_t column = 0; column < from->column_count; column++)
            if (columns_match(&from->columns[column], row->cells[i]) >= 0) {
                matches++;
                break;
            }
    return matches;
}

static uint32_t rows_of_width(const sample *first, uint32_t width)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < first->count; i++)
        count += first->rows[i].count == width;
    return count;
}

static uint32_t usual_width(const sample *first)
{
    uint32_t width = 1;
    for (uint32_t i = 0; i < first->count; i++)
        if (rows_of_width(first, first->rows[i].count) >= rows_of_width(first, width))
            width = first->rows[i].count;
    return width;
}

/* The header names the most wanted columns. It holds no date, and more words than numbers. */
static void find_named_header(const reader *from, sample *first)
{
    uint32_t most_words = 0;
    for (uint32_t i = 0; i < first->count && i <= MOST_TITLE_ROWS; i++) {
        const grid_row *row = &first->rows[i];
        const uint32_t words = count_kinds(row, IS_TEXT, IS_TEXT);
        if (words == 0 || count_kinds(row, IS_SERIAL, IS_MOMENT) > 0 ||
            count_kinds(row, IS_NUMBER, IS_NUMBER) >= words)
            continue;
        const uint32_t matches = count_matches(from, row);
        if (matches > first->matches ||
            (matches > 0 && matches == first->matches && words > most_words)) {
            first->header = row;
            first->matches = matches;
            most_words = words;
        }
    }
}

/* With no usual name to go by, it is a full row of words just above the first row of data. */
static void find_unnamed_header(sample *first)
{
    const uint32_t width = usual_width(first);
    for (uint32_t i = 0; i < first->count && i <= MOST_TITLE_ROWS; i++) {
        const grid_row *row = &first->rows[i];
        if (2 * row->filled <= width)
            continue;
        if (count_kinds(row, IS_NUMBER, IS_CLOCK) > 0)
            return;
        first->header = row;
    }
    first->header = first->count > 0 ? &first->rows[0] : NULL; /* no row looks like data */
}

static void take_sample(const reader *from, sample *first, const char *lines, size_t size)
{
    grid rows = {
        .name = from->name, .visit = keep_row, .context = first, .problem = &first->problem};
    if (grid_start(&rows, first->delimiter) && grid_feed(&rows, lines, size) && size < SAMPLE_BYTES)
        (void)grid_end(&rows);
    grid_free(&rows);
    if (from->chosen_header == FIND_HEADER)
        find_named_header(from, first);
    if (from->chosen_header == FIND_HEADER && !first->header)
        find_unnamed_header(first);
    for (uint32_t i = 0; i < first->count; i++)
        if (first->rows[i].line == from->chosen_header) {
            first->header = &first->rows[i];
            first->matches = count_matches(from, first->header);
        }
    first->width = first->header ? first->header->count : usual_width(first);
    first->regular =
        first->width > 1 || first->matches > 0 ? rows_of_width(first, first->width) : 0;
}

static bool is_better(const sample *one, const sample *other)
{
    if (one->matches != other->matches)
        return one->matches > other->matches;
    /* A whole line may start like a heading, and so match when it is not split at all. */
    if ((one->width > 1) != (other->width > 1) && one->matches > 0)
        return one->width > 1;
    return one->regular > other->regular;
}

static void sample_columns(const sample *first, column_sample *samples)
{
    const uint32_t after = first->header ? (uint32_t)(first->header - first->rows) + 1 : 0;
    for (uint32_t i = after; i < first->count; i++)
        for (uint32_t column = 0; column < first->rows[i].filled; column++) {
            column_sample *seen = &samples[column];
            const cell_kind kind = kind_of(first->rows[i].cells[column]);
            seen->numbers += kind == IS_NUMBER || kind == IS_SERIAL;
            seen->serials += kind == IS_SERIAL;
            seen->days += kind == IS_DAY;
            seen->moments += kind == IS_MOMENT;
            seen->clocks += kind == IS_CLOCK;
            seen->texts += kind == IS_TEXT;
        }
}

static bool adopt(reader *from, const sample *best)
{
    if (fault_raised(&best->problem))
        return fault_adopt(from->problem, &best->problem);
    if (best->count == 0)
        return fault_input(from->problem, "%s: the file is empty", from->name);
    if (!best->header && from->chosen_header != 0 && from->chosen_header != FIND_HEADER)
        return fault_input(from->problem, "%s:%u: there is no header on this line; mend `header`",
                           from->name, from->chosen_header);
    from->delimiter = best->delimiter;
    from->width = best->width;
    from->header_line = best->header ? best->header->line : 0;
    from->heading_count = best->header ? best->header->filled : 0;
    const char **headings = arena_alloc(from->memory, best->width, sizeof *headings);
    for (uint32_t i = 0; headings && best->header && i < best->width; i++) {
        headings[i] = arena_text(from->memory, best->header->cells[i]);
        if (!headings[i])
            return fault_memory(from->problem);
    }
    from->headings = best->header ? headings : NULL;
    return headings || fault_memory(from->problem);
}

static const sample *best_sample(const reader *from, arena *scratch, const char *lines, size_t size)
{
    const sample *best = NULL;
    const char chosen[] = {from->chosen_delimiter, '\0'};
    /* A tie goes to the earlier one: decimal commas can make a comma look regular too. */
    for (const char *mark = chosen[0] ? chosen : ";\t,|"; *mark != '\0'; mark++) {
        if (best && !memchr(lines, *mark, size))
            continue;
        sample *first = arena_alloc(scratch, 1, sizeof *first);
        if (!first)
            return NULL;
        first->memory = scratch;
        first->delimiter = *mark;
        take_sample(from, first, lines, size);
        if (!best || is_better(first, best) ||
            (fault_raised(&first->problem) && best->width == 1 && best->matches == 0))
            best = first;
    }
    return best;
}

bool layout_find(reader *from, const char *lines, size_t size, column_sample *samples)
{
    arena scratch = {0};
    const sample *best =
        best_sample(from, &scratch, lines, size < SAMPLE_BYTES ? size : SAMPLE_BYTES);
    const bool found = best ? adopt(from, best) : fault_memory(from->problem);
    if (found && best)
        sample_columns(best, samples);
    arena_free(&scratch);
    return found;
}
