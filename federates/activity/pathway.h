/* What a diagram means: a graph of nodes and edges with their times, chances and resources. It is
 * the read-only parameters of an `activity` model.
 *
 * It is made in stages: pathway_wire draws the graph and takes the annotations on it,
 * pathway_settle adds directives, the scenario's settings and defaults, and pathway_analyse checks
 * the whole and prepares the joins. */
#ifndef FEDSIM_ACTIVITY_PATHWAY_H
#define FEDSIM_ACTIVITY_PATHWAY_H

#include "common/distribution.h"
#include "common/rate.h"
#include "federates/activity/devs.h"
#include "federates/activity/diagram.h"
#include "rti/runtime/model.h"

enum { PATHWAY_MOST_MEASURES = 8, PATHWAY_MOST_JOINS = 1000, PATHWAY_MOST_SERVERS = 1000000 };
#define NO_LIMIT UINT32_MAX

typedef enum {
    NODE_START,
    NODE_ACTION,
    NODE_DECISION,
    NODE_MERGE,
    NODE_FORK,
    NODE_JOIN,
    NODE_STOP, /* ends all of a patient's flows */
    NODE_END,  /* ends one flow */
    NODE_KILL  /* ends one flow, which does not count as reaching an end */
} node_kind;

/* A change to one of a patient's measures. */
typedef struct effect {
    uint32_t measure;
    double sign;
    distribution amount;
    const struct effect *next;
} effect;

typedef struct {
    node_kind kind;
    const char *label;
    uint32_t line, lane;
    uint32_t partition;            /* the innermost that holds it, or NO_ROW */
    uint32_t first_edge, outgoing; /* its edges are consecutive */
    uint32_t incoming;
    bool is_annotated, is_timed;
    distribution time;
    const char *uses;          /* a resource's name, in place of its swimlane's */
    uint32_t servers;          /* of its own, or 0 */
    uint32_t queue_limit;      /* flows beyond this are lost */
    uint32_t resource, ticket; /* or NO_ROW; and its place among the resource's users */
    const effect *effects;
    uint32_t acuity, port; /* that it gives, or 0; that it sends to, or NO_ROW */
    bool needs_blood;
    uint8_t product;
    distribution blood_units;
    /* Of a join: for each node, a bit for each input that a flow there may yet reach. */
    const uint64_t *feeds;
} node;

typedef struct {
    uint32_t from, to;
    uint32_t input; /* its place among the edges into `to` */
    const char *label;
    double chance; /* out of a decision or a start; NaN until settled */
    uint32_t arm;  /* that it assigns patients to, or NO_ROW */
} edge;

typedef struct {
    const char *name;
    uint32_t parent; /* or NO_ROW */
} partition;

typedef struct {
    const char *name; /* NULL for the servers of a single node */
    uint32_t capacity, line, users;
} resource;

/* Port 0 is `completed`; the diagram names the others. */
enum { PORT_COMPLETED = 0 };

typedef struct {
    diagram drawn;
    node *nodes;
    edge *edges;
    partition *partitions;
    resource *resources;
    uint32_t *starts; /* the edge out of each */
    uint32_t node_count, edge_count, partition_count, resource_count, start_count;
    names connectors, measures, arms, ports;
    uint32_t *landings; /* each connector's node */
    uint32_t compare;   /* the Compare node, or NO_ROW */
    names assumptions;  /* sentences */

    bool has_gaps;
    distribution gaps;   /* between arrivals */
    rate_profile hourly; /* in their place */
    /* Or a feed's variable, whose counts come over the `spread` after each update. */
    const char *counted;
    double spread;
    uint32_t entrance; /* the start for patients from other models, or NO_ROW for any */
    uint32_t most_inside;
    bool records_patients;
    sim_id blood_bank, *receivers; /* by port; SIM_NOBODY for none */
    double blood_delay, send_delay;

    devs_network network;
    uint64_t fingerprint; /* of the graph, which a checkpoint's state must fit */
} pathway;

bool pathway_wire(pathway *path);
bool pathway_settle(pathway *path, config *settings);
bool pathway_analyse(pathway *path);

/* Used by the stages. `chosen` is the edge that a `p` on the node stands for, or NO_ROW. */
void pathway_annotate_node(pathway *path, uint32_t number, const caption *text, uint32_t chosen);
void pathway_annotate_edge(pathway *path, uint32_t number, const caption *text);
bool pathway_read_time(const pathway *path, uint32_t line, const char *text, distribution *time);
uint32_t pathway_read_count(const pathway *path, uint32_t line, const char *text, uint32_t least,
                            uint32_t most);
uint32_t pathway_intern(const pathway *path, names *list, const char *name);
void pathway_assume(pathway *path, const char *format, ...) PRINTF_LIKE(2, 3);

static inline bool pathway_failed(const pathway *path)
{
    return fault_raised(path->drawn.file.problem);
}

static inline bool node_is_final(const node *step)
{
    return step->kind == NODE_STOP || step->kind == NODE_END || step->kind == NODE_KILL;
}

static inline uint32_t node_feed_words(const node *join)
{
    return (join->incoming + 63) / 64;
}

#endif
