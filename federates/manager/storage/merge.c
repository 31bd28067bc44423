/* One pass counts each table's rows, HDF5 sets room aside for them, and a second pass copies them
 * straight to their place. No table is ever whole in memory. */
#include "federates/manager/storage/merge.h"

#include "federates/manager/storage/results_file.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

merged_table *merged_find(const merged *result, sim_id model, const sim_output *output)
{
    merged_table *tables = result->tables.rows;
    const uint32_t first = result->first_table[model];
    for (uint32_t i = first - 1; first && i < result->tables.count && tables[i].model == model; i++)
        if (tables[i].output == output || strcmp(tables[i].output->name, output->name) == 0)
            return &tables[i];
    return NULL;
}

static bool add_tables(merged *result, sim_id model)
{
    result->first_table[model] = result->tables.count + 1;
    const sim_type *type = sim_plan_type(result->store->plan, model);
    for (const sim_output *const *output = type->outputs; *output; output++)
        if (!table_append(&result->tables, &(merged_table){.model = model, .output = *output}, 1))
            return false;
    return true;
}

static bool count_rows(void *context, sim_id model, const sim_output *output, const void *rows,
                       uint32_t count, fault *problem)
{
    (void)rows;
    merged *result = context;
    if (!result->first_table[model] && !add_tables(result, model))
        return fault_memory(problem);
    merged_find(result, model, output)->count += count;
    return true;
}

static bool copy_rows(void *context, sim_id model, const sim_output *output, const void *rows,
                      uint32_t count, fault *problem)
{
    merged *result = context;
    merged_table *to = merged_find(result, model, output);
    const size_t size = output->row.size;
    if (!to || to->count - to->copied < count)
        return fault_system(problem, "%s: its journals changed while being read", result->path);
    const uint64_t offset = to->offset + to->copied * size;
    to->copied += count;
    return files_write_at(result->handle, rows, count * size, offset) ||
           files_fail(problem, "write", result->path);
}

static bool read_parts(merged *result, table *parts, sim_id owner, journal_visitor *visit,
                       fault *problem)
{
    for (uint32_t i = 0; i < parts->count; i++) {
        journal_part *part = table_row(parts, i);
        if (part->owner == owner && !journal_read(result->store, part, visit, result, problem))
            return false;
    }
    return true;
}

/* In the order of the models, and not the order in which their rows came. */
static void reserve_tables(merged *result, h5_file *file)
{
    const sim_plan *plan = result->store->plan;
    merged_table *tables = result->tables.rows;
    for (sim_id model = 0; model < sim_plan_scenario(plan)->model_count; model++) {
        const uint32_t first = result->first_table[model];
        for (uint32_t i = first - 1; first && i < result->tables.count; i++) {
            char path[FILES_PATH];
            if (tables[i].model != model)
                break;
            results_file_table(plan, model, tables[i].output, path);
            tables[i].offset = h5_reserve(file, path, &tables[i].output->row, tables[i].count);
        }
    }
}

bool merge_journals(merged *result, const run_store *store, sim_id owner, const table *parts,
                    h5_file *file)
{
    fault *problem = file->problem;
    const uint32_t model_count = sim_plan_scenario(store->plan)->model_count;
    *result = (merged){.store = store,
                       .tables = TABLE_OF(merged_table),
                       .first_table = calloc(model_count, sizeof(uint32_t))};
    memcpy(result->path, file->place.path, sizeof result->path);
    /* The first pass fixes the lengths of files that are still growing, in this copy. */
    table fixed = TABLE_OF(journal_part);
    if (!result->first_table || !table_assign(&fixed, parts))
        fault_memory(problem);
    else if (!fault_raised(problem) && read_parts(result, &fixed, owner, count_rows, problem))
        reserve_tables(result, file);
    if (h5_close(file)) {
        result->handle = open(file->place.temporary, O_RDWR | O_CLOEXEC);
        result->is_open = result->handle >= 0 || files_fail(problem, "write", result->path);
    }
    if (result->is_open)
        read_parts(result, &fixed, owner, copy_rows, problem);
    table_free(&fixed);
    return h5_commit(file);
}

void merged_close(merged *result)
{
    if (result->is_open)
        (void)close(result->handle);
    free(result->first_table);
    table_free(&result->tables);
    *result = (merged){0};
}

bool merged_read(const merged *result, const merged_table *from, uint64_t first, size_t count,
                 void *rows, fault *problem)
{
    const size_t size = from->output->row.size;
    return files_read_at(result->handle, rows, count * size, from->offset + first * size) ||
           files_fail(problem, "read", result->path);
}

bool merged_read_all(const merged *result, sim_id model, const sim_output *output, table *rows,
                     fault *problem)
{
    const merged_table *from = merged_find(result, model, output);
    rows->count = 0;
    if (!from || from->count == 0)
        return true;
    if (from->output->row.size != rows->row_size)
        return fault_system(problem, "a report asked for another type's table %s", output->name);
    return (table_resize(rows, from->count) || fault_memory(problem)) &&
           merged_read(result, from, 0, from->count, rows->rows, problem);
}
