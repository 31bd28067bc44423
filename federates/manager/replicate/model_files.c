#include "federates/manager/model_list.h"
#include "federates/manager/replicate/outputs.h"
#include "rti/runtime/results.h"

static bool read_rows(void *source, sim_id model, const sim_output *output, table *rows,
                      fault *problem)
{
    const samples *base = source;
    const kept_table *tables = base->tables.rows;
    for (uint32_t i = 0; i < base->tables.count; i++)
        if (tables[i].model == model && tables[i].output == output && output->every_replication)
            return table_assign(rows, &tables[i].rows) || fault_memory(problem);
    return true;
}

static const void *read_params(void *source, sim_id model, fault *problem)
{
    return sim_plan_params(((const samples *)source)->of->plan, model, problem);
}

void experiment_model_files(const experiment *result, page *report)
{
    samples *base = result->variants;
    if (base->tables.count == 0)
        return;
    arena memory = {0};
    const sim_scenario *scenario = sim_plan_scenario(base->of->plan);
    const sim_results results = {.period = scenario->period,
                                 .finished = true,
                                 .models = model_list(base->of->plan, &memory),
                                 .model_count = scenario->model_count,
                                 .source = base,
                                 .read_rows = read_rows,
                                 .read_params = read_params};
    const kept_table *tables = base->tables.rows;
    for (uint32_t i = 0; results.models && i < base->tables.count; i++) {
        const sim_type *type = results.models[tables[i].model].type;
        uint32_t first = 0;
        while (results.models[tables[first].model].type->files != type->files)
            first++;
        if (type->files && first == i)
            type->files(&results, report);
    }
    if (!results.models)
        fault_memory(page_fault(report));
    arena_free(&memory);
}
