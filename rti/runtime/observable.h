/* What a model offers so that a twin can follow a feed with it, knowing nothing of its insides.
 * The functions are called on inner simulations (inner.h), between their events. Their clocks may
 * be negative: a feed's history, and a warm-up, come before the scenario's start.
 *
 * At an update, a twin calls    derive, drive, (runs to the update's time), correct, observe.
 * To generate a model, it calls start, (runs the warm-up, if any), correct, observe.
 * To make a child, it calls     (copies and reseeds), adopt for a what-if, vary,
 *                               and then observe at each step of the forecast.
 *
 * Arrays of values have one entry for each variable, in order. NaN means "not measured". */
#ifndef FEDSIM_OBSERVABLE_H
#define FEDSIM_OBSERVABLE_H

#include "rti/runtime/model.h"

enum { SIM_MOST_VARIABLES = 48 };

typedef struct {
    const char *name; /* matched to the feed's variable of the same name; at most 30 bytes */
    const char *unit;
    bool is_input;    /* a count over the interval before the update (arrivals), not a level */
    bool is_optional; /* a level that is forecast only if the scenario asks for it */
} sim_variable;

struct sim_observable {
    const sim_variable *variables; /* the one that matters most comes first */
    uint32_t variable_count;
    /* Optional, in place of the two above, where they depend on the settings (one for each gate).
     */
    const sim_variable *(*list_variables)(const void *params, uint32_t *count);

    /* Writes one value per variable, measurable or not. An input is a running total. */
    void (*observe)(sim_model *self, double *values);
    /* Changes the state as little as it can so that it shows the measured levels. On a model that
     * has just started, this generates a state from data alone. Values are never negative, but
     * may be fractions and may contradict each other. */
    void (*correct)(sim_model *self, const double *measured);

    /* Optional. Fills in levels that follow from the measured inputs, such as the number inside:
     * the previous number, plus those in, less those out, and 0 when the building is known to be
     * empty. `previous` holds the latest known value of each variable, derived ones included.
     * `from` and `to` are the dates (calendar.h) of the previous update and of this one, and are
     * equal at the first. The results count as measured: they are scored, and given to `correct`.
     */
    void (*derive)(const void *params, double from, double to, const double *previous,
                   double *measured);
    /* Optional. Makes the measured inputs happen between now and `until`, in place of the ones
     * that the model would have drawn. It is called only if some input was measured. */
    void (*drive)(sim_model *self, const double *measured, double until);
    /* Optional. Called on a copy after it is reseeded: draws again what no feed can know, such as
     * remaining service times, so that an ensemble spreads as it should. */
    void (*vary)(sim_model *self);

    /* Optional. A what-if runs a state under other parameters. This returns NULL if it can, and
     * otherwise why not, such as "an action cannot add or remove steps". */
    const char *(*refuse)(const void *params, const void *changed);
    /* Optional. Called when a state has been copied under other parameters: takes up what the state
     * holds of them, such as capacities. It should draw as few random numbers as it can. */
    void (*adopt)(sim_model *self);
};

#endif
