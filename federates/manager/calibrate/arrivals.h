/* How the simulated patients arrive: as the log's did, or at the rates that it shows. */
#ifndef FEDSIM_CALIBRATE_ARRIVALS_H
#define FEDSIM_CALIBRATE_ARRIVALS_H

#include "federates/manager/calibrate/splits.h"

/* What the whole log says of arrivals. These are the model's inputs: only stays are held out. */
typedef struct {
    bool is_dated;  /* nearly every visit has a date */
    bool has_times; /* and a time of day with it */
    double per_day; /* NaN unless dated */
    double by_hour[24], by_weekday[7];
    double by_level[VISIT_LEVELS];
    double with_mode[VISIT_LEVELS], by_ambulance[VISIT_LEVELS];
} log_survey;

bool arrivals_survey(const visit_log *log, log_survey *survey, fault *problem);
/* Settles `arrivals` and `visits_per_day`, or says why the study's wish cannot be met. */
bool arrivals_choose(log_splits *splits, const log_survey *survey, fault *problem);
/* Fills in `department`, and each part's period and changes. */
bool arrivals_describe(log_splits *splits, const log_survey *survey, fault *problem);
/* For a replay: points each part's changes at a file in `folder`, and if asked writes it. */
bool arrivals_place_replays(log_splits *splits, const char *folder, bool write, fault *problem);

#endif
