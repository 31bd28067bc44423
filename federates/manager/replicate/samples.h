/* What rank 0 has gathered of one variant: every KPI of every replication, and the kept rows. */
#ifndef FEDSIM_REPLICATE_SAMPLES_H
#define FEDSIM_REPLICATE_SAMPLES_H

#include "common/names.h"
#include "common/statistics.h"
#include "federates/manager/replicate/batch.h"

typedef struct {
    sim_id model;
    const char *model_name, *name, *unit;
    table values;  /* double, by replication; NaN where a run had no such KPI */
    tally summary; /* of the settled replications */
    bool is_headline;
    const kpi_choice *target; /* or NULL */
} kpi_sample;

typedef struct {
    sim_id model;
    const sim_output *output;
    table rows;
    table replications; /* uint32_t: of each row, from 1 */
} kept_table;

typedef struct {
    const variant *of;
    arena memory;
    table kpis;      /* kpi_sample, in order of first appearance */
    names labels;    /* theirs, as "MODEL/name" */
    table tables;    /* kept_table */
    table endings;   /* run_ending, by replication */
    table headlines; /* uint32_t: indexes of KPIs, in the order chosen */
    size_t bytes;
} samples;

samples samples_begin(const variant *of);
void samples_free(samples *all);

/* Takes in the next batch. */
bool samples_add(samples *all, const table *entries, fault *problem);
/* Counts one more replication in the summaries. */
void samples_settle(samples *all, uint32_t replication);
bool samples_headline(samples *all, kpi_sample *kpi, fault *problem);
/* Forgets the replications from `count` on, which were run ahead of need. */
void samples_keep(samples *all, uint32_t count);

/* NULL if no settled replication has it. */
kpi_sample *samples_find(const samples *all, const char *model, const char *name);
/* Run by run, `kpi` less the KPI of the same name in `other`; empty if there is none. */
tally samples_difference(const kpi_sample *kpi, const samples *other);

static inline kpi_sample *samples_kpi(const samples *all, uint32_t index)
{
    return table_row(&all->kpis, index);
}

#endif
