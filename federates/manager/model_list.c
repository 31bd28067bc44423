#include "federates/manager/model_list.h"

sim_model_results *model_list(const sim_plan *plan, arena *memory)
{
    const uint32_t count = sim_plan_scenario(plan)->model_count;
    sim_model_results *models = arena_alloc(memory, count, sizeof *models);
    for (sim_id model = 0; models && model < count; model++) {
        char name[SIM_NAME];
        models[model] =
            (sim_model_results){.name = arena_text(memory, sim_plan_name(plan, model, name)),
                                .type = sim_plan_type(plan, model),
                                .is_private = sim_plan_is_private(plan, model)};
        if (!models[model].name)
            return NULL;
    }
    return models;
}
