/* Completes a pathway from its '@sim directives, then the scenario's settings, then defaults. */
#include "federates/activity/pathway.h"

#include "common/input/words.h"
#include "common/suggest.h"
#include "common/text.h"

#include <stdio.h>
#include <string.h>

#define DEFAULT_GAP 10.0
#define DEFAULT_TIME 1.0
#define LEAST_GAP 6e-5         /* a million an hour */
#define CHANCE_ROUNDING 0.0101 /* 0.33 three times will do */

typedef struct {
    pathway *path;
    const source *file;
    uint32_t line; /* of the directive that is being read */
    bool has_arrivals, has_default_time, decisions_lose;
    distribution default_time;
} settling;

/* ---- Resources ---- */

/* Those with names come first. */
static uint32_t find_resource(const pathway *path, const char *name)
{
    for (uint32_t i = 0; i < path->resource_count && path->resources[i].name; i++)
        if (strcasecmp(path->resources[i].name, name) == 0)
            return i;
    return NO_ROW;
}

static uint32_t add_resource(pathway *path, const char *name, uint32_t capacity, uint32_t line)
{
    path->resources[path->resource_count] = (resource){name, capacity, line, 0};
    return path->resource_count++;
}

static uint32_t lane_resource(const pathway *path, uint32_t lane)
{
    const uint32_t by_name = find_resource(path, path->drawn.lanes.items[lane]);
    return by_name != NO_ROW ? by_name : find_resource(path, path->drawn.lane_titles[lane]);
}

static void assign_resource(settling *work, node *step)
{
    pathway *path = work->path;
    const bool is_decision = step->kind == NODE_DECISION;
    if (is_decision && work->decisions_lose && step->queue_limit == NO_LIMIT)
        step->queue_limit = 0;
    const bool is_limited = step->queue_limit != NO_LIMIT;
    if (step->uses && strcasecmp(step->uses, "none") != 0) {
        step->resource = find_resource(path, step->uses);
        if (step->resource == NO_ROW)
            source_fail(work->file, step->line,
                        "there is no such resource; add '@sim resource %s 1", step->uses);
    } else if (!step->uses) {
        if (!is_decision && !step->servers && step->lane != NO_ROW)
            step->resource = lane_resource(path, step->lane);
        /* As in the paper, a decision that takes time deals with one flow at a time. */
        if (step->servers || (is_decision && (step->is_timed || is_limited)))
            step->resource =
                add_resource(path, NULL, step->servers ? step->servers : 1, step->line);
    }
    if (step->resource != NO_ROW)
        step->ticket = path->resources[step->resource].users++;
    else if (is_limited && !(is_decision && work->decisions_lose))
        source_fail(work->file, step->line,
                    "a step with no resource is never busy; add servers=1, or uses=NAME");
}

/* ---- Directives ---- */

static void read_arrivals(settling *work, char *text)
{
    pathway *path = work->path;
    if (work->has_arrivals)
        source_fail(work->file, work->line, "arrivals are given twice; keep one");
    work->has_arrivals = true;
    path->has_gaps = strcasecmp(text, "none") != 0;
    if (path->has_gaps && pathway_read_time(path, work->line, text, &path->gaps) &&
        path->gaps.mean < LEAST_GAP)
        source_fail(work->file, work->line,
                    "that is over a million arrivals an hour; give the mean time between them");
}

static void read_resource(settling *work, char *text)
{
    char *count = text + strlen(text);
    while (count > text && count[-1] != ' ' && count[-1] != '\t')
        count--;
    if (count == text) {
        source_fail(work->file, work->line, "write a name and a number: '@sim resource Nurse 2");
        return;
    }
    count[-1] = '\0';
    char *name = text_trim(text);
    if (*name == '"' && strlen(name) > 2 && name[strlen(name) - 1] == '"') {
        name[strlen(name) - 1] = '\0';
        name++;
    }
    if (find_resource(work->path, name) != NO_ROW)
        source_fail(work->file, work->line, "\"%.60s\" is given twice; keep one", name);
    else if (work->path->resource_count >= DIAGRAM_MOST_LANES)
        source_fail(work->file, work->line, "a diagram may have %d resources", DIAGRAM_MOST_LANES);
    else
        add_resource(work->path, name,
                     pathway_read_count(work->path, work->line, count, 1, PATHWAY_MOST_SERVERS),
                     work->line);
}

static void read_default_time(settling *work, char *text)
{
    if (work->has_default_time)
        source_fail(work->file, work->line, "the default time is given twice; keep one");
    work->has_default_time = pathway_read_time(work->path, work->line, text, &work->default_time);
}

static void read_joins(settling *work, char *text)
{
    pathway *path = work->path;
    for (const char *name; (name = strsep(&text, " \t,()")) != NULL;) {
        const uint32_t connector = names_find(&path->connectors, name);
        if (connector != NO_NAME)
            path->nodes[path->landings[connector]].kind = NODE_JOIN;
        else if (*name)
            source_fail(work->file, work->line, "the diagram has no connector or label \"%.60s\"",
                        name);
    }
}

static void read_busy(settling *work, char *text)
{
    work->decisions_lose = strcasecmp(text, "lose") == 0;
    if (!work->decisions_lose && strcasecmp(text, "queue") != 0)
        source_fail(work->file, work->line, "write '@sim busy queue or '@sim busy lose");
}

static void read_directive(settling *work, const source_line *line)
{
    static const char *const words[] = {"arrivals", "resource", "time", "join", "busy"};
    static void (*const readers[])(settling *, char *) = {read_arrivals, read_resource,
                                                          read_default_time, read_joins, read_busy};
    char *rest = line->text;
    const char *word = strsep(&rest, " \t");
    work->line = line->number;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcasecmp(word, words[i]) != 0)
            continue;
        if (rest)
            readers[i](work, text_trim(rest));
        else
            source_fail(work->file, work->line, "'@sim %s needs a value after it", word);
        return;
    }
    const char *closest = suggest_closest(word, words, COUNT_OF(words));
    char list[64];
    source_fail(work->file, work->line, "\"%.60s\" is not a '@sim directive; %s %s%s", word,
                closest ? "did you mean" : "those are",
                closest ? closest : suggest_list(words, COUNT_OF(words), list, sizeof list),
                closest ? "?" : "");
}

/* ---- The scenario's settings. Only names in the diagram are asked for, so that any other is
 * refused as an unknown key, with a suggestion. ---- */

static void set_arrivals(settling *work, config *given)
{
    pathway *path = work->path;
    fault *problem = work->file->problem;
    const config_kind kind = config_kind_of(given);
    if (kind == CONFIG_ABSENT)
        return;
    work->has_arrivals = true;
    path->has_gaps = kind == CONFIG_TEXT ? strcmp(config_text(given, "", problem), "none") != 0
                                         : kind == CONFIG_MAP && config_get(given, "distribution");
    if (path->has_gaps)
        path->gaps = distribution_read(work->file->memory, given, path->gaps, problem);
    else if (kind != CONFIG_TEXT && !config_get(given, "feed"))
        path->hourly = rate_profile_read(work->file->memory, given, problem);
    if (path->has_gaps && path->gaps.mean < LEAST_GAP)
        config_fail(given, problem, "that is over a million an hour; give the time between them");
}

static void set_capacity(settling *work, config *capacities, const char *name)
{
    const config *given = config_get(capacities, name);
    if (config_kind_of(given) == CONFIG_ABSENT)
        return;
    uint32_t number = find_resource(work->path, name);
    if (number == NO_ROW)
        number = add_resource(work->path, name, 1, 0);
    work->path->resources[number].capacity =
        (uint32_t)config_integer(given, 1, BETWEEN(1, PATHWAY_MOST_SERVERS), work->file->problem);
}

static void set_resources(settling *work, config *capacities)
{
    const pathway *path = work->path;
    for (uint32_t i = 0; i < path->resource_count && path->resources[i].name; i++)
        set_capacity(work, capacities, path->resources[i].name);
    for (uint32_t lane = 0; lane < path->drawn.lanes.count; lane++)
        if (lane_resource(path, lane) == NO_ROW)
            set_capacity(work, capacities, path->drawn.lane_titles[lane]);
}

static void set_step(settling *work, node *step, config *times, config *chances)
{
    config *time = config_get(times, step->label);
    step->is_timed |= config_kind_of(time) != CONFIG_ABSENT;
    step->time = distribution_read(work->file->memory, time, step->time, work->file->problem);
    config *given = step->kind == NODE_DECISION ? config_get(chances, step->label) : NULL;
    if (config_count(given) > step->outgoing)
        config_fail(given, work->file->problem, "the decision has %u branches", step->outgoing);
    for (uint32_t i = 0; config_count(given) > 0 && i < step->outgoing; i++)
        work->path->edges[step->first_edge + i].chance =
            i < config_count(given)
                ? config_number(config_item(given, i), NAN, FRACTION, work->file->problem)
                : NAN;
}

/* ---- Defaults ---- */

/* The first few of many things, for a sentence. */
typedef struct {
    char text[320];
    uint32_t count;
} examples;

static void add_example(examples *list, const node *step)
{
    enum { SHOWN = 4 };
    const size_t used = strlen(list->text);
    if (++list->count <= SHOWN)
        (void)snprintf(list->text + used, sizeof list->text - used, "%s%s%.*s%sline %u%s",
                       used ? ", " : "", *step->label ? "\"" : "", words_fit(step->label, 50),
                       step->label, *step->label ? "\" (" : "", step->line,
                       *step->label ? ")" : "");
    else if (list->count == SHOWN + 1)
        (void)snprintf(list->text + used, sizeof list->text - used, " and others");
}

/* Edges without a chance share what the others leave. */
static void share_chances(settling *work, const uint32_t *ways, uint32_t count, examples *equal)
{
    edge *edges = work->path->edges;
    const node *from = &work->path->nodes[edges[ways[0]].from];
    uint32_t open = 0;
    double total = 0;
    for (uint32_t i = 0; i < count; i++)
        if (isnan(edges[ways[i]].chance))
            open++;
        else
            total += edges[ways[i]].chance;
    if (total > 1 + CHANCE_ROUNDING || (open == 0 && total < 1 - CHANCE_ROUNDING))
        source_fail(work->file, from->line,
                    "the chances here add up to %g, not 1; mend them, or leave one out to give it "
                    "the rest",
                    total);
    const double whole = open == 0 || total > 1 ? total : 1;
    for (uint32_t i = 0; i < count; i++) {
        double *chance = &edges[ways[i]].chance;
        *chance = (isnan(*chance) ? (whole - total) / open : *chance) / whole;
    }
    if (open > 1)
        add_example(equal, from);
}

static void default_chances(settling *work)
{
    pathway *path = work->path;
    examples equal = {.count = 0};
    share_chances(work, path->starts, path->start_count, &equal);
    for (const node *step = path->nodes; step < path->nodes + path->node_count; step++) {
        uint32_t ways[DIAGRAM_MOST_BRANCHES];
        if (step->kind != NODE_DECISION || step->outgoing == 0)
            continue;
        for (uint32_t i = 0; i < step->outgoing; i++)
            ways[i] = step->first_edge + i;
        share_chances(work, ways, step->outgoing, &equal);
    }
    if (equal.count > 0)
        pathway_assume(path, "equal chances for the branches without [p=...] at %s", equal.text);
}

static void default_times(settling *work)
{
    pathway *path = work->path;
    bool any_timed = work->has_default_time;
    for (uint32_t i = 0; i < path->node_count; i++)
        any_timed |= path->nodes[i].is_timed;
    if (!any_timed) {
        work->default_time = distribution_exponential(DEFAULT_TIME);
        pathway_assume(path, "every action takes exp(%g) minutes, as none has [time=...]",
                       DEFAULT_TIME);
    }
    examples instant = {.count = 0};
    for (node *step = path->nodes; step < path->nodes + path->node_count; step++) {
        if (step->kind != NODE_ACTION || step->is_timed)
            continue;
        step->time = work->default_time;
        if (any_timed && !work->has_default_time && !step->is_annotated)
            add_example(&instant, step);
    }
    if (instant.count > 0)
        pathway_assume(path, "no time is taken by %s", instant.text);
}

static void default_arrivals(settling *work)
{
    if (work->has_arrivals)
        return;
    work->path->has_gaps = true;
    work->path->gaps = distribution_exponential(DEFAULT_GAP);
    pathway_assume(work->path,
                   "arrivals every exp(%g) minutes; set them with '@sim arrivals, to none if "
                   "patients come only from other models",
                   DEFAULT_GAP);
}

bool pathway_settle(pathway *path, config *settings)
{
    settling work = {.path = path, .file = &path->drawn.file};
    fault *problem = work.file->problem;
    path->resources = source_alloc(work.file, path->node_count + 2 * (size_t)DIAGRAM_MOST_LANES,
                                   sizeof(resource));
    if (!path->resources)
        return false;
    for (const source_line *line = work.file->directives; line && !fault_raised(problem);
         line = line->next)
        read_directive(&work, line);
    set_arrivals(&work, config_get(settings, "arrivals"));
    set_resources(&work, config_map(settings, "resources", problem));
    config *times = config_map(settings, "times", problem);
    config *chances = config_map(settings, "chances", problem);
    for (node *step = path->nodes; step < path->nodes + path->node_count; step++) {
        if (step->kind != NODE_ACTION && step->kind != NODE_DECISION)
            continue;
        set_step(&work, step, times, chances);
        assign_resource(&work, step);
    }
    default_arrivals(&work);
    default_times(&work);
    default_chances(&work);
    return !fault_raised(problem);
}
