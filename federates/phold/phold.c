#include "federates/phold/phold.h"

typedef struct {
    double lookahead, mean_delay, remote;
    uint32_t events;
    sim_group peers;
} phold_params;

typedef struct {
    random_stream random;
} phold_state;

static const field state_fields[] = {FIELD(phold_state, random, "")};
static const sim_interaction hop = {.name = "phold_hop"};
static const sim_interaction *const inputs[] = {&hop, NULL};

static double read_lookahead(config *settings, fault *problem)
{
    return config_duration(config_get(settings, "lookahead"), 0.1, NOT_NEGATIVE, problem);
}

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    sim_link_to(setup, sim_setup_group(setup), read_lookahead(settings, problem));
}

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    phold_params *params = arena_alloc(sim_arena(setup), 1, sizeof *params);
    if (!params) {
        fault_memory(problem);
        return NULL;
    }
    params->lookahead = read_lookahead(settings, problem);
    params->mean_delay =
        config_duration(config_get(settings, "mean_delay"), 1, BETWEEN(1e-6, 1e12), problem);
    params->remote = config_number(config_get(settings, "remote"), 0.25, FRACTION, problem);
    params->events =
        (uint32_t)config_integer(config_get(settings, "events"), 1, BETWEEN(0, 1e4), problem);
    params->peers = sim_setup_group(setup);
    return params;
}

static void pass_on(sim_model *self, sim_id to)
{
    const phold_params *params = sim_params(self);
    phold_state *state = sim_state(self);
    const double delay = params->lookahead + random_exponential(&state->random, params->mean_delay);
    sim_send(self, to, delay, &hop, NULL);
}

static void start(sim_model *self)
{
    const phold_params *params = sim_params(self);
    phold_state *state = sim_state(self);
    state->random = sim_stream(self, "hops");
    for (uint32_t i = 0; i < params->events; i++)
        pass_on(self, sim_self(self));
}

static void on_event(sim_model *self, const sim_event *event)
{
    (void)event;
    const phold_params *params = sim_params(self);
    phold_state *state = sim_state(self);
    sim_id to = sim_self(self);
    if (random_uniform(&state->random) < params->remote)
        to = params->peers.first + random_below(&state->random, params->peers.count);
    pass_on(self, to);
}

const sim_type phold_type = {.name = "phold",
                             .state = RECORD(phold_state, state_fields),
                             .inputs = inputs,
                             .declare = declare,
                             .configure = configure,
                             .start = start,
                             .on_event = on_event};
