#include "federates/manager/prepare.h"

#include "federates/manager/catalog.h"
#include "federates/manager/file_kind.h"
#include "federates/manager/model_notes.h"

#include <string.h>

/* Every rank runs `declare`, and several may configure one entry, but only one speaks for it. */
static bool speaks_for(const sim_plan *plan, uint32_t rank, const sim_remark *remark,
                       bool privately)
{
    return sim_plan_rank(plan, remark->model) == rank &&
           sim_plan_is_private(plan, remark->model) == privately;
}

static bool gather_remarks(prepared *ready, crew *team, fault *problem)
{
    uint32_t count = 0;
    const sim_remark *said = sim_plan_remarks(ready->plan, &count);
    table notes = TABLE_OF(model_kpi);
    for (uint32_t i = 0; i < count; i++)
        if (speaks_for(ready->plan, crew_rank(team), &said[i], false) &&
            !table_append(&notes, &(model_kpi){said[i].model, said[i].text, said[i].is_warning}, 1))
            fault_memory(problem);
    model_notes_gather(team, &notes, &ready->memory, problem);
    for (uint32_t i = 0; crew_rank(team) == 0 && i < notes.count; i++) {
        const model_kpi *note = table_row(&notes, i);
        if (!table_append(&ready->remarks, &(sim_remark){note->model, note->value > 0, note->name},
                          1))
            fault_memory(problem);
    }
    table_free(&notes);
    return crew_agree(team, problem);
}

/* What YAML makes of a study or a table is no help to someone who chose the wrong command. */
static sim_plan *create_plan(const sim_source *source, fault *problem)
{
    sim_plan *plan = sim_plan_create(source, catalog_types, problem);
    const file_kind kind = plan || source->text ? KIND_SCENARIO : file_kind_of(source->path);
    if (kind == KIND_SCENARIO)
        return plan;
    *problem = (fault){0};
    fault_input(problem, "%s: not a scenario; %s", source->path,
                kind == KIND_STUDY ? "it is a study, so give it to `calibrate`"
                                   : "`check` says how data is read, and `fit` makes a scenario "
                                     "from a status feed");
    return NULL;
}

bool prepare(prepared *ready, const invocation *call, const sim_source *source, fault *problem)
{
    ready->remarks = TABLE_OF(sim_remark);
    ready->plan = fault_raised(problem) ? NULL : create_plan(source, problem);
    if (ready->plan && sim_plan_place(ready->plan, crew_size(call->team), problem))
        sim_plan_configure(ready->plan, crew_rank(call->team), problem);
    return crew_agree(call->team, problem) && gather_remarks(ready, call->team, problem);
}

void prepared_free(prepared *ready)
{
    sim_plan_destroy(ready->plan);
    table_free(&ready->remarks);
    arena_free(&ready->memory);
    ready->plan = NULL;
}

static void print_remark(const sim_plan *plan, const sim_remark *remark, bool with_notes)
{
    char name[SIM_NAME];
    sim_plan_name(plan, remark->model, name);
    if (remark->is_warning) {
        (void)fflush(stdout);
        (void)fprintf(stderr, "warning: %s: %s\n", name, remark->text);
    } else if (with_notes) {
        printf("%s: %s\n", name, remark->text);
    }
}

void prepared_print_remarks(const prepared *ready, const invocation *call, bool with_notes)
{
    for (uint32_t i = 0; i < ready->remarks.count; i++)
        print_remark(ready->plan, table_row(&ready->remarks, i), with_notes);
    uint32_t count = 0;
    const sim_remark *said = sim_plan_remarks(ready->plan, &count);
    for (uint32_t i = 0; i < count; i++)
        if (speaks_for(ready->plan, crew_rank(call->team), &said[i], true))
            print_remark(ready->plan, &said[i], with_notes);
}

char *moment_text(const sim_period *period, double time, char text[CALENDAR_TEXT])
{
    const double to_the_second = round(time * 60) / 60;
    return calendar_format_moment(period->start_date + to_the_second, text);
}

char *period_text(const sim_period *period, double time, char text[PERIOD_TEXT])
{
    char from[CALENDAR_TEXT];
    char to[CALENDAR_TEXT];
    char length[CALENDAR_TEXT];
    (void)snprintf(text, PERIOD_TEXT, "%s to %s (%s)", moment_text(period, 0, from),
                   moment_text(period, time, to), calendar_format_duration(time, length));
    return text;
}
