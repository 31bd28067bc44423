/* checkpoints/calibration.json: which study a folder belongs to, and how it was asked for. */
#ifndef FEDSIM_CALIBRATE_BOOKMARK_H
#define FEDSIM_CALIBRATE_BOOKMARK_H

#include "federates/manager/calibrate/study.h"

typedef struct {
    sim_source source;
    uint64_t fingerprint;
} bookmark;

/* Of all that decides a study's answer, apart from files that its models read. */
uint64_t bookmark_fingerprint(study *plan, fault *problem);

bool bookmark_exists(const char *folder);
bool bookmark_write(const bookmark *mark, const char *folder, fault *problem);
/* The study's path comes back in full. */
bool bookmark_read(bookmark *mark, arena *memory, const char *folder, fault *problem);

#endif
