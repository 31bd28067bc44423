#include "federates/manager/calibrate/parameters.h"

#include "common/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIVISIONS = 1000000 };

/* A number, or a duration with its unit. */
static double read_value(const config *node, fault *problem)
{
    const char *text = config_text(node, "", problem);
    if (*text && isalpha((unsigned char)text[strlen(text) - 1]))
        return config_duration(node, NAN, NOT_NEGATIVE, problem);
    return config_number(node, NAN, BETWEEN(-1e12, 1e12), problem);
}

static const char *path_of(const parameter *one, uint32_t index, fault *problem)
{
    return one->paths ? config_text(config_item(one->paths, index), "", problem) : one->name;
}

static uint32_t path_count(const parameter *one)
{
    return one->paths ? config_count(one->paths) : 1;
}

static bool names_a_model(const study *plan, const char *path)
{
    for (uint32_t i = 0; i < config_count(plan->models); i++) {
        const char *rest = text_after(path, config_key(config_item(plan->models, i)));
        if (rest && *rest == '.')
            return true;
    }
    return false;
}

static bool is_varied(const study *plan, const char *path, fault *problem)
{
    for (const parameter *one = plan->parameters; one < plan->parameters + plan->parameter_count;
         one++)
        for (uint32_t i = 0; i < path_count(one); i++)
            if (strcmp(path_of(one, i, problem), path) == 0)
                return true;
    return false;
}

static void check_paths(const study *plan, const parameter *one, fault *problem)
{
    if (path_count(one) == 0)
        config_fail(one->paths, problem, "give at least one path");
    for (uint32_t i = 0; i < path_count(one); i++) {
        const char *path = path_of(one, i, problem);
        if (!names_a_model(plan, path) || strchr(path, '='))
            config_fail(one->place, problem,
                        "\"%s\" is not a path in the scenario; give one such as "
                        "%s.steps.triage.time.mean",
                        path, plan->model);
        if (is_varied(plan, path, problem))
            config_fail(one->place, problem, "another parameter already sets %s", path);
    }
}

static bool read_parameter(study *plan, config *node, fault *problem)
{
    config *map = config_kind_of(node) == CONFIG_MAP ? node : NULL;
    config *bounds = map ? config_require(map, "bounds", problem) : node;
    if (config_kind_of(bounds) != CONFIG_LIST || config_count(bounds) != 2)
        return config_fail(bounds ? bounds : node, problem, "expected bounds, such as [5, 20]");
    parameter one = {.name = config_key(node),
                     .place = node,
                     .paths = config_get(map, "path"),
                     .least = read_value(config_item(bounds, 0), problem),
                     .most = read_value(config_item(bounds, 1), problem),
                     .is_whole = config_flag(config_get(map, "integer"), false, problem)};
    if (!(one.least < one.most))
        config_fail(bounds, problem, "the lower bound must come first, and be below the upper");
    if (one.is_whole && (one.least != floor(one.least) || one.most != floor(one.most) ||
                         one.most - one.least > MOST_DIVISIONS))
        config_fail(bounds, problem, "an integer's bounds must be whole, and at most %d apart",
                    MOST_DIVISIONS);
    if (!config_check_unused(map, problem))
        return false;
    check_paths(plan, &one, problem);
    if (fault_raised(problem))
        return false;
    one.before = read_value(config_at(plan->models, path_of(&one, 0, problem)), &(fault){0});
    plan->search.divisions[plan->parameter_count] =
        one.is_whole ? (uint32_t)(one.most - one.least) : 0;
    plan->parameters[plan->parameter_count++] = one;
    return true;
}

bool parameters_read(study *plan, fault *problem)
{
    config_require(plan->root, "parameters", problem);
    config *list = config_map(plan->root, "parameters", problem);
    for (uint32_t i = 0; i < config_count(list) && !fault_raised(problem); i++) {
        config *node = config_item(list, i);
        if (plan->parameter_count == MOST_PARAMETERS)
            config_fail(node, problem, "more than the limit of %d parameters", MOST_PARAMETERS);
        else if (config_kind_of(node) != CONFIG_ABSENT)
            read_parameter(plan, node, problem);
    }
    if (plan->parameter_count == 0)
        return config_fail(list, problem, "name at least one, with its bounds");
    plan->search.dimensions = plan->parameter_count;

    config *given = config_map(plan->root, "compare_with", problem);
    plan->has_comparison = given != NULL;
    plan->comparison = parameters_unchanged();
    for (uint32_t i = 0; i < plan->parameter_count; i++)
        plan->comparison.of[i] = read_value(config_get(given, plan->parameters[i].name), problem);
    return !fault_raised(problem);
}

setting parameters_unchanged(void)
{
    setting values;
    for (uint32_t i = 0; i < MOST_PARAMETERS; i++)
        values.of[i] = NAN;
    return values;
}

setting parameters_at(const study *plan, const point *where)
{
    setting values = parameters_unchanged();
    for (uint32_t i = 0; i < plan->parameter_count; i++) {
        const parameter *one = &plan->parameters[i];
        const double range = one->most - one->least;
        const double scale = one->is_whole ? 1 : pow(10, 4 - floor(log10(range)));
        const double value = round((one->least + where->at[i] * range) * scale) / scale;
        values.of[i] = fmin(fmax(value, one->least), one->most);
    }
    return values;
}

static bool add_values(const study *plan, const setting *values, change_list *changes,
                       arena *memory, fault *problem)
{
    for (uint32_t i = 0; i < plan->parameter_count; i++) {
        const parameter *one = &plan->parameters[i];
        for (uint32_t path = 0; path < path_count(one) && !isnan(values->of[i]); path++)
            if (!changes_add(changes, memory, problem, "%s=%.14g", path_of(one, path, problem),
                             values->of[i]))
                return false;
    }
    return true;
}

sim_plan *parameters_plan(const study *plan, change_list changes, const setting *values,
                          fault *problem)
{
    arena memory = {0};
    sim_plan *made = NULL;
    if (add_values(plan, values, &changes, &memory, problem))
        made = changes_plan(&plan->scenario, changes, problem);
    arena_free(&memory);
    return made;
}

bool parameters_check(const study *plan, change_list changes, fault *problem)
{
    const setting unchanged = parameters_unchanged();
    sim_plan_destroy(parameters_plan(plan, changes, &unchanged, problem));
    for (uint32_t i = 0; i < plan->parameter_count && !fault_raised(problem); i++) {
        const parameter *one = &plan->parameters[i];
        const double between = one->least + (one->most - one->least) / M_PI;
        const double tried[] = {one->least, one->most, one->is_whole ? one->least : between};
        for (size_t which = 0; which < COUNT_OF(tried); which++) {
            setting values = unchanged;
            values.of[i] = tried[which];
            fault cause = {0};
            sim_plan_destroy(parameters_plan(plan, changes, &values, &cause));
            if (fault_raised(&cause))
                return config_fail(
                    one->place, problem, "the scenario does not take %g%s: %s", tried[which],
                    which == 2 ? " (whole numbers need `integer: true`)" : "", cause.text);
        }
    }
    return !fault_raised(problem);
}
