/* What-if variants and sweeps, each made into a plan of its own. */
#ifndef FEDSIM_REPLICATE_VARIANTS_H
#define FEDSIM_REPLICATE_VARIANTS_H

#include "federates/manager/replicate/design.h"

/* All three add to `variants`, which has room for MOST_VARIANTS. */
bool variants_read(design *plan, config *map, fault *problem);
/* From "NAME:PATH=VALUE" or "PATH=VALUE". A name that comes again gains a change. */
bool variants_add_option(design *plan, const char *text, fault *problem);
/* Every combination of a map from paths to values: lists, or maps of `from`, `to` and `step`. */
bool variants_sweep(design *plan, config *map, fault *problem);

/* Makes and configures the plans of all but the first. */
bool variants_prepare(design *plan, fault *problem);

#endif
