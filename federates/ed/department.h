/* A department while it runs: its state, its events, and what its files offer each other. */
#ifndef FEDSIM_ED_DEPARTMENT_H
#define FEDSIM_ED_DEPARTMENT_H

#include "common/pool.h"
#include "common/queue.h"
#include "common/statistics.h"
#include "federates/ed/design.h"

typedef enum { ED_GONE, ED_BETWEEN, ED_QUEUEING, ED_IN_SERVICE } ed_phase;
typedef enum { ED_DISCHARGED, ED_ADMITTED, ED_LEFT_UNSEEN } ed_outcome;

/* A row of `patients`. Times of what has not happened are infinite. */
typedef struct {
    queue_link link;      /* in a pool's queue, or among the vacant rows */
    random_stream random; /* the patient's own, so variants of a scenario see the same patient */
    double arrived, seen, admitted, gives_up;
    double entered; /* the present step */
    double since;   /* the present phase */
    pool_set held;
    uint32_t id;
    uint32_t ticket; /* of the end of service that is due; it outlives the patient in the row */
    uint8_t phase, step, acuity;
    uint8_t awaited, line; /* while queueing: the pool, and which of its queues */
    uint8_t counts_as;     /* the class in which `counts` has this patient */
    uint8_t ambulance, hops;
    uint8_t restless;           /* an event at `gives_up` is due */
    uint8_t own[ED_MOST_TEAMS]; /* the patient's member of each team, from 1 */
} ed_patient;

typedef struct {
    resource_pool members;
    row_queue queues[ED_LEVELS];
    uint32_t cleaning;
    uint64_t team_busy; /* with continuity: a bit for each member */
    uint32_t team_turn; /* new patients go to the members in turn */
    tally waits;
} ed_pool_state;

/* The level that a drift follows. */
typedef struct {
    double recent, time;
    uint8_t has_begun;
} ed_followed;

typedef struct {
    double factor; /* on the step's pace; 1 unless it drifts */
    ed_followed followed;
    tally waits;
} ed_step_state;

typedef struct {
    random_stream random;
    double factor; /* on a profile's rate; 1 unless it drifts */
    ed_followed followed;
    uint32_t made;
    uint32_t next_row; /* of a file */
    uint32_t due;      /* still to come in the interval of counts before that row */
} ed_source_state;

/* Arrivals that a feed has measured, in place of the sources' own. */
typedef struct {
    double until;
    uint32_t due, ticket;
} ed_measured_arrivals;

typedef struct {
    uint64_t arrivals, lwbs, breaches;
    tally stay, door_to_doctor;
} ed_level_totals;

/* All that the end of the warm-up forgets. */
typedef struct {
    double from;
    int64_t inside_at_start; /* with those whom corrections added or removed */
    uint64_t ambulances, diverted, transfers_in, turned_away, blood_requested, blood_issued;
    ed_level_totals levels[ED_LEVELS];
    tally boarding;
    time_average present, diverting;
} ed_totals;

/* Gives a pool's members numbers for the event log. */
typedef struct {
    uint32_t pool, number;
    uint32_t patient; /* a row, or NO_ROW */
} ed_seat;

typedef struct {
    uint64_t shape; /* of the design that made it */
    random_stream random;
    uint32_t counts[ED_COUNTS];
    uint32_t queued, last_id;
    uint8_t saturated, frozen, diverting;
    uint64_t arrivals; /* ever */
    uint64_t neighbours_diverting;
    double next_census;
    random_stream status_random;
    uint64_t published_arrivals;
    uint32_t published[ED_COUNTS];
    row_queue vacant;
    ed_measured_arrivals measured;
    ed_totals totals;
    table patients, pools, steps, sources, stay_bins, seats;
} ed_state;

enum { ED_STATE_FIELDS = 23 };
extern const field ed_state_fields[ED_STATE_FIELDS];

/* What every function needs at hand during one event. */
typedef struct {
    sim_model *self;
    const ed_design *design;
    ed_state *state;
    double now;
} department;

static inline department department_of(sim_model *self)
{
    return (department){self, sim_params(self), sim_state(self), sim_now(self)};
}

/* Adding a patient moves the rows, so keep a row's number across that, and not its address. */
static inline ed_patient *patient_at(const department *ed, uint32_t row)
{
    return (ed_patient *)ed->state->patients.rows + row;
}

static inline uint32_t row_of(const department *ed, const ed_patient *patient)
{
    return (uint32_t)(patient - patient_at(ed, 0));
}

static inline ed_pool_state *pool_at(const department *ed, uint32_t pool)
{
    return (ed_pool_state *)ed->state->pools.rows + pool;
}

static inline ed_step_state *step_at(const department *ed, uint32_t step)
{
    return (ed_step_state *)ed->state->steps.rows + step;
}

static inline ed_source_state *source_at(const department *ed, uint32_t source)
{
    return (ed_source_state *)ed->state->sources.rows + source;
}

static inline uint8_t ed_class_of(const ed_design *design, uint32_t step, bool seen, pool_set held)
{
    return (uint8_t)(design->steps[step].counts_as |
                     (design->waiting_is_unseen && !seen ? ED_IS_WAITING : 0) |
                     (held & design->stretchers ? ED_IS_ON_STRETCHER : 0));
}

/* ---- Events. The payload of most is an ed_subject. ---- */

typedef struct {
    uint32_t index;  /* of a patient's row, a source or a pool */
    uint32_t ticket; /* where the event can go stale */
} ed_subject;

extern const sim_interaction ed_service_ends, ed_arrival, ed_measured_arrival, ed_patience_ends;
extern const sim_interaction ed_cleaned, ed_shift_change, ed_review, ed_warm_up_ends, ed_status_due;
extern const sim_interaction ed_diversion_news; /* `index` is 1 while the sender diverts */

/* ---- flow.c: a patient's way through the department ---- */

/* A patient who is inside, but in no step yet. NULL if memory ran out. */
ed_patient *ed_add_patient(const department *ed, random_stream random, uint32_t acuity);
void ed_follow_route(const department *ed, ed_patient *patient, ed_route route);
/* Takes what the patient's step needs, and queues or starts the service. */
void ed_proceed(const department *ed, ed_patient *patient);
void ed_queue_for(const department *ed, ed_patient *patient, uint32_t pool);
/* For a patient who holds all that the step needs, with `work` minutes to go at a pace of 1. */
void ed_serve(const department *ed, ed_patient *patient, double work);
void ed_on_service_end(const department *ed, ed_subject subject);
void ed_on_patience_end(const department *ed, ed_subject subject);
/* Draws when a patient who has not been seen will give up, given the time inside so far. */
void ed_draw_patience(const department *ed, ed_patient *patient);
/* Takes a patient out without a trace in the results, and calls nobody from the queues. */
void ed_remove_patient(const department *ed, ed_patient *patient);

/* ---- pools.c ---- */

/* Takes a member if one is free for this patient, and nobody is ahead. */
bool ed_try_take(const department *ed, ed_patient *patient, uint32_t pool);
/* Takes one even if that puts the pool over its capacity. */
void ed_force_take(const department *ed, ed_patient *patient, uint32_t pool);
void ed_join_queue(const department *ed, ed_patient *patient, uint32_t pool);
void ed_leave_queue(const department *ed, ed_patient *patient);
/* Gives members back, to be cleaned or to serve whoever is next. */
void ed_release(const department *ed, ed_patient *patient, pool_set pools);
/* Gives all back at once, and calls nobody. */
void ed_drop_holdings(const department *ed, ed_patient *patient);
void ed_call_next(const department *ed, uint32_t pool);
void ed_on_cleaned(const department *ed, uint32_t pool);
/* Sets the capacity that the roster has for now, and schedules its next change. */
void ed_follow_roster(const department *ed, uint32_t pool);

/* ---- arrivals.c ---- */

void ed_start_source(const department *ed, uint32_t source);
void ed_schedule_arrival(const department *ed, uint32_t source);
void ed_schedule_measured_arrival(const department *ed);
void ed_on_arrival(const department *ed, uint32_t source);
void ed_on_measured_arrival(const department *ed, ed_subject subject);
void ed_on_transfer(const department *ed, const sim_event *event);

/* ---- network.c: diversion, blood, onward patients and the status feed ---- */

/* Returns false if the patient has to stay. */
bool ed_divert(const department *ed, uint32_t acuity);
void ed_on_diversion_news(const department *ed, const sim_event *event);
void ed_request_blood(const department *ed, ed_patient *patient, const ed_transfusion *blood);
void ed_on_blood_issued(const department *ed, const sim_event *event);
void ed_send_on(const department *ed, const ed_patient *patient, const ed_step *from);
void ed_on_status_due(const department *ed);
/* After each event: acts on the counts. */
void ed_watch_counts(const department *ed);

/* ---- placing.c: patients who are there already, and futures drawn again ---- */

typedef enum {
    ED_AS_ROOM_ALLOWS,
    ED_IN_QUEUE, /* even if there is room; call ed_review_soon afterwards */
    ED_SERVED    /* even if there is none */
} ed_placing;

/* The class that a patient put there would have. */
uint8_t ed_class_if_placed(const department *ed, const ed_place *place, ed_placing how);
/* Adds a patient with plausible times behind and ahead. NULL if memory ran out. */
ed_patient *ed_place_patient(const department *ed, const ed_place *place, ed_placing how);
void ed_place_initial(const department *ed);
/* Lets free members call from their queues, once the present moment has been observed. */
void ed_review_soon(const department *ed);
/* In an inner simulation: forgets every scheduled event, and draws them all again. */
void ed_redraw_future(const department *ed);
/* Fails the run if the state was made for a design of another shape. */
bool ed_fits_design(const department *ed);
const char *ed_refuse_design(const void *design, const void *changed);

/* ---- drift.c ---- */

void ed_follow_drifts(const department *ed, const double *measured);

/* ---- observable.c ---- */

extern const sim_observable ed_observable;
void ed_observe(sim_model *self, double *values);
void ed_correct(sim_model *self, const double *measured);

#endif
