#include "federates/manager/check_data.h"

#include "common/trace.h"
#include "common/visit_log.h"

#include <string.h>

/* The reader's keys, from --set. They may start with "feed.", as they do for `fit` and `run`. */
static config *read_settings(arena *memory, const invocation *call, fault *problem)
{
    static const char FEED[] = "feed.";
    const config_origin origin = {"command line", "."};
    config *settings = config_parse(memory, "{}", origin, problem);
    for (uint32_t i = 0; i < call->change_count && !fault_raised(problem); i++) {
        const char *change = call->changes[i];
        if (strncmp(change, FEED, strlen(FEED)) == 0)
            change += strlen(FEED);
        const int length = (int)strcspn(change, "=");
        const char *key = arena_format(memory, "%.*s", length, change);
        if (!key)
            fault_memory(problem);
        else if (!change[length])
            fault_input(problem, "--set %s: expected KEY=VALUE", call->changes[i]);
        else
            config_set(settings, key, change + length + 1, origin, problem);
    }
    return settings;
}

static void print_notes(const invocation *call, const char *const *notes, uint32_t count,
                        uint32_t warning_count)
{
    for (uint32_t i = 0; i < count - warning_count && !call->quiet; i++)
        printf("%s\n", notes[i]);
    (void)fflush(stdout);
    for (uint32_t i = count - warning_count; i < count; i++)
        (void)fprintf(stderr, "warning: %s\n", notes[i]);
}

static bool check_visits(const invocation *call, const visit_log *log, const config *settings,
                         fault *problem)
{
    if (!config_check_unused(settings, problem))
        return false;
    print_notes(call, log->notes, log->note_count, log->warning_count);
    if (!call->quiet)
        printf("%s reads as a visit log; give it to `calibrate STUDY` with --log.\n",
               call->arguments[0]);
    return true;
}

static bool check_status(arena *memory, const invocation *call, fault *problem)
{
    config *settings = read_settings(memory, call, problem);
    const trace *status = trace_read(memory, call->arguments[0], settings, problem);
    if (!status || !config_check_unused(settings, problem))
        return false;
    print_notes(call, status->notes, status->note_count, status->warning_count);
    if (!call->quiet)
        printf("%s reads as a status feed; give it to `fit`.\n", call->arguments[0]);
    return true;
}

bool check_data(const invocation *call, fault *problem)
{
    if (crew_rank(call->team) != 0)
        return true;
    arena memory = {0};
    /* Only a log has both acuities and stays, whereas most tables have times and numbers. */
    fault not_a_log = {0};
    config *settings = read_settings(&memory, call, &not_a_log);
    const visit_log *log =
        visit_log_read(&memory, call->arguments[0], settings, VISITS_TO_CALIBRATE, &not_a_log);
    const bool is_sound =
        log ? check_visits(call, log, settings, problem) : check_status(&memory, call, problem);
    arena_free(&memory);
    return is_sound;
}
