/* Making, copying and changing trees. */
#include "common/config_node.h"
#include "common/text.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_KEY = 256 };

static void *allocated(void *pointer, fault *problem)
{
    if (!pointer)
        fault_memory(problem);
    return pointer;
}

const config_origin *config_keep_origin(arena *memory, config_origin origin, fault *problem)
{
    const config_origin kept = {arena_text(memory, origin.name ? origin.name : "settings"),
                                arena_text(memory, origin.folder ? origin.folder : "")};
    return allocated(kept.name && kept.folder ? arena_copy(memory, &kept, 1, sizeof kept) : NULL,
                     problem);
}

config *config_new(arena *memory, const config *like, config_kind kind, fault *problem)
{
    const config node = {
        .memory = memory, .origin = like->origin, .line = like->line, .kind = kind, .key = ""};
    return allocated(arena_copy(memory, &node, 1, sizeof node), problem);
}

bool config_hold_text(config *node, const char *text, fault *problem)
{
    if (!text)
        return fault_memory(problem);
    node->kind = text[0] == '\0' ? CONFIG_ABSENT : CONFIG_TEXT;
    node->scalar =
        arena_copy(node->memory, &(config_scalar){.text = text}, 1, sizeof *node->scalar);
    return node->scalar || fault_memory(problem);
}

static bool make_room(config *parent)
{
    if (parent->count < parent->capacity)
        return true;
    const uint32_t capacity = parent->capacity ? 2 * parent->capacity : 4;
    config **items = arena_alloc(parent->memory, capacity, sizeof(config *));
    if (!items)
        return false;
    for (uint32_t i = 0; i < parent->count; i++)
        items[i] = parent->items[i];
    parent->items = items;
    parent->capacity = capacity;
    return true;
}

bool config_attach(config *parent, const char *key, config *item, fault *problem)
{
    if (!item || !key)
        return fault_memory(problem);
    const bool keyed = parent->kind == CONFIG_MAP;
    uint32_t index = keyed ? names_find(&parent->keys, key) : NO_NAME;
    if (index == NO_NAME) {
        if (!make_room(parent) ||
            (keyed && names_add(&parent->keys, parent->memory, key) == NO_NAME))
            return fault_memory(problem);
        index = parent->count++;
    }
    parent->items[index] = item;
    item->parent = parent;
    item->key = keyed ? key : "";
    return true;
}

bool config_within_limits(config_copier *copier, const config *place, uint32_t depth)
{
    if (depth > CONFIG_MOST_DEPTH)
        return config_fail(place, copier->problem,
                           "nested deeper than the limit of %d levels; flatten it",
                           CONFIG_MOST_DEPTH);
    if (++copier->values > CONFIG_MOST_VALUES)
        return config_fail(place, copier->problem,
                           "more values than the limit of %d, once aliases are expanded; use "
                           "'count' or 'for_each' for many like models",
                           CONFIG_MOST_VALUES);
    return true;
}

/* The variable that the "{name}" at the start of `text` names, or NULL. */
static const config *variable_at(const config *variables, const char *text)
{
    if (!variables || text[0] != '{')
        return NULL;
    char name[LONGEST_KEY];
    const size_t length = strcspn(text + 1, "{}");
    if (text[length + 1] != '}' || length >= sizeof name)
        return NULL;
    *(char *)mempcpy(name, text + 1, length) = '\0';
    return config_find(variables, name);
}

static bool append_substituted(config_copier *copier, const config *node, const char *text,
                               table *out)
{
    while (*text != '\0') {
        const config *variable = variable_at(copier->variables, text);
        const char *part = variable ? config_text(variable, "", copier->problem) : text;
        const size_t length = variable ? strlen(part) : 1 + strcspn(text + 1, "{");
        text += variable ? strlen(variable->key) + 2 : length;
        copier->substituted += length;
        if (copier->substituted > 4 * (size_t)TEXT_MOST_FILE)
            return config_fail(node, copier->problem,
                               "the text grows past the limit of %d MB, once "
                               "aliases and variables are expanded",
                               4 * (TEXT_MOST_FILE >> 20));
        if (!table_append(out, part, length))
            return fault_memory(copier->problem);
    }
    return table_add(out) || fault_memory(copier->problem);
}

static const char *substitute(config_copier *copier, const config *node, const char *text)
{
    table out = TABLE_OF(char);
    const char *result = NULL;
    if (append_substituted(copier, node, text, &out))
        result = allocated(arena_copy(copier->memory, out.rows, out.count, 1), copier->problem);
    table_free(&out);
    return result;
}

/* The variable that the whole node stands for. Without quotes, YAML reads {name} as a map. */
static const config *whole_variable(const config *variables, const config *node)
{
    if (node->kind == CONFIG_MAP && node->count == 1 && node->items[0]->kind == CONFIG_ABSENT)
        return config_find(variables, node->items[0]->key);
    if (node->kind != CONFIG_TEXT)
        return NULL;
    const config *variable = variable_at(variables, node->scalar->text);
    return variable && node->scalar->text[strlen(variable->key) + 2] == '\0' ? variable : NULL;
}

static bool copy_items(config_copier *copier, const config *node, config *copy, uint32_t depth)
{
    for (uint32_t i = 0; i < node->count; i++) {
        const config *item = node->items[i];
        const char *key = item->key[0] ? substitute(copier, item, item->key) : "";
        if (key && config_find(copy, key))
            return config_fail(item, copier->problem, "this gives the key '%s' a second time", key);
        if (!key ||
            !config_attach(copy, key, config_copy_node(copier, item, depth + 1), copier->problem))
            return false;
    }
    return true;
}

config *config_copy_node(config_copier *copier, const config *node, uint32_t depth)
{
    const config *variables = copier->variables, *variable = whole_variable(variables, node);
    if (variable) {
        copier->variables = NULL;
        config *value = config_copy_node(copier, variable, depth);
        copier->variables = variables;
        return value;
    }
    if (!config_within_limits(copier, node, depth))
        return NULL;
    config *copy = config_new(copier->memory, node, node->kind, copier->problem);
    if (!copy)
        return NULL;
    if (node->kind != CONFIG_TEXT)
        return copy_items(copier, node, copy, depth) ? copy : NULL;
    if (!config_hold_text(copy, substitute(copier, node, node->scalar->text), copier->problem))
        return NULL;
    if (node->memory == copier->memory && strcmp(copy->scalar->text, node->scalar->text) == 0)
        copy->scalar = node->scalar;
    else
        copy->scalar->is_path = node->scalar->is_path;
    return copy;
}

/* A copy in another arena may outlive the original, so it needs origins of its own. */
static bool adopt_origins(config *node, const config_origin **last, fault *problem)
{
    if (!*last || strcmp((*last)->name, node->origin->name) != 0 ||
        strcmp((*last)->folder, node->origin->folder) != 0)
        *last = config_keep_origin(node->memory, *node->origin, problem);
    node->origin = *last;
    for (uint32_t i = 0; *last && i < node->count; i++)
        adopt_origins(node->items[i], last, problem);
    return *last != NULL;
}

config *config_copy(arena *memory, const config *node, const config *variables, fault *problem)
{
    if (!node)
        return NULL;
    config_copier copier = {.memory = memory, .variables = variables, .problem = problem};
    config *copy = config_copy_node(&copier, node, 0);
    if (!copy)
        return NULL;
    copy->key = allocated(arena_text(memory, node->key), problem);
    const bool same_arena = node->memory == memory && (!variables || variables->memory == memory);
    const config_origin *last = NULL;
    return copy->key && (same_arena || adopt_origins(copy, &last, problem)) ? copy : NULL;
}

/* Puts `value` in the place of `node`, which others may be pointing at. */
static bool become(config *node, const config *value)
{
    if (!value)
        return false;
    const config place = *node;
    *node = *value;
    node->key = place.key;
    node->parent = place.parent;
    node->known = place.known;
    for (uint32_t i = 0; i < node->count; i++)
        node->items[i]->parent = node;
    return true;
}

bool config_merge(config *base, const config *changes, fault *problem)
{
    if (!changes)
        return true;
    if (!base)
        return config_fail(changes, problem, "there are no settings here to change");
    if (base->kind != CONFIG_MAP || changes->kind != CONFIG_MAP)
        return become(base, config_copy(base->memory, changes, NULL, problem));
    for (uint32_t i = 0; i < changes->count; i++) {
        const config *change = changes->items[i];
        config *old = config_find(base, change->key);
        config *added = old ? NULL : config_copy(base->memory, change, NULL, problem);
        if (old ? !config_merge(old, change, problem)
                : !added || !config_attach(base, added->key, added, problem))
            return false;
    }
    return true;
}

static config *list_item(const config *list, const char *step)
{
    if (step[0] != '\0' && step[strspn(step, "0123456789")] == '\0') {
        const unsigned long index = strtoul(step, NULL, 10);
        return index < list->count ? list->items[index] : NULL;
    }
    for (uint32_t i = 0; i < list->count; i++) {
        const config *name = config_find(list->items[i], "name");
        if (config_kind_of(name) == CONFIG_TEXT && strcmp(name->scalar->text, step) == 0)
            return list->items[i];
    }
    return NULL;
}

/* Follows the start of the path, and moves past it. A key may itself hold dots: "St. Mary". */
static config *step_into(const config *node, const char **path)
{
    char step[LONGEST_KEY];
    for (size_t length = 0; length < sizeof step; length++) {
        const char letter = (*path)[length];
        step[length] = '\0';
        if (letter == '.' || letter == '\0') {
            config *item =
                node->kind == CONFIG_LIST ? list_item(node, step) : config_find(node, step);
            if (item)
                *path += length + (letter == '.');
            if (item || letter == '\0')
                return item;
        }
        step[length] = letter;
    }
    return NULL;
}

config *config_at(config *map, const char *path)
{
    while (map && *path != '\0')
        map = step_into(map, &path);
    return config_kind_of(map) == CONFIG_ABSENT ? NULL : map;
}

/* Makes the next key of the path. `place` is where the change comes from. */
static config *add_step(config *node, const char **path, const config *place, fault *problem)
{
    const int length = (int)strcspn(*path, ".");
    if (node->kind == CONFIG_LIST)
        config_fail(place, problem, "the list has no item '%.*s'; its %u items count from 0",
                    length, *path, node->count);
    else if (node->kind == CONFIG_TEXT)
        config_fail(place, problem, "'%s' is a single value, with no key '%.*s'; set all of it",
                    node->key, length, *path);
    else if (length == 0)
        config_fail(place, problem, "a key is empty; write it as key.subkey=value");
    if (fault_raised(problem))
        return NULL;
    node->kind = CONFIG_MAP;
    const char *key = arena_format(node->memory, "%.*s", length, *path);
    config *item = config_new(node->memory, place, CONFIG_ABSENT, problem);
    *path += length + ((*path)[length] == '.');
    return config_attach(node, key, item, problem) ? item : NULL;
}

static bool assign(config *node, const config *place, const char *value, fault *problem)
{
    if (value[0] == '[' || value[0] == '{')
        return become(node, config_parse_from(node->memory, value, place->origin, false, problem));
    config *text = config_new(node->memory, place, CONFIG_TEXT, problem);
    return text && config_hold_text(text, arena_text(node->memory, value), problem) &&
           become(node, text);
}

bool config_set(config *map, const char *path, const char *value, config_origin origin,
                fault *problem)
{
    if (!map)
        return fault_input(problem, "%s: %s: there are no settings to change", origin.name, path);
    const config place = {.origin = config_keep_origin(map->memory, origin, problem), .key = path};
    if (!place.origin)
        return false;
    config_copier limits = {.problem = problem};
    config *node = map;
    for (uint32_t depth = 1; depth == 1 || *path != '\0'; depth++) {
        config *next = step_into(node, &path);
        node = next ? next : add_step(node, &path, &place, problem);
        if (!node || !config_within_limits(&limits, &place, depth))
            return false;
    }
    return assign(node, &place, value, problem);
}

config *config_put(config *map, const char *key, const char *value, config_origin origin,
                   fault *problem)
{
    if (!map)
        return NULL;
    const config place = {.origin = config_keep_origin(map->memory, origin, problem), .key = key};
    config *node = place.origin ? config_new(map->memory, &place, CONFIG_ABSENT, problem) : NULL;
    return node && config_attach(map, arena_text(map->memory, key), node, problem) &&
                   assign(node, &place, value, problem)
               ? node
               : NULL;
}
