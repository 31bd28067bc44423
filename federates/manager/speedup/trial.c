/* One timed run. What it measured is kept as a small JSON record, and its other output is not. */
#include "common/files.h"
#include "common/process.h"
#include "common/stopwatch.h"
#include "federates/manager/speedup/sweep.h"
#include "federates/manager/summary.h"

#include <stdlib.h>
#include <string.h>

const char *const measure_names[MEASURES] = {
    "run_seconds",        "total_seconds",       "compute_seconds",
    "waiting_seconds",    "rolled_back_seconds", "events_committed",
    "events_rolled_back", "peak_memory_mb",      "simulated_minutes"};

static const char ranks_mark[] = "{ranks}";

/* ---- Running ---- */

static void add_word(table *words, const char *word, fault *problem)
{
    if (!word || !table_append(words, &word, 1))
        fault_memory(problem);
}

/* One rank needs no launcher, unless the user's may take it to another machine. */
static void add_launcher(sweep *study, uint32_t ranks, table *words, fault *problem)
{
    if (ranks == 1 && !study->launcher_text)
        return;
    bool has_ranks = false;
    for (const char *const *word = study->launcher; *word; word++) {
        const char *mark = strstr(*word, ranks_mark);
        has_ranks = has_ranks || mark;
        add_word(words,
                 mark ? arena_format(&study->memory, "%.*s%u%s", (int)(mark - *word), *word, ranks,
                                     mark + strlen(ranks_mark))
                      : *word,
                 problem);
    }
    if (!has_ranks) {
        add_word(words, "-n", problem);
        add_word(words, arena_format(&study->memory, "%u", ranks), problem);
    }
}

static bool list_words(sweep *study, const setting *one, const char *out, table *words,
                       fault *problem)
{
    const char *const run[] = {study->call->program,      "run",   "--quiet", "--sync",
                               sim_sync_names[one->sync], "--out", out};
    add_launcher(study, one->ranks, words, problem);
    for (size_t i = 0; i < COUNT_OF(run); i++)
        add_word(words, run[i], problem);
    for (uint32_t i = 0; i < study->change_count; i++) {
        add_word(words, "--set", problem);
        add_word(words, study->changes[i], problem);
    }
    add_word(words, one->scenario->path, problem);
    return (table_add(words) || fault_memory(problem)) && !fault_raised(problem);
}

/* On one host, looking for a network would double the start-up that is being timed. */
static const char *const *launcher_variables(const sweep *study)
{
    static const char *const variables[] = {"OMPI_MCA_pml=ob1", "OMPI_ALLOW_RUN_AS_ROOT=1",
                                            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1", NULL};
    const bool may_span_hosts = study->launcher_text || getenv("SLURM_JOB_ID") ||
                                getenv("PBS_JOBID") || getenv("LSB_JOBID") || getenv("PE_HOSTFILE");
    return may_span_hosts ? &variables[1] : variables;
}

static bool await_run(const sweep *study, const setting *one, process *child, fault *problem)
{
    static const double look_every = 0.1;
    process_close_input(child);
    while (!child->has_exited) {
        if (invocation_signal(study->call))
            return fault_system(problem, "stopped by a signal; the same command carries on");
        if (!process_pump(child, look_every, problem))
            return false;
        child->received.count = 0;
    }
    if (child->status == 0 && child->signal == 0)
        return true;
    char ending[PROCESS_ENDING];
    return (child->status == FAULT_INPUT ? fault_input : fault_system)(
        problem, "the run of %s on %u %s under %s %s:\n%s", one->scenario->path, one->ranks,
        one->ranks == 1 ? "rank" : "ranks", sim_sync_names[one->sync],
        process_ending(child, ending), process_last_words(child));
}

static bool run_once(sweep *study, const setting *one, const char *out, double *seconds,
                     fault *problem)
{
    static const double grace_seconds = 10;
    table words = TABLE_OF(const char *);
    process child = {0};
    const double started = stopwatch_now();
    const bool ran =
        list_words(study, one, out, &words, problem) &&
        process_start(
            &child, &(process_options){.words = words.rows, .variables = launcher_variables(study)},
            problem) &&
        await_run(study, one, &child, problem);
    *seconds = stopwatch_now() - started;
    process_end(&child, grace_seconds);
    table_free(&words);
    return ran;
}

/* ---- Records ---- */

static json_t *load(const char *path, const char *remedy, fault *problem)
{
    json_error_t error;
    json_t *value = json_load_file(path, 0, &error);
    if (!value)
        fault_system(problem, "cannot read %s (%s); %s", path, error.text, remedy);
    return value;
}

/* The run's summary, less what is large. */
static json_t *make_record(const setting *one, const char *summary, double seconds, fault *problem)
{
    json_t *record = load(summary, "rank 0 must see this folder by the same path", problem);
    if (!record)
        return NULL;
    if (json_integer_value(json_object_get(record, "ranks")) != one->ranks)
        fault_input(problem, "the launcher did not start one job of %u ranks; see --launcher",
                    one->ranks);
    if (!json_is_true(json_object_get(record, "finished")))
        fault_system(problem, "a run was stopped before its end; the same command carries on");
    json_object_del(record, "kpis");
    summary_put(record, measure_names[TOTAL_SECONDS], json_real(seconds), problem);
    summary_put(record, "fingerprint", summary_digest(one->scenario->fingerprint), problem);
    return record;
}

static bool run_and_record(sweep *study, const setting *one, const char *folder, const char *path,
                           fault *problem)
{
    char out[FILES_PATH], summary[FILES_PATH];
    double seconds = 0;
    if (!files_path(out, problem, "%s/runs/current", folder) ||
        !files_path(summary, problem, "%s/summary.json", out) || !files_remove(out, problem) ||
        !run_once(study, one, out, &seconds, problem))
        return false;
    return summary_save(make_record(one, summary, seconds, problem), out, problem) &&
           (rename(summary, path) == 0 || files_fail(problem, "write", path)) &&
           files_remove(out, problem);
}

static bool read_months(arena *memory, const json_t *ends, trial *result, fault *problem)
{
    double *months = arena_alloc(memory, json_array_size(ends), sizeof *months);
    if (!months)
        return fault_memory(problem);
    result->month_seconds = months;
    result->month_count = (uint32_t)json_array_size(ends);
    for (size_t i = 0; i < result->month_count; i++)
        months[i] = json_number_value(json_array_get(ends, i)) -
                    (i > 0 ? json_number_value(json_array_get(ends, i - 1)) : 0);
    return true;
}

static bool read_record(sweep *study, const setting *one, const char *path, trial *result,
                        fault *problem)
{
    json_t *record = load(path, "remove it, and that run is repeated", problem);
    json_t *fingerprint = summary_digest(one->scenario->fingerprint);
    const char *digest = json_string_value(json_object_get(record, "digest"));
    if (!digest || !json_equal(json_object_get(record, "fingerprint"), fingerprint))
        fault_input(problem,
                    "%s is of another scenario, settings or launcher; choose another --out, or add "
                    "--overwrite to start again",
                    path);
    snprintf(result->digest, sizeof result->digest, "%s", digest ? digest : "");
    for (uint32_t i = 0; i < MEASURES; i++)
        result->measures[i] = json_number_value(json_object_get(record, measure_names[i]));
    read_months(&study->memory, json_object_get(record, "month_seconds"), result, problem);
    json_decref(fingerprint);
    json_decref(record);
    return !fault_raised(problem);
}

bool sweep_add_trial(sweep *study, setting *one, const char *folder, fault *problem)
{
    char path[FILES_PATH];
    if (!files_path(path, problem, "%s/runs/%s-%u-%s-%u.json", folder, one->scenario->label,
                    one->ranks, sim_sync_names[one->sync], one->trial_count + 1))
        return false;
    if (files_exist(path))
        study->reused++;
    else if (!run_and_record(study, one, folder, path, problem))
        return false;
    if (!read_record(study, one, path, &one->trials[one->trial_count], problem))
        return false;
    one->trial_count++;
    return true;
}
