/* The connection: packets in and out, questions to the RTI, and waiting. */
#include "common/stopwatch.h"
#include "rti/federate/ambassador.h"

#include <stdlib.h>
#include <string.h>

enum { PACKETS_PER_PUMP = 64, LOOKS_PER_REST = 4 };
/* Only how soon a deadlock is found depends on this. */
static const double IDLE_AFTER_SECONDS = 0.02;

static void release(rti *link)
{
    joining_forget(link);
    table *tables[] = {&link->packet,       &link->own_packet,     &link->unreported,
                       &link->answer,       &link->notices.bytes,  &link->ready.bytes,
                       &link->taking.bytes, &link->held.bytes,     &link->ordered,
                       &link->classes,      &link->index_of_class, &link->objects,
                       &link->points,       &link->restored};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        table_free(tables[i]);
    server_destroy(link->server);
    outbox_close(&link->out);
    free(link->peers);
    link->way->close(link->way);
    free(link);
}

rti *rti_connect_over(transport *way, fault *problem)
{
    rti *link = malloc(sizeof *link);
    if (!link) {
        way->close(way);
        fault_memory(problem);
        return NULL;
    }
    const table bytes = TABLE_OF(uint8_t);
    *link = (rti){.way = way,
                  .packet = bytes,
                  .own_packet = bytes,
                  .peers = calloc(way->size, sizeof(peer)),
                  .unreported = TABLE_OF(rti_federate),
                  .notices = {bytes},
                  .answer = bytes,
                  .ready = {bytes},
                  .taking = {bytes},
                  .held = {bytes},
                  .ordered = TABLE_OF(data_record *),
                  .classes = TABLE_OF(class_slot),
                  .index_of_class = TABLE_OF(uint32_t),
                  .objects = TABLE_OF(object_slot),
                  .points = TABLE_OF(point_slot),
                  .restored = bytes};
    const bool opened = link->peers && outbox_open(&link->out, way->size);
    if (opened && way->self == RTI_PROCESS)
        link->server = server_create(&link->out);
    if (opened && (link->server || way->self != RTI_PROCESS))
        return link;
    release(link);
    fault_memory(problem);
    return NULL;
}

rti_federate rti_self(const rti *link)
{
    return link->way->self;
}

uint32_t rti_process_count(const rti *link)
{
    return link->way->size;
}

static void break_link(rti *link, rti_status status, const fault *reason)
{
    if (link->broken)
        return;
    link->broken = status;
    link->problem = *reason;
}

static void take_record(rti *link, rti_federate from, wire_head *head)
{
    if (head->kind <= WIRE_LAST_DATA) {
        link->peers[from].received++;
        link->received.data++;
        delivery_receive(link, (data_record *)head);
    } else if (head->kind <= WIRE_LAST_REQUEST) {
        if (!server_handle(link->server, from, (control_record *)head))
            link_out_of_memory(link);
    } else if (head->kind == WIRE_ABORT) {
        const control_record *notice = (control_record *)head;
        break_link(link, (rti_status)notice->code, control_body(notice));
    } else {
        link->received.notices++;
        queue_record(link, &link->notices, head);
    }
    /* Serving others is no reason to rest longer, and changes nothing for this federate. */
    const bool was_served = head->kind > WIRE_LAST_DATA && head->kind <= WIRE_LAST_REQUEST;
    link->said_idle = link->said_idle && was_served;
    link->quiet_since = 0;
}

static bool has_all_data(const rti *link, const control_record *notice)
{
    const tally *tallies = control_tallies(notice);
    for (uint32_t i = 0; i < notice->tally_count; i++)
        if (link->peers[tallies[i].peer].received < tallies[i].count)
            return false;
    return true;
}

static void take_packet(rti *link, rti_federate from, const table *packet)
{
    for (size_t at = 0; at < packet->count && !link->broken;) {
        wire_head *head = (wire_head *)((unsigned char *)packet->rows + at);
        at += wire_padded(head->size);
        take_record(link, from, head);
        /* At once, so that data is judged by the state that earlier notices have brought. */
        for (const control_record *notice = NULL;
             (notice = (control_record *)queue_front(&link->notices)) && has_all_data(link, notice);
             queue_advance(&link->notices))
            callbacks_take_notice(link, notice);
    }
}

static void take_own_packets(rti *link)
{
    table *own = &link->out.packets[link->way->self];
    while (own->count > 0 && !link->broken) {
        const table filled = *own;
        *own = link->own_packet;
        own->count = 0;
        link->own_packet = filled;
        take_packet(link, link->way->self, &link->own_packet);
    }
}

static void flush(rti *link)
{
    const rti_federate *filled = link->out.filled.rows;
    fault problem;
    problem.kind = FAULT_NONE; /* not the whole of it: this is a hot path */
    for (uint32_t i = 0; i < link->out.filled.count; i++) {
        table *packet = &link->out.packets[filled[i]];
        if (filled[i] != link->way->self && packet->count > 0 &&
            !link->way->send(link->way, filled[i], packet->rows, packet->count, &problem))
            break_link(link, RTI_INTERNAL_ERROR, &problem);
        packet->count = 0;
    }
    link->out.filled.count = 0;
    link->must_tell = false;
}

static bool receive_packet(rti *link)
{
    fault problem;
    problem.kind = FAULT_NONE;
    rti_federate from = 0;
    bool got = false;
    if (!link->way->receive(link->way, &link->packet, &from, &got, &problem))
        break_link(link, RTI_INTERNAL_ERROR, &problem);
    else if (got)
        take_packet(link, from, &link->packet);
    return got && !link->broken;
}

static void report_and_take_own(rti *link)
{
    /* A federate with its own event list soon asks for time again, and reports then. */
    if (link->unreported.count > 0 && !link->clock.keeps_event_list)
        link_tell(link, (control){.kind = WIRE_REPORT});
    take_own_packets(link);
}

rti_status link_pump(rti *link)
{
    if (link->broken)
        return link->broken;
    report_and_take_own(link);
    /* The RTI looks for requests first, so that its grants travel with its own data. */
    if (!link->server)
        flush(link);
    for (int i = 0; i < PACKETS_PER_PUMP && receive_packet(link); i++) {
        report_and_take_own(link);
        flush(link);
        if (link->ready.bytes.count > 0 && !link->clock.keeps_event_list)
            break;
    }
    flush(link);
    return link->broken;
}

rti_status link_tell(rti *link, control message)
{
    const rti_federate *peers = link->unreported.rows;
    tally *tallies = outbox_control(&link->out, RTI_PROCESS, &message, link->unreported.count);
    if (!tallies)
        return link_out_of_memory(link);
    for (uint32_t i = 0; i < link->unreported.count; i++) {
        peer *to = &link->peers[peers[i]];
        tallies[i] = (tally){peers[i], (uint32_t)to->least.step, to->least.time, to->sent};
        to->unreported = false;
    }
    link->unreported.count = 0;
    link->said_idle = message.kind == WIRE_IDLE;
    link->must_tell = true;
    return link->broken;
}

rti_status link_wait(rti *link, link_condition *done, const void *context, double seconds)
{
    double started = 0;
    for (uint32_t looks = 1; link_pump(link) == RTI_OK; looks++) {
        if (done(link, context))
            return RTI_OK;
        if (looks % LOOKS_PER_REST != 0)
            continue;
        const double now = stopwatch_now();
        started = started ? started : now;
        link->quiet_since = link->quiet_since ? link->quiet_since : now;
        if (now - started > seconds)
            return RTI_NOTHING;
        if (!link->said_idle && now - fmax(started, link->quiet_since) > IDLE_AFTER_SECONDS)
            link_tell(link, (control){.kind = WIRE_IDLE,
                                      .body = &link->received,
                                      .body_size = sizeof link->received});
        else
            link->way->rest(link->way, now - link->quiet_since);
    }
    return link->broken;
}

static bool is_answered(const rti *link, const void *unused)
{
    (void)unused;
    return link->answer.count > 0;
}

const control_record *link_answer(const rti *link)
{
    return link->answer.rows;
}

rti_status link_ask(rti *link, control message)
{
    link->answer.count = 0;
    if (link_tell(link, message) || link_wait(link, is_answered, NULL, INFINITY))
        return link->broken;
    const control_record *answer = link_answer(link);
    if (answer->code == RTI_OK)
        return RTI_OK;
    link_refuse(link, (rti_status)answer->code);
    if (answer->body_size == sizeof(fault))
        memcpy(&link->problem, control_body(answer), sizeof(fault));
    return (rti_status)answer->code;
}

control control_with_text(wire_kind kind, const char *text)
{
    return (control){.kind = kind, .body = text, .body_size = strlen(text) + 1};
}

void rti_abort(rti *link, const fault *reason)
{
    if (link->broken == RTI_ABORTED || link->broken == RTI_DEADLOCK)
        return;
    const control notice = {
        .kind = WIRE_ABORT, .code = RTI_ABORTED, .body = reason, .body_size = sizeof *reason};
    for (rti_federate to = 0; to < link->way->size; to++)
        (void)outbox_control(&link->out, to, &notice, 0);
    flush(link);
    break_link(link, RTI_ABORTED, reason);
    link->broken = RTI_ABORTED;
}

static bool is_deserted(const rti *link, const void *unused)
{
    (void)unused;
    return !link->server || server_all_disconnected(link->server);
}

void rti_disconnect(rti *link)
{
    if (!link)
        return;
    if (link->joined && !link->broken)
        (void)rti_resign(link);
    if (!link->broken && link_tell(link, (control){.kind = WIRE_DISCONNECT}) == RTI_OK)
        (void)link_wait(link, is_deserted, NULL, INFINITY);
    if (link->broken == RTI_INTERNAL_ERROR)
        rti_abort(link, &link->problem);
    release(link);
}
