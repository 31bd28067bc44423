/* The paper's protocol, led by rank 0: search from k1 starts on the training split, pass the best
 * k2 of the test split on to validation, and rank its best k3. */
#ifndef FEDSIM_CALIBRATE_PROTOCOL_H
#define FEDSIM_CALIBRATE_PROTOCOL_H

#include "federates/manager/calibrate/evaluator.h"
#include "federates/manager/calibrate/identify.h"

/* The end of a start. Starts that end at one point count once. */
typedef struct {
    uint32_t start;
    point where;
    setting values;
    score scores[SPLITS];
    split_kind reached; /* the last split it was tried on */
} optimum;

typedef struct {
    const study *plan;
    const log_splits *splits;
    search hunt;
    uint32_t rounds;

    table optima;      /* optimum; the short list comes first, best first */
    uint32_t listed;   /* how many make the short list */
    bool is_validated; /* they passed both thresholds; otherwise they are just the best there is */

    evaluation before[SPLITS]; /* the scenario as it stands */
    evaluation given[SPLITS];  /* the study's `compare_with` */
    evaluation best[SPLITS];
    identification identified;

    uint32_t evaluations, recalled, ranks;
    uint64_t digest, events;
    bool started_over; /* earlier evaluations were there, but of a model that has changed since */
    double seconds;
} calibration;

/* `ledger_path` names the file of evaluations, which may hold an interrupted run's, and
 * `fingerprint` the study. Start `result` zeroed, and free it in any case. */
bool protocol_run(calibration *result, evaluator *staff, const char *ledger_path,
                  uint64_t fingerprint, fault *problem);
void calibration_free(calibration *result);

static inline optimum *calibration_optimum(const calibration *result, uint32_t index)
{
    return table_row(&result->optima, index);
}

#endif
