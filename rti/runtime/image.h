/* A host's contents as described data, for writing and reading checkpoints. Use it between runs.
 *
 * To restore: create a host, fill in each of its models, add their pending events, and call
 * sim_host_resume in place of sim_host_start. The ranks need not be those that saved. */
#ifndef FEDSIM_IMAGE_H
#define FEDSIM_IMAGE_H

#include "rti/runtime/host.h"
#include "rti/runtime/inner.h"

/* What the runtime keeps for a model beside its state. */
typedef struct {
    double now;
    uint32_t step;
    uint32_t inner_count; /* kept inner simulations; reach them with sim_kept_inner */
    uint64_t sent;
    uint64_t events_run;
    uint64_t digest;
    uint64_t stream_key;
} sim_bookkeeping;

extern const record_type sim_bookkeeping_row;

typedef struct {
    double time;
    uint32_t step;
    sim_id source;
    sim_id target;
    uint32_t count;
    uint64_t sequence;
    const sim_interaction *interaction;
    const void *rows;
} sim_pending;

/* NULL if the model lives on another rank. Its state is sim_state, described by its type. */
sim_model *sim_host_model(sim_host *host, sim_id model);
/* The one-model host behind an inner simulation, whose model is sim_inner_model. */
sim_host *sim_inner_host(sim_inner *inner);

const sim_type *sim_model_type(const sim_model *model);
/* The input of that name, or NULL. */
const sim_interaction *sim_model_input(const sim_model *model, const char *name);
sim_bookkeeping sim_model_bookkeeping(const sim_model *model);
/* Also makes the inner slots, empty. */
bool sim_model_restore(sim_model *model, const sim_bookkeeping *saved, fault *problem);

/* Visits the host's pending events, in no set order, until `visit` returns false. */
typedef bool sim_pending_visitor(void *context, const sim_pending *event);
bool sim_host_each_pending(const sim_host *host, sim_pending_visitor *visit, void *context);
bool sim_host_add_pending(sim_host *host, const sim_pending *saved, fault *problem);

/* `time` is the least of the saving ranks' sim_totals.time. Collective, like sim_host_start. */
bool sim_host_resume(sim_host *host, double time, fault *problem);

#endif
