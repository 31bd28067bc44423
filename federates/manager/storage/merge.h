/* Merges journals into a results.h5, and reads its tables back for reports. A model's rows keep the
 * order in which it recorded them, so the tables do not depend on the ranks. */
#ifndef FEDSIM_MERGE_H
#define FEDSIM_MERGE_H

#include "common/h5.h"
#include "federates/manager/storage/journal.h"

typedef struct {
    sim_id model;
    const sim_output *output;
    uint64_t count;
    uint64_t offset; /* of its rows in the file */
    uint64_t copied;
} merged_table;

/* Start one zeroed. A model with any rows has all of its type's tables, one after another. */
typedef struct {
    const run_store *store;
    table tables;
    uint32_t *first_table; /* by model, plus one */
    char path[FILES_PATH];
    bool is_open;
    int handle;
} merged;

/* Adds the tables of the owner's parts, which are in order of generation, to a file from
 * results_file_create, and commits it. Close the result whether or not this succeeds. */
bool merge_journals(merged *result, const run_store *store, sim_id owner, const table *parts,
                    h5_file *file);
void merged_close(merged *result);

/* NULL if the model recorded nothing. */
merged_table *merged_find(const merged *result, sim_id model, const sim_output *output);
bool merged_read(const merged *result, const merged_table *from, uint64_t first, size_t count,
                 void *rows, fault *problem);
/* Replaces the contents of `rows` with a whole table. */
bool merged_read_all(const merged *result, sim_id model, const sim_output *output, table *rows,
                     fault *problem);

#endif
