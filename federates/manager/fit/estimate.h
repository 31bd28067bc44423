/* Finds a site's parameters by least squares on the errors of its mean path. */
#ifndef FEDSIM_FIT_ESTIMATE_H
#define FEDSIM_FIT_ESTIMATE_H

#include "federates/manager/fit/history.h"

bool estimate_parameters(const history *past, double parameters[PARAMETERS], fault *problem);

#endif
