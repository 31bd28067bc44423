/* The inside of a host, shared by the runtime's files. */
#ifndef FEDSIM_KERNEL_H
#define FEDSIM_KERNEL_H

#include "rti/runtime/entry.h"
#include "rti/runtime/image.h"
#include "rti/runtime/queue.h"

/* The models of one entry that live on this host, side by side in memory. */
typedef struct {
    sim_host *host;
    const sim_blueprint *blueprint;
    const void *params;
    void (*on_event)(sim_model *self, const sim_event *event);
    const sim_setup *entry; /* NULL for an inner model */
    unsigned char *models;
    size_t stride;
    uint32_t count;
} residence;

/* Rolled back with the state. */
typedef struct {
    uint64_t sent;
    uint64_t events_run;
    uint64_t digest;
} model_counters;

/* With a small state this is one cache line, so what few models need is in an annex. */
struct sim_model {
    const residence *home;
    sim_id id;
    uint32_t annex; /* its row in the host's annexes, plus one; or 0 */
    model_counters counters;
    alignas(uint64_t) unsigned char state[];
};

typedef struct {
    table inners; /* sim_inner * */
    void *resource;
    bool opened;
} annex;

/* What becomes of the running event's sends, rows and failures. */
typedef enum {
    ACT_DIRECTLY,
    ACT_TENTATIVELY, /* they are logged, to be undone or committed */
    ACT_AGAIN        /* coasting forward: they have happened already */
} acting;

typedef struct history history;
typedef struct federation federation;

typedef struct {
    double wall, time; /* when pacing began */
} pace_origin;

struct sim_host {
    rti_time now;
    uint64_t turn; /* counts calls into models */
    acting mode;
    /* Set by whatever should not wait for the next routine look at the clock and the network: a
     * failure, a slow event, a send that another rank is waiting for. */
    bool interrupted;
    bool gated; /* some events must wait for the wall clock or the outside world */
    bool gate_closed;
    bool finishing;
    uint32_t microstep_limit;
    sim_model **models; /* by id; NULL for those elsewhere */
    event_queue queue;
    block_pool blocks;

    const sim_plan *plan;
    sim_host_options options;
    residence *residences;
    uint32_t residence_count;
    table annexes;
    table scratch; /* bytes */
    random_stream streams;

    sim_inner *inner;       /* set if this host is an inner simulation's */
    history *history;       /* set under Time Warp, or when checking rollback */
    federation *federation; /* set when there are other processes */

    double certain; /* see sim_totals.time */
    double reached; /* the end of the last complete run */
    double next_pulse;
    bool stop_wanted;
    pace_origin pace;
    sim_totals totals;
    fault *problem; /* an inner host shares its owner's */
};

struct sim_inner {
    sim_host host;
    residence home;
    sim_model *model;
    sim_model *owner;
    bool failed;
    sim_listener listener;
    uint64_t listening_turn;
};

static inline sim_model *residence_model(const residence *home, uint32_t index)
{
    return (sim_model *)(home->models + index * home->stride);
}

static inline const sim_interaction *event_interaction(const sim_blueprint *target,
                                                       const event *item)
{
    return ((const input_slot *)target->inputs.rows)[item->kind].interaction;
}

static inline sim_event event_view(const sim_blueprint *target, const event *item)
{
    return (sim_event){.time = item->time,
                       .kind = item->kind,
                       .source = item->source,
                       .interaction = event_interaction(target, item),
                       .payload = item->payload,
                       .count = item->count};
}

/* residence.c */
bool residence_open(residence *home, sim_host *host, const sim_blueprint *blueprint,
                    uint32_t count);
void residence_close(residence *home);
annex *model_annex(const sim_model *model); /* or NULL */
annex *model_make_annex(sim_model *model);
uint32_t model_inner_count(const sim_model *model);
sim_inner *model_inner(const sim_model *model, uint32_t slot);

/* host.c */
void host_free_storage(sim_host *host);
bool host_lacks_outsider(sim_host *host, const sim_setup *entry);

/* model.c */
uint64_t model_identity(const sim_model *model);

/* events.c */
void host_out_of_memory(sim_host *host);
const input_slot *blueprint_input(const sim_blueprint *blueprint, const sim_interaction *what);
/* Fills in all but the stamp, the ends and the sequence. */
event *event_create(sim_host *host, const sim_blueprint *target, const input_slot *input,
                    const void *rows, uint32_t count);
bool host_enqueue(sim_host *host, event *item);
void host_dispatch(sim_host *host, sim_model *model, const event *item);
/* The earliest event that has not been cancelled, or NULL. */
event *host_next(sim_host *host);
rti_time host_next_stamp(sim_host *host);
/* Takes the earliest event, runs it for good and frees it. */
void host_run_head(sim_host *host, event *item);
/* Runs up to `most` events before `bound` in that way. Returns how many. */
uint32_t host_run_before(sim_host *host, rti_time bound, uint32_t most);

/* effects.c: what a certain event does to the world. */
void host_emit_row(sim_host *host, sim_id model, const sim_output *output, const void *row);
const sim_listener *inner_listener(const sim_inner *inner);

/* pulse.c: the wall clock's part in a run. */
bool host_gate_open(sim_host *host, sim_model *model, const event *item);
void host_wait_at_gate(sim_host *host);
bool host_pulse_due(const sim_host *host, double wall);
void host_pulse(sim_host *host, double wall);

/* packing.c: a model with its inner simulations, as bytes. */
size_t model_packed_size(const sim_model *model);
unsigned char *model_pack(const sim_model *model, bool clean, unsigned char *to);
bool model_unpack(sim_model *model, unpacker *from);

/* inner.c */
void inner_clear(sim_inner *inner);

#endif
