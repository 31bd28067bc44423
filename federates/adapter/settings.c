#include "federates/adapter/settings.h"

#include "common/process.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static const sim_interaction *read_interaction(const sim_setup *setup, const config *name,
                                               fault *problem)
{
    const char *text = config_text(name, "", problem);
    const sim_interaction *found = sim_find_interaction(setup, text);
    if (!found)
        config_fail(name, problem,
                    "no model type receives an interaction named '%.60s'; docs/adapter.md lists "
                    "the built-in ones",
                    text);
    return found;
}

static void declare_link(sim_setup *setup, config *link, fault *problem)
{
    const config *to = config_get(link, "to"), *from = config_get(link, "from");
    const config *subscribe = config_get(link, "subscribe");
    const char *topic = config_text(config_get(link, "topic"), NULL, problem);
    const double lookahead =
        config_duration(config_get(link, "lookahead"), 0, NOT_NEGATIVE, problem);
    if (!to == !from || (subscribe && !from) || (topic && !subscribe)) {
        config_fail(link, problem,
                    "a link reads {to: MODEL, lookahead: 1h}, {from: MODEL, lookahead: 1h} or "
                    "{from: MODEL, subscribe: INTERACTION, topic: TEXT}");
        return;
    }
    const sim_group others = sim_find(setup, to ? to : from, problem);
    const sim_interaction *wanted = subscribe ? read_interaction(setup, subscribe, problem) : NULL;
    if (wanted) {
        sim_accept(setup, wanted);
        sim_subscribe(setup, others, wanted, topic, lookahead);
    } else {
        (to ? sim_link_to : sim_link_from)(setup, others, lookahead);
    }
}

void adapter_declare(sim_setup *setup, config *settings, fault *problem)
{
    /* A round trip to another process costs as much as many events of a built-in model. */
    static const double weight = 50;
    sim_irreversible(setup);
    sim_weigh(setup, weight);
    config *links = config_list(settings, "links", problem);
    for (uint32_t i = 0; i < config_count(links); i++)
        declare_link(setup, config_item(links, i), problem);
    config *names = config_get(settings, "receives");
    for (uint32_t i = 0; i < config_count(names); i++) {
        const sim_interaction *input = read_interaction(setup, config_item(names, i), problem);
        if (input)
            sim_accept(setup, input);
    }
}

/* Text that reads as a JSON number, true or false becomes one. */
static json_t *to_json(config *node, fault *problem)
{
    const config_kind kind = config_kind_of(node);
    if (kind == CONFIG_ABSENT)
        return json_null();
    if (kind == CONFIG_TEXT) {
        const char *text = config_text(node, "", problem);
        json_t *value = json_loads(text, JSON_DECODE_ANY, NULL);
        if (json_is_number(value) || json_is_boolean(value))
            return value;
        json_decref(value);
        return json_string(text);
    }
    json_t *whole = kind == CONFIG_MAP ? json_object() : json_array();
    for (uint32_t i = 0; i < config_count(node); i++) {
        config *item = config_item(node, i);
        if (kind == CONFIG_MAP
                ? json_object_set_new(whole, config_key(item), to_json(item, problem))
                : json_array_append_new(whole, to_json(item, problem)))
            config_fail(item, problem, "cannot be written as JSON");
    }
    return whole;
}

static const char *read_parameters(arena *memory, config *settings, fault *problem)
{
    config *node = config_map(settings, "parameters", problem);
    if (!node)
        return "{}";
    json_t *value = to_json(node, problem);
    char *text = json_dumps(value, JSON_COMPACT);
    const char *kept = text ? arena_text(memory, text) : NULL;
    free(text);
    json_decref(value);
    return kept;
}

static void read_command(config *command, const char **words, const char *folder, fault *problem)
{
    for (uint32_t i = 0; i < config_count(command); i++)
        words[i] = config_text(config_item(command, i), "", problem);
    if (!words[0] || config_kind_of(command) == CONFIG_MAP)
        config_fail(command, problem, "must list a program and its arguments: [python3, ward.py]");
    else if (!process_can_start(&(process_options){.words = words, .folder = folder}))
        config_fail(command, problem,
                    "cannot find the program '%.200s', or it is not executable. %s", words[0],
                    strchr(words[0], ' ') ? "There is no shell: write a list, [python3, ward.py]"
                                          : "One beside the scenario is written ./NAME");
}

const void *adapter_configure(sim_setup *setup, config *settings, fault *problem)
{
    arena *memory = sim_arena(setup);
    config *command = config_require(settings, "command", problem);
    config *names = config_get(settings, "sends");
    config *links = config_get(settings, "links");
    adapter_params *params = arena_alloc(memory, 1, sizeof *params);
    const char **words = arena_alloc(memory, config_count(command) + 1U, sizeof *words);
    const sim_interaction **sends = arena_alloc(memory, config_count(names) + 1U, sizeof(void *));
    sim_group *receivers = arena_alloc(memory, config_count(links), sizeof *receivers);
    const char *parameters = read_parameters(memory, settings, problem);
    if (!params || !words || !sends || !receivers || !parameters) {
        fault_memory(problem);
        return NULL;
    }
    *params = (adapter_params){.command = words,
                               .folder = config_folder(command),
                               .parameters = parameters,
                               .sends = sends,
                               .receivers = receivers,
                               .receiver_count = config_count(links)};
    params->is_resumable = config_flag(config_get(settings, "resumable"), true, problem);
    read_command(command, words, params->folder, problem);
    for (uint32_t i = 0; i < config_count(names); i++)
        sends[i] = read_interaction(setup, config_item(names, i), problem);
    for (uint32_t i = 0; i < config_count(links); i++)
        receivers[i] = sim_find(setup, config_get(config_item(links, i), "to"), problem);
    return params;
}
