/* Object instances. An owner introduces its objects to each subscriber itself, on the same path as
 * the updates, so discovery always comes first. A handle is the owner and a number. */
#include "rti/federate/ambassador.h"

#include <stdio.h>
#include <string.h>

static rti_federate owner_of(rti_object object)
{
    return (rti_federate)(object >> 32U);
}

bool objects_is_own(const rti *link, rti_object object)
{
    return owner_of(object) == link->way->self;
}

/* Where the object is in the table, or would go. */
static uint32_t place_of(const rti *link, rti_object object)
{
    const object_slot *objects = link->objects.rows;
    uint32_t low = 0;
    for (uint32_t high = link->objects.count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (objects[middle].handle < object)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const object_slot *find_object(const rti *link, rti_object object)
{
    const uint32_t at = place_of(link, object);
    const object_slot *found = at < link->objects.count ? table_row(&link->objects, at) : NULL;
    return found && found->handle == object ? found : NULL;
}

static const object_slot *remember(rti *link, rti_object object, uint32_t class_index,
                                   const char *name)
{
    const uint32_t at = place_of(link, object);
    if (!table_add(&link->objects)) {
        link_out_of_memory(link);
        return NULL;
    }
    object_slot *slot = table_row(&link->objects, at);
    memmove(slot + 1, slot, (link->objects.count - 1 - at) * sizeof *slot);
    *slot = (object_slot){.handle = object, .class_index = class_index};
    (void)snprintf(slot->name, sizeof slot->name, "%s", name);
    return slot;
}

static rti_status post(rti *link, wire_kind kind, rti_federate receiver, const object_slot *object,
                       rti_message message)
{
    message.class_index = object->class_index;
    message.origin = owner_of(object->handle);
    message.address = (uint32_t)object->handle;
    message.serial = link->serial++;
    return sending_post(link, (dispatch){kind, receiver, NULL}, &message);
}

static rti_status introduce(rti *link, const object_slot *object, rti_federate subscriber)
{
    return post(link, WIRE_DISCOVER, subscriber, object,
                (rti_message){.rows = object->name, .count = (uint32_t)strlen(object->name) + 1});
}

void objects_introduce(rti *link, uint32_t class_index, rti_federate subscriber)
{
    const object_slot *objects = link->objects.rows;
    for (uint32_t i = 0; i < link->objects.count; i++)
        if (objects[i].class_index == class_index && objects_is_own(link, objects[i].handle))
            introduce(link, &objects[i], subscriber);
}

bool objects_admit(rti *link, const data_record *record)
{
    const rti_object object = (rti_object)record->origin << 32U | record->address;
    const bool known = find_object(link, object) != NULL;
    if (record->kind == WIRE_DISCOVER)
        return !known && remember(link, object, record->class_id, (const char *)(record + 1));
    if (known && record->kind == WIRE_REMOVE)
        table_remove(&link->objects, place_of(link, object), 1);
    return known;
}

control objects_claim(const rti *link, uint32_t class_index, const char *name, bool taken)
{
    control message = control_with_text(WIRE_NAME_OBJECT, name);
    message.number = link_class(link, class_index)->id;
    message.code = taken;
    return message;
}

rti_status rti_register_object(rti *link, uint32_t class_index, const char *name,
                               rti_object *object)
{
    rti_status status = link_usable(link);
    if (status != RTI_OK)
        return status;
    const class_slot *slot = link_class(link, class_index);
    if (!slot || !slot->is_object || !link_is_name(name))
        return link_refuse(link, RTI_INVALID_ARGUMENT);
    status = slot->publishing ? link_ask(link, objects_claim(link, class_index, name, true))
                              : link_refuse(link, RTI_NOT_PUBLISHED);
    if (status != RTI_OK)
        return status;
    *object = (rti_object)link->way->self << 32U | ++link->objects_registered;
    const object_slot *added = remember(link, *object, class_index, name);
    return added ? introduce(link, added, RTI_SUBSCRIBERS) : link->broken;
}

static const object_slot *check_object(rti *link, rti_object object, bool own, rti_status *status)
{
    const object_slot *found = find_object(link, object);
    *status = link_usable(link);
    if (*status == RTI_OK && (!found || objects_is_own(link, object) != own))
        *status = link_refuse(link, RTI_UNKNOWN_OBJECT);
    return *status == RTI_OK ? found : NULL;
}

rti_status rti_update_object(rti *link, rti_object object, const rti_message *update)
{
    rti_status status = RTI_OK;
    const object_slot *found = check_object(link, object, true, &status);
    return found ? post(link, WIRE_REFLECT, RTI_SUBSCRIBERS, found, *update) : status;
}

rti_status rti_request_update(rti *link, rti_object object)
{
    rti_status status = RTI_OK;
    const object_slot *found = check_object(link, object, false, &status);
    return found ? post(link, WIRE_PROVIDE, owner_of(object), found, (rti_message){0}) : status;
}

static rti_message removal(const rti_time *time)
{
    return (rti_message){.has_time = time, .time = time ? *time : rti_at(0), .priority = INT16_MAX};
}

rti_status rti_delete_object(rti *link, rti_object object, const rti_time *time)
{
    rti_status status = RTI_OK;
    const object_slot *found = check_object(link, object, true, &status);
    if (found)
        status = post(link, WIRE_REMOVE, RTI_SUBSCRIBERS, found, removal(time));
    if (!found || status != RTI_OK)
        return status;
    const object_slot deleted = *found;
    table_remove(&link->objects, place_of(link, object), 1);
    return link_ask(link, objects_claim(link, deleted.class_index, deleted.name, false));
}

/* Stamped, where it can be, so as to come after the updates that are still queued. */
void objects_delete_all(rti *link)
{
    const rti_time time = rti_later(link->latest_sent, sending_bound(link));
    const bool stamped = link->clock.regulating && isfinite(time.time);
    const object_slot *objects = link->objects.rows;
    for (uint32_t i = 0; i < link->objects.count; i++)
        if (objects_is_own(link, objects[i].handle))
            post(link, WIRE_REMOVE, RTI_SUBSCRIBERS, &objects[i], removal(stamped ? &time : NULL));
}
