#include "federates/activity/settings.h"

#include "common/suggest.h"
#include "common/text.h"
#include "federates/activity/atomics.h"
#include "federates/fom/fom.h"

#include <string.h>

static double read_send_delay(config *settings, fault *problem)
{
    return config_duration(config_get(settings, "send_delay"), 15, BETWEEN(0, 1e9), problem);
}

static double read_blood_delay(config *settings, fault *problem)
{
    return config_duration(config_get(settings, "blood_delay"), 2, BETWEEN(0, 1e9), problem);
}

static sim_id find_receiver(const sim_setup *setup, const config *name, const sim_interaction *what,
                            fault *problem)
{
    const sim_id model = sim_find_one(setup, name, problem);
    const sim_type *type = model == SIM_NOBODY ? NULL : sim_type_of(setup, model);
    for (const sim_interaction *const *input = type ? type->inputs : NULL; input && *input; input++)
        if (strcmp((*input)->name, what->name) == 0)
            return model;
    if (type)
        config_fail(name, problem, "a model of type %s takes no \"%s\"; name another", type->name,
                    what->name);
    return SIM_NOBODY;
}

/* The `arrivals` map, if it names a feed. */
static config *fed_arrivals(config *settings)
{
    config *arrivals = config_get(settings, "arrivals");
    return config_kind_of(arrivals) == CONFIG_MAP && config_get(arrivals, "feed") ? arrivals : NULL;
}

void activity_declare(sim_setup *setup, config *settings, fault *problem)
{
    config *fed = fed_arrivals(settings);
    const sim_id feed = sim_find_one(setup, config_get(fed, "feed"), problem);
    if (feed != SIM_NOBODY)
        sim_subscribe(setup, (sim_group){feed, 1}, &fom_update,
                      config_text(config_get(fed, "site"), NULL, problem), 0);
    config *receivers = config_get(settings, "send_to");
    const double delay = read_send_delay(settings, problem);
    if (config_kind_of(receivers) == CONFIG_LIST)
        config_fail(receivers, problem, "name one model, or give a map from ports to models");
    for (uint32_t i = 0; i < config_count(receivers); i++) {
        const sim_id model = find_receiver(setup, config_item(receivers, i), &fom_patient, problem);
        if (model != SIM_NOBODY)
            sim_link_to(setup, (sim_group){model, 1}, delay);
    }
    const sim_id bank =
        find_receiver(setup, config_get(settings, "blood_bank"), &fom_blood_request, problem);
    if (bank != SIM_NOBODY) {
        sim_link_to(setup, (sim_group){bank, 1}, read_blood_delay(settings, problem));
        sim_link_from(setup, (sim_group){bank, 1}, FOM_BLOOD_ISSUE_MINUTES);
    }
}

static void read_receivers(sim_setup *setup, pathway *path, config *receivers, fault *problem)
{
    for (uint32_t port = 0; port < path->ports.count; port++)
        path->receivers[port] = SIM_NOBODY;
    for (uint32_t i = 0; i < config_count(receivers); i++) {
        const config *name = config_item(receivers, i);
        const uint32_t port = config_kind_of(receivers) == CONFIG_MAP
                                  ? names_find(&path->ports, config_key(name))
                                  : PORT_COMPLETED;
        char list[256];
        if (port == NO_NAME)
            config_fail(name, problem, "the diagram has no such port; it has %s",
                        suggest_list(path->ports.items, path->ports.count, list, sizeof list));
        else
            path->receivers[port] = sim_find_one(setup, name, problem);
    }
}

static uint32_t read_entrance(const pathway *path, const config *name, fault *problem)
{
    const char *label = config_text(name, NULL, problem);
    for (uint32_t i = 0; label && i < path->start_count; i++)
        if (strcmp(path->edges[path->starts[i]].label, label) == 0)
            return i;
    if (label)
        config_fail(name, problem, "no start is followed by \"-> %.60s;\" in the diagram", label);
    return NO_ROW;
}

static void say_what_was_read(sim_setup *setup, const pathway *path)
{
    const char *file = path->drawn.file.path;
    uint32_t counts[NODE_KILL + 1] = {0};
    bool needs_blood = false;
    for (uint32_t i = 0; i < path->node_count; i++) {
        counts[path->nodes[i].kind]++;
        needs_blood |= path->nodes[i].needs_blood;
    }
    sim_note(setup, "%s: starts %u, actions %u, decisions %u, joins %u, partitions %u", file,
             counts[NODE_START], counts[NODE_ACTION], counts[NODE_DECISION], counts[NODE_JOIN],
             path->partition_count);
    for (uint32_t i = 0; i < path->assumptions.count; i++)
        sim_warn(setup, "assumed %s", path->assumptions.items[i]);
    for (const resource *each = path->resources; each < path->resources + path->resource_count;
         each++)
        if (each->users == 0)
            sim_warn(setup, "no action uses the resource \"%s\"; is its swimlane spelt that way?",
                     each->name);
        else if (each->name)
            sim_note(setup, "%s: %u, used by %u of the steps", each->name, each->capacity,
                     each->users);
    for (uint32_t port = PORT_COMPLETED + 1; port < path->ports.count; port++)
        if (path->receivers[port] == SIM_NOBODY)
            sim_warn(setup, "send_to names no model for the port \"%s\", so it only counts",
                     path->ports.items[port]);
    if (needs_blood && path->blood_bank == SIM_NOBODY)
        sim_warn(setup, "there is no blood_bank, so nobody waits for blood");
}

bool pathway_read(pathway *path, source file, char *text, config *settings)
{
    return diagram_parse(&path->drawn, file, text) && pathway_wire(path) &&
           pathway_settle(path, settings) && pathway_analyse(path) && atomics_couple(path);
}

static void read_frame(sim_setup *setup, pathway *path, config *settings, fault *problem)
{
    path->receivers = source_alloc(&path->drawn.file, path->ports.count, sizeof(sim_id));
    if (path->receivers)
        read_receivers(setup, path, config_get(settings, "send_to"), problem);
    path->send_delay = read_send_delay(settings, problem);
    path->blood_bank = sim_find_one(setup, config_get(settings, "blood_bank"), problem);
    path->blood_delay = read_blood_delay(settings, problem);
    config *fed = fed_arrivals(settings);
    path->counted = fed ? config_text(config_get(fed, "variable"), "arrivals", problem) : NULL;
    path->spread = config_duration(config_get(fed, "over"), 60, BETWEEN(0, 1e9), problem);
    path->entrance = read_entrance(path, config_get(settings, "enter_at"), problem);
    path->most_inside = (uint32_t)config_integer(config_get(settings, "most_inside"), 1000000,
                                                 BETWEEN(1, 1e8), problem);
    path->records_patients = config_flag(config_get(settings, "record"), false, problem);
}

const void *activity_configure(sim_setup *setup, config *settings, fault *problem)
{
    const source file = {.path = config_path(config_require(settings, "file", problem), problem),
                         .memory = sim_arena(setup),
                         .problem = problem};
    char *text = fault_raised(problem) ? NULL : text_read(file.memory, file.path, problem);
    pathway *path = text ? source_alloc(&file, 1, sizeof *path) : NULL;
    if (!path || !pathway_read(path, file, text, settings))
        return NULL;
    read_frame(setup, path, settings, problem);
    path->drawn.file.problem = NULL; /* the pathway outlives it */
    if (fault_raised(problem))
        return NULL;
    say_what_was_read(setup, path);
    return path;
}
