#include "federates/twin/parent.h"

#include "common/hash.h"

/* A parent that nobody asks for still wakes now and then, so that its backlog stays small. */
enum { LONGEST_BACKLOG = 512 };

static bool advance(const twin_params *params, sim_inner *model, const twin_update *update)
{
    sim_model *instance = sim_inner_model(model);
    const double from = fmax(update->since, sim_now(instance));
    if (params->observable->drive && !isnan(update->since) && from < update->time) {
        if (!sim_inner_run(model, from))
            return false;
        params->observable->drive(instance, update->values, update->time);
    }
    return sim_inner_run(model, update->time);
}

bool model_follow(const twin_params *params, sim_inner *model, const twin_update *update)
{
    if (!advance(params, model, update))
        return false;
    params->observable->correct(sim_inner_model(model), update->values);
    return !sim_inner_failed(model);
}

/* A new model, which knows nothing but the update and its own distributions. */
static bool generate(sim_model *self, sim_inner *model, const twin_update *update)
{
    const twin_params *params = sim_params(self);
    const random_stream all = sim_stream(self, "parent");
    const random_stream own = random_branch(&all, hash_bytes(0, &update->time, sizeof(double)));
    return sim_inner_start(model, update->time - params->warm_up, &own) &&
           model_follow(params, model, update);
}

sim_inner *parent_wake(sim_model *self)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    sim_inner *parent = sim_kept_inner(self, SLOT_PARENT);
    bool done = parent != NULL;
    for (uint32_t i = 0; done && i < state->backlog.count; i++) {
        const twin_update *update = table_row(&state->backlog, i);
        if (!state->has_parent || params->initialisation == MODEL_GENERATION)
            done = generate(self, parent, update);
        else if (i + 1 < state->backlog.count)
            done = advance(params, parent, update);
        else
            done = model_follow(params, parent, update);
        state->has_parent = true;
    }
    state->backlog.count = 0;
    return done ? parent : NULL;
}

/* With nothing to correct it by, the parent stays for a while where it was last right. Its children
 * then cross the gap each in their own way, which widens the bands as it should. */
static bool stays_behind(sim_model *self, const twin_update *update)
{
    const twin_params *params = sim_params(self);
    for (uint32_t i = 0; i < params->variable_count; i++)
        if (!isnan(update->values[i]))
            return false;
    sim_inner *parent = sim_kept_inner(self, SLOT_PARENT);
    return parent && update->time - sim_now(sim_inner_model(parent)) <= twin_horizon(params);
}

bool parent_receive(sim_model *self, const twin_update *update)
{
    const twin_params *params = sim_params(self);
    twin_state *state = sim_state(self);
    if (!params->observable || (state->has_parent && stays_behind(self, update)))
        return true;
    twin_update *noted = sim_add_row(self, &state->backlog);
    if (!noted)
        return false;
    *noted = *update;
    const bool sleeps = params->initialisation == PARENT_ON_REQUEST && state->has_parent &&
                        params->form != FORM_MIRROR && state->backlog.count < LONGEST_BACKLOG;
    return sleeps || parent_wake(self);
}

void parent_estimate(sim_model *self, double values[SIM_MOST_VARIABLES])
{
    const twin_params *params = sim_params(self);
    const twin_state *state = sim_state(self);
    sim_inner *parent = state->has_parent ? sim_kept_inner(self, SLOT_PARENT) : NULL;
    const bool is_current = parent && state->backlog.count == 0 &&
                            sim_now(sim_inner_model(parent)) == state->latest.time;
    if (is_current)
        params->observable->observe(sim_inner_model(parent), values);
    for (uint32_t i = 0; i < params->variable_count; i++)
        if (!is_current || params->variables[i].is_input)
            values[i] = NAN;
}
