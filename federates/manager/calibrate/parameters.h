/* The numbers that a study varies, and the way between them and the search's unit cube. */
#ifndef FEDSIM_CALIBRATE_PARAMETERS_H
#define FEDSIM_CALIBRATE_PARAMETERS_H

#include "federates/manager/calibrate/study.h"

/* Reads `parameters` and `compare_with`, once the scenario is known. */
bool parameters_read(study *plan, fault *problem);

setting parameters_unchanged(void);
/* Rounded so that a scenario file holds the very values that were tried. */
setting parameters_at(const study *plan, const point *where);

/* The scenario with further changes and these values, configured and ready to run. */
sim_plan *parameters_plan(const study *plan, change_list changes, const setting *values,
                          fault *problem);
/* Refuses a path or a bound that the model does not take. */
bool parameters_check(const study *plan, change_list changes, fault *problem);

#endif
