/* The `replicate` command: independent runs of a scenario and its variants, spread over the ranks.
 * See docs/replications.md. */
#include "federates/manager/commands.h"
#include "federates/manager/out_folder.h"
#include "federates/manager/replicate/outputs.h"

static void pass_on_warnings(const sim_plan *plan, page *report)
{
    uint32_t count = 0;
    const sim_remark *remarks = sim_plan_remarks(plan, &count);
    for (uint32_t i = 0; i < count; i++) {
        char name[SIM_NAME];
        if (!remarks[i].is_warning || sim_plan_is_private(plan, remarks[i].model))
            continue;
        sim_plan_name(plan, remarks[i].model, name);
        page_warning(report, "%s: %s", name, remarks[i].text);
        (void)fprintf(stderr, "warning: %s: %s\n", name, remarks[i].text);
    }
}

static bool write_outputs(const experiment *result, const invocation *call, const char *folder,
                          fault *problem)
{
    const sim_plan *base = result->plan->variants->plan;
    page *report = page_create(folder, sim_plan_scenario(base)->title, problem);
    if (!report)
        return false;
    pass_on_warnings(base, report);
    experiment_report(result, report);
    experiment_model_files(result, report);
    const bool written = page_save(report, problem) && experiment_save(result, folder, problem);
    if (written && !call->quiet)
        printf("%sThe report is %s/report.html\n", page_answers(report), folder);
    page_destroy(report);
    if (written && result->was_interrupted)
        return fault_system(problem, "interrupted; %s holds the results of %u replications", folder,
                            result->replications);
    return written;
}

static bool replicate(const invocation *call, fault *problem)
{
    design plan = {0};
    out_folder out = {0};
    experiment result = {0};
    design_read(&plan, call, problem);
    const bool done =
        crew_agree(call->team, problem) &&
        out_folder_create(&out, call, call->arguments[0], problem) &&
        experiment_run(&result, &plan, call, problem) &&
        (crew_rank(call->team) > 0 || write_outputs(&result, call, out.path, problem));
    experiment_free(&result);
    out_folder_close(&out);
    design_free(&plan);
    return done;
}

const command replicate_command = {
    .name = "replicate",
    .usage = "SCENARIO",
    .summary = "Run a scenario many times, for confidence intervals and what-if comparisons",
    .examples = "  fedsim replicate scenarios/reference/treatment_centre.yaml --replications 1000\n"
                "  fedsim replicate scenarios/sabadell.yaml --precision ed.stay=1%\n"
                "  fedsim replicate scenarios/sabadell.yaml --kpi ed.stay \\\n"
                "      --variant 'more beds:ed.pools.careboxes.capacity=55' \\\n"
                "      --sweep ed.pools.nurses_b=4,6,8",
    .least_arguments = 1,
    .most_arguments = 1,
    .options = design_options,
    .run = replicate};
