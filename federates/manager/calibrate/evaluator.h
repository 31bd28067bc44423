/* Gets evaluations done by the crew, or recalled from the ledger. Rank 0 asks; the others serve. */
#ifndef FEDSIM_CALIBRATE_EVALUATOR_H
#define FEDSIM_CALIBRATE_EVALUATOR_H

#include "federates/manager/calibrate/evaluate.h"
#include "federates/manager/calibrate/ledger.h"
#include "federates/manager/progress.h"

typedef struct {
    const invocation *call;
    const log_splits *splits;
    ledger book;
    progress line;
    uint32_t evaluations, recalled;
    uint64_t digest, events;
} evaluator;

/* What a stage is called, and its stretch of the progress bar. */
typedef struct {
    const char *name;
    double from, to;
} stage;

/* On the other ranks: works until rank 0 dismisses them. Any failure reaches rank 0. */
void evaluator_serve(evaluator *staff);
void evaluator_dismiss(evaluator *staff);

/* Fills in `results[i]`, or only its score, for each request. */
bool evaluator_run(evaluator *staff, stage step, const request *requests, evaluation *results,
                   uint32_t count, fault *problem);
/* Runs the search on the training split until all its starts have ended. */
bool evaluator_search(evaluator *staff, stage step, search *hunt, fault *problem);

#endif
