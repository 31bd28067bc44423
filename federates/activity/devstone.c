#include "federates/activity/devstone.h"

#include "federates/activity/devs_builder.h"

enum { LOW_INTERCONNECTION, HIGH_INTERCONNECTION };
enum { MOST_ATOMICS = 2000000 };

typedef struct {
    devs_state devs;
} devstone_state;

static const field state_fields[] = {
    FIELD_RECORD(devstone_state, devs, devs_state, devs_state_record)};
static const sim_interaction injection = {.name = "devstone_injection"};
static const sim_interaction *const inputs[] = {&injection, NULL};

static void speak(devs_run *run, uint32_t index)
{
    devs_send(run, 0, index);
}

static double rest(devs_run *run, uint32_t index)
{
    (void)run, (void)index;
    return DEVS_NEVER;
}

static double wake(devs_run *run, uint32_t index, double elapsed, const devs_message *bag)
{
    (void)index, (void)elapsed, (void)bag;
    return run->now;
}

static const devs_behaviour relay = {.output = speak, .internal = rest, .external = wake};

static void couple(devs_builder *builder, uint32_t from, uint32_t to)
{
    devs_couple(builder, (devs_port){from, 0}, (devs_port){to, 0});
}

/* Fills a level, and returns the coupled model inside it. */
static uint32_t add_level(devs_builder *builder, uint32_t level, uint32_t width, bool chained)
{
    const uint32_t inner = devs_add_coupled(builder, level);
    couple(builder, level, inner);
    couple(builder, inner, level);
    for (uint32_t i = 1, previous = 0; i < width; i++) {
        const uint32_t atomic = devs_add_atomic(builder, level, &relay, i);
        couple(builder, level, atomic);
        if (chained && i > 1)
            couple(builder, previous, atomic);
        previous = atomic;
    }
    return inner;
}

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    static const char *const shapes[] = {"LI", "HI", NULL};
    const config_range sizes = BETWEEN(1, MOST_ATOMICS);
    const uint32_t shape =
        config_choice(config_get(settings, "shape"), shapes, LOW_INTERCONNECTION, problem);
    const int64_t width = config_integer(config_get(settings, "width"), 10, sizes, problem);
    const int64_t depth = config_integer(config_get(settings, "depth"), 10, sizes, problem);
    if (width * depth > MOST_ATOMICS)
        config_fail(settings, problem, "width times depth is over the limit of %d", MOST_ATOMICS);
    devs_network *network = arena_alloc(sim_arena(setup), 1, sizeof *network);
    if (!network)
        fault_memory(problem);
    if (fault_raised(problem))
        return NULL;

    devs_builder builder = devs_builder_start();
    uint32_t level = DEVS_ROOT;
    for (int64_t i = 1; i < depth; i++)
        level = add_level(&builder, level, (uint32_t)width, shape == HIGH_INTERCONNECTION);
    const uint32_t innermost = devs_add_atomic(&builder, level, &relay, 0);
    couple(&builder, level, innermost);
    couple(&builder, innermost, level);
    return devs_build(&builder, sim_arena(setup), network, problem) ? network : NULL;
}

static void start(sim_model *self)
{
    sim_schedule(self, 0, &injection, NULL);
}

static void on_event(sim_model *self, const sim_event *event)
{
    devstone_state *state = sim_state(self);
    devs_run run = {.network = sim_params(self), .state = &state->devs, .now = event->time};
    devs_start(&run);
    devs_inject(&run, 0, 0);
    while (devs_step(&run))
        continue;
    if (run.out_of_memory)
        sim_fail(self, "out of memory");
}

/* DEVStone counts a confluent transition as one of each kind. */
static void finish(sim_model *self)
{
    const devs_state *devs = &((const devstone_state *)sim_state(self))->devs;
    sim_kpi(self, (double)(devs->internal + devs->confluent), "internal_transitions");
    sim_kpi(self, (double)(devs->external + devs->confluent), "external_transitions");
    sim_kpi(self, (double)devs->confluent, "confluent_transitions");
}

const sim_type devstone_type = {.name = "devstone",
                                .state = RECORD(devstone_state, state_fields),
                                .inputs = inputs,
                                .configure = configure,
                                .start = start,
                                .on_event = on_event,
                                .finish = finish};
