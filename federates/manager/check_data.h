/* `check` on a data file that no scenario names yet: a visit log, or else a status feed. */
#ifndef FEDSIM_CHECK_DATA_H
#define FEDSIM_CHECK_DATA_H

#include "federates/manager/command.h"

bool check_data(const invocation *call, fault *problem);

#endif
