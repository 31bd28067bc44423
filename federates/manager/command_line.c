#include "federates/manager/command_line.h"

#include "common/suggest.h"
#include "federates/manager/commands.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_CHOICES = 64 };
enum {
    KEY_OUT = 0x100,
    KEY_SYNC,
    KEY_SEED,
    KEY_UNTIL,
    KEY_SPEED,
    KEY_CHECKPOINT_EVERY,
    KEY_SET,
    KEY_OVERWRITE,
    KEY_QUIET,
    KEY_CHECK_ROLLBACK,
    KEY_HELP
};

static const struct argp_option COMMON_OPTIONS[] = {
    {"out", KEY_OUT, "DIR", 0, "where results go (default: a new folder under out/)", 0},
    {"overwrite", KEY_OVERWRITE, NULL, 0, "replace earlier results in that folder", 0},
    {"sync", KEY_SYNC, "MODE", 0, "tar, ner or timewarp; it never changes a result", 0},
    {"seed", KEY_SEED, "N", 0, "the random seed", 0},
    {"until", KEY_UNTIL, "WHEN", 0, "the end: a duration (4h, 365d) or a date", 0},
    {"set", KEY_SET, "MODEL.key=VALUE", 0, "change a setting of the scenario; repeat as needed", 0},
    {"checkpoint-every", KEY_CHECKPOINT_EVERY, "DURATION", 0, "in simulated time", 0},
    {"speed", KEY_SPEED, "FACTOR", 0, "pace the run: 1 is real time, 60 an hour a minute", 0},
    {"check-rollback", KEY_CHECK_ROLLBACK, NULL, 0,
     "force rollbacks, and name any model whose state escapes its snapshot", 0},
    {"quiet", KEY_QUIET, NULL, 0, "print only warnings and errors", 0},
    {"help", KEY_HELP, NULL, 0, "show this", 0},
    {0}};

/* Options that stand for keys of the scenario. */
static const char *const SCENARIO_KEYS[] = {"sync", "seed", "until", "speed", "checkpoint_every"};

typedef struct {
    command_line *line;
    fault *problem;
} reading_state;

static bool add_text(table *texts, const char *text)
{
    return text && table_append(texts, &text, 1);
}

static bool take_common(command_line *line, int key, const char *value)
{
    line->call.overwrite = line->call.overwrite || key == KEY_OVERWRITE;
    line->call.quiet = line->call.quiet || key == KEY_QUIET;
    line->call.check_rollback = line->call.check_rollback || key == KEY_CHECK_ROLLBACK;
    if (key == KEY_HELP)
        line->wish = WANTS_HELP;
    if (key == KEY_OUT)
        line->call.out = value;
    if (key == KEY_SET)
        return add_text(&line->changes, value);
    if (key >= KEY_SYNC && key <= KEY_CHECKPOINT_EVERY)
        return add_text(&line->changes,
                        arena_format(&line->memory, "%s=%s", SCENARIO_KEYS[key - KEY_SYNC], value));
    return true;
}

/* The command's own options, then those that all commands share. */
static const struct argp_option *all_options(const command *chosen, arena *memory)
{
    size_t own = 0;
    while (chosen->options && (chosen->options[own].name || chosen->options[own].doc))
        own++;
    struct argp_option *all = arena_alloc(memory, own + COUNT_OF(COMMON_OPTIONS), sizeof *all);
    for (size_t i = 0; all && i < own + COUNT_OF(COMMON_OPTIONS); i++) {
        all[i] = i < own ? chosen->options[i] : COMMON_OPTIONS[i - own];
        all[i].group = i < own ? 1 : 2;
    }
    if (all)
        all[own + COUNT_OF(COMMON_OPTIONS) - 1].group = 0;
    return all;
}

static void refuse_option(const reading_state *reading, const struct argp_option *options,
                          const char *word)
{
    const char *name = word + strspn(word, "-");
    const char *names[MOST_CHOICES];
    size_t count = 0;
    for (; options[count].name && count < MOST_CHOICES; count++) {
        names[count] = options[count].name;
        if (word[1] == '-' && strcmp(name, names[count]) == 0 && options[count].arg)
            fault_input(reading->problem, "%s needs a value: %s %s", word, word,
                        options[count].arg);
    }
    const char *closest = suggest_closest(name, names, count);
    if (closest)
        fault_input(reading->problem, "cannot use the option %s; did you mean --%s?", word,
                    closest);
    fault_input(reading->problem, "%s has no option %s; see `fedsim %s --help`",
                reading->line->chosen->name, word, reading->line->chosen->name);
}

// NOLINTNEXTLINE(readability-non-const-parameter): argp sets the signature
static error_t take_word(int key, char *value, struct argp_state *state)
{
    const reading_state *reading = state->input;
    command_line *line = reading->line;
    bool taken = true;
    if (key == ARGP_KEY_ARG)
        taken = add_text(&line->arguments, value);
    else if (key >= KEY_OUT && key <= KEY_HELP && value && !*value)
        fault_input(reading->problem, "an option has an empty value; give one, or leave it out");
    else if (key >= KEY_OUT && key <= KEY_HELP)
        taken = take_common(line, key, value);
    else if (key >= COMMAND_FIRST_KEY && key < 2 * COMMAND_FIRST_KEY)
        taken = table_append(&line->options, &(command_option){key, value ? value : ""}, 1);
    else if (key == ARGP_KEY_ERROR && state->next > 1)
        refuse_option(reading, state->root_argp->options, state->argv[state->next - 1]);
    else
        return ARGP_ERR_UNKNOWN;
    if (!taken)
        fault_memory(reading->problem);
    return taken ? 0 : ENOMEM;
}

static bool choose(command_line *line, const char *word, fault *problem)
{
    const char *names[MOST_CHOICES];
    size_t count = 0;
    for (; commands[count]; count++) {
        names[count] = commands[count]->name;
        if (strcmp(word, names[count]) == 0)
            line->chosen = commands[count];
    }
    const char *closest = suggest_closest(word, names, count);
    if (!line->chosen && closest)
        return fault_input(problem, "no command \"%s\"; did you mean \"%s\"?", word, closest);
    return line->chosen ||
           fault_input(problem, "no command \"%s\"; try `fedsim run SCENARIO`, or --help", word);
}

/* Beside the program when installed, and above it in a source tree. */
static bool add_default_scenario(command_line *line, fault *problem)
{
    static const char *const places[] = {"../share/fedsim/scenarios", "../scenarios",
                                         "../../scenarios"};
    const char *program = line->call.program;
    const char *slash = strrchr(program, '/');
    for (size_t i = 0; slash && i < COUNT_OF(places); i++) {
        const char *path = arena_format(&line->memory, "%.*s/%s/default.yaml",
                                        (int)(slash - program), program, places[i]);
        if (!path || access(path, R_OK) == 0)
            return add_text(&line->arguments, path) || fault_memory(problem);
    }
    return fault_input(problem, "cannot find the default scenario; name one: fedsim run SCENARIO");
}

static const char *own_path(arena *memory, const char *as_started)
{
    char *resolved = realpath("/proc/self/exe", NULL);
    const char *path = arena_text(memory, resolved ? resolved : as_started);
    free(resolved);
    return path;
}

static bool read_words(command_line *line, int count, char **words, fault *problem)
{
    const struct argp parser = {.options = all_options(line->chosen, &line->memory),
                                .parser = take_word};
    if (!parser.options)
        return fault_memory(problem);
    if (argp_parse(&parser, count, words, ARGP_SILENT, NULL, &(reading_state){line, problem}) != 0)
        fault_input(problem, "cannot read the options; see `fedsim %s --help`", line->chosen->name);
    return !fault_raised(problem);
}

static bool publish(command_line *line, fault *problem)
{
    const command *chosen = line->chosen;
    invocation *call = &line->call;
    call->arguments = line->arguments.rows;
    call->argument_count = line->arguments.count;
    call->changes = line->changes.rows;
    call->change_count = line->changes.count;
    call->options = line->options.rows;
    call->option_count = line->options.count;
    if (line->wish == WANTS_WORK && (call->argument_count < chosen->least_arguments ||
                                     call->argument_count > chosen->most_arguments))
        return fault_input(problem, "usage: fedsim %s %s [OPTION...]; see `fedsim %s --help`",
                           chosen->name, chosen->usage, chosen->name);
    return true;
}

bool command_line_read(command_line *line, int count, char **words, fault *problem)
{
    *line = (command_line){.arguments = TABLE_OF(const char *),
                           .changes = TABLE_OF(const char *),
                           .options = TABLE_OF(command_option)};
    line->call.program = own_path(&line->memory, words[0]);
    if (!line->call.program)
        return fault_memory(problem);
    const char *first = count > 1 ? words[1] : "--";
    if (strcmp(first, "--version") == 0)
        line->wish = WANTS_VERSION;
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0)
        line->wish = WANTS_HELP;
    if (line->wish != WANTS_WORK)
        return line->wish == WANTS_VERSION || count < 3 || choose(line, words[2], problem);
    if (first[0] != '-')
        return choose(line, first, problem) && read_words(line, count - 1, words + 1, problem) &&
               publish(line, problem);
    line->chosen = &run_command;
    if (!read_words(line, count, words, problem))
        return false;
    if (line->arguments.count > 0)
        return fault_input(problem,
                           "the command comes first: fedsim COMMAND ARGUMENTS [OPTION...]");
    return add_default_scenario(line, problem) && publish(line, problem);
}

static void print_overview(void)
{
    (void)puts("fedsim runs healthcare simulations as a federation of MPI ranks.\n\n"
               "Usage: ./run_federation.sh [-n RANKS] [COMMAND ARGUMENTS...]\n"
               "   or: [mpirun -n RANKS] fedsim [COMMAND ARGUMENTS...]\n\n"
               "With no command it runs the default scenario.\n");
    for (size_t i = 0; commands[i]; i++)
        (void)printf("  %-11s %s\n", commands[i]->name, commands[i]->summary);
    (void)puts("\nExamples:\n"
               "  fedsim run scenarios/blood_4.yaml --out out/blood\n"
               "  fedsim fit feed.csv --before 2024-07-01 --out out/fitted\n"
               "  mpirun -n 4 fedsim run scenarios/phold.yaml --sync timewarp\n\n"
               "`fedsim COMMAND --help` gives a command's options and examples.\n"
               "Exit status: 0 done, 2 bad usage or input, 1 anything else.");
}

void command_line_print_help(const command_line *line)
{
    const command *chosen = line->chosen;
    if (!chosen) {
        print_overview();
        return;
    }
    arena memory = {0};
    (void)printf("Usage: fedsim %s %s [OPTION...]\n%s\n\n", chosen->name, chosen->usage,
                 chosen->summary);
    argp_help(&(struct argp){.options = all_options(chosen, &memory)}, stdout, ARGP_HELP_LONG,
              NULL);
    if (chosen->examples)
        (void)printf("\nExamples:\n%s\n", chosen->examples);
    arena_free(&memory);
}

void command_line_free(command_line *line)
{
    table_free(&line->arguments);
    table_free(&line->changes);
    table_free(&line->options);
    arena_free(&line->memory);
}
