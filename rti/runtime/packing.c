/* A model and its inner simulations as bytes: snapshots for Time Warp, and states that travel to
 * other models. */
#include "rti/runtime/kernel.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double now;
    uint64_t step;
    uint64_t stream_key;
    uint64_t event_count;
} inner_head;

/* Of an event, the part before its links. */
enum { EVENT_HEAD = offsetof(event, next) };

static size_t packed_event_size(size_t payload)
{
    return EVENT_HEAD + padded(payload);
}

static bool add_event_size(void *total, event *item)
{
    *(size_t *)total += packed_event_size(item->size);
    return true;
}

static size_t inner_packed_size(const sim_inner *inner)
{
    size_t size = sizeof(inner_head) + model_packed_size(inner->model);
    queue_each(&inner->host.queue, add_event_size, &size);
    return size;
}

size_t model_packed_size(const sim_model *model)
{
    const sim_blueprint *blueprint = model->home->blueprint;
    size_t size = sizeof model->counters + shape_packed_size(blueprint->shape, model->state);
    if (!blueprint->kept)
        return size;
    for (uint32_t slot = 0; slot < model_inner_count(model); slot++)
        size += inner_packed_size(model_inner(model, slot));
    return size + sizeof(uint64_t);
}

static bool pack_event(void *cursor, event *item)
{
    unsigned char **to = cursor;
    memcpy(*to, item, EVENT_HEAD);
    memcpy(*to + EVENT_HEAD, item->payload, item->size);
    memset(*to + EVENT_HEAD + item->size, 0, padded(item->size) - item->size);
    *to += packed_event_size(item->size);
    return true;
}

static bool list_event(void *list, event *item)
{
    return table_append(list, &item, 1);
}

static int in_order(const void *a, const void *b)
{
    return event_before(*(event *const *)a, *(event *const *)b) ? -1 : 1;
}

/* A queue's layout depends on its past, so equal queues pack equally only when sorted. */
static unsigned char *pack_sorted_events(const sim_inner *inner, unsigned char *to)
{
    table list = TABLE_OF(event *);
    if (!queue_each(&inner->host.queue, list_event, &list))
        host_out_of_memory(inner->owner->home->host);
    else if (list.count > 0)
        qsort(list.rows, list.count, list.row_size, in_order);
    for (uint32_t i = 0; i < list.count; i++)
        pack_event(&to, ((event **)list.rows)[i]);
    table_free(&list);
    return to;
}

static unsigned char *inner_pack(const sim_inner *inner, bool clean, unsigned char *to)
{
    const sim_host *host = &inner->host;
    const inner_head head = {host->now.time, host->now.step, host->streams.key, host->queue.count};
    memcpy(to, &head, sizeof head);
    to = model_pack(inner->model, clean, to + sizeof head);
    if (clean)
        return pack_sorted_events(inner, to);
    queue_each(&host->queue, pack_event, &to);
    return to;
}

unsigned char *model_pack(const sim_model *model, bool clean, unsigned char *to)
{
    const sim_blueprint *blueprint = model->home->blueprint;
    memcpy(to, &model->counters, sizeof model->counters);
    to = shape_pack(blueprint->shape, model->state, clean, to + sizeof model->counters);
    if (!blueprint->kept)
        return to;
    const uint64_t count = model_inner_count(model);
    memcpy(to, &count, sizeof count);
    to += sizeof count;
    for (uint32_t slot = 0; slot < count; slot++)
        to = inner_pack(model_inner(model, slot), clean, to);
    return to;
}

static bool unpack_event(sim_inner *inner, unpacker *from)
{
    const void *packed = unpacker_take(from, EVENT_HEAD);
    if (!packed)
        return false;
    event head = {0};
    memcpy(&head, packed, EVENT_HEAD);
    const void *payload = unpacker_take(from, head.size);
    if (!payload || head.kind >= inner->home.blueprint->inputs.count)
        return false;
    event *item = blocks_take(&inner->host.blocks, event_bytes(&head));
    if (!item)
        return false;
    *item = head;
    memcpy(item->payload, payload, head.size);
    return host_enqueue(&inner->host, item);
}

static bool inner_unpack(sim_inner *inner, unpacker *from)
{
    inner_clear(inner);
    const inner_head *head = unpacker_take(from, sizeof *head);
    if (!head || !model_unpack(inner->model, from))
        return false;
    inner->host.now = (rti_time){head->now, head->step};
    inner->host.streams = (random_stream){.key = head->stream_key};
    for (uint64_t i = 0; i < head->event_count; i++)
        if (!unpack_event(inner, from))
            return false;
    return true;
}

bool model_unpack(sim_model *model, unpacker *from)
{
    const sim_blueprint *blueprint = model->home->blueprint;
    const model_counters *counters = unpacker_take(from, sizeof *counters);
    if (!counters || !shape_unpack(blueprint->shape, model->state, from))
        return false;
    model->counters = *counters;
    if (!blueprint->kept)
        return true;
    const uint64_t *count = unpacker_take(from, sizeof *count);
    if (!count || *count >= NO_ROW)
        return false;
    sim_drop_inners(model, (uint32_t)*count);
    for (uint32_t slot = 0; slot < *count; slot++) {
        sim_inner *inner = sim_kept_inner(model, slot);
        if (!inner || !inner_unpack(inner, from))
            return false;
    }
    return true;
}

bool sim_inner_pack(const sim_inner *inner, table *bytes)
{
    const uint32_t start = bytes->count;
    if (table_resize(bytes, start + inner_packed_size(inner)))
        inner_pack(inner, true, table_row(bytes, start));
    else
        host_out_of_memory(inner->owner->home->host);
    return !sim_inner_failed(inner);
}

bool sim_inner_unpack(sim_inner *inner, const void *bytes, size_t size)
{
    /* The caller's bytes may follow a header of any length, so they are copied to be aligned. */
    unsigned char *aligned = malloc(size + 1);
    if (!aligned) {
        host_out_of_memory(&inner->host);
        return false;
    }
    if (size > 0)
        memcpy(aligned, bytes, size);
    if (!inner_unpack(inner, &(unpacker){aligned, aligned + size}))
        sim_fail(inner->model, "the bytes it unpacked are not a simulation of type %s",
                 inner->home.blueprint->type->name);
    free(aligned);
    return !sim_inner_failed(inner);
}
