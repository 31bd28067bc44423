#include "federates/manager/storage/checkpoint_files.h"

#include "federates/manager/storage/seal.h"

#include <stdlib.h>

static bool note_newest(void *context, const char *name, fault *problem)
{
    (void)problem;
    uint32_t *newest = context;
    const uint32_t number = checkpoint_number_in(name);
    if (number != NO_CHECKPOINT && (*newest == NO_CHECKPOINT || number > *newest))
        *newest = number;
    return true;
}

bool checkpoint_find(manifest *newest, const char *folder, fault *problem)
{
    const run_store store = {.folder = folder};
    char path[FILES_PATH];
    newest->number = NO_CHECKPOINT;
    newest->run = checkpoint_marked_run(&store, problem);
    if (!layout_path(&store, PUBLIC_MODELS, path, problem, "/checkpoints") ||
        !files_each(path, note_newest, &newest->number, problem))
        return false;
    if (newest->number == NO_CHECKPOINT)
        return fault_input(
            problem,
            "%s holds no checkpoint; give the output folder of a `run`, or run the scenario afresh",
            path);
    return checkpoint_folder(&store, PUBLIC_MODELS, newest->number, path, problem) &&
           manifest_read(newest, path, problem);
}

static bool check_dump(const checkpoints *kept, sim_id owner, uint32_t part, fault *problem)
{
    char path[FILES_PATH];
    seal expected = {kept->store.run, kept->last.number, part};
    return checkpoint_dump_path(&kept->store, owner, expected.number, part, path, problem) &&
           seal_check(path, &expected, problem);
}

static bool check_private_dump(void *context, sim_id owner, fault *problem)
{
    return check_dump(((const chore *)context)->kept, owner, owner, problem);
}

/* The ranks share the work, but only its own rank opens a private model's files. */
static bool check_files(const checkpoints *kept, fault *problem)
{
    const uint32_t rank = rank_of(kept);
    const uint32_t ranks = crew_size(kept->team);
    for (uint32_t part = rank; part < kept->last.facts.ranks; part += ranks)
        if (!check_dump(kept, PUBLIC_MODELS, part, problem))
            return false;
    for (uint32_t i = 0; i < kept->last.journals.count; i++) {
        journal_part *part = table_row(&kept->last.journals, i);
        const uint32_t reader =
            part->owner == PUBLIC_MODELS ? i % ranks : sim_plan_rank(kept->store.plan, part->owner);
        if (reader == rank && !journal_read(&kept->store, part, NULL, NULL, problem))
            return false;
    }
    return kept->last.number == 0 || layout_each_private(&kept->store, rank, check_private_dump,
                                                         &(chore){.kept = kept}, problem);
}

bool checkpoints_reopen(checkpoints *kept, crew *team, const char *folder, sim_plan *plan,
                        manifest *newest, fault *problem)
{
    const sim_scenario *scenario = sim_plan_scenario(plan);
    *kept = (checkpoints){.team = team,
                          .store = {folder, plan, newest->run},
                          .last = *newest,
                          .generation = newest->facts.generation + 1};
    *newest = manifest_empty();
    kept->last.source = scenario->source;
    if (kept->last.number > 0 && kept->last.facts.model_count != scenario->model_count)
        fault_input(problem,
                    "%s/checkpoints/%06u has %u models, and its scenario now has %u; put back the "
                    "files that it includes, or run it afresh",
                    folder, kept->last.number, kept->last.facts.model_count, scenario->model_count);
    else if (check_files(kept, problem))
        checkpoints_open_journal(kept, problem);
    kept->last.facts.model_count = scenario->model_count;
    return crew_agree(team, problem);
}

static bool read_dump(const chore *job, sim_id owner, uint32_t rank, fault *problem)
{
    char path[FILES_PATH];
    h5_file file;
    if (!checkpoint_dump_path(&job->kept->store, owner, job->number, rank, path, problem) ||
        !h5_open(&file, path, problem))
        return false;
    dump_read(&file, job->target);
    return h5_close(&file);
}

static bool read_private_dump(void *context, sim_id owner, fault *problem)
{
    return read_dump(context, owner, 0, problem);
}

static bool read_dumps(const checkpoints *kept, sim_host *host, bool checks_inputs, fault *problem)
{
    dump_target target = {&kept->store, host, checks_inputs, 0};
    chore job = {.kept = kept, .number = kept->last.number, .target = &target};
    uint32_t hosted = 0;
    for (sim_id model = 0; model < kept->last.facts.model_count; model++)
        hosted += sim_host_model(host, model) != NULL;
    for (uint32_t part = 0; hosted > 0 && part < kept->last.facts.ranks; part++)
        if (!read_dump(&job, PUBLIC_MODELS, part, problem))
            return false;
    return layout_each_private(&kept->store, rank_of(kept), read_private_dump, &job, problem) &&
           (target.restored == hosted ||
            fault_input(problem,
                        "%s/checkpoints/%06u lacks some of the scenario's models; run the "
                        "scenario afresh",
                        kept->store.folder, job.number));
}

static bool remove_if_later(void *context, const char *name, fault *problem)
{
    const chore *job = context;
    char path[FILES_PATH];
    if (job->number > 0 && strtoul(name, NULL, 10) < job->kept->generation)
        return true;
    return layout_path(&job->kept->store, job->owner, path, problem, "/checkpoints/journal/%s",
                       name) &&
           files_remove(path, problem);
}

static bool remove_later_work(void *context, sim_id owner, fault *problem)
{
    chore *job = context;
    char path[FILES_PATH];
    job->owner = owner;
    return layout_path(&job->kept->store, owner, path, problem, "/checkpoints/journal") &&
           files_each(path, remove_if_later, job, problem);
}

static bool take_over(const checkpoints *kept, fault *problem)
{
    const run_store *store = &kept->store;
    char path[FILES_PATH];
    return checkpoint_each_owner(&(chore){.kept = kept, .number = kept->last.number},
                                 remove_later_work, problem) &&
           (rank_of(kept) != 0 ||
            (checkpoint_drop_unfinished(store, problem) && checkpoint_mark_run(store, problem) &&
             checkpoint_folder(store, PUBLIC_MODELS, kept->last.number, path, problem) &&
             manifest_write(&kept->last, path, problem)));
}

bool checkpoints_restore(checkpoints *kept, sim_host *host, bool checks_inputs, fault *problem)
{
    if (kept->last.number > 0)
        read_dumps(kept, host, checks_inputs, problem);
    if (crew_agree(kept->team, problem))
        take_over(kept, problem);
    return crew_agree(kept->team, problem) &&
           (kept->last.number > 0 ? sim_host_resume(host, kept->last.facts.time, problem)
                                  : sim_host_start(host, problem));
}
