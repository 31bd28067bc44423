/* Reads the wrapped model, and the keys that name its variables. */
#include "federates/twin/settings.h"

#include "common/suggest.h"
#include "federates/fom/fom.h"

#include <stdlib.h>
#include <string.h>

static const double USUAL_TOLERANCE = 0.1;

static void read_model(sim_setup *setup, config *settings, twin_params *params, fault *problem)
{
    config *node = config_require(settings, "model", problem);
    const sim_blueprint *model = node ? sim_read_blueprint(setup, node, problem) : NULL;
    if (!model)
        return;
    const sim_type *type = sim_blueprint_type(model);
    const sim_observable *observable = type->observable;
    if (!observable || !observable->observe || !observable->correct) {
        config_fail(node, problem, "a twin cannot observe and correct a model of type %s",
                    type->name);
        return;
    }
    params->observable = observable;
    params->actions[0].model = model;
    params->variable_count = observable->variable_count;
    params->variables =
        observable->list_variables
            ? observable->list_variables(sim_blueprint_params(model), &params->variable_count)
            : observable->variables;
    if (params->variable_count == 0 || params->variable_count > SIM_MOST_VARIABLES)
        config_fail(node, problem, "a twin follows 1 to %d variables, and this model has %u",
                    SIM_MOST_VARIABLES, params->variable_count);
}

/* A mirror needs no model: its variables are then those that it is told to report. */
static void read_bare_variables(sim_setup *setup, config *settings, twin_params *params,
                                fault *problem)
{
    config *listed = config_require(settings, "variables", problem);
    sim_variable *variables = arena_alloc(sim_arena(setup), TWIN_MOST_SHOWN, sizeof *variables);
    if (!variables) {
        fault_memory(problem);
        return;
    }
    params->variables = variables;
    for (uint32_t i = 0; i < config_count(listed) && i < TWIN_MOST_SHOWN; i++)
        variables[params->variable_count++] =
            (sim_variable){.name = config_text(config_item(listed, i), "", problem), .unit = ""};
    if (config_count(listed) > TWIN_MOST_SHOWN)
        config_fail(listed, problem, "a twin reports at most %d variables", TWIN_MOST_SHOWN);
}

/* The variable that `name` names; `place` is where the user wrote it. */
static uint32_t find_variable(const twin_params *params, const char *name, const config *place,
                              fault *problem)
{
    const char *known[SIM_MOST_VARIABLES];
    for (uint32_t i = 0; i < params->variable_count; i++) {
        known[i] = params->variables[i].name;
        if (strcmp(known[i], name) == 0)
            return i;
    }
    char list[FAULT_TEXT / 2];
    config_fail(place, problem, "there is no variable \"%.60s\"; use one of %s", name,
                suggest_list(known, params->variable_count, list, sizeof list));
    return 0;
}

/* Its place among the variables shown, which it joins if need be. */
static uint32_t show(twin_params *params, const char *name, const config *place, fault *problem)
{
    const uint32_t index = find_variable(params, name, place, problem);
    for (uint32_t i = 0; i < params->shown_count; i++)
        if (params->shown[i].index == index)
            return i;
    if (strlen(name) >= READING_NAME)
        config_fail(place, problem, "a variable's name must be under %d bytes", READING_NAME);
    if (params->shown_count == TWIN_MOST_SHOWN) {
        config_fail(place, problem, "a twin reports at most %d variables; list fewer `variables`",
                    TWIN_MOST_SHOWN);
        return 0;
    }
    params->shown[params->shown_count] =
        (twin_shown){.variable = &params->variables[index], .index = index};
    return params->shown_count++;
}

static uint32_t show_named(twin_params *params, const config *name, fault *problem)
{
    return show(params, config_text(name, "", problem), name, problem);
}

static void read_shown(config *settings, twin_params *params, fault *problem)
{
    config *listed = config_get(settings, "variables");
    for (uint32_t i = 0; i < config_count(listed); i++)
        show_named(params, config_item(listed, i), problem);
    for (uint32_t i = 0; !listed && i < params->variable_count; i++) {
        const sim_variable *variable = &params->variables[i];
        if (!variable->is_input && !variable->is_optional && params->shown_count < TWIN_MOST_SHOWN)
            show(params, variable->name, settings, problem);
    }
    if (params->shown_count == 0)
        config_fail(listed ? listed : settings, problem, "list at least one of the `variables`");

    config *withheld = config_get(settings, "withhold");
    for (uint32_t i = 0; i < config_count(withheld); i++)
        params
            ->withheld[params->shown[show_named(params, config_item(withheld, i), problem)].index] =
            true;
}

static twin_threshold read_threshold(config *node, twin_params *params, fault *problem)
{
    static const char *const triggers[] = {"forecast", "observed", NULL};
    twin_threshold threshold = {.shown = show(params, config_key(node), node, problem),
                                .chance = 0.5};
    config *limit = node;
    if (config_kind_of(node) == CONFIG_MAP) {
        config *above = config_get(node, "above");
        config *below = config_get(node, "below");
        limit = above && below ? NULL : above ? above : below;
        threshold.is_floor = below != NULL;
        threshold.chance =
            config_number(config_get(node, "chance"), threshold.chance, BETWEEN(0.001, 1), problem);
        threshold.only_observed = config_choice(config_get(node, "trigger"), triggers, 0, problem);
    }
    if (config_kind_of(limit) == CONFIG_ABSENT)
        config_fail(node, problem, "give one limit: a number, {above: N} or {below: N}");
    threshold.limit = config_number(limit, 0, ANY_NUMBER, problem);
    return threshold;
}

static void read_thresholds(config *settings, twin_params *params, fault *problem)
{
    /* Each has a variable of its own among those shown, so there is room for all that are valid. */
    config *thresholds = config_map(settings, "thresholds", problem);
    for (uint32_t i = 0; i < config_count(thresholds); i++) {
        const twin_threshold read = read_threshold(config_item(thresholds, i), params, problem);
        if (!fault_raised(problem) && params->threshold_count < TWIN_MOST_SHOWN)
            params->thresholds[params->threshold_count++] = read;
    }
    const config *objective = config_get(settings, "objective");
    params->objective =
        objective ? show_named(params, objective, problem) : params->thresholds[0].shown;
}

static twin_tolerance read_tolerance(const config *node, uint32_t index, fault *problem)
{
    const char *text = config_text(node, "", problem);
    char *end = NULL;
    const double size = strtod(text, &end);
    const bool is_number = end != text && size >= 0 && isfinite(size);
    end += strspn(end, " ");
    const bool is_share = strcmp(end, "%") == 0;
    if (!is_number || (*end && !is_share))
        config_fail(node, problem, "expected a difference such as 5, or a share such as 10%%");
    return is_share ? (twin_tolerance){.index = index, .share = size / 100}
                    : (twin_tolerance){.index = index, .amount = size};
}

static void read_tolerances(config *settings, twin_params *params, fault *problem)
{
    config *given = config_get(settings, "tolerance");
    if (config_kind_of(given) != CONFIG_MAP) {
        const uint32_t first = params->shown[0].index;
        params->tolerances[params->tolerance_count++] =
            given ? read_tolerance(given, first, problem)
                  : (twin_tolerance){.index = first, .share = USUAL_TOLERANCE};
        return;
    }
    for (uint32_t i = 0; i < config_count(given) && i < SIM_MOST_VARIABLES; i++) {
        const config *entry = config_item(given, i);
        const uint32_t index = find_variable(params, config_key(entry), entry, problem);
        if (params->variables[index].is_input)
            config_fail(entry, problem, "only levels are compared, and this is a counted input");
        params->tolerances[params->tolerance_count++] = read_tolerance(entry, index, problem);
    }
}

static void read_spreads(config *settings, twin_params *params, fault *problem)
{
    params->learns_spread = config_flag(config_get(settings, "learn_spread"), false, problem);
    config *given = config_map(settings, "spread", problem);
    for (uint32_t i = 0; i < config_count(given); i++) {
        config *factors = config_item(given, i);
        twin_shown unshown = {0};
        twin_shown *shown = &unshown;
        const uint32_t index = find_variable(params, config_key(factors), factors, problem);
        for (uint32_t j = 0; j < params->shown_count; j++)
            if (params->shown[j].index == index)
                shown = &params->shown[j];
        if (config_count(factors) > TWIN_MOST_SPREADS) {
            config_fail(factors, problem, "give at most %d factors, for 1, 2, 4, 8... steps ahead",
                        TWIN_MOST_SPREADS);
            return;
        }
        shown->spread_count = config_count(factors);
        config_numbers(factors, shown->spreads, shown->spread_count, BETWEEN(0.1, 100), problem);
    }
}

void twin_read_variables(sim_setup *setup, config *settings, twin_params *params, fault *problem)
{
    params->actions[params->action_count++].name = "no action";
    if (params->form == FORM_MIRROR && !config_get(settings, "model"))
        read_bare_variables(setup, settings, params, problem);
    else
        read_model(setup, settings, params, problem);
    if (fault_raised(problem))
        return;
    read_shown(settings, params, problem);
    read_thresholds(settings, params, problem);
    read_tolerances(settings, params, problem);
    read_spreads(settings, params, problem);
}
