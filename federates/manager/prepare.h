/* From a scenario to a plan that is ready on every rank, with what its models had to say. */
#ifndef FEDSIM_PREPARE_H
#define FEDSIM_PREPARE_H

#include "federates/manager/command.h"

/* Start one zeroed. */
typedef struct {
    sim_plan *plan;
    /* On rank 0, the sim_remark of every rank's public models, in the order of the models. A
     * private model's stay on its own rank. */
    table remarks;
    arena memory;
} prepared;

/* Collective: creates, places and configures. Free `ready` whether or not it succeeds. */
bool prepare(prepared *ready, const invocation *call, const sim_source *source, fault *problem);
void prepared_free(prepared *ready);

/* On every rank. Warnings go to standard error, and notes, if wanted, to standard output. */
void prepared_print_remarks(const prepared *ready, const invocation *call, bool with_notes);

/* "2024-07-01 00:00 to 2024-07-08 00:00 (7 days)", from the start up to `time`. Returns `text`. */
enum { PERIOD_TEXT = 3 * CALENDAR_TEXT + 8 };
char *period_text(const sim_period *period, double time, char text[PERIOD_TEXT]);
/* "2024-07-01 00:00". */
char *moment_text(const sim_period *period, double time, char text[CALENDAR_TEXT]);

#endif
