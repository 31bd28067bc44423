#include "federates/manager/model_list.h"
#include "federates/manager/plain_report.h"
#include "federates/manager/session.h"
#include "federates/manager/storage/results_file.h"

#include <inttypes.h>
#include <string.h>

enum { REFRESH_SECONDS = 15, MOST_WARNINGS_SHOWN = 3, MOST_REMARKS = 500 };

typedef void report_function(const sim_results *results, page *report);

static bool read_rows(void *source, sim_id model, const sim_output *output, table *rows,
                      fault *problem)
{
    return merged_read_all(&((session *)source)->results, model, output, rows, problem);
}

static const void *read_params(void *source, sim_id model, fault *problem)
{
    return sim_plan_params(((session *)source)->ready.plan, model, problem);
}

static const sim_model_results *list_models(const session *run, arena *memory)
{
    const uint32_t model_count = session_scenario(run)->model_count;
    const model_kpi *kpis = run->kpis.rows;
    sim_model_results *models = model_list(run->ready.plan, memory);
    sim_kpi_value *values = arena_alloc(memory, run->kpis.count, sizeof *values);
    if (!models || !values)
        return NULL;
    uint32_t next = 0;
    for (sim_id id = 0; id < model_count; id++) {
        models[id].kpis = values + next;
        for (; next < run->kpis.count && kpis[next].model == id; next++, models[id].kpi_count++)
            values[next] = (sim_kpi_value){kpis[next].name, kpis[next].value};
    }
    return models;
}

static bool raises_alerts(const sim_type *type)
{
    for (const sim_output *const *output = type->outputs; output && *output; output++)
        if ((*output)->alert)
            return true;
    return false;
}

static void call_once(report_function *own, table *called, const sim_results *results, page *report)
{
    for (uint32_t i = 0; i < called->count; i++)
        if (*(report_function **)table_row(called, i) == own)
            return;
    if (table_append(called, &own, 1))
        own(results, report);
    else
        fault_memory(page_fault(report));
}

/* Types that raise alerts go first: what needs action comes before its background. */
static void call_type_reports(const sim_results *results, page *report)
{
    table called = TABLE_OF(report_function *);
    for (int pass = 0; pass < 2; pass++)
        for (sim_id id = 0; id < results->model_count; id++) {
            const sim_type *type = results->models[id].type;
            if (type->report && (pass > 0 || raises_alerts(type)))
                call_once(type->report, &called, results, report);
        }
    table_free(&called);
}

static uint32_t count_remarks(const session *run, bool warnings)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < run->ready.remarks.count; i++)
        count += ((const sim_remark *)table_row(&run->ready.remarks, i))->is_warning == warnings;
    return count;
}

static void add_remarks(const session *run, const sim_results *results, bool warnings, page *report)
{
    const uint32_t count = count_remarks(run, warnings);
    const bool folded = count > (warnings ? MOST_WARNINGS_SHOWN : 0);
    if (folded && warnings)
        page_begin_fold(report, "%u warnings about the input", count);
    else if (folded)
        page_begin_fold(report, "What was understood from the input");
    for (uint32_t i = 0, shown = 0; i < run->ready.remarks.count && shown < MOST_REMARKS; i++) {
        const sim_remark *remark = table_row(&run->ready.remarks, i);
        if (remark->is_warning != warnings)
            continue;
        (warnings ? page_warning : page_paragraph)(
            report, "%s: %s", results->models[remark->model].name, remark->text);
        shown++;
    }
    if (count > MOST_REMARKS)
        page_paragraph(report, "The check command prints them all.");
    if (folded)
        page_end_fold(report);
}

enum { COST_TEXT = 200 };

static char *cost_text(const session *run, char text[COST_TEXT])
{
    const sim_totals totals = session_total(run).totals;
    char events[PAGE_NUMBER];
    char ranks[2 * PAGE_NUMBER] = "1 rank";
    if (run->accounts.count > 1)
        (void)snprintf(ranks, sizeof ranks, "%u ranks under %s", run->accounts.count,
                       sim_sync_names[session_scenario(run)->sync]);
    (void)snprintf(text, COST_TEXT, "%s events; %.2f s on %s; digest %016" PRIx64 ".",
                   page_number((double)totals.events_committed, events), totals.run_seconds, ranks,
                   totals.digest);
    return text;
}

static void add_ranks(const session *run, page *report)
{
    page_begin_table(report, "ranks",
                     (const char *[]){"rank", "models", "events", "rolled back", "running (s)",
                                      "waiting (s)", "memory (MB)", NULL});
    for (uint32_t i = 0; i < run->accounts.count; i++) {
        const rank_account *rank = table_row(&run->accounts, i);
        page_cell_number(report, i, 0);
        page_cell_number(report, rank->model_count, 0);
        page_cell_number(report, (double)rank->totals.events_committed, PAGE_ANY_DECIMALS);
        page_cell_number(report, (double)rank->totals.events_rolled_back, PAGE_ANY_DECIMALS);
        page_cell_number(report, rank->totals.run_seconds, 3);
        page_cell_number(report, rank->totals.waiting_seconds, 3);
        page_cell_number(report, rank->peak_megabytes, 0);
    }
    page_end_table(report);
}

static void add_run_facts(const session *run, const sim_results *results, page *report)
{
    const sim_scenario *scenario = session_scenario(run);
    char period[PERIOD_TEXT];
    char number[PAGE_NUMBER];
    char cost[COST_TEXT];
    page_section(report, "About this run");
    if (scenario->description && *scenario->description)
        page_paragraph(report, "%s", scenario->description);
    page_paragraph(
        report, "%s model%s, %s, seed %" PRIu64 ". %s", page_number(scenario->model_count, number),
        scenario->model_count == 1 ? "" : "s", period_text(&scenario->period, run->time, period),
        scenario->seed, run->accounts.count ? cost_text(run, cost) : "The run is still going.");
    if (scenario->period.warm_up > 0)
        page_paragraph(report, "KPIs leave out the first %s.",
                       calendar_format_duration(scenario->period.warm_up, period));
    add_remarks(run, results, false, report);
    if (run->kpis.count > 0) {
        page_begin_fold(report, "Every KPI");
        plain_report_kpis(results, report);
        page_end_fold(report);
    }
    if (run->accounts.count > 1)
        add_ranks(run, report);
}

/* For a run such as PHOLD, where the work done is the result. */
static void answer_with_work(const session *run, page *report)
{
    const sim_totals totals = session_total(run).totals;
    const uint32_t model_count = session_scenario(run)->model_count;
    char models[PAGE_NUMBER];
    char number[PAGE_NUMBER];
    page_number((double)totals.events_committed, number);
    page_answer(report, "%s model%s ran %s events.", page_number(model_count, models),
                model_count == 1 ? "" : "s", number);
    page_figure(report, "Events committed", "%s", number);
    page_figure(report, "Events rolled back", "%s",
                page_number((double)totals.events_rolled_back, number));
    if (!run->is_resumed && totals.run_seconds > 0)
        page_figure(report, "Events a second", "%s",
                    page_number((double)totals.events_committed / totals.run_seconds, number));
}

static void fill_page(session *run, const sim_results *results, bool is_last, page *report)
{
    char date[CALENDAR_TEXT];
    if (!is_last)
        page_refresh_every(report, REFRESH_SECONDS);
    if (run->signal)
        page_warning(report, "This run was %s at %s, and has no KPIs yet. It can be resumed.",
                     session_ending(run), moment_text(&results->period, run->time, date));
    add_remarks(run, results, true, report);
    call_type_reports(results, report);
    plain_report(results, report);
    if (!*page_answers(report) && is_last)
        answer_with_work(run, report);
    add_run_facts(run, results, report);
}

static void print_outcome(const session *run, const page *report)
{
    const sim_scenario *scenario = session_scenario(run);
    char period[PERIOD_TEXT];
    char cost[COST_TEXT];
    printf("%s, %s\n\n%s\n", scenario->title, period_text(&scenario->period, run->time, period),
           page_answers(report));
    printf("The run %s%s: %s\n", run->signal ? "was " : "", session_ending(run),
           cost_text(run, cost));
    printf("Report: %s/report.html\n", run->out.path);
    if (run->signal)
        printf("To go on from its checkpoint: resume %s\n", run->out.path);
}

bool session_report(session *run, bool is_last, fault *problem)
{
    const sim_scenario *scenario = session_scenario(run);
    arena memory = {0};
    sim_results results = {.period = scenario->period,
                           .finished = is_last && !run->signal,
                           .models = list_models(run, &memory),
                           .model_count = scenario->model_count,
                           .source = run,
                           .read_rows = read_rows,
                           .read_params = read_params};
    results.period.end = run->time;
    page *report = results.models ? page_create(run->out.path, scenario->title, problem) : NULL;
    if (report)
        fill_page(run, &results, is_last, report);
    const bool saved = report ? page_save(report, problem) : fault_memory(problem);
    if (saved && is_last && !run->call->quiet)
        print_outcome(run, report);
    page_destroy(report);
    arena_free(&memory);
    return saved;
}
