/* What any run's page can show, knowing nothing of its models. */
#ifndef FEDSIM_PLAIN_REPORT_H
#define FEDSIM_PLAIN_REPORT_H

#include "rti/runtime/results.h"

/* For the first few models whose type has no report: their KPIs as answers, and a chart of each
 * number that they recorded against time. */
void plain_report(const sim_results *results, page *report);
/* Every KPI, as the table "kpis". */
void plain_report_kpis(const sim_results *results, page *report);

#endif
