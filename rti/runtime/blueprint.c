/* Finds an entry's type, built in or from a shared library, and checks its descriptions once. */
#include "rti/runtime/entry.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

enum { MOST_TYPES = 64 };

static const sim_type *const *load_library(sim_plan *plan, config *node, fault *problem)
{
    const char *path = config_path(node, problem);
    if (!path || !table_reserve(&plan->libraries, (size_t)plan->libraries.count + 1)) {
        fault_memory(problem);
        return NULL;
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        config_fail(node, problem, "cannot load it (%s); build it as docs/writing-a-model.md shows",
                    dlerror());
        return NULL;
    }
    (void)table_append(&plan->libraries, &library, 1);
    const uint32_t *version = dlsym(library, "fedsim_library_version");
    const sim_type *const *types = dlsym(library, "fedsim_library_types");
    if (!version || !types)
        config_fail(node, problem, "%s lists no model types; add SIM_LIBRARY(&type, NULL)", path);
    else if (*version != SIM_LIBRARY_VERSION)
        config_fail(node, problem, "%s was built for a later fedsim; rebuild it", path);
    return fault_raised(problem) ? NULL : types;
}

void libraries_close(sim_plan *plan)
{
    for (uint32_t i = 0; i < plan->libraries.count; i++)
        (void)dlclose(((void **)plan->libraries.rows)[i]);
    table_free(&plan->libraries);
}

static const sim_type *choose_type(sim_setup *setup, fault *problem)
{
    config *library = config_get(setup->settings, "library");
    const sim_type *const *types = setup->plan->types.rows;
    uint32_t count = setup->plan->types.count;
    if (library) {
        types = load_library(setup->plan, library, problem);
        for (count = 0; types && types[count];)
            count++;
    }
    const char *names[MOST_TYPES + 1] = {0};
    for (uint32_t i = 0; i < count && i < MOST_TYPES; i++)
        names[i] = types[i]->name;
    const uint32_t chosen =
        config_choice(config_require(setup->settings, "type", problem), names, 0, problem);
    return fault_raised(problem) || chosen >= count ? NULL : types[chosen];
}

static bool check_type(const sim_type *type, fault *problem)
{
    char what[2 * SIM_NAME];
    if (!type->start || !type->on_event)
        return fault_system(problem, "model type %s needs `start` and `on_event`", type->name);
    for (uint32_t i = 0; type->outputs && type->outputs[i]; i++) {
        (void)snprintf(what, sizeof what, "output %s of %s", type->outputs[i]->name, type->name);
        if (i >= MOST_KINDS || type->outputs[i]->row.size == 0)
            return fault_system(problem, "%s: a type has at most %d outputs, each with fields",
                                what, MOST_KINDS);
        if (!record_check(&type->outputs[i]->row, what, false, problem))
            return false;
    }
    (void)snprintf(what, sizeof what, "the state of %s", type->name);
    return record_check(&type->state, what, true, problem);
}

static const state_shape *shape_of(sim_plan *plan, const sim_type *type, fault *problem)
{
    known_type *const *known = plan->shapes.rows;
    for (uint32_t i = 0; i < plan->shapes.count; i++)
        if (known[i]->type == type)
            return &known[i]->shape;
    if (!check_type(type, problem))
        return NULL;
    known_type *added = arena_alloc(&plan->memory, 1, sizeof *added);
    if (!added || !shape_build(&added->shape, &type->state, &plan->memory) ||
        !table_append(&plan->shapes, &added, 1)) {
        fault_memory(problem);
        return NULL;
    }
    added->type = type;
    return &added->shape;
}

bool interactions_agree(const sim_interaction *a, const sim_interaction *b)
{
    return a == b || (strcmp(a->name, b->name) == 0 && record_equal(&a->row, &b->row));
}

/* Two types may each have a private timer called "tick"; they are different classes. */
static bool find_class(sim_plan *plan, input_slot *input)
{
    const sim_interaction *const *known = plan->classes.rows;
    for (input->class_index = 0; input->class_index < plan->classes.count; input->class_index++)
        if (interactions_agree(known[input->class_index], input->interaction))
            return true;
    return table_append(&plan->classes, &input->interaction, 1);
}

bool blueprint_add_input(sim_setup *setup, const sim_interaction *interaction, fault *problem)
{
    table *inputs = &setup->blueprint.inputs;
    const char *type = setup->blueprint.type->name;
    for (uint32_t i = 0; i < inputs->count; i++)
        if (strcmp(((input_slot *)inputs->rows)[i].interaction->name, interaction->name) == 0)
            return fault_system(problem, "model type %s has two inputs named %s; rename one", type,
                                interaction->name);
    if (inputs->count >= MOST_KINDS)
        return fault_system(problem, "model type %s has over %d inputs", type, MOST_KINDS);
    if (!record_check(&interaction->row, interaction->name, false, problem))
        return false;
    input_slot input = {.interaction = interaction,
                        .row_size = interaction->row.size,
                        .priority = interaction->priority,
                        .dense = record_is_dense(&interaction->row)};
    return (find_class(setup->plan, &input) && table_append(inputs, &input, 1)) ||
           fault_memory(problem);
}

bool blueprint_prepare(sim_setup *setup, fault *problem)
{
    const sim_type *type = choose_type(setup, problem);
    if (!type)
        return false;
    setup->blueprint = (sim_blueprint){.type = type,
                                       .inputs = TABLE_OF(input_slot),
                                       .links = TABLE_OF(link_slot),
                                       .subscriptions = TABLE_OF(subscription),
                                       .shape = shape_of(setup->plan, type, problem)};
    for (uint32_t i = 0; type->outputs && type->outputs[i] && i < 32; i++)
        setup->blueprint.dense_outputs |= (uint32_t)record_is_dense(&type->outputs[i]->row) << i;
    for (uint32_t i = 0; type->inputs && type->inputs[i]; i++)
        if (!blueprint_add_input(setup, type->inputs[i], problem))
            return false;
    return !fault_raised(problem);
}

void blueprint_free(sim_blueprint *blueprint)
{
    table_free(&blueprint->inputs);
    table_free(&blueprint->links);
    table_free(&blueprint->subscriptions);
}
