/* All that changes while a pathway runs.
 *
 * A patient has one flow, and more after a fork. A DEVS message carries a flow's row number, so
 * the rows of flows and patients are the messages' content, and pass from node to node. */
#ifndef FEDSIM_ACTIVITY_STATE_H
#define FEDSIM_ACTIVITY_STATE_H

#include "common/pool.h"
#include "common/queue.h"
#include "common/statistics.h"
#include "federates/activity/pathway.h"

typedef enum { FLOW_FREE, FLOW_MOVING, FLOW_HELD, FLOW_NEEDS_BLOOD } flow_phase;

typedef struct {
    queue_link link;
    uint32_t left, right;      /* in the heap of its node's flows in service */
    uint32_t patient, sibling; /* the patient's next flow */
    uint32_t edge;             /* the one it is on, or came by */
    uint32_t port;             /* by which it is about to leave */
    uint32_t phase, blood_units;
    double since;  /* when it began to wait */
    double due;    /* when its service ends */
    uint64_t turn; /* keeps flows with one `due` in order */
    random_stream random;
} flow;

typedef struct {
    queue_link link;
    uint64_t id;
    double arrived;
    uint32_t first_flow, flows, held; /* `held` of its flows wait at joins */
    uint32_t arm, acuity, hops;
    uint8_t reached_end, has_left, was_compared, was_sent;
    double measures[PATHWAY_MOST_MEASURES];
} patient;

/* What a node, a resource or the generator has in hand. */
typedef struct {
    row_queue ready;   /* flows to give as output now */
    row_queue waiting; /* a resource's queue */
    uint32_t soonest;  /* the top of a node's heap of flows in service */
    uint32_t queued;   /* a node's flows in its resource's queue */
} desk;

typedef struct {
    uint64_t lost, cleared;
    tally wait;
} node_counts;

typedef struct {
    uint64_t flows;
} passage;

enum { ARM_TIME, ARM_RETAINED, ARM_MEASURES, ARM_OUTCOMES = ARM_MEASURES + PATHWAY_MOST_MEASURES };

typedef struct {
    tally outcomes[ARM_OUTCOMES];
} arm_counts;

typedef struct {
    uint64_t started, received, completed, lost, turned_away, inside_at_start;
    uint64_t feed_counts, blood_requested, blood_issued;
    tally time, blood_wait, measures[PATHWAY_MOST_MEASURES];
} totals;

typedef struct {
    devs_state devs;
    table flows, patients;
    row_queue free_flows, free_patients;
    table desks;                     /* the nodes', the resources', the generator's */
    table pools;                     /* by resource */
    table nodes, edges, ports, arms; /* counts since the warm-up */
    totals total;
    uint64_t inside, admitted, turns, fingerprint;
    uint32_t expected; /* counted by a feed, and still to come by `expected_by` */
    double expected_by, next_arrival;
    double alarm; /* the earliest wake-up that is scheduled */
    random_stream arrivals, own_patients, transfers;
} activity_state;

extern const field activity_state_fields[23];

/* A row for each patient who leaves. */
typedef struct {
    uint64_t patient;
    double arrived, left;
    uint32_t completed, arm;
} patient_row;

/* At the end, a row for each node and each edge, in the pathway's order. */
typedef struct {
    uint32_t line;
    char label[60];
    uint64_t visits, lost, cleared;
    double wait;
} step_row;

typedef struct {
    uint32_t from, to;
    uint64_t flows;
} arrow_row;

extern const sim_output patients_output, steps_output, arrows_output;

#endif
