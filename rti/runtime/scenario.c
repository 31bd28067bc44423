/* Reads a scenario's file, applies the command line's changes, and reads its own keys. */
#include "common/text.h"
#include "rti/runtime/entry.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

const char *const sim_sync_names[] = {"tar", "ner", "timewarp", NULL};

static const char *const SECTIONS[] = {"replicate", "define"};
static const double DEFAULT_START = 19723.0 * MINUTES_PER_DAY; /* 2024-01-01 */
static const double LONGEST_RUN = 1e12;

static bool keep_source(sim_plan *plan, const sim_source *source, fault *problem)
{
    sim_source *kept = &plan->scenario.source;
    char *here = source->working_folder ? NULL : getcwd(NULL, 0);
    if (!source->working_folder && !here)
        return fault_system(problem, "cannot find the working directory: %s", strerror(errno));
    kept->working_folder = arena_text(&plan->memory, here ? here : source->working_folder);
    free(here);
    kept->path = arena_text(&plan->memory, source->path ? source->path : "scenario");
    const char **changes = arena_alloc(&plan->memory, source->change_count, sizeof *changes);
    plan->changes_used = arena_alloc(&plan->memory, source->change_count + 1, sizeof(bool));
    if (!kept->working_folder || !kept->path || !changes || !plan->changes_used)
        return fault_memory(problem);
    for (uint32_t i = 0; i < source->change_count; i++) {
        changes[i] = arena_text(&plan->memory, source->changes[i]);
        if (!changes[i])
            return fault_memory(problem);
        if (!strchr(changes[i], '=') || changes[i][0] == '=' ||
            strstr(changes[i], "models.") == changes[i])
            return fault_input(problem,
                               "--set %s: expected MODEL.key=VALUE, starting with the model's name",
                               changes[i]);
    }
    kept->changes = changes;
    kept->change_count = source->change_count;
    return true;
}

static const sim_type *type_for_file(const sim_plan *plan, const char *path)
{
    const char *ending = strrchr(path, '.');
    const sim_type *const *types = plan->types.rows;
    for (uint32_t i = 0; ending && i < plan->types.count; i++)
        if (types[i]->file_ending && strcasecmp(types[i]->file_ending, ending) == 0)
            return types[i];
    return NULL;
}

/* As a YAML string: in single quotes, with those inside doubled. */
static const char *quoted(arena *memory, const char *text)
{
    char *copy = arena_alloc(memory, 2 * strlen(text) + 3, 1);
    if (!copy)
        return NULL;
    char *end = copy;
    *end++ = '\'';
    for (; *text; text++) {
        if (*text == '\'')
            *end++ = '\'';
        *end++ = *text;
    }
    *end = '\'';
    return copy;
}

static const char *scenario_for_file(sim_plan *plan, const sim_type *type, const char *file)
{
    const char *quoted_name = quoted(&plan->memory, plan->scenario.title);
    const char *quoted_file = quoted(&plan->memory, file);
    if (!quoted_name || !quoted_file)
        return NULL;
    return arena_format(&plan->memory, "models: {%s: {type: %s, %s: %s}}\n", quoted_name,
                        type->name, type->file_key, quoted_file);
}

static bool parse(sim_plan *plan, const sim_source *source, fault *problem)
{
    arena *memory = &plan->memory;
    sim_source *kept = &plan->scenario.source;
    const char *full = kept->path[0] == '/'
                           ? kept->path
                           : arena_format(memory, "%s/%s", kept->working_folder, kept->path);
    if (!full)
        return fault_memory(problem);
    const char *slash = strrchr(full, '/');
    const char *file = slash ? slash + 1 : full;
    const char *dot = strrchr(file, '.');
    const size_t stem = dot && dot != file ? (size_t)(dot - file) : strlen(file);
    const char *folder = arena_format(memory, "%.*s", slash ? (int)(slash - full) : 0, full);
    plan->scenario.title = arena_format(memory, "%.*s", (int)stem, file);
    if (!folder || !plan->scenario.title)
        return fault_memory(problem);

    const sim_type *direct = type_for_file(plan, file);
    if (source->text)
        kept->text = arena_text(memory, source->text);
    else if (direct)
        kept->text = scenario_for_file(plan, direct, file);
    else
        kept->text = text_read(memory, source->working_folder ? full : kept->path, problem);
    if (!kept->text)
        return fault_memory(problem);
    const config_origin origin = {kept->path, *folder ? folder : "/"};
    /* The copy unshares aliases, so that a change to one model leaves the others alone. */
    plan->root =
        config_copy(memory, config_parse(memory, kept->text, origin, problem), NULL, problem);
    if (config_kind_of(plan->root) != CONFIG_MAP)
        return fault_input(problem, "%s: not a scenario; it needs the keys `until` and `models`",
                           kept->path);
    return !fault_raised(problem);
}

/* `change` is "path=value". */
static bool apply(sim_plan *plan, config *map, const char *change, fault *problem)
{
    const size_t length = strcspn(change, "=");
    const char *path = arena_format(&plan->memory, "%.*s", (int)length, change);
    if (!path)
        return fault_memory(problem);
    const config_origin origin = {"command line", plan->scenario.source.working_folder};
    return config_set(map, path, change + length + (change[length] == '='), origin, problem);
}

static bool starts_with_name(const char *change, const char *name)
{
    const size_t length = strlen(name);
    return strncmp(change, name, length) == 0 && change[length] == '.';
}

bool scenario_change_is_for_model(const char *change)
{
    return change[strcspn(change, ".=")] == '.' && !starts_with_name(change, "replicate");
}

bool scenario_change_model(sim_plan *plan, config *settings, const char *name, const char *only,
                           fault *problem)
{
    const sim_source *source = &plan->scenario.source;
    for (uint32_t i = 0; i < source->change_count; i++) {
        if (!starts_with_name(source->changes[i], name))
            continue;
        const char *change = source->changes[i] + strlen(name) + 1;
        plan->changes_used[i] = true;
        if (strncmp(change, only, strlen(only)) == 0 && !apply(plan, settings, change, problem))
            return false;
    }
    return true;
}

static double read_end(config *node, double start, fault *problem)
{
    const char *text = config_text(node, "", problem);
    double value = 0;
    if (calendar_parse_date(text, &value))
        value -= start;
    else if (!calendar_parse_duration(text, &value))
        config_fail(node, problem,
                    "\"%s\" is neither a duration (4h, 365d) nor a date (2024-07-29)", text);
    char start_text[CALENDAR_TEXT];
    if (!(value > 0))
        config_fail(node, problem, "\"%s\" is not after the start, %s; give a later end", text,
                    calendar_format_date(start, start_text));
    if (value > LONGEST_RUN)
        config_fail(node, problem, "\"%s\" is past the limit of %g minutes", text, LONGEST_RUN);
    return value;
}

/* For a quick look at a long scenario. It is kept as a change, so that it holds after a resume. */
static void drop_warm_up(sim_plan *plan, fault *problem)
{
    sim_source *source = &plan->scenario.source;
    const uint32_t count = source->change_count;
    const char **changes = arena_alloc(&plan->memory, count + 1, sizeof *changes);
    const sim_remark said = {0, true,
                             "the run ends within the warm-up, so its KPIs count from time 0"};
    if (!changes || !table_append(&plan->remarks, &said, 1)) {
        fault_memory(problem);
        return;
    }
    memcpy(changes, source->changes, count * sizeof *changes);
    changes[source->change_count++] = "warm_up=0";
    source->changes = changes;
    plan->scenario.period.warm_up = 0;
}

static void read_period(sim_plan *plan, fault *problem)
{
    sim_period *period = &plan->scenario.period;
    period->start_date = config_date(config_get(plan->root, "start"), DEFAULT_START, problem);
    config *warm_up = config_get(plan->root, "warm_up");
    period->warm_up = config_duration(warm_up, 0, NOT_NEGATIVE, problem);
    config *until = config_get(plan->root, "until");
    if (until)
        period->end = read_end(until, period->start_date, problem);
    if (!until || period->warm_up < period->end || fault_raised(problem))
        return;
    if (config_is_from_command_line(until) && !config_is_from_command_line(warm_up))
        drop_warm_up(plan, problem);
    else
        config_fail(warm_up, problem,
                    "the warm-up is as long as the run; shorten it or run longer");
}

static bool read_keys(sim_plan *plan, fault *problem)
{
    config *root = plan->root;
    sim_scenario *scenario = &plan->scenario;
    read_period(plan, problem);
    scenario->title = config_text(config_get(root, "title"), scenario->title, problem);
    scenario->description = config_text(config_get(root, "description"), "", problem);
    scenario->seed =
        (uint64_t)config_integer(config_get(root, "seed"), 1, BETWEEN(0, 0x1p53), problem);
    scenario->sync =
        (sim_sync)config_choice(config_get(root, "sync"), sim_sync_names, SYNC_NER, problem);
    scenario->speed = config_number(config_get(root, "speed"), 0, NOT_NEGATIVE, problem);
    scenario->is_live = scenario->speed > 0;
    scenario->checkpoint_every =
        config_duration(config_get(root, "checkpoint_every"), 0, POSITIVE, problem);
    scenario->memory_cap =
        0x1p20 * config_number(config_get(root, "memory_cap_mb"), 256, POSITIVE, problem);
    scenario->microstep_limit = (uint32_t)config_integer(config_get(root, "microstep_limit"),
                                                         100000, BETWEEN(1, 1e9), problem);
    config_accept(config_map(root, "models", problem));
    for (size_t i = 0; i < COUNT_OF(SECTIONS); i++)
        config_accept(config_get(root, SECTIONS[i]));
    if (fault_raised(problem) || !config_check_unused(root, problem))
        return false;
    if (config_count(config_get(root, "models")) == 0)
        return fault_input(problem, "%s: no models; list them under the key `models`",
                           scenario->source.path);
    if (scenario->period.end == 0)
        return fault_input(problem,
                           "%s: no end time; give one, as in --until 100d or `until: 100d`",
                           scenario->source.path);
    return true;
}

bool scenario_read(sim_plan *plan, const sim_source *source, fault *problem)
{
    if (!keep_source(plan, source, problem) || !parse(plan, source, problem))
        return false;
    for (uint32_t i = 0; i < source->change_count; i++)
        if (!scenario_change_is_for_model(source->changes[i]) &&
            !apply(plan, plan->root, source->changes[i], problem))
            return false;
    return read_keys(plan, problem);
}
