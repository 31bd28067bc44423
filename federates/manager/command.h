/* What `main` gives each command. A command runs on every rank. When it returns false, `main`
 * agrees on one fault, prints it once and exits with its kind; so a command must agree (see
 * crew.h) before any step at which other ranks would wait for one that has failed. */
#ifndef FEDSIM_COMMAND_H
#define FEDSIM_COMMAND_H

#include "federates/manager/crew.h"
#include "rti/runtime/plan.h"

#include <argp.h>

typedef struct {
    crew *team;
    const char *program; /* the path of this executable */
    const char *const *arguments;
    uint32_t argument_count;
    /* From --set, and from --sync, --seed, --until, --speed and --checkpoint-every, which become
     * changes such as "seed=7". */
    const char *const *changes;
    uint32_t change_count;
    const char *out; /* NULL unless given */
    bool overwrite;
    bool quiet;
    bool check_rollback;
    /* The command's own options in the order given; `key` is that of its argp_option. */
    const struct command_option *options;
    uint32_t option_count;
} invocation;

typedef struct command_option {
    int key;
    const char *value; /* "" for a switch */
} command_option;

/* Keys for a command's own options start here. */
enum { COMMAND_FIRST_KEY = 0x200 };

typedef struct {
    const char *name;
    const char *usage;    /* "SCENARIO" */
    const char *summary;  /* one line */
    const char *examples; /* shown by --help */
    uint32_t least_arguments, most_arguments;
    const struct argp_option *options; /* or NULL */
    bool (*run)(const invocation *call, fault *problem);
} command;

/* The last value given for one of the command's own options, or NULL. */
const char *invocation_option(const invocation *call, int key);
/* The scenario at `path` with the command line's changes. */
sim_source invocation_source(const invocation *call, const char *path);
/* Whether SIGINT, SIGTERM or SIGUSR1 has come to this rank. Returns its number, or 0. */
int invocation_signal(const invocation *call);
/* For `main`, before any command runs. */
bool invocation_catch_signals(fault *problem);

#endif
