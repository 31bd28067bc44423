/* What an ensemble says: bands, the chance and likely time of a breach, and which action is best.
 */
#ifndef FEDSIM_TWIN_FORECAST_H
#define FEDSIM_TWIN_FORECAST_H

#include "federates/twin/ensemble.h"

/* Whether some threshold is crossed in enough of the replications to warn of it. */
bool forecast_sees_breach(const ensemble *runs);
/* Records the outcome of the current experiment, raises warnings, and has it scored later. */
void forecast_issue(sim_model *self, const ensemble *runs);

#endif
