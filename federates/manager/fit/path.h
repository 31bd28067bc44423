/* The mean path from one lesson's counts: what the twin's ensemble would have forecast. */
#ifndef FEDSIM_FIT_PATH_H
#define FEDSIM_FIT_PATH_H

#include "federates/manager/fit/history.h"

/* The parameters that have touched a path so far, and how its occupancy moves with each. */
typedef struct {
    uint32_t count;
    uint32_t parameters[PARAMETERS];
    occupancy slopes[PARAMETERS];
    uint16_t places[PARAMETERS]; /* in the two above, plus one; 0 if untouched */
} sensitivity;

typedef struct {
    const timetable *week;
    const lesson *from;
    double drift[RHYTHMS + 1];
    double start; /* hours from Monday 00:00 */
    double hours; /* walked so far */
    occupancy patients;
    sensitivity *moves; /* or NULL */
} path;

path path_start(const timetable *week, const lesson *from, sensitivity *moves);
/* Walks on until `hours` after the lesson's date. */
void path_walk(path *ahead, double hours);

/* The variance of each count over the ensemble, `hours` after the lesson's date. */
void path_variance(const timetable *week, const lesson *from, double hours,
                   double variance[COUNTS]);

#endif
