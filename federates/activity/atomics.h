/* The atomic DEVS models that a pathway is made of, and their ports.
 *
 * A model gives as output the flows that its last transition made ready, after zero time: the
 * paper's transitory phases. Its `index` is the row of its desk. */
#ifndef FEDSIM_ACTIVITY_ATOMICS_H
#define FEDSIM_ACTIVITY_ATOMICS_H

#include "federates/activity/flows.h"

/* Of a node. The edges follow, in order; the generator's starts leave the same way. */
enum { IN_GRANTED, IN_BLOOD, IN_EDGES };
enum { OUT_REQUEST, OUT_BLOOD, OUT_EDGES };
enum { IN_PATIENT, IN_COUNT }; /* the generator's inputs */
/* Of a resource. The grants to its users follow, by ticket. */
enum { IN_REQUEST, IN_RELEASE };
enum { OUT_LOST, OUT_GRANTS };
/* Of the whole pathway. Blood for each node follows; so do the ports that send patients. */
enum { PATHWAY_IN_PATIENT, PATHWAY_IN_COUNT, PATHWAY_IN_BLOOD };
enum { PATHWAY_OUT_BLOOD, PATHWAY_OUT_PATIENTS };

/* Makes patients, and sends them and those from other models through a start, by its weight. */
extern const devs_behaviour generator_behaviour;
/* An action, or SELECT (a decision or merge): queue, take time, and leave by one edge. */
extern const devs_behaviour step_behaviour;
/* SYNC (a fork or join): wait for the patient's flow on every edge in, and leave by all. */
extern const devs_behaviour sync_behaviour;
/* Grants its units in order of request, to any of the steps that share it. */
extern const devs_behaviour resource_behaviour;
/* Takes the flows that end or are lost, and counts. */
extern const devs_behaviour transducer_behaviour;

/* Couples them: each partition is a coupled model. The generator is atomic model 0. */
bool atomics_couple(pathway *path);
enum { GENERATOR_ATOMIC = 0 };

static inline uint32_t resource_desk(const pathway *path, uint32_t number)
{
    return path->node_count + number;
}

static inline uint32_t generator_desk(const pathway *path)
{
    return path->node_count + path->resource_count;
}

/* Draws the time of the generator's next patient. */
void generator_plan(journey *run);

#endif
