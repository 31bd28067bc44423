#include "federates/activity/card.h"

#include "common/calendar.h"

#include <stdio.h>
#include <string.h>

enum { WRAP_WIDTH = 165, MOST_LABEL_LINES = 5 };

/* The reader's font is unknown, so this errs on the wide side. A character counts at its first
 * byte; those of three bytes or more may be East Asian. */
static double width_of(unsigned char byte)
{
    if (byte >= 0x80)
        return byte >= 0xE3 ? 13 : byte >= 0xC0 ? 8 : 0;
    if (strchr(" .,:;'!|()iljtfrI", byte))
        return 4.6;
    return strchr("mwMW%", byte) ? 12 : byte >= 'A' && byte <= 'Z' ? 9 : 7.7;
}

static void add_line(card *into, const char *style, const char *format, ...) PRINTF_LIKE(3, 4);

static void add_line(card *into, const char *style, const char *format, ...)
{
    if (into->count == CARD_MOST_LINES)
        return;
    char *text = into->lines[into->count].text;
    va_list values;
    va_start(values, format);
    (void)vsnprintf(text, sizeof into->lines[0].text, format, values);
    va_end(values);
    double width = 0;
    for (const char *at = text; *at; at++)
        width += width_of((unsigned char)*at);
    into->lines[into->count++].style = style;
    into->width = fmax(into->width, width);
    into->height += CARD_LINE_HEIGHT;
}

/* How much of the text fits on a line: up to a space if there is one, and whole characters. */
static int line_length(const char *text)
{
    int length = 0;
    int space = 0;
    for (double width = 0; text[length]; length++) {
        space = text[length] == ' ' ? length : space;
        const double more = width_of((unsigned char)text[length]);
        width += more;
        if (more > 0 && (width > WRAP_WIDTH || length > 100))
            return space > 0 ? space : length;
    }
    return length;
}

static void add_wrapped(card *into, const char *style, const char *text, uint32_t most_lines)
{
    for (uint32_t line = 1; *text && line <= most_lines; line++) {
        const int length = line_length(text);
        const char *rest = text + length + (text[length] == ' ');
        add_line(into, style, "%.*s%s", length, text, line == most_lines && *rest ? "…" : "");
        text = rest;
    }
}

static void add_count(card *into, const char *style, uint64_t count, const char *what)
{
    char number[PAGE_NUMBER];
    add_line(into, style, "%s%s", page_number((double)count, number), what);
}

static void add_waits_and_losses(card *into, const pathway_figures *figures, uint32_t number)
{
    const step_row *row = &figures->steps[number];
    char wait[CALENDAR_TEXT];
    if (isfinite(row->wait))
        add_line(into, number == figures->bottleneck ? "loss" : "count", "wait %s",
                 calendar_format_duration(row->wait, wait));
    if (row->lost > 0)
        add_count(into, "loss", row->lost, " lost");
    if (row->cleared > 0)
        add_count(into, "count", row->cleared, " cleared");
}

const char *card_lane_style(uint32_t lane)
{
    static const char *const styles[] = {"c0", "c2", "c3", "c4", "c7", "c5", "c6"};
    return lane == NO_ROW ? "c101" : styles[lane % COUNT_OF(styles)];
}

static void add_lane(card *into, const pathway *path, const node *step)
{
    const resource *used = step->resource == NO_ROW ? NULL : &path->resources[step->resource];
    if (used && used->name)
        add_line(into, "lane", "%.*s × %u", line_length(used->name), used->name, used->capacity);
    else if (used)
        add_line(into, "lane", "%u at a time", used->capacity);
    else if (step->lane != NO_ROW && step->kind == NODE_ACTION)
        add_wrapped(into, "lane", path->drawn.lane_titles[step->lane], 1);
}

card card_of_element(const pathway_figures *figures, const element *shape)
{
    card text = {.count = 0};
    const node *step = shape->node == NO_ROW ? NULL : &figures->path->nodes[shape->node];
    if (step)
        add_lane(&text, figures->path, step);
    if (shape->kind == ELEMENT_BREAK)
        add_line(&text, "", "break");
    else if (shape->kind == ELEMENT_JUMP)
        add_line(&text, "", "to %.*s", line_length(shape->text.text), shape->text.text);
    else if (step && step->kind == NODE_JOIN)
        add_line(&text, "", "join %.*s", line_length(shape->text.text), shape->text.text);
    else
        add_wrapped(&text, shape->kind == ELEMENT_PARTITION ? "name" : "", shape->text.text,
                    MOST_LABEL_LINES);
    if (shape->kind == ELEMENT_START)
        add_count(&text, "count", figures->arrows[shape->exit].flows, "");
    if (!step || shape->kind == ELEMENT_JUMP)
        return text;
    if (step->kind != NODE_KILL && step->kind != NODE_DECISION)
        add_count(&text, "count", figures->steps[shape->node].visits,
                  step->kind == NODE_ACTION ? " visits"
                  : node_is_final(step)     ? ""
                                            : " in");
    add_waits_and_losses(&text, figures, shape->node);
    return text;
}

card card_of_branch(const pathway_figures *figures, const branch *part)
{
    card text = {.count = 0};
    const node *from = &figures->path->nodes[figures->path->edges[part->entry].from];
    const double flows = (double)figures->arrows[part->entry].flows;
    double total = 0;
    for (uint32_t i = 0; i < from->outgoing; i++)
        total += (double)figures->arrows[from->first_edge + i].flows;
    char number[PAGE_NUMBER];
    add_wrapped(&text, "", part->label.text, 3);
    add_line(&text, "count", "%s (%.3g%%)", page_number(flows, number),
             total > 0 ? 100 * flows / total : 0);
    return text;
}

card card_of_join(const pathway_figures *figures, uint32_t number)
{
    card text = {.count = 0};
    add_waits_and_losses(&text, figures, number);
    return text;
}

void card_draw(page *report, const card *text, double x, double y, bool centred)
{
    for (uint32_t i = 0; i < text->count; i++) {
        page_markup(report, "<text class=\"%s%s\" x=\"%.0f\" y=\"%.0f\">", text->lines[i].style,
                    centred ? " mid" : "", x, y + (i + 1) * CARD_LINE_HEIGHT - 3);
        page_escaped(report, text->lines[i].text);
        page_markup(report, "</text>");
    }
}
