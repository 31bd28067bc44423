/* Which parameters the data pins down.
 *
 * A setting is plausible if its training fitness is within sampling noise of the best candidate's.
 * A parameter's plausible range spans its values in all such settings: those on a slice through
 * the best candidate, and those that the search came across, where others make up for it. */
#ifndef FEDSIM_CALIBRATE_IDENTIFY_H
#define FEDSIM_CALIBRATE_IDENTIFY_H

#include "federates/manager/calibrate/evaluator.h"

enum { SLICE_POINTS = 9 };

typedef enum { PINNED_DOWN, LOOSELY_PINNED, NOT_PINNED } pinning;

extern const char *const pinning_names[];

typedef struct {
    double values[SLICE_POINTS + 1], fitness[SLICE_POINTS + 1]; /* with the best's own */
    uint32_t count;
    double low, high; /* the plausible range */
    pinning verdict;
    bool is_at_bound; /* and the fit worsens away from it, so the truth may lie beyond */
} parameter_slice;

typedef struct {
    double plausible_fitness;
    parameter_slice slices[MOST_PARAMETERS];
} identification;

typedef struct {
    double best_fitness;
    tally noise;
} identify_margin;

bool identify(identification *result, evaluator *staff, stage step, const search *hunt,
              const point *best, const identify_margin *margin, fault *problem);

#endif
