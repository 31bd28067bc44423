/* A study file: the scenario, the log, what may vary, and how to judge and search.
 * docs/calibrate.md lists its keys. */
#ifndef FEDSIM_CALIBRATE_STUDY_H
#define FEDSIM_CALIBRATE_STUDY_H

#include "common/visit_log.h"
#include "federates/manager/calibrate/search.h"
#include "federates/manager/changes.h"
#include "rti/runtime/plan.h"

enum { MOST_BINS = 300 };

typedef enum { TRAINING, TEST, VALIDATION, SPLITS } split_kind;
typedef enum { ARRIVALS_REPLAY, ARRIVALS_PROFILE, ARRIVALS_SCENARIO, ARRIVALS_BEST } arrivals_kind;

extern const char *const split_names[];    /* ends with NULL */
extern const char *const arrivals_names[]; /* likewise */

typedef struct {
    const char *name;
    config *place;
    config *paths; /* all take the one value */
    double least, most;
    bool is_whole;
    double before; /* in the scenario; NaN if it gives no plain number */
} parameter;

/* A value for each parameter. NaN leaves the scenario's. */
typedef struct {
    double of[MOST_PARAMETERS];
} setting;

typedef struct {
    double bin_widths[VISIT_LEVELS];
    uint32_t bin_counts[VISIT_LEVELS]; /* the last bin takes all longer stays */
    double weights[VISIT_LEVELS];      /* all 0 to follow the log's numbers of visits */
    double lwbs_penalty;
    double lwbs_rate; /* the one to aim for; NaN for the log's */
} fitness_rules;

typedef struct {
    double share;
    uint32_t replications, first_replication;
    double period;    /* 0 to follow the log */
    uint32_t keep;    /* k1, k2 or k3 */
    double threshold; /* held-out splits pass no worse fitness */
} split_rules;

typedef struct {
    arena memory;
    config *root;
    const char *title;
    uint64_t seed;

    sim_source scenario; /* with the study's changes, and the command line's */
    config *models;      /* its `models`, so changed */
    const char *model;
    uint32_t levels; /* of acuity, in the model */
    double warm_up;

    const char *log_path;
    const visit_log *log;
    arrivals_kind arrivals;
    double visits_per_day; /* NaN unless given */

    parameter parameters[MOST_PARAMETERS];
    uint32_t parameter_count;
    bool has_comparison;
    setting comparison;

    fitness_rules fitness;
    split_rules splits[SPLITS];
    search_rules search;
    uint32_t trials_at_once, rounds;
} study;

/* `source` is the study's file and the command line's changes. Start it zeroed, and free it even
 * if reading fails. */
bool study_read(study *plan, const sim_source *source, fault *problem);
void study_free(study *plan);

/* The model's setting at a path such as "arrivals.ambulance", or NULL. */
config *study_model_setting(const study *plan, const char *path);

#endif
