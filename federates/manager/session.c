#include "federates/manager/session.h"

#include "common/stopwatch.h"
#include "federates/manager/model_notes.h"

#include <sys/resource.h>

enum { MOST_CHECKPOINTS = 1000000, MOST_MONTHS = 1200 };
static const double minutes_per_month = 365.0 * MINUTES_PER_DAY / 12;

static bool take_row(void *context, sim_id model, const sim_output *output, const void *row,
                     fault *problem)
{
    session *run = context;
    return run->signal || journal_add(run->kept.rows, model, output, row, problem);
}

static bool take_kpi(void *context, sim_id model, const char *name, double value, fault *problem)
{
    session *run = context;
    const sim_plan *plan = run->ready.plan;
    if (run->signal)
        return true;
    const model_kpi kpi = {model, arena_text(&run->memory, name), value};
    const bool taken =
        kpi.name && (!sim_plan_shares(plan, model, name) || table_append(&run->kpis, &kpi, 1)) &&
        (!sim_plan_is_private(plan, model) || table_append(&run->private_kpis, &kpi, 1));
    return taken || fault_memory(problem);
}

/* Months end between pulses, so their wall-clock times are interpolated. */
static bool note_time(session *run, double time, fault *problem)
{
    const double now = stopwatch_now();
    time = fmin(fmax(time, run->time), session_scenario(run)->period.end);
    while (run->month_seconds.count < MOST_MONTHS) {
        const double month_end = (run->month_seconds.count + 1) * minutes_per_month;
        if (month_end > time)
            break;
        const double share = month_end > run->time ? (month_end - run->time) / (time - run->time)
                                                   : NAN; /* it ended in an earlier sitting */
        const double seconds = run->pulsed + share * (now - run->pulsed) - run->started;
        if (!table_append(&run->month_seconds, &seconds, 1))
            return fault_memory(problem);
    }
    run->time = time;
    run->pulsed = now;
    char date[CALENDAR_TEXT];
    const sim_period *period = &session_scenario(run)->period;
    if (run->line.is_wanted)
        progress_show(&run->line, time / period->end, "%s", moment_text(period, floor(time), date));
    return true;
}

static bool pulse(void *context, double time, bool *stop, fault *problem)
{
    session *run = context;
    if (invocation_signal(run->call))
        *stop = true;
    if (!note_time(run, time, problem))
        return false;
    return !session_scenario(run)->is_live ||
           (journal_flush(run->kept.rows, false, problem) &&
            (crew_rank(run->call->team) != 0 || session_refresh(run, problem)));
}

/* A scheduler may signal only some of the ranks. */
static bool agree_on_signal(session *run, fault *problem)
{
    crew *team = run->call->team;
    table signals = TABLE_OF(int);
    const int mine = invocation_signal(run->call);
    if (mine && !table_append(&signals, &mine, 1))
        fault_memory(problem);
    const bool agreed = crew_agree(team, problem) && crew_gather(team, &signals, problem) &&
                        crew_broadcast(team, &signals, problem);
    if (agreed && signals.count > 0)
        run->signal = *(const int *)table_row(&signals, 0);
    table_free(&signals);
    return agreed;
}

static double next_pause(const sim_scenario *scenario, double time)
{
    const double every = scenario->checkpoint_every;
    if (every <= 0)
        return scenario->period.end;
    const double passed = floor(time / every);
    const double next = (passed + 1) * every;
    return fmin(next > time ? next : (passed + 2) * every, scenario->period.end);
}

/* At the end a checkpoint serves only a later --until. That can replay the last stretch, unless
 * the stretch is the whole run or its input has gone by. */
static bool wants_last_checkpoint(const session *run)
{
    const sim_scenario *scenario = session_scenario(run);
    return scenario->checkpoint_every > 0 && run->kept.last.facts.time < scenario->period.end &&
           (scenario->is_live || run->kept.last.number == 0);
}

static bool advance(session *run, fault *problem)
{
    const sim_scenario *scenario = session_scenario(run);
    for (;;) {
        const double until = next_pause(scenario, run->kept.last.facts.time);
        bool stopped = false;
        if (sim_host_run(run->host, until, &stopped, problem) && !stopped)
            note_time(run, until, problem);
        if (!crew_agree(run->call->team, problem))
            return false;
        if (!stopped && until >= scenario->period.end)
            return !wants_last_checkpoint(run) || checkpoints_save(&run->kept, run->host, problem);
        if (!checkpoints_save(&run->kept, run->host, problem) || !agree_on_signal(run, problem))
            return false;
        run->time = run->kept.last.facts.time;
        if (run->signal)
            return true;
    }
}

static bool finish(session *run, fault *problem)
{
    sim_host_finish(run->host, problem);
    struct rusage usage = {0};
    (void)getrusage(RUSAGE_SELF, &usage);
    rank_account mine = {.totals = sim_host_totals(run->host),
                         .peak_megabytes = (double)usage.ru_maxrss / 1024};
    for (sim_id model = 0; model < session_scenario(run)->model_count; model++)
        mine.model_count += sim_plan_rank(run->ready.plan, model) == crew_rank(run->call->team);
    if (!table_append(&run->accounts, &mine, 1))
        fault_memory(problem);
    return crew_agree(run->call->team, problem) &&
           crew_gather(run->call->team, &run->accounts, problem);
}

static bool begin(session *run, bool checks_inputs, fault *problem)
{
    const invocation *call = run->call;
    const sim_scenario *scenario = session_scenario(run);
    const sim_host_options options = {.rank = crew_rank(call->team),
                                      .connection = crew_connection(call->team),
                                      .check_rollback = call->check_rollback,
                                      .sink = {run, take_row, take_kpi, pulse}};
    run->month_seconds = TABLE_OF(double);
    run->accounts = TABLE_OF(rank_account);
    run->kpis = run->private_kpis = TABLE_OF(model_kpi);
    run->time = run->first_time = run->kept.last.facts.time;
    if (scenario->checkpoint_every > 0 &&
        (scenario->period.end - run->time) / scenario->checkpoint_every > MOST_CHECKPOINTS)
        fault_input(problem, "a run is limited to %d checkpoints; make --checkpoint-every longer",
                    MOST_CHECKPOINTS);
    else
        run->host = sim_host_create(run->ready.plan, &options, problem);
    if (!crew_agree(call->team, problem))
        return false;
    run->started = run->pulsed = stopwatch_now();
    run->line = progress_start(call);
    const bool begun = run->is_resumed
                           ? checkpoints_restore(&run->kept, run->host, checks_inputs, problem)
                           : sim_host_start(run->host, problem);
    if (begun && scenario->is_live && options.rank == 0)
        session_refresh(run, problem);
    run->started = run->pulsed = stopwatch_now();
    return crew_agree(call->team, problem);
}

bool session_run(session *run, bool checks_inputs, fault *problem)
{
    prepared_print_remarks(&run->ready, run->call, false);
    /* A stopped run finishes too, to leave the federation, but what it then says is not kept. */
    const bool ran =
        begin(run, checks_inputs, problem) && advance(run, problem) && finish(run, problem);
    sim_host_destroy(run->host);
    run->host = NULL;
    progress_clear(&run->line);
    const bool saved = ran && session_save_results(run, problem);
    /* A run that failed with nothing to show leaves its folder free for another try. */
    if (saved || (!ran && !run->is_resumed && !session_scenario(run)->is_live))
        checkpoints_tidy(&run->kept, !saved);
    return saved;
}

void session_close(session *run)
{
    merged_close(&run->results);
    checkpoints_close(&run->kept);
    out_folder_close(&run->out);
    prepared_free(&run->ready);
    table_free(&run->month_seconds);
    table_free(&run->accounts);
    table_free(&run->kpis);
    table_free(&run->private_kpis);
    arena_free(&run->memory);
}
