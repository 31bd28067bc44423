/* Every checkpoint file starts with a few lines of text that say whose it is, and give a checksum
 * of the rest. HDF5 passes over them, and we check them before HDF5 reads a byte. */
#ifndef FEDSIM_SEAL_H
#define FEDSIM_SEAL_H

#include "common/h5.h"

/* As `part`. Otherwise it is a rank, or in a private folder a model. */
#define MANIFEST_PART UINT32_MAX

typedef struct {
    uint64_t run;
    uint32_t number; /* of the checkpoint */
    uint32_t part;
} seal;

/* In place of h5_create and h5_commit. */
bool seal_create(h5_file *file, const char *path, fault *problem);
bool seal_commit(h5_file *file, const seal *identity);

/* Refuses a file that is damaged, or is not this one. A `run` of 0 accepts any, and is set. */
bool seal_check(const char *path, seal *expected, fault *problem);

#endif
