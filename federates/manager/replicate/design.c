#include "federates/manager/replicate/design.h"

#include "common/names.h"
#include "common/suggest.h"
#include "federates/manager/catalog.h"
#include "federates/manager/replicate/variants.h"

#include <stdlib.h>
#include <string.h>

enum {
    REPLICATIONS = COMMAND_FIRST_KEY,
    WARM_UP,
    CONFIDENCE,
    PRECISION,
    MOST,
    KPI,
    VARIANT,
    SWEEP,
    TABLE
};
enum { USUAL_REPLICATIONS = 30, LEAST_FOR_PRECISION = 10, USUAL_MOST = 10000 };

const struct argp_option design_options[] = {
    {"replications", REPLICATIONS, "N", 0, "How many runs (30); with --precision, the least (10)",
     0},
    {"warm-up", WARM_UP, "DURATION", 0, "Leave this first stretch of each run out of the KPIs", 0},
    {"confidence", CONFIDENCE, "LEVEL", 0, "Of the intervals (95%)", 0},
    {"precision", PRECISION, "[KPI=]WIDTH", 0,
     "Run until the half width is this small: 2% of the mean, or 0.5 in the KPI's unit", 0},
    {"max-replications", MOST, "N", 0, "Give up on the precision here (10000)", 0},
    {"kpi", KPI, "[MODEL.]NAME", 0, "A KPI to print and chart", 0},
    {"variant", VARIANT, "NAME:PATH=VALUE", 0, "A what-if to compare; repeat NAME for more changes",
     0},
    {"sweep", SWEEP, "PATH=A,B,C", 0, "Compare these values; several sweeps are crossed", 0},
    {"table", TABLE, "NAME", 0, "Keep this output table of every run in results.h5", 0},
    {0}};

/* ---- Options, as the keys of the section that they stand for ---- */

typedef struct {
    design *plan;
    const invocation *call;
    config *section;
    fault *problem;
} reader;

static const char *option_name(int key)
{
    return design_options[key - COMMAND_FIRST_KEY].name;
}

/* A node that names the option in messages. Its key is `name`, dots and all. */
static config *option_node(const reader *in, int key, const char *name, const char *value)
{
    arena *memory = &in->plan->memory;
    const config_origin origin = {arena_format(memory, "--%s", option_name(key)), "."};
    config *map = config_parse(memory, "{}", origin, in->problem);
    return config_put(map, name, value, origin, in->problem);
}

static config *setting(const reader *in, int key, const char *name)
{
    config *from_file = config_get(in->section, name);
    const char *given = invocation_option(in->call, key);
    return given ? option_node(in, key, name, given) : from_file;
}

/* "5%" is 0.05. */
static double read_share(const config *node, double fallback, bool *is_percentage, fault *problem)
{
    const char *text = config_text(node, NULL, problem);
    if (!text)
        return fallback;
    char *end = NULL;
    const double value = strtod(text, &end);
    *is_percentage = strcmp(end + strspn(end, " "), "%") == 0;
    if (end == text || (*end && !*is_percentage) || !(value > 0) || !isfinite(value))
        config_fail(node, problem, "\"%s\" is neither a number above 0 nor a percentage", text);
    return *is_percentage ? value / 100 : value;
}

/* ---- KPIs and tables ---- */

static bool add_headline(const reader *in, const config *node)
{
    const char *pattern = config_text(node, "", in->problem);
    in->plan->headlines[in->plan->headline_count++] =
        (kpi_choice){.pattern = pattern, .place = node};
    return !fault_raised(in->problem);
}

static bool add_target(const reader *in, const char *pattern, const config *node)
{
    kpi_choice *target = &in->plan->targets[in->plan->target_count++];
    *target = (kpi_choice){.pattern = pattern, .place = node};
    target->half_width = read_share(node, NAN, &target->is_relative, in->problem);
    /* One width for KPIs of any unit can only be relative. */
    target->is_relative = target->is_relative || !pattern;
    if (!(target->half_width < (target->is_relative ? 1 : INFINITY)))
        config_fail(node, in->problem,
                    "give a share of the mean, such as 5%%, or a KPI and a width");
    return !fault_raised(in->problem);
}

static bool add_target_option(const reader *in, const char *text)
{
    const char *equals = strrchr(text, '=');
    if (!equals)
        return add_target(in, NULL, option_node(in, PRECISION, "precision", text));
    const char *name = arena_format(&in->plan->memory, "%.*s", (int)(equals - text), text);
    return name ? add_target(in, name, option_node(in, PRECISION, name, equals + 1))
                : fault_memory(in->problem);
}

static bool add_table(const reader *in, const config *node)
{
    const char *name = config_text(node, "", in->problem);
    const sim_plan *base = in->plan->variants[0].plan;
    const char *known[64];
    size_t count = 0;
    for (sim_id model = 0; model < sim_plan_scenario(base)->model_count;) {
        const sim_output *const *outputs = sim_plan_type(base, model)->outputs;
        for (; outputs && *outputs; outputs++) {
            if (strcmp((*outputs)->name, name) == 0) {
                in->plan->tables[in->plan->table_count++] = name;
                return true;
            }
            if (count < COUNT_OF(known))
                known[count++] = (*outputs)->name;
        }
        model += sim_plan_group(base, model).count;
    }
    char list[256];
    return config_fail(node, in->problem, "no model has a table \"%s\"; they have %s", name,
                       count > 0 ? suggest_list(known, count, list, sizeof list) : "none");
}

/* An option replaces its key of the section. */
static config *unless_given(const reader *in, int key, const char *name)
{
    config *node = config_get(in->section, name);
    if (!invocation_option(in->call, key))
        return node;
    config_accept(node);
    return NULL;
}

static bool read_lists(const reader *in)
{
    design *plan = in->plan;
    config *kpis = unless_given(in, KPI, "kpis");
    config *precision = unless_given(in, PRECISION, "precision");
    config *tables = unless_given(in, TABLE, "tables");
    const size_t room = (size_t)in->call->option_count + config_count(kpis) +
                        config_count(precision) + config_count(tables);
    plan->headlines = arena_alloc(&plan->memory, room, sizeof *plan->headlines);
    plan->targets = arena_alloc(&plan->memory, room, sizeof *plan->targets);
    plan->tables = arena_alloc(&plan->memory, room, sizeof *plan->tables);
    if (!plan->headlines || !plan->targets || !plan->tables)
        return fault_memory(in->problem);
    for (uint32_t i = 0; i < config_count(kpis); i++)
        add_headline(in, config_item(kpis, i));
    for (uint32_t i = 0; i < config_count(precision); i++) {
        const config *item = config_item(precision, i);
        add_target(in, config_kind_of(precision) == CONFIG_MAP ? config_key(item) : NULL, item);
    }
    for (uint32_t i = 0; i < config_count(tables); i++)
        add_table(in, config_item(tables, i));
    return !fault_raised(in->problem);
}

static bool add_sweep_option(const reader *in, config *sweep, const char *text)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return fault_input(in->problem, "--sweep %s: expected MODEL.key=A,B,C", text);
    arena *memory = &in->plan->memory;
    const bool is_yaml = equals[1] == '[' || equals[1] == '{';
    const char *path = arena_format(memory, "%.*s", (int)(equals - text), text);
    const char *values = is_yaml ? equals + 1 : arena_format(memory, "[%s]", equals + 1);
    if (!path || !values)
        return fault_memory(in->problem);
    return config_put(sweep, path, values, (config_origin){"--sweep", "."}, in->problem) != NULL;
}

static bool read_repeated_options(const reader *in)
{
    const config_origin origin = {"--sweep", "."};
    config *sweep = config_parse(&in->plan->memory, "{}", origin, in->problem);
    for (uint32_t i = 0; i < in->call->option_count && !fault_raised(in->problem); i++) {
        const command_option *option = &in->call->options[i];
        if (option->key == KPI)
            add_headline(in, option_node(in, KPI, "kpi", option->value));
        else if (option->key == PRECISION)
            add_target_option(in, option->value);
        else if (option->key == TABLE)
            add_table(in, option_node(in, TABLE, "table", option->value));
        else if (option->key == VARIANT)
            variants_add_option(in->plan, option->value, in->problem);
        else if (option->key == SWEEP)
            add_sweep_option(in, sweep, option->value);
    }
    return !fault_raised(in->problem) && variants_sweep(in->plan, sweep, in->problem) &&
           config_check_unused(sweep, in->problem);
}

/* ---- The whole ---- */

static bool read_counts(const reader *in)
{
    design *plan = in->plan;
    fault *problem = in->problem;
    const config_range counts = BETWEEN(1, MOST_REPLICATIONS);
    const bool has_targets = plan->target_count > 0;
    const config *most = setting(in, MOST, "max_replications");
    plan->most = (uint32_t)config_integer(most, 0, counts, problem);
    const uint32_t usual_least =
        most && plan->most < LEAST_FOR_PRECISION ? plan->most : LEAST_FOR_PRECISION;
    plan->least =
        (uint32_t)config_integer(setting(in, REPLICATIONS, "replications"),
                                 has_targets ? usual_least : USUAL_REPLICATIONS, counts, problem);
    if (!has_targets || (!most && plan->least > USUAL_MOST))
        plan->most = plan->least;
    else if (!most)
        plan->most = USUAL_MOST;
    if (plan->most < plan->least)
        return config_fail(most, problem, "it is below the %u replications asked for", plan->least);

    const config *confidence = setting(in, CONFIDENCE, "confidence");
    plan->confidence = read_share(confidence, 0.95, &(bool){false}, problem);
    if (plan->confidence < 0.5 || plan->confidence >= 1)
        config_fail(confidence, problem, "give a level from 50%% to under 100%%, such as 95%%");
    return !fault_raised(problem);
}

static bool plan_scenario(design *plan, const invocation *call, fault *problem)
{
    sim_source source = invocation_source(call, call->arguments[0]);
    change_list changes = {source.changes, source.change_count};
    const char *warm_up = invocation_option(call, WARM_UP);
    plan->variants = arena_alloc(&plan->memory, MOST_VARIANTS, sizeof *plan->variants);
    if (!plan->variants)
        return fault_memory(problem);
    if (warm_up && !changes_add(&changes, &plan->memory, problem, "warm_up=%s", warm_up))
        return false;
    source.changes = changes.items;
    source.change_count = changes.count;
    sim_plan *base = sim_plan_create(&source, catalog_types, problem);
    plan->variants[plan->variant_count++] = (variant){.name = "base", .swept = NAN, .plan = base};
    if (base && sim_plan_scenario(base)->is_live)
        return fault_input(problem,
                           "%s is paced or waits on live input, so it cannot be replicated; remove "
                           "`speed`, and replay a recorded file",
                           source.path);
    return base && sim_plan_configure(base, 0, problem);
}

bool design_read(design *plan, const invocation *call, fault *problem)
{
    if (!plan_scenario(plan, call, problem))
        return false;
    const reader in = {plan, call, sim_plan_section(plan->variants[0].plan, "replicate"), problem};
    if (config_count(in.section) > 0 && config_kind_of(in.section) != CONFIG_MAP)
        return config_fail(in.section, problem, "expected settings such as `replications: 100`");
    config *variants = config_map(in.section, "variants", problem);
    config_map(in.section, "sweep", problem);
    return read_lists(&in) && variants_read(plan, variants, problem) &&
           variants_sweep(plan, unless_given(&in, SWEEP, "sweep"), problem) &&
           read_repeated_options(&in) && read_counts(&in) &&
           config_check_unused(in.section, problem) && variants_prepare(plan, problem);
}

void design_free(design *plan)
{
    for (uint32_t i = 0; i < plan->variant_count; i++)
        sim_plan_destroy(plan->variants[i].plan);
    arena_free(&plan->memory);
}

bool design_keeps(const design *plan, const sim_output *output)
{
    for (uint32_t i = 0; i < plan->table_count; i++)
        if (strcmp(plan->tables[i], output->name) == 0)
            return true;
    return output->every_replication;
}

bool kpi_choice_matches(const kpi_choice *choice, const char *model, const char *kpi)
{
    const size_t length = strlen(model);
    const char *pattern = choice->pattern;
    return names_match(pattern, kpi) ||
           (strncmp(pattern, model, length) == 0 && pattern[length] == '.' &&
            names_match(pattern + length + 1, kpi));
}
