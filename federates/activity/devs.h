/* A Parallel DEVS simulator (Chow and Zeigler, 1994).
 *
 * In one step, every imminent atomic model gives its output. The messages gather in bags, and then
 * each imminent or influenced model makes one transition: internal, external or, if it is both,
 * confluent. Steps follow each other at one time for as long as any time advance is zero.
 *
 * The structure is a read-only devs_network. All that changes is in a devs_state, which is
 * described data, so it rolls back and is checkpointed with the model that holds it. Atomic models
 * keep their own state in that model too, and reach it through `context`. */
#ifndef FEDSIM_ACTIVITY_DEVS_H
#define FEDSIM_ACTIVITY_DEVS_H

#include "common/record.h"

#include <math.h>

#define DEVS_NEVER ((double)INFINITY)
#define DEVS_OUTSIDE UINT32_MAX

typedef struct devs_run devs_run;

typedef struct {
    uint32_t port, value;
    uint32_t next; /* in its bag */
} devs_message;

/* `index` tells the models of one behaviour apart. A transition returns the time of the model's
 * next internal event, rather than the advance, so that no rounding can part simultaneous events.
 * A bag is given as its first message; devs_next gives the others. */
typedef struct {
    void (*output)(devs_run *run, uint32_t index);
    double (*internal)(devs_run *run, uint32_t index);
    double (*external)(devs_run *run, uint32_t index, double elapsed, const devs_message *bag);
    /* Optional; the default is the internal transition and then the external one. */
    double (*confluent)(devs_run *run, uint32_t index, const devs_message *bag);
} devs_behaviour;

typedef struct {
    uint32_t model, port;
} devs_port;

/* The ports of one model that have couplings: those from `first` on in the network's `fans`. */
typedef struct {
    uint32_t first, count;
} devs_ports;

typedef struct {
    const devs_behaviour *behaviour;
    uint32_t index;
    devs_ports outputs;
} devs_atomic;

/* Coupled models, resolved by closure under coupling to direct routes; see devs_builder.h. */
typedef struct {
    const devs_atomic *atomics;
    uint32_t atomic_count;
    devs_ports inputs;        /* of the outermost coupled model */
    const uint32_t *fans;     /* a port's messages go to targets[fans[i]] up to fans[i + 1] */
    const devs_port *targets; /* `model` is an atomic's number, or DEVS_OUTSIDE */
} devs_network;

typedef struct {
    table clocks;   /* one for each atomic model */
    table calendar; /* a heap of the models with an internal event to come */
    table active;   /* those that take part in the next step */
    table mail;
    uint64_t internal, external, confluent; /* transitions so far */
} devs_state;

extern const record_type devs_state_record;

/* What a call needs, put together on the caller's stack. */
struct devs_run {
    const devs_network *network;
    devs_state *state;
    double now;
    void *context;
    /* Optional. Takes what leaves through the outermost model's output ports. */
    void (*emit)(devs_run *run, uint32_t port, uint32_t value);
    bool out_of_memory;
    uint32_t speaker; /* the atomic model that is giving its output */
};

/* Makes every model passive; devs_activate then gives one its first internal event. */
void devs_start(devs_run *run);
void devs_activate(devs_run *run, uint32_t atomic, double time);

/* A message to an input port of the outermost model, for the next step, which must be at `now`. */
void devs_inject(devs_run *run, uint32_t port, uint32_t value);
/* Makes one step, if there is one to make at `now`. */
bool devs_step(devs_run *run);
/* The time of the next step. */
double devs_next_time(const devs_run *run);

/* In an output function. */
void devs_send(devs_run *run, uint32_t port, uint32_t value);

static inline const devs_message *devs_next(const devs_run *run, const devs_message *message)
{
    return message->next == NO_ROW ? NULL : table_row(&run->state->mail, message->next);
}

#endif
