/* A run's results, as a type's `report` function sees them. */
#ifndef FEDSIM_RESULTS_H
#define FEDSIM_RESULTS_H

#include "common/chart.h"
#include "rti/runtime/model.h"

typedef struct {
    const char *name;
    double value;
} sim_kpi_value;

typedef struct {
    const char *name;
    const sim_type *type;
    bool is_private; /* it shows only the KPIs it shares: no tables and no parameters */
    const sim_kpi_value *kpis;
    uint32_t kpi_count;
} sim_model_results;

struct sim_results {
    sim_period period;
    bool finished;                   /* false while a live run goes on: there are no KPIs yet */
    const sim_model_results *models; /* indexed by sim_id */
    uint32_t model_count;

    /* For the functions below. */
    void *source;
    bool (*read_rows)(void *source, sim_id model, const sim_output *output, table *rows,
                      fault *problem);
    const void *(*read_params)(void *source, sim_id model, fault *problem);
};

/* One model's rows in the order it recorded them; the caller frees the table. On failure it is
 * empty and the fault is raised. */
table sim_results_rows(const sim_results *results, sim_id model, const sim_output *output,
                       fault *problem);
/* NULL for a private model. */
const void *sim_results_params(const sim_results *results, sim_id model, fault *problem);
/* NaN if the model has no such KPI. */
double sim_results_kpi(const sim_results *results, sim_id model, const char *name_format, ...)
    PRINTF_LIKE(3, 4);
/* Empty if the type states none. */
const char *sim_unit_of_kpi(const sim_type *type, const char *name);

#endif
