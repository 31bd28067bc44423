/* The `fit` command: from a status feed's history to a scenario with a twin for each site. */
#ifndef FEDSIM_FIT_H
#define FEDSIM_FIT_H

#include "federates/manager/command.h"

extern const command fit_command;

#endif
