/* What a pathway reports: KPIs and tables at the end of a run, and the page made from them. */
#ifndef FEDSIM_ACTIVITY_RESULTS_H
#define FEDSIM_ACTIVITY_RESULTS_H

#include "federates/activity/flows.h"

#define COMPARE_CONFIDENCE 0.95

void activity_results(const journey *run);
extern const sim_kpi_unit activity_kpi_units[];
void activity_report(const sim_results *results, page *report);

/* Of the ARM_OUTCOMES that a pathway has. */
static inline uint32_t outcome_count(const pathway *path)
{
    return ARM_MEASURES + path->measures.count;
}

static inline const char *outcome_name(const pathway *path, uint32_t outcome)
{
    return outcome == ARM_TIME       ? "time"
           : outcome == ARM_RETAINED ? "retained"
                                     : path->measures.items[outcome - ARM_MEASURES];
}

#endif
