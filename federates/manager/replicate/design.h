/* What to replicate and for how long: the scenario's `replicate` section, under the options. */
#ifndef FEDSIM_REPLICATE_DESIGN_H
#define FEDSIM_REPLICATE_DESIGN_H

#include "federates/manager/changes.h"
#include "federates/manager/command.h"

enum { MOST_VARIANTS = 1000, MOST_REPLICATIONS = 100000000 };

typedef struct {
    const char *name;
    change_list changes; /* its own, beyond the command line's */
    const config *place; /* for messages */
    double swept;        /* its value in a sweep of one numeric setting; otherwise NaN */
    sim_plan *plan;      /* configured for all its models */
} variant;

/* KPIs are chosen as "MODEL.name" or, from any model, "name". A final * matches any ending. */
typedef struct {
    const char *pattern; /* in a target, NULL stands for the headline KPIs */
    const config *place;
    double half_width; /* of a target */
    bool is_relative;  /* to the mean */
} kpi_choice;

typedef struct {
    arena memory;
    uint32_t least, most; /* replications; equal without targets */
    double confidence;
    variant *variants; /* the first is the scenario as it stands */
    uint32_t variant_count;
    const char *swept_path;
    kpi_choice *headlines, *targets;
    uint32_t headline_count, target_count;
    const char **tables; /* outputs to keep from every replication */
    uint32_t table_count;
} design;

extern const struct argp_option design_options[];

/* Start it zeroed, and free it even if reading fails. */
bool design_read(design *plan, const invocation *call, fault *problem);
void design_free(design *plan);

bool design_keeps(const design *plan, const sim_output *output);
bool kpi_choice_matches(const kpi_choice *choice, const char *model, const char *kpi);

#endif
