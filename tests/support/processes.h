/* Runs several "processes" in this one, taking turns in a seeded order over the in-memory
 * transport. It is how tests drive whole federations without MPI. */
#ifndef FEDSIM_TESTS_PROCESSES_H
#define FEDSIM_TESTS_PROCESSES_H

#include "rti/rti.h"

typedef void process_body(void *context, rti *link);

typedef struct {
    uint32_t count;
    uint64_t seed;
    uint32_t longest_delay;
} process_options;

/* Each process connects, runs the body and disconnects. The test fails if they never finish. */
void run_processes(process_options options, process_body *body, void *context);

#define assert_ok(link, call) require((call) == RTI_OK, "%s: %s", #call, rti_fault(link)->text)

#endif
