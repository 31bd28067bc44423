/* Events to and from other processes, as the RTI's interactions. */
#include "rti/runtime/federation.h"
#include "rti/runtime/history.h"

#include <string.h>

static rti_federate federate_of(const sim_host *host, sim_id model)
{
    const federation *fed = host->federation;
    const outsider *outsiders = fed->outsiders.rows;
    for (uint32_t i = 0; i < fed->outsiders.count; i++)
        if (outsiders[i].entry->group.first == model)
            return outsiders[i].federate;
    return fed->first_rank + sim_plan_rank(host->plan, model);
}

void exchange_send(sim_host *host, const event *item, const input_slot *input)
{
    const rti_message message = {.class_index = input->class_index,
                                 .rows = item->payload,
                                 .count = item->count,
                                 .has_time = true,
                                 .time = event_stamp(item),
                                 .priority = item->priority,
                                 .origin = item->source,
                                 .address = item->target,
                                 .serial = item->sequence,
                                 .tentative = host->mode == ACT_TENTATIVELY};
    federation_check(
        host, rti_send_to(host->federation->link, federate_of(host, item->target), &message, NULL));
    host->totals.messages_sent++;
    /* The receiver can do nothing at this time until it has the message. */
    if (item->step > 0)
        host->interrupted = true;
}

void exchange_retract(sim_host *host, const event *item)
{
    rti *link = host->federation->link;
    const sim_blueprint *target = &plan_entry_of(host->plan, item->target)->blueprint;
    const rti_receipt receipt = {
        .time = event_stamp(item),
        .serial = item->sequence,
        .origin = item->source,
        .address = item->target,
        .sender = rti_self(link),
        .receiver = federate_of(host, item->target),
        .class_index = ((const input_slot *)target->inputs.rows)[item->kind].class_index,
        .tentative = true};
    federation_check(host, rti_retract(link, &receipt));
}

static void accept(sim_host *host, const rti_message *message, sim_id source, sim_id target,
                   bool retractable)
{
    const sim_blueprint *blueprint = host->models[target]->home->blueprint;
    const input_slot *input = blueprint->inputs.rows;
    const input_slot *end = input + blueprint->inputs.count;
    while (input < end && input->class_index != message->class_index)
        input++;
    event *item =
        input < end ? event_create(host, blueprint, input, message->rows, message->count) : NULL;
    if (!item)
        return;
    item->time = message->time.time;
    item->step = (uint32_t)message->time.step;
    item->source = source;
    item->target = target;
    item->sequence = message->serial;
    if (host_enqueue(host, item) && retractable &&
        !event_index_add(&host->federation->retractable, item))
        host_out_of_memory(host);
}

static void deliver(sim_host *host, const rti_callback *callback, sim_id source, sim_id target,
                    bool retractable)
{
    if (callback->kind == RTI_INTERACTION) {
        accept(host, &callback->message, source, target, retractable);
        return;
    }
    event_index *index = &host->federation->retractable;
    event *item = event_index_find(index, source, target, callback->message.serial);
    if (item) {
        event_index_remove(index, item);
        history_cancel(host, item);
    }
}

/* An outside program's interaction goes to each model that it is linked to and that takes it. */
static void receive_from_outside(sim_host *host, const rti_callback *callback,
                                 const sim_setup *entry)
{
    if (!callback->in_time_order) {
        fault_input(host->problem,
                    "outside program \"%s\" sent an interaction in receive order, which would make "
                    "results depend on timing; enable time regulation and give it a time",
                    entry->name);
        return;
    }
    const link_slot *links = entry->blueprint.links.rows;
    for (uint32_t i = 0; i < entry->blueprint.links.count; i++)
        for (uint32_t k = 0; k < links[i].receivers.count; k++)
            if (host->models[links[i].receivers.first + k])
                deliver(host, callback, entry->group.first, links[i].receivers.first + k, true);
}

void exchange_receive(sim_host *host, const rti_callback *callback)
{
    const federation *fed = host->federation;
    const rti_message *message = &callback->message;
    if (callback->sender - fed->first_rank < host->plan->ranks) {
        deliver(host, callback, message->origin, message->address, message->tentative);
        return;
    }
    const outsider *outsiders = fed->outsiders.rows;
    for (uint32_t i = 0; i < fed->outsiders.count; i++)
        if (outsiders[i].federate == callback->sender)
            receive_from_outside(host, callback, outsiders[i].entry);
}

static published_object *find_object(sim_host *host, sim_id model, uint32_t class_index)
{
    federation *fed = host->federation;
    published_object *objects = fed->objects.rows;
    for (uint32_t i = 0; i < fed->objects.count; i++)
        if (objects[i].model == model && objects[i].class_index == class_index)
            return &objects[i];
    char name[SIM_NAME];
    const rti_class *of_class = table_row(&fed->classes, class_index);
    published_object added = {.model = model,
                              .class_index = class_index,
                              .latest = arena_alloc(&fed->memory, 1, of_class->row.size)};
    if (!federation_check(host, rti_register_object(fed->link, class_index,
                                                    sim_plan_name(host->plan, model, name),
                                                    &added.object)))
        return NULL;
    if (added.latest && table_append(&fed->objects, &added, 1))
        return table_row(&fed->objects, fed->objects.count - 1);
    host_out_of_memory(host);
    return NULL;
}

static void send_latest(sim_host *host, const published_object *object)
{
    const rti_message update = {.rows = object->latest, .count = 1};
    federation_check(host, rti_update_object(host->federation->link, object->object, &update));
}

void exchange_publish(sim_host *host, sim_id model, const sim_output *output, const void *row)
{
    const uint32_t class_index = federation_object_class(host->federation, output);
    if (class_index == NO_ROW || sim_plan_is_private(host->plan, model) ||
        fault_raised(host->problem))
        return;
    const published_object *object = find_object(host, model, class_index);
    if (object) {
        memcpy(object->latest, row, output->row.size);
        send_latest(host, object);
    }
}

void exchange_provide(sim_host *host, rti_object wanted)
{
    const published_object *objects = host->federation->objects.rows;
    for (uint32_t i = 0; i < host->federation->objects.count; i++)
        if (objects[i].object == wanted)
            send_latest(host, &objects[i]);
}
