#include "common/chart.h"
#include "federates/manager/speedup/figures.h"
#include "federates/manager/summary.h"

enum { PERCENT = 100, MOST_LINES = 8, FILE_DECIMALS = 6 };

typedef struct {
    const sweep *study;
    arena memory;
    table rows; /* of figures */
    page *report;
} writer;

/* These two raise the page's fault when memory runs out. */
static void *take_room(writer *self, size_t count, size_t size)
{
    void *room = arena_alloc(&self->memory, count, size);
    if (!room)
        fault_memory(page_fault(self->report));
    return room;
}

static const char *name_of(writer *self, const figures *row)
{
    const char *name = arena_format(
        &self->memory, "%u %s, %s%s", row->of->ranks, row->of->ranks == 1 ? "rank" : "ranks",
        sim_sync_names[row->of->sync], row->is_oversubscribed ? " *" : "");
    if (!name)
        fault_memory(page_fault(self->report));
    return name ? name : "";
}

static void answer(page *report, const figures *rows, uint32_t count)
{
    const figures *alone = figures_fastest(rows, count, false);
    const figures *best = figures_fastest(rows, count, true);
    const char *label = rows->of->scenario->label;
    if (!best) {
        page_answer(report, "%s takes %.3g s on one rank.", label, alone->values[MEDIAN_SECONDS]);
        return;
    }
    const double speed_up = best->values[SPEED_UP];
    page_answer(report,
                "%s takes %.3g s on one rank, and at best %.3g s on %u under %s: %.2f times %s%s.",
                label, alone->values[MEDIAN_SECONDS], best->values[MEDIAN_SECONDS], best->of->ranks,
                sim_sync_names[best->of->sync], speed_up >= 1 ? speed_up : 1 / speed_up,
                speed_up >= 1 ? "faster" : "slower",
                best->is_oversubscribed ? ", with more ranks than cores" : "");
}

/* ---- Charts ---- */

/* The paper's comparison: one machine against a federation, as the model grows. */
static void draw_growth(writer *self)
{
    const uint32_t most = self->rows.count;
    double *models = take_room(self, 3 * (size_t)most, sizeof *models);
    if (!models)
        return;
    double *alone = models + most, *spread = alone + most;
    size_t count = 0;
    for (uint32_t first = 0, size = 0; first < most; first += size, count++) {
        const figures *rows = table_row(&self->rows, first);
        size = figures_of_scenario(&self->rows, first);
        const figures *best = figures_fastest(rows, size, true);
        models[count] = rows->of->scenario->model_count;
        alone[count] = figures_fastest(rows, size, false)->values[MEDIAN_SECONDS];
        spread[count] = best ? best->values[MEDIAN_SECONDS] : NAN;
    }
    bool is_growing = true;
    for (size_t i = 1; i < count; i++)
        is_growing = is_growing && models[i] > models[i - 1];
    const chart_series points[] = {
        {"Conventional: one rank", CHART_POINTS, 0, count, models, alone, NULL},
        {"Distributed, at best", CHART_POINTS, 1, count, models, spread, NULL},
        {NULL, CHART_LINE, 0, is_growing ? count : 0, models, alone, NULL},
        {NULL, CHART_LINE, 1, is_growing ? count : 0, models, spread, NULL}};
    if (count > 1)
        chart_draw(self->report, &(chart_plot){.title = "Time by the size of the scenario",
                                               .x_label = "Models",
                                               .y_label = "Seconds",
                                               .y_is_log = true,
                                               .series = points,
                                               .series_count = COUNT_OF(points)});
}

static void draw_bars(writer *self, const figures *rows, uint32_t count, chart_bars bars,
                      uint32_t figure, double factor)
{
    const char **labels = take_room(self, count, sizeof *labels);
    double *values = take_room(self, count, sizeof *values);
    if (!labels || !values)
        return;
    for (uint32_t i = 0; i < count; i++) {
        labels[i] = name_of(self, &rows[i]);
        values[i] = factor * rows[i].values[figure];
    }
    bars.count = count;
    bars.labels = labels;
    bars.values = values;
    chart_draw_bars(self->report, &bars);
}

/* A line for each number of ranks, under its fastest mode. */
static void draw_months(writer *self, const figures *rows, uint32_t count)
{
    double *months = take_room(self, rows->month_count, sizeof *months);
    if (!months || rows->month_count < 2)
        return;
    for (uint32_t month = 0; month < rows->month_count; month++)
        months[month] = month + 1;
    chart_series lines[MOST_LINES];
    uint32_t drawn = 0;
    for (uint32_t first = 0, end = 0; first < count && drawn < MOST_LINES; first = end) {
        while (end < count && rows[end].of->ranks == rows[first].of->ranks)
            end++;
        const figures *best = figures_fastest(&rows[first], end - first, first > 0);
        if (best->month_count < rows->month_count)
            continue;
        lines[drawn] = (chart_series){.label = name_of(self, best),
                                      .colour = drawn,
                                      .count = rows->month_count,
                                      .x = months,
                                      .y = best->month_seconds};
        drawn++;
    }
    chart_draw(self->report, &(chart_plot){.title = "Time for each simulated month",
                                           .x_label = "Month",
                                           .y_label = "Seconds",
                                           .series = lines,
                                           .series_count = drawn});
}

static void show_scenario(writer *self, const figures *rows, uint32_t count)
{
    page_section(self->report, "%s", rows->of->scenario->label);
    page_paragraph(self->report, "%u models, %.0f events, digest %s.",
                   rows->of->scenario->model_count, rows->of->trials->measures[EVENTS_COMMITTED],
                   rows->of->trials->digest);
    page_begin_grid(self->report);
    draw_bars(self, rows, count,
              (chart_bars){.title = "Speed-up", .value_label = "Times the best on one rank"},
              SPEED_UP, 1);
    draw_bars(self, rows, count,
              (chart_bars){.title = "Computing", .value_label = "% of ranks' time", .colour = 2},
              COMPUTE_SHARE, PERCENT);
    draw_months(self, rows, count);
    page_end_grid(self->report);
}

/* ---- Tables ---- */

static void show_table(writer *self)
{
    static const char *const columns[] = {
        "Scenario",      "Ranks",         "Mode",           "Median (s)",        "Least (s)",
        "Most (s)",      "Speed-up",      "Efficiency (%)", "With start-up (s)", "Speed-up with it",
        "Per month (s)", "Computing (%)", "Waiting (%)",    "Rolled back (%)",   NULL};
    static const int decimals[FIGURES] = {4, 4, 4, 3, 0, 3, 2, 4, 0, 0, 0};
    page_section(self->report, "Every combination");
    page_paragraph(self->report,
                   "Wall-clock times of %u %s, without start-up and output unless stated. A * "
                   "marks more ranks than the %u cores: such a time shows what the federation "
                   "costs, not what a cluster would gain.",
                   self->study->repeats, self->study->repeats == 1 ? "run" : "runs",
                   self->study->cores);
    page_begin_table(self->report, "overview", columns);
    for (uint32_t i = 0; i < self->rows.count; i++) {
        const figures *row = table_row(&self->rows, i);
        page_cell_text(self->report, row->of->scenario->label);
        char ranks[PAGE_NUMBER];
        snprintf(ranks, sizeof ranks, "%u%s", row->of->ranks, row->is_oversubscribed ? "*" : "");
        page_cell_text(self->report, ranks);
        page_cell_text(self->report, sim_sync_names[row->of->sync]);
        for (uint32_t figure = 0; figure < FIGURES; figure++)
            page_cell_number(self->report, row->values[figure] * (decimals[figure] ? 1 : PERCENT),
                             decimals[figure]);
    }
    page_end_table(self->report);
}

/* Each file starts with the columns that name a setting. */
static void begin_file(page *report, const char *name, const char *fifth, const char *const *rest,
                       size_t count)
{
    const char *columns[FIGURES + 7] = {"scenario", "ranks", "sync", "oversubscribed", fifth};
    for (size_t i = 0; i < count; i++)
        columns[5 + i] = rest[i];
    columns[5 + count] = "digest";
    page_begin_file(report, name, columns);
}

static void write_row(page *report, const figures *row, uint32_t number, const double *values,
                      size_t count, const char *digest)
{
    page_cell_text(report, row->of->scenario->label);
    page_cell_number(report, row->of->ranks, 0);
    page_cell_text(report, sim_sync_names[row->of->sync]);
    page_cell_text(report, row->is_oversubscribed ? "true" : "false");
    page_cell_number(report, number, 0);
    for (size_t i = 0; i < count; i++)
        page_cell_number(report, values[i], values[i] == floor(values[i]) ? 0 : FILE_DECIMALS);
    page_cell_text(report, digest);
}

static void write_files(page *report, const figures *rows, uint32_t count)
{
    begin_file(report, "speedup", "repeats", figure_names, FIGURES);
    for (const figures *row = rows; row < rows + count; row++)
        write_row(report, row, row->of->trial_count, row->values, FIGURES, row->of->trials->digest);
    page_end_table(report);
    begin_file(report, "runs", "repeat", measure_names, MEASURES);
    for (const figures *row = rows; row < rows + count; row++)
        for (uint32_t i = 0; i < row->of->trial_count; i++)
            write_row(report, row, i + 1, row->of->trials[i].measures, MEASURES,
                      row->of->trials[i].digest);
    page_end_table(report);
    begin_file(report, "months", "month", figure_names, 1);
    for (const figures *row = rows; row < rows + count; row++)
        for (uint32_t i = 0; i < row->month_count; i++)
            write_row(report, row, i + 1, &row->month_seconds[i], 1, row->of->trials->digest);
    page_end_table(report);
}

static bool save_summary(const writer *self, const char *folder, bool digests_agree, fault *problem)
{
    json_t *summary = summary_create("speedup");
    summary_put(summary, "digests_agree", json_boolean(digests_agree), problem);
    summary_put(summary, "cores", json_integer(self->study->cores), problem);
    summary_put(summary, "repeats", json_integer(self->study->repeats), problem);
    summary_put(summary, "runs_reused", json_integer(self->study->reused), problem);
    json_t *list = summary_put(summary, "results", json_array(), problem);
    for (uint32_t i = 0; i < self->rows.count; i++) {
        const figures *row = table_row(&self->rows, i);
        json_t *item = summary_put(list, NULL, json_object(), problem);
        summary_put(item, "scenario", summary_text(row->of->scenario->label), problem);
        summary_put(item, "ranks", json_integer(row->of->ranks), problem);
        summary_put(item, "sync", json_string(sim_sync_names[row->of->sync]), problem);
        summary_put(item, "oversubscribed", json_boolean(row->is_oversubscribed), problem);
        summary_put(item, "digest", summary_text(row->of->trials->digest), problem);
        for (uint32_t figure = 0; figure < FIGURES; figure++)
            summary_put(item, figure_names[figure], summary_number(row->values[figure]), problem);
    }
    return summary_save(summary, folder, problem);
}

static void fill_page(writer *self, const char *warning)
{
    const table *rows = &self->rows;
    for (uint32_t first = 0; !warning && first < rows->count;
         first += figures_of_scenario(rows, first))
        answer(self->report, table_row(rows, first), figures_of_scenario(rows, first));
    page_answer(self->report, "%s",
                warning ? warning : "Each scenario gave one digest in all of its runs.");
    show_table(self);
    draw_growth(self);
    for (uint32_t first = 0; first < rows->count; first += figures_of_scenario(rows, first))
        show_scenario(self, table_row(rows, first), figures_of_scenario(rows, first));
    write_files(self->report, rows->rows, rows->count);
}

bool sweep_report(const sweep *study, const char *folder, const char *warning, fault *problem)
{
    writer self = {.study = study, .rows = TABLE_OF(figures)};
    if (figures_work_out(study, &self.memory, &self.rows, problem))
        self.report = page_create(folder, "Speed-up", problem);
    if (self.report)
        fill_page(&self, warning);
    const bool saved = self.report && page_save(self.report, problem) &&
                       save_summary(&self, folder, !warning, problem);
    if (saved && !warning && !study->call->quiet) {
        printf("%s\n", page_answers(self.report));
        if (study->reused > 0)
            printf("%u finished runs were kept from before; --overwrite repeats them.\n",
                   study->reused);
        printf("Report: %s/report.html\n", folder);
    }
    page_destroy(self.report);
    table_free(&self.rows);
    arena_free(&self.memory);
    return saved;
}
