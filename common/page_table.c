/* A page's tables. Each goes to its CSV file cell by cell, so its length costs no memory. */
#include "common/calendar.h"
#include "common/page_internal.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS_SHOWN = 60, LONGEST_NAME = 100, LONG_TEXT = 24, MOST_DECIMALS = 9 };

static bool is_number(const char *text)
{
    char *end = NULL;
    (void)strtod(text, &end);
    return end != text && !*end && !text[strspn(text, "+-.0123456789eE")];
}

/* Spreadsheets run a cell that starts like a formula, and show one that starts with an apostrophe.
 */
static void write_text(FILE *out, const char *text)
{
    const char first = text[strspn(text, " \t\r\n")];
    const bool defused = first && strchr("=+-@", first) && !is_number(text);
    const bool quoted = text[strcspn(text, ",;\"\t\r\n")] != '\0';
    if (quoted)
        (void)putc_unlocked('"', out);
    if (defused)
        (void)putc_unlocked('\'', out);
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            (void)putc_unlocked('"', out);
        (void)putc_unlocked(*at, out);
    }
    if (quoted)
        (void)putc_unlocked('"', out);
}

/* printf takes ten times as long, which tells on a year of forecasts. */
static const char *format_fixed(double value, int decimals, char text[PAGE_NUMBER])
{
    static const double powers[MOST_DECIMALS + 1] = {1,   1e1, 1e2, 1e3, 1e4,
                                                     1e5, 1e6, 1e7, 1e8, 1e9};
    if (decimals < 0 || decimals > MOST_DECIMALS || !(fabs(value) * powers[decimals] < 1e15)) {
        (void)snprintf(text, PAGE_NUMBER, "%.15g", value + 0.0);
        return text;
    }
    uint64_t digits = (uint64_t)llround(fabs(value) * powers[decimals]);
    const bool negative = value < 0 && digits > 0;
    char *at = text + PAGE_NUMBER - 1;
    *at = '\0';
    for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10) {
        if (place == decimals && place > 0)
            *--at = '.';
        *--at = (char)('0' + digits % 10);
    }
    if (negative)
        *--at = '-';
    return at;
}

static bool is_taken(const page *report, const char *path)
{
    for (uint32_t i = 0; i < report->files.count; i++)
        if (strcasecmp(((const draft *)table_row(&report->files, i))->path, path) == 0)
            return true;
    return false;
}

/* Names may come from users, and two tables may be given the same one. */
static bool choose_path(page *report, const char *name, char path[FILES_PATH])
{
    char plain[LONGEST_NAME];
    (void)snprintf(plain, sizeof plain, "%s", *name ? name : "table");
    for (char *at = plain; *at; at++)
        if (!isalnum((unsigned char)*at) && (*at != '-' || at == plain))
            *at = '_';
    bool named = files_path(path, &report->problem, "%s/%s.csv", report->folder, plain);
    for (uint32_t number = 2; named && is_taken(report, path); number++)
        named = files_path(path, &report->problem, "%s/%s_%u.csv", report->folder, plain, number);
    return named;
}

static void begin(page *report, const char *name, const char *const *columns, bool is_shown)
{
    page_end_table(report);
    char path[FILES_PATH];
    if (fault_raised(&report->problem) || !choose_path(report, name, path))
        return;
    draft *file = table_add(&report->files);
    if (!file || !draft_open(file, path, &report->problem)) {
        fault_memory(&report->problem);
        return;
    }
    open_table *open = &report->filling;
    open->titles.count = open->head.count = open->cells.count = 0;
    open->rows = open->rows_shown = open->column = 0;
    for (open->column_count = 0; columns[open->column_count]; open->column_count++) {
        const char *title = columns[open->column_count];
        if (open->column_count > 0)
            (void)fputc(',', file->stream);
        write_text(file->stream, title);
        if (!table_append(&open->titles, title, strlen(title) + 1))
            fault_memory(&report->problem);
    }
    (void)fputc('\n', file->stream);
    open->stream = file->stream;
    open->is_shown = is_shown;
    open->is_open = open->column_count > 0 && !fault_raised(&report->problem);
}

void page_begin_table(page *report, const char *name, const char *const *columns)
{
    begin(report, name, columns, true);
}

void page_begin_file(page *report, const char *name, const char *const *columns)
{
    begin(report, name, columns, false);
}

static bool row_is_shown(page *report)
{
    open_table *open = &report->filling;
    if (open->is_shown && open->column == 0 && open->rows < MOST_ROWS_SHOWN &&
        !page_is_full(report))
        open->rows_shown = open->rows + 1;
    return open->rows < open->rows_shown;
}

/* A column's title is aligned as its first cell is. */
static void show_cell(page *report, const char *text, bool is_text)
{
    open_table *open = &report->filling;
    if (open->rows == 0) {
        const char *title = open->titles.rows;
        for (uint32_t i = 0; i < open->column; i++)
            title += strlen(title) + 1;
        page_put(report, &open->head, is_text ? "<th class=\"text\">" : "<th>");
        page_put_escaped(report, &open->head, title);
        page_put(report, &open->head, "</th>");
    }
    const char *kind = strlen(text) > LONG_TEXT ? " class=\"text long\"" : " class=\"text\"";
    page_put(report, &open->cells, "%s<td%s>", open->column ? "" : "<tr>", is_text ? kind : "");
    page_put_escaped(report, &open->cells, text);
    page_put(report, &open->cells, "</td>%s",
             open->column + 1 < open->column_count ? "" : "</tr>\n");
}

static void end_cell(open_table *open)
{
    const bool last = ++open->column == open->column_count;
    (void)putc_unlocked(last ? '\n' : ',', open->stream);
    if (last) {
        open->column = 0;
        open->rows++;
    }
}

void page_cell_text(page *report, const char *text)
{
    if (!report->filling.is_open)
        return;
    write_text(report->filling.stream, text ? text : "");
    if (row_is_shown(report))
        show_cell(report, text ? text : "", true);
    end_cell(&report->filling);
}

void page_cell_number(page *report, double value, int decimals)
{
    if (!report->filling.is_open)
        return;
    char room[PAGE_NUMBER];
    const char *text = isfinite(value) ? format_fixed(value, decimals, room) : "";
    (void)fputs_unlocked(text, report->filling.stream);
    if (row_is_shown(report))
        show_cell(report, decimals < 0 && *text ? page_number(value, room) : text, false);
    end_cell(&report->filling);
}

void page_cell_date(page *report, double date)
{
    if (!report->filling.is_open)
        return;
    char text[CALENDAR_TEXT] = "";
    if (isfinite(date))
        calendar_format_date(date, text);
    (void)fputs_unlocked(text, report->filling.stream);
    if (row_is_shown(report))
        show_cell(report, isfinite(date) ? calendar_format_moment(date, text) : "", false);
    end_cell(&report->filling);
}

static void show_table(page *report, const char *file_name)
{
    const open_table *open = &report->filling;
    char count[PAGE_NUMBER];
    page_markup(report, "<div>");
    if (open->rows_shown > 0)
        page_markup(report,
                    "<div class=\"scroll\"><table><thead><tr>%s</tr></thead>\n<tbody>%s</tbody>"
                    "</table></div>",
                    page_text(&open->head), page_text(&open->cells));
    page_markup(report, "<p class=\"note\">");
    if (open->rows == 0)
        page_markup(report, "No rows in");
    else if (open->rows_shown < open->rows)
        page_markup(report, "All %s rows are in", page_number((double)open->rows, count));
    else
        page_markup(report, "Also in");
    page_markup(report, " <a href=\"%s\">%s</a>.</p></div>\n", file_name, file_name);
}

void page_end_table(page *report)
{
    open_table *open = &report->filling;
    if (!open->is_open)
        return;
    while (open->column > 0)
        page_cell_text(report, "");
    draft *file = table_row(&report->files, report->files.count - 1);
    draft_close(file, &report->problem);
    if (open->is_shown)
        show_table(report, strrchr(file->path, '/') + 1);
    open->is_open = false;
}
