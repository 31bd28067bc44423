/* The inside of a plan. An entry is one item of the scenario's `models`, after `for_each` has been
 * expanded: one model, or `count` of them that share settings, parameters and links. */
#ifndef FEDSIM_ENTRY_H
#define FEDSIM_ENTRY_H

#include "rti/runtime/inner.h"
#include "rti/runtime/plan.h"
#include "rti/runtime/shape.h"

enum { MOST_MODELS = 16 * 1000 * 1000, MOST_ENTRIES = 100000, MOST_KINDS = 255 };

/* What an inner model knows itself as, so that its packed state means the same to any owner. */
#define INNER_ID (SIM_NOBODY - 1)

typedef struct {
    const sim_interaction *interaction;
    uint32_t row_size;
    uint32_t class_index; /* in the plan's `classes` */
    int16_t priority;
    bool dense;
} input_slot;

typedef struct {
    sim_group receivers; /* one whole entry */
    double lookahead;
    const sim_blueprint *target;
} link_slot;

typedef struct {
    const sim_interaction *interaction;
    const char *topic; /* NULL for all */
    sim_group publishers, subscribers;
} subscription;

struct sim_blueprint {
    const sim_type *type;
    const void *params;
    table inputs;        /* input_slot */
    table links;         /* link_slot, by first receiver */
    table subscriptions; /* of others to this one */
    const sim_blueprint *kept;
    const state_shape *shape;
    uint32_t dense_outputs; /* a bit for each of the first 32 */
    bool irreversible;
    bool live;
};

typedef enum { STAGE_NEW, STAGE_DECLARING, STAGE_DECLARED, STAGE_CONFIGURED } entry_stage;

struct sim_setup {
    sim_blueprint blueprint;
    sim_plan *plan;
    fault *problem; /* of the call in progress */
    const char *name;
    const char *key;
    config *settings;
    config *public_settings; /* untouched by the private file */
    config *private_file;
    config *shared_kpis;
    sim_group group;
    bool numbered; /* its models are NAME_1, NAME_2, ... */
    bool is_inner;
    entry_stage stage;
    sim_sync sync;
    double weight, given_weight;
    sim_id near;
    int64_t pinned_rank; /* or -1 */
};

typedef struct {
    const char *name;
    sim_group group;
} name_slot;

typedef struct {
    const sim_type *type;
    state_shape shape;
} known_type;

struct sim_plan {
    arena memory;
    sim_scenario scenario;
    config *root;
    bool *changes_used;
    table types;               /* const sim_type *: built in, then from libraries */
    table shapes;              /* known_type *: those in use, checked */
    table libraries;           /* void * */
    table entries;             /* sim_setup *, in order of id */
    table inners;              /* sim_setup * */
    table names;               /* name_slot, sorted */
    table classes;             /* const sim_interaction *, one of each that differ */
    table remarks;             /* sim_remark */
    uint32_t declared_classes; /* the same on every rank; inner models add more */
    uint32_t link_count;
    uint32_t ranks;
    uint32_t *rank_of; /* NULL on one rank */
};

/* Stands for a program that joins through rti.h. */
extern const sim_type external_type;

static inline sim_setup *plan_entry(const sim_plan *plan, uint32_t index)
{
    return ((sim_setup **)plan->entries.rows)[index];
}

uint32_t plan_entry_index(const sim_plan *plan, sim_id model);
sim_setup *plan_entry_of(const sim_plan *plan, sim_id model);
uint32_t plan_models_on(const sim_plan *plan, sim_group group, uint32_t rank);

/* scenario.c: the file, the changes to it and its own keys. */
bool scenario_read(sim_plan *plan, const sim_source *source, fault *problem);
/* Applies the changes that start with `name`, a dot and `only`. */
bool scenario_change_model(sim_plan *plan, config *settings, const char *name, const char *only,
                           fault *problem);
/* Whether a change is to a model, and not to the scenario's own keys. */
bool scenario_change_is_for_model(const char *change);

/* stamping.c: from `models` to entries. */
bool stamp_entries(sim_plan *plan, fault *problem);

/* directory.c */
bool directory_build(sim_plan *plan, fault *problem);
sim_group directory_find(const sim_plan *plan, const char *name);
const char *directory_closest(const sim_plan *plan, const char *name);

/* blueprint.c: a type, checked, with its inputs. */
bool blueprint_prepare(sim_setup *setup, fault *problem);
bool blueprint_add_input(sim_setup *setup, const sim_interaction *interaction, fault *problem);
bool interactions_agree(const sim_interaction *a, const sim_interaction *b);
void blueprint_free(sim_blueprint *blueprint);
void libraries_close(sim_plan *plan);

/* links.c */
void links_settle(sim_blueprint *blueprint);

static inline const link_slot *links_find(const sim_blueprint *blueprint, sim_id receiver)
{
    const link_slot *links = blueprint->links.rows;
    uint32_t low = 0;
    uint32_t high = blueprint->links.count;
    while (low < high) {
        const uint32_t middle = (low + high) / 2;
        if (receiver - links[middle].receivers.first < links[middle].receivers.count)
            return &links[middle];
        if (receiver < links[middle].receivers.first)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

/* setup.c */
void setup_read_common_keys(sim_setup *setup, fault *problem);
void setup_declare(sim_setup *setup, fault *problem);
bool setup_configure(sim_setup *setup, fault *problem);

#endif
