/* The speed-up experiment: every scenario, on every number of ranks, under every sync mode, several
 * times over. */
#ifndef FEDSIM_SPEEDUP_SWEEP_H
#define FEDSIM_SPEEDUP_SWEEP_H

#include "federates/manager/command.h"

enum { OPTION_RANKS = COMMAND_FIRST_KEY, OPTION_REPEATS, OPTION_LAUNCHER, OPTION_CORES };

typedef struct {
    const char *path;
    const char *label; /* the file's name, made unique */
    uint32_t model_count;
    uint64_t fingerprint; /* of all that a finished run must share with this experiment */
} subject;

/* What one run measured. */
enum {
    RUN_SECONDS,   /* simulating, without start-up and output */
    TOTAL_SECONDS, /* the whole command, launcher included */
    COMPUTE_SECONDS,
    WAITING_SECONDS,
    ROLLED_BACK_SECONDS,
    EVENTS_COMMITTED,
    EVENTS_ROLLED_BACK,
    PEAK_MEMORY_MB,
    SIMULATED_MINUTES,
    MEASURES
};
extern const char *const measure_names[MEASURES]; /* as in summary.json */

enum { DIGEST_TEXT = 17 };

typedef struct {
    double measures[MEASURES];
    char digest[DIGEST_TEXT];
    const double *month_seconds; /* that each whole simulated month took */
    uint32_t month_count;
} trial;

/* One combination. A subject's are consecutive, in order of ranks. */
typedef struct {
    const subject *scenario;
    uint32_t ranks;
    sim_sync sync;
    trial *trials; /* room for every repeat */
    uint32_t trial_count;
} setting;

typedef struct {
    const invocation *call;
    arena memory;
    table settings;
    uint32_t repeats, cores;
    const char *launcher_text;   /* NULL for the usual one */
    const char *const *launcher; /* its words; ends with NULL */
    const char *const *changes;  /* those of the call, apart from the sync modes */
    uint32_t change_count;
    uint32_t reused; /* runs that an earlier sitting had finished */
} sweep;

/* design.c: reads the options and the scenarios. Free it whether or not this succeeds. */
bool sweep_design(sweep *study, const invocation *call, fault *problem);
void sweep_free(sweep *study);

/* trial.c: adds the setting's next trial, from its record in `folder`/runs or else by running. */
bool sweep_add_trial(sweep *study, setting *one, const char *folder, fault *problem);

/* report.c: the page, CSV files and summary.json, from the trials so far. `warning` may be NULL. */
bool sweep_report(const sweep *study, const char *folder, const char *warning, fault *problem);

#endif
