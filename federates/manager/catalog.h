/* The model types built into the program. */
#ifndef FEDSIM_CATALOG_H
#define FEDSIM_CATALOG_H

#include "rti/runtime/model.h"

extern const sim_type *const catalog_types[]; /* ends with NULL */

#endif
