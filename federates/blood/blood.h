/* The blood supply chain: centres that process, test and issue blood, and the hospitals that they
 * serve. See docs/blood.md. */
#ifndef FEDSIM_BLOOD_H
#define FEDSIM_BLOOD_H

#include "rti/runtime/model.h"

extern const sim_type pti_centre_type;
extern const sim_type hospital_type;

#endif
