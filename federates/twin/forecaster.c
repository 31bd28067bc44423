/* A pool of models that run the ensembles of twins. They keep no state: each request brings it. */
#include "federates/twin/ensemble.h"
#include "federates/twin/twin.h"

/* Far more than a twin, which has little left to do, so that the pool is spread over the ranks
 * before anything else is placed. */
static const double FORECASTER_WEIGHT = 1e9;

typedef struct {
    sim_id twin;
    const twin_params *params;
} client;

typedef struct {
    uint32_t pool_size;
    const client *clients;
    uint32_t client_count;
} forecaster_params;

typedef struct {
    uint64_t jobs;
} forecaster_state;

static const field state_fields[] = {FIELD(forecaster_state, jobs, "")};
static const sim_interaction *const inputs[] = {&ensemble_request, NULL};

static bool add_clients(sim_setup *setup, const config *name, table *clients, fault *problem)
{
    const sim_group named = sim_find(setup, name, problem);
    for (sim_id twin = named.first; twin < named.first + named.count; twin++) {
        if (sim_type_of(setup, twin) != &twin_type)
            return config_fail(name, problem, "this is not a model of type twin");
        for (uint32_t i = 0; i < clients->count; i++)
            if (((const client *)clients->rows)[i].twin == twin)
                return config_fail(name, problem, "this twin is named twice; name it once");
        if (!table_append(clients, &(client){.twin = twin}, 1))
            return fault_memory(problem);
    }
    return !fault_raised(problem);
}

/* The twins that it works for, without their parameters yet. */
static client *find_clients(sim_setup *setup, config *settings, uint32_t *count, fault *problem)
{
    config *twins = config_require(settings, "twins", problem);
    table found = TABLE_OF(client);
    for (uint32_t i = 0; i < config_count(twins); i++)
        if (!add_clients(setup, config_item(twins, i), &found, problem))
            break;
    client *clients = arena_copy(sim_arena(setup), found.rows, found.count, sizeof(client));
    *count = clients ? found.count : 0;
    if (!clients)
        fault_memory(problem);
    table_free(&found);
    return clients;
}

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    uint32_t count = 0;
    const client *clients = find_clients(setup, settings, &count, problem);
    for (uint32_t i = 0; i < count; i++) {
        const sim_group twin = {clients[i].twin, 1};
        sim_subscribe(setup, twin, &ensemble_request, NULL, 0);
        sim_link_to(setup, twin, 0);
        if (config_get(sim_settings_of(setup, twin.first, problem), "deadline"))
            sim_irreversible(setup);
    }
    sim_weigh(setup, FORECASTER_WEIGHT);
}

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    forecaster_params params = {.pool_size = sim_setup_group(setup).count};
    client *clients = find_clients(setup, settings, &params.client_count, problem);
    for (uint32_t i = 0; i < params.client_count && !fault_raised(problem); i++)
        clients[i].params =
            twin_read_settings(setup, sim_settings_of(setup, clients[i].twin, problem), problem);
    params.clients = clients;
    const void *kept = arena_copy(sim_arena(setup), &params, 1, sizeof params);
    if (!kept)
        fault_memory(problem);
    return kept;
}

static void start(sim_model *self)
{
    (void)self;
}

static void on_event(sim_model *self, const sim_event *request)
{
    const forecaster_params *params = sim_params(self);
    forecaster_state *state = sim_state(self);
    state->jobs++;
    for (uint32_t i = 0; i < params->client_count; i++)
        if (params->clients[i].twin == request->source)
            ensemble_work(self, params->clients[i].params, request, sim_index(self),
                          params->pool_size);
}

static void finish(sim_model *self)
{
    const forecaster_state *state = sim_state(self);
    sim_kpi(self, (double)state->jobs, "jobs");
}

const sim_type forecaster_type = {.name = "forecaster",
                                  .state = RECORD(forecaster_state, state_fields),
                                  .inputs = inputs,
                                  .declare = declare,
                                  .configure = configure,
                                  .start = start,
                                  .on_event = on_event,
                                  .finish = finish};
