/* The loop of a rank in a federation. Every mode runs what is safe, asks for more time, and takes
 * what has come. They differ in what they ask for, and Time Warp goes on while it waits. */
#include "common/stopwatch.h"
#include "rti/runtime/federation.h"
#include "rti/runtime/history.h"

#include <string.h>

/* Events between looks at the clock, and time between looks at the network. A guess is more often
 * right when news comes quickly, so Time Warp looks more often. */
enum { STRIDE = 32 };
static const double SAFE_SPELL = 100e-6;
static const double OVERLAP_SPELL = 12e-6;
static const double TENTATIVE_SPELL = 4e-6;
static const double LONGEST_WAIT = 0.05;
static const char PAUSE[] = "fedsim.pause";

static uint32_t run_stride(sim_host *host, rti_time limit)
{
    const federation *fed = host->federation;
    const rti_time safe = rti_earlier(fed->horizon, limit);
    if (fed->sync == SYNC_TIMEWARP)
        return history_run(host, safe, limit, STRIDE);
    return host->history ? check_run(host, safe) : host_run_before(host, safe, STRIDE);
}

static double spell_seconds(const sim_host *host)
{
    const federation *fed = host->federation;
    if (fed->sync == SYNC_TAR)
        return SAFE_SPELL;
    if (!rti_before(host->now, fed->horizon))
        return TENTATIVE_SPELL;
    /* Asked for half a lookahead early, the next grant comes before the safe work runs out. */
    const bool is_halfway = host->now.time - rti_logical_time(fed->link).time >= fed->lookahead / 2;
    return is_halfway ? OVERLAP_SPELL : SAFE_SPELL;
}

/* Runs events for a short spell. Returns whether more are ready to run. */
static bool work(sim_host *host, rti_time limit, double *wall)
{
    const double started = *wall;
    host->interrupted = host->gate_closed = false;
    for (;;) {
        const uint32_t ran = run_stride(host, limit);
        if (ran == 0 || (ran < STRIDE && !host->interrupted && !host->options.check_rollback))
            return false;
        *wall = stopwatch_now();
        if (host->interrupted || *wall - started > spell_seconds(host))
            return true;
    }
}

static bool has_reached(sim_host *host, rti_time limit)
{
    const federation *fed = host->federation;
    return !fed->waiting && !rti_before(fed->horizon, limit) &&
           !rti_before(host_next_stamp(host), limit) &&
           !rti_before(rti_just_after(rti_logical_time(fed->link)), limit);
}

static void request_time(sim_host *host, rti_time limit)
{
    federation *fed = host->federation;
    const rti_time next = host_next_stamp(host);
    rti_request request = fed->sync == SYNC_TIMEWARP ? RTI_FLUSH_TOGETHER : RTI_NER;
    rti_time wanted = rti_earlier(next, rti_just_before(limit));
    /* Steps that end together run together; otherwise each rank would wait out the other's. */
    if (fed->sync == SYNC_TAR) {
        if (rti_before(next, rti_earlier(fed->horizon, limit)))
            return;
        request = RTI_TARA;
        wanted = rti_at(fed->horizon.time + fed->step);
        wanted = rti_earlier(wanted, limit);
    }
    /* With safe work in hand, a request is only worth making if it promises something new. */
    const rti_time granted = rti_logical_time(fed->link);
    if (rti_before(wanted, granted) ||
        (!rti_before(granted, wanted) && rti_before(wanted, fed->horizon)))
        return;
    fed->waiting = federation_check(host, rti_advance(fed->link, request, wanted));
}

/* Tells every rank how far this one must go before all that it has run is certain. */
static void cast_vote(sim_host *host)
{
    federation *fed = host->federation;
    const rti_time needed = host->history ? history_frontier(host) : rti_at(0);
    const stop_vote vote = {needed.time, (uint32_t)needed.step, fed->pauses};
    const rti_message message = {
        .class_index = host->plan->declared_classes, .rows = &vote, .count = 1};
    for (uint32_t rank = 0; rank < host->plan->ranks; rank++)
        if (rank != host->options.rank)
            federation_check(host, rti_send_to(fed->link, fed->first_rank + rank, &message, NULL));
    fed->stop.voted = true;
    fed->stop.votes++;
    fed->stop.furthest = rti_later(fed->stop.furthest, needed);
}

static void count_vote(sim_host *host, const stop_vote *vote)
{
    federation *fed = host->federation;
    if (vote->pause < fed->pauses)
        return;
    stop_poll *poll = vote->pause == fed->pauses ? &fed->stop : &fed->next_stop;
    poll->votes++;
    poll->furthest = rti_later(poll->furthest, (rti_time){vote->time, vote->step});
}

static void handle(sim_host *host, const rti_callback *callback)
{
    federation *fed = host->federation;
    switch (callback->kind) {
    case RTI_INTERACTION:
    case RTI_RETRACTION:
        if (callback->message.class_index == host->plan->declared_classes)
            count_vote(host, callback->message.rows);
        else
            exchange_receive(host, callback);
        break;
    case RTI_GRANT:
        fed->horizon =
            rti_later(fed->horizon, fed->sync == SYNC_TAR ? callback->time : callback->galt);
        fed->waiting = false;
        host->totals.grants++;
        break;
    case RTI_ANNOUNCED:
        if (strcmp(callback->label, PAUSE) == 0)
            fed->announced++;
        else
            federation_oblige(host, callback);
        break;
    case RTI_SYNCHRONISED:
        fed->paused = fed->paused || strcmp(callback->label, PAUSE) == 0;
        break;
    case RTI_PROVIDE_UPDATE:
        exchange_provide(host, callback->object);
        break;
    default:
        federation_oblige(host, callback);
        break;
    }
}

/* Takes every callback that has come, first waiting a while for one if there is nothing to do. */
static void listen(sim_host *host, bool idle, double *wall)
{
    federation *fed = host->federation;
    rti_callback callback;
    rti_status status = RTI_OK;
    if (idle) {
        const double started = stopwatch_now();
        status = rti_wait_for(fed->link, LONGEST_WAIT, &callback);
        *wall = stopwatch_now();
        host->totals.waiting_seconds += *wall - started;
    } else {
        status = rti_poll(fed->link, &callback);
    }
    for (; status == RTI_OK; status = rti_poll(fed->link, &callback)) {
        handle(host, &callback);
        /* What follows a grant can wait, and what follows a pause belongs to the next run. */
        if (callback.kind == RTI_GRANT || fed->paused || fault_raised(host->problem))
            return;
    }
    if (status != RTI_NOTHING)
        federation_check(host, status);
}

static void settle(sim_host *host, rti_time limit)
{
    const federation *fed = host->federation;
    const rti_time certain = rti_earlier(fed->horizon, host_next_stamp(host));
    if (fed->sync == SYNC_TIMEWARP)
        history_commit(host, certain);
    host->certain = fmax(host->certain, rti_earlier(certain, limit).time);
}

static void pulse(sim_host *host, rti_time limit, double wall)
{
    rti_time galt = rti_at(0);
    /* A rank without models is granted nothing until the end, yet it shows the progress. */
    if (host->residence_count == 0 && host->options.rank == 0 &&
        federation_check(host, rti_query_galt(host->federation->link, &galt)))
        host->certain = fmax(host->certain, rti_earlier(galt, limit).time);
    host_pulse(host, wall);
}

/* While votes come in nothing runs; then the run ends where the furthest rank needs it to. */
static bool is_voting(sim_host *host, rti_time *limit)
{
    federation *fed = host->federation;
    if (!fed->stop.voted && (host->stop_wanted || fed->stop.votes > 0))
        cast_vote(host);
    if (fed->stop.votes < host->plan->ranks)
        return fed->stop.voted;
    if (rti_before(fed->stop.furthest, *limit)) {
        *limit = fed->stop.furthest;
        if (fed->waiting)
            federation_check(host, rti_cut_short(fed->link));
    }
    return false;
}

static void advance(sim_host *host, rti_time limit)
{
    federation *fed = host->federation;
    double wall = stopwatch_now();
    while (!fault_raised(host->problem)) {
        if (host_pulse_due(host, wall))
            pulse(host, limit, wall);
        if (is_voting(host, &limit)) {
            listen(host, true, &wall);
            continue;
        }
        const bool busy = work(host, limit, &wall);
        if (has_reached(host, limit))
            break;
        if (!fed->waiting)
            request_time(host, limit);
        listen(host, !busy && !host->gate_closed, &wall);
        settle(host, limit);
        if (host->gate_closed) {
            host_wait_at_gate(host);
            wall = stopwatch_now();
        }
    }
    settle(host, limit);
}

/* The sync point empties the network: all that was sent before it has arrived when it is passed. */
static void pause_together(sim_host *host, rti_time limit)
{
    federation *fed = host->federation;
    bool achieved = false;
    double wall = stopwatch_now();
    while (!fed->paused && !fault_raised(host->problem)) {
        if (!fed->stop.voted && fed->stop.votes > 0)
            cast_vote(host);
        if (!achieved && fed->announced > fed->pauses)
            achieved = federation_check(host, rti_achieve_sync_point(fed->link, PAUSE, true));
        listen(host, true, &wall);
        if (host_pulse_due(host, wall))
            pulse(host, limit, wall);
    }
}

void federation_run(sim_host *host, double until, bool *stopped)
{
    federation *fed = host->federation;
    if (!federation_register_point(host, PAUSE, false))
        return;
    advance(host, rti_at(until));
    pause_together(host, rti_at(until));
    *stopped = fed->stop.voted;
    /* Events that came during the pause may precede what seemed certain on a rank without work. */
    host->certain = fmin(host->certain, host_next_stamp(host).time);
    fed->stop = fed->next_stop;
    fed->next_stop = (stop_poll){0};
    fed->paused = false;
    fed->pauses++;
}
