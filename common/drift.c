#include "common/drift.h"

#include <math.h>

static const double LONGEST_STEP = 0.25; /* of the memory */
static const double SOFTENING = 2;
static const double MOST_EXCESS = 1.5;

double drift_follow(double recent, double value, double elapsed, double memory)
{
    return recent - expm1(-fmin(elapsed / memory, LONGEST_STEP)) * (value - recent);
}

double drift_excess(double recent, double usual)
{
    const double excess = log((fmax(recent, 0) + SOFTENING) / (usual + SOFTENING));
    return fmax(-MOST_EXCESS, fmin(excess, MOST_EXCESS));
}
