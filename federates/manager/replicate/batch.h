/* A farm's task: consecutive replications of one variant. Their results travel as one stream of
 * entries: each run's KPIs and kept rows, then the entry that ends the run. */
#ifndef FEDSIM_REPLICATE_BATCH_H
#define FEDSIM_REPLICATE_BATCH_H

#include "federates/manager/replicate/design.h"

typedef struct {
    uint32_t variant, first, count;
} batch;

typedef enum { ENTRY_KPI, ENTRY_ROW, ENTRY_END } entry_kind;

typedef struct {
    uint32_t kind;
    uint32_t size; /* of what follows: a KPI's name, a row or a run_ending, padded to 8 bytes */
    sim_id model;
    uint32_t output; /* a row's place in its type's `outputs` */
    double value;    /* a KPI's */
} batch_entry;

typedef struct {
    uint64_t digest, events;
    double seconds;
} run_ending;

bool batch_run(const design *plan, const invocation *call, const batch *runs, table *entries,
               fault *problem);

static inline const void *batch_entry_body(const batch_entry *entry)
{
    return entry + 1;
}

#endif
