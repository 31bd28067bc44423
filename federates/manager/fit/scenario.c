/* Writes scenario.yaml: the feed, one pattern for the twins, and each site's figures. */
#include "common/calendar.h"
#include "common/files.h"
#include "common/names.h"
#include "federates/manager/fit/department.h"
#include "rti/runtime/model.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FOLDERS_UP = 2, NAME_BYTES = SIM_NAME - 24, USUAL_HORIZON_HOURS = 8 };

static void write_quoted(FILE *out, const char *text)
{
    fputc('"', out);
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        /* YAML refuses control characters, in one byte or two, and folds Unicode's line breaks. */
        if (*at < ' ' || *at == 0x7F)
            fprintf(out, "\\x%02X", *at);
        else if (at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0)
            fprintf(out, "\\x%02X", *++at);
        else if (at[0] == 0xE2 && at[1] == 0x80 && (at[2] == 0xA8 || at[2] == 0xA9))
            fputs(*(at += 2) == 0xA8 ? "\\L" : "\\P", out);
        else
            fprintf(out, "%s%c", *at == '"' || *at == '\\' ? "\\" : "", *at);
    }
    fputc('"', out);
}

/* A map's entries, if it has any. */
static void write_settings(FILE *out, arena *memory, const config *map, int indent, fault *problem)
{
    const char *text = config_count(map) ? config_dump(memory, map, problem) : NULL;
    while (text && *text) {
        const int length = (int)strcspn(text, "\n");
        fprintf(out, "%*s%.*s\n", indent, "", length, text);
        text += length + (text[length] == '\n');
    }
}

/* Relative when the two are near each other, so that they can move together. */
static bool path_from(const char *folder, const char *file, char path[FILES_PATH], fault *problem)
{
    char from[FILES_PATH];
    char to[FILES_PATH];
    if (strcmp(file, "-") == 0 || !realpath(folder, from) || !realpath(file, to))
        return files_path(path, problem, "%s", file);
    for (int up = 0; up <= MOST_FOLDERS_UP && strlen(from) > 1; up++) {
        const size_t length = strlen(from);
        if (strncmp(from, to, length) == 0 && to[length] == '/')
            return files_path(path, problem, "%.*s%s", 3 * up, "../../", to + length + 1);
        *strrchr(from, '/') = '\0';
    }
    return files_path(path, problem, "%s", to);
}

/* A site's name as a model's: short enough, without what a path or --set would trip on, and
 * unlike those in `taken`. */
static const char *model_name(arena *memory, names *taken, const char *site)
{
    size_t length = strnlen(site, NAME_BYTES);
    while (length > 0 && (site[length] & 0xC0) == 0x80)
        length--;
    char *stem = arena_format(memory, "%.*s", length ? (int)length : 2, length ? site : "ed");
    for (char *at = stem; at && *at; at++)
        if (strchr("/.={}", *at) || (unsigned char)*at < ' ')
            *at = '_';
    const char *name = stem;
    for (uint32_t number = 2; name && names_find(taken, name) != NO_NAME; number++)
        name = arena_format(memory, "%s-%u", stem, number);
    return name && names_add(taken, memory, name) != NO_NAME ? name : NULL;
}

static void write_heading(FILE *out, const fitting *all)
{
    const history_source *source = &all->source;
    char start[CALENDAR_TEXT];
    char until[CALENDAR_TEXT];
    calendar_format_date(source->before, start);
    calendar_format_date(source->status->last < source->before ? source->before + MINUTES_PER_WEEK
                                                               : source->status->last + 1,
                         until);
    fprintf(
        out,
        "# Written by `fedsim fit` from a feed's rows before %s; see docs/forecast.md.\n"
        "# Counts alone don't tell how many patients come. Where arrivals are marked \"not\n"
        "# identified\", they and the steps' times forecast well together, but are not facts.\n",
        start);
    if (!config_at(all->scenario_settings, "title"))
        fputs("title: Forecasts from a fitted feed\n", out);
    fprintf(out, "start: %s\n", start);
    if (!config_at(all->scenario_settings, "until"))
        fprintf(out, "until: %s\n", until);
}

/* A forecast must reach the next row of the slowest site, or it could never be checked. */
static double horizon_hours(const fitting *all)
{
    double hours = USUAL_HORIZON_HOURS;
    for (uint32_t i = 0; i < all->site_count; i++)
        if (!site_has_too_little(&all->sites[i]))
            hours = fmax(hours, round(all->sites[i].facts.interval / MINUTES_PER_HOUR));
    return hours;
}

static void write_pattern(FILE *out, const fitting *all)
{
    fprintf(out,
            "  twins:\n"
            "    type: twin\n"
            "    name: \"{name}\"\n"
            "    feed: feed\n"
            "%s"
            "    horizon: %gh\n"
            "    replications: 100\n"
            "    forecast_every: 15min\n"
            "    variables: \"{variables}\"\n"
            "    thresholds: \"{busy}\"  # a level that the site passed one time in twenty\n"
            "    spread: \"{spread}\"  # widens the bands at 1, 2, 4 and 8 h, as past errors ask\n"
            "    learn_spread: true\n"
            "    model: {type: ed, arrivals: \"{arrivals}\", steps: \"{steps}\"}\n"
            "    for_each:\n",
            *site_name(all, all->sites) ? "    site: \"{site}\"\n" : "", horizon_hours(all));
}

static void write_variables(FILE *out, const site_fit *fitted)
{
    const site_facts *facts = &fitted->facts;
    const count_id first = site_main_count(fitted);
    fputs("        variables: [", out);
    for (count_id count = first; count < COUNTS; count++)
        if (facts->shape.has[count])
            fprintf(out, "%s%s", count == first ? "" : ", ", site_variable(fitted, count));
    if (facts->has_longest_wait && facts->shape.has[WAITING] && !facts->only_longest_wait)
        fputs(", longest_wait", out);
    fprintf(out, "]\n        busy: {%s: %.0f}\n        spread: {", site_variable(fitted, first),
            ceil(facts->high[first] * site_units(fitted)));
    for (count_id count = first; count < COUNTS; count++) {
        if (!facts->shape.has[count])
            continue;
        fprintf(out, "%s%s: [", count == first ? "" : ", ", site_variable(fitted, count));
        for (uint32_t lead = 0; lead < LEADS; lead++)
            fprintf(out, "%s%.2f", lead ? ", " : "", fitted->spread[lead][count]);
        fputc(']', out);
    }
    fputc('}', out);
}

static void write_site(FILE *out, const site_fit *fitted, const char *site, const char *name)
{
    fputs("\n      - name: ", out);
    write_quoted(out, name);
    if (site_has_too_little(fitted))
        fprintf(out, "  # too little data (%u rows): mostly a guess", fitted->facts.rows);
    fputs("\n        site: ", out);
    write_quoted(out, site);
    fputc('\n', out);
    write_variables(out, fitted);
    department_write(out, fitted, 8);
}

static bool write_sites(FILE *out, arena *memory, const fitting *all, fault *problem)
{
    names taken = {0};
    if (!model_name(memory, &taken, "feed") || !model_name(memory, &taken, "twins"))
        return fault_memory(problem);
    for (uint32_t i = 0; i < all->site_count; i++) {
        const site_fit *fitted = &all->sites[i];
        if (fitted->facts.rows == 0)
            continue;
        const char *name = model_name(memory, &taken, site_name(all, fitted));
        if (!name)
            return fault_memory(problem);
        write_site(out, fitted, site_name(all, fitted), name);
    }
    return true;
}

bool fitting_write_scenario(const fitting *all, const char *folder, fault *problem)
{
    char path[FILES_PATH];
    char trace_path[FILES_PATH];
    draft file = {0};
    if (!path_from(folder, all->source.status->path, trace_path, problem) ||
        !files_path(path, problem, "%s/scenario.yaml", folder) || !draft_open(&file, path, problem))
        return false;
    arena memory = {0};
    FILE *out = file.stream;
    write_heading(out, all);
    write_settings(out, &memory, all->scenario_settings, 0, problem);
    fputs("models:\n  feed:\n    type: das\n    trace: ", out);
    write_quoted(out, trace_path);
    fputc('\n', out);
    write_settings(out, &memory, all->feed_settings, 4, problem);
    write_pattern(out, all);
    write_sites(out, &memory, all, problem);
    arena_free(&memory);
    if (!fault_raised(problem))
        return draft_commit(&file, problem);
    draft_discard(&file);
    return false;
}
