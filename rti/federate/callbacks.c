/* From records to callbacks. */
#include "rti/federate/ambassador.h"

void queue_record(rti *link, record_queue *queue, const void *record)
{
    if (!table_append(&queue->bytes, record, wire_padded(((const wire_head *)record)->size)))
        link_out_of_memory(link);
}

wire_head *queue_front(const record_queue *queue)
{
    return queue->at < queue->bytes.count ? table_row(&queue->bytes, queue->at) : NULL;
}

void queue_advance(record_queue *queue)
{
    queue->at += (uint32_t)wire_padded(queue_front(queue)->size);
    if (queue->at == queue->bytes.count)
        queue->at = queue->bytes.count = 0;
}

void callbacks_take_notice(rti *link, const control_record *notice)
{
    if (notice->kind == WIRE_ANSWER) {
        if (!table_append(&link->answer, notice, notice->size))
            link_out_of_memory(link);
        joining_take_answer(link, notice);
    } else if (!link->joined) {
        return;
    } else if (notice->kind == WIRE_GRANT) {
        timing_take_grant(link, notice);
    } else if (notice->kind == WIRE_SUBSCRIBER) {
        joining_take_subscriber(link, notice);
    } else if (notice->kind >= WIRE_INITIATE_SAVE) {
        saving_take_notice(link, notice);
    } else if (points_take_notice(link, notice)) {
        queue_record(link, &link->ready, notice);
    }
}

static void read_data(const data_record *record, rti_callback *callback)
{
    static const rti_callback_kind kinds[] = {
        [WIRE_INTERACTION] = RTI_INTERACTION, [WIRE_RETRACTION] = RTI_RETRACTION,
        [WIRE_DISCOVER] = RTI_DISCOVER,       [WIRE_REFLECT] = RTI_REFLECT,
        [WIRE_PROVIDE] = RTI_PROVIDE_UPDATE,  [WIRE_REMOVE] = RTI_REMOVE};
    const bool names_object = record->kind == WIRE_DISCOVER;
    *callback = (rti_callback){.kind = kinds[record->kind],
                               .time = data_stamp(record),
                               .message = {.class_index = record->class_id,
                                           .rows = names_object ? NULL : record + 1,
                                           .count = names_object ? 0 : record->count,
                                           .has_time = record->flags & DATA_STAMPED,
                                           .time = data_stamp(record),
                                           .priority = record->priority,
                                           .origin = record->origin,
                                           .address = record->address,
                                           .serial = record->serial,
                                           .tentative = record->flags & DATA_TENTATIVE},
                               .sender = record->sender,
                               .in_time_order = record->flags & DATA_ORDERED,
                               .object = (rti_object)record->origin << 32U | record->address,
                               .label = names_object ? (const char *)(record + 1) : NULL};
}

static void read_grant(rti *link, const control_record *grant, rti_callback *callback)
{
    *callback = (rti_callback){.kind = RTI_GRANT, .time = grant->time, .galt = grant->galt};
    if (grant->code == PENDING_REGULATION)
        callback->kind = RTI_REGULATING;
    if (grant->code == PENDING_CONSTRAINT)
        callback->kind = RTI_CONSTRAINED;
    link->told_time = grant->time;
    link->untaken = PENDING_NOTHING;
}

static void read_notice(const control_record *notice, rti_callback *callback)
{
    static const rti_callback_kind kinds[] = {[WIRE_ANNOUNCE] = RTI_ANNOUNCED,
                                              [WIRE_SYNCHRONISED] = RTI_SYNCHRONISED,
                                              [WIRE_INITIATE_SAVE] = RTI_INITIATE_SAVE,
                                              [WIRE_SAVED] = RTI_SAVED,
                                              [WIRE_INITIATE_RESTORE] = RTI_INITIATE_RESTORE,
                                              [WIRE_RESTORED] = RTI_RESTORED};
    const rti_federate *failed = control_body(notice);
    *callback = (rti_callback){.kind = kinds[notice->kind],
                               .time = notice->time,
                               .success = notice->kind == WIRE_SYNCHRONISED ? notice->number == 0
                                                                            : notice->code,
                               .label = (const char *)(failed + notice->number),
                               .failed = failed,
                               .failed_count = (uint32_t)notice->number};
}

static bool has_callback(const rti *link, const void *unused)
{
    (void)unused;
    return link->taking.bytes.count > 0 || link->ready.bytes.count > 0;
}

static bool take_callback(rti *link, rti_callback *callback)
{
    while (has_callback(link, NULL)) {
        if (link->taking.bytes.count == 0) {
            const record_queue empty = link->taking;
            link->taking = link->ready;
            link->ready = empty;
        }
        const wire_head *head = queue_front(&link->taking);
        queue_advance(&link->taking);
        if (head->kind <= WIRE_LAST_DATA)
            read_data((const data_record *)head, callback);
        else if (head->kind == WIRE_GRANT)
            read_grant(link, (const control_record *)head, callback);
        else if (head->kind != WIRE_TAKEN)
            read_notice((const control_record *)head, callback);
        if (head->kind != WIRE_TAKEN)
            return true;
    }
    return false;
}

rti_status rti_poll(rti *link, rti_callback *callback)
{
    if (link->broken || ((!has_callback(link, NULL) || link->must_tell) && link_pump(link)))
        return link->broken;
    return take_callback(link, callback) ? RTI_OK : RTI_NOTHING;
}

rti_status rti_wait_for(rti *link, double seconds, rti_callback *callback)
{
    rti_status status = has_callback(link, NULL) ? rti_poll(link, callback) : RTI_NOTHING;
    while (status == RTI_NOTHING) {
        status = link_wait(link, has_callback, NULL, seconds);
        if (status != RTI_OK)
            return status;
        status = take_callback(link, callback) ? RTI_OK : RTI_NOTHING;
    }
    return status;
}

rti_status rti_wait(rti *link, rti_callback *callback)
{
    return rti_wait_for(link, INFINITY, callback);
}
