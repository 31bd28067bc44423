/* A fitted department in the ED model's keys. */
#ifndef FEDSIM_FIT_DEPARTMENT_H
#define FEDSIM_FIT_DEPARTMENT_H

#include "federates/manager/fit/site.h"

#include <stdio.h>

/* Writes `arrivals` and `steps` as YAML, `indent` spaces in. */
void department_write(FILE *out, const site_fit *fitted, int indent);

#endif
