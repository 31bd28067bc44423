/* Sending and retracting. */
#include "rti/federate/ambassador.h"

#include <string.h>

enum { LARGEST_MESSAGE = 1 << 30 };

rti_time sending_bound(const rti *link)
{
    const federate_clock *clock = &link->clock;
    /* An event-list federate acts on messages while it waits, and the RTI allows for that. */
    if (!clock_is_advancing(clock) || (clock->keeps_event_list && clock_can_wake(clock)))
        return clock->promise;
    return clock_promise_at(clock, clock->target);
}

static void post_to(rti *link, rti_federate receiver, const data_record *head, const void *rows)
{
    peer *to = &link->peers[receiver];
    data_record *record = outbox_add(&link->out, receiver, head->size);
    if (!record || (!to->unreported && !table_append(&link->unreported, &receiver, 1))) {
        link_out_of_memory(link);
        return;
    }
    *record = *head;
    if (head->size > sizeof *head)
        memcpy(record + 1, rows, head->size - sizeof *head);
    if (!to->unreported)
        to->least = RTI_NEVER;
    if (head->flags & DATA_ORDERED)
        to->least = rti_earlier(to->least, data_stamp(head));
    to->unreported = true;
    to->sent++;
    link->said_idle = false;
}

static size_t payload_size(const class_slot *slot, wire_kind kind, const rti_message *message)
{
    return (size_t)message->count * (kind == WIRE_DISCOVER ? 1 : slot->row_size);
}

rti_status sending_post(rti *link, dispatch how, const rti_message *message)
{
    const class_slot *slot = link_class(link, message->class_index);
    const size_t size = payload_size(slot, how.kind, message);
    const bool ordered = message->has_time && link->clock.regulating && !slot->receive_order;
    if (size > LARGEST_MESSAGE || (size > 0 && !message->rows))
        return link_refuse(link, RTI_INVALID_ARGUMENT);
    if (message->has_time && (!isfinite(message->time.time) || message->time.step > RTI_LAST_STEP ||
                              (ordered && rti_before(message->time, sending_bound(link)))))
        return link_refuse(link, RTI_INVALID_TIME);
    const bool tentative = message->tentative && link->clock.keeps_event_list;
    const data_record head = {.size = (uint32_t)(sizeof head + size),
                              .kind = (uint8_t)how.kind,
                              .flags =
                                  (uint8_t)(message->has_time * DATA_STAMPED |
                                            ordered * DATA_ORDERED | tentative * DATA_TENTATIVE),
                              .priority = message->priority,
                              .class_id = slot->id,
                              .sender = link->way->self,
                              .time = message->time.time,
                              .step = (uint32_t)message->time.step,
                              .count = message->count,
                              .serial = message->serial,
                              .origin = message->origin,
                              .address = message->address};
    if (how.receiver != RTI_SUBSCRIBERS)
        post_to(link, how.receiver, &head, message->rows);
    for (uint32_t i = 0; how.receiver == RTI_SUBSCRIBERS && i < slot->subscribers.count; i++)
        post_to(link, ((const rti_federate *)slot->subscribers.rows)[i], &head, message->rows);
    if (ordered)
        link->latest_sent = rti_later(link->latest_sent, message->time);
    if (how.receipt)
        *how.receipt = (rti_receipt){ordered ? message->time : RTI_NEVER,
                                     head.serial,
                                     head.origin,
                                     head.address,
                                     head.sender,
                                     how.receiver,
                                     message->class_index,
                                     tentative};
    return link->broken;
}

static rti_status check_interaction(rti *link, uint32_t class_index, rti_federate receiver)
{
    const rti_status status = link_usable(link);
    if (status != RTI_OK)
        return status;
    const class_slot *slot = link_class(link, class_index);
    const bool is_other = receiver < link->way->size && receiver != link->way->self;
    if (!slot || slot->is_object || (receiver != RTI_SUBSCRIBERS && !is_other))
        return link_refuse(link, RTI_INVALID_ARGUMENT);
    return RTI_OK;
}

rti_status rti_send(rti *link, const rti_message *message, rti_receipt *receipt)
{
    const rti_status status = check_interaction(link, message->class_index, RTI_SUBSCRIBERS);
    if (status != RTI_OK)
        return status;
    if (!link_class(link, message->class_index)->publishing)
        return link_refuse(link, RTI_NOT_PUBLISHED);
    rti_message numbered = *message;
    numbered.origin = link->way->self;
    numbered.serial = link->serial++;
    return sending_post(link, (dispatch){WIRE_INTERACTION, RTI_SUBSCRIBERS, receipt}, &numbered);
}

rti_status rti_send_to(rti *link, rti_federate receiver, const rti_message *message,
                       rti_receipt *receipt)
{
    if (receiver == RTI_SUBSCRIBERS)
        return rti_send(link, message, receipt);
    const rti_status status = check_interaction(link, message->class_index, receiver);
    return status ? status
                  : sending_post(link, (dispatch){WIRE_INTERACTION, receiver, receipt}, message);
}

rti_status rti_retract(rti *link, const rti_receipt *receipt)
{
    const rti_status status = check_interaction(link, receipt->class_index, receipt->receiver);
    if (status != RTI_OK)
        return status;
    if (!link->clock.regulating)
        return link_refuse(link, RTI_NOT_REGULATING);
    if (receipt->sender != link->way->self || !isfinite(receipt->time.time))
        return link_refuse(link, RTI_INVALID_RETRACTION);
    const rti_time bound = sending_bound(link);
    if (rti_before(receipt->time, receipt->tentative ? bound : rti_just_after(bound)))
        return link_refuse(link, RTI_TOO_LATE_TO_RETRACT);
    const rti_message retraction = {.class_index = receipt->class_index,
                                    .has_time = true,
                                    .time = receipt->time,
                                    .origin = receipt->origin,
                                    .address = receipt->address,
                                    .serial = receipt->serial};
    return sending_post(link, (dispatch){WIRE_RETRACTION, receipt->receiver, NULL}, &retraction);
}
