#include "federates/manager/replicate/variants.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SWEPT_PATHS = 16 };

static variant *find_variant(const design *plan, const char *name)
{
    for (uint32_t i = 0; i < plan->variant_count; i++)
        if (strcmp(plan->variants[i].name, name) == 0)
            return &plan->variants[i];
    return NULL;
}

static variant *add_variant(design *plan, const char *name, const config *place, fault *problem)
{
    if (!name)
        fault_memory(problem);
    else if (find_variant(plan, name))
        config_fail(place, problem, "two variants are named \"%s\"; rename or remove one", name);
    else if (plan->variant_count == MOST_VARIANTS)
        config_fail(place, problem, "more than the limit of %d variants; use fewer", MOST_VARIANTS);
    if (fault_raised(problem))
        return NULL;
    variant *added = &plan->variants[plan->variant_count++];
    *added = (variant){.name = name, .place = place, .swept = NAN};
    return added;
}

bool variants_read(design *plan, config *map, fault *problem)
{
    for (uint32_t i = 0; i < config_count(map); i++) {
        config *item = config_item(map, i);
        variant *added = add_variant(plan, config_key(item), item, problem);
        if (!added || !changes_read(&added->changes, &plan->memory, item, problem))
            return false;
    }
    return true;
}

bool variants_add_option(design *plan, const char *text, fault *problem)
{
    if (!strchr(text, '='))
        return fault_input(problem, "--variant %s: expected NAME:MODEL.key=VALUE", text);
    const size_t length = strcspn(text, ":=");
    const bool is_named = text[length] == ':' && length > 0;
    const char *name = is_named ? arena_format(&plan->memory, "%.*s", (int)length, text) : text;
    variant *named = name ? find_variant(plan, name) : NULL;
    if (named == plan->variants)
        return fault_input(problem, "--variant %s: that name is the scenario's own; use --set",
                           text);
    if (!named)
        named = add_variant(plan, name, NULL, problem);
    return named && changes_add(&named->changes, &plan->memory, problem, "%s",
                                is_named ? text + length + 1 : text);
}

/* ---- Sweeps ---- */

typedef struct {
    const char *path;
    const char **values;
    uint32_t count;
} sweep_axis;

static bool read_axis(design *plan, config *node, sweep_axis *axis, fault *problem)
{
    double from = 0, step = 1, count = config_count(node);
    const bool is_range = config_kind_of(node) == CONFIG_MAP;
    if (is_range) {
        from = config_number(config_require(node, "from", problem), 0, ANY_NUMBER, problem);
        step = config_number(config_get(node, "step"), 1, POSITIVE, problem);
        const double to =
            config_number(config_require(node, "to", problem), 0, ANY_NUMBER, problem);
        count = floor((to - from) / step + 1e-9) + 1;
    }
    if (!(count >= 1 && count <= MOST_VARIANTS))
        config_fail(node, problem, "a sweep takes from 1 to %d values", MOST_VARIANTS);
    if (fault_raised(problem))
        return false;
    axis->path = config_key(node);
    axis->values = arena_alloc(&plan->memory, (size_t)count, sizeof *axis->values);
    for (axis->count = 0; axis->values && axis->count < (uint32_t)count; axis->count++) {
        const char *value =
            is_range ? arena_format(&plan->memory, "%.12g", from + axis->count * step)
                     : changes_value(&plan->memory, config_item(node, axis->count), problem);
        if (!value)
            break;
        axis->values[axis->count] = value;
    }
    if (axis->values && axis->count == (uint32_t)count)
        return true;
    fault_memory(problem);
    return false;
}

static double number_in(const char *text)
{
    char *end = NULL;
    const double value = strtod(text, &end);
    return end != text && *end == '\0' ? value : NAN;
}

static bool add_combination(design *plan, const sweep_axis *axes, const uint32_t *chosen,
                            uint32_t count, const config *map, fault *problem)
{
    change_list changes = {0};
    const char *name = "";
    for (uint32_t i = 0; name && i < count; i++) {
        if (!changes_add(&changes, &plan->memory, problem, "%s=%s", axes[i].path,
                         axes[i].values[chosen[i]]))
            return false;
        name = arena_format(&plan->memory, "%s%s%s", name, i > 0 ? ", " : "", changes.items[i]);
    }
    variant *added = add_variant(plan, name, map, problem);
    if (!added)
        return false;
    added->changes = changes;
    if (count == 1) {
        added->swept = number_in(axes[0].values[chosen[0]]);
        plan->swept_path = axes[0].path;
    }
    return true;
}

bool variants_sweep(design *plan, config *map, fault *problem)
{
    const uint32_t count = config_count(map);
    if (count > MOST_SWEPT_PATHS)
        return config_fail(map, problem, "a sweep is limited to %d settings", MOST_SWEPT_PATHS);
    sweep_axis axes[MOST_SWEPT_PATHS] = {0};
    for (uint32_t i = 0; i < count; i++)
        if (!read_axis(plan, config_item(map, i), &axes[i], problem))
            return false;
    uint32_t chosen[MOST_SWEPT_PATHS] = {0};
    for (uint32_t turning = count; turning > 0;) {
        if (!add_combination(plan, axes, chosen, count, map, problem))
            return false;
        for (turning = count; turning > 0 && ++chosen[turning - 1] == axes[turning - 1].count;)
            chosen[--turning] = 0;
    }
    return true;
}

/* ---- Plans ---- */

bool variants_prepare(design *plan, fault *problem)
{
    for (uint32_t i = 1; i < plan->variant_count; i++) {
        variant *one = &plan->variants[i];
        fault cause = {0};
        one->plan =
            changes_plan(&sim_plan_scenario(plan->variants->plan)->source, one->changes, &cause);
        if (one->plan)
            continue;
        if (cause.kind != FAULT_INPUT)
            return fault_adopt(problem, &cause);
        if (one->place)
            return config_fail(one->place, problem, "in \"%s\": %s", one->name, cause.text);
        return fault_input(problem, "--variant %s: %s", one->name, cause.text);
    }
    return true;
}
