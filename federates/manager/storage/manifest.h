/* The file that describes a checkpoint. That of checkpoint 0, at time 0, is all there is of it. */
#ifndef FEDSIM_MANIFEST_H
#define FEDSIM_MANIFEST_H

#include "federates/manager/storage/journal.h"

typedef struct {
    double time;         /* nothing before it is left to run */
    double latest;       /* no rank has run beyond it */
    uint32_t ranks;      /* each of which wrote a dump */
    uint32_t generation; /* of the sitting that wrote it */
    uint32_t model_count;
} checkpoint_facts;

typedef struct {
    uint64_t run;
    uint32_t number;
    checkpoint_facts facts;
    sim_source source;
    table journals; /* journal_part, in order of generation */
    arena memory;
} manifest;

manifest manifest_empty(void);
void manifest_free(manifest *index);

/* `folder` is the checkpoint's own. */
bool manifest_write(const manifest *index, const char *folder, fault *problem);
/* Set `number` first, and `run` if it is known. */
bool manifest_read(manifest *index, const char *folder, fault *problem);

#endif
