/* What saving and restoring checkpoints share. */
#ifndef FEDSIM_CHECKPOINT_FILES_H
#define FEDSIM_CHECKPOINT_FILES_H

#include "federates/manager/storage/checkpoint.h"
#include "federates/manager/storage/dump.h"

#define NO_CHECKPOINT UINT32_MAX

#define RUN_FILE "/.run"
#define UNFINISHED "/checkpoints/.part"

/* One step of work on the files of one owner. */
typedef struct {
    const checkpoints *kept;
    uint32_t number;
    const dump_source *source;
    dump_target *target;
    sim_id owner;
} chore;

static inline uint32_t rank_of(const checkpoints *kept)
{
    return crew_rank(kept->team);
}

/* Rank 0 looks after the public files, and each rank after those of its private models. */
bool checkpoint_each_owner(chore *job, layout_visitor *visit, fault *problem);

bool checkpoint_folder(const run_store *store, sim_id owner, uint32_t number, char path[FILES_PATH],
                       fault *problem);
bool checkpoint_dump_path(const run_store *store, sim_id owner, uint32_t number, uint32_t rank,
                          char path[FILES_PATH], fault *problem);
uint32_t checkpoint_number_in(const char *name); /* of a folder, or NO_CHECKPOINT */
bool checkpoint_drop_unfinished(const run_store *store, fault *problem);

/* The output folder names its run, so that another's checkpoints are noticed there. A folder that
 * names none, as when checkpoints have been moved to a new one, gives 0. */
bool checkpoint_mark_run(const run_store *store, fault *problem);
uint64_t checkpoint_marked_run(const run_store *store, fault *problem);

/* For this sitting, with the prints of its input files. */
bool checkpoints_open_journal(checkpoints *kept, fault *problem);

#endif
