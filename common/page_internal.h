/* What page.c and page_table.c share. */
#ifndef FEDSIM_COMMON_PAGE_INTERNAL_H
#define FEDSIM_COMMON_PAGE_INTERNAL_H

#include "common/files.h"
#include "common/page.h"
#include "common/table.h"

/* Text is kept in tables of char, with a zero beyond the last row. */
typedef struct {
    bool is_open, is_shown;
    FILE *stream;
    uint32_t column_count, column;
    uint64_t rows, rows_shown;
    table titles; /* the columns' names, each ended by a zero */
    table head, cells;
} open_table;

struct page {
    char folder[FILES_PATH];
    table title, answers, top, figures, contents, body;
    table files;   /* drafts */
    table closers; /* the end tags of open grids and folds */
    uint32_t section_count, refresh_seconds;
    bool is_cut_short;
    open_table filling;
    fault problem;
};

extern const char *const page_style[]; /* ends with NULL */

const char *page_text(const table *text);
void page_put(page *report, table *text, const char *format, ...) PRINTF_LIKE(3, 4);
void page_put_escaped(page *report, table *text, const char *plain);

#endif
