#include "federates/activity/activity.h"
#include "federates/activity/drawing.h"
#include "federates/activity/results.h"

#include "rti/runtime/results.h"

enum { MOST_ANSWERS = 4, MOST_PATHWAYS = 24, MOST_DRAWN_ELEMENTS = 2000 };

#define OVERLOADED 0.98

/* One model's results. */
typedef struct {
    const sim_results *results;
    sim_id model;
    const char *name;
    pathway_figures figures;
} account;

static double kpi(const account *of, const char *name)
{
    return sim_results_kpi(of->results, of->model, "%s", name);
}

static double arm_kpi(const account *of, const char *kind, uint32_t arm, const char *outcome)
{
    return sim_results_kpi(of->results, of->model, "%s.%s.%s", kind,
                           of->figures.path->arms.items[arm], outcome);
}

static uint32_t find_bottleneck(const pathway_figures *figures)
{
    uint32_t worst = NO_ROW;
    double most = 0;
    for (uint32_t i = 0; i < figures->path->node_count; i++) {
        const double waited = figures->steps[i].wait * (double)figures->steps[i].visits;
        if (figures->path->nodes[i].resource != NO_ROW && waited > most) {
            most = waited;
            worst = i;
        }
    }
    return worst;
}

static void answer_flow(page *report, const account *of)
{
    char completed[PAGE_NUMBER];
    char started[PAGE_NUMBER];
    char lost[PAGE_NUMBER];
    char inside[PAGE_NUMBER];
    char time[CALENDAR_TEXT];
    const bool is_timed = isfinite(kpi(of, "mean_time"));
    page_answer(report,
                "%s: %s patients started and %s completed%s%s%s. Lost: %s. Still inside: %s.",
                of->name, page_number(kpi(of, "started"), started),
                page_number(kpi(of, "completed"), completed), is_timed ? ", in " : "",
                is_timed ? calendar_format_duration(kpi(of, "mean_time"), time) : "",
                is_timed ? " on average" : "", page_number(kpi(of, "lost"), lost),
                page_number(kpi(of, "inside"), inside));
}

static void answer_waiting(page *report, const account *of)
{
    char time[CALENDAR_TEXT];
    const uint32_t worst = of->figures.bottleneck;
    const node *step = &of->figures.path->nodes[worst];
    const char *shared = of->figures.path->resources[step->resource].name;
    const double busy =
        sim_results_kpi(of->results, of->model, "utilisation.%s", shared ? shared : step->label);
    page_answer(report, "%s: the most waiting is at \"%s\", %s a visit.%s", of->name, step->label,
                calendar_format_duration(of->figures.steps[worst].wait, time),
                busy > OVERLOADED && step->queue_limit == NO_LIMIT
                    ? " Its resource is hardly ever free, so a longer run may wait longer still."
                    : "");
}

/* On the diagram's first measure, or on time if it has none. */
static void answer_comparison(page *report, const account *of)
{
    const pathway *path = of->figures.path;
    const char *outcome = outcome_name(path, path->measures.count ? ARM_MEASURES : ARM_TIME);
    const char *unit = path->measures.count ? "" : " min";
    for (uint32_t arm = 1; arm < path->arms.count && arm <= MOST_ANSWERS; arm++) {
        const double difference = arm_kpi(of, "difference", arm, outcome);
        const double half = arm_kpi(of, "difference_half_width", arm, outcome);
        char numbers[3][PAGE_NUMBER];
        if (isfinite(half))
            page_answer(report,
                        "\"%s\" differs from \"%s\" in %s by %s%s (95%% interval %s to %s)%s.",
                        path->arms.items[arm], path->arms.items[0], outcome,
                        page_number(difference, numbers[0]), unit,
                        page_number(difference - half, numbers[1]),
                        page_number(difference + half, numbers[2]),
                        fabs(difference) > half ? "" : ", which may be chance");
        else
            page_answer(report, "Too few patients reached the comparison of \"%s\" with \"%s\".",
                        path->arms.items[arm], path->arms.items[0]);
    }
}

static void begin_table(page *report, const account *of, const char *what,
                        const char *const *columns)
{
    char name[SIM_NAME];
    (void)snprintf(name, sizeof name, "pathway_%u_%s", of->model + 1, what);
    page_begin_table(report, name, columns);
}

static void tabulate_arms(page *report, const account *of)
{
    static const char *const columns[] = {
        "Outcome", "Arm", "Patients compared", "Mean", "Difference", "95% from", "95% to", NULL};
    const pathway *path = of->figures.path;
    page_paragraph(report,
                   "Each arm against the first. Time is in minutes up to the comparison; retained "
                   "is the share of an arm that got there. The intervals are Welch's, which take "
                   "patients as independent: where they queue for the same staff, use replicate.");
    begin_table(report, of, "arms", columns);
    for (uint32_t i = 0; i < outcome_count(path); i++)
        for (uint32_t arm = 0; arm < path->arms.count; arm++) {
            const char *outcome = outcome_name(path, i);
            const double difference = arm_kpi(of, "difference", arm, outcome);
            const double half = arm_kpi(of, "difference_half_width", arm, outcome);
            const double cells[] = {arm_kpi(of, "arm", arm, "patients"),
                                    arm_kpi(of, "arm", arm, outcome), difference, difference - half,
                                    difference + half};
            page_cell_text(report, outcome);
            page_cell_text(report, path->arms.items[arm]);
            for (size_t cell = 0; cell < COUNT_OF(cells); cell++)
                page_cell_number(report, cells[cell], PAGE_ANY_DECIMALS);
        }
    page_end_table(report);
}

static void tabulate_steps(page *report, const account *of)
{
    static const char *const columns[] = {"Step", "Line",    "Visits", "Mean wait (min)",
                                          "Lost", "Cleared", NULL};
    const pathway *path = of->figures.path;
    page_begin_fold(report, "The steps as a table");
    begin_table(report, of, "steps", columns);
    for (uint32_t i = 0; i < path->node_count; i++) {
        const node *step = &path->nodes[i];
        const step_row *row = &of->figures.steps[i];
        if (!*step->label && step->kind != NODE_JOIN && step->kind != NODE_KILL)
            continue;
        page_cell_text(report, *step->label              ? step->label
                               : step->kind == NODE_JOIN ? "(join)"
                                                         : "(kill)");
        page_cell_number(report, step->line, 0);
        page_cell_number(report, (double)row->visits, 0);
        page_cell_number(report, row->wait, PAGE_ANY_DECIMALS);
        page_cell_number(report, (double)row->lost, 0);
        page_cell_number(report, (double)row->cleared, 0);
    }
    page_end_table(report);
    page_end_fold(report);
}

static void tabulate_resources(page *report, const account *of)
{
    static const char *const columns[] = {"Resource",   "Units",           "Busy (%)",
                                          "Mean queue", "Mean wait (min)", NULL};
    const pathway *path = of->figures.path;
    if (path->resource_count == 0 || !path->resources[0].name)
        return;
    begin_table(report, of, "resources", columns);
    for (uint32_t i = 0; i < path->resource_count && path->resources[i].name; i++) {
        const char *name = path->resources[i].name;
        page_cell_text(report, name);
        page_cell_number(report, path->resources[i].capacity, 0);
        page_cell_number(report,
                         100 * sim_results_kpi(of->results, of->model, "utilisation.%s", name), 1);
        page_cell_number(report, sim_results_kpi(of->results, of->model, "queue.%s", name), 2);
        page_cell_number(report, sim_results_kpi(of->results, of->model, "resource_wait.%s", name),
                         PAGE_ANY_DECIMALS);
    }
    page_end_table(report);
}

static void describe(page *report, const account *of)
{
    const pathway *path = of->figures.path;
    if (*path->drawn.title && of->results->model_count > 1)
        page_section(report, "%s: %s", of->name, path->drawn.title);
    else
        page_section(report, "%s", *path->drawn.title ? path->drawn.title : of->name);
    if (*path->drawn.caption)
        page_paragraph(report, "%s", path->drawn.caption);
    if (kpi(of, "turned_away") > 0)
        page_warning(report, "%.0f patients were turned away, as %u were inside (most_inside).",
                     kpi(of, "turned_away"), path->most_inside);
    if (path->counted && kpi(of, "feed_counts") == 0) {
        page_answer(report, "%s got no \"%s\" from its feed: check `site` and `variable`.",
                    of->name, path->counted);
    }
    if (path->compare != NO_ROW)
        tabulate_arms(report, of);
    if (path->drawn.element_count > MOST_DRAWN_ELEMENTS) {
        page_paragraph(report, "A diagram of over %d shapes is not drawn.", MOST_DRAWN_ELEMENTS);
    } else {
        page_paragraph(report, "Counts and mean waits in %s%s.%s", of->name,
                       of->results->period.warm_up > 0 ? ", after the warm-up" : "",
                       of->figures.bottleneck != NO_ROW ? " The thick outline marks the step "
                                                          "with the most waiting."
                                                        : "");
        drawing_add(report, &of->figures);
    }
    tabulate_resources(report, of);
    tabulate_steps(report, of);
}

static void report_model(page *report, const sim_results *results, sim_id model, uint32_t place)
{
    fault *problem = page_fault(report);
    const pathway *path = sim_results_params(results, model, problem);
    table steps = sim_results_rows(results, model, &steps_output, problem);
    table arrows = sim_results_rows(results, model, &arrows_output, problem);
    account of = {results, model, results->models[model].name, {path, steps.rows, arrows.rows, 0}};
    if (path && steps.count == path->node_count && arrows.count == path->edge_count) {
        of.figures.bottleneck = find_bottleneck(&of.figures);
        if (place < MOST_ANSWERS && path->compare != NO_ROW)
            answer_comparison(report, &of);
        if (place < MOST_ANSWERS)
            answer_flow(report, &of);
        if (place == 0 && of.figures.bottleneck != NO_ROW)
            answer_waiting(report, &of);
        describe(report, &of);
    }
    table_free(&steps);
    table_free(&arrows);
}

void activity_report(const sim_results *results, page *report)
{
    uint32_t shown = 0;
    for (sim_id model = 0; results->finished && model < results->model_count; model++) {
        if (results->models[model].type != &activity_type || results->models[model].is_private)
            continue;
        if (shown == MOST_PATHWAYS || page_is_full(report)) {
            page_paragraph(report,
                           "The other pathways are left out here; summary.json has their KPIs.");
            return;
        }
        report_model(report, results, model, shown++);
    }
}
