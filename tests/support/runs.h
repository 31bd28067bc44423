/* Runs a scenario, given as text, on one rank or on several in memory. */
#ifndef FEDSIM_TESTS_RUNS_H
#define FEDSIM_TESTS_RUNS_H

#include "rti/runtime/host.h"
#include "tests/support/processes.h"

typedef struct {
    const char *scenario;
    const sim_type *const *types;
    const char *change;        /* as for --set, or NULL */
    process_options processes; /* a count of 0 or 1 runs sequentially */
    bool check_rollback;
    uint32_t pauses;     /* at even intervals, as for checkpoints */
    uint32_t stop_every; /* rows; a rank then asks for an early stop, and the run is continued */
    sim_sink sink;
} run_request;

typedef struct {
    uint64_t digest, events, rolled_back, peak_history_bytes;
    uint64_t rows_hash; /* of each model's rows, in order */
    uint32_t stops;
    fault problem;
} run_outcome;

run_outcome run_scenario(const run_request *request);

#endif
