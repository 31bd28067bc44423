/* The CSV files of a run: a visit log, a status trace and an event log, each in the form that its
 * reader (calibrate, das, vidigi) takes. */
#include "federates/ed/outputs.h"

#include "federates/ed/ed.h"
#include "rti/runtime/results.h"

typedef struct {
    page *file;
    const ed_design *design;
    const char *model;
    double start_date;
} writer;

typedef struct {
    const sim_output *output;
    const char *name;
    const char *const *columns;
    void (*write_row)(const writer *to, const void *row);
} csv_file;

/* Logs are kept to the second. */
static void write_date(const writer *to, double time)
{
    if (isnan(time))
        page_cell_text(to->file, "");
    else
        page_cell_date(to->file, to->start_date + round(time * 60) / 60);
}

static void write_visit(const writer *to, const void *row)
{
    static const char *const outcomes[] = {"discharged", "admitted", "lwbs"};
    const ed_visit_row *visit = row;
    page_cell_text(to->file, to->model);
    page_cell_number(to->file, visit->patient, 0);
    write_date(to, visit->arrived);
    write_date(to, visit->seen);
    write_date(to, visit->left);
    page_cell_number(to->file, visit->left - visit->arrived, 2);
    page_cell_number(to->file, visit->acuity, 0);
    page_cell_number(to->file, visit->ambulance, 0);
    page_cell_text(to->file, outcomes[visit->outcome]);
}

static void write_status(const writer *to, const void *row)
{
    const ed_status *status = &to->design->status;
    const ed_status_row *update = row;
    const double values[] = {update->present, update->waiting, update->on_stretcher,
                             update->longest_wait, update->arrivals};
    write_date(to, update->time);
    page_cell_text(to->file, status->site ? status->site : to->model);
    for (ed_variable i = 0; i < ED_VARIABLES; i++)
        page_cell_number(to->file, status->sends[i] ? values[i] : NAN, 0);
}

static void write_event(const writer *to, const void *row)
{
    static const struct {
        const char *type, *event;
        bool names_step;
    } kinds[] = {[ED_LOG_ARRIVAL] = {"arrival_departure", "arrival", false},
                 [ED_LOG_WAIT] = {"queue", "_wait_begins", true},
                 [ED_LOG_DELAY] = {"queue", "_begins", true},
                 [ED_LOG_SERVICE] = {"resource_use", "_begins", true},
                 [ED_LOG_SERVICE_END] = {"resource_use_end", "_complete", true},
                 [ED_LOG_GIVING_UP] = {"queue", "left_without_being_seen", false},
                 [ED_LOG_DEPARTURE] = {"arrival_departure", "depart", false}};
    const ed_event_row *event = row;
    char name[SIM_NAME];
    snprintf(name, sizeof name, "%s%s",
             kinds[event->kind].names_step ? to->design->step_names[event->step] : "",
             kinds[event->kind].event);
    page_cell_number(to->file, event->patient, 0);
    page_cell_text(to->file, kinds[event->kind].type);
    page_cell_text(to->file, name);
    page_cell_number(to->file, event->time, 4);
    page_cell_number(to->file, event->resource ? (double)event->resource : NAN, 0);
    page_cell_number(to->file, event->run_number, 0);
    page_cell_text(to->file, to->model);
}

static void write_file(const sim_results *results, page *report, const csv_file *file)
{
    fault *problem = page_fault(report);
    bool begun = false;
    for (sim_id model = 0; model < results->model_count; model++) {
        if (results->models[model].type != &ed_type || results->models[model].is_private)
            continue;
        table rows = sim_results_rows(results, model, file->output, problem);
        const writer to = {.file = report,
                           .design =
                               rows.count ? sim_results_params(results, model, problem) : NULL,
                           .model = results->models[model].name,
                           .start_date = results->period.start_date};
        if (to.design && !begun)
            page_begin_file(report, file->name, file->columns);
        begun |= to.design != NULL;
        for (uint32_t i = 0; to.design && i < rows.count; i++)
            file->write_row(&to, table_row(&rows, i));
        table_free(&rows);
    }
    if (begun)
        page_end_table(report);
}

void ed_write_files(const sim_results *results, page *report)
{
    static const char *const visit_columns[] = {"site", "patient", "arrived",   "seen",    "left",
                                                "stay", "acuity",  "ambulance", "outcome", NULL};
    static const char *const status_columns[] = {
        "time", "site", "present", "waiting", "on_stretcher", "longest_wait", "arrivals", NULL};
    static const char *const event_columns[] = {"entity_id",   "event_type", "event",   "time",
                                                "resource_id", "run_number", "pathway", NULL};
    static const csv_file files[] = {{&ed_visit_table, "visits", visit_columns, write_visit},
                                     {&ed_status_table, "status", status_columns, write_status},
                                     {&ed_event_table, "event_log", event_columns, write_event}};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        write_file(results, report, &files[i]);
}
