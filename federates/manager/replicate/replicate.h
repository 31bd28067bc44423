/* The `replicate` command: independent runs of a scenario and its variants, spread over the ranks.
 * See docs/replications.md. */
#ifndef FEDSIM_REPLICATE_H
#define FEDSIM_REPLICATE_H

#include "federates/manager/command.h"

extern const command replicate_command;

#endif
