/* Lines of delimited text as rows of trimmed cells, through libcsv. */
#ifndef FEDSIM_COMMON_INPUT_GRID_H
#define FEDSIM_COMMON_INPUT_GRID_H

#include "common/fault.h"
#include "common/table.h"

#include <csv.h>

enum { GRID_MOST_COLUMNS = 1000, GRID_MOST_ROW_LINES = 100 };

typedef struct {
    const char *const *cells;
    uint32_t count;  /* as written */
    uint32_t filled; /* up to the last cell that is not empty */
    uint32_t line, line_count;
} grid_row;

/* Returns false to stop. The row is valid until it returns. */
typedef bool grid_visitor(void *context, const grid_row *row);

typedef struct {
    const char *name;
    grid_visitor *visit;
    void *context;
    fault *problem;
    struct csv_parser parser;
    uint32_t line, row_line; /* the line being read, and where its row began */
    bool stopped;
    table text; /* the row's cells, each ended by a zero */
    uint32_t count;
    uint32_t starts[GRID_MOST_COLUMNS];
} grid;

/* The caller has set the first four members, and zeroed the rest. */
bool grid_start(grid *rows, char delimiter);
/* Takes whole lines. These two return false after a fault, or once the visitor has stopped. */
bool grid_feed(grid *rows, const char *lines, size_t size);
bool grid_end(grid *rows);
void grid_free(grid *rows);

static inline const char *grid_cell(const grid_row *row, uint32_t column)
{
    return column < row->count ? row->cells[column] : "";
}

#endif
