/* What is believed of a department apart from the errors of its forecasts: that its rates are
 * plausible and smooth, and that as many patients come as stays or arrival counts say. With a
 * short history these prevail, so that any history gives a usable model. */
#ifndef FEDSIM_FIT_BELIEFS_H
#define FEDSIM_FIT_BELIEFS_H

#include "federates/manager/fit/history.h"

enum { BELIEFS = PARAMETERS + RHYTHMS * (2 * HOURS_PER_DAY + 1) + HOURS_PER_WEEK + 4 };

/* A flat department that holds the site's mean counts. */
void beliefs_guess(const site_facts *facts, double parameters[PARAMETERS]);
/* How far the parameters are from each belief, in its standard deviations. */
void beliefs_strain(const site_facts *facts, const double *parameters, double strain[BELIEFS]);

#endif
