/* Runs the models that a plan places on one rank.
 *
 *     create, then start (or restore, through image.h), run one or more times, finish, destroy.
 *
 * Without an RTI connection this is a plain sequential simulation, cheap enough to make one per
 * replication. With one, every rank makes the same calls in the same order. A failure on any rank
 * fails the others' call with the same fault, or their next if they were just returning. */
#ifndef FEDSIM_HOST_H
#define FEDSIM_HOST_H

#include "rti/runtime/plan.h"

typedef struct sim_host sim_host;
typedef struct rti rti;

typedef struct {
    double time;     /* nothing before it can change on this rank */
    uint64_t digest; /* the run's digest is the sum over ranks, modulo 2^64 */
    uint64_t events_committed;
    uint64_t events_rolled_back;
    uint64_t grants;
    uint64_t messages_sent; /* to other ranks */
    uint64_t peak_history_bytes;
    double run_seconds;         /* inside sim_host_run */
    double waiting_seconds;     /* of those, with nothing to do */
    double rolled_back_seconds; /* of those, estimated for work that was undone */
} sim_totals;

/* Where committed results go. Any function may be NULL; one that returns false fails the run. */
typedef struct {
    void *context;
    bool (*row)(void *context, sim_id model, const sim_output *output, const void *row,
                fault *problem);
    bool (*kpi)(void *context, sim_id model, const char *name, double value, fault *problem);
    /* Called some 20 times a second, busy or idle, with the time that is certain. Setting `*stop`
     * on any rank makes sim_host_run return early on all. */
    bool (*pulse)(void *context, double time, bool *stop, fault *problem);
} sim_sink;

typedef struct {
    uint32_t replication;
    uint32_t rank;
    rti *connection; /* connected and not joined, or NULL; it outlives the host */
    bool check_rollback;
    sim_sink sink;
} sim_host_options;

/* The plan must be configured for the rank. Not collective: it talks to no other rank. */
sim_host *sim_host_create(const sim_plan *plan, const sim_host_options *options, fault *problem);
void sim_host_destroy(sim_host *host);

bool sim_host_start(sim_host *host, fault *problem);

/* Runs every event before `until`, unless a pulse stops it first, which sets `*stopped`. Either
 * way it returns with all work committed and nothing in transit, so the ranks' images together
 * make a checkpoint. */
bool sim_host_run(sim_host *host, double until, bool *stopped, fault *problem);

/* Calls each model's `finish` at the time the last run reached, and leaves the federation. */
bool sim_host_finish(sim_host *host, fault *problem);

/* The digest covers what has run so far; ask between runs. */
sim_totals sim_host_totals(const sim_host *host);

/* Create, start, run to the scenario's end, finish and destroy, with no connection. */
bool sim_run_alone(const sim_plan *plan, uint32_t replication, const sim_sink *sink,
                   sim_totals *totals, fault *problem);

#endif
