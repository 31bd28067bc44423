#include "federates/concourse/concourse.h"

#include "federates/concourse/crowd.h"

static const field person_fields[] = {
    FIELD_RECORD(concourse_person, link, queue_link, queue_link_record),
    FIELD(concourse_person, entered, "time"),
    FIELD(concourse_person, since, "time"),
    FIELD(concourse_person, speed, "m/min"),
    FIELD(concourse_person, ticket, ""),
    FIELD(concourse_person, phase, ""),
    FIELD(concourse_person, destination, "")};
static const record_type person_record = RECORD(concourse_person, person_fields);

static const field gate_fields[] = {FIELD(concourse_gate_state, random, ""),
                                    FIELD_ARRAY(concourse_gate_state, passed, "people"),
                                    FIELD_ARRAY(concourse_gate_state, counted, "people"),
                                    FIELD(concourse_gate_state, ticket, ""),
                                    FIELD(concourse_gate_state, due, "people"),
                                    FIELD(concourse_gate_state, measured_until, "time")};
static const record_type gate_record = RECORD(concourse_gate_state, gate_fields);

static const field state_fields[] = {
    FIELD(concourse_state, random, ""),
    FIELD(concourse_state, service_random, ""),
    FIELD(concourse_state, sensor_random, ""),
    FIELD_RECORD(concourse_state, walkers, row_queue, row_queue_record),
    FIELD_RECORD(concourse_state, service_area, row_queue, row_queue_record),
    FIELD_RECORD(concourse_state, vacant, row_queue, row_queue_record),
    FIELD(concourse_state, service_ticket, ""),
    FIELD(concourse_state, has_run, ""),
    FIELD(concourse_state, measured_rate, "people/min"),
    FIELD(concourse_state, measured_until, "time"),
    FIELD(concourse_state, entered, "people"),
    FIELD(concourse_state, left, "people"),
    FIELD(concourse_state, turned_away, "people"),
    FIELD(concourse_state, peak_in_service_area, "people"),
    FIELD_RECORD(concourse_state, stay, tally, tally_record),
    FIELD_RECORD(concourse_state, service_time, tally, tally_record),
    FIELD_RECORD(concourse_state, present, time_average, time_average_record),
    FIELD_RECORD(concourse_state, in_service_area, time_average, time_average_record),
    FIELD_TABLE(concourse_state, people, person_record),
    FIELD_TABLE(concourse_state, gates, gate_record)};

static const field timer_fields[] = {FIELD(crowd_timer, index, ""), FIELD(crowd_timer, ticket, "")};
#define TIMER RECORD(crowd_timer, timer_fields)

const sim_interaction crowd_arrival = {.name = "concourse_arrival", .row = TIMER};
const sim_interaction crowd_walk_ends = {.name = "concourse_walk_ends", .row = TIMER};
const sim_interaction crowd_service_ends = {.name = "concourse_service_ends", .row = TIMER};
static const sim_interaction closing = {.name = "concourse_closing"};
static const sim_interaction counts_due = {.name = "concourse_counts_due", .priority = 1};

enum { WALK_ENDS, ARRIVAL, SERVICE_ENDS, CLOSING, COUNTS_DUE };

static const sim_interaction *const inputs[] = {
    [WALK_ENDS] = &crowd_walk_ends,       [ARRIVAL] = &crowd_arrival,
    [SERVICE_ENDS] = &crowd_service_ends, [CLOSING] = &closing,
    [COUNTS_DUE] = &counts_due,           NULL};
static const sim_output *const outputs[] = {&concourse_census_table, &concourse_count_table, NULL};

static void start(sim_model *self)
{
    const crowd hall = crowd_of(self);
    concourse_state *state = hall.state;
    if (!table_resize(&state->gates, hall.layout->gate_count)) {
        sim_fail(self, "out of memory");
        return;
    }
    state->random = sim_stream(self, "corrections");
    state->service_random = sim_stream(self, "service");
    state->sensor_random = sim_stream(self, "sensors");
    state->measured_until = hall.now;
    const random_stream arrivals = sim_stream(self, "arrivals");
    for (uint32_t gate = 0; gate < hall.layout->gate_count; gate++) {
        gate_at(&hall, gate)->random = random_branch(&arrivals, gate);
        gate_at(&hall, gate)->measured_until = hall.now;
        crowd_schedule_arrival(&hall, gate);
    }
    for (uint32_t i = 0; i < hall.layout->empty_count; i++)
        sim_schedule(self, calendar_minute_of_day(hall.layout->empty[i].from - sim_date(self)),
                     &closing, NULL);
    sim_schedule(self, 0, &counts_due, NULL);
}

static void on_event(sim_model *self, const sim_event *event)
{
    const crowd hall = crowd_of(self);
    const crowd_timer *timer = event->payload;
    hall.state->has_run = true;
    switch (event->kind) {
    case WALK_ENDS:
        crowd_on_walk_end(&hall, *timer);
        break;
    case ARRIVAL:
        crowd_on_arrival(&hall, *timer);
        break;
    case SERVICE_ENDS:
        crowd_on_service_end(&hall, *timer);
        break;
    case CLOSING:
        crowd_clear_out(&hall);
        sim_schedule(self, MINUTES_PER_DAY, &closing, NULL);
        break;
    case COUNTS_DUE:
        concourse_report_counts(&hall);
        sim_schedule(self, hall.layout->counting.every, &counts_due, NULL);
        break;
    }
    crowd_note_levels(&hall);
}

const sim_type concourse_type = {.name = "concourse",
                                 .state = RECORD(concourse_state, state_fields),
                                 .inputs = inputs,
                                 .outputs = outputs,
                                 .configure = concourse_configure,
                                 .start = start,
                                 .on_event = on_event,
                                 .finish = concourse_finish,
                                 .kpi_units = concourse_kpi_units,
                                 .report = concourse_report,
                                 .observable = &concourse_observable};
