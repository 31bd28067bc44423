#include "common/page_internal.h"
#include "common/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Charts and tables stop here, which leaves room under 5 MB for the one in hand and the text. */
enum { FULL_BYTES = 4000000, FEWEST_LISTED_SECTIONS = 3, MOST_LISTED_SECTIONS = 40 };

/* The page names the files saved with it, one to a line, so that they can be removed with it. */
#define FILE_MARK "<meta name=\"fedsim-file\" content=\""

const char *page_text(const table *text)
{
    return text->count ? text->rows : "";
}

PRINTF_LIKE(3, 0)
static void put_list(page *report, table *text, const char *format, va_list values)
{
    char *added = NULL;
    const int length = vasprintf(&added, format, values);
    if (length < 0) {
        fault_memory(&report->problem);
        return;
    }
    if (table_append(text, added, (size_t)length + 1))
        text->count--;
    else
        fault_memory(&report->problem);
    free(added);
}

void page_put(page *report, table *text, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    put_list(report, text, format, values);
    va_end(values);
}

void page_put_escaped(page *report, table *text, const char *plain)
{
    static const char specials[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (plain && *plain) {
        const size_t length = strcspn(plain, specials);
        const char special = plain[length];
        page_put(report, text, "%.*s%s", (int)length, plain,
                 special ? entities[strchr(specials, special) - specials] : "");
        plain += special ? length + 1 : length;
    }
}

PRINTF_LIKE(4, 0)
static void put_element(page *report, table *text, const char *tag, const char *format,
                        va_list values)
{
    table plain = TABLE_OF(char);
    put_list(report, &plain, format, values);
    page_put(report, text, "<%s>", tag);
    page_put_escaped(report, text, page_text(&plain));
    page_put(report, text, "</%.*s>\n", (int)strcspn(tag, " "), tag);
    table_free(&plain);
}

page *page_create(const char *folder, const char *title, fault *problem)
{
    page *report = malloc(sizeof *report);
    if (!report) {
        fault_memory(problem);
        return NULL;
    }
    const table text = TABLE_OF(char);
    *report = (page){.title = text,
                     .answers = text,
                     .top = text,
                     .figures = text,
                     .contents = text,
                     .body = text,
                     .files = TABLE_OF(draft),
                     .closers = TABLE_OF(const char *),
                     .filling = {.titles = text, .head = text, .cells = text}};
    files_path(report->folder, &report->problem, "%s", folder);
    page_put_escaped(report, &report->title, title);
    return report;
}

void page_destroy(page *report)
{
    if (!report)
        return;
    for (uint32_t i = 0; i < report->files.count; i++)
        draft_discard(table_row(&report->files, i));
    table *const owned[] = {&report->title,        &report->answers,      &report->top,
                            &report->figures,      &report->contents,     &report->body,
                            &report->files,        &report->closers,      &report->filling.titles,
                            &report->filling.head, &report->filling.cells};
    for (size_t i = 0; i < COUNT_OF(owned); i++)
        table_free(owned[i]);
    free(report);
}

fault *page_fault(page *report)
{
    return &report->problem;
}

void page_refresh_every(page *report, uint32_t seconds)
{
    report->refresh_seconds = seconds;
}

bool page_is_full(page *report)
{
    report->is_cut_short |= report->body.count > FULL_BYTES;
    return report->is_cut_short;
}

void page_answer(page *report, const char *format, ...)
{
    const uint32_t start = report->answers.count;
    va_list values;
    va_start(values, format);
    put_list(report, &report->answers, format, values);
    va_end(values);
    /* A name from a file must not steer the terminal. */
    for (uint32_t i = start; i < report->answers.count; i++) {
        unsigned char *letter = table_row(&report->answers, i);
        if (*letter < ' ' || *letter == '\177')
            *letter = ' ';
    }
    page_put(report, &report->top, "<p>");
    page_put_escaped(report, &report->top, page_text(&report->answers) + start);
    page_put(report, &report->top, "</p>\n");
    page_put(report, &report->answers, "\n");
}

const char *page_answers(const page *report)
{
    return page_text(&report->answers);
}

void page_figure(page *report, const char *label, const char *format, ...)
{
    page_put(report, &report->figures, "<div><dt>");
    page_put_escaped(report, &report->figures, label);
    page_put(report, &report->figures, "</dt>");
    va_list values;
    va_start(values, format);
    put_element(report, &report->figures, "dd", format, values);
    va_end(values);
    page_put(report, &report->figures, "</div>");
}

void page_section(page *report, const char *format, ...)
{
    char tag[PAGE_NUMBER];
    va_list values;
    report->section_count++;
    (void)snprintf(tag, sizeof tag, "h2 id=\"s%u\"", report->section_count);
    va_start(values, format);
    put_element(report, &report->body, tag, format, values);
    va_end(values);
    if (report->closers.count > 0 || report->section_count > MOST_LISTED_SECTIONS)
        return;
    (void)snprintf(tag, sizeof tag, "a href=\"#s%u\"", report->section_count);
    va_start(values, format);
    put_element(report, &report->contents, tag, format, values);
    va_end(values);
}

void page_paragraph(page *report, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    put_element(report, &report->body, "p", format, values);
    va_end(values);
}

void page_warning(page *report, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    put_element(report, &report->body, "p class=\"warning\"", format, values);
    va_end(values);
}

static void open_block(page *report, const char *opener, const char *closer)
{
    page_put(report, &report->body, "%s", opener);
    if (!table_append(&report->closers, &closer, 1))
        fault_memory(&report->problem);
}

static void close_block(page *report)
{
    if (report->closers.count == 0)
        return;
    const char *const *closer = table_row(&report->closers, --report->closers.count);
    page_put(report, &report->body, "%s\n", *closer);
}

void page_begin_grid(page *report)
{
    open_block(report, "<div class=\"grid\">", "</div>");
}

void page_end_grid(page *report)
{
    close_block(report);
}

void page_begin_fold(page *report, const char *format, ...)
{
    open_block(report, "<details>", "</details>");
    va_list values;
    va_start(values, format);
    put_element(report, &report->body, "summary", format, values);
    va_end(values);
}

void page_end_fold(page *report)
{
    close_block(report);
}

void page_markup(page *report, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    put_list(report, &report->body, format, values);
    va_end(values);
}

void page_escaped(page *report, const char *text)
{
    page_put_escaped(report, &report->body, text);
}

char *page_number(double value, char text[PAGE_NUMBER])
{
    char digits[PAGE_NUMBER];
    if (!(fabs(value) >= 999.95 && fabs(value) < 1e15)) {
        (void)snprintf(text, PAGE_NUMBER, isnan(value) ? "n/a" : "%.4g", value + 0.0);
        return text;
    }
    const int count = snprintf(digits, sizeof digits, "%.0f", fabs(value));
    char *at = text;
    if (value < 0)
        *at++ = '-';
    for (int i = 0; i <= count; i++) {
        if (i > 0 && i < count && (count - i) % 3 == 0)
            *at++ = ',';
        *at++ = digits[i];
    }
    return text;
}

char *page_interval(double mean, double half_width, char text[PAGE_INTERVAL])
{
    if (!(half_width > 0))
        return page_number(mean, text);
    const int decimals = (int)fmin(fmax(1 - floor(log10(half_width)), 0), 12);
    char middle[PAGE_NUMBER], width[PAGE_NUMBER];
    if (decimals == 0 || !(fabs(mean) < 1e15))
        (void)snprintf(text, PAGE_INTERVAL, "%s ± %s", page_number(round(mean), middle),
                       page_number(decimals ? half_width : round(half_width), width));
    else
        (void)snprintf(text, PAGE_INTERVAL, "%.*f ± %.*f", decimals, mean, decimals, half_width);
    return text;
}

/* The policy keeps the page from running scripts or using the network, whatever it holds. */
static void write_head(const page *report, FILE *out)
{
    (void)fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n", out);
    for (uint32_t i = 0; i < report->files.count; i++) {
        const draft *file = table_row(&report->files, i);
        (void)fprintf(out, FILE_MARK "%s\">\n", strrchr(file->path, '/') + 1);
    }
    (void)fputs(
        "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
        "style-src 'unsafe-inline'; img-src data:\">\n<link rel=\"icon\" href=\"data:,\">\n",
        out);
    if (report->refresh_seconds)
        (void)fprintf(out, "<meta http-equiv=\"refresh\" content=\"%u\">\n",
                      report->refresh_seconds);
    (void)fprintf(out, "<title>%s</title>\n<style>\n", page_text(&report->title));
    for (const char *const *rule = page_style; *rule; rule++)
        (void)fprintf(out, "%s\n", *rule);
    (void)fputs("</style></head>\n", out);
}

static void write_body(const page *report, FILE *out)
{
    (void)fprintf(out, "<body><h1>%s</h1>\n", page_text(&report->title));
    if (report->top.count)
        (void)fprintf(out, "<div class=\"answer\">%s</div>\n", page_text(&report->top));
    if (report->figures.count)
        (void)fprintf(out, "<dl class=\"figures\">%s</dl>\n", page_text(&report->figures));
    if (report->is_cut_short)
        (void)fputs("<p class=\"warning\">Some charts and rows are left out to keep this page "
                    "small. The files beside it are complete.</p>\n",
                    out);
    if (report->section_count >= FEWEST_LISTED_SECTIONS)
        (void)fprintf(out, "<nav>%s</nav>\n", page_text(&report->contents));
    (void)fprintf(out,
                  "%s<footer>Made by fedsim " FEDSIM_VERSION ". Research software, not clinically "
                  "validated.</footer></body></html>\n",
                  page_text(&report->body));
}

bool page_save(page *report, fault *problem)
{
    page_end_table(report);
    while (report->closers.count > 0)
        close_block(report);
    if (fault_raised(&report->problem))
        return fault_adopt(problem, &report->problem);
    char path[FILES_PATH];
    draft html;
    if (!files_path(path, problem, "%s/report.html", report->folder) ||
        !draft_open(&html, path, problem))
        return false;
    write_head(report, html.stream);
    write_body(report, html.stream);
    bool saved = draft_close(&html, problem);
    for (uint32_t i = 0; saved && i < report->files.count; i++) {
        draft *file = table_row(&report->files, i);
        saved = !file->temporary[0] || draft_commit(file, problem);
    }
    saved = saved && draft_commit(&html, problem);
    draft_discard(&html);
    return saved;
}

bool page_remove(const char *folder, fault *problem)
{
    char path[FILES_PATH];
    char line[FILES_PATH];
    if (!files_path(path, problem, "%s/report.html", folder))
        return false;
    FILE *html = fopen(path, "re");
    if (!html)
        return true;
    bool removed = true;
    while (removed && fgets(line, sizeof line, html) && !strstr(line, "<title>")) {
        if (!text_after(line, FILE_MARK))
            continue;
        const char *name = line + strlen(FILE_MARK);
        const int length = (int)strcspn(name, "./\"");
        char file[FILES_PATH];
        removed = files_path(file, problem, "%s/%.*s.csv", folder, length, name) &&
                  files_remove(file, problem);
    }
    (void)fclose(html);
    return removed && files_remove(path, problem);
}
