/* A diagram as inline SVG, with a run's counts, waits and losses on it. */
#ifndef FEDSIM_ACTIVITY_DRAWING_H
#define FEDSIM_ACTIVITY_DRAWING_H

#include "common/page.h"
#include "federates/activity/state.h"

typedef struct {
    const pathway *path;
    const step_row *steps;   /* by node */
    const arrow_row *arrows; /* by edge */
    uint32_t bottleneck;     /* the node with the most waiting for a resource, or NO_ROW */
} pathway_figures;

void drawing_add(page *report, const pathway_figures *figures);

#endif
