#include "common/process.h"

#include "common/files.h"
#include "common/stopwatch.h"
#include "common/text.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_END, WRITE_END };
enum { TO_INPUT, FROM_OUTPUT, FROM_ERRORS, PIPES };
enum { CHUNK = 65536, CANNOT_RUN = 127 };

/* ---- Finding the program ---- */

static bool is_program(const char *folder, const char *name, char path[FILES_PATH])
{
    fault too_long = {0};
    struct stat facts;
    return (name[0] == '/' || !folder ? files_path(path, &too_long, "%s", name)
                                      : files_path(path, &too_long, "%s/%s", folder, name)) &&
           stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && access(path, X_OK) == 0;
}

/* `name` becomes what to run from the options' folder. */
static bool find_program(const process_options *options, char name[FILES_PATH])
{
    char path[FILES_PATH];
    const char *word = options->words[0];
    if (strchr(word, '/'))
        return snprintf(name, FILES_PATH, "%s", word) < FILES_PATH &&
               is_program(options->folder, name, path);
    const char *folders = getenv("PATH");
    for (const char *at = folders ? folders : "/usr/bin:/bin"; *at; at += *at == ':') {
        const int length = (int)strcspn(at, ":");
        if (length > 0 && snprintf(name, FILES_PATH, "%.*s/%s", length, at, word) < FILES_PATH &&
            is_program(options->folder, name, path))
            return true;
        at += length;
    }
    return false;
}

bool process_can_start(const process_options *options)
{
    char name[FILES_PATH];
    return find_program(options, name);
}

/* ---- Its environment ---- */

static bool starts_with_any(const char *text, const char *const *starts)
{
    for (; *starts; starts++)
        if (text_after(text, *starts))
            return true;
    return false;
}

/* What a launcher tells a rank about its job, as opposed to what the user set. */
static bool is_about_our_job(const char *variable)
{
    static const char *const of_the_job[] = {"OMPI_MCA_ess",
                                             "OMPI_MCA_pmix=",
                                             "OMPI_MCA_initial_wdir=",
                                             "OMPI_MCA_mpi_oversubscribe=",
                                             "OMPI_MCA_shmem_RUNTIME_QUERY_hint=",
                                             "OMPI_MCA_orte_",
                                             NULL};
    static const char *const of_the_user[] = {"OMPI_MCA_", "OMPI_ALLOW_RUN_AS_ROOT", "PMIX_MCA_",
                                              NULL};
    static const char *const users_too[] = {
        "OMPI_MCA_orte_default_hostfile=", "OMPI_MCA_orte_tmpdir_base=", NULL};
    static const char *const of_launchers[] = {"OMPI_", "PMIX_", "PMI_", NULL};
    if (!getenv("OMPI_COMM_WORLD_SIZE") && !getenv("PMIX_RANK") && !getenv("PMI_RANK"))
        return false;
    if (starts_with_any(variable, of_the_job))
        return !starts_with_any(variable, users_too);
    return starts_with_any(variable, of_launchers) && !starts_with_any(variable, of_the_user);
}

static bool is_set(const char *variable)
{
    const size_t name_length = strcspn(variable, "=") + 1;
    for (char **ours = environ; *ours; ours++)
        if (strncmp(*ours, variable, name_length) == 0)
            return true;
    return false;
}

static bool list_variables(const process_options *options, table *list)
{
    bool listed = true;
    for (char **ours = environ; *ours; ours++)
        listed = listed && (is_about_our_job(*ours) || table_append(list, ours, 1));
    for (const char *const *extra = options->variables; extra && *extra; extra++)
        listed = listed && (is_set(*extra) || table_append(list, extra, 1));
    return listed && table_add(list);
}

/* ---- Starting it ---- */

static void close_files_from(int first)
{
#ifdef SYS_close_range
    if (syscall(SYS_close_range, first, ~0U, 0) == 0)
        return;
#endif
    for (long file = first, most = sysconf(_SC_OPEN_MAX); file < most && file < CHUNK; file++)
        close((int)file);
}

static void set_signals(bool outlasts_signals)
{
    static const int warnings[] = {SIGINT, SIGTERM, SIGUSR1};
    for (size_t i = 0; i < COUNT_OF(warnings); i++)
        signal(warnings[i], outlasts_signals ? SIG_IGN : SIG_DFL);
    signal(SIGPIPE, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    /* A launcher must hear SIGTERM, to end its ranks. */
    prctl(PR_SET_PDEATHSIG, outlasts_signals ? SIGKILL : SIGTERM);
}

typedef struct {
    char name[FILES_PATH];
    table words, variables; /* of char *, as execve wants them */
    int pipes[PIPES][2];
    pid_t parent;
    bool was_bound; /* to a core, by our launcher */
} launch;

/* Between fork and exec, so it allocates nothing. */
static _Noreturn void become_program(const process_options *options, const launch *plan)
{
    static const char complaint[] = "it cannot be run here; a script needs a #! line\n";
    setpgid(0, 0);
    set_signals(options->outlasts_signals);
    if (plan->was_bound) {
        cpu_set_t all;
        memset(&all, UINT8_MAX, sizeof all);
        sched_setaffinity(0, sizeof all, &all);
    }
    if (getppid() == plan->parent && dup2(plan->pipes[TO_INPUT][READ_END], STDIN_FILENO) >= 0 &&
        dup2(plan->pipes[FROM_OUTPUT][WRITE_END], STDOUT_FILENO) >= 0 &&
        dup2(plan->pipes[FROM_ERRORS][WRITE_END], STDERR_FILENO) >= 0 &&
        (!options->folder || chdir(options->folder) == 0)) {
        close_files_from(STDERR_FILENO + 1);
        execve(plan->name, plan->words.rows, plan->variables.rows);
    }
    const bool said = write(STDERR_FILENO, complaint, sizeof complaint - 1) > 0;
    _exit(said ? CANNOT_RUN : EXIT_FAILURE);
}

static void close_file(int *file)
{
    if (*file >= 0)
        close(*file);
    *file = -1;
}

/* Our end of a pipe, which never blocks. */
static int keep_end(int *end)
{
    const int kept = *end;
    *end = -1;
    fcntl(kept, F_SETFL, O_NONBLOCK);
    return kept;
}

static bool prepare(const process_options *options, launch *plan, fault *problem)
{
    if (!find_program(options, plan->name))
        return fault_input(problem, "cannot find the program '%s', or it is not executable",
                           options->words[0]);
    size_t count = 0;
    while (options->words[count])
        count++;
    if (!table_append(&plan->words, options->words, count + 1) ||
        !list_variables(options, &plan->variables))
        return fault_memory(problem);
    for (size_t i = 0; i < PIPES; i++)
        if (pipe2(plan->pipes[i], O_CLOEXEC) != 0)
            return fault_system(problem, "cannot make a pipe to '%s': %s", options->words[0],
                                strerror(errno));
    return true;
}

bool process_start(process *child, const process_options *options, fault *problem)
{
    launch plan = {.words = TABLE_OF(char *),
                   .variables = TABLE_OF(char *),
                   .pipes = {{-1, -1}, {-1, -1}, {-1, -1}},
                   .parent = getpid(),
                   .was_bound = getenv("OMPI_MCA_orte_bound_at_launch") != NULL};
    *child = (process){.to_send = TABLE_OF(char), .received = TABLE_OF(char)};
    const bool is_ready = prepare(options, &plan, problem) && plan.words.rows;
    const pid_t id = is_ready ? fork() : -1;
    if (id == 0)
        become_program(options, &plan);
    if (id < 0) {
        fault_system(problem, "cannot start '%s': %s", options->words[0], strerror(errno));
    } else {
        setpgid(id, id); /* in case we get to signal the group before it has run */
        child->id = id;
        child->shows_errors = options->shows_errors;
        child->input = keep_end(&plan.pipes[TO_INPUT][WRITE_END]);
        child->output = keep_end(&plan.pipes[FROM_OUTPUT][READ_END]);
        child->errors = keep_end(&plan.pipes[FROM_ERRORS][READ_END]);
        child->input_keeper = plan.pipes[TO_INPUT][READ_END];
        plan.pipes[TO_INPUT][READ_END] = -1;
    }
    for (size_t i = 0; i < PIPES; i++) {
        close_file(&plan.pipes[i][READ_END]);
        close_file(&plan.pipes[i][WRITE_END]);
    }
    table_free(&plan.words);
    table_free(&plan.variables);
    return id > 0;
}

/* ---- Talking to it ---- */

static void send_some(process *child)
{
    if (child->input < 0 || child->sent >= child->to_send.count)
        return;
    const ssize_t written = write(child->input, (const char *)child->to_send.rows + child->sent,
                                  child->to_send.count - child->sent);
    child->sent += written > 0 ? (size_t)written : 0;
    if (child->sent == child->to_send.count)
        child->sent = child->to_send.count = 0;
}

/* Returns how many bytes there were, and closes a stream that has ended. */
static size_t read_some(int *file, char bytes[CHUNK])
{
    const ssize_t got = *file >= 0 ? read(*file, bytes, CHUNK) : 0;
    if (got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR))
        close_file(file);
    return got > 0 ? (size_t)got : 0;
}

static void read_errors(process *child)
{
    char bytes[CHUNK];
    const size_t got = read_some(&child->errors, bytes);
    if (child->shows_errors)
        fwrite(bytes, 1, got, stderr);
    const size_t added = got < PROCESS_TAIL - 1 ? got : PROCESS_TAIL - 1;
    const size_t held = strlen(child->tail);
    const size_t kept = held + added < PROCESS_TAIL ? held : PROCESS_TAIL - 1 - added;
    memmove(child->tail, child->tail + held - kept, kept);
    for (size_t i = 0; i < added; i++) {
        const char byte = bytes[got - added + i];
        child->tail[kept + i] = (char)(iscntrl((unsigned char)byte) && byte != '\n' ? ' ' : byte);
    }
    child->tail[kept + added] = '\0';
}

static bool read_output(process *child, fault *problem)
{
    char bytes[CHUNK];
    const size_t got = read_some(&child->output, bytes);
    return got == 0 || table_append(&child->received, bytes, got) || fault_memory(problem);
}

/* It is left unreaped, so that its id, which names its group, cannot pass to another process. */
static bool notice_exit(process *child)
{
    siginfo_t ending = {0};
    if (waitid(P_PID, (id_t)child->id, &ending, WEXITED | WNOHANG | WNOWAIT) != 0)
        return child->has_exited = errno == ECHILD;
    if (ending.si_pid == 0)
        return false;
    *(ending.si_code == CLD_EXITED ? &child->status : &child->signal) = ending.si_status;
    return child->has_exited = true;
}

bool process_pump(process *child, double seconds, fault *problem)
{
    /* With its streams closed nothing announces its exit, so look again soon. */
    static const double glance = 0.001;
    if (child->has_exited)
        return true;
    send_some(child);
    struct pollfd streams[PIPES] = {{child->to_send.count > 0 ? child->input : -1, POLLOUT, 0},
                                    {child->output, POLLIN, 0},
                                    {child->errors, POLLIN, 0}};
    const bool is_mute = child->output < 0 && child->errors < 0 && seconds > glance;
    if (poll(streams, PIPES, (int)((is_mute ? glance : seconds) * 1000)) < 0 && errno != EINTR)
        return fault_system(problem, "cannot wait for a program: %s", strerror(errno));
    /* A pipe holds one chunk, so one more read after its exit gets all that it wrote. */
    const bool has_exited = !streams[FROM_OUTPUT].revents && notice_exit(child);
    if (has_exited || streams[FROM_ERRORS].revents)
        read_errors(child);
    return !(has_exited || streams[FROM_OUTPUT].revents) || read_output(child, problem);
}

void process_close_input(process *child)
{
    close_file(&child->input);
    close_file(&child->input_keeper);
}

/* ---- Its end ---- */

char *process_ending(const process *child, char text[PROCESS_ENDING])
{
    if (child->signal)
        snprintf(text, PROCESS_ENDING, "was killed by signal %d (%s)", child->signal,
                 strsignal(child->signal));
    else
        snprintf(text, PROCESS_ENDING, "ended with status %d", child->status);
    return text;
}

const char *process_last_words(process *child)
{
    size_t length = strlen(child->tail);
    const bool was_cut = length == PROCESS_TAIL - 1;
    while (length > 0 && isspace((unsigned char)child->tail[length - 1]))
        child->tail[--length] = '\0';
    const char *first_break = strchr(child->tail, '\n');
    return was_cut && first_break ? first_break + 1 : child->tail;
}

void process_end(process *child, double grace_seconds)
{
    static const double step = 0.05;
    if (child->id == 0)
        return;
    process_close_input(child);
    if (!child->has_exited)
        kill(child->id, SIGTERM);
    fault ignored = {0};
    const double deadline = stopwatch_now() + grace_seconds;
    while (!child->has_exited && stopwatch_now() < deadline && process_pump(child, step, &ignored))
        child->received.count = 0;
    kill(-child->id, SIGKILL);
    while (waitpid(child->id, NULL, 0) < 0 && errno == EINTR)
        continue;
    child->id = 0;
    close_file(&child->output);
    close_file(&child->errors);
    table_free(&child->to_send);
    table_free(&child->received);
}
