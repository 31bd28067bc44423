/* One evaluation: the replications of one split under one setting, and their fitness.
 *
 * The fitness is the paper's: the Jensen-Shannon divergence of stays at each acuity, under weights
 * that sum to 5, plus a penalty times the error in the share who leave unseen. A saturated
 * department gets the largest value that this can take. */
#ifndef FEDSIM_CALIBRATE_EVALUATE_H
#define FEDSIM_CALIBRATE_EVALUATE_H

#include "common/statistics.h"
#include "federates/manager/calibrate/splits.h"

typedef struct {
    setting values;
    uint32_t split;
    uint32_t replications;
    uint64_t in_detail; /* otherwise only the `score` is wanted */
} request;

typedef struct {
    double fitness;
    double divergences[VISIT_LEVELS]; /* NaN where the split has no visits, or if saturated */
    double lwbs_rate;
    uint64_t is_saturated;
    uint64_t digest, events;
} score;

typedef struct {
    score score;
    stay_histograms simulated; /* all replications together */
    /* What chance alone gives: the fitness of each replication, cut down to the split's size and
     * taken as the log, against the others. */
    tally noise;
    double divergence_noise[VISIT_LEVELS]; /* means */
} evaluation;

bool evaluate(const log_splits *splits, const request *asked, evaluation *result, fault *problem);

#endif
