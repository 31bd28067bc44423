/* The hot path: making events, sending them and running them. */
#include "common/hash.h"
#include "rti/runtime/federation.h"
#include "rti/runtime/history.h"

#include <string.h>

#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

enum { LARGEST_PAYLOAD = 1 << 30 };

void host_out_of_memory(sim_host *host)
{
    fault_memory(host->problem);
    host->interrupted = true;
}

const input_slot *blueprint_input(const sim_blueprint *blueprint, const sim_interaction *what)
{
    const input_slot *inputs = blueprint->inputs.rows;
    for (uint32_t i = 0; i < blueprint->inputs.count; i++)
        if (inputs[i].interaction == what)
            return &inputs[i];
    /* A shared library has its own copy of the description. */
    for (uint32_t i = 0; i < blueprint->inputs.count; i++)
        if (interactions_agree(inputs[i].interaction, what))
            return &inputs[i];
    return NULL;
}

/* Payloads are hashed, so stray bytes in their padding would make digests differ. */
static void copy_payload(const input_slot *input, event *item, const void *rows)
{
    if (input->dense) {
        memcpy(item->payload, rows, item->size);
        return;
    }
    for (size_t at = 0; at < item->size; at += input->row_size)
        record_copy_clean(&input->interaction->row, item->payload + at,
                          (const unsigned char *)rows + at);
}

inline event *event_create(sim_host *host, const sim_blueprint *target, const input_slot *input,
                           const void *rows, uint32_t count)
{
    const size_t size = (size_t)count * input->row_size;
    event *item = size <= LARGEST_PAYLOAD ? blocks_take(&host->blocks, sizeof *item + size) : NULL;
    if (UNLIKELY(!item)) {
        host_out_of_memory(host);
        return NULL;
    }
    item->priority = input->priority;
    item->kind = (uint8_t)(input - (const input_slot *)target->inputs.rows);
    item->flags = 0;
    item->count = size ? count : 0;
    item->size = (uint32_t)size;
    if (size > 0)
        copy_payload(input, item, rows);
    return item;
}

inline bool host_enqueue(sim_host *host, event *item)
{
    if (queue_push(&host->queue, item))
        return true;
    event_free(&host->blocks, item);
    host_out_of_memory(host);
    return false;
}

static void send_away(sim_host *host, event *item, const input_slot *input)
{
    exchange_send(host, item, input);
    if (host->mode != ACT_TENTATIVELY) {
        event_free(&host->blocks, item);
        return;
    }
    item->flags = EVENT_AWAY;
    history_note_effect(host, item);
}

__attribute__((cold)) static void refuse(sim_model *self, sim_id to, double time,
                                         const sim_interaction *what, const link_slot *link)
{
    const sim_host *host = self->home->host;
    char name[SIM_NAME];
    sim_name(self, to, name);
    if (!link)
        sim_fail(self, "it sent %s to %s without a link; declare one", what->name, name);
    else if (!blueprint_input(link->target, what))
        sim_fail(self, "it sent %s to %s, which has no input of that name and fields", what->name,
                 name);
    else if (!(time >= host->now.time))
        sim_fail(self, "it sent %s into the past, to time %.10g", what->name, time);
    else if (time < host->now.time + link->lookahead)
        sim_fail(self, "it sent %s to %s after %.10g min, inside their lookahead of %.10g min",
                 what->name, name, time - host->now.time, link->lookahead);
    else if (time == host->now.time && host->now.step >= host->microstep_limit)
        sim_fail(self,
                 "zero-delay loop: time stands still while %s waits for its %s, after %u sends in "
                 "a row with no delay; add a delay, or raise `microstep_limit`",
                 name, what->name, host->microstep_limit);
    else
        sim_fail(self, "it sent %s without its payload", what->name);
}

static inline void post(sim_model *self, sim_id to, double time, const sim_interaction *what,
                        const void *rows, uint32_t count, const link_slot *link)
{
    sim_host *host = self->home->host;
    const input_slot *input = link ? blueprint_input(link->target, what) : NULL;
    const bool at_once = time == host->now.time;
    if (UNLIKELY(!input || !(time >= host->now.time + link->lookahead) ||
                 (at_once && host->now.step >= host->microstep_limit) ||
                 (!rows && count && input->row_size))) {
        refuse(self, to, time, what, link);
        return;
    }
    const uint64_t sequence = self->counters.sent++;
    if (UNLIKELY(host->mode == ACT_AGAIN || time == INFINITY))
        return;
    event *item = event_create(host, link->target, input, rows, count);
    if (UNLIKELY(!item))
        return;
    item->time = at_once ? host->now.time : time; /* never minus zero */
    item->step = at_once ? (uint32_t)host->now.step + 1 : 0;
    item->source = self->id;
    item->target = to;
    item->sequence = sequence;
    if (to != self->id && host->federation && !host->models[to])
        send_away(host, item, input);
    else if (host_enqueue(host, item) && host->mode == ACT_TENTATIVELY)
        history_note_send(host, item);
}

static void tell_listener(sim_model *self, sim_id to, double time, const sim_interaction *what,
                          const void *rows, uint32_t count)
{
    const sim_listener *listener = inner_listener(self->home->host->inner);
    if (listener && listener->sent)
        listener->sent(listener->context, to,
                       &(sim_event){.time = time,
                                    .source = self->id,
                                    .interaction = what,
                                    .payload = rows,
                                    .count = count});
}

void sim_send_rows(sim_model *self, sim_id to, double time, const sim_interaction *what,
                   const void *rows, uint32_t count)
{
    const sim_blueprint *blueprint = self->home->blueprint;
    const link_slot to_itself = {.target = blueprint};
    if (to != self->id && UNLIKELY(self->id == INNER_ID))
        tell_listener(self, to, time, what, rows, count);
    else
        post(self, to, time, what, rows, count,
             to == self->id ? &to_itself : links_find(blueprint, to));
}

void sim_send(sim_model *self, sim_id to, double delay, const sim_interaction *what,
              const void *payload)
{
    sim_send_rows(self, to, self->home->host->now.time + delay, what, payload, 1);
}

void sim_schedule_at(sim_model *self, double time, const sim_interaction *what, const void *payload)
{
    post(self, self->id, time, what, payload, 1, &(link_slot){.target = self->home->blueprint});
}

void sim_schedule(sim_model *self, double delay, const sim_interaction *what, const void *payload)
{
    sim_schedule_at(self, self->home->host->now.time + delay, what, payload);
}

uint32_t sim_publish(sim_model *self, const char *topic, double time, const sim_interaction *what,
                     const void *rows, uint32_t count)
{
    if (self->id == INNER_ID)
        tell_listener(self, SIM_NOBODY, time, what, rows, count);
    const table *subscriptions = &self->home->blueprint->subscriptions;
    uint32_t reached = 0;
    for (uint32_t i = 0; i < subscriptions->count; i++) {
        const subscription *wanted = table_row(subscriptions, i);
        if ((wanted->topic && strcmp(wanted->topic, topic ? topic : "") != 0) ||
            self->id - wanted->publishers.first >= wanted->publishers.count ||
            !interactions_agree(wanted->interaction, what))
            continue;
        for (uint32_t k = 0; k < wanted->subscribers.count; k++)
            sim_send_rows(self, wanted->subscribers.first + k, time, what, rows, count);
        reached += wanted->subscribers.count;
    }
    return reached;
}

inline void host_dispatch(sim_host *host, sim_model *model, const event *item)
{
    const residence *home = model->home;
    host->now = event_stamp(item);
    host->turn++;
    model->counters.events_run++;
    if (model->id != INNER_ID) {
        uint64_t time_bits = 0;
        memcpy(&time_bits, &item->time, sizeof time_bits);
        uint64_t digest = hash_word(model->counters.digest, time_bits);
        digest = hash_word(digest, (uint64_t)item->source << 32U ^ item->step << 8U ^ item->kind);
        model->counters.digest =
            item->size ? hash_bytes(digest, item->payload, item->size) : digest;
    }
    const sim_event view = event_view(home->blueprint, item);
    home->on_event(model, &view);
}

inline event *host_next(sim_host *host)
{
    event *item = queue_peek(&host->queue);
    while (UNLIKELY(item && (item->flags & EVENT_CANCELLED))) {
        queue_pop(&host->queue);
        event_free(&host->blocks, item);
        item = queue_peek(&host->queue);
    }
    return item;
}

rti_time host_next_stamp(sim_host *host)
{
    const event *item = host_next(host);
    return item ? event_stamp(item) : RTI_NEVER;
}

static inline sim_model *receiver(const sim_host *host, const event *item)
{
    return host->inner ? host->inner->model : host->models[item->target];
}

inline void host_run_head(sim_host *host, event *item)
{
    queue_pop(&host->queue);
    if (UNLIKELY(item->flags))
        event_index_remove(&host->federation->retractable, item);
    host_dispatch(host, receiver(host, item), item);
    event_free(&host->blocks, item);
}

uint32_t host_run_before(sim_host *host, rti_time bound, uint32_t most)
{
    uint32_t ran = 0;
    for (; ran < most && !host->interrupted; ran++) {
        event *item = host_next(host);
        if (!item || !rti_before(event_stamp(item), bound) ||
            (UNLIKELY(host->gated) && !host_gate_open(host, receiver(host, item), item)))
            break;
        host_run_head(host, item);
    }
    return ran;
}
