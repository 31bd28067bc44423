/* How a fitted department does on the history that it was fitted to. */
#ifndef FEDSIM_FIT_APPRAISE_H
#define FEDSIM_FIT_APPRAISE_H

#include "federates/manager/fit/history.h"

/* Mean absolute errors; NaN where there is no case. */
typedef struct {
    double model[LEADS][COUNTS];
    double persistence[LEADS][COUNTS]; /* of "the count stays as it is" */
    uint32_t cases[LEADS][COUNTS];
} error_table;

/* `in_whole_patients` rounds the mean path, as a published forecast is rounded. */
error_table appraise_errors(const history *past, const timetable *week, bool in_whole_patients);

/* How many times wider than the ensemble's own a 90% band must be to hold 90% of what happened.
 * Real departments vary more than one with known rates does. It is 1 where cases are too few. */
bool appraise_spread(const history *past, const timetable *week, double spread[LEADS][COUNTS],
                     fault *problem);

#endif
