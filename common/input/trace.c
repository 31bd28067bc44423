/* Sorts the rows of a status trace into one series for each site. */
#include "common/trace.h"

#include "common/input/status.h"
#include "common/input/trace_notes.h"
#include "common/input/watch.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double date;
    const char *file;
    uint32_t line, site, first, count; /* `first` and `count` pick from the values */
} raw_row;

typedef struct {
    arena *memory, scratch;
    config *settings;
    fault *problem;
    status_reader *status;
    table rows, variables, values;
    uint32_t column_of[TRACE_MOST_VARIABLES]; /* once sorted by name */
    watch_rule rules[TRACE_MOST_VARIABLES];
    trace result;
    trace_findings found;
} builder;

static bool collect(void *context, const status_row *row)
{
    builder *build = context;
    const raw_row raw = {row->date, row->place.file,     row->place.line,
                         row->site, build->values.count, row->count};
    return (table_append(&build->rows, &raw, 1) &&
            table_append(&build->variables, row->variables, row->count) &&
            table_append(&build->values, row->values, row->count)) ||
           fault_memory(build->problem);
}

static void restart(void *context)
{
    status_reader *status = context;
    builder *build = status->context;
    build->rows.count = build->variables.count = build->values.count = 0;
    status->blank.count = 0;
}

/* By name, so that the order of a file's columns and rows changes nothing. */
static bool name_variables(builder *build)
{
    const names *found = &build->status->variables;
    const char **sorted = arena_alloc(build->memory, found->count, sizeof *sorted);
    if (!sorted)
        return fault_memory(build->problem);
    for (uint32_t i = 0; i < found->count; i++) {
        sorted[i] = arena_text(build->memory, found->items[i]);
        if (!sorted[i])
            return fault_memory(build->problem);
    }
    qsort(sorted, found->count, sizeof *sorted, names_compare);
    for (uint32_t i = 0; i < found->count; i++) {
        build->column_of[names_find(found, sorted[i])] = i;
        build->rules[i] = watch_rule_for(build->settings, sorted[i], build->problem);
    }
    build->result.variables = sorted;
    build->result.variable_count = found->count;
    return !fault_raised(build->problem);
}

static int by_date(const void *left, const void *right)
{
    const raw_row *one = *(const raw_row *const *)left, *other = *(const raw_row *const *)right;
    if (one->date != other->date)
        return one->date < other->date ? -1 : 1;
    return one < other ? -1 : one > other;
}

/* Returns the number of distinct dates. */
static uint32_t sort_rows(const raw_row **rows, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++)
        if (rows[i]->date < rows[i - 1]->date) {
            qsort(rows, count, sizeof(raw_row *), by_date);
            break;
        }
    uint32_t distinct = 1;
    for (uint32_t i = 1; i < count; i++)
        distinct += rows[i]->date != rows[i - 1]->date;
    return distinct;
}

/* The first value given for a time stands, as it does in a live feed. */
static void fill_row(builder *build, const raw_row *row, double *values)
{
    const uint8_t *variables = table_row(&build->variables, row->first);
    const double *given = table_row(&build->values, row->first);
    bool repeats = false, differs = false;
    for (uint32_t i = 0; i < row->count; i++) {
        double *value = &values[build->column_of[variables[i]]];
        repeats = repeats || !isnan(*value);
        if (isnan(*value))
            *value = given[i];
        differs = differs || *value != given[i];
    }
    if (repeats)
        incidents_add(differs ? &build->found.conflicting : &build->found.repeated,
                      (input_place){row->file, row->line}, NULL, NULL);
}

static void flag_suspects(builder *build, const trace_site *site, uint8_t *suspect)
{
    const uint32_t width = build->result.variable_count;
    value_watch watches[TRACE_MOST_VARIABLES];
    memset(watches, 0, width * sizeof *watches);
    for (uint32_t row = 0; row < site->count; row++) {
        const double interval = rhythm_of(site->dates, row).interval;
        for (size_t i = 0, at = (size_t)row * width; i < width; i++, at++)
            suspect[at] = !isnan(site->values[at]) &&
                          watch_value(&watches[i], &build->rules[i], site->dates[row],
                                      site->values[at], interval);
    }
}

static bool build_site(builder *build, const raw_row **rows, uint32_t count, trace_site *site)
{
    const size_t width = build->result.variable_count;
    const uint32_t distinct = sort_rows(rows, count);
    double *dates = arena_alloc(build->memory, distinct, sizeof *dates);
    double *values = arena_alloc(build->memory, distinct * width, sizeof *values);
    uint8_t *suspect = arena_alloc(build->memory, distinct * width, sizeof *suspect);
    const char *name = arena_text(build->memory, status_site_name(build->status, rows[0]->site));
    if (!dates || !values || !suspect || !name)
        return fault_memory(build->problem);
    for (size_t i = 0; i < distinct * width; i++)
        values[i] = NAN;
    for (uint32_t i = 0, at = 0; i < count; i++) {
        at += i > 0 && rows[i]->date != rows[i - 1]->date;
        dates[at] = rows[i]->date;
        fill_row(build, rows[i], values + at * width);
    }
    *site = (trace_site){name, distinct, dates, values, suspect, 0};
    flag_suspects(build, site, suspect);
    return true;
}

/* A counting sort by site. Afterwards `ends[site]` is where that site's rows end. */
static const raw_row **group_by_site(builder *build, uint32_t *ends, uint32_t site_count)
{
    const raw_row *rows = build->rows.rows;
    const raw_row **grouped = arena_alloc(&build->scratch, build->rows.count, sizeof(raw_row *));
    if (!grouped)
        return NULL;
    for (uint32_t i = 0; i < build->rows.count; i++)
        ends[rows[i].site + 1]++;
    for (uint32_t site = 1; site < site_count; site++)
        ends[site] += ends[site - 1];
    for (uint32_t i = 0; i < build->rows.count; i++)
        grouped[ends[rows[i].site]++] = &rows[i];
    return grouped;
}

static int by_name(const void *one, const void *other)
{
    return strcmp(((const trace_site *)one)->name, ((const trace_site *)other)->name);
}

static bool build_sites(builder *build)
{
    const uint32_t labels = status_site_count(build->status);
    uint32_t *ends = arena_alloc(&build->scratch, labels + 1, sizeof *ends);
    const raw_row **grouped = ends ? group_by_site(build, ends, labels) : NULL;
    trace_site *sites = arena_alloc(build->memory, labels, sizeof *sites);
    if (!grouped || !sites)
        return fault_memory(build->problem);
    uint32_t count = 0;
    for (uint32_t label = 0, first = 0; label < labels; first = ends[label++])
        if (ends[label] > first &&
            !build_site(build, grouped + first, ends[label] - first, &sites[count++]))
            return false;
    qsort(sites, count, sizeof *sites, by_name);
    build->result.sites = sites;
    build->result.site_count = count;
    return trace_measure(&build->result, sites, build->problem);
}

static bool check_size(const builder *build)
{
    const reader *from = build->status->from;
    if (build->rows.count == 0)
        return fault_input(build->problem,
                           "%s: no row has a number to go with its time; name a "
                           "column of numbers, as in `columns: {present: HEADING or NUMBER}`",
                           from->path);
    /* In the long layout, many rows may share a time; the worst case is what counts. */
    if ((uint64_t)build->rows.count * build->status->variables.count > TRACE_MOST_VALUES)
        return fault_input(build->problem,
                           "%s: rows times variables pass the limit of %d; split the "
                           "trace, or remove variables",
                           from->path, TRACE_MOST_VALUES);
    return true;
}

/* Many clashes mean that rows which belong apart were taken for one site's. */
static bool check_clashes(const builder *build)
{
    const incidents *clashes = &build->found.conflicting;
    if (clashes->count < 3 || clashes->count < build->rows.count / 4)
        return true;
    return fault_input(
        build->problem,
        "%s: %u rows give other values for a site and time that an "
        "earlier row has (first at %s); name the column that tells them apart, as in "
        "`columns: {site: HEADING}` or `columns: {time: [Date, Time]}`",
        build->status->from->path, clashes->count, clashes->first);
}

static bool build_trace(builder *build)
{
    build->status->sink = collect;
    build->status->context = build;
    return reader_read_all(build->status->from, restart) && check_size(build) &&
           name_variables(build) && build_sites(build) && check_clashes(build) &&
           trace_describe(&build->result, build->memory, build->status, &build->found);
}

const trace *trace_read(arena *memory, const char *path, config *settings, fault *problem)
{
    builder build = {.memory = memory,
                     .settings = settings,
                     .problem = problem,
                     .rows = TABLE_OF(raw_row),
                     .variables = TABLE_OF(uint8_t),
                     .values = TABLE_OF(double)};
    build.status = status_create(&build.scratch, path, settings, problem);
    const trace *result = NULL;
    if (build.status && build_trace(&build)) {
        build.result.path = arena_text(memory, path);
        result = build.result.path ? arena_copy(memory, &build.result, 1, sizeof *result) : NULL;
        if (!result)
            fault_memory(problem);
    }
    status_free(build.status);
    table_free(&build.rows);
    table_free(&build.variables);
    table_free(&build.values);
    arena_free(&build.scratch);
    return result;
}

uint32_t trace_find_site(const trace *status, const char *name)
{
    const trace_site *site = bsearch(&(trace_site){.name = name}, status->sites, status->site_count,
                                     sizeof *site, by_name);
    return site ? (uint32_t)(site - status->sites) : TRACE_NONE;
}

uint32_t trace_find_variable(const trace *status, const char *name)
{
    const char *const *variable =
        bsearch(&name, status->variables, status->variable_count, sizeof name, names_compare);
    return variable ? (uint32_t)(variable - status->variables) : TRACE_NONE;
}
