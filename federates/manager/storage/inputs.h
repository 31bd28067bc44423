/* Fingerprints of the files that models read. A state makes sense only with the inputs that led to
 * it, so a checkpoint keeps these and `resume` compares them. A file may grow at its end. */
#ifndef FEDSIM_INPUTS_H
#define FEDSIM_INPUTS_H

#include "rti/runtime/plan.h"

typedef struct {
    uint64_t name; /* a hash of the file's name, without its folder */
    uint64_t bytes;
    uint64_t checksum;
    sim_id group; /* the first of the models that read it */
} input_print;

extern const record_type input_print_row;

/* Appends those of the rank's models, in order of group. Call it just after configuring. */
bool inputs_note(const sim_plan *plan, uint32_t rank, table *prints, fault *problem);
/* Refuses a file of this model's that no longer starts with what its print was taken from. */
bool inputs_check(const sim_plan *plan, sim_id model, const table *prints, fault *problem);

#endif
