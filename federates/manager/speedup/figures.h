/* What the trials of a setting come to. */
#ifndef FEDSIM_SPEEDUP_FIGURES_H
#define FEDSIM_SPEEDUP_FIGURES_H

#include "federates/manager/speedup/sweep.h"

enum {
    MEDIAN_SECONDS,
    LEAST_SECONDS,
    MOST_SECONDS,
    SPEED_UP,
    EFFICIENCY,
    MEDIAN_TOTAL_SECONDS,
    TOTAL_SPEED_UP,
    SECONDS_PER_MONTH,
    COMPUTE_SHARE,
    WAITING_SHARE,
    ROLLED_BACK_SHARE,
    FIGURES
};
extern const char *const figure_names[FIGURES];

typedef struct {
    const setting *of;
    bool is_oversubscribed;
    double values[FIGURES];
    const double *month_seconds; /* the median for each */
    uint32_t month_count;
} figures;

/* Fills a table of figures, for the settings that have trials, in their order. */
bool figures_work_out(const sweep *study, arena *memory, table *rows, fault *problem);

/* How many rows from `first` on are of the same scenario. */
uint32_t figures_of_scenario(const table *rows, uint32_t first);
/* The fastest on one rank, or on several. NULL if there is none. */
const figures *figures_fastest(const figures *rows, uint32_t count, bool distributed);

#endif
