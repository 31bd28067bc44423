/* The model type `external`: a place in the scenario for a program that joins through rti.h. It
 * has a name and links. */
#include "rti/runtime/entry.h"

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    const double lookahead =
        config_duration(config_get(settings, "reply_lookahead"), 0, NOT_NEGATIVE, problem);
    config *partners = config_get(settings, "links");
    for (uint32_t i = 0; i < config_count(partners); i++) {
        const sim_group partner = sim_find(setup, config_item(partners, i), problem);
        sim_link_to(setup, partner, 0);
        sim_link_from(setup, partner, lookahead);
    }
    config *inputs = config_get(settings, "receives");
    for (uint32_t i = 0; i < config_count(inputs); i++) {
        const config *name = config_item(inputs, i);
        const sim_interaction *input = sim_find_interaction(setup, config_text(name, "", problem));
        if (input)
            sim_accept(setup, input);
        else
            config_fail(name, problem, "no model type has an interaction of this name");
    }
}

/* Its stand-in on rank 0 has no state, and its events go to the program. */
static void start(sim_model *self)
{
    (void)self;
}

static void on_event(sim_model *self, const sim_event *event)
{
    sim_fail(self, "it is an outside program, and %s did not reach it", event->interaction->name);
}

const sim_type external_type = {
    .name = "external", .declare = declare, .start = start, .on_event = on_event};
