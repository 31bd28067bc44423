#include "common/text.h"
#include "federates/manager/calibrate/calibrate.h"
#include "federates/manager/command.h"
#include "federates/manager/session.h"

#include <string.h>
#include <sys/stat.h>

enum { CHANGED_INPUTS = COMMAND_FIRST_KEY };

static const struct argp_option options[] = {
    {"changed-inputs", CHANGED_INPUTS, NULL, 0,
     "Go on although input files have changed since the checkpoint", 0},
    {0}};

/* Whether a change is to how the run is carried out, and not to what its models do. */
static bool leaves_models_alone(const char *change)
{
    static const char *const of_scenario[] = {
        "until=",           "sync=",  "speed=",      "checkpoint_every=", "memory_cap_mb=",
        "microstep_limit=", "title=", "description="};
    static const char *const of_model[] = {".sync=", ".rank=", ".weight="};
    const char *key = change + strcspn(change, ".=");
    for (size_t i = 0; i < COUNT_OF(of_scenario); i++)
        if (text_after(change, of_scenario[i]))
            return true;
    for (size_t i = 0; i < COUNT_OF(of_model); i++)
        if (text_after(key, of_model[i]))
            return true;
    return false;
}

/* Whether it is the last of the source's changes to its key, so that giving it again does nothing.
 */
static bool is_in_force(const sim_source *source, const char *change)
{
    for (uint32_t i = source->change_count; i-- > 0;)
        if (strncmp(source->changes[i], change, strcspn(change, "=") + 1) == 0)
            return strcmp(source->changes[i], change) == 0;
    return false;
}

static bool is_folder(const char *path, struct stat *status)
{
    return stat(path, status) == 0 && S_ISDIR(status->st_mode);
}

static bool amend_source(manifest *saved, const invocation *call, fault *problem)
{
    sim_source *source = &saved->source;
    const size_t most = (size_t)source->change_count + call->change_count;
    const char **changes = arena_alloc(&saved->memory, most, sizeof *changes);
    if (!changes)
        return fault_memory(problem);
    memcpy(changes, source->changes, source->change_count * sizeof *changes);
    source->changes = changes;
    for (uint32_t i = 0; i < call->change_count; i++) {
        if (is_in_force(source, call->changes[i]))
            continue;
        if (!leaves_models_alone(call->changes[i]))
            return fault_input(problem,
                               "%s: a resumed run keeps its seed and its models' settings; leave "
                               "this out, or run the scenario afresh",
                               call->changes[i]);
        changes[source->change_count++] = call->changes[i];
    }
    /* The project may have been moved, with its results, since the run began. */
    if (!is_folder(source->working_folder, &(struct stat){0}))
        source->working_folder = NULL;
    return true;
}

static bool check_end(const sim_plan *plan, const manifest *saved, fault *problem)
{
    const sim_period *period = &sim_plan_scenario(plan)->period;
    char date[CALENDAR_TEXT];
    return period->end >= saved->facts.latest ||
           fault_input(problem, "the checkpoint is at %s, after the end; give a later --until",
                       moment_text(period, saved->facts.latest, date));
}

static bool is_elsewhere(const char *out, const char *folder)
{
    struct stat one;
    struct stat other;
    return out && !(is_folder(out, &one) && is_folder(folder, &other) &&
                    one.st_dev == other.st_dev && one.st_ino == other.st_ino);
}

static bool copy_checkpoints(const char *from, const char *to, fault *problem)
{
    char source[FILES_PATH];
    char target[FILES_PATH];
    return files_path(source, problem, "%s/checkpoints", from) &&
           files_path(target, problem, "%s/checkpoints", to) &&
           (!files_exist(source) || files_copy(source, target, problem));
}

static bool copy_private(void *context, sim_id owner, fault *problem)
{
    const run_store *stores = context;
    char from[FILES_PATH];
    char to[FILES_PATH];
    return layout_path(&stores[0], owner, from, problem, "%s", "") &&
           layout_path(&stores[1], owner, to, problem, "%s", "") &&
           copy_checkpoints(from, to, problem);
}

/* With another --out the run goes on from a copy, and the first folder stays as it is. */
static bool move_to_out(session *sitting, fault *problem)
{
    const invocation *call = sitting->call;
    const uint32_t rank = crew_rank(call->team);
    out_folder first = sitting->out;
    sitting->out = (out_folder){0};
    run_store stores[] = {{first.path, sitting->ready.plan, 0},
                          {sitting->out.path, sitting->ready.plan, 0}};
    if (out_folder_create(&sitting->out, call, first.path, problem) &&
        (rank != 0 || copy_checkpoints(first.path, sitting->out.path, problem)))
        layout_each_private(stores, rank, copy_private, stores, problem);
    out_folder_close(&first);
    return crew_agree(call->team, problem);
}

static bool reopen(session *sitting, manifest *saved, fault *problem)
{
    const invocation *call = sitting->call;
    if (!out_folder_reopen(&sitting->out, call, call->arguments[0], problem))
        return false;
    if (checkpoint_find(saved, sitting->out.path, problem))
        amend_source(saved, call, problem);
    return prepare(&sitting->ready, call, &saved->source, problem) &&
           check_end(sitting->ready.plan, saved, problem) &&
           (!is_elsewhere(call->out, sitting->out.path) || move_to_out(sitting, problem)) &&
           checkpoints_reopen(&sitting->kept, call->team, sitting->out.path, sitting->ready.plan,
                              saved, problem);
}

static bool resume(const invocation *call, fault *problem)
{
    if (calibrate_was_in(call->arguments[0]))
        return calibrate_resume(call, problem);
    session sitting = {.call = call, .is_resumed = true};
    manifest saved = manifest_empty();
    const bool done = reopen(&sitting, &saved, problem) &&
                      session_run(&sitting, !invocation_option(call, CHANGED_INPUTS), problem);
    session_close(&sitting);
    manifest_free(&saved);
    return done;
}

const command resume_command = {
    .name = "resume",
    .usage = "DIR",
    .summary = "Go on with a run from its last checkpoint, on any number of ranks",
    .examples = "  fedsim resume out/first\n"
                "  fedsim resume out/first --until 730d --sync timewarp --out out/longer\n",
    .least_arguments = 1,
    .most_arguments = 1,
    .options = options,
    .run = resume};
