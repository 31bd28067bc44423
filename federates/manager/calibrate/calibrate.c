#include "federates/manager/calibrate/calibrate.h"

#include "federates/manager/calibrate/arrivals.h"
#include "federates/manager/calibrate/bookmark.h"
#include "federates/manager/calibrate/outputs.h"
#include "federates/manager/calibrate/parameters.h"
#include "federates/manager/commands.h"
#include "federates/manager/out_folder.h"

#include <stdlib.h>
#include <unistd.h>

enum { LOG = COMMAND_FIRST_KEY, STARTS };

static const struct argp_option options[] = {
    {"log", LOG, "FILE", 0, "The visit log, in place of the study's", 0},
    {"starts", STARTS, "N", 0, "How many Monte Carlo starts, in place of the study's funnel.k1", 0},
    {0}};

typedef struct {
    const invocation *call;
    arena memory;
    bookmark mark;
    study plan;
    log_splits splits;
    out_folder out;
    calibration result;
} sitting;

static bool leads(const sitting *now)
{
    return crew_rank(now->call->team) == 0;
}

static sitting *sitting_create(const invocation *call, fault *problem)
{
    sitting *now = calloc(1, sizeof *now);
    if (now)
        now->call = call;
    else
        fault_memory(problem);
    if (crew_agree(call->team, problem))
        return now;
    free(now);
    return NULL;
}

static void sitting_destroy(sitting *now)
{
    if (!now)
        return;
    calibration_free(&now->result);
    out_folder_close(&now->out);
    study_free(&now->plan);
    arena_free(&now->memory);
    free(now);
}

/* ---- Reading ---- */

static bool take_command_line(sitting *now, fault *problem)
{
    const invocation *call = now->call;
    const char *log = invocation_option(call, LOG);
    const char *starts = invocation_option(call, STARTS);
    change_list changes = {call->changes, call->change_count};
    if (log)
        changes_add(&changes, &now->memory, problem, "log=%s", log);
    if (starts)
        changes_add(&changes, &now->memory, problem, "funnel.k1=%s", starts);
    char *here = arena_alloc(&now->memory, FILES_PATH, 1);
    if (!here || !getcwd(here, FILES_PATH))
        return files_fail(problem, "find", "the working directory");
    now->mark.source = (sim_source){call->arguments[0], NULL, here, changes.items, changes.count};
    return !fault_raised(problem);
}

/* Collective. A replay's files are not written yet, so the check is made on the profile. */
static bool read_study(sitting *now, fault *problem)
{
    if (!fault_raised(problem) && study_read(&now->plan, &now->mark.source, problem) &&
        splits_make(&now->splits, &now->plan, problem) &&
        parameters_check(&now->plan, now->splits.department, problem))
        now->mark.fingerprint = bookmark_fingerprint(&now->plan, problem);
    return crew_agree(now->call->team, problem);
}

static void say_what_was_read(const sitting *now, bool with_notes)
{
    const visit_log *log = now->plan.log;
    for (uint32_t i = 0; i < log->note_count; i++) {
        if (i >= log->note_count - log->warning_count)
            (void)fprintf(stderr, "warning: %s\n", log->notes[i]);
        else if (with_notes)
            printf("%s\n", log->notes[i]);
        (void)fflush(stdout);
    }
    char design[DESIGN_TEXT];
    if (with_notes)
        printf("%s\n", calibration_design(&now->splits, design));
    if (with_notes && crew_size(now->call->team) > now->plan.trials_at_once)
        printf("The search can keep only %u ranks busy; for more, raise search.trials_at_once or "
               "the starts.\n",
               now->plan.trials_at_once);
    (void)fflush(stdout);
}

/* ---- The folder ---- */

/* Collective. Whether the folder is empty of results, or holds this very study's. */
static bool is_ours(sitting *now, fault *why_not)
{
    const char *folder = now->out.path;
    bookmark found = {0};
    if (leads(now) && out_folder_has_results(folder) &&
        !(bookmark_exists(folder) && bookmark_read(&found, &now->memory, folder, why_not) &&
          found.fingerprint == now->mark.fingerprint))
        fault_input(
            why_not,
            "%s holds the results of other settings or another log; choose another --out, or "
            "calibrate with --overwrite to replace them",
            folder);
    return crew_agree(now->call->team, why_not);
}

static bool claim_folder(sitting *now, fault *problem)
{
    const invocation *call = now->call;
    if (!out_folder_continue(&now->out, call, call->arguments[0], problem))
        return false;
    if (leads(now) && call->overwrite)
        calibration_remove_candidates(now->out.path, 1, problem);
    fault why_not = {0};
    if (is_ours(now, &why_not))
        return crew_agree(call->team, problem);
    if (call->out)
        return fault_adopt(problem, &why_not);
    out_folder_close(&now->out);
    return out_folder_create(&now->out, call, call->arguments[0], problem);
}

/* Collective. Changes are relative to the first sitting's working directory, so this one's paths
 * go in full. */
static bool furnish_folder(sitting *now, char checkpoints[FILES_PATH], fault *problem)
{
    char *folder = realpath(now->out.path, NULL);
    if (!folder)
        files_fail(problem, "find", now->out.path);
    else if (files_path(checkpoints, problem, "%s/checkpoints", folder) &&
             (!leads(now) || (files_make_folders(checkpoints, problem) &&
                              bookmark_write(&now->mark, folder, problem))))
        arrivals_place_replays(&now->splits, checkpoints, leads(now), problem);
    free(folder);
    return crew_agree(now->call->team, problem);
}

/* ---- Calibrating ---- */

static bool write_outputs(const sitting *now, fault *problem)
{
    const char *folder = now->out.path;
    const calibration *result = &now->result;
    page *report = page_create(folder, now->plan.title, problem);
    if (!report)
        return false;
    calibration_report(result, report);
    const bool written = page_save(report, problem) && calibration_save(result, folder, problem);
    if (result->started_over)
        (void)fputs(
            "warning: the earlier evaluations were damaged or of a model that has changed, so the "
            "calibration started over\n",
            stderr);
    if (written && !now->call->quiet && result->recalled > 0)
        printf("%u of the %u evaluations were done earlier.\n", result->recalled,
               result->evaluations);
    if (written && !now->call->quiet)
        printf("%sThe best candidate of %u is %s/" CANDIDATE_FILE
               ", and the report is %s/report.html\n",
               page_answers(report), result->listed, folder, 1U, folder);
    page_destroy(report);
    return written;
}

static bool carry_out(sitting *now, fault *problem)
{
    char checkpoints[FILES_PATH], ledger_path[FILES_PATH];
    if (!furnish_folder(now, checkpoints, problem))
        return false;
    evaluator staff = {
        .call = now->call, .splits = &now->splits, .line = progress_start(now->call)};
    if (!leads(now)) {
        evaluator_serve(&staff);
        return true;
    }
    say_what_was_read(now, !now->call->quiet);
    fault cause = {0};
    const bool done =
        files_path(ledger_path, &cause, "%s/evaluations.bin", checkpoints) &&
        protocol_run(&now->result, &staff, ledger_path, now->mark.fingerprint, &cause);
    evaluator_dismiss(&staff);
    if (done)
        return write_outputs(now, problem);
    if (invocation_signal(now->call))
        return fault_system(problem, "interrupted after %u evaluations; go on with `resume %s`",
                            staff.evaluations, now->out.path);
    return fault_adopt(problem, &cause);
}

static bool calibrate(const invocation *call, fault *problem)
{
    sitting *now = sitting_create(call, problem);
    if (now)
        take_command_line(now, problem);
    const bool done =
        now && read_study(now, problem) && claim_folder(now, problem) && carry_out(now, problem);
    sitting_destroy(now);
    return done;
}

bool calibrate_was_in(const char *folder)
{
    return bookmark_exists(folder);
}

bool calibrate_resume(const invocation *call, fault *problem)
{
    sitting *now = sitting_create(call, problem);
    const char *folder = call->arguments[0];
    if (call->change_count > 0 || call->out)
        fault_input(problem, "a calibration goes on in its own folder, with its own settings; "
                             "leave out the options");
    if (now)
        bookmark_read(&now->mark, &now->memory, folder, problem);
    const bool done = now && read_study(now, problem) &&
                      out_folder_reopen(&now->out, call, folder, problem) &&
                      is_ours(now, problem) && carry_out(now, problem);
    sitting_destroy(now);
    return done;
}

bool calibrate_check(const invocation *call, fault *problem)
{
    sitting *now = sitting_create(call, problem);
    if (now)
        take_command_line(now, problem);
    const bool is_sound = now && read_study(now, problem);
    if (is_sound && leads(now))
        say_what_was_read(now, !call->quiet);
    if (is_sound && leads(now) && !call->quiet)
        printf("%s is ready to calibrate. Parameters: %u. Starts: %u.\n", call->arguments[0],
               now->plan.parameter_count, now->plan.splits[TRAINING].keep);
    sitting_destroy(now);
    return is_sound;
}

const command calibrate_command = {
    .name = "calibrate",
    .usage = "STUDY",
    .summary = "Fit an emergency department's service times to a visit log",
    .examples =
        "  fedsim calibrate scenarios/calibrate.yaml\n"
        "  fedsim calibrate scenarios/calibrate.yaml --log visits.csv --starts 30 --out out/ours\n"
        "  fedsim resume out/ours\n",
    .least_arguments = 1,
    .most_arguments = 1,
    .options = options,
    .run = calibrate};
