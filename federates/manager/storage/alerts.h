/* alerts.jsonl: each row of an `alert` output as one line of JSON. */
#ifndef FEDSIM_ALERTS_H
#define FEDSIM_ALERTS_H

#include "federates/manager/storage/merge.h"

/* All of them, in order of time and then of model. A scenario without alert outputs has no file. */
bool alerts_save(const merged *now, sim_id owner, fault *problem);
/* For a live run, whose file others follow: appends those that `before` did not have, and copies
 * them to `echo` unless that is NULL. */
bool alerts_append(const merged *now, const merged *before, FILE *echo, fault *problem);

#endif
