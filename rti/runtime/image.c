#include "rti/runtime/kernel.h"

#include <string.h>

static const field bookkeeping_fields[] = {
    FIELD(sim_bookkeeping, now, "time"),     FIELD(sim_bookkeeping, step, ""),
    FIELD(sim_bookkeeping, inner_count, ""), FIELD(sim_bookkeeping, sent, ""),
    FIELD(sim_bookkeeping, events_run, ""),  FIELD(sim_bookkeeping, digest, ""),
    FIELD(sim_bookkeeping, stream_key, "")};
const record_type sim_bookkeeping_row = RECORD(sim_bookkeeping, bookkeeping_fields);

static sim_model *resident(const sim_host *host, sim_id model)
{
    if (host->inner)
        return host->inner->model;
    return model < host->plan->scenario.model_count ? host->models[model] : NULL;
}

sim_model *sim_host_model(sim_host *host, sim_id model)
{
    sim_model *found = resident(host, model);
    if (found || sim_plan_type(host->plan, model) != &external_type)
        return found;
    for (uint32_t i = 0; i < host->residence_count; i++)
        if (residence_model(&host->residences[i], 0)->id == model)
            return residence_model(&host->residences[i], 0);
    return NULL;
}

sim_host *sim_inner_host(sim_inner *inner)
{
    return &inner->host;
}

const sim_type *sim_model_type(const sim_model *model)
{
    return model->home->blueprint->type;
}

const sim_interaction *sim_model_input(const sim_model *model, const char *name)
{
    const table *inputs = &model->home->blueprint->inputs;
    for (uint32_t i = 0; i < inputs->count; i++) {
        const input_slot *input = table_row(inputs, i);
        if (strcmp(input->interaction->name, name) == 0)
            return input->interaction;
    }
    return NULL;
}

sim_bookkeeping sim_model_bookkeeping(const sim_model *model)
{
    const sim_host *host = model->home->host;
    return (sim_bookkeeping){.now = host->inner ? host->now.time : host->certain,
                             .step = host->inner ? (uint32_t)host->now.step : 0,
                             .inner_count = model_inner_count(model),
                             .sent = model->counters.sent,
                             .events_run = model->counters.events_run,
                             .digest = model->counters.digest,
                             .stream_key = host->streams.key};
}

bool sim_model_restore(sim_model *model, const sim_bookkeeping *saved, fault *problem)
{
    sim_host *host = model->home->host;
    model->counters = (model_counters){saved->sent, saved->events_run, saved->digest};
    if (host->inner) {
        host->now = (rti_time){saved->now, saved->step};
        host->streams = (random_stream){.key = saved->stream_key};
    }
    if (saved->inner_count > 0 && !sim_kept_inner(model, saved->inner_count - 1))
        return fault_adopt(problem, host->problem);
    return true;
}

typedef struct {
    const sim_host *host;
    sim_pending_visitor *visit;
    void *context;
} pending_walk;

static bool visit_pending(void *context, event *item)
{
    const pending_walk *walk = context;
    if (item->flags & EVENT_CANCELLED)
        return true;
    const sim_blueprint *target = resident(walk->host, item->target)->home->blueprint;
    return walk->visit(walk->context, &(sim_pending){.time = item->time,
                                                     .step = item->step,
                                                     .source = item->source,
                                                     .target = item->target,
                                                     .count = item->count,
                                                     .sequence = item->sequence,
                                                     .interaction = event_interaction(target, item),
                                                     .rows = item->payload});
}

bool sim_host_each_pending(const sim_host *host, sim_pending_visitor *visit, void *context)
{
    return queue_each(&host->queue, visit_pending, &(pending_walk){host, visit, context});
}

bool sim_host_add_pending(sim_host *host, const sim_pending *saved, fault *problem)
{
    const sim_model *model = resident(host, saved->target);
    const input_slot *input =
        model ? blueprint_input(model->home->blueprint, saved->interaction) : NULL;
    if (!input || isnan(saved->time))
        return fault_input(problem, "a saved %s event is for no model here that takes it",
                           saved->interaction->name);
    event *item = event_create(host, model->home->blueprint, input, saved->rows, saved->count);
    if (!item)
        return fault_memory(problem);
    item->time = saved->time;
    item->step = saved->step;
    item->source = saved->source;
    item->target = model->id;
    item->sequence = saved->sequence;
    return host_enqueue(host, item) || fault_memory(problem);
}
