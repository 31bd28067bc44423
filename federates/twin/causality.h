/* Data that arrives during an experiment is compared with its replications' dumps for that moment.
 *
 * The replications are meant to run side by side at the stated speed, dumping as they go. Here each
 * stretch is run when its outcome is first needed: up to the data when that comes, on to where the
 * replication had got to if that work is to be thrown away, and to the horizon at the end. Those
 * are the very same events, but only one dump for each replication has to be kept. */
#ifndef FEDSIM_TWIN_CAUSALITY_H
#define FEDSIM_TWIN_CAUSALITY_H

#include "federates/twin/state.h"

/* Whether the update shows a causality error: a value further from the replications' median than
 * its tolerance. If so, `restart` discards all their work, and `rollback` takes each one that is
 * itself out of tolerance back to its last valid dump, and from there to the update. */
bool causality_check(sim_model *self, const twin_update *update);

#endif
