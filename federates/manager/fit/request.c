#include "federates/manager/fit/request.h"

#include "common/calendar.h"
#include "common/suggest.h"
#include "common/text.h"

#include <string.h>

enum { BEFORE = COMMAND_FIRST_KEY, STAYS, SITE, COLUMN, DATE_ORDER };

const struct argp_option request_options[] = {
    {"before", BEFORE, "DATE", 0, "Fit the rows before DATE, and replay from it (required)", 0},
    {"stays", STAYS, "FILE", 0, "Mean stays by date and site, which tell how many patients come",
     0},
    {"site", SITE, "NAME", 0, "Fit only this site; may be repeated", 0},
    {"column", COLUMN, "NAME=HEADING", 0,
     "The column of time, site, present, waiting, on_stretcher, longest_wait, arrivals or a mean "
     "stay; may be repeated",
     0},
    {"date-order", DATE_ORDER, "ORDER", 0,
     "day_first or month_first, for dates that could be either", 0},
    {0}};

static const config_origin COMMAND_LINE = {"the command line", "."};

typedef struct {
    arena *memory;
    const invocation *call;
    config *stays_settings;
    fault *problem;
} reader;

/* Applies "key.subkey=VALUE" under a prefix such as "columns.". */
static bool apply(const reader *from, config *map, const char *prefix, const char *change)
{
    const char *value = strchr(change, '=');
    if (!value)
        return fault_input(from->problem, "\"%s\" needs an = and a value, as in present=Patients",
                           change);
    const char *path = arena_format(from->memory, "%s%.*s", prefix, (int)(value - change), change);
    return path ? config_set(map, path, value + 1, COMMAND_LINE, from->problem)
                : fault_memory(from->problem);
}

static bool apply_change(const reader *from, const fitting *all, const char *change)
{
    static const char *const passed_on[] = {
        "until=", "seed=", "sync=", "speed=", "title=", "checkpoint_every="};
    if (text_after(change, "feed."))
        return apply(from, all->feed_settings, "", text_after(change, "feed."));
    if (text_after(change, "stays."))
        return apply(from, from->stays_settings, "", text_after(change, "stays."));
    for (size_t i = 0; i < COUNT_OF(passed_on); i++)
        if (text_after(change, passed_on[i]))
            return apply(from, all->scenario_settings, "", change);
    return fault_input(from->problem,
                       "--set %s: fit takes feed.KEY and stays.KEY, which say how to read those "
                       "files; give other changes to run",
                       change);
}

static bool read_settings(reader *from, fitting *all)
{
    const invocation *call = from->call;
    fault *problem = from->problem;
    config **maps[] = {&all->feed_settings, &all->scenario_settings, &from->stays_settings};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        *maps[i] = config_parse(from->memory, "{}", COMMAND_LINE, problem);
    for (uint32_t i = 0; i < call->change_count && !fault_raised(problem); i++)
        apply_change(from, all, call->changes[i]);
    for (uint32_t i = 0; i < call->option_count && !fault_raised(problem); i++) {
        const command_option *option = &call->options[i];
        if (option->key == COLUMN)
            apply(from, all->feed_settings, "columns.", option->value);
        if (option->key == DATE_ORDER &&
            config_set(all->feed_settings, "date_order", option->value, COMMAND_LINE, problem))
            config_set(from->stays_settings, "date_order", option->value, COMMAND_LINE, problem);
    }
    return !fault_raised(problem);
}

static bool read_before(const reader *from, double *before)
{
    const char *text = invocation_option(from->call, BEFORE);
    if (!text)
        return fault_input(from->problem, "fit needs --before DATE, such as --before 2024-07-01: "
                                          "it fits the rows before then, and replays the rest");
    return calendar_parse_date(text, before) ||
           fault_input(from->problem,
                       "--before %s: not a date; write it as 2024-07-01 or 2024-07-01T13:00", text);
}

static const trace *read_trace(const reader *from, const char *path, config *settings)
{
    const trace *read = trace_read(from->memory, path, settings, from->problem);
    return read && config_check_unused(settings, from->problem) ? read : NULL;
}

/* A lone column of numbers is a count of patients, whatever its heading. */
static const trace *read_status(const reader *from, fitting *all)
{
    const char *path = from->call->arguments[0];
    const trace *status = read_trace(from, path, all->feed_settings);
    if (!status || history_is_possible(status))
        return status;
    if (status->variable_count == 1 && strcmp(status->variables[0], "arrivals") != 0 &&
        strcmp(path, "-") != 0) {
        all->adopted = status->variables[0];
        return config_set(all->feed_settings, "columns.present", all->adopted, COMMAND_LINE,
                          from->problem)
                   ? read_trace(from, path, all->feed_settings)
                   : NULL;
    }
    fault_input(from->problem,
                "%s: no column is known as present, waiting, on_stretcher or longest_wait; name "
                "one, as in --column present=%s",
                path, status->variable_count ? status->variables[0] : "HEADING");
    return NULL;
}

static bool read_stays(const reader *from, history_source *source)
{
    static const char *const kinds[] = {"mean_stay", "mean_stay_stretcher", "mean_stay_ambulatory"};
    const char *path = invocation_option(from->call, STAYS);
    if (!path)
        return true;
    source->stays = read_trace(from, path, from->stays_settings);
    if (!source->stays)
        return false;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (trace_find_variable(source->stays, kinds[i]) != TRACE_NONE)
            return true;
    return fault_input(
        from->problem,
        "%s: no column is known as mean_stay, mean_stay_stretcher or "
        "mean_stay_ambulatory; name one, as in --set stays.columns.mean_stay=HEADING",
        path);
}

static bool refuse_site(const reader *from, const trace *status, const char *name)
{
    const char **choices = arena_alloc(from->memory, status->site_count, sizeof *choices);
    if (!choices)
        return fault_memory(from->problem);
    for (uint32_t i = 0; i < status->site_count; i++)
        choices[i] = status->sites[i].name;
    const char *closest = suggest_closest(name, choices, status->site_count);
    return fault_input(from->problem, "--site %s: %s has no such site; %s \"%s\"%s", name,
                       status->path, closest ? "did you mean" : "its first is",
                       closest ? closest : choices[0], closest ? "?" : "");
}

static bool choose_sites(const reader *from, fitting *all)
{
    const invocation *call = from->call;
    const trace *status = all->source.status;
    bool *named = arena_alloc(from->memory, status->site_count, sizeof *named);
    all->sites = arena_alloc(from->memory, status->site_count, sizeof *all->sites);
    if (!named || !all->sites)
        return fault_memory(from->problem);
    for (uint32_t i = 0; i < call->option_count; i++) {
        if (call->options[i].key != SITE)
            continue;
        const uint32_t site = trace_find_site(status, call->options[i].value);
        if (site == TRACE_NONE)
            return refuse_site(from, status, call->options[i].value);
        named[site] = true;
    }
    for (uint32_t site = 0; site < status->site_count; site++)
        if (named[site] || !invocation_option(call, SITE))
            all->sites[all->site_count++].site = site;
    return true;
}

static bool check_history(const fitting *all, fault *problem)
{
    for (uint32_t i = 0; i < all->site_count; i++)
        if (history_has_rows(&all->source, all->sites[i].site))
            return true;
    const trace *status = all->source.status;
    char dates[3][CALENDAR_TEXT];
    return fault_input(problem,
                       "%s: no counts to fit before %s; the trace runs from %s to %s, so "
                       "give a later --before",
                       status->path, calendar_format_date(all->source.before, dates[0]),
                       calendar_format_date(status->first, dates[1]),
                       calendar_format_date(status->last, dates[2]));
}

bool request_read(fitting *all, arena *memory, const invocation *call, fault *problem)
{
    reader from = {.memory = memory, .call = call, .problem = problem};
    if (!read_before(&from, &all->source.before) || !read_settings(&from, all))
        return false;
    all->source.status = read_status(&from, all);
    return all->source.status && read_stays(&from, &all->source) && choose_sites(&from, all) &&
           check_history(all, problem);
}
