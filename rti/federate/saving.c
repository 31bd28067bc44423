/* A federate's part in a save or a restore: its clock, declarations, objects and queues as bytes.
 */
#include "common/hash.h"
#include "rti/federate/ambassador.h"

#include <string.h>

enum { SAVE_FORMAT = 1, PUBLISHING = 1, SUBSCRIBING = 2 };

/* Followed by a byte for each class, padded; the objects; the held records; the ordered ones. */
typedef struct {
    uint64_t checksum; /* of all that follows */
    uint32_t format;
    uint32_t processes;
    uint64_t identity;
    federate_clock clock;
    rti_time latest_sent;
    uint64_t serial;
    uint32_t objects_registered, object_count;
    uint32_t held_size, asynchronous;
} saved_head;

static rti_status ask_for(rti *link, wire_kind kind, const char *label, const rti_time *time)
{
    const rti_status status = link_usable(link);
    if (status != RTI_OK || !link_is_name(label))
        return status ? status : link_refuse(link, RTI_INVALID_ARGUMENT);
    if (time && isnan(time->time))
        return link_refuse(link, RTI_INVALID_TIME);
    control message = control_with_text(kind, label);
    message.code = time != NULL;
    message.time = time ? *time : rti_at(0);
    return link_ask(link, message);
}

rti_status rti_request_save(rti *link, const char *label, const rti_time *time)
{
    return ask_for(link, WIRE_REQUEST_SAVE, label, time);
}

rti_status rti_request_restore(rti *link, const char *label)
{
    return ask_for(link, WIRE_REQUEST_RESTORE, label, NULL);
}

static rti_status reach(rti *link, save_stage stage, bool success)
{
    return link_tell(link, (control){.kind = WIRE_STAGE, .code = success, .number = stage});
}

static uint64_t checksum(const void *bytes, size_t size)
{
    return hash_bytes(0, (const unsigned char *)bytes + sizeof(uint64_t), size - sizeof(uint64_t));
}

static bool write_state(const rti *link, table *bytes)
{
    const record_queue *held = &link->held;
    const saved_head head = {.format = SAVE_FORMAT,
                             .processes = link->way->size,
                             .identity = link->identity,
                             .clock = link->clock,
                             .latest_sent = link->latest_sent,
                             .serial = link->serial,
                             .objects_registered = link->objects_registered,
                             .object_count = link->objects.count,
                             .held_size = held->bytes.count - held->at,
                             .asynchronous = link->asynchronous};
    const uint32_t start = bytes->count;
    bool written = table_append(bytes, &head, sizeof head);
    for (uint32_t i = 0; written && i < wire_padded(link->classes.count); i++) {
        const class_slot *slot = link_class(link, i);
        const int roles =
            slot ? slot->publishing * PUBLISHING | slot->subscribing * SUBSCRIBING : 0;
        written = table_append(bytes, &(uint8_t){(uint8_t)roles}, 1);
    }
    written = written &&
              table_append(bytes, link->objects.rows, link->objects.count * sizeof(object_slot)) &&
              table_append(bytes, queue_front(held), head.held_size);
    for (uint32_t i = link->ordered_at; written && i < link->ordered.count; i++) {
        const data_record *record = ((data_record **)link->ordered.rows)[i];
        written = table_append(bytes, record, wire_padded(record->size));
    }
    if (written)
        memcpy(table_row(bytes, start),
               &(uint64_t){checksum(table_row(bytes, start), bytes->count - start)},
               sizeof(uint64_t));
    return written;
}

static bool have_all_begun(const rti *link, const void *unused)
{
    (void)unused;
    return link->all_begun;
}

rti_status rti_begin_save(rti *link, table *bytes)
{
    if (link->broken || link->saving != SAVE_TOLD)
        return link_refuse(link, RTI_SAVE_NOT_INITIATED);
    link->saving = SAVE_BEGUN;
    link->all_begun = false;
    if (reach(link, STAGE_BEGUN, true) || link_wait(link, have_all_begun, NULL, INFINITY))
        return link->broken;
    return write_state(link, bytes) ? RTI_OK : link_out_of_memory(link);
}

rti_status rti_complete_save(rti *link, bool success)
{
    if (link->broken || (link->saving != SAVE_BEGUN && (success || link->saving != SAVE_TOLD)))
        return link_refuse(link, RTI_SAVE_NOT_INITIATED);
    /* One that has saved must keep still until all have; one that declined has no reason to. */
    if (link->saving == SAVE_TOLD)
        link->saving = DECLINED;
    return reach(link, STAGE_COMPLETE, success);
}

static bool is_own_save(const rti *link, const void *bytes, size_t size)
{
    saved_head head;
    if (size < sizeof head)
        return false;
    memcpy(&head, bytes, sizeof head);
    return head.checksum == checksum(bytes, size) && head.format == SAVE_FORMAT &&
           head.processes == link->way->size && head.identity == link->identity;
}

rti_status rti_complete_restore(rti *link, const void *bytes, size_t size)
{
    if (link->broken || link->saving != RESTORE_TOLD)
        return link_refuse(link, RTI_RESTORE_NOT_INITIATED);
    const bool usable = bytes && is_own_save(link, bytes, size);
    link->restored.count = 0;
    if (usable && !table_append(&link->restored, bytes, size))
        return link_out_of_memory(link);
    link->saving = usable ? RESTORE_DONE : DECLINED;
    const rti_status status = reach(link, STAGE_COMPLETE, usable);
    return status || usable || !bytes ? status : link_refuse(link, RTI_FOREIGN_SAVE);
}

static void declare_again(rti *link, const uint8_t *roles)
{
    for (uint32_t i = 0; i < link->classes.count; i++) {
        class_slot *slot = link_class(link, i);
        slot->publishing = roles[i] & PUBLISHING;
        slot->subscribing = roles[i] & SUBSCRIBING;
        link_tell(link,
                  (control){.kind = WIRE_PUBLISH, .code = slot->publishing, .number = slot->id});
        link_tell(link,
                  (control){.kind = WIRE_SUBSCRIBE, .code = slot->subscribing, .number = slot->id});
    }
    const object_slot *objects = link->objects.rows;
    for (uint32_t i = 0; i < link->objects.count; i++)
        if (objects_is_own(link, objects[i].handle))
            link_tell(link, objects_claim(link, objects[i].class_index, objects[i].name, true));
}

static void load_state(rti *link)
{
    const saved_head *head = link->restored.rows;
    const uint8_t *roles = (const uint8_t *)(head + 1);
    const uint8_t *objects = roles + wire_padded(link->classes.count);
    const uint8_t *held = objects + head->object_count * sizeof(object_slot);
    delivery_clear(link);
    link->objects.count = 0;
    if (!table_append(&link->objects, objects, head->object_count) ||
        !table_append(&link->held.bytes, held, head->held_size))
        link_out_of_memory(link);
    for (const uint8_t *at = held + head->held_size;
         at < (const uint8_t *)head + link->restored.count;
         at += wire_padded(((const data_record *)at)->size))
        delivery_hold_ordered(link, (const data_record *)at);

    const uint64_t request_serial = link->clock.request_serial + 1;
    link->clock = head->clock;
    link->clock.request_serial = request_serial;
    link->told_time = head->clock.time;
    link->untaken = PENDING_NOTHING;
    link->latest_sent = head->latest_sent;
    link->serial = head->serial;
    link->objects_registered = head->objects_registered;
    link->asynchronous = head->asynchronous;
    declare_again(link, roles);
    timing_send_clock(link);
    reach(link, STAGE_LOADED, true);
}

void saving_take_notice(rti *link, const control_record *notice)
{
    switch (notice->kind) {
    case WIRE_ALL_BEGUN:
        link->all_begun = true;
        return;
    case WIRE_LOAD:
        load_state(link);
        return;
    case WIRE_INITIATE_SAVE:
        if (link->clock.constrained)
            delivery_release_ordered(link, notice->time, RTI_NEVER);
        link->saving = SAVE_TOLD;
        break;
    case WIRE_INITIATE_RESTORE:
        link->saving = RESTORE_TOLD;
        break;
    default:
        link->saving = NOT_SAVING;
        break;
    }
    queue_record(link, &link->ready, notice);
    delivery_release_held(link);
}
