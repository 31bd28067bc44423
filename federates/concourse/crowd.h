/* A concourse while it runs: the people inside, and the events that move them. */
#ifndef FEDSIM_CONCOURSE_CROWD_H
#define FEDSIM_CONCOURSE_CROWD_H

#include "common/queue.h"
#include "common/statistics.h"
#include "federates/concourse/layout.h"

typedef enum { PERSON_GONE, PERSON_TO_SERVICE, PERSON_AT_SERVICE, PERSON_TO_EXIT } person_phase;

typedef struct {
    queue_link link; /* among the walkers, in the service area, or among the vacant rows */
    double entered;
    double since;    /* the present phase */
    float speed;     /* metres a minute */
    uint32_t ticket; /* of the end of the walk; it outlives the person in the row */
    uint8_t phase, destination;
} concourse_person;

typedef struct {
    random_stream random;
    uint64_t passed[GATE_DIRECTIONS];  /* ever */
    uint32_t counted[GATE_DIRECTIONS]; /* by the sensors, since they last reported */
    uint32_t ticket;                   /* of the next arrival */
    uint32_t due;                      /* measured arrivals still to come before `measured_until` */
    double measured_until;
} concourse_gate_state;

typedef struct {
    random_stream random, service_random, sensor_random;
    row_queue walkers, service_area, vacant;
    uint32_t service_ticket;
    uint8_t has_run; /* whether it knows anything: it has had an event or a correction */
    double measured_rate, measured_until; /* of service, from a feed's departures */
    uint64_t entered, left, turned_away;
    uint32_t peak_in_service_area;
    tally stay, service_time;
    time_average present, in_service_area;
    table people, gates;
} concourse_state;

/* What every function needs at hand during one event. */
typedef struct {
    sim_model *self;
    const concourse_layout *layout;
    concourse_state *state;
    double now;
} crowd;

static inline crowd crowd_of(sim_model *self)
{
    return (crowd){self, sim_params(self), sim_state(self), sim_now(self)};
}

static inline concourse_person *person_at(const crowd *hall, uint32_t row)
{
    return (concourse_person *)hall->state->people.rows + row;
}

static inline concourse_gate_state *gate_at(const crowd *hall, uint32_t gate)
{
    return (concourse_gate_state *)hall->state->gates.rows + gate;
}

static inline uint32_t crowd_size(const crowd *hall)
{
    return hall->state->walkers.length + hall->state->service_area.length;
}

/* An event is stale unless its ticket is still that of its person, gate or service area. */
typedef struct {
    uint32_t index, ticket;
} crowd_timer;

extern const sim_interaction crowd_arrival, crowd_walk_ends, crowd_service_ends;

/* ---- crowd.c ---- */

/* Each of these two replaces the event that was due. */
void crowd_schedule_arrival(const crowd *hall, uint32_t gate);
void crowd_schedule_service(const crowd *hall);
void crowd_on_arrival(const crowd *hall, crowd_timer timer);
void crowd_on_walk_end(const crowd *hall, crowd_timer timer);
void crowd_on_service_end(const crowd *hall, crowd_timer timer);
/* Everyone leaves, through their gates. */
void crowd_clear_out(const crowd *hall);
/* After the numbers inside have changed. */
void crowd_note_levels(const crowd *hall);

/* For corrections: people appear and vanish without passing a gate. */
void crowd_resize_service_area(const crowd *hall, uint32_t wanted);
void crowd_resize_walkers(const crowd *hall, uint32_t wanted);

/* ---- observable.c ---- */

extern const sim_observable concourse_observable;
void concourse_observe(sim_model *self, double *values);

/* ---- outputs.c ---- */

extern const sim_output concourse_census_table, concourse_count_table;
/* Publishes and records what the sensors have counted, and starts them again. */
void concourse_report_counts(const crowd *hall);
void concourse_finish(sim_model *self);
extern const sim_kpi_unit concourse_kpi_units[];
void concourse_report(const sim_results *results, page *report);

#endif
