/* Text about models, such as remarks and KPIs, brought from the ranks to rank 0. */
#ifndef FEDSIM_MODEL_NOTES_H
#define FEDSIM_MODEL_NOTES_H

#include "federates/manager/crew.h"
#include "federates/manager/storage/results_file.h"

/* Collective. `notes` is a table of model_kpi. Rank 0's gains those of the other ranks, with their
 * names in `memory`, and is put in order of model, each model's staying in the order they came. */
bool model_notes_gather(crew *team, table *notes, arena *memory, fault *problem);

#endif
