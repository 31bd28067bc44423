/* What becomes of data that arrives: handed over, held until the federate advances, or held in
 * timestamp order until a grant covers it. */
#include "rti/federate/ambassador.h"

#include <stdlib.h>
#include <string.h>

static data_record **ordered_records(const rti *link)
{
    return link->ordered.rows;
}

static bool comes_before(const data_record *a, const data_record *b)
{
    if (a->time != b->time || a->step != b->step)
        return rti_before(data_stamp(a), data_stamp(b));
    if (a->priority != b->priority)
        return a->priority < b->priority;
    if (a->origin != b->origin)
        return a->origin < b->origin;
    return a->serial != b->serial ? a->serial < b->serial : a->sender < b->sender;
}

static void hand_over(rti *link, const data_record *record)
{
    if (record->kind < WIRE_DISCOVER || objects_admit(link, record))
        queue_record(link, &link->ready, record);
}

/* Messages mostly come in order, so the search starts from the end. */
void delivery_hold_ordered(rti *link, const data_record *record)
{
    data_record *copy = malloc(wire_padded(record->size));
    if (!copy || !table_add(&link->ordered)) {
        free(copy);
        link_out_of_memory(link);
        return;
    }
    memcpy(copy, record, wire_padded(record->size));
    data_record **records = ordered_records(link);
    uint32_t at = link->ordered.count - 1;
    for (; at > link->ordered_at && comes_before(copy, records[at - 1]); at--)
        records[at] = records[at - 1];
    records[at] = copy;
}

static bool annihilate(rti *link, const data_record *retraction)
{
    data_record **records = ordered_records(link);
    for (uint32_t i = link->ordered.count; i-- > link->ordered_at;)
        if (records[i]->kind == WIRE_INTERACTION && records[i]->sender == retraction->sender &&
            records[i]->origin == retraction->origin && records[i]->serial == retraction->serial) {
            free(records[i]);
            table_remove(&link->ordered, i, 1);
            return true;
        }
    return false;
}

/* What comes once a save has been called for belongs to the saved state. */
static bool is_frozen(const rti *link)
{
    return link->saving != NOT_SAVING && !link->clock.keeps_event_list;
}

static bool takes_receive_order(const rti *link)
{
    return !is_frozen(link) &&
           (!link->clock.constrained || link->asynchronous || clock_is_advancing(&link->clock));
}

void delivery_receive(rti *link, data_record *record)
{
    const table *indexes = &link->index_of_class;
    record->class_id =
        record->class_id < indexes->count ? ((uint32_t *)indexes->rows)[record->class_id] : NO_ROW;
    const class_slot *slot = link_class(link, record->class_id);
    if (!link->joined || !slot || (record->kind == WIRE_RETRACTION && annihilate(link, record)) ||
        (!slot->subscribing && record->kind != WIRE_PROVIDE))
        return;
    if (!link->clock.constrained && link->clock.pending != PENDING_CONSTRAINT)
        record->flags &= (uint8_t)~DATA_ORDERED;
    const bool ordered = record->flags & DATA_ORDERED;
    const bool is_news = record->kind == WIRE_DISCOVER || record->kind == WIRE_PROVIDE;
    const bool at_once = ordered ? link->clock.keeps_event_list : is_news && !is_frozen(link);
    if (ordered && !at_once && record->kind != WIRE_RETRACTION)
        delivery_hold_ordered(link, record);
    else if (at_once || takes_receive_order(link))
        hand_over(link, record);
    else
        queue_record(link, &link->held, record);
}

uint32_t delivery_release_ordered(rti *link, rti_time through, rti_time galt)
{
    data_record **records = ordered_records(link);
    uint32_t released = 0;
    for (; link->ordered_at < link->ordered.count; link->ordered_at++, released++) {
        data_record *record = records[link->ordered_at];
        if (rti_before(through, data_stamp(record)) ||
            ((record->flags & DATA_TENTATIVE) && !rti_before(data_stamp(record), galt)))
            break;
        hand_over(link, record);
        free(record);
    }
    if (link->ordered_at > link->ordered.count / 2) {
        table_remove(&link->ordered, 0, link->ordered_at);
        link->ordered_at = 0;
    }
    return released;
}

void delivery_release_held(rti *link)
{
    for (; takes_receive_order(link) && queue_front(&link->held); queue_advance(&link->held))
        hand_over(link, (data_record *)queue_front(&link->held));
}

void delivery_drop_order(rti *link)
{
    for (uint32_t i = link->ordered_at; i < link->ordered.count; i++)
        ordered_records(link)[i]->flags &= (uint8_t)~DATA_ORDERED;
    delivery_release_ordered(link, RTI_NEVER, RTI_NEVER);
}

rti_time delivery_least(const rti *link)
{
    return link->ordered_at < link->ordered.count
               ? data_stamp(ordered_records(link)[link->ordered_at])
               : RTI_NEVER;
}

void delivery_clear(rti *link)
{
    for (uint32_t i = link->ordered_at; i < link->ordered.count; i++)
        free(ordered_records(link)[i]);
    link->ordered.count = link->ordered_at = 0;
    record_queue *queues[] = {&link->held, &link->ready, &link->taking};
    for (size_t i = 0; i < COUNT_OF(queues); i++)
        queues[i]->bytes.count = queues[i]->at = 0;
}
