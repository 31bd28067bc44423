/* A host as a federate: one of the ranks of a run, joined to the RTI through rti.h. */
#ifndef FEDSIM_FEDERATION_H
#define FEDSIM_FEDERATION_H

#include "rti/rti.h"
#include "rti/runtime/event_index.h"
#include "rti/runtime/kernel.h"

/* A program from outside, and the `external` model that stands for it. */
typedef struct {
    const sim_setup *entry;
    rti_federate federate;
} outsider;

typedef struct {
    sim_id model;
    uint32_t class_index;
    rti_object object;
    void *latest; /* row */
} published_object;

/* How the ranks agree to stop early: each says how far it has gone beyond what is certain. */
typedef struct {
    uint32_t votes;
    bool voted;
    rti_time furthest;
} stop_poll;

struct federation {
    rti *link;
    rti_federate first_rank; /* the ranks are consecutive processes of the job */
    sim_sync sync;
    double lookahead; /* as told to the RTI */
    double step;      /* under TAR */
    bool joined;

    table classes; /* rti_class: the plan's, then the stop vote, then published outputs */
    arena memory;
    table outsiders;
    table objects;
    event_index retractable;

    rti_time horizon;   /* nothing before it can still come from another rank */
    bool waiting;       /* for a grant */
    uint32_t pauses;    /* completed */
    uint32_t announced; /* pauses so far */
    bool paused;
    stop_poll stop, next_stop; /* a fast rank may vote on the next run during this pause */
};

typedef struct {
    double time;
    uint32_t step;
    uint32_t pause;
} stop_vote;

/* joining.c */
bool federation_create(sim_host *host);
void federation_destroy(sim_host *host);
bool federation_join(sim_host *host);
bool federation_leave(sim_host *host);
/* Returns whether all is well; if not, the host's fault says why. */
bool federation_check(sim_host *host, rti_status status);
/* Rank 0 registers a sync point for the ranks, and for the outsiders if asked. */
bool federation_register_point(sim_host *host, const char *label, bool with_outsiders);
/* Registers such a point, and waits until all have reached it. */
bool federation_meet(sim_host *host, const char *label, bool with_outsiders);
/* Deals with a callback that another program's request has caused. */
bool federation_oblige(sim_host *host, const rti_callback *callback);
uint32_t federation_object_class(const federation *fed, const sim_output *output); /* or NO_ROW */

/* advance.c: one loop for every sync mode. */
void federation_run(sim_host *host, double until, bool *stopped);

/* exchange.c */
void exchange_send(sim_host *host, const event *item, const input_slot *input);
void exchange_retract(sim_host *host, const event *item);
void exchange_receive(sim_host *host, const rti_callback *callback);
void exchange_publish(sim_host *host, sim_id model, const sim_output *output, const void *row);
void exchange_provide(sim_host *host, rti_object wanted);

#endif
