/* What a model offers so that a twin can follow a feed with it, knowing nothing of its insides.
 * The functions are called on inner simulations (inner.h), between their events. */
#ifndef FEDSIM_OBSERVABLE_H
#define FEDSIM_OBSERVABLE_H

#include "rti/runtime/model.h"

enum { SIM_MOST_VARIABLES = 16 };

typedef struct {
    const char *name; /* matched to the feed's variable of the same name */
    const char *unit;
    bool is_input; /* counted over the interval before the update (arrivals), not a level */
} sim_variable;

struct sim_observable {
    const sim_variable *variables;
    uint32_t variable_count;

    /* Writes one value per variable. An input is a running total since the start. */
    void (*observe)(sim_model *self, double *values);
    /* Changes the state as little as it can so that it shows the measured levels. NaN means
     * "not measured". On a model that has just started, this generates a state from data alone. */
    void (*correct)(sim_model *self, const double *measured);
    /* Optional. Makes the measured inputs happen between now and `until`, in place of the ones
     * that the model would have drawn. */
    void (*drive)(sim_model *self, const double *measured, double until);
    /* Optional. Called on a copy after it is reseeded: draws again what no feed can know, such as
     * remaining service times, so that an ensemble spreads as it should. */
    void (*vary)(sim_model *self);
};

#endif
