/* The departments' part of report.html. */
#include "federates/ed/outputs.h"

#include "common/chart_rows.h"
#include "federates/ed/ed.h"
#include "rti/runtime/results.h"

enum { MOST_ANSWERS = 3, MOST_IN_DETAIL = 30 };

typedef struct {
    const sim_results *results;
    page *report;
    sim_id model;
    const char *name;
    const ed_design *design; /* NULL for a private model */
} subject;

static double kpi(const subject *ed, const char *name)
{
    return sim_results_kpi(ed->results, ed->model, "%s", name);
}

static double kpi_of(const subject *ed, const char *measure, const char *part)
{
    return sim_results_kpi(ed->results, ed->model, "%s_%s", measure, part);
}

/* Moves on to the next department, or with a `model` of SIM_NOBODY to the first. */
static bool next_department(subject *ed)
{
    while (++ed->model < ed->results->model_count) {
        const sim_model_results *model = &ed->results->models[ed->model];
        if (model->type == &ed_type) {
            ed->name = model->name;
            ed->design = sim_results_params(ed->results, ed->model, page_fault(ed->report));
            return true;
        }
    }
    return false;
}

static const char *bottleneck(const subject *ed)
{
    const char *worst = NULL;
    double longest = 0.05; /* a shorter mean queue is not worth naming */
    for (uint32_t i = 0; ed->design && i < ed->design->pool_count; i++) {
        const double queue = kpi_of(ed, "queue", ed->design->pool_names[i]);
        if (queue > longest) {
            longest = queue;
            worst = ed->design->pool_names[i];
        }
    }
    return worst;
}

static void answer(const subject *ed)
{
    char arrivals[PAGE_NUMBER];
    char stay[CALENDAR_TEXT];
    char target[CALENDAR_TEXT];
    if (!ed->design)
        return;
    page_number(kpi(ed, "arrivals"), arrivals);
    if (isnan(kpi(ed, "stay"))) {
        page_answer(ed->report, "%s: %s arrivals, and no completed stay.", ed->name, arrivals);
        return;
    }
    const char *pool = bottleneck(ed);
    page_answer(ed->report,
                "%s: %s arrivals; the mean stay is %s, %.0f%% stay over %s, and %.1f%% leave "
                "unseen.%s%s%s",
                ed->name, arrivals, calendar_format_duration(kpi(ed, "stay"), stay),
                100 * kpi(ed, "breach_rate"), calendar_format_duration(ed->design->target, target),
                100 * kpi(ed, "lwbs_rate"), pool ? " The longest queue is for " : "",
                pool ? pool : "", pool ? "." : "");
}

static void answer_saturation(const subject *ed)
{
    const char *pool = bottleneck(ed);
    page_answer(ed->report,
                "%s is saturated: patients come faster than %s can take them, so its waits depend "
                "on how long it runs.",
                ed->name, pool ? pool : "it");
}

static void headline(const subject *ed)
{
    char text[CALENDAR_TEXT];
    if (isnan(kpi(ed, "stay")) || !ed->design)
        return;
    page_figure(ed->report, "Mean stay", "%s", calendar_format_duration(kpi(ed, "stay"), text));
    if (!isnan(kpi(ed, "door_to_doctor")))
        page_figure(ed->report, "Door to doctor", "%s",
                    calendar_format_duration(kpi(ed, "door_to_doctor"), text));
    page_figure(ed->report, "Stays over target", "%.1f%%", 100 * kpi(ed, "breach_rate"));
    page_figure(ed->report, "Left without being seen", "%.1f%%", 100 * kpi(ed, "lwbs_rate"));
}

static void draw_census(const subject *ed)
{
    table rows = sim_results_rows(ed->results, ed->model, &ed_census_table, page_fault(ed->report));
    const chart_columns plot = {.title = "Patients inside",
                                .y_label = "Patients",
                                .start_date = ed->results->period.start_date,
                                .lines = {{"present", "Present"},
                                          {"waiting", "Waiting"},
                                          {"on_stretcher", "On a stretcher"}}};
    chart_draw_rows(ed->report, &plot, &ed_census_table.row, &rows);
    table_free(&rows);
}

/* A bar for each part whose KPI is above 0. */
static void draw_bars(const subject *ed, chart_bars bars, const char *measure, double scale)
{
    double values[ED_MOST_STEPS];
    const char *labels[ED_MOST_STEPS];
    size_t shown = 0;
    for (size_t i = 0; i < bars.count; i++) {
        labels[shown] = bars.labels[i];
        values[shown] = round(10 * scale * kpi_of(ed, measure, bars.labels[i])) / 10;
        shown += values[shown] > 0;
    }
    bars.count = shown;
    bars.labels = labels;
    bars.values = values;
    if (shown)
        chart_draw_bars(ed->report, &bars);
}

static void draw_department(const subject *ed)
{
    const ed_design *design = ed->design;
    draw_census(ed);
    page_begin_grid(ed->report);
    draw_bars(ed,
              (chart_bars){.title = "Mean stay by acuity",
                           .value_label = "Minutes",
                           .count = design->level_count,
                           .labels = design->level_names},
              "stay", 1);
    draw_bars(ed,
              (chart_bars){.title = "Mean wait before each step",
                           .value_label = "Minutes",
                           .count = design->step_count,
                           .labels = design->step_names,
                           .colour = 1},
              "wait", 1);
    draw_bars(ed,
              (chart_bars){.title = "Utilisation",
                           .value_label = "Share of time on duty, %",
                           .count = design->pool_count,
                           .labels = design->pool_names,
                           .colour = 2},
              "utilisation", 100);
    page_end_grid(ed->report);
}

/* With no `level`, all patients. */
static void add_patient_row(const subject *ed, const char *level)
{
    static const struct {
        const char *name;
        double scale;
        int decimals;
    } measures[] = {{"arrivals", 1, 0},
                    {"stay", 1, 0},
                    {"door_to_doctor", 1, 0},
                    {"breach_rate", 100, 1},
                    {"lwbs_rate", 100, 1}};
    page_cell_text(ed->report, ed->name);
    page_cell_text(ed->report, level ? level : "all");
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        const double value =
            level ? kpi_of(ed, measures[i].name, level) : kpi(ed, measures[i].name);
        page_cell_number(ed->report, value * measures[i].scale, measures[i].decimals);
    }
}

static void tabulate_patients(subject ed)
{
    static const char *const columns[] = {
        "Department",           "Acuity",          "Arrivals",        "Stay (min)",
        "Door to doctor (min)", "Over target (%)", "Left unseen (%)", NULL};
    page_begin_table(ed.report, "ed_patients", columns);
    while (next_department(&ed)) {
        add_patient_row(&ed, NULL);
        for (uint32_t i = 0; ed.design && ed.design->level_count > 1 && i < ed.design->level_count;
             i++)
            add_patient_row(&ed, ed.design->level_names[i]);
    }
    page_end_table(ed.report);
}

static void tabulate_pools(subject ed)
{
    static const char *const columns[] = {"Department",      "Pool",       "Mean capacity",
                                          "Utilisation (%)", "Wait (min)", "Mean queue",
                                          "Longest queue",   NULL};
    page_begin_table(ed.report, "ed_pools", columns);
    while (next_department(&ed)) {
        for (uint32_t i = 0; ed.design && i < ed.design->pool_count; i++) {
            const ed_pool *pool = &ed.design->pools[i];
            page_cell_text(ed.report, ed.name);
            page_cell_text(ed.report, pool->name);
            page_cell_number(ed.report, pool->mean_capacity, 1);
            page_cell_number(ed.report, 100 * kpi_of(&ed, "utilisation", pool->name), 1);
            page_cell_number(ed.report, kpi_of(&ed, "pool_wait", pool->name), 1);
            page_cell_number(ed.report, kpi_of(&ed, "queue", pool->name), 2);
            page_cell_number(ed.report, kpi_of(&ed, "longest_queue", pool->name), 0);
        }
    }
    page_end_table(ed.report);
}

typedef struct {
    uint32_t departments, saturated, pools;
    double arrivals, diverted;
} network;

static network sum_up(subject ed)
{
    network all = {0};
    while (next_department(&ed)) {
        all.departments++;
        all.saturated += kpi(&ed, "saturated") > 0;
        all.pools += ed.design ? ed.design->pool_count : 0;
        all.arrivals += fmax(0, kpi(&ed, "arrivals"));
        all.diverted += fmax(0, kpi(&ed, "diverted"));
    }
    return all;
}

static void give_answers(subject ed, const network *all)
{
    char arrivals[PAGE_NUMBER];
    char diverted[PAGE_NUMBER];
    if (all->departments > MOST_ANSWERS || all->diverted > 0)
        page_answer(ed.report,
                    "%u emergency department%s: %s arrivals, %s ambulances diverted, %u saturated.",
                    all->departments, all->departments == 1 ? "" : "s",
                    page_number(all->arrivals, arrivals), page_number(all->diverted, diverted),
                    all->saturated);
    for (uint32_t warned = 0; next_department(&ed);) {
        if (kpi(&ed, "saturated") > 0 && warned++ < MOST_ANSWERS)
            answer_saturation(&ed);
        if (all->departments <= MOST_ANSWERS)
            answer(&ed);
        if (all->departments == 1)
            headline(&ed);
    }
}

static void draw_departments(subject ed, const network *all)
{
    for (uint32_t shown = 0; shown < MOST_IN_DETAIL && next_department(&ed); shown++) {
        if (!ed.design)
            continue;
        if (all->departments > 1)
            page_begin_fold(ed.report, "%s", ed.name);
        draw_department(&ed);
        if (all->departments > 1)
            page_end_fold(ed.report);
    }
    if (all->departments > MOST_IN_DETAIL)
        page_paragraph(ed.report, "Only the first %d are drawn; the tables have all.",
                       MOST_IN_DETAIL);
}

void ed_report(const sim_results *results, page *report)
{
    const subject before_first = {.results = results, .report = report, .model = SIM_NOBODY};
    const network all = sum_up(before_first);
    if (results->finished)
        give_answers(before_first, &all);
    page_section(report, "Emergency department%s", all.departments > 1 ? "s" : "");
    page_paragraph(
        report,
        "These figures are from one run; the replicate command gives confidence intervals.");
    draw_departments(before_first, &all);
    if (results->finished)
        tabulate_patients(before_first);
    if (results->finished && all.pools)
        tabulate_pools(before_first);
    ed_write_files(results, report);
}
