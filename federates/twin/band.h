/* From the replications' values at one point of a forecast to the band that is published. */
#ifndef FEDSIM_TWIN_BAND_H
#define FEDSIM_TWIN_BAND_H

#include "federates/twin/state.h"

/* `lead` is in steps, from 1. It sorts the values. */
band band_of(sim_model *self, uint32_t shown, uint32_t lead, double *values, uint32_t count);

#endif
