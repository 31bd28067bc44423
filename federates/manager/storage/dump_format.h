/* What the writer and the reader of dumps share. */
#ifndef FEDSIM_DUMP_FORMAT_H
#define FEDSIM_DUMP_FORMAT_H

#include "federates/manager/storage/dump.h"

typedef struct {
    sim_host *host;
    sim_model *model; /* when reading, NULL for one that goes to another rank */
} member;

/* The members of one HDF5 group. All are of one type. */
typedef struct {
    h5_file *file;
    arena *memory;
    const char *path;
    table members;
} dump_group;

typedef struct {
    double time;
    uint64_t sequence;
    uint32_t step;
    uint32_t member; /* its receiver's row in `state` */
    sim_id source, target;
    uint32_t rows; /* of payload */
} event_entry;

extern const record_type event_entry_row;
extern const record_type id_row;    /* uint32_t */
extern const record_type count_row; /* uint32_t */

/* The group of the entry that `model` belongs to. */
dump_group dump_group_of(h5_file *file, arena *memory, const sim_plan *plan, sim_id model);
dump_group dump_inner_group(const dump_group *owners);
/* Appends the simulations that `owner` keeps. */
bool dump_add_inners(dump_group *inners, sim_model *owner, uint32_t count);

/* The path of `name` in the group, or of `name` in its `folder`. "" when memory runs out. */
const char *dump_path(const dump_group *group, const char *folder, const char *name);

static inline table *state_table(sim_model *model, size_t offset)
{
    return (table *)((char *)sim_state(model) + offset);
}

#endif
