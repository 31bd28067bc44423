/* The meaning of what stands in square brackets. */
#include "federates/activity/pathway.h"

#include "common/input/words.h"
#include "common/suggest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

uint32_t pathway_intern(const pathway *path, names *list, const char *name)
{
    enum { LONGEST_NAME = 230 }; /* two of them fit in a KPI's name */
    char cut[LONGEST_NAME + 1];
    (void)snprintf(cut, sizeof cut, "%.*s", words_fit(name, LONGEST_NAME), name);
    const uint32_t number = names_intern(list, path->drawn.file.memory, cut);
    if (number == NO_NAME)
        fault_memory(path->drawn.file.problem);
    return number;
}

void pathway_assume(pathway *path, const char *format, ...)
{
    char sentence[FAULT_TEXT];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(sentence, sizeof sentence, format, values);
    va_end(values);
    if (names_intern(&path->assumptions, path->drawn.file.memory, sentence) == NO_NAME)
        fault_memory(path->drawn.file.problem);
}

bool pathway_read_time(const pathway *path, uint32_t line, const char *text, distribution *time)
{
    fault cause = {0};
    if (distribution_parse(path->drawn.file.memory, text, time, &cause))
        return true;
    if (cause.kind == FAULT_INPUT)
        source_fail(&path->drawn.file, line, "%s", cause.text);
    return fault_adopt(path->drawn.file.problem, &cause);
}

uint32_t pathway_read_count(const pathway *path, uint32_t line, const char *text, uint32_t least,
                            uint32_t most)
{
    char *end = NULL;
    const long long count = strtoll(text, &end, 10);
    if (end != text && !*end && count >= least && count <= most)
        return (uint32_t)count;
    source_fail(&path->drawn.file, line, "\"%.60s\" is not a whole number from %u to %u", text,
                least, most);
    return least;
}

/* One annotation, and where it stands. */
typedef struct {
    pathway *path;
    const char *key, *value;
    uint32_t line;
    node *step;      /* NULL on an arrow */
    uint32_t chosen; /* the edge, or NO_ROW */
} mark;

static void read_chance(const mark *read)
{
    const source *file = &read->path->drawn.file;
    edge *way = &read->path->edges[read->chosen];
    const node_kind from = read->path->nodes[way->from].kind;
    char *end = NULL;
    double chance = strtod(read->value, &end);
    end += strspn(end, " ");
    if (end != read->value && *end == '/')
        chance /= strtod(end + 1, &end);
    else if (end != read->value && *end == '%')
        chance /= 100, end++;
    if (*end || !(chance >= 0 && chance <= 1))
        source_fail(file, read->line, "\"%.60s\" is not a chance; write 0.25, 25%% or 1/4",
                    read->value);
    else if (from != NODE_DECISION && from != NODE_START)
        source_fail(file, read->line, "p belongs on a branch of a decision, or just after a start");
    else if (!isnan(way->chance))
        source_fail(file, read->line, "this branch already has a chance; keep one");
    way->chance = chance;
}

static void read_arm(const mark *read)
{
    const uint32_t way = read->chosen == NO_ROW ? read->step->first_edge : read->chosen;
    read->path->edges[way].arm = pathway_intern(read->path, &read->path->arms, read->value);
}

static void read_duration(const mark *read)
{
    read->step->is_timed = true;
    pathway_read_time(read->path, read->line, read->value, &read->step->time);
}

static void read_uses(const mark *read)
{
    read->step->uses = read->value;
}

static void read_servers(const mark *read)
{
    read->step->servers =
        pathway_read_count(read->path, read->line, read->value, 1, PATHWAY_MOST_SERVERS);
}

static void read_queue(const mark *read)
{
    read->step->queue_limit =
        pathway_read_count(read->path, read->line, read->value, 0, PATHWAY_MOST_SERVERS);
}

static uint32_t read_choice(const mark *read, const char *const *choices, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (strcasecmp(read->value, choices[i]) == 0)
            return i;
    char list[128];
    source_fail(&read->path->drawn.file, read->line, "%s cannot be \"%.60s\"; write one of %s",
                read->key, read->value, suggest_list(choices, count, list, sizeof list));
    return 0;
}

static void read_busy(const mark *read)
{
    static const char *const choices[] = {"queue", "lose"};
    if (read_choice(read, choices, COUNT_OF(choices)) == 1)
        read->step->queue_limit = 0;
}

static void read_acuity(const mark *read)
{
    read->step->acuity = pathway_read_count(read->path, read->line, read->value, 1, 5);
}

static void read_send(const mark *read)
{
    read->step->port = pathway_intern(read->path, &read->path->ports, read->value);
}

static void read_blood(const mark *read)
{
    enum { MOST_UNITS = 1000 };
    read->step->needs_blood = true;
    pathway_read_time(read->path, read->line, read->value, &read->step->blood_units);
    if (read->step->blood_units.mean > MOST_UNITS)
        source_fail(&read->path->drawn.file, read->line, "blood is at most %d units on average",
                    MOST_UNITS);
}

static void read_product(const mark *read)
{
    static const char *const choices[] = {"red_cells", "platelets", "plasma"};
    read->step->product = (uint8_t)read_choice(read, choices, COUNT_OF(choices));
}

static void read_compare(const mark *read)
{
    pathway *path = read->path;
    if (*read->value)
        source_fail(&path->drawn.file, read->line,
                    "compare takes no value; it compares the time and every measure");
    if (path->compare != NO_ROW)
        source_fail(&path->drawn.file, read->line, "line %u already compares the arms; keep one",
                    path->nodes[path->compare].line);
    path->compare = (uint32_t)(read->step - path->nodes);
}

static void read_effect(const mark *read)
{
    const source *file = &read->path->drawn.file;
    const char *name = strchr(read->key, '.') + 1;
    effect *change = source_alloc(file, 1, sizeof *change);
    if (!change)
        return;
    change->measure = pathway_intern(read->path, &read->path->measures, name);
    if (change->measure >= PATHWAY_MOST_MEASURES)
        source_fail(file, read->line, "a diagram may have %d measures", PATHWAY_MOST_MEASURES);
    if (!*name || !strcmp(name, "time") || !strcmp(name, "retained") || !strcmp(name, "patients"))
        source_fail(file, read->line, "a measure cannot be named \"%s\"; choose another name",
                    name);
    change->sign = strncasecmp(read->key, "add", 3) == 0 ? 1 : -1;
    pathway_read_time(read->path, read->line, read->value, &change->amount);
    change->next = read->step->effects;
    read->step->effects = change;
}

enum { ON_ACTION = 1, ON_DECISION = 2, ON_ARROW = 4, ON_STEP = ON_ACTION | ON_DECISION };

typedef struct {
    const char *key; /* one that ends in ".NAME" takes any name there */
    unsigned places;
    void (*read)(const mark *read);
} meaning;

static const meaning meanings[] = {{"time", ON_STEP, read_duration},
                                   {"p", ON_ARROW | ON_DECISION, read_chance},
                                   {"uses", ON_STEP, read_uses},
                                   {"servers", ON_STEP, read_servers},
                                   {"queue", ON_STEP, read_queue},
                                   {"busy", ON_STEP, read_busy},
                                   {"arm", ON_ARROW | ON_ACTION, read_arm},
                                   {"add.NAME", ON_ACTION, read_effect},
                                   {"subtract.NAME", ON_ACTION, read_effect},
                                   {"compare", ON_ACTION, read_compare},
                                   {"acuity", ON_ACTION, read_acuity},
                                   {"send", ON_ACTION, read_send},
                                   {"blood", ON_ACTION, read_blood},
                                   {"product", ON_ACTION, read_product}};

static bool means(const meaning *entry, const char *key)
{
    const char *dot = strchr(entry->key, '.');
    return dot ? strncasecmp(key, entry->key, (size_t)(dot - entry->key) + 1) == 0
               : strcasecmp(key, entry->key) == 0;
}

static void read_mark(const mark *read, unsigned place)
{
    const char *allowed[COUNT_OF(meanings)];
    size_t count = 0;
    for (const meaning *entry = meanings; entry < meanings + COUNT_OF(meanings); entry++) {
        if (!(entry->places & place))
            continue;
        if (means(entry, read->key)) {
            entry->read(read);
            return;
        }
        allowed[count++] = entry->key;
    }
    const char *closest = suggest_closest(read->key, allowed, count);
    char list[256];
    source_fail(&read->path->drawn.file, read->line, "%s takes no \"%.60s\"; %s %s%s",
                place == ON_ACTION     ? "an action"
                : place == ON_DECISION ? "a decision"
                                       : "an arrow",
                read->key, closest ? "did you mean" : "it takes",
                closest ? closest : suggest_list(allowed, count, list, sizeof list),
                closest ? "?" : "");
}

static void read_marks(mark read, const caption *text, unsigned place)
{
    read.line = text->line;
    for (const annotation *each = text->annotations; each; each = each->next) {
        read.key = each->key;
        read.value = each->value;
        read_mark(&read, place);
    }
}

void pathway_annotate_node(pathway *path, uint32_t number, const caption *text, uint32_t chosen)
{
    node *step = &path->nodes[number];
    step->is_annotated = text->annotations != NULL;
    read_marks((mark){.path = path, .step = step, .chosen = chosen}, text,
               step->kind == NODE_ACTION ? ON_ACTION : ON_DECISION);
    if (step->product && !step->needs_blood)
        source_fail(&path->drawn.file, text->line, "product needs a number of units: add blood=2");
    if (step->uses && step->servers)
        source_fail(&path->drawn.file, text->line, "give either uses or servers, not both");
}

void pathway_annotate_edge(pathway *path, uint32_t number, const caption *text)
{
    if (!*path->edges[number].label)
        path->edges[number].label = text->text;
    read_marks((mark){.path = path, .chosen = number}, text, ON_ARROW);
}
