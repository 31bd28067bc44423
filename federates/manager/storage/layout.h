/* Where a run keeps things:
 *
 *     checkpoints/000003/manifest.h5    the scenario, the time, and the journals' lengths
 *     checkpoints/000003/rank_1.h5      the models that were on one rank
 *     checkpoints/journal/0-1.rows      the rows that rank 1 committed in generation 0
 *     private/NAME/checkpoints/...      the same for a private model, written by its own rank
 *
 * A generation is one sitting: each resume starts another, and leaves earlier journals alone. */
#ifndef FEDSIM_LAYOUT_H
#define FEDSIM_LAYOUT_H

#include "common/files.h"
#include "rti/runtime/plan.h"

/* The owner of whatever is not private. */
#define PUBLIC_MODELS SIM_NOBODY

typedef struct {
    const char *folder;
    sim_plan *plan;
    uint64_t run; /* tells this run's files from any other's */
} run_store;

/* The model itself if it is private, and otherwise PUBLIC_MODELS. */
sim_id layout_owner(const run_store *store, sim_id model);
/* The owner's folder followed by formatted text, such as "/results.h5". */
bool layout_path(const run_store *store, sim_id owner, char path[FILES_PATH], fault *problem,
                 const char *format, ...) PRINTF_LIKE(5, 6);

/* Calls `visit` on each private model of one rank, until it returns false. */
typedef bool layout_visitor(void *context, sim_id owner, fault *problem);
bool layout_each_private(const run_store *store, uint32_t rank, layout_visitor *visit,
                         void *context, fault *problem);

#endif
