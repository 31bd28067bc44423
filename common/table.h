/* A growable array of plain rows. Rows move when it grows, so link them by index, and take a
 * pointer again after adding. Tables in a model's state are set up and freed by the runtime;
 * any other starts as `table rows = TABLE_OF(row_type);` and ends with table_free. */
#ifndef FEDSIM_COMMON_TABLE_H
#define FEDSIM_COMMON_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NO_ROW UINT32_MAX
#define TABLE_OF(type) ((table){.row_size = sizeof(type)})

typedef struct {
    void *rows;
    uint32_t count; /* lower it to drop rows from the end */
    uint32_t capacity;
    size_t row_size;
} table;

/* All of these return false or NULL when memory runs out, and leave the table as it was. */
bool table_reserve(table *rows, size_t capacity);
bool table_resize(table *rows, size_t count); /* new rows are zeroed */
void *table_add(table *rows);                 /* one zeroed row at the end */
bool table_append(table *rows, const void *first, size_t count);
bool table_assign(table *rows, const table *source);

/* Closes the gap, keeping the order. */
void table_remove(table *rows, uint32_t first, uint32_t count);
void table_free(table *rows);

static inline void *table_row(const table *rows, uint32_t index)
{
    return (unsigned char *)rows->rows + index * rows->row_size;
}

#endif
