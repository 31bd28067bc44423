/* A plan's models, as the report and file functions of their types are given them. */
#ifndef FEDSIM_MODEL_LIST_H
#define FEDSIM_MODEL_LIST_H

#include "rti/runtime/plan.h"
#include "rti/runtime/results.h"

/* Indexed by sim_id, and without KPIs. NULL when memory runs out. */
sim_model_results *model_list(const sim_plan *plan, arena *memory);

#endif
