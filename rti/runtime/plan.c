#include "common/names.h"
#include "rti/runtime/entry.h"

#include <stdlib.h>
#include <string.h>

static bool list_types(sim_plan *plan, const sim_type *const *types)
{
    for (; *types; types++)
        if (!table_append(&plan->types, types, 1))
            return false;
    return table_append(&plan->types, &(const sim_type *){&external_type}, 1);
}

static bool declare_entries(sim_plan *plan, fault *problem)
{
    /* Every type is known before any `declare`, which may ask for another model's. */
    for (uint32_t i = 0; i < plan->entries.count; i++) {
        if (!blueprint_prepare(plan_entry(plan, i), problem))
            return false;
        setup_read_common_keys(plan_entry(plan, i), problem);
    }
    for (uint32_t i = 0; i < plan->entries.count; i++)
        setup_declare(plan_entry(plan, i), problem);
    for (uint32_t i = 0; i < plan->entries.count; i++)
        links_settle(&plan_entry(plan, i)->blueprint);
    plan->declared_classes = plan->classes.count;
    return !fault_raised(problem);
}

sim_plan *sim_plan_create(const sim_source *source, const sim_type *const *types, fault *problem)
{
    sim_plan *plan = malloc(sizeof *plan);
    if (!plan) {
        fault_memory(problem);
        return NULL;
    }
    const table pointers = TABLE_OF(void *);
    *plan = (sim_plan){.types = pointers,
                       .shapes = pointers,
                       .libraries = pointers,
                       .entries = pointers,
                       .inners = pointers,
                       .classes = pointers,
                       .names = TABLE_OF(name_slot),
                       .remarks = TABLE_OF(sim_remark),
                       .ranks = 1};
    if ((list_types(plan, types) || fault_memory(problem)) &&
        scenario_read(plan, source, problem) && stamp_entries(plan, problem) &&
        declare_entries(plan, problem))
        return plan;
    sim_plan_destroy(plan);
    return NULL;
}

static void free_setups(table *setups)
{
    for (uint32_t i = 0; i < setups->count; i++)
        blueprint_free(&((sim_setup **)setups->rows)[i]->blueprint);
    table_free(setups);
}

void sim_plan_destroy(sim_plan *plan)
{
    if (!plan)
        return;
    free_setups(&plan->entries);
    free_setups(&plan->inners);
    libraries_close(plan);
    table_free(&plan->types);
    table_free(&plan->shapes);
    table_free(&plan->names);
    table_free(&plan->classes);
    table_free(&plan->remarks);
    free(plan->rank_of);
    arena_free(&plan->memory);
    free(plan);
}

uint32_t plan_models_on(const sim_plan *plan, sim_group group, uint32_t rank)
{
    if (!plan->rank_of)
        return rank == 0 ? group.count : 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < group.count; i++)
        count += plan->rank_of[group.first + i] == rank;
    return count;
}

bool sim_plan_configure(sim_plan *plan, uint32_t rank, fault *problem)
{
    for (uint32_t i = 0; i < plan->entries.count; i++) {
        sim_setup *entry = plan_entry(plan, i);
        if (plan_models_on(plan, entry->group, rank) > 0 && !setup_configure(entry, problem))
            return false;
    }
    return true;
}

const sim_scenario *sim_plan_scenario(const sim_plan *plan)
{
    return &plan->scenario;
}

config *sim_plan_section(const sim_plan *plan, const char *key)
{
    /* A copy, in which no key is yet marked as known. */
    fault ignored = {0};
    return config_copy(&plan_entry(plan, 0)->plan->memory, config_get(plan->root, key), NULL,
                       &ignored);
}

const char *sim_plan_resolved(sim_plan *plan, fault *problem)
{
    const sim_source *source = &plan->scenario.source;
    const char *text = config_dump(&plan->memory, plan->root, problem);
    /* A change to one stamped entry has no place in the tree, so all are listed as well. */
    for (uint32_t i = 0; text && i < source->change_count; i++)
        text = arena_format(&plan->memory, "%s# --set %.*s\n", text,
                            (int)strcspn(source->changes[i], "\r\n"), source->changes[i]);
    if (!text)
        fault_memory(problem);
    return text;
}

const sim_type *sim_plan_type(const sim_plan *plan, sim_id model)
{
    return plan_entry_of(plan, model)->blueprint.type;
}

sim_group sim_plan_group(const sim_plan *plan, sim_id model)
{
    return plan_entry_of(plan, model)->group;
}

uint32_t sim_plan_rank(const sim_plan *plan, sim_id model)
{
    return plan->rank_of ? plan->rank_of[model] : 0;
}

bool sim_plan_is_private(const sim_plan *plan, sim_id model)
{
    return plan_entry_of(plan, model)->private_file != NULL;
}

bool sim_plan_shares(const sim_plan *plan, sim_id model, const char *kpi)
{
    const sim_setup *entry = plan_entry_of(plan, model);
    fault checked_earlier = {0};
    for (uint32_t i = 0; i < config_count(entry->shared_kpis); i++) {
        const char *name = config_text(config_item(entry->shared_kpis, i), "", &checked_earlier);
        if (names_match(name, kpi))
            return true;
    }
    return !entry->private_file;
}

const void *sim_plan_params(sim_plan *plan, sim_id model, fault *problem)
{
    sim_setup *entry = plan_entry_of(plan, model);
    return setup_configure(entry, problem) ? entry->blueprint.params : NULL;
}

const sim_remark *sim_plan_remarks(const sim_plan *plan, uint32_t *count)
{
    *count = plan->remarks.count;
    return plan->remarks.rows;
}

const config *sim_plan_settings(const sim_plan *plan, sim_id model)
{
    return plan_entry_of(plan, model)->settings;
}
