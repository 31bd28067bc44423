#include "rti/runtime/shape.h"

#include <stdlib.h>
#include <string.h>

static bool note_stream(void *offsets, const char *path, const field *member, size_t offset)
{
    (void)path;
    (void)member;
    return table_append(offsets, &(uint32_t){(uint32_t)offset}, 1);
}

static bool find_streams(stream_offsets *streams, const record_type *record, arena *memory)
{
    table found = TABLE_OF(uint32_t);
    if (record_visit(record, FIELD_RANDOM, note_stream, &found))
        *streams = (stream_offsets){arena_copy(memory, found.rows, found.count, found.row_size),
                                    found.count};
    table_free(&found);
    return streams->offsets != NULL;
}

static bool note_table(void *tables, const char *path, const field *member, size_t offset)
{
    (void)path;
    const table_shape found = {
        .offset = (uint32_t)offset, .row = member->inner, .dense = record_is_dense(member->inner)};
    return table_append(tables, &found, 1);
}

static int by_offset(const void *a, const void *b)
{
    return ((const table_shape *)a)->offset < ((const table_shape *)b)->offset ? -1 : 1;
}

bool shape_build(state_shape *shape, const record_type *record, arena *memory)
{
    *shape = (state_shape){.record = record, .size = (uint32_t)padded(record->size)};
    table found = TABLE_OF(table_shape);
    table_shape *tables = NULL;
    if (record_visit(record, FIELD_ROWS, note_table, &found))
        tables = arena_copy(memory, found.rows, found.count, found.row_size);
    shape->tables = tables;
    shape->table_count = found.count;
    table_free(&found);
    if (!tables)
        return false;
    qsort(tables, shape->table_count, sizeof *tables, by_offset);
    for (uint32_t i = 0; i < shape->table_count; i++)
        if (!find_streams(&tables[i].streams, tables[i].row, memory))
            return false;
    return find_streams(&shape->streams, record, memory);
}

static table *table_in(const state_shape *shape, void *state, uint32_t index)
{
    return (table *)((unsigned char *)state + shape->tables[index].offset);
}

static const table *table_of(const state_shape *shape, const void *state, uint32_t index)
{
    return (const table *)((const unsigned char *)state + shape->tables[index].offset);
}

/* Copies, or zeroes, all but the table headers, which own memory. */
static void copy_between_tables(const state_shape *shape, void *to, const void *from)
{
    size_t start = 0;
    for (uint32_t i = 0; i <= shape->table_count; i++) {
        const size_t end = i < shape->table_count ? shape->tables[i].offset : shape->size;
        if (from)
            memcpy((unsigned char *)to + start, (const unsigned char *)from + start, end - start);
        else
            memset((unsigned char *)to + start, 0, end - start);
        start = end + sizeof(table);
    }
}

void shape_reset(const state_shape *shape, void *state)
{
    copy_between_tables(shape, state, NULL);
    for (uint32_t i = 0; i < shape->table_count; i++) {
        table_in(shape, state, i)->count = 0;
        table_in(shape, state, i)->row_size = shape->tables[i].row->size;
    }
}

void shape_free(const state_shape *shape, void *state)
{
    for (uint32_t i = 0; i < shape->table_count; i++)
        table_free(table_in(shape, state, i));
}

bool shape_copy(const state_shape *shape, void *to, const void *from)
{
    copy_between_tables(shape, to, from);
    for (uint32_t i = 0; i < shape->table_count; i++)
        if (!table_assign(table_in(shape, to, i), table_of(shape, from, i)))
            return false;
    return true;
}

static void reseed_row(stream_offsets streams, void *row, uint64_t label)
{
    for (uint32_t i = 0; i < streams.count; i++) {
        random_stream *stream = (random_stream *)((unsigned char *)row + streams.offsets[i]);
        *stream = random_branch(stream, label);
    }
}

void shape_reseed(const state_shape *shape, void *state, uint64_t label)
{
    reseed_row(shape->streams, state, label);
    for (uint32_t i = 0; i < shape->table_count; i++) {
        const table *rows = table_in(shape, state, i);
        for (uint32_t row = 0; shape->tables[i].streams.count && row < rows->count; row++)
            reseed_row(shape->tables[i].streams, table_row(rows, row), label);
    }
}

size_t shape_packed_size(const state_shape *shape, const void *state)
{
    size_t size = shape->size;
    for (uint32_t i = 0; i < shape->table_count; i++) {
        const table *rows = table_of(shape, state, i);
        size += sizeof(uint64_t) + padded(rows->count * rows->row_size);
    }
    return size;
}

static unsigned char *pack_table(const table_shape *shape, const table *rows, bool clean,
                                 unsigned char *to)
{
    const uint64_t count = rows->count;
    const size_t size = rows->count * rows->row_size;
    memcpy(to, &count, sizeof count);
    to += sizeof count;
    if (clean && !shape->dense)
        for (uint32_t row = 0; row < rows->count; row++)
            record_copy_clean(shape->row, to + row * rows->row_size, table_row(rows, row));
    else if (size > 0)
        memcpy(to, rows->rows, size);
    memset(to + size, 0, padded(size) - size);
    return to + padded(size);
}

unsigned char *shape_pack(const state_shape *shape, const void *state, bool clean,
                          unsigned char *to)
{
    if (clean) {
        memset(to, 0, shape->size);
        record_copy_clean(shape->record, to, state);
    } else {
        memcpy(to, state, shape->size);
    }
    to += shape->size;
    for (uint32_t i = 0; i < shape->table_count; i++)
        to = pack_table(&shape->tables[i], table_of(shape, state, i), clean, to);
    return to;
}

bool shape_unpack(const state_shape *shape, void *state, unpacker *from)
{
    const void *plain = unpacker_take(from, shape->size);
    if (!plain)
        return false;
    copy_between_tables(shape, state, plain);
    for (uint32_t i = 0; i < shape->table_count; i++) {
        table *rows = table_in(shape, state, i);
        const uint64_t *count = unpacker_take(from, sizeof *count);
        const void *first =
            count && *count < NO_ROW ? unpacker_take(from, *count * rows->row_size) : NULL;
        rows->count = 0;
        if (!first || !table_append(rows, first, *count))
            return false;
    }
    return true;
}
