/* Running models as HDF5, and back. Models of one scenario entry share a group and its datasets,
 * a row to each, so a million cost little more than one:
 *
 *     /models/NAME/ids, bookkeeping, state    a row for each model
 *     /models/NAME/tables/FIELD               the rows of a table in the state, model by model
 *     /models/NAME/rows_per_model/FIELD       how many are whose, if there are several models
 *     /models/NAME/events/INTERACTION         pending events; their rows are in payloads/
 *     /models/NAME/inner/...                  the same again for the simulations that they keep */
#ifndef FEDSIM_DUMP_H
#define FEDSIM_DUMP_H

#include "common/h5.h"
#include "federates/manager/storage/layout.h"
#include "rti/runtime/image.h"

/* A rank's models, made ready for one or more files. */
typedef struct {
    const run_store *store;
    sim_host *host;
    const table *inputs; /* input_print */
    table pending;       /* sim_pending, by target and then in the order they will run */
} dump_source;

/* Appends a host's events to `pending`, in that order. */
bool dump_list_pending(const sim_host *host, table *pending, fault *problem);
/* Failure is left in the file's fault. */
void dump_write(h5_file *file, const dump_source *source, sim_id owner);

typedef struct {
    const run_store *store;
    sim_host *host;
    bool checks_inputs;
    uint32_t restored; /* models, so far */
} dump_target;

/* Restores those of the file's models that the host has. */
void dump_read(h5_file *file, dump_target *target);

#endif
