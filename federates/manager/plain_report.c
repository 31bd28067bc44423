#include "federates/manager/plain_report.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_MODELS = 4, MOST_KPIS = 6, MOST_CHARTS = 8, LINE = 600 };

static void answer_with_kpis(const sim_model_results *model, page *report)
{
    char line[LINE] = "";
    for (uint32_t i = 0; i < model->kpi_count && i < MOST_KPIS; i++) {
        char number[PAGE_NUMBER];
        const size_t length = strlen(line);
        (void)snprintf(line + length, sizeof line - length, "%s%s %s", i ? ", " : "",
                       model->kpis[i].name, page_number(model->kpis[i].value, number));
    }
    if (*line)
        page_answer(report, "%s: %s.", model->name, line);
}

static void chart_field(const table *rows, const field *clock, const field *member,
                        const char *title, double start_date, page *report)
{
    double *x = calloc(2 * (size_t)rows->count, sizeof *x);
    if (!x) {
        fault_memory(page_fault(report));
        return;
    }
    double *y = x + rows->count;
    bool is_series = true;
    for (uint32_t i = 0; i < rows->count; i++) {
        x[i] = start_date + field_get(clock, table_row(rows, i), 0);
        y[i] = field_get(member, table_row(rows, i), 0);
        is_series = is_series && (i == 0 || x[i] > x[i - 1]);
    }
    char label[LINE];
    chart_label(member->name, member->unit, label, sizeof label);
    const chart_series series = {
        .style = is_series ? CHART_LINE : CHART_POINTS, .count = rows->count, .x = x, .y = y};
    chart_draw(report, &(chart_plot){.title = title,
                                     .x_label = clock->name,
                                     .y_label = label,
                                     .x_is_date = true,
                                     .series = &series,
                                     .series_count = 1});
    free(x);
}

/* Returns how many charts the model now has. */
static uint32_t chart_table(const sim_results *results, sim_id model, const sim_output *output,
                            uint32_t charts, page *report)
{
    const record_type *row = &output->row;
    const field *clock = record_time_field(row);
    if (!clock)
        return charts;
    table rows = sim_results_rows(results, model, output, page_fault(report));
    for (uint32_t i = 0; rows.count > 0 && i < row->field_count && charts < MOST_CHARTS; i++) {
        const field *member = &row->fields[i];
        if (member->kind > FIELD_F64 || member->count != 1 || field_is_time(member))
            continue;
        if (charts++ == 0) {
            page_section(report, "%s", results->models[model].name);
            page_begin_grid(report);
        }
        chart_field(&rows, clock, member, output->name, results->period.start_date, report);
    }
    table_free(&rows);
    return charts;
}

void plain_report(const sim_results *results, page *report)
{
    /* Beside a type's own answer, a list of another's KPIs would be clutter. */
    const bool is_answered = *page_answers(report) != '\0';
    uint32_t shown = 0;
    for (sim_id id = 0; id < results->model_count && shown < MOST_MODELS; id++) {
        const sim_model_results *model = &results->models[id];
        if (model->type->report)
            continue;
        uint32_t charts = 0;
        for (const sim_output *const *output = model->type->outputs; output && *output; output++)
            charts = chart_table(results, id, *output, charts, report);
        if (charts > 0)
            page_end_grid(report);
        if (!is_answered)
            answer_with_kpis(model, report);
        shown += charts > 0 || model->kpi_count > 0;
    }
}

void plain_report_kpis(const sim_results *results, page *report)
{
    page_begin_table(report, "kpis", (const char *[]){"model", "kpi", "value", "unit", NULL});
    for (sim_id id = 0; id < results->model_count; id++) {
        const sim_model_results *model = &results->models[id];
        for (uint32_t i = 0; i < model->kpi_count; i++) {
            page_cell_text(report, model->name);
            page_cell_text(report, model->kpis[i].name);
            page_cell_number(report, model->kpis[i].value, PAGE_ANY_DECIMALS);
            page_cell_text(report, sim_unit_of_kpi(model->type, model->kpis[i].name));
        }
    }
    page_end_table(report);
}
