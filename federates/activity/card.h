/* The few lines of text in or beside a shape of a drawing. Sizes are in CSS pixels. */
#ifndef FEDSIM_ACTIVITY_CARD_H
#define FEDSIM_ACTIVITY_CARD_H

#include "federates/activity/drawing.h"

enum { CARD_MOST_LINES = 10, CARD_LINE_HEIGHT = 15 };

typedef struct {
    struct {
        char text[128];
        const char *style; /* CSS classes */
    } lines[CARD_MOST_LINES];
    uint32_t count;
    double width, height;
} card;

/* What an element says, and what happened at its node. */
card card_of_element(const pathway_figures *figures, const element *shape);
/* A branch's label, with the number and share of flows that took it. */
card card_of_branch(const pathway_figures *figures, const branch *part);
card card_of_join(const pathway_figures *figures, uint32_t number);

/* From the top `y`; `x` is its middle or its left edge. */
void card_draw(page *report, const card *text, double x, double y, bool centred);

/* The CSS class that gives a swimlane its colour. */
const char *card_lane_style(uint32_t lane);

#endif
