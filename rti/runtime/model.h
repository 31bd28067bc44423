/* Write a model once; run it on one rank or many, conservatively or under Time Warp.
 *
 * A model type supplies a described state and a few functions. The runtime owns time: it may run
 * an event, undo it and run it again, so a model keeps three rules:
 *
 *   1. All that changes is in the state, random streams included. Parameters are read-only.
 *   2. It acts on the world only through sim_send, sim_record and sim_kpi.
 *   3. Rows refer to each other by index, never by pointer.
 *
 * `--check-rollback` finds a model that breaks them. A model that cannot keep them, because it
 * drives another program, says so with sim_irreversible.
 *
 * Time is in minutes from the scenario's start. Events at one time run in order of microstep (a
 * send with no delay takes the next one), priority, the sender's place in the scenario, and the
 * order of sending. Events cannot be cancelled: put a serial number in the payload, and ignore
 * the event if the number is stale.
 *
 * Structs here only ever grow at the end; fill them with designated initialisers. */
#ifndef FEDSIM_MODEL_H
#define FEDSIM_MODEL_H

#include "common/calendar.h"
#include "common/config.h"
#include "common/record.h"

typedef struct sim_model sim_model;     /* one running instance */
typedef struct sim_setup sim_setup;     /* one entry of the scenario, while it is being read */
typedef struct sim_results sim_results; /* results.h */
typedef struct sim_observable sim_observable; /* observable.h */
typedef struct page page;                     /* common/page.h */

typedef uint32_t sim_id; /* a model's place in the scenario */
#define SIM_NOBODY UINT32_MAX

/* Consecutive models: those that one scenario entry stamps out, or a single one. */
typedef struct {
    sim_id first;
    uint32_t count;
} sim_group;

/* A kind of event, between models or from a model to itself. Its payload is any number of rows,
 * most often one. Interactions with the same name must have the same fields. */
typedef struct {
    const char *name;
    record_type row;  /* leave it out for no payload */
    int16_t priority; /* lower runs first among events of one time and microstep */
} sim_interaction;

typedef struct {
    double time;
    uint32_t kind; /* the interaction's index in the receiver's `inputs`, for a switch */
    sim_id source;
    const sim_interaction *interaction;
    const void *payload; /* valid until on_event returns */
    uint32_t count;      /* rows in the payload */
} sim_event;

/* A table of results. */
typedef struct {
    const char *name;
    record_type row;
    bool alert;     /* each row is also a line of alerts.jsonl */
    bool published; /* each row also updates an HLA object of class `name`, named as the model */
    bool every_replication; /* `replicate` keeps its rows from all runs, for the type's `files` */
} sim_output;

/* The unit of the KPIs whose names match a shell pattern, such as "wait_*". */
typedef struct {
    const char *pattern, *unit;
} sim_kpi_unit;

typedef struct {
    const char *name; /* the scenario's `type` */
    record_type state;
    const sim_interaction *const *inputs; /* all it receives, from itself too; ends with NULL */
    const sim_output *const *outputs;     /* ends with NULL */

    /* Optional. Runs on every rank before models are placed, and sees only public settings: it
     * names the model's links and weight, and opens no large file. */
    void (*declare)(sim_setup *setup, config *settings, fault *problem);
    /* Optional. Runs where the model lives, and returns its parameters, held in sim_arena. The
     * models of an entry with a `count` share them. A key that neither function asks for is an
     * error. */
    const void *(*configure)(sim_setup *setup, config *settings, fault *problem);

    void (*start)(sim_model *self); /* at time 0, with a zeroed state and empty tables */
    void (*on_event)(sim_model *self, const sim_event *event);
    void (*finish)(sim_model *self); /* optional; at the end time, for KPIs and last rows */

    /* Optional. Runs once for the whole run, even if several types share the function. */
    void (*report)(const sim_results *results, page *report);
    /* Optional. Lets a twin keep the model in step with a feed. */
    const sim_observable *observable;

    /* Optional, for irreversible models. `open` runs before `start`, or after the state has been
     * restored, and returns what sim_resource gives; `close` releases it. */
    void *(*open)(sim_model *self);
    void (*close)(sim_model *self);
    /* Optional, for live models: whether the event can run yet. It must not block. While it says
     * no, time stands still, reports are refreshed and signals are heeded. */
    bool (*ready)(sim_model *self, const sim_event *event);

    /* Optional. `run FILE` with this ending (".puml") needs no scenario: it runs one model of this
     * type, named after the file, with `file_key` set to the file. */
    const char *file_ending;
    const char *file_key;

    /* Optional. `replicate` calls it in place of `report`, to write files with page_begin_file. It
     * sees no KPIs, and only `every_replication` tables, which hold one run after another. */
    void (*files)(const sim_results *results, page *report);

    /* Optional, for reports and results. The first match counts; a NULL pattern ends the list. */
    const sim_kpi_unit *kpi_units;
} sim_type;

/* A shared library named by a scenario's `library` key defines this list, which ends with NULL:
 *     SIM_LIBRARY(&clinic_type, NULL); */
#define SIM_LIBRARY_VERSION 1
#define SIM_LIBRARY(...) \
    const uint32_t fedsim_library_version = SIM_LIBRARY_VERSION; \
    const sim_type *const fedsim_library_types[] = {__VA_ARGS__}

/* ---- Reading the scenario: in `declare` and `configure` ---- */

typedef struct {
    double start_date; /* the date of time 0, as in calendar.h */
    double warm_up;    /* KPIs leave out what happens before this time */
    double end;        /* events before this time run. A resumed run may move it, so only KPIs and
                          messages may depend on it. */
} sim_period;

const sim_period *sim_setup_period(const sim_setup *setup);
const char *sim_setup_name(const sim_setup *setup);
sim_group sim_setup_group(const sim_setup *setup); /* the models being set up */
arena *sim_arena(sim_setup *setup);
/* In `configure`: whether the run is paced or waits on the outside world. Only then may the wall
 * clock change a result. */
bool sim_setup_is_live(const sim_setup *setup);

/* The model, or the entry's models, that `name` names. If there is none, it raises the fault and
 * returns a count of 0, as it does without a fault for an absent `name`. */
sim_group sim_find(const sim_setup *setup, const config *name, fault *problem);
/* The same for exactly one model; otherwise SIM_NOBODY. */
sim_id sim_find_one(const sim_setup *setup, const config *name, fault *problem);
const sim_type *sim_type_of(const sim_setup *setup, sim_id model);
/* An interaction among the `inputs` of any type that the program knows, or NULL. */
const sim_interaction *sim_find_interaction(const sim_setup *setup, const char *name);

/* Says what was understood from the input. `check` prints it; a warning is shown by `run` too. */
void sim_note(sim_setup *setup, const char *format, ...) PRINTF_LIKE(2, 3);
void sim_warn(sim_setup *setup, const char *format, ...) PRINTF_LIKE(2, 3);

/* Passes on a file reader's sentences, the last `warnings` of them as warnings. */
static inline void sim_pass_on_notes(sim_setup *setup, const char *const *lines, uint32_t count,
                                     uint32_t warnings)
{
    for (uint32_t i = 0; i < count; i++)
        (i + warnings < count ? sim_note : sim_warn)(setup, "%s", lines[i]);
}

/* ---- In `declare` only ---- */

/* A model sends to others only over links, and never sooner than the link's lookahead. Either end
 * may declare one. Zero is allowed; a longer lookahead lets ranks run further apart. */
void sim_link_to(sim_setup *setup, sim_group receivers, double lookahead);
void sim_link_from(sim_setup *setup, sim_group senders, double lookahead);
/* Receives what `publishers` pass to sim_publish under `topic` (NULL for every topic). This makes
 * a link from them. */
void sim_subscribe(sim_setup *setup, sim_group publishers, const sim_interaction *interaction,
                   const char *topic, double lookahead);
/* Adds an input that depends on the settings; its `kind` follows those of the type. */
void sim_accept(sim_setup *setup, const sim_interaction *interaction);

/* Hints for placement: the work of one model beside others (1 unless given), and a model that it
 * talks to so much that they should share a rank. */
void sim_weigh(sim_setup *setup, double weight);
void sim_place_near(sim_setup *setup, sim_id model);

/* Its events are run once, when they are safe, under any sync mode. */
void sim_irreversible(sim_setup *setup);
/* Irreversible, and waits on the outside world through `ready`. */
void sim_live(sim_setup *setup);
/* Places the model on rank 0, the only one that mpirun gives standard input. */
void sim_use_standard_input(sim_setup *setup);

/* ---- While running ---- */

void *sim_state(sim_model *self);
const void *sim_params(const sim_model *self);
void *sim_resource(const sim_model *self);
double sim_now(const sim_model *self);
double sim_date(const sim_model *self); /* now, as in calendar.h */
const sim_period *sim_run_period(const sim_model *self);
uint32_t sim_replication(const sim_model *self);
sim_id sim_self(const sim_model *self);
uint32_t sim_index(const sim_model *self); /* its place in its entry, from 0 */

enum { SIM_NAME = 128 };
char *sim_name(const sim_model *self, sim_id model, char name[SIM_NAME]);

/* A new stream for this seed, replication, model name and purpose. Keep it in the state. */
random_stream sim_stream(const sim_model *self, const char *purpose);

/* To itself. `payload` is one row, or NULL if the interaction has none. A time in the past, or
 * inside a link's lookahead, fails the run and names the model. */
void sim_schedule(sim_model *self, double delay, const sim_interaction *what, const void *payload);
void sim_schedule_at(sim_model *self, double time, const sim_interaction *what,
                     const void *payload);
/* To any linked model, or itself. */
void sim_send(sim_model *self, sim_id to, double delay, const sim_interaction *what,
              const void *payload);
void sim_send_rows(sim_model *self, sim_id to, double time, const sim_interaction *what,
                   const void *rows, uint32_t count);
/* To every subscriber of the topic. Returns how many there are. */
uint32_t sim_publish(sim_model *self, const char *topic, double time, const sim_interaction *what,
                     const void *rows, uint32_t count);

/* Adds a row to the results, once the event is certain. */
void sim_record(sim_model *self, const sim_output *output, const void *row);
/* In `finish`. A value that is not finite, such as the mean of nothing, is left out. */
void sim_kpi(sim_model *self, double value, const char *name_format, ...) PRINTF_LIKE(3, 4);

/* Ends the run with a message that names the model, once the event is certain. The model should
 * then return; it gets no more events. sim_fail_with keeps a fault's exit status. */
void sim_fail(sim_model *self, const char *format, ...) PRINTF_LIKE(2, 3);
void sim_fail_with(sim_model *self, const fault *problem);
/* table_add that fails the run, and returns NULL, when memory runs out. */
void *sim_add_row(sim_model *self, table *rows);

#endif
