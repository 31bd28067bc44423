/* Lets any GSL sampler draw from a random_stream: `gsl_rng rng = random_as_gsl(&stream);`. */
#ifndef FEDSIM_COMMON_RANDOM_GSL_H
#define FEDSIM_COMMON_RANDOM_GSL_H

#include "common/random.h"

#include <gsl/gsl_rng.h>

/* A view of the stream; there is nothing to free. */
gsl_rng random_as_gsl(random_stream *stream);

#endif
