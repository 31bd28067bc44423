/* Another program, started without a shell, with pipes to and from it.
 *
 * It leads a process group of its own, so Ctrl-C reaches only us and process_end can end all that
 * it started. It gets no open file of ours, and none of the variables that would make it believe
 * it is a rank of our parallel job. If we are killed, it is ended too. */
#ifndef FEDSIM_COMMON_PROCESS_H
#define FEDSIM_COMMON_PROCESS_H

#include "common/fault.h"
#include "common/table.h"

#include <sys/types.h>

enum { PROCESS_TAIL = 512, PROCESS_ENDING = 80 };

typedef struct {
    const char *const *words;     /* the program, found as a shell would, and its arguments; NULL */
    const char *folder;           /* to start in, or NULL for ours */
    const char *const *variables; /* "NAME=value" to add unless set, ending with NULL; or NULL */
    bool shows_errors;            /* its standard error is copied to ours */
    /* It ignores SIGINT, SIGTERM and SIGUSR1, which a scheduler sends to a whole job, so that it
     * still answers while we wind up. */
    bool outlasts_signals;
} process_options;

typedef struct {
    pid_t id;                  /* 0 once it has been ended */
    int input, output, errors; /* our ends of its streams; -1 once closed */
    int input_keeper;          /* keeps a write to a dead program from raising SIGPIPE */
    bool shows_errors, has_exited;
    int signal, status;      /* once it has exited: the signal that killed it, or its status */
    table to_send, received; /* of char; the caller adds to one and takes from the other */
    size_t sent;
    char tail[PROCESS_TAIL]; /* the end of its standard error */
} process;

/* Whether the options name a program that can be run. */
bool process_can_start(const process_options *options);
/* On failure there is nothing to end. */
bool process_start(process *child, const process_options *options, fault *problem);

/* Waits up to `seconds` for anything to happen, or for a signal, and moves bytes both ways. Once
 * `has_exited` is set, all that the program wrote has been read. */
bool process_pump(process *child, double seconds, fault *problem);
void process_close_input(process *child);

/* "ended with status 3" or "was killed by signal 11 (Segmentation fault)". Returns `text`. */
char *process_ending(const process *child, char text[PROCESS_ENDING]);
/* The last whole lines of its standard error, or "". */
const char *process_last_words(process *child);

/* Closes its input, asks it to end, gives it so long, and then kills its whole group. It is safe
 * on a zeroed process, and twice. */
void process_end(process *child, double grace_seconds);

#endif
