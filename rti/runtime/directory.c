/* Finds models by name and names by model. Numbered models have no stored name, so a million of
 * them cost nothing here. */
#include "common/suggest.h"
#include "rti/runtime/entry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uint32_t plan_entry_index(const sim_plan *plan, sim_id model)
{
    uint32_t low = 0;
    uint32_t high = plan->entries.count;
    while (high - low > 1) {
        const uint32_t middle = (low + high) / 2;
        if (plan_entry(plan, middle)->group.first <= model)
            low = middle;
        else
            high = middle;
    }
    return low;
}

sim_setup *plan_entry_of(const sim_plan *plan, sim_id model)
{
    return plan_entry(plan, plan_entry_index(plan, model));
}

char *sim_plan_name(const sim_plan *plan, sim_id model, char name[SIM_NAME])
{
    const sim_setup *entry = plan_entry_of(plan, model);
    if (model >= plan->scenario.model_count)
        (void)snprintf(name, SIM_NAME, "no model");
    else if (entry->numbered)
        (void)snprintf(name, SIM_NAME, "%s_%u", entry->name, model - entry->group.first + 1);
    else
        (void)snprintf(name, SIM_NAME, "%s", entry->name);
    return name;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const name_slot *)a)->name, ((const name_slot *)b)->name);
}

static sim_group find_stored(const sim_plan *plan, const char *name)
{
    const name_slot *found = bsearch(&(name_slot){.name = name}, plan->names.rows,
                                     plan->names.count, sizeof *found, by_name);
    return found ? found->group : (sim_group){0, 0};
}

static sim_group find_numbered(const sim_plan *plan, const char *name)
{
    const char *bar = strrchr(name, '_');
    char stem[SIM_NAME];
    if (!bar || bar[1] < '1' || bar[1] > '9' || strlen(name) >= sizeof stem)
        return (sim_group){0, 0};
    (void)snprintf(stem, sizeof stem, "%.*s", (int)(bar - name), name);
    char *end = NULL;
    const unsigned long number = strtoul(bar + 1, &end, 10);
    const sim_group group = find_stored(plan, stem);
    const sim_setup *entry = plan_entry_of(plan, group.first);
    if (*end || number > group.count || !entry->numbered || strcmp(entry->name, stem) != 0)
        return (sim_group){0, 0};
    return (sim_group){group.first + (uint32_t)number - 1, 1};
}

sim_group directory_find(const sim_plan *plan, const char *name)
{
    const sim_group stored = find_stored(plan, name);
    return stored.count ? stored : find_numbered(plan, name);
}

sim_id sim_plan_find(const sim_plan *plan, const char *name)
{
    const sim_group found = directory_find(plan, name);
    return found.count == 1 ? found.first : SIM_NOBODY;
}

const char *directory_closest(const sim_plan *plan, const char *name)
{
    const char **choices = calloc(plan->names.count, sizeof *choices);
    if (!choices)
        return NULL;
    for (uint32_t i = 0; i < plan->names.count; i++)
        choices[i] = ((const name_slot *)plan->names.rows)[i].name;
    const char *closest = suggest_closest(name, choices, plan->names.count);
    free(choices);
    return closest;
}

static bool collect_names(sim_plan *plan)
{
    sim_group of_key = {0, 0};
    bool key_is_name = false;
    for (uint32_t i = 0; i < plan->entries.count; i++) {
        const sim_setup *entry = plan_entry(plan, i);
        if (!table_append(&plan->names, &(name_slot){entry->name, entry->group}, 1))
            return false;
        of_key.count += entry->group.count;
        key_is_name = key_is_name || strcmp(entry->key, entry->name) == 0;
        if (i + 1 < plan->entries.count && plan_entry(plan, i + 1)->key == entry->key)
            continue;
        if (!key_is_name && !table_append(&plan->names, &(name_slot){entry->key, of_key}, 1))
            return false;
        of_key = (sim_group){of_key.first + of_key.count, 0};
        key_is_name = false;
    }
    return true;
}

bool directory_build(sim_plan *plan, fault *problem)
{
    if (!collect_names(plan))
        return fault_memory(problem);
    name_slot *names = plan->names.rows;
    qsort(names, plan->names.count, sizeof *names, by_name);
    for (uint32_t i = 0; i < plan->names.count; i++)
        if ((i > 0 && by_name(&names[i - 1], &names[i]) == 0) ||
            find_numbered(plan, names[i].name).count > 0)
            return config_fail(plan_entry_of(plan, names[i].group.first)->settings, problem,
                               "two models are named \"%s\"; rename one, or with `for_each` put a "
                               "variable in `name`",
                               names[i].name);
    return true;
}
