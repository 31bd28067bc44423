/* A scenario made ready to run: its models, their links and parameters, and the rank of each.
 * One plan serves any number of runs. */
#ifndef FEDSIM_PLAN_H
#define FEDSIM_PLAN_H

#include "rti/runtime/model.h"

typedef struct sim_plan sim_plan;
typedef enum { SYNC_TAR, SYNC_NER, SYNC_TIMEWARP } sim_sync;

extern const char *const sim_sync_names[]; /* ends with NULL */

/* All that defines a scenario. A checkpoint stores it, so a resumed run is the same run. */
typedef struct {
    const char *path;           /* of the scenario, or of a file that a type runs directly */
    const char *text;           /* the scenario's YAML; NULL to read it from `path` */
    const char *working_folder; /* for `path` and paths in `changes`; NULL for the current one */
    /* "MODEL.key.subkey=VALUE", or "key=VALUE" for the scenario's own keys such as seed. */
    const char *const *changes;
    uint32_t change_count;
} sim_source;

typedef struct {
    const char *title;
    const char *description;
    sim_source source; /* with `text` and `working_folder` filled in */
    sim_period period;
    uint64_t seed;
    sim_sync sync;
    double speed;            /* simulated time per wall-clock time; 0 for flat out */
    double checkpoint_every; /* 0 for never */
    double memory_cap;       /* bytes of Time Warp history to a rank */
    uint32_t microstep_limit;
    bool is_live; /* paced, or some model waits on the outside world */
    uint32_t model_count;
} sim_scenario;

/* Reads the scenario and runs every `declare`. `types` ends with NULL and outlives the plan. All
 * models start out on rank 0 of one. */
sim_plan *sim_plan_create(const sim_source *source, const sim_type *const *types, fault *problem);
void sim_plan_destroy(sim_plan *plan);

bool sim_plan_place(sim_plan *plan, uint32_t ranks, fault *problem);
/* Runs `configure` for the models of one rank. Only this opens their private files. */
bool sim_plan_configure(sim_plan *plan, uint32_t rank, fault *problem);

const sim_scenario *sim_plan_scenario(const sim_plan *plan);
/* A top-level part of the scenario that belongs to a command: "replicate". NULL if absent. */
config *sim_plan_section(const sim_plan *plan, const char *key);
/* The scenario as YAML, with changes applied. Private files are named and not included. */
const char *sim_plan_resolved(sim_plan *plan, fault *problem);

char *sim_plan_name(const sim_plan *plan, sim_id model, char name[SIM_NAME]);
sim_id sim_plan_find(const sim_plan *plan, const char *name); /* or SIM_NOBODY */
const sim_type *sim_plan_type(const sim_plan *plan, sim_id model);
sim_group sim_plan_group(const sim_plan *plan, sim_id model); /* those that share its settings */
uint32_t sim_plan_rank(const sim_plan *plan, sim_id model);
bool sim_plan_is_private(const sim_plan *plan, sim_id model);
/* Whether a KPI may leave the model: any of a public one's, and those under `share` otherwise. */
bool sim_plan_shares(const sim_plan *plan, sim_id model, const char *kpi);
/* With those of its private file, once it has been configured here. */
const config *sim_plan_settings(const sim_plan *plan, sim_id model);
/* Configures the model here if that has not been done. */
const void *sim_plan_params(sim_plan *plan, sim_id model, fault *problem);

/* What sim_note and sim_warn said on this rank, in order. */
typedef struct {
    sim_id model;
    bool is_warning;
    const char *text;
} sim_remark;

const sim_remark *sim_plan_remarks(const sim_plan *plan, uint32_t *count);

#endif
