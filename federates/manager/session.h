/* One sitting of a run, for `run` and `resume`: from the start or a checkpoint, to the end or a
 * signal. session.c runs it, and session_results.c and session_report.c write what came of it. */
#ifndef FEDSIM_SESSION_H
#define FEDSIM_SESSION_H

#include "federates/manager/out_folder.h"
#include "federates/manager/prepare.h"
#include "federates/manager/progress.h"
#include "federates/manager/storage/checkpoint.h"
#include "federates/manager/storage/merge.h"

/* What one rank did. */
typedef struct {
    sim_totals totals;
    double peak_megabytes;
    uint32_t model_count;
} rank_account;

/* Start one as `{.call = call}`. */
typedef struct {
    const invocation *call;
    prepared ready;
    out_folder out;
    checkpoints kept;
    sim_host *host;
    progress line;

    bool is_resumed;
    double first_time, time; /* simulated: where this sitting began, and what is certain */
    double started, pulsed;  /* on the wall clock */
    int signal;              /* that stopped it, or 0 */
    table month_seconds;     /* double */
    table accounts;          /* rank_account; on rank 0 once the run has ended */
    table kpis;              /* model_kpi that may be shared; every rank's on rank 0 at the end */
    table private_kpis;      /* all those of this rank's private models */
    arena memory;

    /* On rank 0: the results as last written, and for a live run when to write them again. */
    merged results;
    uint64_t journal_bytes;
    double next_refresh;
} session;

/* Collective, once `ready`, `out` and `kept` are set up. */
bool session_run(session *run, bool checks_inputs, fault *problem);
void session_close(session *run);

static inline const sim_scenario *session_scenario(const session *run)
{
    return sim_plan_scenario(run->ready.plan);
}

/* ---- session_results.c ---- */

/* On rank 0 of a live run: brings the files up to date, if there is anything new. */
bool session_refresh(session *run, fault *problem);
/* Collective, after the host has finished. */
bool session_save_results(session *run, fault *problem);
/* The ranks' accounts together: sums, but the greatest of times on the clock and of memory. */
rank_account session_total(const session *run);
/* Why it ended: "stopped by SIGTERM". */
const char *session_ending(const session *run);

/* ---- session_report.c ---- */

/* On rank 0: writes report.html and its files. With `is_last` it prints the answers too. */
bool session_report(session *run, bool is_last, fault *problem);

#endif
