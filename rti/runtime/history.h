/* Time Warp's memory: the events that have run but are not yet certain, with all that is needed to
 * undo them. Only the model that a straggler is for rolls back, and then those it had affected. */
#ifndef FEDSIM_HISTORY_H
#define FEDSIM_HISTORY_H

#include "rti/runtime/kernel.h"

/* With `clean`, snapshots hold described fields only, as checkpoints do. */
history *history_create(const sim_host *host, bool clean);
void history_destroy(sim_host *host);

/* Runs up to `most` events before `limit`. Those before `safe` cannot be wrong; the rest are run
 * as far as the optimism window and the memory cap allow. Returns how many ran. */
uint32_t history_run(sim_host *host, rti_time safe, rti_time limit, uint32_t most);
/* Takes the earliest event and runs it tentatively. */
void history_try(sim_host *host, event *item);

/* For the running event. */
void history_note_send(sim_host *host, event *sent);
void history_note_effect(sim_host *host, event *effect);

/* Annihilates an event, pending or done, and whatever followed from it. */
void history_cancel(sim_host *host, event *item);
/* Undoes all that is not committed. */
void history_undo_all(sim_host *host);
/* Commits, and frees, what ran before `horizon`. */
void history_commit(sim_host *host, rti_time horizon);

/* Just after the latest event that has been run tentatively. */
rti_time history_frontier(const sim_host *host);
/* A hash of all that the model's latest tentative event sent and recorded. */
uint64_t history_effects_hash(const sim_host *host, sim_id model);

/* check.c: runs safe events twice, with a rollback between, and fails if the two differ. */
uint32_t check_run(sim_host *host, rti_time safe);

#endif
