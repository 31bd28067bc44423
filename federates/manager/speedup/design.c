#include "common/hash.h"
#include "common/process.h"
#include "common/text.h"
#include "federates/manager/catalog.h"
#include "federates/manager/speedup/sweep.h"

#include <ctype.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RANKS = 100000, MOST_REPEATS = 1000, MOST_RANK_COUNTS = 64, USUAL_REPEATS = 5 };
enum { RANK_FOR_EACH_MODEL = 0, SYNC_MODES = 3 };

typedef struct {
    uint32_t ranks[MOST_RANK_COUNTS];
    uint32_t rank_count;
    bool has_sync[SYNC_MODES];
} axes;

/* ---- Options ---- */

static bool is_item(const char *item, const char *word)
{
    const size_t length = strcspn(item, ",");
    return length == strlen(word) && strncasecmp(item, word, length) == 0;
}

/* The next item of a list with commas, or NULL. */
static const char *next_item(const char *item)
{
    const char *comma = strchr(item, ',');
    return comma ? comma + 1 + strspn(comma + 1, " ") : NULL;
}

/* A whole number from 1 to `most` that ends at a comma or the text's end; otherwise 0. */
static uint32_t parse_count(const char *text, uint32_t most)
{
    char *rest = NULL;
    const unsigned long value = isdigit((unsigned char)*text) ? strtoul(text, &rest, 10) : 0;
    return value <= most && rest && (*rest == '\0' || *rest == ',') ? (uint32_t)value : 0;
}

static uint32_t read_count(const char *text, const char *option, uint32_t fallback, uint32_t most,
                           fault *problem)
{
    const uint32_t value = !text ? fallback : next_item(text) ? 0 : parse_count(text, most);
    if (value == 0)
        fault_input(problem, "%s takes a whole number from 1 to %u, not '%.40s'", option, most,
                    text);
    return value;
}

static uint32_t local_cores(void)
{
    cpu_set_t usable;
    return sched_getaffinity(0, sizeof usable, &usable) == 0 ? (uint32_t)CPU_COUNT(&usable) : 1;
}

static bool read_ranks(const char *list, uint32_t cores, axes *grid, fault *problem)
{
    grid->ranks[grid->rank_count++] = 1; /* the baseline */
    for (uint32_t ranks = 2; !list && (ranks == 2 || ranks <= cores); ranks *= 2)
        grid->ranks[grid->rank_count++] = ranks;
    for (const char *item = list; item; item = next_item(item)) {
        const uint32_t ranks = parse_count(item, MOST_RANKS);
        if ((ranks == 0 && !is_item(item, "each")) || grid->rank_count == MOST_RANK_COUNTS)
            return fault_input(problem,
                               "--ranks takes a list such as 1,2,4,each, of fewer than %d numbers "
                               "from 1 to %d, not '%.60s'",
                               MOST_RANK_COUNTS, MOST_RANKS, list);
        grid->ranks[grid->rank_count++] = ranks;
    }
    return true;
}

static bool read_modes(const char *list, axes *grid, fault *problem)
{
    for (const char *item = list; item; item = next_item(item)) {
        uint32_t mode = 0;
        while (mode < SYNC_MODES && !is_item(item, sim_sync_names[mode]))
            mode++;
        if (mode == SYNC_MODES)
            return fault_input(problem, "--sync takes a list such as tar,ner,timewarp, not '%.60s'",
                               list);
        grid->has_sync[mode] = true;
    }
    return true;
}

static bool read_changes(sweep *study, axes *grid, fault *problem)
{
    static const char sync_key[] = "sync=";
    const invocation *call = study->call;
    const char **changes = arena_alloc(&study->memory, call->change_count, sizeof *changes);
    if (!changes)
        return fault_memory(problem);
    study->changes = changes;
    for (uint32_t i = 0; i < call->change_count; i++) {
        if (!text_after(call->changes[i], sync_key))
            changes[study->change_count++] = call->changes[i];
        else if (!read_modes(call->changes[i] + strlen(sync_key), grid, problem))
            return false;
    }
    return study->change_count < call->change_count ||
           read_modes("tar,ner,timewarp", grid, problem);
}

/* Splits at spaces outside quotes, in place. Returns false if a quote is left open. */
static bool split_words(char *text, const char **words)
{
    char quote = '\0', *out = text;
    bool in_word = false;
    for (const char *at = text; *at; at++) {
        const char letter = *at;
        if (!quote && isspace((unsigned char)letter)) {
            if (in_word)
                *out++ = '\0';
            in_word = false;
            continue;
        }
        if (!in_word)
            *words++ = out;
        in_word = true;
        if (quote ? letter == quote : letter == '"' || letter == '\'')
            quote = (char)(quote ? '\0' : letter);
        else
            *out++ = letter;
    }
    *out = '\0';
    return !quote;
}

static bool read_launcher(sweep *study, fault *problem)
{
    static const char usual[] = "mpirun --quiet --oversubscribe --bind-to none";
    study->launcher_text = invocation_option(study->call, OPTION_LAUNCHER);
    const char *given = study->launcher_text ? study->launcher_text : usual;
    char *text = arena_text(&study->memory, given);
    const char **words = arena_alloc(&study->memory, strlen(given) + 1, sizeof *words);
    if (!text || !words)
        return fault_memory(problem);
    study->launcher = words;
    if (!split_words(text, words) || !words[0])
        return fault_input(problem, "--launcher takes a command with its quotes closed, such as "
                                    "'mpirun --hostfile hosts'");
    return process_can_start(&(process_options){.words = words}) ||
           fault_input(problem, "cannot find the launcher '%.200s'; name one with --launcher",
                       words[0]);
}

/* ---- Scenarios ---- */

static bool is_label_taken(const sweep *study, const char *label)
{
    const setting *settings = study->settings.rows;
    for (uint32_t i = 0; i < study->settings.count; i++)
        if (strcmp(settings[i].scenario->label, label) == 0)
            return true;
    return false;
}

static const char *make_label(sweep *study, const char *path)
{
    enum { LONGEST = 60 };
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    const size_t stem = dot && dot > name ? (size_t)(dot - name) : strlen(name);
    const int length = stem < LONGEST ? (int)stem : LONGEST;
    const char *label = arena_format(&study->memory, "%.*s", length, name);
    for (uint32_t number = 2; label && is_label_taken(study, label); number++)
        label = arena_format(&study->memory, "%.*s~%u", length, name, number);
    return label;
}

static bool read_subject(sweep *study, const char *path, subject *scenario, fault *problem)
{
    sim_source source = invocation_source(study->call, path);
    source.changes = study->changes;
    source.change_count = study->change_count;
    sim_plan *plan = sim_plan_create(&source, catalog_types, problem);
    const char *resolved = plan ? sim_plan_resolved(plan, problem) : NULL;
    if (resolved) {
        const char *launcher = study->launcher_text ? study->launcher_text : "";
        *scenario = (subject){.path = path,
                              .label = make_label(study, path),
                              .model_count = sim_plan_scenario(plan)->model_count,
                              .fingerprint = hash_text(hash_text(0, resolved), launcher)};
        if (!scenario->label)
            fault_memory(problem);
        if (sim_plan_scenario(plan)->is_live)
            fault_input(problem, "%s is paced or follows a live feed, so it cannot be timed", path);
    }
    sim_plan_destroy(plan);
    return !fault_raised(problem);
}

/* The least count of ranks above `last`, or UINT32_MAX. */
static uint32_t next_ranks(const axes *grid, const subject *scenario, uint32_t last)
{
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < grid->rank_count; i++) {
        const uint32_t ranks =
            grid->ranks[i] == RANK_FOR_EACH_MODEL ? scenario->model_count + 1 : grid->ranks[i];
        least = ranks > last && ranks < least ? ranks : least;
    }
    return least;
}

static bool add_settings(sweep *study, const axes *grid, const subject *scenario, fault *problem)
{
    for (uint32_t ranks = 1; ranks != UINT32_MAX; ranks = next_ranks(grid, scenario, ranks))
        for (uint32_t mode = 0; mode < SYNC_MODES; mode++) {
            if (!grid->has_sync[mode])
                continue;
            trial *trials = arena_alloc(&study->memory, study->repeats, sizeof *trials);
            if (!trials || !table_append(&study->settings,
                                         &(setting){scenario, ranks, (sim_sync)mode, trials, 0}, 1))
                return fault_memory(problem);
        }
    return true;
}

bool sweep_design(sweep *study, const invocation *call, fault *problem)
{
    *study = (sweep){.call = call, .settings = TABLE_OF(setting)};
    study->repeats = read_count(invocation_option(call, OPTION_REPEATS), "--repeats", USUAL_REPEATS,
                                MOST_REPEATS, problem);
    study->cores = read_count(invocation_option(call, OPTION_CORES), "--cores", local_cores(),
                              MOST_RANKS, problem);
    axes grid = {0};
    subject *scenarios = arena_alloc(&study->memory, call->argument_count, sizeof *scenarios);
    if (!scenarios)
        return fault_memory(problem);
    if (fault_raised(problem) ||
        !read_ranks(invocation_option(call, OPTION_RANKS), study->cores, &grid, problem) ||
        !read_changes(study, &grid, problem) || !read_launcher(study, problem))
        return false;
    for (uint32_t i = 0; i < call->argument_count; i++)
        if (!read_subject(study, call->arguments[i], &scenarios[i], problem) ||
            !add_settings(study, &grid, &scenarios[i], problem))
            return false;
    return true;
}

void sweep_free(sweep *study)
{
    table_free(&study->settings);
    arena_free(&study->memory);
}
