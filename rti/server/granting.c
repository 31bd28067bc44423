/* Time management: GALT, and the grants that it allows.
 *
 * A federate that a message can wake promises only as much as the others promise it, which makes
 * GALT a fixed point. Any federate may send to any other, so that has a closed form. No waking can
 * bring a promise below the least of all, which is therefore everyone's GALT but its holder's. The
 * holder's is the next least, or the least plus the shortest lookahead of a federate that it could
 * wake. Idle time is thus crossed in one step, at logarithmic cost. */
#include "rti/server/books.h"

static bool is_regulating(const member *who)
{
    return who->joined && (who->clock.regulating || who->clock.pending == PENDING_REGULATION);
}

rti_time granting_goal(const member *who)
{
    const federate_clock *clock = &who->clock;
    if (!clock->constrained || !clock_can_wake(clock))
        return clock->target;
    const rti_time next_message = rti_earlier(clock->queued, who->data.least);
    return rti_later(clock->time, rti_earlier(clock->target, next_message));
}

static bool is_flushing(const federate_clock *clock)
{
    return clock->pending == RTI_FLUSH || (clock_is_advancing(clock) && clock->cut_short);
}

/* The least GALT at which its pending request can be granted. */
static rti_time needed_galt(const member *who)
{
    const federate_clock *clock = &who->clock;
    const bool stays =
        clock->pending == PENDING_REGULATION && !rti_before(clock->time, clock->target);
    if ((!clock->constrained && clock->pending != PENDING_CONSTRAINT) || is_flushing(clock) ||
        stays)
        return rti_at(-INFINITY);
    return clock_is_strict(clock) ? rti_just_after(granting_goal(who)) : granting_goal(who);
}

static void count_rounds(rti_server *server, member *who)
{
    const bool awaits = who->joined && who->clock.pending == RTI_FLUSH_TOGETHER;
    const bool takes_part =
        awaits || (who->joined && who->in_rounds && who->clock.pending == PENDING_NOTHING);
    server->in_rounds += (uint32_t)takes_part - (uint32_t)who->in_rounds;
    server->awaiting_round += (uint32_t)awaits - (uint32_t)who->awaits_round;
    who->in_rounds = takes_part;
    who->awaits_round = awaits;
}

void granting_refile(rti_server *server, rti_federate federate)
{
    member *who = &server->members[federate];
    const federate_clock *clock = &who->clock;
    const bool pending = who->joined && clock->pending != PENDING_NOTHING;
    if (is_regulating(who))
        ranking_set(&server->promises, federate,
                    pending ? clock_promise_at(clock, granting_goal(who)) : clock->promise);
    else
        ranking_remove(&server->promises, federate);

    if (is_regulating(who) && clock->constrained && clock_can_wake(clock))
        ranking_set(&server->sleepers, federate,
                    (rti_time){clock->lookahead, clock_is_strict(clock)});
    else
        ranking_remove(&server->sleepers, federate);

    if (pending)
        ranking_set(&server->waiters, federate, needed_galt(who));
    else
        ranking_remove(&server->waiters, federate);
    count_rounds(server, who);
}

rti_time granting_galt(const rti_server *server, rti_federate federate)
{
    const ranked least = ranking_least(&server->promises, NO_FEDERATE);
    if (least.federate != federate)
        return least.key;
    const rti_time next_least = ranking_least(&server->promises, federate).key;
    const ranked sleeper = ranking_least(&server->sleepers, federate);
    if (sleeper.federate == NO_FEDERATE)
        return next_least;
    return rti_earlier(next_least, clock_bound(least.key, sleeper.key.time, sleeper.key.step != 0));
}

/* The earliest time at which a new regulator breaks no assurance already given. */
static rti_time entry_time(const rti_server *server, rti_federate federate)
{
    const federate_clock *clock = &server->members[federate].clock;
    rti_time assured = rti_at(0);
    for (uint32_t i = 0; i < server->size; i++)
        if (i != federate && server->members[i].joined && server->members[i].clock.constrained)
            assured = rti_later(assured, server->members[i].assured);
    if (!rti_before(clock_bound(clock->time, clock->lookahead, false), assured))
        return clock->time;
    if (clock->lookahead == 0)
        return assured;
    double reach = assured.time;
    while (
        rti_before(clock_bound(rti_at(reach - clock->lookahead), clock->lookahead, false), assured))
        reach = nextafter(reach, INFINITY);
    return rti_later(clock->time, rti_at(reach - clock->lookahead));
}

void granting_take_clock(rti_server *server, rti_federate from, const federate_clock *clock)
{
    member *who = &server->members[from];
    if (clock->pending != PENDING_NOTHING && clock->request_serial == who->granted_serial) {
        /* It crossed with the grant of this request, so only what it has switched off is news. */
        who->clock.regulating = clock->regulating || clock->pending == PENDING_REGULATION;
        who->clock.constrained = clock->constrained || clock->pending == PENDING_CONSTRAINT;
    } else {
        who->clock = *clock;
        if (clock->pending == PENDING_REGULATION)
            who->clock.target = entry_time(server, from);
    }
    granting_refile(server, from);
}

static void grant(rti_server *server, rti_federate federate, rti_time galt)
{
    member *who = &server->members[federate];
    federate_clock *clock = &who->clock;
    rti_time time = granting_goal(who);
    if (clock->constrained && clock_is_advancing(clock))
        time = rti_later(clock->time, rti_earlier(time, galt));
    if (saving_holds(server, who, time)) {
        ranking_remove(&server->waiters, federate);
        return;
    }
    server_notify(
        server, federate,
        (control){.kind = WIRE_GRANT, .code = clock->pending, .time = time, .galt = galt});
    const bool past_it = clock_is_strict(clock) && rti_before(time, galt);
    const bool uses_galt = clock->keeps_event_list && clock_is_advancing(clock);
    who->assured =
        uses_galt ? galt : rti_later(who->assured, past_it ? rti_just_after(time) : time);
    who->last_galt = galt;
    who->data.least = RTI_NEVER;
    who->granted_serial = clock->request_serial;
    clock_grant(clock, time);
    granting_refile(server, federate);
}

/* With every optimistic federate waiting, none holds the others' GALT back: it is GVT. */
static void grant_round(rti_server *server)
{
    for (rti_federate i = 0; i < server->size; i++) {
        if (!server->members[i].awaits_round)
            continue;
        const rti_time galt = granting_galt(server, i);
        if (rti_before(server->members[i].last_galt, galt))
            grant(server, i, galt);
    }
}

static bool grant_if_due(rti_server *server, rti_federate federate)
{
    if (federate == NO_FEDERATE || !server->waiters.places[federate])
        return false;
    const rti_time galt = granting_galt(server, federate);
    if (rti_before(galt, server->waiters.heap[server->waiters.places[federate] - 1].key))
        return false;
    grant(server, federate, galt);
    return true;
}

void granting_settle(rti_server *server)
{
    if (server->in_rounds > 0 && server->awaiting_round == server->in_rounds)
        grant_round(server);
    /* The holder of the least promise goes last, as granting the others can raise its GALT. */
    for (bool granted = true; granted;) {
        const rti_federate holder = ranking_least(&server->promises, NO_FEDERATE).federate;
        granted = grant_if_due(server, ranking_least(&server->waiters, holder).federate) ||
                  grant_if_due(server, holder);
    }
}
