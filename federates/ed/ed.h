/* An emergency department: individual patients on a pathway that the scenario gives. See
 * docs/ed.md. design.h holds what is read from the scenario, department.h what changes. */
#ifndef FEDSIM_ED_H
#define FEDSIM_ED_H

#include "rti/runtime/model.h"

extern const sim_type ed_type;

#endif
