#include "common/input/grid.h"

#include "common/text.h"

#include <string.h>

/* The bytes of a space, a line break or a no-break space at `text`, or 0. */
static size_t space_at(const char *text, size_t size)
{
    if (size >= 1 && (unsigned char)text[0] <= ' ')
        return 1;
    return size >= 2 && text[0] == '\xC2' && text[1] == '\xA0' ? 2 : 0;
}

static const char *trim(const char *text, size_t *size)
{
    for (size_t space; (space = space_at(text, *size)) > 0; *size -= space)
        text += space;
    while (*size > 0) {
        if (space_at(text + *size - 1, 1))
            *size -= 1;
        else if (*size >= 2 && space_at(text + *size - 2, 2) == 2)
            *size -= 2;
        else
            break;
    }
    /* ="007" is how exports keep a spreadsheet from reformatting a cell. */
    if (*size < 3 || text[0] != '=' || text[1] != '"' || text[*size - 1] != '"')
        return text;
    *size -= 3;
    return text + 2;
}

static void on_cell(void *bytes, size_t size, void *context)
{
    grid *rows = context;
    if (rows->stopped)
        return;
    const char *text = trim(bytes, &size);
    if (rows->count == GRID_MOST_COLUMNS) {
        if (size > 0)
            rows->stopped =
                !fault_input(rows->problem, "%s:%u: more columns than the limit of %d; remove some",
                             rows->name, rows->row_line, GRID_MOST_COLUMNS);
        return;
    }
    table *all = &rows->text;
    if (all->count + size >= all->capacity && !table_reserve(all, all->count + size + 1)) {
        rows->stopped = !fault_memory(rows->problem);
        return;
    }
    char *to = table_row(all, all->count);
    for (size_t i = 0; i < size; i++)
        to[i] = text[i];
    to[size] = '\0';
    rows->starts[rows->count++] = all->count;
    all->count += (uint32_t)size + 1;
}

static void on_row(int ending, void *context)
{
    (void)ending;
    grid *rows = context;
    const char *cells[GRID_MOST_COLUMNS];
    grid_row row = {cells, rows->count, 0, rows->row_line, rows->line - rows->row_line + 1};
    for (uint32_t i = 0; i < rows->count; i++) {
        cells[i] = table_row(&rows->text, rows->starts[i]);
        if (cells[i][0] != '\0')
            row.filled = i + 1;
    }
    rows->stopped = rows->stopped || !rows->visit(rows->context, &row);
    rows->count = rows->text.count = 0;
    rows->row_line = rows->line + 1;
}

bool grid_start(grid *rows, char delimiter)
{
    rows->text = TABLE_OF(char);
    rows->row_line = 1;
    if (csv_init(&rows->parser, CSV_REPALL_NL) != 0)
        return fault_memory(rows->problem);
    csv_set_delim(&rows->parser, (unsigned char)delimiter);
    csv_set_blk_size(&rows->parser, TEXT_MOST_LINE / 16);
    return true;
}

static bool unclosed(const grid *rows)
{
    return fault_input(rows->problem,
                       "%s:%u: a quote opens here and is not closed; close it, and write a quote "
                       "inside a cell twice",
                       rows->name, rows->row_line);
}

bool grid_feed(grid *rows, const char *lines, size_t size)
{
    for (const char *end = lines + size; lines < end && !rows->stopped;) {
        const char *last = memchr(lines, '\n', (size_t)(end - lines));
        const size_t length = (size_t)((last ? last + 1 : end) - lines);
        if (++rows->line - rows->row_line >= GRID_MOST_ROW_LINES)
            return unclosed(rows);
        if (csv_parse(&rows->parser, lines, length, on_cell, on_row, rows) != length)
            return fault_memory(rows->problem);
        lines += length;
    }
    return !rows->stopped;
}

bool grid_end(grid *rows)
{
    return !rows->stopped && (rows->row_line > rows->line || unclosed(rows));
}

void grid_free(grid *rows)
{
    csv_free(&rows->parser);
    table_free(&rows->text);
}
