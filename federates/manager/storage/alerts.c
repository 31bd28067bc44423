#include "federates/manager/storage/alerts.h"

#include "federates/manager/summary.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double time;
    const merged_table *from;
    uint64_t row;
} alert;

static json_t *row_as_json(const record_type *type, const char *row, double start_date,
                           json_t *object, fault *problem);

static json_t *element_as_json(const field *member, const char *row, uint32_t element,
                               double start_date, fault *problem)
{
    if (member->kind == FIELD_NESTED)
        return row_as_json(member->inner,
                           row + member->offset + (size_t)element * member->inner->size, start_date,
                           json_object(), problem);
    const double value = field_get(member, row, element);
    char date[CALENDAR_TEXT];
    return field_is_time(member) && isfinite(value)
               ? json_string(calendar_format_date(start_date + value, date))
               : summary_number(value);
}

static json_t *row_as_json(const record_type *type, const char *row, double start_date,
                           json_t *object, fault *problem)
{
    for (uint32_t i = 0; i < type->field_count; i++) {
        const field *member = &type->fields[i];
        const bool is_list = member->count > 1 && member->kind != FIELD_CHAR;
        json_t *value = is_list ? json_array()
                        : member->kind == FIELD_CHAR
                            ? summary_text(row + member->offset)
                            : element_as_json(member, row, 0, start_date, problem);
        for (uint32_t k = 0; is_list && k < member->count; k++)
            summary_put(value, NULL, element_as_json(member, row, k, start_date, problem), problem);
        summary_put(object, member->name, value, problem);
    }
    return object;
}

static bool read_alert(const merged *now, const alert *which, table *row, fault *problem)
{
    return (table_resize(row, which->from->output->row.size) || fault_memory(problem)) &&
           merged_read(now, which->from, which->row, 1, row->rows, problem);
}

/* Never NaN, which has no place in an order. */
static double time_of(const record_type *type, const void *row)
{
    const field *clock = record_time_field(type);
    return clock ? fmax(field_get(clock, row, 0), -INFINITY) : 0;
}

static int compare_alerts(const void *left, const void *right)
{
    const alert *a = left;
    const alert *b = right;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    if (a->from->model != b->from->model)
        return a->from->model < b->from->model ? -1 : 1;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

static bool list_alerts(const merged *now, const merged *before, table *alerts, table *row,
                        fault *problem)
{
    for (uint32_t i = 0; i < now->tables.count; i++) {
        const merged_table *from = table_row(&now->tables, i);
        const merged_table *seen = before ? merged_find(before, from->model, from->output) : NULL;
        for (uint64_t k = seen ? seen->count : 0; from->output->alert && k < from->count; k++) {
            alert found = {0, from, k};
            if (!read_alert(now, &found, row, problem))
                return false;
            found.time = time_of(&from->output->row, row->rows);
            if (!table_append(alerts, &found, 1))
                return fault_memory(problem);
        }
    }
    if (alerts->count > 1)
        qsort(alerts->rows, alerts->count, sizeof(alert), compare_alerts);
    return true;
}

static char *line_for(const sim_plan *plan, const merged_table *from, const char *row,
                      fault *problem)
{
    char name[SIM_NAME];
    json_t *object = json_object();
    summary_put(object, "model", summary_text(sim_plan_name(plan, from->model, name)), problem);
    summary_put(object, "table", summary_text(from->output->name), problem);
    row_as_json(&from->output->row, row, sim_plan_scenario(plan)->period.start_date, object,
                problem);
    char *line = json_dumps(object, JSON_REAL_PRECISION(7));
    json_decref(object);
    if (!line)
        fault_memory(problem);
    return line;
}

static bool write_alerts(const merged *now, const merged *before, FILE *out, FILE *echo,
                         fault *problem)
{
    table alerts = TABLE_OF(alert);
    table row = TABLE_OF(char);
    list_alerts(now, before, &alerts, &row, problem);
    for (uint32_t i = 0; i < alerts.count && !fault_raised(problem); i++) {
        const alert *next = table_row(&alerts, i);
        char *line = read_alert(now, next, &row, problem)
                         ? line_for(now->store->plan, next->from, row.rows, problem)
                         : NULL;
        if (line)
            (void)fprintf(out, "%s\n", line);
        if (line && echo)
            (void)fprintf(echo, "%s\n", line);
        free(line);
    }
    table_free(&alerts);
    table_free(&row);
    return !fault_raised(problem);
}

static bool can_alert(const run_store *store, sim_id owner)
{
    const sim_plan *plan = store->plan;
    for (sim_id model = 0; model < sim_plan_scenario(plan)->model_count;
         model += sim_plan_group(plan, model).count) {
        const sim_output *const *output =
            sim_plan_type(plan, owner == PUBLIC_MODELS ? model : owner)->outputs;
        for (; output && *output; output++)
            if ((*output)->alert)
                return true;
    }
    return false;
}

bool alerts_save(const merged *now, sim_id owner, fault *problem)
{
    char path[FILES_PATH];
    draft file;
    if (!can_alert(now->store, owner))
        return true;
    if (!layout_path(now->store, owner, path, problem, "/alerts.jsonl") ||
        !draft_open(&file, path, problem))
        return false;
    const bool saved =
        write_alerts(now, NULL, file.stream, NULL, problem) && draft_commit(&file, problem);
    draft_discard(&file);
    return saved;
}

bool alerts_append(const merged *now, const merged *before, FILE *echo, fault *problem)
{
    char path[FILES_PATH];
    if (!can_alert(now->store, PUBLIC_MODELS))
        return true;
    if (!layout_path(now->store, PUBLIC_MODELS, path, problem, "/alerts.jsonl"))
        return false;
    FILE *out = fopen(path, "ae");
    if (!out)
        return files_fail(problem, "write", path);
    /* A reader never sees half a line. */
    (void)setvbuf(out, NULL, _IOLBF, BUFSIZ);
    const bool written = write_alerts(now, before, out, echo, problem) && !ferror(out);
    if (echo)
        (void)fflush(echo);
    return (fclose(out) == 0 && written) || files_fail(problem, "write", path);
}
