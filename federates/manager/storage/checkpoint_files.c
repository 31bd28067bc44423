#include "federates/manager/storage/checkpoint_files.h"

#include "federates/manager/storage/inputs.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool checkpoint_each_owner(chore *job, layout_visitor *visit, fault *problem)
{
    const uint32_t rank = rank_of(job->kept);
    return (rank != 0 || visit(job, PUBLIC_MODELS, problem)) &&
           layout_each_private(&job->kept->store, rank, visit, job, problem);
}

bool checkpoint_folder(const run_store *store, sim_id owner, uint32_t number, char path[FILES_PATH],
                       fault *problem)
{
    return layout_path(store, owner, path, problem, "/checkpoints/%06u", number);
}

bool checkpoint_dump_path(const run_store *store, sim_id owner, uint32_t number, uint32_t rank,
                          char path[FILES_PATH], fault *problem)
{
    return owner == PUBLIC_MODELS
               ? layout_path(store, owner, path, problem, "/checkpoints/%06u/rank_%u.h5", number,
                             rank)
               : layout_path(store, owner, path, problem, "/checkpoints/%06u/model.h5", number);
}

uint32_t checkpoint_number_in(const char *name)
{
    const size_t digits = strspn(name, "0123456789");
    return digits >= 6 && digits <= 9 && !name[digits] ? (uint32_t)strtoul(name, NULL, 10)
                                                       : NO_CHECKPOINT;
}

bool checkpoint_mark_run(const run_store *store, fault *problem)
{
    char path[FILES_PATH];
    char text[32];
    const int length = snprintf(text, sizeof text, "%016" PRIx64 "\n", store->run);
    return layout_path(store, PUBLIC_MODELS, path, problem, RUN_FILE) &&
           files_write(path, text, (size_t)length, problem);
}

bool checkpoint_drop_unfinished(const run_store *store, fault *problem)
{
    char path[FILES_PATH];
    return layout_path(store, PUBLIC_MODELS, path, problem, UNFINISHED) &&
           files_remove(path, problem);
}

uint64_t checkpoint_marked_run(const run_store *store, fault *problem)
{
    char path[FILES_PATH];
    char text[32] = "";
    FILE *file =
        layout_path(store, PUBLIC_MODELS, path, problem, RUN_FILE) ? fopen(path, "re") : NULL;
    if (!file)
        return 0;
    const bool read = fgets(text, sizeof text, file) != NULL;
    return fclose(file) == 0 && read ? strtoull(text, NULL, 16) : 0;
}

bool checkpoints_open_journal(checkpoints *kept, fault *problem)
{
    kept->inputs = TABLE_OF(input_print);
    kept->rows = journal_create(&kept->store, kept->generation, rank_of(kept), problem);
    return kept->rows && inputs_note(kept->store.plan, rank_of(kept), &kept->inputs, problem);
}
