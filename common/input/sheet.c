#include "common/sheet.h"

#include "common/input/reader.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double date; /* or 0, if rows keep their order */
    uint32_t index, line;
} row_key;

typedef struct {
    reader *from;
    uint32_t sort_by;
    table keys, values;
} collector;

static bool collect(void *context, const double *values, input_place place)
{
    collector *rows = context;
    const row_key key = {rows->sort_by == NO_COLUMN ? 0 : values[rows->sort_by], rows->keys.count,
                         place.line};
    return (table_append(&rows->keys, &key, 1) && table_append(&rows->values, values, 1)) ||
           fault_memory(rows->from->problem);
}

static void restart(void *context)
{
    collector *rows = context;
    rows->keys.count = rows->values.count = 0;
}

static int by_date(const void *left, const void *right)
{
    const row_key *one = left, *other = right;
    if (one->date != other->date)
        return one->date < other->date ? -1 : 1;
    return one->index < other->index ? -1 : one->index > other->index;
}

static bool keep_column(arena *memory, const collector *rows, uint32_t index, sheet_values *kept)
{
    const reader_column *column = &rows->from->columns[index];
    const row_key *keys = rows->keys.rows;
    double *values = arena_alloc(memory, rows->keys.count, sizeof *values);
    const char **labels = arena_alloc(memory, column->labels.count, sizeof *labels);
    *kept = (sheet_values){column->wanted.name,
                           column->heading ? arena_text(memory, column->heading) : NULL, values,
                           labels, column->labels.count};
    if (!values || !labels || (column->heading && !kept->heading))
        return false;
    for (uint32_t i = 0; i < rows->keys.count; i++)
        values[i] = ((const double *)table_row(&rows->values, keys[i].index))[index];
    for (uint32_t i = 0; i < column->labels.count; i++) {
        labels[i] = arena_text(memory, column->labels.items[i]);
        if (!labels[i])
            return false;
    }
    return true;
}

static const sheet *keep_sheet(arena *memory, const collector *rows)
{
    const reader *from = rows->from;
    notes said = {.memory = memory, .path = from->path};
    reader_describe(from, &said);
    reader_describe_losses(from, &said);
    uint32_t *lines = arena_alloc(memory, rows->keys.count, sizeof *lines);
    sheet_values *columns = arena_alloc(memory, from->column_count, sizeof *columns);
    const sheet result = {.path = arena_text(memory, from->path),
                          .row_count = rows->keys.count,
                          .lines = lines,
                          .columns = columns,
                          .column_count = from->column_count,
                          .dropped = reader_dropped(from),
                          .notes = notes_list(&said, from->problem),
                          .note_count = said.plain_count + said.warning_count,
                          .warning_count = said.warning_count};
    if (!lines || !columns || !result.path || !result.notes)
        return NULL;
    for (uint32_t i = 0; i < rows->keys.count; i++)
        lines[i] = ((const row_key *)rows->keys.rows)[i].line;
    for (uint32_t i = 0; i < from->column_count; i++)
        if (!keep_column(memory, rows, i, &columns[i]))
            return NULL;
    return arena_copy(memory, &result, 1, sizeof result);
}

static uint32_t sort_column(const sheet_column *wanted, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (wanted[i].type == SHEET_DATE)
            return wanted[i].required ? i : NO_COLUMN;
    return NO_COLUMN;
}

const sheet *sheet_read(arena *memory, const char *path, config *settings,
                        const sheet_column *wanted, uint32_t count, fault *problem)
{
    arena scratch = {0};
    collector rows = {.from = reader_create(&scratch, path, settings, wanted, count, problem),
                      .sort_by = sort_column(wanted, count),
                      .keys = TABLE_OF(row_key),
                      .values = {.row_size = count * sizeof(double)}};
    const sheet *result = NULL;
    if (rows.from) {
        rows.from->sink = collect;
        rows.from->context = &rows;
    }
    if (rows.from && reader_read_all(rows.from, restart)) {
        qsort(rows.keys.rows, rows.keys.count, sizeof(row_key), by_date);
        result = keep_sheet(memory, &rows);
        if (!result)
            fault_memory(problem);
    }
    reader_free(rows.from);
    table_free(&rows.keys);
    table_free(&rows.values);
    arena_free(&scratch);
    return result;
}
