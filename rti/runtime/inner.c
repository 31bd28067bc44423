/* An inner simulation is a host of one model, driven by its owner. */
#include "rti/runtime/kernel.h"

#include <stdlib.h>
#include <string.h>

sim_inner *sim_inner_create(sim_model *owner, const sim_blueprint *blueprint)
{
    sim_host *outer = owner->home->host;
    sim_inner *inner = calloc(1, sizeof *inner);
    if (!inner || !residence_open(&inner->home, &inner->host, blueprint, 1)) {
        free(inner);
        host_out_of_memory(outer);
        return NULL;
    }
    inner->host = (sim_host){.plan = outer->plan,
                             .options = {.replication = outer->options.replication},
                             .microstep_limit = outer->microstep_limit,
                             .residences = &inner->home,
                             .residence_count = 1,
                             .annexes = TABLE_OF(annex),
                             .scratch = TABLE_OF(uint8_t),
                             .inner = inner,
                             .problem = outer->problem};
    inner->owner = owner;
    inner->model = residence_model(&inner->home, 0);
    inner->model->id = INNER_ID;
    return inner;
}

void sim_inner_destroy(sim_inner *inner)
{
    if (!inner)
        return;
    residence_close(&inner->home);
    host_free_storage(&inner->host);
    free(inner);
}

sim_inner *sim_kept_inner(sim_model *owner, uint32_t slot)
{
    const sim_blueprint *blueprint = owner->home->blueprint->kept;
    if (!blueprint) {
        sim_fail(owner, "it keeps an inner simulation; call sim_keep_inners in `configure`");
        return NULL;
    }
    annex *extra = model_make_annex(owner);
    if (!extra || !table_reserve(&extra->inners, (size_t)slot + 1)) {
        host_out_of_memory(owner->home->host);
        return NULL;
    }
    sim_inner **inners = extra->inners.rows;
    for (; extra->inners.count <= slot; extra->inners.count++) {
        inners[extra->inners.count] = sim_inner_create(owner, blueprint);
        if (!inners[extra->inners.count])
            return NULL;
    }
    return inners[slot];
}

void sim_drop_inners(sim_model *owner, uint32_t count)
{
    annex *extra = model_annex(owner);
    while (extra && extra->inners.count > count)
        sim_inner_destroy(((sim_inner **)extra->inners.rows)[--extra->inners.count]);
}

bool sim_inner_failed(const sim_inner *inner)
{
    return inner->failed || fault_raised(inner->host.problem);
}

void inner_clear(sim_inner *inner)
{
    queue_clear(&inner->host.queue, &inner->host.blocks);
    inner->failed = inner->host.interrupted = false;
    inner->host.turn++;
}

bool sim_inner_start(sim_inner *inner, double time, const random_stream *streams)
{
    inner_clear(inner);
    sim_drop_inners(inner->model, 0);
    shape_reset(inner->home.blueprint->shape, inner->model->state);
    inner->model->counters = (model_counters){0};
    inner->host.now = rti_at(time);
    inner->host.streams = (random_stream){.key = random_branch(streams, streams->drawn).key};
    inner->home.blueprint->type->start(inner->model);
    return !sim_inner_failed(inner);
}

bool sim_inner_run(sim_inner *inner, double time)
{
    sim_host *host = &inner->host;
    /* The owner's event is a slow one, so its rank should look around when it ends. */
    inner->owner->home->host->interrupted = true;
    while (!sim_inner_failed(inner) && rti_before(host_next_stamp(host), rti_at(time))) {
        host->interrupted = false;
        host_run_before(host, rti_at(time), UINT32_MAX);
    }
    host->now = rti_later(host->now, rti_at(time));
    return !sim_inner_failed(inner);
}

bool sim_inner_finish(sim_inner *inner)
{
    const sim_type *type = inner->home.blueprint->type;
    inner->host.finishing = true;
    if (type->finish && !sim_inner_failed(inner))
        type->finish(inner->model);
    inner->host.finishing = false;
    return !sim_inner_failed(inner);
}

bool sim_inner_send(sim_inner *inner, double time, const sim_interaction *what, const void *rows,
                    uint32_t count)
{
    sim_send_rows(inner->model, INNER_ID, time, what, rows, count);
    return !sim_inner_failed(inner);
}

static bool copy_event(void *host, event *item)
{
    event *copy = blocks_take(&((sim_host *)host)->blocks, event_bytes(item));
    if (!copy)
        return false;
    if (event_bytes(item) <= CACHE_LINE)
        memcpy(copy, item, CACHE_LINE); /* a fixed size needs no call */
    else
        memcpy(copy, item, event_bytes(item));
    return host_enqueue(host, copy);
}

static bool copy_kept(sim_model *to, const sim_model *from)
{
    const uint32_t count = model_inner_count(from);
    sim_drop_inners(to, count);
    for (uint32_t slot = 0; slot < count; slot++) {
        sim_inner *kept = sim_kept_inner(to, slot);
        if (!kept || !sim_inner_copy(kept, model_inner(from, slot)))
            return false;
    }
    return true;
}

bool sim_inner_copy(sim_inner *to, const sim_inner *from)
{
    const sim_blueprint *blueprint = to->home.blueprint;
    if (to == from)
        return !sim_inner_failed(to);
    if (blueprint->type != from->home.blueprint->type ||
        blueprint->inputs.count != from->home.blueprint->inputs.count) {
        sim_fail(to->model, "it copied an inner simulation into one of another type or inputs");
        return false;
    }
    inner_clear(to);
    to->failed = from->failed;
    to->host.now = from->host.now;
    to->host.streams = from->host.streams;
    to->model->counters = from->model->counters;
    if (!shape_copy(blueprint->shape, to->model->state, from->model->state) ||
        !queue_each(&from->host.queue, copy_event, &to->host))
        host_out_of_memory(&to->host);
    return copy_kept(to->model, from->model) && !sim_inner_failed(to);
}

void sim_inner_reseed(sim_inner *inner, uint64_t label)
{
    inner->host.streams = random_branch(&inner->host.streams, label);
    shape_reseed(inner->home.blueprint->shape, inner->model->state, label);
    for (uint32_t slot = 0; slot < model_inner_count(inner->model); slot++)
        sim_inner_reseed(model_inner(inner->model, slot), label);
}

sim_model *sim_inner_model(sim_inner *inner)
{
    return inner->model;
}

uint64_t sim_inner_events_run(const sim_inner *inner)
{
    return inner->model->counters.events_run;
}

void sim_forget_events(sim_model *self)
{
    sim_host *host = self->home->host;
    if (host->inner)
        queue_clear(&host->queue, &host->blocks);
    else
        sim_fail(self, "only an inner model can forget its events");
}

void sim_inner_listen(sim_inner *inner, const sim_listener *listener)
{
    inner->listener = listener ? *listener : (sim_listener){0};
    inner->listening_turn = inner->owner->home->host->turn;
}
