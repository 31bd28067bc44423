#include "federates/manager/replicate/batch.h"

#include "common/stopwatch.h"
#include "rti/runtime/host.h"

#include <string.h>

typedef struct {
    const design *plan;
    const invocation *call;
    const sim_plan *scenario;
    table *entries;
} recorder;

static void *add_entry(table *entries, batch_entry entry, size_t size)
{
    const uint32_t start = entries->count;
    entry.size = (uint32_t)((size + 7) / 8 * 8);
    if (!table_resize(entries, start + sizeof entry + entry.size))
        return NULL;
    return mempcpy(table_row(entries, start), &entry, sizeof entry);
}

static bool on_kpi(void *context, sim_id model, const char *name, double value, fault *problem)
{
    const recorder *to = context;
    if (!sim_plan_shares(to->scenario, model, name))
        return true;
    const size_t size = strlen(name) + 1;
    void *body =
        add_entry(to->entries, (batch_entry){ENTRY_KPI, .model = model, .value = value}, size);
    if (!body)
        return fault_memory(problem);
    memcpy(body, name, size);
    return true;
}

static bool on_row(void *context, sim_id model, const sim_output *output, const void *row,
                   fault *problem)
{
    const recorder *to = context;
    if (!design_keeps(to->plan, output) || sim_plan_is_private(to->scenario, model))
        return true;
    batch_entry entry = {ENTRY_ROW, .model = model};
    while (sim_plan_type(to->scenario, model)->outputs[entry.output] != output)
        entry.output++;
    void *body = add_entry(to->entries, entry, output->row.size);
    if (!body)
        return fault_memory(problem);
    record_copy_clean(&output->row, body, row);
    return true;
}

static bool on_pulse(void *context, double time, bool *stop, fault *problem)
{
    (void)time;
    const recorder *to = context;
    *stop = invocation_signal(to->call) != 0;
    return !*stop || fault_system(problem, "interrupted");
}

static bool name_the_run(const variant *one, uint32_t replication, const fault *cause,
                         fault *problem)
{
    fault named = {0};
    fault_input(&named, "replication %u of \"%s\": %s", replication + 1, one->name, cause->text);
    named.kind = cause->kind;
    return fault_adopt(problem, &named);
}

bool batch_run(const design *plan, const invocation *call, const batch *runs, table *entries,
               fault *problem)
{
    const variant *one = &plan->variants[runs->variant];
    recorder to = {plan, call, one->plan, entries};
    const sim_sink sink = {&to, on_row, on_kpi, on_pulse};
    fault cause = {0};
    for (uint32_t replication = runs->first; replication < runs->first + runs->count;
         replication++) {
        const double started = stopwatch_now();
        sim_totals totals = {0};
        if (!sim_run_alone(one->plan, replication, &sink, &totals, &cause))
            return name_the_run(one, replication, &cause, problem);
        run_ending *ending = add_entry(entries, (batch_entry){.kind = ENTRY_END}, sizeof *ending);
        if (!ending)
            return fault_memory(problem);
        *ending = (run_ending){totals.digest, totals.events_committed, stopwatch_now() - started};
    }
    return true;
}
