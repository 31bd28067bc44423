/* An ensemble: replications of the wrapped model, each run under every action.
 *
 * A twin sends a job, with the packed state to start from, to its forecasters, or to itself if it
 * has none. Each answers with the samples of its share. A replication depends only on the job and
 * its own number, and an answer takes the same two microsteps whoever gives it, so the size of the
 * pool cannot change a forecast. */
#ifndef FEDSIM_TWIN_ENSEMBLE_H
#define FEDSIM_TWIN_ENSEMBLE_H

#include "federates/twin/settings.h"

/* An ensemble_job, then each state as a uint64_t size and that many bytes. */
extern const sim_interaction ensemble_request;
/* An ensemble_share, then the samples of each replication that it ran. */
extern const sim_interaction ensemble_answer;

typedef struct {
    double origin;
    uint32_t replications, actions;
    uint32_t states;   /* one parent to branch from, or a dump for each replication to go on from */
    uint32_t branches; /* 1 for the former */
} ensemble_job;

/* Replications first, first + stride, and so on. */
typedef struct {
    uint64_t events;
    uint32_t first, stride;
    uint32_t count, of; /* run, out of those asked for: a deadline may cut it short */
} ensemble_share;

/* Samples by replication and action. One run's are each variable shown at each step from 0, then
 * the number it sent to other models. A step that it had already passed holds NaN. */
typedef struct {
    const twin_params *params;
    const float *samples;
    uint32_t replications, actions;
} ensemble;

static inline size_t ensemble_run_width(const twin_params *params)
{
    return (size_t)(params->steps + 1) * params->shown_count + 1;
}

static inline const float *ensemble_run(const ensemble *runs, uint32_t replication, uint32_t action)
{
    return runs->samples +
           ((size_t)replication * runs->actions + action) * ensemble_run_width(runs->params);
}

static inline double ensemble_value(const ensemble *runs, uint32_t replication, uint32_t action,
                                    uint32_t step, uint32_t shown)
{
    return ensemble_run(runs, replication, action)[step * runs->params->shown_count + shown];
}

static inline double ensemble_sent(const ensemble *runs, uint32_t replication, uint32_t action)
{
    return ensemble_run(runs, replication, action)[ensemble_run_width(runs->params) - 1];
}

/* Makes `child` one possible future of `parent`. Every action of a replication gets the same
 * random numbers. */
bool ensemble_branch(const twin_params *params, sim_inner *child, const sim_inner *parent,
                     double origin, uint32_t replication, uint32_t action);

/* Adds a state to a request's bytes. */
bool ensemble_pack(const sim_inner *state, table *bytes);

/* Runs share `worker` of `workers` of a request, and answers its sender. */
void ensemble_work(sim_model *self, const twin_params *params, const sim_event *request,
                   uint32_t worker, uint32_t workers);

#endif
