#include "federates/manager/storage/results_file.h"

#include "federates/manager/summary.h"

#include <string.h>

bool results_file_create(h5_file *file, const char *folder, sim_plan *plan, fault *problem)
{
    const sim_scenario *scenario = sim_plan_scenario(plan);
    char path[FILES_PATH];
    char start[CALENDAR_TEXT];
    files_path(path, problem, "%s/results.h5", folder);
    if (!h5_create(file, path, 0, problem))
        return false;
    file->start_date = scenario->period.start_date;
    h5_label_count(file, "/", "format_version", FORMAT_VERSION);
    h5_label_text(file, "/", "program_version", FEDSIM_VERSION);
    h5_label_text(file, "/", "title", scenario->title);
    h5_label_count(file, "/", "seed", scenario->seed);
    h5_label_text(file, "/", "start", calendar_format_date(file->start_date, start));
    h5_label_number(file, "/", "warm_up", scenario->period.warm_up);
    h5_label_number(file, "/", "until", scenario->period.end);
    h5_write_text(file, "/scenario", sim_plan_resolved(plan, problem));
    h5_make_group(file, "/models");
    return !fault_raised(problem);
}

char *results_file_table(const sim_plan *plan, sim_id model, const sim_output *output,
                         char path[FILES_PATH])
{
    char name[SIM_NAME];
    (void)snprintf(path, FILES_PATH, "/models/%s/%s", sim_plan_name(plan, model, name),
                   output->name);
    return path;
}

static uint32_t room_for(const char *text, uint32_t room)
{
    return strlen(text) < room ? room : (uint32_t)strlen(text) + 1;
}

void results_file_put_kpis(h5_file *file, const sim_plan *plan, const model_kpi *kpis,
                           uint32_t count)
{
    char name[SIM_NAME];
    uint32_t model_room = 1;
    uint32_t kpi_room = 1;
    for (uint32_t i = 0; i < count; i++) {
        model_room = room_for(sim_plan_name(plan, kpis[i].model, name), model_room);
        kpi_room = room_for(kpis[i].name, kpi_room);
    }
    const uint32_t value_at = model_room + kpi_room;
    const field fields[] = {{"model", "", FIELD_CHAR, 0, model_room, NULL},
                            {"kpi", "", FIELD_CHAR, model_room, kpi_room, NULL},
                            {"value", "", FIELD_F64, value_at, 1, NULL}};
    const record_type type = {value_at + (uint32_t)sizeof(double), COUNT_OF(fields), fields};
    table rows = {.row_size = type.size};
    if (!table_resize(&rows, count))
        fault_memory(file->problem);
    for (uint32_t i = 0; i < rows.count; i++) {
        char *row = table_row(&rows, i);
        (void)snprintf(row, model_room, "%s", sim_plan_name(plan, kpis[i].model, name));
        (void)snprintf(row + model_room, kpi_room, "%s", kpis[i].name);
        memcpy(row + value_at, &kpis[i].value, sizeof(double));
    }
    h5_write(file, "/kpis", &type, rows.rows, rows.count);
    table_free(&rows);
}
