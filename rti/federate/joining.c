/* Joining and leaving a federation, and declaring classes. */
#include "common/hash.h"
#include "rti/federate/ambassador.h"

#include <string.h>

static rti_status ask_about_federation(rti *link, wire_kind kind, const char *federation)
{
    if (link->broken || !link_is_name(federation))
        return link_refuse(link, RTI_INVALID_ARGUMENT);
    return link_ask(link, control_with_text(kind, federation));
}

rti_status rti_create_federation(rti *link, const char *federation)
{
    return ask_about_federation(link, WIRE_CREATE, federation);
}

rti_status rti_destroy_federation(rti *link, const char *federation)
{
    return ask_about_federation(link, WIRE_DESTROY, federation);
}

static bool add_text(table *body, const char *text)
{
    return table_append(body, text, strlen(text) + 1);
}

/* As two texts, "interaction order" and its fields, which all who use the class must share. */
static bool describe_class(table *body, const rti_class *described)
{
    const char *kind = described->is_object ? "object " : "interaction ";
    const size_t length = record_signature(&described->row, NULL, 0);
    if (!table_append(body, kind, strlen(kind)) || !add_text(body, described->name))
        return false;
    const uint32_t start = body->count;
    if (!table_resize(body, start + length + 1))
        return false;
    record_signature(&described->row, table_row(body, start), length + 1);
    body->count--;
    return add_text(body, described->receive_order ? ", in receive order" : "");
}

static rti_status list_classes(rti *link, table *body, const rti_class *classes, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (!link_is_name(classes[i].name))
            return link_refuse(link, RTI_INVALID_ARGUMENT);
        link->problem.kind = FAULT_NONE;
        if (!record_check(&classes[i].row, classes[i].name, false, &link->problem))
            return RTI_INVALID_ARGUMENT;
        const class_slot slot = {.row_size = classes[i].row.size,
                                 .is_object = classes[i].is_object,
                                 .receive_order = classes[i].receive_order,
                                 .subscribers = TABLE_OF(rti_federate)};
        if (!describe_class(body, &classes[i]) || !table_append(&link->classes, &slot, 1))
            return link_out_of_memory(link);
    }
    return RTI_OK;
}

/* Runs as the answer arrives, since the notices behind it are for a federate that has joined. */
void joining_take_answer(rti *link, const control_record *answer)
{
    if (!link->joining || answer->code != RTI_OK)
        return;
    const uint32_t *ids = control_body(answer);
    for (uint32_t i = 0; i < link->classes.count; i++) {
        link_class(link, i)->id = ids[i];
        while (link->index_of_class.count <= ids[i])
            if (!table_append(&link->index_of_class, &(uint32_t){NO_ROW}, 1)) {
                link_out_of_memory(link);
                return;
            }
        ((uint32_t *)link->index_of_class.rows)[ids[i]] = i;
    }
    link->joined = true;
}

rti_status rti_join(rti *link, const char *federation, const char *name, const rti_class *classes,
                    uint32_t class_count)
{
    if (link->broken || link->joined)
        return link_refuse(link, RTI_ALREADY_JOINED);
    if (!link_is_name(federation) || !link_is_name(name))
        return link_refuse(link, RTI_INVALID_ARGUMENT);
    joining_forget(link);
    table body = TABLE_OF(uint8_t);
    rti_status status = add_text(&body, federation) && add_text(&body, name)
                            ? list_classes(link, &body, classes, class_count)
                            : link_out_of_memory(link);
    if (status == RTI_OK) {
        link->identity = hash_bytes(link->way->self, body.rows, body.count);
        link->joining = true;
        status = link_ask(link, (control){.kind = WIRE_JOIN,
                                          .number = WIRE_VERSION,
                                          .body = body.rows,
                                          .body_size = body.count});
        link->joining = false;
    }
    table_free(&body);
    return status;
}

void joining_forget(rti *link)
{
    for (uint32_t i = 0; i < link->classes.count; i++)
        table_free(&link_class(link, i)->subscribers);
    delivery_clear(link);
    link->classes.count = link->index_of_class.count = link->objects.count = link->points.count = 0;
    link->joined = link->asynchronous = false;
    link->clock = clock_at_joining();
    link->told_time = link->latest_sent = rti_at(0);
    link->untaken = PENDING_NOTHING;
    link->saving = NOT_SAVING;
}

rti_status rti_resign(rti *link)
{
    if (link->broken || !link->joined)
        return link_refuse(link, RTI_NOT_JOINED);
    objects_delete_all(link);
    joining_forget(link);
    /* It waits for no answer: the RTI's process may have left the federation for other work. */
    return link_tell(link, (control){.kind = WIRE_RESIGN}) ? link->broken : link_pump(link);
}

rti_status rti_find_federate(rti *link, const char *name, rti_federate *found)
{
    rti_status status = link_usable(link);
    if (status == RTI_OK)
        status = link_is_name(name) ? link_ask(link, control_with_text(WIRE_FIND, name))
                                    : link_refuse(link, RTI_INVALID_ARGUMENT);
    if (status == RTI_OK)
        *found = (rti_federate)link_answer(link)->number;
    return status;
}

class_slot *link_class(const rti *link, uint32_t index)
{
    return index < link->classes.count ? (class_slot *)link->classes.rows + index : NULL;
}

static rti_status declare(rti *link, wire_kind kind, uint32_t class_index, bool on)
{
    const rti_status status = link_usable(link);
    class_slot *slot = link_class(link, class_index);
    if (status != RTI_OK || !slot)
        return status ? status : link_refuse(link, RTI_INVALID_ARGUMENT);
    *(kind == WIRE_PUBLISH ? &slot->publishing : &slot->subscribing) = on;
    return link_ask(link, (control){.kind = kind, .code = on, .number = slot->id});
}

rti_status rti_publish(rti *link, uint32_t class_index, bool publishing)
{
    return declare(link, WIRE_PUBLISH, class_index, publishing);
}

rti_status rti_subscribe(rti *link, uint32_t class_index, bool subscribing)
{
    return declare(link, WIRE_SUBSCRIBE, class_index, subscribing);
}

void joining_take_subscriber(rti *link, const control_record *notice)
{
    const uint32_t index = ((const uint32_t *)link->index_of_class.rows)[notice->number >> 32U];
    const rti_federate subscriber = (rti_federate)notice->number;
    table *subscribers = &link_class(link, index)->subscribers;
    for (uint32_t i = 0; i < subscribers->count; i++)
        if (((const rti_federate *)subscribers->rows)[i] == subscriber)
            table_remove(subscribers, i, 1);
    if (!notice->code)
        return;
    if (!table_append(subscribers, &subscriber, 1))
        link_out_of_memory(link);
    /* After a restore, each federate already knows the objects that it knew when it saved. */
    if (link->saving != RESTORE_DONE)
        objects_introduce(link, index, subscriber);
}
