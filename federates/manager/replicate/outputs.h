/* What an experiment leaves in its folder. Rank 0 writes it all. */
#ifndef FEDSIM_REPLICATE_OUTPUTS_H
#define FEDSIM_REPLICATE_OUTPUTS_H

#include "common/page.h"
#include "federates/manager/replicate/experiment.h"

/* The answers, charts and CSV tables. */
void experiment_report(const experiment *result, page *report);
/* The files that model types write from their kept tables. */
void experiment_model_files(const experiment *result, page *report);
/* results.h5, then summary.json. */
bool experiment_save(const experiment *result, const char *folder, fault *problem);

#endif
