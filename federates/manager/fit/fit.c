/* Rank 0 reads the trace and writes the results; any rank fits a site. */
#include "federates/manager/fit/fit.h"

#include "federates/manager/farm.h"
#include "federates/manager/fit/request.h"
#include "federates/manager/out_folder.h"
#include "federates/manager/progress.h"

#include <string.h>

typedef struct {
    const invocation *call;
    fitting all;
    uint32_t made, taken;
    progress line;
} fit_job;

/* A task is a site's facts, followed by its lessons. */
static bool make_task(void *context, table *task, fault *problem)
{
    fit_job *fit = context;
    if (fit->made == fit->all.site_count)
        return true;
    history past;
    if (history_read(&past, &fit->all.source, fit->all.sites[fit->made++].site, problem) &&
        !(table_append(task, &past.facts, sizeof past.facts) &&
          table_append(task, past.lessons.rows, past.lessons.count * sizeof(lesson))))
        fault_memory(problem);
    table_free(&past.lessons);
    return !fault_raised(problem);
}

static bool fit_site(void *context, const table *task, table *result, fault *problem)
{
    (void)context;
    history past = {.lessons = TABLE_OF(lesson)};
    memcpy(&past.facts, task->rows, sizeof past.facts);
    past.lessons.rows = table_row(task, sizeof past.facts);
    past.lessons.count = (uint32_t)((task->count - sizeof past.facts) / sizeof(lesson));
    return table_resize(result, sizeof(site_fit)) ? site_fit_from(result->rows, &past, problem)
                                                  : fault_memory(problem);
}

static bool take_site(void *context, const table *task, const table *result, bool *enough,
                      fault *problem)
{
    (void)task;
    fit_job *fit = context;
    site_fit *fitted = &fit->all.sites[fit->taken++];
    const uint32_t site = fitted->site;
    memcpy(fitted, result->rows, sizeof *fitted);
    fitted->site = site;
    *enough = fit->taken == fit->all.site_count;
    progress_show(&fit->line, (double)fit->taken / fit->all.site_count, "fitted %u of %u sites",
                  fit->taken, fit->all.site_count);
    return !invocation_signal(fit->call) ||
           fault_system(problem, "interrupted; nothing was written");
}

static bool fit_sites(fit_job *fit, fault *problem)
{
    const farm_job job = {.context = fit,
                          .window = 4 * crew_size(fit->call->team),
                          .make = make_task,
                          .work = fit_site,
                          .take = take_site};
    fit->line = progress_start(fit->call);
    const bool done = farm_run(fit->call->team, &job, problem);
    progress_clear(&fit->line);
    return done;
}

static bool write_results(const fit_job *fit, const char *folder, fault *problem)
{
    if (!fitting_write_scenario(&fit->all, folder, problem) ||
        !fitting_write_report(&fit->all, folder, fit->call->quiet, problem) ||
        !fitting_write_summary(&fit->all, folder, problem))
        return false;
    if (!fit->call->quiet)
        printf("\nReport:   %s/report.html\nScenario: %s/scenario.yaml (give it to `run`)\n",
               folder, folder);
    return true;
}

static bool run_fit(const invocation *call, fault *problem)
{
    const bool leads = crew_rank(call->team) == 0;
    arena memory = {0};
    fit_job fit = {.call = call};
    out_folder out = {0};
    if (leads)
        request_read(&fit.all, &memory, call, problem);
    if (crew_agree(call->team, problem) && out_folder_create(&out, call, "fit", problem) &&
        fit_sites(&fit, problem) && leads)
        write_results(&fit, out.path, problem);
    out_folder_close(&out);
    arena_free(&memory);
    return !fault_raised(problem);
}

const command fit_command = {
    .name = "fit",
    .usage = "TRACE --before DATE",
    .summary = "Fit an ED to each site of a status feed, and write a scenario that forecasts them",
    .examples = "  fedsim fit status.csv --before 2024-07-01 --out fitted\n"
                "  fedsim run fitted/scenario.yaml --until 2024-07-29\n"
                "  fedsim fit status.csv --before 2024-07-01 --stays daily_stays.csv\n"
                "  fedsim fit export.csv --before 2024-07-01 --column present=Census "
                "--date-order day_first",
    .least_arguments = 1,
    .most_arguments = 1,
    .options = request_options,
    .run = run_fit};
