#include "federates/manager/out_folder.h"

#include "common/page.h"
#include "common/stopwatch.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

typedef enum { TAKE_FRESH, TAKE_TO_CONTINUE, TAKE_AS_IT_IS } taking;

enum { LOCK_TRIES = 60 };
static const double seconds_between_tries = 0.05;

static const char *const result_names[] = {"summary.json",  "results.h5",   "report.html",
                                           "forecasts.csv", "alerts.jsonl", ".run",
                                           "checkpoints"};

bool out_folder_has_results(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(result_names); i++) {
        char file[FILES_PATH];
        if (files_path(file, &(fault){0}, "%s/%s", path, result_names[i]) && files_exist(file))
            return true;
    }
    return false;
}

static bool remove_named_results(const char *folder, fault *problem)
{
    for (size_t i = 0; i < COUNT_OF(result_names); i++) {
        char file[FILES_PATH];
        if (!files_path(file, problem, "%s/%s", folder, result_names[i]) ||
            !files_remove(file, problem))
            return false;
    }
    return true;
}

/* `private` is also a likely home for a user's own files, so only what a run writes is removed. */
static bool remove_private_results(void *context, const char *name, fault *problem)
{
    char folder[FILES_PATH];
    if (!files_path(folder, problem, "%s/%s", (const char *)context, name))
        return false;
    if (!out_folder_has_results(folder))
        return true;
    const bool removed = remove_named_results(folder, problem);
    (void)rmdir(folder);
    return removed;
}

static bool remove_results(const char *folder, fault *problem)
{
    char private_folder[FILES_PATH];
    if (!files_path(private_folder, problem, "%s/private", folder) ||
        !files_each(private_folder, remove_private_results, private_folder, problem))
        return false;
    (void)rmdir(private_folder);
    return page_remove(folder, problem) && remove_named_results(folder, problem);
}

/* The ranks of a killed run take a moment to go. File systems that cannot lock go unguarded. */
static bool lock_folder(out_folder *out, fault *problem)
{
    out->lock = open(out->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (out->lock < 0)
        return fault_input(problem, "cannot open the folder %s: %s", out->path, strerror(errno));
    out->is_locked = true;
    for (int i = 0; i < LOCK_TRIES; i++) {
        if (flock(out->lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
            return true;
        stopwatch_sleep(seconds_between_tries);
    }
    return fault_input(problem, "another fedsim is writing to %s; wait for it or use another --out",
                       out->path);
}

static bool name_after(char path[FILES_PATH], const char *input, fault *problem)
{
    const char *slash = strrchr(input, '/');
    const char *name = slash ? slash + 1 : input;
    const char *dot = strrchr(name, '.');
    const size_t length = dot ? (size_t)(dot - name) : strlen(name);
    if (strspn(name, ".-") >= length)
        return files_path(path, problem, "out/run");
    return files_path(path, problem, "out/%.*s", (int)length, name);
}

/* Making the folder is what claims the name, so runs that start together get one each. */
static bool make_numbered(char path[FILES_PATH], fault *problem)
{
    char stem[FILES_PATH];
    memcpy(stem, path, sizeof stem);
    if (!files_make_folders("out", problem))
        return false;
    for (uint32_t number = 2; mkdir(path, 0777) != 0; number++) {
        if (errno != EEXIST)
            return files_fail(problem, "make the folder", path);
        if (!files_path(path, problem, "%s-%u", stem, number))
            return false;
    }
    return true;
}

static bool choose_path(out_folder *out, const invocation *call, const char *input, taking how,
                        fault *problem)
{
    if (how != TAKE_AS_IT_IS && !call->out)
        return name_after(out->path, input, problem);
    const char *given = how == TAKE_AS_IT_IS ? input : call->out;
    size_t length = strlen(given);
    if (length == 0)
        return fault_input(problem, "the folder's name is empty; give one, such as out/first");
    while (length > 1 && given[length - 1] == '/')
        length--;
    return files_path(out->path, problem, "%.*s", (int)length, given);
}

static bool claim(out_folder *out, const invocation *call, const char *input, taking how,
                  fault *problem)
{
    if (!choose_path(out, call, input, how, problem))
        return false;
    if (how == TAKE_AS_IT_IS)
        return lock_folder(out, problem);
    out->is_numbered = how == TAKE_FRESH && !call->out && !call->overwrite;
    if (!(out->is_numbered ? make_numbered(out->path, problem)
                           : files_make_folders(out->path, problem)) ||
        !lock_folder(out, problem))
        return false;
    if (access(out->path, W_OK) != 0)
        return files_fail(problem, "write to", out->path);
    if (call->overwrite)
        return remove_results(out->path, problem);
    if (how == TAKE_FRESH && out_folder_has_results(out->path))
        return fault_input(problem,
                           "%s already holds results; choose another --out, or add --overwrite to "
                           "replace them",
                           out->path);
    return true;
}

static bool take(out_folder *out, const invocation *call, const char *input, taking how,
                 fault *problem)
{
    table path = TABLE_OF(char);
    if (crew_rank(call->team) == 0 && !fault_raised(problem) &&
        claim(out, call, input, how, problem) &&
        !table_append(&path, out->path, strlen(out->path) + 1))
        fault_memory(problem);
    const bool taken =
        crew_agree(call->team, problem) && crew_broadcast(call->team, &path, problem);
    if (taken && path.rows)
        memcpy(out->path, path.rows, path.count);
    else
        out_folder_close(out);
    table_free(&path);
    return taken;
}

bool out_folder_create(out_folder *out, const invocation *call, const char *input, fault *problem)
{
    return take(out, call, input, TAKE_FRESH, problem);
}

bool out_folder_continue(out_folder *out, const invocation *call, const char *input, fault *problem)
{
    return take(out, call, input, TAKE_TO_CONTINUE, problem);
}

bool out_folder_reopen(out_folder *out, const invocation *call, const char *path, fault *problem)
{
    return take(out, call, path, TAKE_AS_IT_IS, problem);
}

void out_folder_close(out_folder *out)
{
    if (out->is_locked && out->is_numbered)
        (void)rmdir(out->path);
    if (out->is_locked)
        (void)close(out->lock);
    out->is_locked = false;
}
