/* Spreads independent tasks over the crew, with a result that does not depend on the ranks.
 *
 * Rank 0 makes tasks, hands each to whoever is free, works on them too, and takes their results
 * in the order it made them. Making and taking interleave in one fixed way: tasks are made until
 * `window` are out or `make` has none, then the oldest is taken, and so on. So a search may base
 * new tasks on earlier results, and still follow the same path on one rank or a thousand. */
#ifndef FEDSIM_FARM_H
#define FEDSIM_FARM_H

#include "federates/manager/crew.h"

/* Tasks and results are tables of uint8_t, aligned for any type, and empty when handed over to be
 * filled. A function that returns false must raise the fault. */
typedef struct {
    void *context;
    /* The most tasks made and not yet taken. It bounds the ranks that can be busy. If `make`
     * depends on what was taken, it is part of the answer and must not depend on the crew. */
    uint32_t window;

    /* On rank 0. Leaving `task` empty means none for now: it is asked again after each result,
     * and the work ends when it has none and none is out. */
    bool (*make)(void *context, table *task, fault *problem);
    /* On any rank. A failure counts when its turn comes to be taken, so it is the same failure on
     * any number of ranks. */
    bool (*work)(void *context, const table *task, table *result, fault *problem);
    /* On rank 0. Setting `*enough` ends the work, and drops the tasks that are still out. */
    bool (*take)(void *context, const table *task, const table *result, bool *enough,
                 fault *problem);
    /* Optional, on rank 0, just after `make`: fills `result` and returns true if it is already
     * known, as from an interrupted run. It then needs no work, but keeps its turn. */
    bool (*recall)(void *context, const table *task, table *result);
} farm_job;

/* Collective. On failure every rank holds the same fault. */
bool farm_run(crew *team, const farm_job *job, fault *problem);

#endif
