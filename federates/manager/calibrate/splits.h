/* The log divided for training, test and validation: what each part shows, and the changes that
 * make the scenario simulate it. */
#ifndef FEDSIM_CALIBRATE_SPLITS_H
#define FEDSIM_CALIBRATE_SPLITS_H

#include "federates/manager/calibrate/study.h"

/* Stays by acuity, of a part of the log or of simulations. */
typedef struct {
    double counts[VISIT_LEVELS][MOST_BINS];
    double lwbs_rate;
} stay_histograms;

typedef struct {
    stay_histograms actual;
    double visits[VISIT_LEVELS];  /* with a stay */
    double weights[VISIT_LEVELS]; /* they sum to 5; 0 where there are no visits */
    double period;                /* simulated, after the warm-up */
    const uint32_t *weeks;        /* for a replay, in order; counted from `first_monday` */
    uint32_t week_count;
    change_list changes;
} split;

typedef struct {
    study *plan;
    arrivals_kind arrivals;
    bool is_by_week; /* otherwise visits were dealt out one by one */
    double first_monday;
    double visits_per_day;  /* NaN if left to the scenario */
    change_list department; /* its arrivals and acuity as the log shows them, for good */
    split parts[SPLITS];
} log_splits;

/* The same on every rank. All it holds is in the study's arena. */
bool splits_make(log_splits *splits, study *plan, fault *problem);

#endif
