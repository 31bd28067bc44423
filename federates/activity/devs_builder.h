/* Coupled DEVS models, nested to any depth, and their resolution to a devs_network.
 *
 * Calls here don't return errors: the first is kept, and devs_build reports it. */
#ifndef FEDSIM_ACTIVITY_DEVS_BUILDER_H
#define FEDSIM_ACTIVITY_DEVS_BUILDER_H

#include "common/arena.h"
#include "federates/activity/devs.h"

enum { DEVS_ROOT = 0 }; /* the outermost coupled model */

typedef struct {
    table models, couplings;
    uint32_t atomic_count;
    fault problem;
} devs_builder;

devs_builder devs_builder_start(void);

/* Both return a model's number for devs_port. In the network, atomic models are numbered anew,
 * from 0 in the order they were added. */
uint32_t devs_add_coupled(devs_builder *builder, uint32_t parent);
uint32_t devs_add_atomic(devs_builder *builder, uint32_t parent, const devs_behaviour *behaviour,
                         uint32_t index);

/* One coupling: from a coupled model's input to its component, between two components of one
 * model, or from a component to its model's output. */
void devs_couple(devs_builder *builder, devs_port from, devs_port to);
/* Between models at any depths, through new ports on the coupled models that lie between them. */
void devs_connect(devs_builder *builder, devs_port from, devs_port to);

/* Frees the builder, whether it succeeds or not. */
bool devs_build(devs_builder *builder, arena *memory, devs_network *network, fault *problem);

#endif
