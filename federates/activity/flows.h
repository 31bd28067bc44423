/* Patients and their flows, from admission until the last flow is gone. */
#ifndef FEDSIM_ACTIVITY_FLOWS_H
#define FEDSIM_ACTIVITY_FLOWS_H

#include "federates/activity/state.h"

enum { MOST_FLOWS_OF_A_PATIENT = 1000 };

/* One event's view of a running pathway, and the context of its DEVS run. */
typedef struct {
    devs_run devs;
    sim_model *self;
    const pathway *path;
    activity_state *state;
    bool failed;
} journey;

static inline flow *flow_at(const journey *run, uint32_t row)
{
    return (flow *)run->state->flows.rows + row;
}

static inline patient *patient_of(const journey *run, uint32_t row)
{
    return (patient *)run->state->patients.rows + flow_at(run, row)->patient;
}

/* The node that a flow is at, or on its way to. */
static inline uint32_t flow_node(const journey *run, uint32_t row)
{
    return run->path->edges[flow_at(run, row)->edge].to;
}

static inline node_counts *counts_at(const journey *run, uint32_t number)
{
    return (node_counts *)run->state->nodes.rows + number;
}

/* Both return the new flow, or NO_ROW if the patient is turned away or the run has failed. Rows of
 * flows and patients may move. */
uint32_t flow_admit(journey *run, random_stream *streams);
uint32_t flow_fork(journey *run, uint32_t row);

/* Ends a flow; with a patient's last one, the patient leaves. */
void flow_end(journey *run, uint32_t row);
/* The same, counted as cleared at its node. */
void flow_clear(journey *run, uint32_t row);
/* The patient leaves now, whatever other flows there are. */
void flow_stop(journey *run, uint32_t row);

/* Keeps a flow at its join. If that completes the join, it returns the one flow that goes on. */
uint32_t flow_hold(journey *run, uint32_t row);
/* Clears those of a patient's held flows that can never complete their join. */
void flows_sweep(journey *run, patient *owner);

#endif
