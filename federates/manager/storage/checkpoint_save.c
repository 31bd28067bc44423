#include "federates/manager/storage/checkpoint_files.h"

#include "common/hash.h"
#include "federates/manager/storage/seal.h"

#include <time.h>
#include <unistd.h>

static bool commit(const run_store *store, const manifest *next, fault *problem)
{
    char from[FILES_PATH];
    char to[FILES_PATH];
    return layout_path(store, PUBLIC_MODELS, from, problem, UNFINISHED) &&
           files_make_folders(from, problem) && manifest_write(next, from, problem) &&
           checkpoint_folder(store, PUBLIC_MODELS, next->number, to, problem) &&
           files_rename(from, to, problem);
}

static uint64_t new_run_identity(void)
{
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    const int64_t words[] = {now.tv_sec, now.tv_nsec, getpid()};
    return hash_bytes(0, words, sizeof words) | 1U;
}

bool checkpoints_begin(checkpoints *kept, crew *team, const char *folder, sim_plan *plan,
                       fault *problem)
{
    *kept = (checkpoints){.team = team, .store = {folder, plan, 0}, .last = manifest_empty()};
    table identity = TABLE_OF(uint64_t);
    if (!table_append(&identity, &(uint64_t){new_run_identity()}, 1))
        fault_memory(problem);
    if (crew_agree(team, problem) && crew_broadcast(team, &identity, problem))
        kept->store.run = kept->last.run = *(const uint64_t *)table_row(&identity, 0);
    table_free(&identity);
    kept->last.source = sim_plan_scenario(plan)->source;
    kept->last.facts.model_count = sim_plan_scenario(plan)->model_count;
    if (!fault_raised(problem) && checkpoints_open_journal(kept, problem) && crew_rank(team) == 0 &&
        checkpoint_mark_run(&kept->store, problem))
        commit(&kept->store, &kept->last, problem);
    if (fault_raised(problem))
        checkpoints_tidy(kept, true);
    return crew_agree(team, problem);
}

static bool write_dump(void *context, sim_id owner, fault *problem)
{
    const chore *job = context;
    const run_store *store = &job->kept->store;
    const bool is_public = owner == PUBLIC_MODELS;
    const uint32_t rank = rank_of(job->kept);
    char path[FILES_PATH];
    if (!(is_public ? layout_path(store, owner, path, problem, UNFINISHED)
                    : checkpoint_folder(store, owner, job->number, path, problem)) ||
        !files_make_folders(path, problem) ||
        !(is_public ? layout_path(store, owner, path, problem, UNFINISHED "/rank_%u.h5", rank)
                    : checkpoint_dump_path(store, owner, job->number, rank, path, problem)))
        return false;
    h5_file file;
    if (seal_create(&file, path, problem))
        dump_write(&file, job->source, owner);
    return seal_commit(&file, &(seal){store->run, job->number, is_public ? rank : owner});
}

static bool write_dumps(const checkpoints *kept, sim_host *host, uint32_t number, fault *problem)
{
    dump_source source = {&kept->store, host, &kept->inputs, TABLE_OF(sim_pending)};
    chore job = {.kept = kept, .number = number, .source = &source};
    const bool written =
        dump_list_pending(host, &source.pending, problem) &&
        write_dump(&job, PUBLIC_MODELS, problem) &&
        layout_each_private(&kept->store, rank_of(kept), write_dump, &job, problem);
    table_free(&source.pending);
    return written;
}

bool checkpoints_list_journals(checkpoints *kept, bool durably, table *parts, fault *problem)
{
    if (rank_of(kept) == 0 && !table_assign(parts, &kept->last.journals))
        fault_memory(problem);
    if (!fault_raised(problem) && journal_flush(kept->rows, durably, problem))
        journal_list(kept->rows, parts, problem);
    if (!crew_agree(kept->team, problem) || !crew_gather(kept->team, parts, problem))
        return false;
    if (rank_of(kept) != 0 &&
        (!table_assign(parts, &kept->last.journals) || !journal_list(kept->rows, parts, problem)))
        fault_memory(problem);
    return crew_agree(kept->team, problem);
}

/* Ranks that were stopped early need not have reached the same time. */
static bool agree_on_time(crew *team, double time, checkpoint_facts *facts, fault *problem)
{
    table times = TABLE_OF(double);
    if (!table_append(&times, &time, 1))
        fault_memory(problem);
    const bool agreed = crew_agree(team, problem) && crew_gather(team, &times, problem) &&
                        crew_broadcast(team, &times, problem);
    facts->time = facts->latest = time;
    for (uint32_t i = 0; i < times.count; i++) {
        facts->time = fmin(facts->time, *(const double *)table_row(&times, i));
        facts->latest = fmax(facts->latest, *(const double *)table_row(&times, i));
    }
    table_free(&times);
    return agreed;
}

/* It is hidden first, so that a kill never leaves part of a checkpoint in view. */
static bool remove_if_old(void *context, const char *name, fault *problem)
{
    const chore *job = context;
    const run_store *store = &job->kept->store;
    const uint32_t number = checkpoint_number_in(name);
    char path[FILES_PATH];
    char hidden[FILES_PATH];
    if (number == NO_CHECKPOINT || number == job->number || number + 1 == job->number)
        return true;
    return layout_path(store, job->owner, path, problem, "/checkpoints/%s", name) &&
           layout_path(store, job->owner, hidden, problem, "/checkpoints/.old") &&
           files_remove(hidden, problem) &&
           (rename(path, hidden) == 0 || files_fail(problem, "remove", path)) &&
           files_remove(hidden, problem);
}

static bool remove_old(void *context, sim_id owner, fault *problem)
{
    chore *job = context;
    char path[FILES_PATH];
    job->owner = owner;
    return layout_path(&job->kept->store, owner, path, problem, "/checkpoints") &&
           files_each(path, remove_if_old, job, problem);
}

bool checkpoints_save(checkpoints *kept, sim_host *host, fault *problem)
{
    manifest next = kept->last;
    next.number++;
    next.journals = TABLE_OF(journal_part);
    next.facts.ranks = crew_size(kept->team);
    next.facts.generation = kept->generation;
    write_dumps(kept, host, next.number, problem);
    if (checkpoints_list_journals(kept, true, &next.journals, problem) &&
        agree_on_time(kept->team, sim_host_totals(host).time, &next.facts, problem) &&
        rank_of(kept) == 0)
        commit(&kept->store, &next, problem);
    table_free(&next.journals);
    if (!crew_agree(kept->team, problem)) {
        if (rank_of(kept) == 0)
            checkpoint_drop_unfinished(&kept->store, &(fault){0});
        return false;
    }
    kept->last.number = next.number;
    kept->last.facts = next.facts;
    checkpoint_each_owner(&(chore){.kept = kept, .number = next.number}, remove_old, problem);
    return crew_agree(kept->team, problem);
}

static bool remove_leavings(void *context, sim_id owner, fault *problem)
{
    const run_store *store = &((const chore *)context)->kept->store;
    char path[FILES_PATH];
    const char *inside = owner == PUBLIC_MODELS ? "/journal" : "";
    return layout_path(store, owner, path, problem, "/checkpoints%s", inside) &&
           files_remove(path, problem);
}

void checkpoints_tidy(const checkpoints *kept, bool all)
{
    fault unimportant = {0};
    char path[FILES_PATH];
    if (!kept->team || kept->last.number > 0)
        return;
    checkpoint_each_owner(&(chore){.kept = kept}, remove_leavings, &unimportant);
    const char *const names[] = {"/checkpoints", RUN_FILE};
    for (size_t i = 0; all && rank_of(kept) == 0 && i < COUNT_OF(names); i++)
        if (layout_path(&kept->store, PUBLIC_MODELS, path, &unimportant, "%s", names[i]))
            files_remove(path, &unimportant);
}

void checkpoints_close(checkpoints *kept)
{
    journal_destroy(kept->rows);
    table_free(&kept->inputs);
    manifest_free(&kept->last);
    *kept = (checkpoints){0};
}
