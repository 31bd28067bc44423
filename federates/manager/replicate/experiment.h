/* Runs a design's replications over the crew, until there are enough. */
#ifndef FEDSIM_REPLICATE_EXPERIMENT_H
#define FEDSIM_REPLICATE_EXPERIMENT_H

#include "federates/manager/replicate/samples.h"

/* Only rank 0's is filled in. */
typedef struct {
    const design *plan;
    samples *variants;
    uint32_t replications; /* of each variant */
    uint32_t ranks;
    bool is_precise; /* every target was met */
    bool was_interrupted;
    uint64_t digest, events;
    double seconds;
} experiment;

/* Collective. An interruption is not a failure once there are two replications. Start `result`
 * zeroed, and free it in any case. */
bool experiment_run(experiment *result, const design *plan, const invocation *call, fault *problem);
void experiment_free(experiment *result);

/* The half width that a KPI with a target must get down to. */
double experiment_wanted_width(const kpi_sample *kpi);

#endif
