#include "federates/manager/replicate/outputs.h"
#include "federates/manager/storage/results_file.h"
#include "federates/manager/summary.h"

#include <stdlib.h>
#include <string.h>

/* HDF5 keeps a dataset's column names in a header of 64 KB at most. */
enum { MOST_COLUMNS = 250 };

/* ---- results.h5 ---- */

typedef struct {
    h5_file file;
    const samples *all;
    char group[32]; /* the variant's; empty for the base */
} archive;

/* A row for each replication, and a column for each of the KPIs, which are of one model. */
static void write_runs(archive *to, const kpi_sample *const *kpis, uint32_t count, uint32_t part)
{
    field fields[MOST_COLUMNS];
    for (uint32_t i = 0; i < count; i++)
        fields[i] =
            (field){kpis[i]->name, kpis[i]->unit, FIELD_F64, i * (uint32_t)sizeof(double), 1, NULL};
    const record_type type = {count * (uint32_t)sizeof(double), count, fields};
    const size_t runs = to->all->endings.count;
    double *rows = malloc(runs * type.size);
    if (!rows) {
        fault_memory(to->file.problem);
        return;
    }
    for (size_t run = 0; run < runs; run++)
        for (uint32_t i = 0; i < count; i++)
            rows[run * count + i] = ((const double *)kpis[i]->values.rows)[run];
    char path[FILES_PATH];
    if (files_path(path, to->file.problem, "%s/models/%s/replications%s%.0u", to->group,
                   kpis[0]->model_name, part > 0 ? "_" : "", part > 0 ? part + 1 : 0))
        h5_write(&to->file, path, &type, rows, runs);
    free(rows);
}

static int by_model(const void *first, const void *second)
{
    const kpi_sample *left = *(const kpi_sample *const *)first;
    const kpi_sample *right = *(const kpi_sample *const *)second;
    if (left->model != right->model)
        return left->model < right->model ? -1 : 1;
    return (left > right) - (left < right);
}

static void write_kpis(archive *to)
{
    const uint32_t count = to->all->kpis.count;
    const kpi_sample **kpis = calloc(count + 1, sizeof(const kpi_sample *));
    if (!kpis) {
        fault_memory(to->file.problem);
        return;
    }
    for (uint32_t i = 0; i < count; i++)
        kpis[i] = samples_kpi(to->all, i);
    qsort(kpis, count, sizeof(const kpi_sample *), by_model);
    for (uint32_t first = 0, end = 0, part = 0; first < count; first = end) {
        while (end < count && end - first < MOST_COLUMNS && kpis[end]->model == kpis[first]->model)
            end++;
        write_runs(to, kpis + first, end - first, part);
        part = end < count && kpis[end]->model == kpis[first]->model ? part + 1 : 0;
    }
    free(kpis);
}

/* The output's rows with one more column, unless they already have it. */
static void write_kept(archive *to, const kept_table *kept)
{
    const record_type *own = &kept->output->row;
    table fields = TABLE_OF(field);
    table rows = {.row_size = own->size + sizeof(uint32_t)};
    const field number = {"replication", "", FIELD_U32, own->size, 1, NULL};
    if (table_append(&fields, own->fields, own->field_count) &&
        (record_find(own, number.name) || table_append(&fields, &number, 1)) &&
        table_resize(&rows, kept->rows.count)) {
        for (uint32_t i = 0; i < rows.count; i++)
            memcpy(mempcpy(table_row(&rows, i), table_row(&kept->rows, i), own->size),
                   table_row(&kept->replications, i), sizeof(uint32_t));
        char name[FILES_PATH], path[FILES_PATH];
        results_file_table(to->all->of->plan, kept->model, kept->output, name);
        const record_type type = {(uint32_t)rows.row_size, fields.count, fields.rows};
        if (files_path(path, to->file.problem, "%s%s", to->group, name))
            h5_write(&to->file, path, &type, rows.rows, rows.count);
    } else {
        fault_memory(to->file.problem);
    }
    table_free(&fields);
    table_free(&rows);
}

static bool save_results(const experiment *result, const char *folder, fault *problem)
{
    archive to = {0};
    results_file_create(&to.file, folder, result->variants->of->plan, problem);
    h5_label_count(&to.file, "/", "replications", result->replications);
    if (result->plan->variant_count > 1)
        h5_make_group(&to.file, "/variants");
    for (uint32_t v = 0; v < result->plan->variant_count && !fault_raised(problem); v++) {
        to.all = &result->variants[v];
        if (v > 0) {
            (void)snprintf(to.group, sizeof to.group, "/variants/%u", v);
            h5_make_group(&to.file, to.group);
            h5_label_text(&to.file, to.group, "name", to.all->of->name);
        }
        write_kpis(&to);
        for (uint32_t i = 0; i < to.all->tables.count; i++)
            write_kept(&to, table_row(&to.all->tables, i));
    }
    return h5_commit(&to.file);
}

/* ---- summary.json ---- */

/* As {model: {name: {mean, half_width}}}: the KPIs, or their differences from `against`. */
static json_t *intervals(const experiment *result, const samples *all, const samples *against,
                         fault *problem)
{
    json_t *models = json_object();
    for (uint32_t i = 0; i < all->kpis.count; i++) {
        const kpi_sample *kpi = samples_kpi(all, i);
        const tally sample = against ? samples_difference(kpi, against) : kpi->summary;
        if (sample.count == 0)
            continue;
        json_t *model = json_object_get(models, kpi->model_name);
        if (!model)
            model = summary_put(models, kpi->model_name, json_object(), problem);
        json_t *entry = summary_put(model, kpi->name, json_object(), problem);
        summary_put(entry, "mean", summary_number(sample.mean), problem);
        summary_put(entry, "half_width",
                    summary_number(tally_half_width(&sample, result->plan->confidence)), problem);
    }
    return models;
}

static json_t *variants(const experiment *result, fault *problem)
{
    json_t *by_name = json_object();
    for (uint32_t v = 1; v < result->plan->variant_count; v++) {
        const samples *all = &result->variants[v];
        json_t *entry = summary_put(by_name, all->of->name, json_object(), problem);
        json_t *changes = summary_put(entry, "changes", json_array(), problem);
        for (uint32_t i = 0; i < all->of->changes.count; i++)
            summary_put(changes, NULL, summary_text(all->of->changes.items[i]), problem);
        summary_put(entry, "kpis", intervals(result, all, NULL, problem), problem);
        summary_put(entry, "differences", intervals(result, all, result->variants, problem),
                    problem);
    }
    return by_name;
}

static bool save_summary(const experiment *result, const char *folder, fault *problem)
{
    const sim_scenario *scenario = sim_plan_scenario(result->variants->of->plan);
    json_t *summary = summary_create("replicate");
    summary_put(summary, "digest", summary_digest(result->digest), problem);
    summary_put(summary, "sync", summary_text(sim_sync_names[scenario->sync]), problem);
    summary_put(summary, "ranks", summary_number(result->ranks), problem);
    summary_put(summary, "seed", summary_number((double)scenario->seed), problem);
    summary_put(summary, "events_committed", summary_number((double)result->events), problem);
    summary_put(summary, "events_rolled_back", summary_number(0), problem);
    summary_put(summary, "run_seconds", summary_number(result->seconds), problem);
    summary_put(summary, "replications", summary_number(result->replications), problem);
    summary_put(summary, "confidence", summary_number(result->plan->confidence), problem);
    summary_put(summary, "interrupted", json_boolean(result->was_interrupted), problem);
    if (result->plan->target_count > 0)
        summary_put(summary, "precision_reached", json_boolean(result->is_precise), problem);
    summary_put(summary, "kpis", intervals(result, result->variants, NULL, problem), problem);
    if (result->plan->variant_count > 1)
        summary_put(summary, "variants", variants(result, problem), problem);
    return summary_save(summary, folder, problem);
}

bool experiment_save(const experiment *result, const char *folder, fault *problem)
{
    return save_results(result, folder, problem) && save_summary(result, folder, problem);
}
