#include "common/table.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 8 };

bool table_reserve(table *rows, size_t capacity)
{
    if (capacity <= rows->capacity)
        return true;
    if (capacity >= NO_ROW || rows->row_size == 0)
        return false;
    size_t grown = rows->capacity ? 2 * (size_t)rows->capacity : FIRST_CAPACITY;
    if (grown < capacity || grown >= NO_ROW)
        grown = capacity;
    void *moved = realloc(rows->rows, grown * rows->row_size);
    if (!moved)
        return false;
    rows->rows = moved;
    rows->capacity = (uint32_t)grown;
    return true;
}

bool table_resize(table *rows, size_t count)
{
    if (!table_reserve(rows, count))
        return false;
    if (count > rows->count)
        memset(table_row(rows, rows->count), 0, (count - rows->count) * rows->row_size);
    rows->count = (uint32_t)count;
    return true;
}

void *table_add(table *rows)
{
    return table_resize(rows, (size_t)rows->count + 1) ? table_row(rows, rows->count - 1) : NULL;
}

bool table_append(table *rows, const void *first, size_t count)
{
    if (count == 0)
        return true;
    if (!table_reserve(rows, rows->count + count))
        return false;
    memcpy(table_row(rows, rows->count), first, count * rows->row_size);
    rows->count += (uint32_t)count;
    return true;
}

bool table_assign(table *rows, const table *source)
{
    if (!table_reserve(rows, source->count))
        return false;
    rows->count = 0;
    return table_append(rows, source->rows, source->count);
}

void table_remove(table *rows, uint32_t first, uint32_t count)
{
    if (count == 0)
        return;
    memmove(table_row(rows, first), table_row(rows, first + count),
            (rows->count - first - count) * rows->row_size);
    rows->count -= count;
}

void table_free(table *rows)
{
    free(rows->rows);
    *rows = (table){.row_size = rows->row_size};
}
