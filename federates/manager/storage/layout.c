#include "federates/manager/storage/layout.h"

sim_id layout_owner(const run_store *store, sim_id model)
{
    return sim_plan_is_private(store->plan, model) ? model : PUBLIC_MODELS;
}

bool layout_path(const run_store *store, sim_id owner, char path[FILES_PATH], fault *problem,
                 const char *format, ...)
{
    char rest[FILES_PATH];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(rest, sizeof rest, format, values);
    va_end(values);
    if (owner == PUBLIC_MODELS)
        return files_path(path, problem, "%s%s", store->folder, rest);
    char name[SIM_NAME];
    return files_path(path, problem, "%s/private/%s%s", store->folder,
                      sim_plan_name(store->plan, owner, name), rest);
}

bool layout_each_private(const run_store *store, uint32_t rank, layout_visitor *visit,
                         void *context, fault *problem)
{
    const uint32_t model_count = sim_plan_scenario(store->plan)->model_count;
    for (sim_id model = 0; model < model_count; model++) {
        if (!sim_plan_is_private(store->plan, model))
            model += sim_plan_group(store->plan, model).count - 1;
        else if (sim_plan_rank(store->plan, model) == rank && !visit(context, model, problem))
            return false;
    }
    return true;
}
