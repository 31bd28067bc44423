/* From the replications' values at one point of a forecast to the band that is published. */
#ifndef FEDSIM_TWIN_BAND_H
#define FEDSIM_TWIN_BAND_H

#include "federates/twin/state.h"

/* It sorts the values. Quantiles of whole numbers are whole. */
band band_of(double *values, uint32_t count);

#endif
