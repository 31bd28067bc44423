/* A run's checkpoints. Each is written in a hidden folder, which one rename makes the newest once
 * every rank's files are on the disk. The last two are kept. */
#ifndef FEDSIM_CHECKPOINT_H
#define FEDSIM_CHECKPOINT_H

#include "federates/manager/crew.h"
#include "federates/manager/storage/manifest.h"
#include "rti/runtime/host.h"

typedef struct {
    crew *team;
    run_store store;
    manifest last; /* its `journals` are those of earlier generations */
    uint32_t generation;
    table inputs; /* input_print */
    journal *rows;
} checkpoints;

/* Reads the manifest of the newest checkpoint in an output folder. Not collective. */
bool checkpoint_find(manifest *newest, const char *folder, fault *problem);

/* The rest are collective, with a plan that is configured, unless they say otherwise. */

/* For a new run: writes checkpoint 0. Close `kept` whether or not this succeeds. */
bool checkpoints_begin(checkpoints *kept, crew *team, const char *folder, sim_plan *plan,
                       fault *problem);
/* For a resumed run: takes over the manifest, and checks every file that it names. */
bool checkpoints_reopen(checkpoints *kept, crew *team, const char *folder, sim_plan *plan,
                        manifest *newest, fault *problem);
/* Fills a new host from the newest, and starts or resumes it. Only then is anything on the disk
 * changed: what came after the checkpoint is removed, and the plan's changes are noted. */
bool checkpoints_restore(checkpoints *kept, sim_host *host, bool checks_inputs, fault *problem);
bool checkpoints_save(checkpoints *kept, sim_host *host, fault *problem);

/* Flushes the journals, and lists those of all generations: every rank's on rank 0, and at least
 * its own on any other. */
bool checkpoints_list_journals(checkpoints *kept, bool durably, table *parts, fault *problem);
/* Not collective. Once results are written, removes journals that no checkpoint needs; after a
 * failure, with `all`, also a checkpoint 0 that has no other after it. */
void checkpoints_tidy(const checkpoints *kept, bool all);
void checkpoints_close(checkpoints *kept); /* not collective; safe on a zeroed one */

#endif
