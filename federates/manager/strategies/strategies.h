/* The `strategies` command: one scenario under each of a twin's four ways to meet data that
 * arrives during an experiment. It knows twins only by their scenario keys and KPIs. */
#ifndef FEDSIM_STRATEGIES_H
#define FEDSIM_STRATEGIES_H

#include "common/page.h"
#include "common/statistics.h"
#include "federates/manager/command.h"

enum { FINISH, RESTART, CONSERVATIVE, ROLLBACK, STRATEGY_COUNT };
extern const char *const strategy_names[STRATEGY_COUNT];

typedef enum {
    MEASURE_FORECASTS,
    MEASURE_CAUSALITY_ERRORS,
    MEASURE_EVENTS_RUN,
    MEASURE_EVENTS_DISCARDED,
    MEASURE_AGE,
    MEASURE_ERROR,
    MEASURE_ANSWERED,
    MEASURE_COUNT
} measure_index;

typedef struct {
    const char *kpi;
    const char *title;
    bool is_total; /* over the twins; otherwise their mean */
    int decimals;
} strategy_measure;

extern const strategy_measure strategy_measures[MEASURE_COUNT];

typedef struct {
    tally results[STRATEGY_COUNT][MEASURE_COUNT]; /* over replications */
    uint32_t replications;
    double assumed_speed; /* for twins that state none; NaN if all do */
} strategy_comparison;

/* Writes report.html, strategies.csv and summary.json, and prints the table unless `quiet`. */
bool strategies_write(const strategy_comparison *comparison, const char *title, const char *folder,
                      bool quiet, fault *problem);

#endif
