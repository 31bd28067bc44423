#include "federates/manager/changes.h"

#include "common/files.h"
#include "federates/manager/catalog.h"

#include <ctype.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

bool changes_add_all(change_list *changes, arena *memory, const char *const *more, uint32_t count,
                     fault *problem)
{
    const char **items = arena_alloc(memory, (size_t)changes->count + count, sizeof *items);
    if (!items)
        return fault_memory(problem);
    for (uint32_t i = 0; i < changes->count + count; i++)
        items[i] = i < changes->count ? changes->items[i] : more[i - changes->count];
    *changes = (change_list){items, changes->count + count};
    return true;
}

bool changes_add(change_list *changes, arena *memory, fault *problem, const char *format, ...)
{
    char *text = NULL;
    va_list values;
    va_start(values, format);
    const int length = vasprintf(&text, format, values);
    va_end(values);
    if (length < 0)
        return fault_memory(problem);
    const char *kept = arena_text(memory, text);
    free(text);
    return kept ? changes_add_all(changes, memory, &kept, 1, problem) : fault_memory(problem);
}

static const char *text_or_path(config *value, fault *problem)
{
    const char *text = config_text(value, "", problem);
    const char *ending = strrchr(text, '.');
    if (!ending || !isalpha((unsigned char)ending[1]))
        return text;
    const char *path = config_path(value, &(fault){0});
    return path && files_exist(path) ? path : text;
}

/* JSON is YAML that fits on one line. */
static json_t *as_json(config *value, fault *problem)
{
    const config_kind kind = config_kind_of(value);
    if (kind == CONFIG_ABSENT)
        return json_null();
    if (kind == CONFIG_TEXT)
        return json_string(text_or_path(value, problem));
    json_t *whole = kind == CONFIG_MAP ? json_object() : json_array();
    for (uint32_t i = 0; whole && i < config_count(value); i++) {
        config *item = config_item(value, i);
        json_t *part = as_json(item, problem);
        if (kind == CONFIG_MAP ? json_object_set_new(whole, config_key(item), part)
                               : json_array_append_new(whole, part)) {
            json_decref(whole);
            return NULL;
        }
    }
    return whole;
}

const char *changes_value(arena *memory, config *value, fault *problem)
{
    const config_kind kind = config_kind_of(value);
    if (kind == CONFIG_ABSENT || kind == CONFIG_TEXT)
        return text_or_path(value, problem);
    json_t *tree = as_json(value, problem);
    char *text = tree ? json_dumps(tree, 0) : NULL;
    const char *kept = text ? arena_text(memory, text) : NULL;
    free(text);
    json_decref(tree);
    if (!kept)
        fault_memory(problem);
    return kept;
}

bool changes_read(change_list *changes, arena *memory, config *map, fault *problem)
{
    if (config_kind_of(map) == CONFIG_TEXT || config_kind_of(map) == CONFIG_LIST)
        return config_fail(map, problem, "expected changes such as {ed.pools.triage: 2}");
    const uint32_t count = config_count(map);
    const char **more = arena_alloc(memory, count, sizeof *more);
    for (uint32_t i = 0; more && i < count; i++) {
        config *item = config_item(map, i);
        const char *value = changes_value(memory, item, problem);
        more[i] = value ? arena_format(memory, "%s=%s", config_key(item), value) : NULL;
        if (!more[i])
            return fault_memory(problem);
    }
    return more ? changes_add_all(changes, memory, more, count, problem) : fault_memory(problem);
}

sim_plan *changes_plan(const sim_source *source, change_list changes, fault *problem)
{
    arena memory = {0};
    change_list all = {source->changes, source->change_count};
    sim_plan *plan = NULL;
    if (changes_add_all(&all, &memory, changes.items, changes.count, problem)) {
        const sim_source changed = {source->path, source->text, source->working_folder, all.items,
                                    all.count};
        plan = sim_plan_create(&changed, catalog_types, problem);
    }
    arena_free(&memory);
    if (plan && sim_plan_configure(plan, 0, problem))
        return plan;
    sim_plan_destroy(plan);
    return NULL;
}
