/* A simulation inside a model: one instance of another type, with its own clock and events.
 *
 * A twin keeps one in step with a feed and clones it to look ahead. Inner simulations that are
 * kept (sim_kept_inner) are part of the owner's state: they roll back with it, and appear in
 * checkpoints by field name. Others are scratch, made and destroyed within one event.
 *
 * An inner model has the same start date as its owner. It is alone: what it sends to others, and
 * what it records, goes to a listener or nowhere. If it fails, its owner fails, and the functions
 * here return false or NULL. */
#ifndef FEDSIM_INNER_H
#define FEDSIM_INNER_H

#include "rti/runtime/model.h"

typedef struct sim_blueprint sim_blueprint; /* a type with its parameters */
typedef struct sim_inner sim_inner;

/* In `configure`: reads a map with a `type` key and that type's settings. */
const sim_blueprint *sim_read_blueprint(sim_setup *setup, config *settings, fault *problem);
const sim_type *sim_blueprint_type(const sim_blueprint *blueprint);
const void *sim_blueprint_params(const sim_blueprint *blueprint);
/* In `configure`: the blueprint of the inner simulations that the model keeps. */
void sim_keep_inners(sim_setup *setup, const sim_blueprint *blueprint);

/* In `declare` or `configure`: the public settings of another model, as a copy to read freely.
 * It lets a pool of workers build the same blueprints as the model they work for. */
config *sim_settings_of(sim_setup *setup, sim_id model, fault *problem);

/* The kept simulation in a slot (0, 1, ...), made empty on first use. */
sim_inner *sim_kept_inner(sim_model *owner, uint32_t slot);
/* Drops the slots from `count` on. */
void sim_drop_inners(sim_model *owner, uint32_t count);

sim_inner *sim_inner_create(sim_model *owner, const sim_blueprint *blueprint);
void sim_inner_destroy(sim_inner *inner); /* scratch ones only; NULL is allowed */

/* Empties it and calls the type's `start` at `time`. Its streams branch from `streams`. */
bool sim_inner_start(sim_inner *inner, double time, const random_stream *streams);
/* Runs the events before `time`, and moves the clock there. */
bool sim_inner_run(sim_inner *inner, double time);
/* Calls the type's `finish`, for a listener that wants KPIs. */
bool sim_inner_finish(sim_inner *inner);
/* Gives it one of its inputs, at a time not before its clock. */
bool sim_inner_send(sim_inner *inner, double time, const sim_interaction *what, const void *rows,
                    uint32_t count);

/* Copies state, clock and events. `to` keeps its own blueprint, which must be of the same type,
 * so a what-if runs the same state under other parameters. Its memory is reused. */
bool sim_inner_copy(sim_inner *to, const sim_inner *from);
/* Branches every stream in the state and its tables, which makes a copy a different future. */
void sim_inner_reseed(sim_inner *inner, uint64_t label);

/* As bytes (rows of record_bytes), to send to another model. Packing appends. */
bool sim_inner_pack(const sim_inner *inner, table *bytes);
bool sim_inner_unpack(sim_inner *inner, const void *bytes, size_t size);

/* The instance, to pass to the functions of its sim_observable, or to sim_now. */
sim_model *sim_inner_model(sim_inner *inner);
/* Whether it, or its owner, has failed; ask after calling the instance directly. */
bool sim_inner_failed(const sim_inner *inner);
uint64_t sim_inner_events_run(const sim_inner *inner); /* part of its state, so a copy has it too */

/* For an inner model that is being corrected: drops all of its scheduled events, so that it can
 * draw them again. In any other model this fails the run. */
void sim_forget_events(sim_model *self);

/* Any member may be NULL. A listener is not copied, and is dropped when the owner's event ends or
 * sim_inner_listen is given NULL. */
typedef struct {
    void *context;
    void (*sent)(void *context, sim_id to, const sim_event *event);
    void (*recorded)(void *context, const sim_output *output, const void *row);
    void (*kpi)(void *context, const char *name, double value);
} sim_listener;

void sim_inner_listen(sim_inner *inner, const sim_listener *listener);

#endif
