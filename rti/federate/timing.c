/* The time services, as a federate sees them. */
#include "rti/federate/ambassador.h"

rti_status timing_send_clock(rti *link)
{
    link->clock.queued = delivery_least(link);
    return link_tell(
        link, (control){.kind = WIRE_CLOCK, .body = &link->clock, .body_size = sizeof link->clock});
}

static rti_status request(rti *link, uint8_t what, rti_time target)
{
    link->clock.pending = what;
    link->clock.target = target;
    link->clock.request_serial++;
    delivery_release_held(link);
    return timing_send_clock(link);
}

void timing_take_grant(rti *link, const control_record *grant)
{
    federate_clock *clock = &link->clock;
    const bool flushing = clock->pending == RTI_FLUSH || clock->pending == RTI_FLUSH_TOGETHER;
    const uint32_t delivered = flushing ? delivery_release_ordered(link, RTI_NEVER, RTI_NEVER)
                                        : delivery_release_ordered(link, grant->time, grant->galt);
    /* The message that the RTI woke it for has been retracted, so the request stands. */
    const bool for_next_event = clock->pending == RTI_NER || clock->pending == RTI_NERA;
    if (for_next_event && delivered == 0 && rti_before(grant->time, clock->target) &&
        !clock->keeps_event_list && !clock->cut_short) {
        clock->time = grant->time;
        request(link, clock->pending, clock->target);
        return;
    }
    link->untaken = clock->pending;
    clock_grant(clock, grant->time);
    queue_record(link, &link->ready, grant);
}

/* RTI_OK if the federate has no request pending. */
static rti_status check_granted(rti *link)
{
    const rti_status status = link_usable(link);
    const uint8_t pending =
        link->clock.pending == PENDING_NOTHING ? link->untaken : link->clock.pending;
    if (status != RTI_OK || pending == PENDING_NOTHING)
        return status;
    if (pending == PENDING_REGULATION)
        return link_refuse(link, RTI_REGULATION_PENDING);
    return link_refuse(link, pending == PENDING_CONSTRAINT ? RTI_CONSTRAINT_PENDING
                                                           : RTI_ALREADY_ADVANCING);
}

static bool is_lookahead(double lookahead)
{
    return lookahead >= 0 && isfinite(lookahead);
}

rti_status rti_enable_regulation(rti *link, double lookahead)
{
    const rti_status status = check_granted(link);
    if (status != RTI_OK)
        return status;
    if (link->clock.regulating || !is_lookahead(lookahead))
        return link_refuse(link,
                           link->clock.regulating ? RTI_ALREADY_REGULATING : RTI_INVALID_LOOKAHEAD);
    link->clock.lookahead = lookahead;
    link->clock.promise = rti_at(0);
    return request(link, PENDING_REGULATION, link->clock.time);
}

rti_status rti_enable_constraint(rti *link)
{
    const rti_status status = check_granted(link);
    if (status != RTI_OK)
        return status;
    return link->clock.constrained ? link_refuse(link, RTI_ALREADY_CONSTRAINED)
                                   : request(link, PENDING_CONSTRAINT, link->clock.time);
}

rti_status rti_disable_regulation(rti *link)
{
    const rti_status status = link_usable(link);
    if (status != RTI_OK || !link->clock.regulating)
        return status ? status : link_refuse(link, RTI_NOT_REGULATING);
    link->clock.regulating = false;
    return timing_send_clock(link);
}

rti_status rti_disable_constraint(rti *link)
{
    const rti_status status = link_usable(link);
    if (status != RTI_OK || !link->clock.constrained)
        return status ? status : link_refuse(link, RTI_NOT_CONSTRAINED);
    link->clock.constrained = false;
    delivery_release_held(link);
    delivery_drop_order(link);
    return timing_send_clock(link);
}

rti_status rti_asynchronous_delivery(rti *link, bool enabled)
{
    const rti_status status = link_usable(link);
    if (status != RTI_OK)
        return status;
    if (link->asynchronous == enabled)
        return link_refuse(link, enabled ? RTI_ALREADY_ASYNCHRONOUS : RTI_NOT_ASYNCHRONOUS);
    link->asynchronous = enabled;
    delivery_release_held(link);
    return link->broken;
}

rti_status rti_modify_lookahead(rti *link, double lookahead)
{
    federate_clock *clock = &link->clock;
    const rti_status status = check_granted(link);
    if (status != RTI_OK)
        return status;
    if (!clock->regulating || !is_lookahead(lookahead))
        return link_refuse(link, clock->regulating ? RTI_INVALID_LOOKAHEAD : RTI_NOT_REGULATING);
    clock->lookahead = lookahead;
    clock->promise = clock_promise_at(clock, clock->time);
    return timing_send_clock(link);
}

rti_status rti_advance(rti *link, rti_request kind, rti_time time)
{
    const rti_status status = check_granted(link);
    if (status != RTI_OK)
        return status;
    if ((unsigned)kind > RTI_FLUSH_TOGETHER)
        return link_refuse(link, RTI_INVALID_ARGUMENT);
    if (isnan(time.time) || time.step > RTI_LAST_STEP)
        return link_refuse(link, RTI_INVALID_TIME);
    if (rti_before(time, link->clock.time))
        return link_refuse(link, RTI_TIME_ALREADY_PASSED);
    return request(link, (uint8_t)kind, time);
}

rti_status rti_cut_short(rti *link)
{
    const rti_status status = link_usable(link);
    if (status != RTI_OK || !clock_is_advancing(&link->clock) || link->clock.cut_short)
        return status;
    link->clock.cut_short = true;
    return timing_send_clock(link);
}

rti_status rti_keep_event_list(rti *link)
{
    const rti_status status = check_granted(link);
    if (status != RTI_OK)
        return status;
    link->clock.keeps_event_list = true;
    delivery_release_ordered(link, RTI_NEVER, RTI_NEVER);
    return link->broken;
}

rti_time rti_logical_time(const rti *link)
{
    return link->told_time;
}

rti_status rti_query_lookahead(rti *link, double *lookahead)
{
    const federate_clock *clock = &link->clock;
    const rti_status status = link_usable(link);
    if (status != RTI_OK || !clock->regulating)
        return status ? status : link_refuse(link, RTI_NOT_REGULATING);
    const bool still_falling = clock->promise.time > clock->time.time + clock->lookahead;
    *lookahead = still_falling ? clock->promise.time - clock->time.time : clock->lookahead;
    return RTI_OK;
}

rti_status rti_query_galt(rti *link, rti_time *galt)
{
    rti_status status = link_usable(link);
    if (status == RTI_OK)
        status = link_ask(link, (control){.kind = WIRE_QUERY});
    if (status == RTI_OK)
        *galt = link_answer(link)->galt;
    return status;
}

/* The answer waits for all that has been reported sent here, so the queue is then complete. */
rti_status rti_query_lits(rti *link, rti_time *lits)
{
    const rti_status status = rti_query_galt(link, lits);
    if (status == RTI_OK)
        *lits = rti_earlier(*lits, delivery_least(link));
    return status;
}
