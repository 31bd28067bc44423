#include "common/stopwatch.h"
#include "federates/manager/out_folder.h"
#include "federates/manager/progress.h"
#include "federates/manager/speedup/sweep.h"

#include <string.h>

/* `one` has just gained a trial, which must match the first of its scenario. */
static bool check_digest(const sweep *study, const setting *one, fault *problem)
{
    const setting *first = study->settings.rows;
    while (first->scenario != one->scenario)
        first++;
    const trial *latest = &one->trials[one->trial_count - 1];
    return strcmp(latest->digest, first->trials->digest) == 0 ||
           fault_system(problem,
                        "digests differ: %s gave %s on 1 rank under %s, but %s on %u under %s "
                        "(repeat %u). `run --check-rollback` finds a model that breaks the rules",
                        one->scenario->path, first->trials->digest, sim_sync_names[first->sync],
                        latest->digest, one->ranks, sim_sync_names[one->sync], one->trial_count);
}

/* Repeats are outermost, so that a slow spell of the machine is shared among the settings. */
static bool run_trials(sweep *study, const char *folder, fault *problem)
{
    const uint32_t runs = study->repeats * study->settings.count;
    progress line = progress_start(study->call);
    bool is_sound = true;
    uint32_t done = 0;
    for (; done < runs && !fault_raised(problem); done++) {
        setting *one = table_row(&study->settings, done % study->settings.count);
        line.next_draw = 0;
        progress_show(&line, (double)done / runs, "run %u of %u: %s on %u, %s", done + 1, runs,
                      one->scenario->label, one->ranks, sim_sync_names[one->sync]);
        if (sweep_add_trial(study, one, folder, problem))
            is_sound = check_digest(study, one, problem);
    }
    progress_clear(&line);
    if (!is_sound)
        sweep_report(study, folder, problem->text, &(fault){0});
    return !fault_raised(problem) && sweep_report(study, folder, NULL, problem);
}

static bool remove_record(void *folder, const char *name, fault *problem)
{
    char path[FILES_PATH];
    const char *ending = strrchr(name, '.');
    return !ending || strcmp(ending, ".json") != 0 ||
           (files_path(path, problem, "%s/%s", (const char *)folder, name) &&
            files_remove(path, problem));
}

static bool prepare_records(const invocation *call, const char *folder, fault *problem)
{
    char runs[FILES_PATH];
    if (!files_path(runs, problem, "%s/runs", folder))
        return false;
    if (!files_exist(runs) && out_folder_has_results(folder))
        return fault_input(problem,
                           "%s holds the results of another command; choose another --out, or add "
                           "--overwrite to replace them",
                           folder);
    return (!call->overwrite || files_each(runs, remove_record, runs, problem)) &&
           files_make_folders(runs, problem);
}

/* If this command was itself started on several ranks, the others sleep, so as not to take cores
 * from the runs that are being timed. */
static void sleep_until_told(crew *team, fault *problem)
{
    static const double nap_seconds = 0.1;
    table note = TABLE_OF(uint8_t);
    bool is_told = false;
    uint32_t leader = 0;
    while (crew_receive(team, &leader, &note, false, &is_told, problem) && !is_told)
        stopwatch_sleep(nap_seconds);
    table_free(&note);
}

static void lead(sweep *study, const char *folder, fault *problem)
{
    if (prepare_records(study->call, folder, problem))
        run_trials(study, folder, problem);
    fault unsent = {0};
    for (uint32_t rank = 1; rank < crew_size(study->call->team); rank++)
        crew_send(study->call->team, rank, "", 1, &unsent);
    if (fault_raised(&unsent))
        fault_adopt(problem, &unsent);
}

static bool speedup(const invocation *call, fault *problem)
{
    sweep study = {0};
    out_folder out = {0};
    const bool leads = crew_rank(call->team) == 0;
    if (leads)
        sweep_design(&study, call, problem);
    if (out_folder_continue(&out, call, "speedup", problem)) {
        if (leads)
            lead(&study, out.path, problem);
        else
            sleep_until_told(call->team, problem);
    }
    out_folder_close(&out);
    sweep_free(&study);
    return !fault_raised(problem);
}

static const struct argp_option options[] = {
    {"ranks", OPTION_RANKS, "LIST", 0,
     "Numbers of ranks, such as 1,2,4; 'each' gives each model a rank, and one to the RTI. The "
     "default doubles up to the cores. --sync takes a list too, and defaults to all three modes",
     0},
    {"repeats", OPTION_REPEATS, "N", 0, "Runs of each combination (5)", 0},
    {"launcher", OPTION_LAUNCHER, "COMMAND", 0,
     "Starts the ranks, in place of mpirun. '-n RANKS' is added unless it holds {ranks}", 0},
    {"cores", OPTION_CORES, "N", 0,
     "The cores that the launcher can use, if not those of this host", 0},
    {0}};

const command speedup_command = {
    .name = "speedup",
    .usage = "SCENARIO...",
    .summary = "Time scenarios on different ranks and sync modes, and compare them",
    .examples = "  fedsim speedup scenarios/blood_england.yaml --ranks 1,2 --sync ner\n"
                "  fedsim speedup scenarios/blood_{1,2,3,4,16}.yaml --ranks 1,each\n"
                "  fedsim speedup scenarios/phold.yaml --ranks 8,64 --launcher srun --cores 64\n",
    .least_arguments = 1,
    .most_arguments = UINT32_MAX,
    .options = options,
    .run = speedup};
