#include "federates/manager/storage/inputs.h"

#include "common/files.h"
#include "common/hash.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const field print_fields[] = {
    FIELD(input_print, name, ""), FIELD(input_print, bytes, "bytes"),
    FIELD(input_print, checksum, ""), FIELD(input_print, group, "")};
const record_type input_print_row = RECORD(input_print, print_fields);

typedef struct {
    sim_id group;
    table *taken;
    const table *saved;
    fault *problem;
} survey;

static uint64_t name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return hash_text(0, slash ? slash + 1 : path);
}

/* Covers up to `most` bytes. Only plain files have one: opening a pipe would disturb it. */
static bool take_print(const char *path, uint64_t most, input_print *print)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    const int handle = open(path, O_RDONLY | O_CLOEXEC);
    if (handle < 0)
        return false;
    print->name = name_of(path);
    print->bytes = (uint64_t)status.st_size < most ? (uint64_t)status.st_size : most;
    print->checksum = 0;
    const bool hashed = files_hash(handle, 0, print->bytes, &print->checksum);
    return close(handle) == 0 && hashed;
}

/* A library is the program and not its input: it may be rebuilt between sittings. */
static bool note_file(void *context, const char *key, const char *path)
{
    survey *job = context;
    input_print print = {.group = job->group};
    return strcmp(key, "library") == 0 || !take_print(path, UINT64_MAX, &print) ||
           table_append(job->taken, &print, 1) || fault_memory(job->problem);
}

bool inputs_note(const sim_plan *plan, uint32_t rank, table *prints, fault *problem)
{
    const sim_scenario *scenario = sim_plan_scenario(plan);
    /* What a live run reads is expected to change. */
    for (sim_id model = 0; !scenario->is_live && model < scenario->model_count; model++) {
        if (sim_plan_rank(plan, model) != rank)
            continue;
        const sim_group group = sim_plan_group(plan, model);
        survey job = {.group = group.first, .taken = prints, .problem = problem};
        if (!config_each_path(sim_plan_settings(plan, model), note_file, &job))
            return false;
        model = group.first + group.count - 1;
    }
    return true;
}

static bool check_file(void *context, const char *key, const char *path)
{
    (void)key;
    const survey *job = context;
    const input_print *saved = job->saved->rows;
    bool was_read = false;
    for (uint32_t i = 0; i < job->saved->count; i++) {
        input_print now;
        if (saved[i].name != name_of(path))
            continue;
        if (take_print(path, saved[i].bytes, &now) && now.bytes == saved[i].bytes &&
            now.checksum == saved[i].checksum)
            return true;
        was_read = true;
    }
    return !was_read || fault_input(job->problem,
                                    "%s has changed since the checkpoint; put it back, run the "
                                    "scenario afresh, or add --changed-inputs to go on with it",
                                    path);
}

bool inputs_check(const sim_plan *plan, sim_id model, const table *prints, fault *problem)
{
    survey job = {.saved = prints, .problem = problem};
    return config_each_path(sim_plan_settings(plan, model), check_file, &job);
}
