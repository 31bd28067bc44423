/* What the answers and the rest of the page share. */
#ifndef FEDSIM_REPLICATE_REPORTER_H
#define FEDSIM_REPLICATE_REPORTER_H

#include "federates/manager/replicate/outputs.h"

enum { MOST_CHARTED_KPIS = 12, LABEL = 400 };

typedef struct {
    const experiment *result;
    const samples *base;
    uint32_t variant_count;
    double confidence;
    page *out;
    const kpi_sample *headlines[MOST_CHARTED_KPIS];
    uint32_t headline_count;
} reporter;

const char *reporter_label(const kpi_sample *kpi, char label[LABEL]);
/* "higher", "lower", "the same" or "no clear difference". */
const char *reporter_verdict(const reporter *with, const tally *difference);
void reporter_answer(const reporter *with);

#endif
