#include "common/stopwatch.h"
#include "federates/manager/model_notes.h"
#include "federates/manager/session.h"
#include "federates/manager/storage/alerts.h"
#include "federates/manager/summary.h"

#include <signal.h>
#include <sys/stat.h>

/* A live run spends at most a fifth of its time on files, however long they have grown. */
static const double rest_per_refresh = 4;
static const double least_rest_seconds = 0.2;

static bool merge(session *run, merged *result, sim_id owner, const table *parts, const table *kpis,
                  fault *problem)
{
    const run_store *store = &run->kept.store;
    char folder[FILES_PATH];
    h5_file file;
    if (!layout_path(store, owner, folder, problem, "%s", "") ||
        !files_make_folders(folder, problem))
        return false;
    results_file_create(&file, folder, store->plan, problem);
    h5_label_number(&file, "/", "reached", run->time);
    results_file_put_kpis(&file, store->plan, kpis->rows, kpis->count);
    return merge_journals(result, store, owner, parts, &file);
}

/* A live run's alerts start with those of earlier sittings, and then only grow. */
static bool save_public_tables(session *run, const table *parts, fault *problem)
{
    merged now = {0};
    const bool is_followed = run->results.is_open;
    const bool saved =
        merge(run, &now, PUBLIC_MODELS, parts, &run->kpis, problem) &&
        (is_followed ? alerts_append(&now, &run->results, run->call->quiet ? NULL : stdout, problem)
                     : alerts_save(&now, PUBLIC_MODELS, problem));
    merged_close(&run->results);
    run->results = now;
    return saved;
}

/* The first time, it leaves out this sitting's, whose alerts are then news the next time. */
static bool list_growing_journals(const session *run, table *parts, uint64_t *bytes, fault *problem)
{
    if (!table_assign(parts, &run->kept.last.journals))
        return fault_memory(problem);
    for (uint32_t rank = 0; run->results.is_open && rank < crew_size(run->call->team); rank++) {
        const journal_part part = {run->kept.generation, rank, PUBLIC_MODELS, JOURNAL_SO_FAR};
        char path[FILES_PATH];
        struct stat status;
        if (!journal_path(&run->kept.store, &part, path, problem) || !table_append(parts, &part, 1))
            return fault_memory(problem);
        *bytes += stat(path, &status) == 0 ? (uint64_t)status.st_size : 0;
    }
    return true;
}

bool session_refresh(session *run, fault *problem)
{
    const double started = stopwatch_now();
    if (started < run->next_refresh)
        return true;
    table parts = TABLE_OF(journal_part);
    uint64_t bytes = 0;
    if (list_growing_journals(run, &parts, &bytes, problem) &&
        (bytes != run->journal_bytes || !run->results.is_open)) {
        progress_clear(&run->line);
        if (save_public_tables(run, &parts, problem))
            session_report(run, false, problem);
        const double ended = stopwatch_now();
        run->next_refresh = ended + fmax(least_rest_seconds, rest_per_refresh * (ended - started));
        run->journal_bytes = bytes;
    }
    table_free(&parts);
    return !fault_raised(problem);
}

typedef struct {
    session *run;
    const table *parts;
} private_job;

static bool save_private_tables(void *context, sim_id owner, fault *problem)
{
    const private_job *job = context;
    const model_kpi *all = job->run->private_kpis.rows;
    table kpis = TABLE_OF(model_kpi);
    merged own = {0};
    for (uint32_t i = 0; i < job->run->private_kpis.count; i++)
        if (all[i].model == owner && !table_append(&kpis, &all[i], 1))
            fault_memory(problem);
    const bool saved = merge(job->run, &own, owner, job->parts, &kpis, problem) &&
                       alerts_save(&own, owner, problem);
    merged_close(&own);
    table_free(&kpis);
    return saved;
}

rank_account session_total(const session *run)
{
    rank_account all = {0};
    const rank_account *ranks = run->accounts.rows;
    for (uint32_t i = 0; i < run->accounts.count; i++) {
        const sim_totals *one = &ranks[i].totals;
        all.totals.digest += one->digest;
        all.totals.events_committed += one->events_committed;
        all.totals.events_rolled_back += one->events_rolled_back;
        all.totals.grants += one->grants;
        all.totals.messages_sent += one->messages_sent;
        all.totals.run_seconds = fmax(all.totals.run_seconds, one->run_seconds);
        all.totals.waiting_seconds += ranks[i].model_count ? one->waiting_seconds : 0;
        all.totals.rolled_back_seconds += one->rolled_back_seconds;
        if (one->peak_history_bytes > all.totals.peak_history_bytes)
            all.totals.peak_history_bytes = one->peak_history_bytes;
        all.peak_megabytes = fmax(all.peak_megabytes, ranks[i].peak_megabytes);
        all.model_count += ranks[i].model_count;
    }
    return all;
}

static double compute_seconds(const rank_account *rank)
{
    const sim_totals *totals = &rank->totals;
    const double busy = totals->run_seconds - totals->waiting_seconds;
    return rank->model_count ? fmax(busy - totals->rolled_back_seconds, 0) : 0;
}

static void put_count(json_t *object, const char *key, uint64_t count, fault *problem)
{
    summary_put(object, key, json_integer((json_int_t)count), problem);
}

static void put_costs(json_t *object, const rank_account *account, double computing, fault *problem)
{
    const sim_totals *totals = &account->totals;
    put_count(object, "models", account->model_count, problem);
    put_count(object, "events_committed", totals->events_committed, problem);
    put_count(object, "events_rolled_back", totals->events_rolled_back, problem);
    put_count(object, "grants", totals->grants, problem);
    put_count(object, "messages", totals->messages_sent, problem);
    summary_put(object, "run_seconds", json_real(totals->run_seconds), problem);
    summary_put(object, "compute_seconds", json_real(computing), problem);
    summary_put(object, "waiting_seconds", json_real(totals->waiting_seconds), problem);
    summary_put(object, "rolled_back_seconds", json_real(totals->rolled_back_seconds), problem);
    summary_put(object, "peak_memory_mb", json_real(account->peak_megabytes), problem);
    summary_put(object, "peak_history_mb", json_real((double)totals->peak_history_bytes / 0x1p20),
                problem);
}

const char *session_ending(const session *run)
{
    return run->signal == 0         ? "reached the end time"
           : run->signal == SIGINT  ? "stopped by SIGINT"
           : run->signal == SIGTERM ? "stopped by SIGTERM"
                                    : "stopped by SIGUSR1";
}

static void put_facts(json_t *summary, const session *run, fault *problem)
{
    const sim_scenario *scenario = session_scenario(run);
    const double start = scenario->period.start_date;
    char date[CALENDAR_TEXT];
    summary_put(summary, "title", summary_text(scenario->title), problem);
    put_count(summary, "seed", scenario->seed, problem);
    summary_put(summary, "start", json_string(calendar_format_date(start, date)), problem);
    summary_put(summary, "reached", json_string(calendar_format_date(start + run->time, date)),
                problem);
    summary_put(summary, "simulated_minutes", summary_number(run->time), problem);
    if (run->is_resumed)
        summary_put(summary, "resumed_from_minute", summary_number(run->first_time), problem);
    summary_put(summary, "finished", json_boolean(!run->signal), problem);
    summary_put(summary, "ended", json_string(session_ending(run)), problem);
    summary_put(summary, "digest", summary_digest(session_total(run).totals.digest), problem);
    summary_put(summary, "sync", json_string(sim_sync_names[scenario->sync]), problem);
    put_count(summary, "ranks", run->accounts.count, problem);
}

static void put_kpis(json_t *summary, const session *run, fault *problem)
{
    json_t *models = summary_put(summary, "kpis", json_object(), problem);
    json_t *values = NULL;
    const model_kpi *kpis = run->kpis.rows;
    for (uint32_t i = 0; i < run->kpis.count; i++) {
        char name[SIM_NAME];
        if (i == 0 || kpis[i].model != kpis[i - 1].model)
            values = summary_put(models, sim_plan_name(run->ready.plan, kpis[i].model, name),
                                 json_object(), problem);
        summary_put(values, kpis[i].name, summary_number(kpis[i].value), problem);
    }
}

static void put_warnings(json_t *summary, const session *run, fault *problem)
{
    json_t *warnings = summary_put(summary, "warnings", json_array(), problem);
    for (uint32_t i = 0; i < run->ready.remarks.count; i++) {
        const sim_remark *remark = table_row(&run->ready.remarks, i);
        char name[SIM_NAME];
        char text[SIM_NAME + FAULT_TEXT];
        (void)snprintf(text, sizeof text, "%s: %s",
                       sim_plan_name(run->ready.plan, remark->model, name), remark->text);
        if (remark->is_warning)
            summary_put(warnings, NULL, summary_text(text), problem);
    }
}

static bool save_summary(const session *run, fault *problem)
{
    json_t *summary = summary_create("run");
    const rank_account *ranks = run->accounts.rows;
    const rank_account all = session_total(run);
    double computing = 0;
    for (uint32_t i = 0; i < run->accounts.count; i++)
        computing += compute_seconds(&ranks[i]);
    put_facts(summary, run, problem);
    put_costs(summary, &all, computing, problem);
    summary_put(summary, "wall_seconds", json_real(stopwatch_now() - run->started), problem);
    put_warnings(summary, run, problem);
    put_kpis(summary, run, problem);
    json_t *months = summary_put(summary, "month_seconds", json_array(), problem);
    for (uint32_t i = 0; i < run->month_seconds.count; i++)
        summary_put(months, NULL, summary_number(*(double *)table_row(&run->month_seconds, i)),
                    problem);
    json_t *each = summary_put(summary, "by_rank", json_array(), problem);
    for (uint32_t i = 0; i < run->accounts.count; i++)
        put_costs(summary_put(each, NULL, json_object(), problem), &ranks[i],
                  compute_seconds(&ranks[i]), problem);
    return summary_save(summary, run->out.path, problem);
}

bool session_save_results(session *run, fault *problem)
{
    crew *team = run->call->team;
    table parts = TABLE_OF(journal_part);
    if (checkpoints_list_journals(&run->kept, false, &parts, problem) &&
        model_notes_gather(team, &run->kpis, &run->memory, problem))
        layout_each_private(&run->kept.store, crew_rank(team), save_private_tables,
                            &(private_job){run, &parts}, problem);
    /* The summary comes last, so that a folder that has one is complete. */
    if (crew_agree(team, problem) && crew_rank(team) == 0 &&
        save_public_tables(run, &parts, problem) && session_report(run, true, problem))
        save_summary(run, problem);
    table_free(&parts);
    return crew_agree(team, problem);
}
