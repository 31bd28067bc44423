/* What a concourse gives out: its sensors' counts, KPIs and its part of the report. */
#include "federates/concourse/crowd.h"

#include "common/chart_rows.h"
#include "federates/concourse/concourse.h"
#include "federates/fom/fom.h"
#include "rti/runtime/results.h"

typedef struct {
    double time;
    uint32_t present, in_service_area, on_paths, waiting;
} census_row;

typedef struct {
    double time;
    uint32_t gate, in, out;
} count_row;

static const field census_fields[] = {
    FIELD(census_row, time, "time"), FIELD(census_row, present, "people"),
    FIELD(census_row, in_service_area, "people"), FIELD(census_row, on_paths, "people"),
    FIELD(census_row, waiting, "people")};
static const field count_fields[] = {FIELD(count_row, time, "time"), FIELD(count_row, gate, ""),
                                     FIELD(count_row, in, "people"),
                                     FIELD(count_row, out, "people")};

const sim_output concourse_census_table = {.name = "census",
                                           .row = RECORD(census_row, census_fields)};
const sim_output concourse_count_table = {.name = "counts", .row = RECORD(count_row, count_fields)};

void concourse_report_counts(const crowd *hall)
{
    const concourse_layout *layout = hall->layout;
    double values[SIM_MOST_VARIABLES];
    concourse_observe(hall->self, values);
    sim_record(hall->self, &concourse_census_table,
               &(census_row){hall->now, crowd_size(hall), hall->state->service_area.length,
                             hall->state->walkers.length, (uint32_t)values[CONCOURSE_WAITING]});
    for (uint32_t gate = 0; gate < layout->gate_count; gate++) {
        uint32_t *counted = gate_at(hall, gate)->counted;
        if (layout->counting.record && hall->now > 0)
            sim_record(hall->self, &concourse_count_table,
                       &(count_row){hall->now, gate, counted[GATE_IN], counted[GATE_OUT]});
        for (uint32_t direction = 0; direction < GATE_DIRECTIONS; direction++) {
            values[gate_variable(gate, direction)] = counted[direction];
            counted[direction] = 0;
        }
    }
    reading readings[SIM_MOST_VARIABLES];
    uint32_t count = 0;
    for (uint32_t i = 0; i < layout->variable_count; i++)
        if (i >= CONCOURSE_LEVELS || layout->counting.also[i])
            readings[count++] = fom_reading(hall->now, layout->variables[i].name, values[i]);
    fom_publish_update(hall->self, layout->counting.site, readings, count);
}

const sim_kpi_unit concourse_kpi_units[] = {{"stay", "min"},
                                            {"time_in_service_area", "min"},
                                            {"peak_density", "people/m²"},
                                            {"*", "people"},
                                            {0}};

void concourse_finish(sim_model *self)
{
    const crowd hall = crowd_of(self);
    const concourse_state *state = hall.state;
    const double from = sim_run_period(self)->warm_up;
    sim_kpi(self, (double)state->entered, "arrivals");
    sim_kpi(self, (double)state->left, "departures");
    sim_kpi(self, crowd_size(&hall), "inside");
    sim_kpi(self, (double)state->turned_away, "turned_away");
    sim_kpi(self, tally_mean(&state->stay), "stay");
    sim_kpi(self, tally_mean(&state->service_time), "time_in_service_area");
    sim_kpi(self, time_average_mean(&state->present, from, hall.now), "mean_present");
    sim_kpi(self, time_average_mean(&state->in_service_area, from, hall.now),
            "mean_in_service_area");
    sim_kpi(self, state->peak_in_service_area, "peak_in_service_area");
    sim_kpi(self, state->peak_in_service_area / hall.layout->service.area, "peak_density");
}

/* One row for each time, as a `das` feed and `history` read it. */
static void write_counts(const sim_results *results, sim_id model, page *report)
{
    table rows = sim_results_rows(results, model, &concourse_count_table, page_fault(report));
    const concourse_layout *layout =
        rows.count ? sim_results_params(results, model, page_fault(report)) : NULL;
    if (layout) {
        const char *columns[SIM_MOST_VARIABLES] = {"time"};
        for (uint32_t i = CONCOURSE_LEVELS; i < layout->variable_count; i++)
            columns[1 + i - CONCOURSE_LEVELS] = layout->variables[i].name;
        char name[2 * SIM_NAME];
        snprintf(name, sizeof name, "%s_counts", results->models[model].name);
        page_begin_file(report, name, columns);
        for (uint32_t i = 0; i < rows.count; i++) {
            const count_row *row = table_row(&rows, i);
            if (!row->gate)
                page_cell_date(report, results->period.start_date + row->time);
            page_cell_number(report, row->in, 0);
            page_cell_number(report, row->out, 0);
        }
        page_end_table(report);
    }
    table_free(&rows);
}

static void report_on(const sim_results *results, sim_id model, page *report)
{
    const char *name = results->models[model].name;
    char arrivals[PAGE_NUMBER];
    if (results->finished)
        page_answer(report, "%s: %s people came; at its fullest the service area held %.0f.", name,
                    page_number(sim_results_kpi(results, model, "arrivals"), arrivals),
                    sim_results_kpi(results, model, "peak_in_service_area"));
    page_section(report, "Simulated concourse: %s", name);
    table rows = sim_results_rows(results, model, &concourse_census_table, page_fault(report));
    const chart_columns plot = {.title = "People inside",
                                .y_label = "People",
                                .start_date = results->period.start_date,
                                .lines = {{"present", "Present"},
                                          {"in_service_area", "In the service area"},
                                          {"on_paths", "On the paths"}}};
    chart_draw_rows(report, &plot, &concourse_census_table.row, &rows);
    table_free(&rows);
    write_counts(results, model, report);
}

void concourse_report(const sim_results *results, page *report)
{
    for (sim_id model = 0; model < results->model_count; model++)
        if (results->models[model].type == &concourse_type && !results->models[model].is_private)
            report_on(results, model, report);
}
