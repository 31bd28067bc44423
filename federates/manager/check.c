#include "common/page.h"
#include "federates/manager/calibrate/calibrate.h"
#include "federates/manager/check_data.h"
#include "federates/manager/command.h"
#include "federates/manager/file_kind.h"
#include "federates/manager/prepare.h"

#include <inttypes.h>

enum { MOST_NAMES = 6 };

static bool is_first_of_type(const sim_plan *plan, sim_id model)
{
    for (sim_id other = 0; other < model; other += sim_plan_group(plan, other).count)
        if (sim_plan_type(plan, other) == sim_plan_type(plan, model))
            return false;
    return true;
}

static void print_type(const sim_plan *plan, sim_id first)
{
    const sim_type *type = sim_plan_type(plan, first);
    uint32_t count = 0;
    printf("  %-12s", type->name);
    for (sim_id model = first; model < sim_plan_scenario(plan)->model_count; model++) {
        char name[SIM_NAME];
        if (sim_plan_type(plan, model) == type && count++ < MOST_NAMES)
            printf("%s%s%s", count > 1 ? ", " : " ", sim_plan_name(plan, model, name),
                   sim_plan_is_private(plan, model) ? " (private)" : "");
    }
    char number[PAGE_NUMBER];
    if (count > MOST_NAMES)
        printf(" and %s more", page_number(count - MOST_NAMES, number));
    printf("\n");
}

static void print_scenario(const sim_plan *plan)
{
    const sim_scenario *scenario = sim_plan_scenario(plan);
    char text[PERIOD_TEXT];
    printf("%s\n", scenario->title);
    printf("Period: %s", period_text(&scenario->period, scenario->period.end, text));
    if (scenario->period.warm_up > 0)
        printf(", warm-up %s", calendar_format_duration(scenario->period.warm_up, text));
    printf("\nSeed %" PRIu64 ", sync %s", scenario->seed, sim_sync_names[scenario->sync]);
    if (scenario->checkpoint_every > 0)
        printf(", a checkpoint every %s",
               calendar_format_duration(scenario->checkpoint_every, text));
    printf("%s\nModels: %s\n", scenario->is_live ? ", live" : "",
           page_number(scenario->model_count, text));
    for (sim_id model = 0; model < scenario->model_count;
         model += sim_plan_group(plan, model).count)
        if (is_first_of_type(plan, model))
            print_type(plan, model);
}

static bool check(const invocation *call, fault *problem)
{
    const file_kind kind = file_kind_of(call->arguments[0]);
    if (kind == KIND_STUDY)
        return calibrate_check(call, problem);
    if (kind == KIND_DATA)
        return check_data(call, problem);
    prepared ready = {0};
    const sim_source source = invocation_source(call, call->arguments[0]);
    const bool is_sound = prepare(&ready, call, &source, problem);
    const bool speaks = is_sound && !call->quiet && crew_rank(call->team) == 0;
    if (speaks)
        print_scenario(ready.plan);
    if (is_sound)
        prepared_print_remarks(&ready, call, !call->quiet);
    if (speaks)
        printf("%s is ready to run.\n", source.path);
    prepared_free(&ready);
    return is_sound;
}

const command check_command = {
    .name = "check",
    .usage = "FILE",
    .summary = "Read a scenario, a study, a feed or a visit log, and say what was understood",
    .examples = "  fedsim check scenarios/default.yaml\n"
                "  fedsim check status.csv --set date_order=day_first\n"
                "  fedsim check scenarios/montreal.yaml --set feed.trace=status.csv\n",
    .least_arguments = 1,
    .most_arguments = 1,
    .run = check};
