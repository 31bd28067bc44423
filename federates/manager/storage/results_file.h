/* results.h5, for any command. Create it, add to it here or through common/h5.h, and h5_commit. */
#ifndef FEDSIM_RESULTS_FILE_H
#define FEDSIM_RESULTS_FILE_H

#include "common/h5.h"
#include "rti/runtime/plan.h"

typedef struct {
    sim_id model;
    const char *name;
    double value;
} model_kpi;

/* With the resolved scenario, its seed and period, and the program's and the format's versions. */
bool results_file_create(h5_file *file, const char *folder, sim_plan *plan, fault *problem);
/* Where a model's table goes: /models/MODEL/TABLE. Returns `path`. */
char *results_file_table(const sim_plan *plan, sim_id model, const sim_output *output,
                         char path[FILES_PATH]);
/* As the dataset /kpis. */
void results_file_put_kpis(h5_file *file, const sim_plan *plan, const model_kpi *kpis,
                           uint32_t count);

#endif
