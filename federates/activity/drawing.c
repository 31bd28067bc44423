/* The layout follows the diagram's nesting, so no lines cross. Every element hangs on a vertical
 * axis, and a block sets its branches side by side.
 *
 * Each function here both measures and draws: with no page it only measures. A block is measured
 * once, and then drawn from the stored extents of its parts. */
#include "federates/activity/drawing.h"

#include "federates/activity/card.h"

#include <stdlib.h>

enum { GAP = 22, PAD = 10, BESIDE = 7, DOT = 9, TIP = 12, BAR = 5 };

typedef struct {
    double left, right, height;
} extent;

typedef struct {
    double x, y;
} point;

typedef struct {
    page *report; /* NULL while measuring */
    const pathway_figures *figures;
    extent *extents; /* by element */
} canvas;

static extent place_element(const canvas *on, const element *shape, point at);

static extent widest(extent one, extent other)
{
    return (extent){fmax(one.left, other.left), fmax(one.right, other.right),
                    fmax(one.height, other.height)};
}

static extent stacked(extent above, extent below)
{
    extent both = widest(above, below);
    both.height = above.height + below.height;
    return both;
}

/* ---- Strokes ---- */

static void line(const canvas *on, point from, point to)
{
    if (on->report && (from.x != to.x || from.y != to.y))
        page_markup(on->report, "<path d=\"M%.0f %.0fH%.0fV%.0f\"/>", from.x, from.y, to.x, to.y);
}

static void down(const canvas *on, point from, double length)
{
    line(on, from, (point){from.x, from.y + length});
}

static void arrowhead(const canvas *on, point tip, bool leftward)
{
    if (on->report)
        page_markup(on->report, "<path class=\"ink\" d=\"M%.0f %.0fl%sz\"/>", tip.x, tip.y,
                    leftward ? "7 -3.5v7" : "-3.5 -7h7");
}

static void box(const canvas *on, const char *style, point at, extent size, int rounding)
{
    if (on->report)
        page_markup(on->report,
                    "<rect class=\"%s\" x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" "
                    "rx=\"%d\"/>",
                    style, at.x - size.left, at.y, size.left + size.right, size.height, rounding);
}

static void disc(const canvas *on, const char *style, point top, double radius)
{
    box(on, style, top, (extent){radius, radius, 2 * radius}, (int)radius);
}

static void write_card(const canvas *on, const card *text, point at, bool centred)
{
    if (on->report)
        card_draw(on->report, text, at.x, at.y, centred);
}

/* A stretch of arrow with words to its right. */
static extent place_words(const canvas *on, const card *text, point at, bool has_flow)
{
    const double height = text->count ? text->height + 3 : 0;
    down(on, at, has_flow ? height : 0);
    write_card(on, text, (point){at.x + BESIDE, at.y + 3}, false);
    return (extent){0, text->count ? BESIDE + text->width : 0, height};
}

static extent place_branch_label(const canvas *on, const branch *part, point at)
{
    const card text = card_of_branch(on->figures, part);
    return place_words(on, &text, at, true);
}

/* ---- Single shapes ---- */

static extent place_box(const canvas *on, const element *shape, point at)
{
    const card text = card_of_element(on->figures, shape);
    const double half = text.width / 2 + PAD;
    const extent size = {half, half, text.height + PAD};
    if (shape->kind == ELEMENT_ACTION)
        box(on, card_lane_style(shape->lane), at, size, 7);
    else
        box(on, "hollow", at, size, 12);
    if (shape->kind == ELEMENT_ACTION && shape->node == on->figures->bottleneck)
        box(on, "worst", at, size, 7);
    write_card(on, &text, (point){at.x, at.y + PAD / 2.0}, true);
    return size;
}

static extent place_question(const canvas *on, const element *shape, point at)
{
    const card text = card_of_element(on->figures, shape);
    const double half = text.width / 2;
    const double middle = fmax(TIP, text.height / 2 + BAR);
    if (on->report)
        page_markup(on->report,
                    "<path class=\"%s\" d=\"M%.0f %.0fh%.0fl%d %.0fl-%d %.0fh-%.0fl-%d -%.0fz\"/>",
                    shape->node == on->figures->bottleneck ? "hollow worst" : "hollow", at.x - half,
                    at.y, 2 * half, TIP, middle, TIP, middle, 2 * half, TIP, middle);
    write_card(on, &text, (point){at.x, at.y + middle - text.height / 2}, true);
    return (extent){half + TIP, half + TIP, 2 * middle};
}

static extent place_terminal(const canvas *on, const element *shape, point at)
{
    if (shape->kind != ELEMENT_START && shape->node == NO_ROW)
        return (extent){0};
    if (shape->kind != ELEMENT_KILL)
        disc(on, shape->kind == ELEMENT_START ? "ink" : "hollow", at, DOT);
    if (shape->kind == ELEMENT_STOP)
        disc(on, "ink", (point){at.x, at.y + 4}, DOT - 4);
    else if (shape->kind != ELEMENT_START && on->report)
        page_markup(on->report, "<path class=\"%s\" d=\"M%.0f %.0fl12 12m0 -12l-12 12\"/>",
                    shape->kind == ELEMENT_KILL ? "worst" : "", at.x - 6, at.y + 3);
    const card text = card_of_element(on->figures, shape);
    write_card(on, &text, (point){at.x + DOT + BESIDE, at.y + 1}, false);
    return (extent){DOT, DOT + BESIDE + text.width, fmax(2 * DOT, text.height)};
}

/* ---- Sequences and blocks ---- */

static double gap_before(const element *shape)
{
    if (shape->kind == ELEMENT_ARROW)
        return 0;
    return shape->entry == NO_ROW || shape->kind == ELEMENT_PARTITION ? PAD : GAP;
}

static extent place_sequence(const canvas *on, const branch *part, point at)
{
    extent size = {0};
    for (const element *shape = part->first; shape; shape = shape->next) {
        const double gap = gap_before(shape);
        const point top = {at.x, at.y + size.height + gap};
        down(on, (point){at.x, top.y - gap}, shape->entry == NO_ROW ? 0 : gap);
        if (gap == GAP)
            arrowhead(on, top, false);
        if (on->report || on->extents[shape->number].height == 0)
            on->extents[shape->number] = place_element(on, shape, top);
        size.height += gap;
        size = stacked(size, on->extents[shape->number]);
    }
    return size;
}

static extent place_column(const canvas *on, const element *block, const branch *part, point at)
{
    const bool is_chosen = block->kind == ELEMENT_CHOICE || block->kind == ELEMENT_WHILE;
    const extent label = is_chosen ? place_branch_label(on, part, at) : (extent){0};
    const extent body = place_sequence(on, part, (point){at.x, at.y + label.height});
    return widest(stacked(label, body), (extent){PAD, PAD, 0});
}

static canvas measuring(const canvas *on)
{
    return (canvas){NULL, on->figures, on->extents};
}

/* The columns' joint extent about the block's axis, and where the outer columns' own axes lie. */
typedef struct {
    extent size;
    double first, last;
} columns;

static columns measure_columns(const canvas *on, const element *block)
{
    const canvas ruler = measuring(on);
    columns all = {.first = 0};
    double width = -GAP;
    double middle = 0;
    uint32_t count = 0;
    for (const branch *part = block->branches; part; part = part->next, count++) {
        const extent column = place_column(&ruler, block, part, (point){0});
        all.last = width + GAP + column.left;
        all.first = count == 0 ? all.last : all.first;
        middle = count == block->branch_count / 2 ? all.last : middle;
        width = all.last + column.right;
        all.size.height = fmax(all.size.height, column.height);
    }
    const double axis = count % 2 ? middle : (all.first + all.last) / 2;
    return (columns){{axis, width - axis, all.size.height}, all.first - axis, all.last - axis};
}

static void place_bar(const canvas *on, const columns *all, point at)
{
    box(on, "ink", at, (extent){GAP - all->first, GAP + all->last, BAR}, 2);
}

static extent place_columns(const canvas *on, const element *block, point at)
{
    const columns all = measure_columns(on, block);
    const bool is_fork = block->kind != ELEMENT_CHOICE && block->node != NO_ROW;
    const bool is_joined = is_fork && !block->merges && block->join != NO_ROW;
    const double bottom = at.y + all.size.height + (block->exit == NO_ROW ? 0 : GAP);
    double x = at.x - all.size.left;
    if (is_fork)
        place_bar(on, &all, at);
    for (const branch *part = block->branches; part && on->report; part = part->next) {
        const canvas ruler = measuring(on);
        const extent column = place_column(&ruler, block, part, at);
        const point top = {x + column.left, at.y};
        place_column(on, block, part, top);
        if (block->kind == ELEMENT_CHOICE)
            line(on, at, top);
        if (part->exit != NO_ROW)
            line(on, (point){is_joined ? top.x : at.x, bottom},
                 (point){top.x, top.y + column.height});
        if (part->exit != NO_ROW && is_joined)
            arrowhead(on, (point){top.x, bottom}, false);
        x = top.x + column.right + GAP;
    }
    const extent size = widest(all.size, (extent){GAP - all.first, GAP + all.last, bottom - at.y});
    if (!is_joined)
        return size;
    const card text = card_of_join(on->figures, block->join);
    place_bar(on, &all, (point){at.x, bottom});
    return stacked(stacked(size, (extent){0, 0, BAR}),
                   place_words(on, &text, (point){at.x, bottom + BAR}, true));
}

static extent place_choice(const canvas *on, const element *block, point at)
{
    extent head = place_question(on, block, at);
    down(on, (point){at.x, at.y + head.height}, PAD);
    head.height += PAD;
    return stacked(head, place_columns(on, block, (point){at.x, at.y + head.height}));
}

/* The body loops back on the right, and the way out goes round it on the left. */
static extent place_while(const canvas *on, const element *block, point at)
{
    const branch *body = block->branches;
    const extent head = place_question(on, block, at);
    extent size = stacked(head, place_column(on, block, body, (point){at.x, at.y + head.height}));
    const point end = {at.x, at.y + size.height};
    const point side = {at.x + head.right, at.y + head.height / 2};
    size = (extent){size.left + GAP, size.right + GAP, size.height + PAD + GAP};
    if (body->exit != NO_ROW) {
        const point corner = {at.x + size.right, end.y + PAD};
        down(on, end, PAD);
        line(on, (point){at.x, corner.y}, (point){corner.x, side.y});
        line(on, (point){corner.x, side.y}, side);
        arrowhead(on, side, true);
    }
    const point below = {at.x, at.y + size.height};
    line(on, (point){at.x - head.left, side.y}, (point){at.x - size.left, below.y});
    line(on, (point){at.x - size.left, below.y}, below);
    return stacked(size, place_branch_label(on, body->next, below));
}

/* The way back runs up on the right, through the `backward` action if there is one. */
static extent place_repeat(const canvas *on, const element *block, point at)
{
    const canvas ruler = measuring(on);
    const branch *back = block->branches->next;
    const extent action = back->first ? place_box(&ruler, back->first, at) : (extent){0};
    const card label = card_of_branch(on->figures, back);
    disc(on, "hollow", at, BAR);
    extent size = {BAR, BAR, 2 * BAR};
    size = stacked(size, place_sequence(on, block->branches, (point){at.x, at.y + size.height}));
    const double stretch = fmax(GAP, action.height + label.height + GAP - size.height);
    down(on, (point){at.x, at.y + size.height}, stretch);
    const point test = {at.x, at.y + size.height + stretch};
    arrowhead(on, test, false);
    const extent head = place_question(on, block, test);
    size = stacked(size, (extent){head.left, head.right, stretch + head.height});

    const point side = {at.x + head.right, test.y + head.height / 2};
    const point corner = {at.x + size.right + GAP + action.left, at.y + BAR};
    line(on, side, corner);
    line(on, corner, (point){at.x + BAR, corner.y});
    arrowhead(on, (point){at.x + BAR, corner.y}, true);
    write_card(on, &label, (point){corner.x + BESIDE, side.y - label.height}, false);
    if (back->first) {
        const point top = {corner.x, (corner.y + side.y - label.height - action.height) / 2};
        box(on, "blank", top, action, 7);
        place_box(on, back->first, top);
    }
    size.right = corner.x - at.x + fmax(action.right, BESIDE + label.width);
    return stacked(size, place_branch_label(on, back->next, (point){at.x, at.y + size.height}));
}

static extent place_partition(const canvas *on, const element *block, point at)
{
    const canvas ruler = measuring(on);
    const card name = card_of_element(on->figures, block);
    const extent inside = place_sequence(&ruler, block->branches, at);
    const extent size = {fmax(inside.left, name.width + GAP) + PAD, inside.right + PAD,
                         name.height + inside.height + PAD};
    if (!on->report)
        return size;
    box(on, "part", at, size, 4);
    write_card(on, &name, (point){at.x - size.left + BESIDE, at.y + 3}, false);
    down(on, at, block->entry == NO_ROW ? 0 : name.height);
    place_sequence(on, block->branches, (point){at.x, at.y + name.height});
    down(on, (point){at.x, at.y + size.height - PAD}, block->exit == NO_ROW ? 0 : PAD);
    return size;
}

static extent place_arrow(const canvas *on, const element *shape, point at)
{
    const card text = card_of_element(on->figures, shape);
    return place_words(on, &text, at, shape->entry != NO_ROW);
}

static extent place_element(const canvas *on, const element *shape, point at)
{
    static extent (*const placers[])(const canvas *, const element *, point) = {
        [ELEMENT_START] = place_terminal,     [ELEMENT_STOP] = place_terminal,
        [ELEMENT_END] = place_terminal,       [ELEMENT_KILL] = place_terminal,
        [ELEMENT_ACTION] = place_box,         [ELEMENT_ARROW] = place_arrow,
        [ELEMENT_LANDING] = place_box,        [ELEMENT_JUMP] = place_box,
        [ELEMENT_BREAK] = place_box,          [ELEMENT_CHOICE] = place_choice,
        [ELEMENT_FORK] = place_columns,       [ELEMENT_SPLIT] = place_columns,
        [ELEMENT_WHILE] = place_while,        [ELEMENT_REPEAT] = place_repeat,
        [ELEMENT_PARTITION] = place_partition};
    return placers[shape->kind](on, shape, at);
}

static const char style[] =
    "<style>.diagram{display:block;margin:auto;height:auto}"
    "@media print{.diagram{min-width:0!important;max-height:24cm}}"
    ".diagram path{fill:none;stroke:#39424e;stroke-width:1.2}"
    ".diagram rect{fill:currentColor;fill-opacity:.13;stroke:currentColor;stroke-width:1.2}"
    ".diagram .ink{fill:#39424e;fill-opacity:1;stroke:none}"
    ".diagram .hollow{fill:#fff;fill-opacity:1;stroke:#39424e}"
    ".diagram .blank{fill:#fff;fill-opacity:1;stroke:none}"
    ".diagram .part{fill:#8a929c;fill-opacity:.05;stroke:#8a929c;stroke-dasharray:5 3}"
    ".diagram .worst{fill-opacity:0;stroke:#d55e00;stroke-width:2.5}"
    ".diagram text{font-size:13px;fill:#1a1f26}.diagram .mid{text-anchor:middle}"
    ".diagram .count{font-size:12px;fill:#005c91}"
    ".diagram .loss{font-size:12px;font-weight:600;fill:#a84300}"
    ".diagram .lane{font-size:11px;fill:#555e69}"
    ".diagram .name{font-size:12px;font-weight:600;fill:#555e69}</style>";

void drawing_add(page *report, const pathway_figures *figures)
{
    const diagram *drawn = &figures->path->drawn;
    canvas on = {.figures = figures, .extents = calloc(drawn->element_count + 1, sizeof(extent))};
    if (!on.extents) {
        fault_memory(page_fault(report));
        return;
    }
    const extent size = place_sequence(&on, &drawn->body, (point){0});
    const double width = size.left + size.right + 2 * PAD;
    /* On a narrow screen it shrinks only as far as its text stays legible, and then scrolls. */
    page_markup(report,
                "%s<div class=\"scroll\"><svg class=\"diagram\" role=\"img\" aria-label=\"The "
                "activity diagram with its counts\" viewBox=\"0 0 %.0f %.0f\" width=\"%.0f\" "
                "style=\"min-width:%.0fpx\">",
                style, width, size.height + PAD, width, 0.72 * width);
    on.report = report;
    place_sequence(&on, &drawn->body, (point){size.left + PAD, 0});
    page_markup(report, "</svg></div>\n");
    free(on.extents);
}
