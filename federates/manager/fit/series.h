/* One variable of one site, over the stretch of history that is fitted. */
#ifndef FEDSIM_FIT_SERIES_H
#define FEDSIM_FIT_SERIES_H

#include "common/trace.h"

typedef struct {
    const double *dates;
    uint32_t count;
    const double *values; /* NULL if the trace lacks the variable */
    const uint8_t *suspect;
    uint32_t stride;
    double scale;
} series;

/* The rows from `from` up to but not including `before`. Every variable has the same rows. */
series series_of(const trace *status, uint32_t site, const char *variable, double from,
                 double before);

/* NaN where the value is missing, suspect or negative. */
double series_at(const series *values, uint32_t row);
uint32_t series_usable(const series *values);
uint32_t series_suspect(const series *values);
double series_mean(const series *values); /* NaN if nothing is usable */
bool series_quantile(const series *values, double share, double *quantile, fault *problem);
/* The median time between rows, or 0 if there are fewer than two. */
bool series_interval(const series *values, double *interval, fault *problem);

#endif
