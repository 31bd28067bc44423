/* Runs a type's `declare` and `configure`, and answers what they ask of the scenario. */
#include "rti/runtime/entry.h"

#include <stdio.h>
#include <string.h>

const sim_period *sim_setup_period(const sim_setup *setup)
{
    return &setup->plan->scenario.period;
}

const char *sim_setup_name(const sim_setup *setup)
{
    return setup->name;
}

sim_group sim_setup_group(const sim_setup *setup)
{
    return setup->is_inner ? (sim_group){INNER_ID, 1} : setup->group;
}

arena *sim_arena(sim_setup *setup)
{
    return &setup->plan->memory;
}

bool sim_setup_is_live(const sim_setup *setup)
{
    return setup->plan->scenario.is_live;
}

sim_group sim_find(const sim_setup *setup, const config *name, fault *problem)
{
    const char *text = config_text(name, NULL, problem);
    if (!text)
        return (sim_group){0, 0};
    const sim_group found = directory_find(setup->plan, text);
    const char *closest = found.count ? NULL : directory_closest(setup->plan, text);
    if (closest)
        config_fail(name, problem, "no model is named \"%s\"; did you mean \"%s\"?", text, closest);
    else if (found.count == 0)
        config_fail(name, problem, "no model is named \"%s\"; add it under `models`", text);
    return found;
}

sim_id sim_find_one(const sim_setup *setup, const config *name, fault *problem)
{
    const sim_group found = sim_find(setup, name, problem);
    char first[SIM_NAME];
    if (found.count > 1)
        config_fail(name, problem, "this names %u models; name one, such as \"%s\"", found.count,
                    sim_plan_name(setup->plan, found.first, first));
    return found.count == 1 ? found.first : SIM_NOBODY;
}

const sim_type *sim_type_of(const sim_setup *setup, sim_id model)
{
    return model < setup->plan->scenario.model_count ? sim_plan_type(setup->plan, model) : NULL;
}

const sim_interaction *sim_find_interaction(const sim_setup *setup, const char *name)
{
    /* Those of the scenario's own models come first: they include its libraries'. */
    const sim_plan *plan = setup->plan;
    const sim_interaction *const *classes = plan->classes.rows;
    for (uint32_t i = 0; i < plan->classes.count; i++)
        if (strcmp(classes[i]->name, name) == 0)
            return classes[i];
    const sim_type *const *types = plan->types.rows;
    for (uint32_t t = 0; t < plan->types.count; t++)
        for (uint32_t i = 0; types[t]->inputs && types[t]->inputs[i]; i++)
            if (strcmp(types[t]->inputs[i]->name, name) == 0)
                return types[t]->inputs[i];
    return NULL;
}

PRINTF_LIKE(3, 0)
static void remark(sim_setup *setup, bool is_warning, const char *format, va_list values)
{
    char text[FAULT_TEXT];
    (void)vsnprintf(text, sizeof text, format, values);
    /* A twin reads its model once for each what-if, and a private model is declared twice. */
    const table *remarks = &setup->plan->remarks;
    const sim_remark *said = remarks->rows;
    for (uint32_t i = remarks->count; i-- > 0 && said[i].model == setup->group.first;)
        if (strcmp(said[i].text, text) == 0)
            return;
    const sim_remark added = {setup->group.first, is_warning, arena_text(sim_arena(setup), text)};
    if (!added.text || !table_append(&setup->plan->remarks, &added, 1))
        fault_memory(setup->problem);
}

void sim_note(sim_setup *setup, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    remark(setup, false, format, values);
    va_end(values);
}

void sim_warn(sim_setup *setup, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    remark(setup, true, format, values);
    va_end(values);
}

void sim_accept(sim_setup *setup, const sim_interaction *interaction)
{
    const table *inputs = &setup->blueprint.inputs;
    for (uint32_t i = 0; i < inputs->count; i++)
        if (interactions_agree(((const input_slot *)inputs->rows)[i].interaction, interaction))
            return;
    if (setup->stage == STAGE_DECLARING)
        blueprint_add_input(setup, interaction, setup->problem);
}

void sim_weigh(sim_setup *setup, double weight)
{
    if (weight >= 0 && isfinite(weight))
        setup->weight = weight;
}

void sim_place_near(sim_setup *setup, sim_id model)
{
    if (model < setup->plan->scenario.model_count)
        setup->near = model;
}

void sim_irreversible(sim_setup *setup)
{
    setup->blueprint.irreversible = true;
}

void sim_live(sim_setup *setup)
{
    setup->blueprint.irreversible = setup->blueprint.live = true;
    setup->plan->scenario.is_live = true;
}

void sim_use_standard_input(sim_setup *setup)
{
    setup->pinned_rank = 0;
}

void setup_read_common_keys(sim_setup *setup, fault *problem)
{
    static const char *const read_earlier[] = {"type",     "library", "count",
                                               "for_each", "name",    "include"};
    config *settings = setup->settings;
    for (size_t i = 0; i < COUNT_OF(read_earlier); i++)
        config_accept(config_get(settings, read_earlier[i]));
    setup->private_file = config_get(settings, "private");
    setup->shared_kpis = config_get(settings, "share");
    for (uint32_t i = 0; i < config_count(setup->shared_kpis); i++)
        (void)config_text(config_item(setup->shared_kpis, i), "", problem);
    if (setup->shared_kpis && !setup->private_file)
        config_fail(setup->shared_kpis, problem, "only a model with a `private` file has this key");
    setup->sync = (sim_sync)config_choice(config_get(settings, "sync"), sim_sync_names,
                                          setup->plan->scenario.sync, problem);
    setup->pinned_rank = config_integer(config_get(settings, "rank"), -1, BETWEEN(0, 1e9), problem);
    setup->given_weight = config_number(config_get(settings, "weight"), 0, POSITIVE, problem);
}

void setup_declare(sim_setup *setup, fault *problem)
{
    setup->problem = problem;
    setup->weight = 1;
    setup->near = SIM_NOBODY;
    setup->stage = STAGE_DECLARING;
    if (setup->blueprint.type->declare && !fault_raised(problem))
        setup->blueprint.type->declare(setup, setup->settings, problem);
    setup->stage = STAGE_DECLARED;
}

/* Works on a copy, so that nothing private reaches the resolved scenario. */
static bool add_private_settings(sim_setup *setup, fault *problem)
{
    sim_plan *plan = setup->plan;
    const char *path = config_path(setup->private_file, problem);
    const config *secrets = path ? config_load(&plan->memory, path, problem) : NULL;
    if (config_kind_of(secrets) != CONFIG_MAP)
        return config_fail(setup->private_file, problem,
                           "the file must hold `key: value` settings");
    config *settings = config_copy(&plan->memory, setup->settings, NULL, problem);
    if (!settings || !config_merge(settings, secrets, problem) ||
        !scenario_change_model(plan, settings, setup->key, "", problem) ||
        !scenario_change_model(plan, settings, setup->name, "", problem))
        return false;
    setup->settings = settings;
    /* Asking again marks the copy's keys as known. Links are already made, and stay as they are. */
    sim_setup again = *setup;
    setup_read_common_keys(&again, problem);
    if (setup->blueprint.type->declare)
        setup->blueprint.type->declare(&again, settings, problem);
    return !fault_raised(problem);
}

bool setup_configure(sim_setup *setup, fault *problem)
{
    if (setup->stage == STAGE_CONFIGURED)
        return true;
    setup->problem = problem;
    if (fault_raised(problem) || (setup->private_file && !add_private_settings(setup, problem)))
        return false;
    const sim_type *type = setup->blueprint.type;
    if (type->configure)
        setup->blueprint.params = type->configure(setup, setup->settings, problem);
    if (fault_raised(problem) || !config_check_unused(setup->settings, problem))
        return false;
    setup->stage = STAGE_CONFIGURED;
    return true;
}

const sim_blueprint *sim_read_blueprint(sim_setup *setup, config *settings, fault *problem)
{
    if (config_kind_of(settings) != CONFIG_MAP) {
        config_fail(settings ? settings : setup->settings, problem,
                    "expected a model's settings, starting with `type`");
        return NULL;
    }
    sim_setup *inner = arena_alloc(sim_arena(setup), 1, sizeof *inner);
    if (!inner || !table_append(&setup->plan->inners, &inner, 1)) {
        fault_memory(problem);
        return NULL;
    }
    *inner = (sim_setup){.plan = setup->plan,
                         .name = setup->name,
                         .key = setup->key,
                         .settings = settings,
                         .group = setup->group,
                         .is_inner = true};
    if (!blueprint_prepare(inner, problem))
        return NULL;
    setup_declare(inner, problem);
    if (inner->blueprint.irreversible)
        config_fail(settings, problem, "a model of type %s cannot run inside another",
                    inner->blueprint.type->name);
    return setup_configure(inner, problem) ? &inner->blueprint : NULL;
}

const sim_type *sim_blueprint_type(const sim_blueprint *blueprint)
{
    return blueprint->type;
}

const void *sim_blueprint_params(const sim_blueprint *blueprint)
{
    return blueprint->params;
}

void sim_keep_inners(sim_setup *setup, const sim_blueprint *blueprint)
{
    setup->blueprint.kept = blueprint;
}

config *sim_settings_of(sim_setup *setup, sim_id model, fault *problem)
{
    if (model >= setup->plan->scenario.model_count)
        return NULL;
    return config_copy(sim_arena(setup), plan_entry_of(setup->plan, model)->public_settings, NULL,
                       problem);
}
