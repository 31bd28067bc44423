/* Finding nodes, and saying what is wrong with them. */
#include "common/config_node.h"
#include "common/suggest.h"

#include <stdio.h>
#include <string.h>

enum { MOST_ASKED = 256, LIST_TEXT = 600 };

config_kind config_kind_of(const config *node)
{
    return node ? node->kind : CONFIG_ABSENT;
}

config *config_find(const config *map, const char *key)
{
    if (config_kind_of(map) != CONFIG_MAP)
        return NULL;
    const uint32_t index = names_find(&map->keys, key);
    return index == NO_NAME ? NULL : map->items[index];
}

/* This only serves suggestions, so running out of memory is not an error. */
static void remember_asked(config *map, const char *key)
{
    if (!map->asked)
        map->asked = arena_alloc(map->memory, 1, sizeof *map->asked);
    if (map->asked && map->asked->count < MOST_ASKED)
        (void)names_intern(map->asked, map->memory, key);
}

config *config_get(config *map, const char *key)
{
    if (config_kind_of(map) != CONFIG_MAP)
        return NULL;
    config *node = config_find(map, key);
    if (!node) {
        remember_asked(map, key);
        return NULL;
    }
    node->known = true;
    return node->kind == CONFIG_ABSENT ? NULL : node;
}

static const config *misspelling_of(const config *map, const char *key)
{
    for (uint32_t i = 0; i < map->count; i++)
        if (!map->items[i]->known && suggest_closest(map->items[i]->key, &key, 1))
            return map->items[i];
    return NULL;
}

config *config_require(config *map, const char *key, fault *problem)
{
    config *node = config_get(map, key);
    if (node || fault_raised(problem))
        return node;
    if (config_kind_of(map) == CONFIG_TEXT || config_kind_of(map) == CONFIG_LIST) {
        config_fail(map, problem, "expected keys and values, with '%s' among them", key);
        return NULL;
    }
    const config *slip = map ? misspelling_of(map, key) : NULL;
    if (slip)
        config_fail(slip, problem, "the key '%s' is missing; did you mean '%s' here?", key, key);
    else
        config_fail(map, problem, "the key '%s' is missing; add it, with a value", key);
    return NULL;
}

static config *get_kind(config *map, const char *key, config_kind kind, fault *problem)
{
    config *node = config_get(map, key);
    if (!node || node->kind == kind)
        return node;
    config_fail(node, problem, "expected %s",
                kind == CONFIG_MAP ? "keys and values, such as {key: value}"
                                   : "a list, such as [a, b]");
    return NULL;
}

config *config_map(config *map, const char *key, fault *problem)
{
    return get_kind(map, key, CONFIG_MAP, problem);
}

config *config_list(config *map, const char *key, fault *problem)
{
    return get_kind(map, key, CONFIG_LIST, problem);
}

uint32_t config_count(const config *node)
{
    return !node ? 0 : node->kind == CONFIG_TEXT ? 1 : node->count;
}

config *config_item(config *node, uint32_t index)
{
    if (index >= config_count(node))
        return NULL;
    config *item = node->kind == CONFIG_TEXT ? node : node->items[index];
    item->known = true;
    return item;
}

const char *config_key(const config *node)
{
    return node ? node->key : "";
}

bool config_is_from_command_line(const config *node)
{
    return node && node->line == 0;
}

bool config_fail(const config *node, fault *problem, const char *format, ...)
{
    char cause[FAULT_TEXT];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    if (!node)
        return fault_input(problem, "%s", cause);
    const config *keyed = node;
    while (keyed->key[0] == '\0' && keyed->parent)
        keyed = keyed->parent;
    char line[16] = "";
    if (node->line > 0)
        (void)snprintf(line, sizeof line, ":%u", node->line);
    return fault_input(problem, "%s%s: %.100s%s%s", node->origin->name, line, keyed->key,
                       keyed->key[0] ? ": " : "", cause);
}

static bool refuse_unknown(const config *map, const config *item, fault *problem)
{
    const char *keys[2 * MOST_ASKED] = {0};
    size_t count = 0;
    for (uint32_t i = 0; map->asked && i < map->asked->count; i++)
        keys[count++] = map->asked->items[i];
    for (uint32_t i = 0; i < map->count && count < COUNT_OF(keys); i++)
        if (map->items[i]->known)
            keys[count++] = map->items[i]->key;
    const char *closest = suggest_closest(item->key, keys, count);
    if (closest)
        return config_fail(item, problem, "unknown key; did you mean '%s'?", closest);
    if (count == 0)
        return config_fail(item, problem, "unknown key; remove it");
    char list[LIST_TEXT];
    return config_fail(item, problem, "unknown key; the keys here are %s",
                       suggest_list(keys, count, list, sizeof list));
}

bool config_check_unused(const config *node, fault *problem)
{
    for (uint32_t i = 0; node && i < node->count; i++) {
        const config *item = node->items[i];
        if (node->kind == CONFIG_MAP && !item->known)
            return refuse_unknown(node, item, problem);
        if (!config_check_unused(item, problem))
            return false;
    }
    return true;
}

void config_accept(config *node)
{
    for (uint32_t i = 0; node && i < node->count; i++)
        config_accept(config_item(node, i));
}
