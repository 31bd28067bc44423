/* Turns the scenario's `models` into entries: includes, changes, `for_each` and `count`. */
#include "rti/runtime/entry.h"

#include <string.h>

enum { LONGEST_NAME = SIM_NAME - 12 }; /* leaves room for a number */

typedef struct {
    sim_plan *plan;
    config *pattern;
    const char *key;
    bool included;
    fault *problem;
} stamper;

static bool include_file(sim_plan *plan, config *settings, fault *problem)
{
    config *node = config_get(settings, "include");
    const char *path = node ? config_path(node, problem) : NULL;
    if (!path)
        return !fault_raised(problem);
    config *base = config_load(&plan->memory, path, problem);
    if (config_kind_of(base) != CONFIG_MAP)
        return config_fail(node, problem, "%s must hold `key: value` settings", path);
    if (config_at(base, "include"))
        return config_fail(config_at(base, "include"), problem,
                           "an included file cannot include another; merge the two");
    return config_merge(base, settings, problem) && config_merge(settings, base, problem);
}

/* Names become folders and HDF5 groups. */
static bool check_name(const config *place, const char *name, fault *problem)
{
    bool plain = *name && strcmp(name, ".") != 0 && strcmp(name, "..") != 0;
    for (const char *at = name; *at; at++)
        plain = plain && *at != '/' && (unsigned char)*at >= ' ';
    if (!plain)
        return config_fail(place, problem, "\"%s\" cannot name a model; use text without a slash",
                           name);
    if (strlen(name) > LONGEST_NAME)
        return config_fail(place, problem, "a model's name is limited to %d bytes; shorten it",
                           LONGEST_NAME);
    return true;
}

static bool add_entry(const stamper *job, config *settings)
{
    sim_plan *plan = job->plan;
    fault *problem = job->problem;
    const char *name = config_text(config_get(settings, "name"), job->key, problem);
    if (!check_name(settings, name, problem))
        return false;
    if (strcmp(name, job->key) != 0 && !scenario_change_model(plan, settings, name, "", problem))
        return false;
    config *count = config_get(settings, "count");
    const uint32_t models = (uint32_t)config_integer(count, 1, BETWEEN(0, MOST_MODELS), problem);
    if (models > MOST_MODELS - plan->scenario.model_count || plan->entries.count >= MOST_ENTRIES)
        return config_fail(settings, problem,
                           "a scenario is limited to %d models in %d entries; use fewer",
                           MOST_MODELS, MOST_ENTRIES);
    if (models == 0)
        return !fault_raised(problem);
    sim_setup *entry = arena_alloc(&plan->memory, 1, sizeof *entry);
    if (!entry || !table_append(&plan->entries, &entry, 1))
        return fault_memory(problem);
    *entry = (sim_setup){.plan = plan,
                         .name = name,
                         .key = job->key,
                         .settings = settings,
                         .public_settings = settings,
                         .group = {plan->scenario.model_count, models},
                         .numbered = count != NULL};
    plan->scenario.model_count += models;
    return !fault_raised(problem);
}

static bool stamp(const stamper *job, const config *variables)
{
    config *settings = config_copy(&job->plan->memory, job->pattern, variables, job->problem);
    return settings && (job->included || include_file(job->plan, settings, job->problem)) &&
           add_entry(job, settings);
}

/* A copy of `variables` with those of one list item added. */
static config *with_item(const stamper *job, const config *variables, const char *name,
                         config *item)
{
    arena *memory = &job->plan->memory;
    config *more = config_copy(memory, variables, NULL, job->problem);
    if (!more)
        return NULL;
    if (config_kind_of(item) == CONFIG_MAP)
        return config_merge(more, item, job->problem) ? more : NULL;
    const config_origin origin = {job->plan->scenario.source.path,
                                  job->plan->scenario.source.working_folder};
    const char *value = config_text(item, "", job->problem);
    return config_set(more, name, value, origin, job->problem) ? more : NULL;
}

/* `lists` is one list, or a map of lists of which `depth` have been chosen from. */
static bool stamp_each(const stamper *job, config *lists, uint32_t depth, const config *variables)
{
    const bool crossed = config_kind_of(lists) == CONFIG_MAP;
    if (depth == (crossed ? config_count(lists) : 1))
        return stamp(job, variables);
    config *list = crossed ? config_item(lists, depth) : lists;
    for (uint32_t i = 0; i < config_count(list); i++) {
        const config *more =
            with_item(job, variables, crossed ? config_key(list) : "item", config_item(list, i));
        if (!more || !stamp_each(job, lists, depth + 1, more))
            return false;
    }
    return true;
}

static bool check_combinations(config *lists, fault *problem)
{
    double total = config_count(lists);
    if (config_kind_of(lists) == CONFIG_MAP) {
        total = 1;
        for (uint32_t i = 0; i < config_count(lists); i++)
            total *= config_count(config_item(lists, i));
    }
    if (total < 1 || total > MOST_ENTRIES || config_count(lists) > MOST_KINDS)
        return config_fail(lists, problem, "this gives %.0f entries; it must give from 1 to %d",
                           total, MOST_ENTRIES);
    return true;
}

static bool stamp_pattern(sim_plan *plan, config *pattern, fault *problem)
{
    stamper job = {
        .plan = plan, .pattern = pattern, .key = config_key(pattern), .problem = problem};
    if (config_kind_of(pattern) != CONFIG_MAP)
        return config_fail(pattern, problem, "a model needs settings, starting with `type`");
    if (!scenario_change_model(plan, pattern, job.key, "include=", problem))
        return false;
    /* A file whose name has variables is included by each copy. */
    job.included = !config_at(pattern, "for_each") ||
                   !strchr(config_text(config_at(pattern, "include"), "", problem), '{');
    if ((job.included && !include_file(plan, pattern, problem)) ||
        !scenario_change_model(plan, pattern, job.key, "", problem))
        return false;

    config *lists = config_get(pattern, "for_each");
    if (!lists) {
        config *fresh = config_copy(&plan->memory, pattern, NULL, problem);
        return fresh && add_entry(&job, fresh);
    }
    /* The copies leave the list out, or their size would grow with its square. */
    const config_origin origin = {plan->scenario.source.path, plan->scenario.source.working_folder};
    job.pattern = config_copy(&plan->memory, pattern, NULL, problem);
    const config *none = config_parse(&plan->memory, "{}", origin, problem);
    return job.pattern && none && config_set(job.pattern, "for_each", "", origin, problem) &&
           check_combinations(lists, problem) && stamp_each(&job, lists, 0, none);
}

static bool check_changes_used(sim_plan *plan, fault *problem)
{
    const sim_source *source = &plan->scenario.source;
    for (uint32_t i = 0; i < source->change_count; i++) {
        const char *change = source->changes[i];
        if (plan->changes_used[i] || !scenario_change_is_for_model(change))
            continue;
        const char *name = arena_format(&plan->memory, "%.*s", (int)strcspn(change, "."), change);
        if (!name)
            return fault_memory(problem);
        const sim_group found = directory_find(plan, name);
        if (found.count > 0)
            return fault_input(problem, "--set %s: %s shares its settings; set them on \"%s\"",
                               change, name, plan_entry_of(plan, found.first)->name);
        const char *closest = directory_closest(plan, name);
        return fault_input(problem, "--set %s: %s has no model named \"%s\"; %s \"%s\"%s", change,
                           source->path, name, closest ? "did you mean" : "its first is",
                           closest ? closest : plan_entry(plan, 0)->name, closest ? "?" : "");
    }
    return true;
}

bool stamp_entries(sim_plan *plan, fault *problem)
{
    config *models = config_get(plan->root, "models");
    for (uint32_t i = 0; i < config_count(models); i++)
        if (!stamp_pattern(plan, config_item(models, i), problem))
            return false;
    if (plan->entries.count == 0)
        return config_fail(models, problem, "every `count` is 0; a scenario needs a model");
    return directory_build(plan, problem) && check_changes_used(plan, problem);
}
