/* From YAML to a tree, through libyaml's events. */
#include "common/config_node.h"
#include "common/text.h"

#include <string.h>
#include <yaml.h>

typedef struct {
    yaml_parser_t parser;
    yaml_event_t event;
    const char *source;
    bool numbered;
    config place; /* the origin and line of the event */
    config_copier copier;
    uint32_t aliased; /* values that aliases have made */
    names anchors;
    table anchored; /* the node of each anchor */
    fault *problem;
} loader;

static const char *remedy_for(const char *trouble)
{
    if (strstr(trouble, "tab") || strstr(trouble, "cannot start any token"))
        return "indent with spaces, not tabs, and put text that starts with a symbol in quotes";
    if (strstr(trouble, "escape") || strstr(trouble, "hexdecimal"))
        return "put text that holds a backslash in single quotes";
    if (strstr(trouble, "control characters"))
        return "remove the invisible character";
    return "check the indentation, quotes and brackets, and put text that holds ': ' in quotes";
}

static bool refuse_syntax(loader *load)
{
    const yaml_parser_t *parser = &load->parser;
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return fault_memory(load->problem);
    size_t line = parser->problem_mark.line;
    if (parser->error == YAML_READER_ERROR)
        for (size_t i = 0; i < parser->problem_offset && load->source[i] != '\0'; i++)
            line += load->source[i] == '\n';
    load->place.line = load->numbered ? (uint32_t)line + 1 : 0;
    if (parser->context && parser->context_mark.line != line)
        return config_fail(&load->place, load->problem, "not valid YAML: %s, %s from line %zu; %s",
                           parser->problem, parser->context, parser->context_mark.line + 1,
                           remedy_for(parser->problem));
    return config_fail(&load->place, load->problem, "not valid YAML: %s; %s", parser->problem,
                       remedy_for(parser->problem));
}

static bool advance(loader *load)
{
    yaml_event_delete(&load->event);
    if (!yaml_parser_parse(&load->parser, &load->event))
        return refuse_syntax(load);
    load->place.line = load->numbered ? (uint32_t)load->event.start_mark.line + 1 : 0;
    return true;
}

static bool is_plain(const yaml_event_t *event, const char *text)
{
    return event->type == YAML_SCALAR_EVENT && event->data.scalar.plain_implicit &&
           strcmp((const char *)event->data.scalar.value, text) == 0;
}

static config *read_node(loader *load, uint32_t depth);

static bool read_scalar(loader *load, config *node)
{
    const yaml_event_t *event = &load->event;
    const bool null = is_plain(event, "~") || is_plain(event, "null") || is_plain(event, "Null") ||
                      is_plain(event, "NULL");
    const char *text = null ? "" : (const char *)event->data.scalar.value;
    return config_hold_text(node, arena_text(node->memory, text), load->problem);
}

static bool read_list(loader *load, config *list, uint32_t depth)
{
    while (advance(load)) {
        if (load->event.type == YAML_SEQUENCE_END_EVENT)
            return true;
        if (!config_attach(list, "", read_node(load, depth + 1), load->problem))
            return false;
    }
    return false;
}

/* The value of a "<<" key: a map, or a list of maps of which the first wins. */
static bool inherit(config *map, const config *from, fault *problem)
{
    if (from->kind != CONFIG_MAP && from->kind != CONFIG_LIST)
        return config_fail(from, problem, "'<<' takes a map, such as *defaults, or a list of maps");
    for (uint32_t i = 0; i < from->count; i++) {
        config *item = from->items[i];
        if (from->kind == CONFIG_LIST
                ? !inherit(map, item, problem)
                : !config_find(map, item->key) && !config_attach(map, item->key, item, problem))
            return false;
    }
    return true;
}

static bool read_entry(loader *load, config *map, names *written, uint32_t depth)
{
    const config place = load->place;
    if (load->event.type != YAML_SCALAR_EVENT)
        return config_fail(&place, load->problem,
                           "a key must be text; put one that starts with { or [ in quotes");
    const bool merge = is_plain(&load->event, "<<");
    const char *key = arena_text(map->memory, (const char *)load->event.data.scalar.value);
    if (!key)
        return fault_memory(load->problem);
    if (!merge && names_find(written, key) != NO_NAME)
        return config_fail(&place, load->problem, "%.100s: the key is given twice; remove one",
                           key);
    config *value = advance(load) ? read_node(load, depth + 1) : NULL;
    if (!value)
        return false;
    value->line = place.line;
    if (merge)
        return inherit(map, value, load->problem);
    if (names_add(written, map->memory, key) == NO_NAME)
        return fault_memory(load->problem);
    return config_attach(map, key, value, load->problem);
}

static bool read_map(loader *load, config *map, uint32_t depth)
{
    names written = {0}; /* a key may replace one that "<<" brought in, but not one of these */
    while (advance(load)) {
        if (load->event.type == YAML_MAPPING_END_EVENT)
            return true;
        if (!read_entry(load, map, &written, depth))
            return false;
    }
    return false;
}

static config *expand(loader *load, const config *anchored, uint32_t depth)
{
    const uint32_t before = load->copier.values;
    config *copy = config_copy_node(&load->copier, anchored, depth);
    load->aliased += load->copier.values - before;
    if (load->aliased <= CONFIG_MOST_ALIASED)
        return copy;
    config_fail(&load->place, load->problem,
                "aliases stand for more values than the limit of %d; "
                "use 'count' or 'for_each' for many like models",
                CONFIG_MOST_ALIASED);
    return NULL;
}

static config *read_alias(loader *load, uint32_t depth)
{
    const char *name = (const char *)load->event.data.alias.anchor;
    const uint32_t index = names_find(&load->anchors, name);
    const config *node =
        index < load->anchored.count ? *(config **)table_row(&load->anchored, index) : NULL;
    if (node)
        return expand(load, node, depth);
    config_fail(&load->place, load->problem,
                "no anchor &%.60s ends before this alias; define it "
                "above, or put text that starts with * in quotes",
                name);
    return NULL;
}

static const char *anchor_of(const yaml_event_t *event)
{
    return (const char *)(event->type == YAML_SCALAR_EVENT ? event->data.scalar.anchor
                          : event->type == YAML_MAPPING_START_EVENT
                              ? event->data.mapping_start.anchor
                              : event->data.sequence_start.anchor);
}

static config *read_node(loader *load, uint32_t depth)
{
    const yaml_event_type_t type = load->event.type;
    if (type == YAML_ALIAS_EVENT)
        return read_alias(load, depth);
    if (!config_within_limits(&load->copier, &load->place, depth))
        return NULL;
    const config_kind kind = type == YAML_MAPPING_START_EVENT ? CONFIG_MAP : CONFIG_LIST;
    config *node = config_new(load->copier.memory, &load->place, kind, load->problem);
    if (!node)
        return NULL;
    const char *anchor = anchor_of(&load->event);
    const uint32_t index = anchor ? names_intern(&load->anchors, node->memory, anchor) : NO_NAME;
    if (anchor && (index == NO_NAME || !table_resize(&load->anchored, load->anchors.count))) {
        fault_memory(load->problem);
        return NULL;
    }
    if (type == YAML_SCALAR_EVENT ? !read_scalar(load, node)
        : kind == CONFIG_MAP      ? !read_map(load, node, depth)
                                  : !read_list(load, node, depth))
        return NULL;
    if (index != NO_NAME)
        *(config **)table_row(&load->anchored, index) = node;
    return node;
}

static bool advance_twice(loader *load)
{
    return advance(load) ? advance(load) : false;
}

static config *read_document(loader *load)
{
    if (!advance_twice(load))
        return NULL;
    if (load->event.type == YAML_STREAM_END_EVENT)
        return config_new(load->copier.memory, &load->place, CONFIG_MAP, load->problem);
    config *root = advance(load) ? read_node(load, 0) : NULL;
    if (!root || !advance_twice(load))
        return NULL;
    if (load->event.type == YAML_STREAM_END_EVENT)
        return root;
    config_fail(&load->place, load->problem, "a second YAML document starts here; remove the ---");
    return NULL;
}

config *config_parse_from(arena *memory, const char *utf8, const config_origin *origin,
                          bool numbered, fault *problem)
{
    loader load = {.source = utf8,
                   .numbered = numbered,
                   .place = {.origin = origin, .key = ""},
                   .copier = {.memory = memory, .problem = problem},
                   .anchored = TABLE_OF(config *),
                   .problem = problem};
    if (!origin || !yaml_parser_initialize(&load.parser)) {
        fault_memory(problem);
        return NULL;
    }
    yaml_parser_set_input_string(&load.parser, (const unsigned char *)utf8, strlen(utf8));
    config *root = read_document(&load);
    yaml_event_delete(&load.event);
    yaml_parser_delete(&load.parser);
    table_free(&load.anchored);
    return root;
}

config *config_parse(arena *memory, const char *utf8, config_origin origin, fault *problem)
{
    return config_parse_from(memory, utf8, config_keep_origin(memory, origin, problem), true,
                             problem);
}

config *config_load(arena *memory, const char *path, fault *problem)
{
    const char *text = text_read(memory, path, problem);
    if (!text)
        return NULL;
    const char *slash = strrchr(path, '/');
    const char *folder =
        slash ? arena_format(memory, "%.*s", slash == path ? 1 : (int)(slash - path), path) : "";
    if (!folder) {
        fault_memory(problem);
        return NULL;
    }
    return config_parse(memory, text, (config_origin){path, folder}, problem);
}
