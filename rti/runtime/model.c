/* What a running model can ask about itself. */
#include "common/hash.h"
#include "rti/runtime/kernel.h"

void *sim_state(sim_model *self)
{
    return self->state;
}

const void *sim_params(const sim_model *self)
{
    return self->home->params;
}

void *sim_resource(const sim_model *self)
{
    const annex *extra = model_annex(self);
    return extra ? extra->resource : NULL;
}

double sim_now(const sim_model *self)
{
    return self->home->host->now.time;
}

const sim_period *sim_run_period(const sim_model *self)
{
    return &self->home->host->plan->scenario.period;
}

double sim_date(const sim_model *self)
{
    return sim_run_period(self)->start_date + sim_now(self);
}

uint32_t sim_replication(const sim_model *self)
{
    return self->home->host->options.replication;
}

sim_id sim_self(const sim_model *self)
{
    return self->id;
}

uint32_t sim_index(const sim_model *self)
{
    return self->home->entry ? self->id - self->home->entry->group.first : 0;
}

char *sim_name(const sim_model *self, sim_id model, char name[SIM_NAME])
{
    const sim_host *host = self->home->host;
    if (host->inner && model == INNER_ID)
        return sim_name(host->inner->owner, host->inner->owner->id, name);
    return sim_plan_name(host->plan, model, name);
}

/* By name and not by id, so that adding a model to a scenario leaves the others' streams alone. */
uint64_t model_identity(const sim_model *model)
{
    const sim_setup *entry = model->home->entry;
    return entry ? hash_word(hash_text(0, entry->name), sim_index(model)) : 0;
}

random_stream sim_stream(const sim_model *self, const char *purpose)
{
    return random_branch(&self->home->host->streams, hash_text(model_identity(self), purpose));
}
