#include "rti/runtime/results.h"

#include <fnmatch.h>
#include <string.h>

enum { LONGEST_KPI_NAME = 512 };

static bool is_open_to_read(const sim_results *results, sim_id model)
{
    return model < results->model_count && !results->models[model].is_private;
}

table sim_results_rows(const sim_results *results, sim_id model, const sim_output *output,
                       fault *problem)
{
    table rows = {.row_size = output->row.size};
    if (is_open_to_read(results, model) &&
        !results->read_rows(results->source, model, output, &rows, problem))
        table_free(&rows);
    return rows;
}

const void *sim_results_params(const sim_results *results, sim_id model, fault *problem)
{
    return is_open_to_read(results, model) ? results->read_params(results->source, model, problem)
                                           : NULL;
}

double sim_results_kpi(const sim_results *results, sim_id model, const char *name_format, ...)
{
    if (model >= results->model_count)
        return NAN;
    char name[LONGEST_KPI_NAME];
    va_list values;
    va_start(values, name_format);
    (void)vsnprintf(name, sizeof name, name_format, values);
    va_end(values);
    const sim_model_results *found = &results->models[model];
    for (uint32_t i = 0; i < found->kpi_count; i++)
        if (strcmp(found->kpis[i].name, name) == 0)
            return found->kpis[i].value;
    return NAN;
}

const char *sim_unit_of_kpi(const sim_type *type, const char *name)
{
    for (const sim_kpi_unit *each = type->kpi_units; each && each->pattern; each++)
        if (fnmatch(each->pattern, name, 0) == 0)
            return each->unit;
    return "";
}
