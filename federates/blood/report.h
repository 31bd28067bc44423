/* The report on all the centres and hospitals of a run. */
#ifndef FEDSIM_BLOOD_REPORT_H
#define FEDSIM_BLOOD_REPORT_H

#include "federates/blood/unit.h"
#include "rti/runtime/results.h"

extern const char *const blood_product_labels[PRODUCTS];

void blood_report(const sim_results *results, page *report);
/* Its part on stock, waste and shortage over time. */
void blood_report_history(const sim_results *results, page *report);

#endif
