#include "federates/manager/replicate/samples.h"

#include "rti/runtime/results.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_LABEL = 1024 };

samples samples_begin(const variant *of)
{
    return (samples){.of = of,
                     .kpis = TABLE_OF(kpi_sample),
                     .tables = TABLE_OF(kept_table),
                     .headlines = TABLE_OF(uint32_t),
                     .endings = TABLE_OF(run_ending)};
}

void samples_free(samples *all)
{
    for (uint32_t i = 0; i < all->kpis.count; i++)
        table_free(&samples_kpi(all, i)->values);
    for (uint32_t i = 0; i < all->tables.count; i++) {
        kept_table *kept = table_row(&all->tables, i);
        table_free(&kept->rows);
        table_free(&kept->replications);
    }
    table_free(&all->kpis);
    table_free(&all->tables);
    table_free(&all->endings);
    table_free(&all->headlines);
    arena_free(&all->memory);
}

/* A model's name holds no slash. */
static const char *label_of(const char *model, const char *name, char label[LONGEST_LABEL])
{
    (void)snprintf(label, LONGEST_LABEL, "%s/%s", model, name);
    return label;
}

/* Runs mostly give their KPIs in one order, so `expected` nearly always saves the look-up. */
static uint32_t kpi_index(samples *all, sim_id model, const char *name, uint32_t expected)
{
    if (expected < all->kpis.count && samples_kpi(all, expected)->model == model &&
        strcmp(samples_kpi(all, expected)->name, name) == 0)
        return expected;
    char model_name[SIM_NAME], label[LONGEST_LABEL];
    label_of(sim_plan_name(all->of->plan, model, model_name), name, label);
    const uint32_t index = names_intern(&all->labels, &all->memory, label);
    if (index < all->kpis.count || index == NO_NAME)
        return index;
    const kpi_sample added = {.model = model,
                              .model_name = arena_text(&all->memory, model_name),
                              .name = all->labels.items[index] + strlen(model_name) + 1,
                              .unit = sim_unit_of_kpi(sim_plan_type(all->of->plan, model), name),
                              .values = TABLE_OF(double)};
    return added.model_name && table_append(&all->kpis, &added, 1) ? index : NO_NAME;
}

static bool pad_to(samples *all, kpi_sample *kpi, uint32_t count)
{
    const uint32_t had = kpi->values.count;
    if (had >= count)
        return true;
    if (!table_resize(&kpi->values, count))
        return false;
    for (uint32_t i = had; i < count; i++)
        ((double *)kpi->values.rows)[i] = NAN;
    all->bytes += (count - had) * sizeof(double);
    return true;
}

static bool add_kpi(samples *all, const batch_entry *entry, uint32_t *expected)
{
    const uint32_t index = kpi_index(all, entry->model, batch_entry_body(entry), *expected);
    if (index == NO_NAME || !pad_to(all, samples_kpi(all, index), all->endings.count + 1))
        return false;
    ((double *)samples_kpi(all, index)->values.rows)[all->endings.count] = entry->value;
    *expected = index + 1;
    return true;
}

static kept_table *table_for(samples *all, const batch_entry *entry)
{
    const sim_output *output = sim_plan_type(all->of->plan, entry->model)->outputs[entry->output];
    kept_table *tables = all->tables.rows;
    for (uint32_t i = 0; i < all->tables.count; i++)
        if (tables[i].model == entry->model && tables[i].output == output)
            return &tables[i];
    kept_table *added = table_add(&all->tables);
    if (added)
        *added =
            (kept_table){entry->model, output, {.row_size = output->row.size}, TABLE_OF(uint32_t)};
    return added;
}

static bool add_row(samples *all, const batch_entry *entry)
{
    kept_table *kept = table_for(all, entry);
    all->bytes += entry->size + sizeof(uint32_t);
    return kept && table_append(&kept->rows, batch_entry_body(entry), 1) &&
           table_append(&kept->replications, &(uint32_t){all->endings.count + 1}, 1);
}

static bool end_run(samples *all, const batch_entry *entry, uint32_t *expected)
{
    *expected = 0;
    all->bytes += sizeof(run_ending);
    return table_append(&all->endings, batch_entry_body(entry), 1);
}

bool samples_add(samples *all, const table *entries, fault *problem)
{
    uint32_t expected = 0;
    for (uint32_t at = 0; at < entries->count;) {
        const batch_entry *entry = table_row(entries, at);
        const bool added = entry->kind == ENTRY_KPI   ? add_kpi(all, entry, &expected)
                           : entry->kind == ENTRY_ROW ? add_row(all, entry)
                                                      : end_run(all, entry, &expected);
        if (!added)
            return fault_memory(problem);
        at += (uint32_t)sizeof *entry + entry->size;
    }
    for (uint32_t i = 0; i < all->kpis.count; i++)
        if (!pad_to(all, samples_kpi(all, i), all->endings.count))
            return fault_memory(problem);
    return true;
}

void samples_settle(samples *all, uint32_t replication)
{
    for (uint32_t i = 0; i < all->kpis.count; i++) {
        kpi_sample *kpi = samples_kpi(all, i);
        const double value = ((const double *)kpi->values.rows)[replication];
        if (!isnan(value))
            tally_add(&kpi->summary, value);
    }
}

bool samples_headline(samples *all, kpi_sample *kpi, fault *problem)
{
    const uint32_t index = (uint32_t)(kpi - samples_kpi(all, 0));
    const bool listed = kpi->is_headline || table_append(&all->headlines, &index, 1);
    kpi->is_headline = true;
    return listed || fault_memory(problem);
}

void samples_keep(samples *all, uint32_t count)
{
    all->endings.count = count;
    while (all->kpis.count > 0 && samples_kpi(all, all->kpis.count - 1)->summary.count == 0)
        table_free(&samples_kpi(all, --all->kpis.count)->values);
    for (uint32_t i = 0; i < all->kpis.count; i++)
        samples_kpi(all, i)->values.count = count;
    for (uint32_t i = all->tables.count; i-- > 0;) {
        kept_table *kept = table_row(&all->tables, i);
        const uint32_t *replications = kept->replications.rows;
        while (kept->rows.count > 0 && replications[kept->rows.count - 1] > count)
            kept->replications.count = --kept->rows.count;
        if (kept->rows.count > 0)
            continue;
        table_free(&kept->rows);
        table_free(&kept->replications);
        table_remove(&all->tables, i, 1);
    }
}

kpi_sample *samples_find(const samples *all, const char *model, const char *name)
{
    char label[LONGEST_LABEL];
    const uint32_t index = names_find(&all->labels, label_of(model, name, label));
    return index < all->kpis.count && samples_kpi(all, index)->summary.count > 0
               ? samples_kpi(all, index)
               : NULL;
}

tally samples_difference(const kpi_sample *kpi, const samples *other)
{
    const kpi_sample *same = samples_find(other, kpi->model_name, kpi->name);
    return same ? tally_of_differences(kpi->values.rows, same->values.rows, kpi->values.count)
                : (tally){0};
}
