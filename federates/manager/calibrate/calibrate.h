/* The `calibrate` command: fits a department's parameters to a visit log, after Liu et al. See
 * docs/calibrate.md. */
#ifndef FEDSIM_CALIBRATE_H
#define FEDSIM_CALIBRATE_H

#include "federates/manager/command.h"

/* For `resume`: whether a folder holds a calibration, and going on with the one in the first
 * argument. */
bool calibrate_was_in(const char *folder);
bool calibrate_resume(const invocation *call, fault *problem);

/* For `check`: says what the study in the first argument holds. */
bool calibrate_check(const invocation *call, fault *problem);

#endif
