/* Output rows on their way to results.h5. Each rank appends those it commits to a file of its own,
 * so memory does not grow with a run's length, and a checkpoint need only note each file's size.
 * Blocks carry a checksum, and rows a description, so that a later version can read them. */
#ifndef FEDSIM_JOURNAL_H
#define FEDSIM_JOURNAL_H

#include "federates/manager/storage/layout.h"

/* One file, and how much of it counts. */
typedef struct {
    uint32_t generation, rank;
    sim_id owner;
    uint64_t bytes;
} journal_part;

/* As `bytes`: the file is still being written, so take the blocks that are whole. */
#define JOURNAL_SO_FAR UINT64_MAX

typedef struct journal journal;

journal *journal_create(const run_store *store, uint32_t generation, uint32_t rank, fault *problem);
void journal_destroy(journal *log);
bool journal_add(journal *log, sim_id model, const sim_output *output, const void *row,
                 fault *problem);
/* Writes what is waiting, for others to read. `durably` also waits for the disk. */
bool journal_flush(journal *log, bool durably, fault *problem);
/* Appends a journal_part for each file, as of the last flush. */
bool journal_list(const journal *log, table *parts, fault *problem);

bool journal_path(const run_store *store, const journal_part *part, char path[FILES_PATH],
                  fault *problem);

/* Gives a part's rows in the order they were committed, laid out as the plan's outputs are now.
 * With no visitor it only checks them. JOURNAL_SO_FAR is replaced by the length that was read. */
typedef bool journal_visitor(void *context, sim_id model, const sim_output *output,
                             const void *rows, uint32_t count, fault *problem);
bool journal_read(const run_store *store, journal_part *part, journal_visitor *visit, void *context,
                  fault *problem);

#endif
