#include "federates/manager/command.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

/* The program's one global: a signal handler can reach nothing else. */
static volatile sig_atomic_t last_signal;

static void note_signal(int number)
{
    /* A second Ctrl-C means now. Schedulers repeat the other signals without meaning that. */
    if (number == SIGINT && last_signal == SIGINT) {
        (void)signal(SIGINT, SIG_DFL);
        (void)raise(SIGINT);
    }
    last_signal = number;
}

static void do_nothing(int number)
{
    (void)number;
}

bool invocation_catch_signals(fault *problem)
{
    /* A closed pipe or a size limit becomes an error to report. A handler, unlike SIG_IGN, is not
     * passed on to the programs that we start. */
    static const struct {
        int number;
        void (*handler)(int);
    } caught[] = {{SIGINT, note_signal},
                  {SIGTERM, note_signal},
                  {SIGUSR1, note_signal},
                  {SIGPIPE, do_nothing},
                  {SIGXFSZ, do_nothing}};
    for (size_t i = 0; i < COUNT_OF(caught); i++) {
        const struct sigaction action = {.sa_handler = caught[i].handler, .sa_flags = SA_RESTART};
        if (sigaction(caught[i].number, &action, NULL) != 0)
            return fault_system(problem, "cannot catch signals: %s", strerror(errno));
    }
    return true;
}

int invocation_signal(const invocation *call)
{
    (void)call;
    return last_signal;
}

const char *invocation_option(const invocation *call, int key)
{
    for (uint32_t i = call->option_count; i-- > 0;)
        if (call->options[i].key == key)
            return call->options[i].value;
    return NULL;
}

sim_source invocation_source(const invocation *call, const char *path)
{
    return (sim_source){.path = path, .changes = call->changes, .change_count = call->change_count};
}
