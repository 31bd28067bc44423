/* A report: one self-contained HTML page, the files beside it, and a few lines for the terminal.
 *
 * All text is plain UTF-8 and is escaped here, so a site's name can never become markup or a
 * formula. Calls don't return errors: the first failure is kept, and page_save reports it. */
#ifndef FEDSIM_COMMON_PAGE_H
#define FEDSIM_COMMON_PAGE_H

#include "common/fault.h"

#include <stddef.h>
#include <stdio.h>

typedef struct page page;

/* The page and its files go to `folder`, each written whole or not at all, by page_save. */
page *page_create(const char *folder, const char *title, fault *problem);
bool page_save(page *report, fault *problem);
void page_destroy(page *report);
/* Removes the page that was saved in a folder, and the files that were saved with it. */
bool page_remove(const char *folder, fault *problem);
/* Has the reader's browser load the page again this often, while it is being kept up to date. */
void page_refresh_every(page *report, uint32_t seconds);
/* For a writer's own failures, such as running out of memory. */
fault *page_fault(page *report);

/* The answer: shown first on the page wherever it was added, and printed on the terminal. */
void page_answer(page *report, const char *format, ...) PRINTF_LIKE(2, 3);
const char *page_answers(const page *report); /* one to a line */
/* A headline number, shown with the answers. */
void page_figure(page *report, const char *label, const char *format, ...) PRINTF_LIKE(3, 4);

void page_section(page *report, const char *format, ...) PRINTF_LIKE(2, 3);
void page_paragraph(page *report, const char *format, ...) PRINTF_LIKE(2, 3);
void page_warning(page *report, const char *format, ...) PRINTF_LIKE(2, 3);

/* Charts between these sit side by side, as many to a row as fit. */
void page_begin_grid(page *report);
void page_end_grid(page *report);
/* Content between these is folded under a title until the reader opens it. */
void page_begin_fold(page *report, const char *format, ...) PRINTF_LIKE(2, 3);
void page_end_fold(page *report);

/* A table, filled row by row, that is also saved as `name`.csv. `columns` ends with NULL. A long
 * table shows its first rows on the page and all of them in the file. */
void page_begin_table(page *report, const char *name, const char *const *columns);
void page_cell_text(page *report, const char *text);
/* NaN is an empty cell. With PAGE_ANY_DECIMALS the page shows page_number and the file all. */
enum { PAGE_ANY_DECIMALS = -1 };
void page_cell_number(page *report, double value, int decimals);
void page_cell_date(page *report, double date);
void page_end_table(page *report);
/* The same, for a CSV file that is not shown on the page, such as "forecasts". */
void page_begin_file(page *report, const char *name, const char *const *columns);

/* A number for people, to about four digits: "14,895,012", "31.42", "0.0005". Returns `text`. */
enum { PAGE_NUMBER = 32 };
char *page_number(double value, char text[PAGE_NUMBER]);
/* "31.4 ± 2.7": to two digits of the half width, since further ones are noise. Without a half
 * width, just the number. Returns `text`. */
enum { PAGE_INTERVAL = 2 * PAGE_NUMBER + 8 };
char *page_interval(double mean, double half_width, char text[PAGE_INTERVAL]);

/* For drawings that no chart covers. The caller writes the markup, and passes anything from a
 * user through page_escaped. The classes c0 to c7 set `currentColor` to the palette's. */
void page_markup(page *report, const char *format, ...) PRINTF_LIKE(2, 3);
void page_escaped(page *report, const char *text);
/* Whether the page has reached its size limit. Charts and tables then leave themselves out. */
bool page_is_full(page *report);

#endif
