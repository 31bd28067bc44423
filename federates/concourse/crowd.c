/* People's way through the concourse: in at a gate, along the paths, perhaps through the service
 * area, and out. */
#include "federates/concourse/crowd.h"

static bool counts_now(const crowd *hall)
{
    return hall->now >= sim_run_period(hall->self)->warm_up;
}

void crowd_note_levels(const crowd *hall)
{
    concourse_state *state = hall->state;
    const double from = sim_run_period(hall->self)->warm_up;
    time_average_set(&state->present, from, hall->now, crowd_size(hall));
    time_average_set(&state->in_service_area, from, hall->now, state->service_area.length);
    if (state->service_area.length > state->peak_in_service_area && hall->now >= from)
        state->peak_in_service_area = state->service_area.length;
}

static void pass_gate(const crowd *hall, uint32_t gate, uint32_t direction)
{
    const double missed = hall->layout->counting.missed[direction];
    gate_at(hall, gate)->passed[direction]++;
    if (missed == 0 || random_uniform(&hall->state->sensor_random) >= missed)
        gate_at(hall, gate)->counted[direction]++;
}

static uint32_t draw_destination(const crowd *hall, uint32_t from, random_stream *random)
{
    return random_by_shares(random, hall->layout->gates[from].destinations,
                            hall->layout->gate_count);
}

/* A person who has come through `gate`, and is in no queue yet; NO_ROW if memory ran out. */
static uint32_t add_person(const crowd *hall, uint32_t gate, random_stream *random)
{
    const double slowest = 0.01;
    concourse_state *state = hall->state;
    uint32_t row = queue_pop(&state->vacant, &state->people);
    if (row == NO_ROW) {
        if (!sim_add_row(hall->self, &state->people))
            return NO_ROW;
        row = state->people.count - 1;
    }
    concourse_person *person = person_at(hall, row);
    person->entered = hall->now;
    person->speed = (float)(60 * fmax(slowest, distribution_draw(&hall->layout->speed, random)));
    person->destination = (uint8_t)draw_destination(hall, gate, random);
    return row;
}

static void remove_person(const crowd *hall, row_queue *from, uint32_t row)
{
    concourse_state *state = hall->state;
    queue_remove(from, &state->people, row);
    person_at(hall, row)->phase = PERSON_GONE;
    person_at(hall, row)->ticket++;
    queue_insert(&state->vacant, &state->people, row, NO_ROW);
}

static void leave(const crowd *hall, row_queue *from, uint32_t row)
{
    const concourse_person *person = person_at(hall, row);
    pass_gate(hall, person->destination, GATE_OUT);
    if (counts_now(hall)) {
        hall->state->left++;
        tally_add(&hall->state->stay, hall->now - person->entered);
    }
    remove_person(hall, from, row);
}

static void walk(const crowd *hall, uint32_t row, person_phase phase, double metres)
{
    concourse_person *person = person_at(hall, row);
    person->phase = (uint8_t)phase;
    person->since = hall->now;
    queue_push(&hall->state->walkers, &hall->state->people, row);
    sim_schedule(hall->self, metres / person->speed, &crowd_walk_ends,
                 &(crowd_timer){row, ++person->ticket});
}

/* Sets off with `share` of the way still to go. */
static void set_off(const crowd *hall, uint32_t row, uint32_t from, bool to_service, double share)
{
    const concourse_gate *gate = &hall->layout->gates[from];
    if (to_service)
        walk(hall, row, PERSON_TO_SERVICE, share * gate->to_service);
    else
        walk(hall, row, PERSON_TO_EXIT, share * gate->to_gate[person_at(hall, row)->destination]);
}

void crowd_schedule_arrival(const crowd *hall, uint32_t gate)
{
    concourse_gate_state *state = gate_at(hall, gate);
    const double measured = fmax(0, state->measured_until - hall->now);
    const double delay =
        state->due ? rate_draw_first_of(state->due, measured, &state->random)
                   : measured + rate_draw_gap(&hall->layout->gates[gate].flow[GATE_IN],
                                              sim_date(hall->self) + measured, &state->random);
    state->ticket++;
    if (delay < INFINITY)
        sim_schedule(hall->self, delay, &crowd_arrival, &(crowd_timer){gate, state->ticket});
}

void crowd_on_arrival(const crowd *hall, crowd_timer timer)
{
    concourse_gate_state *gate = gate_at(hall, timer.index);
    if (timer.ticket != gate->ticket)
        return;
    const bool was_measured = gate->due > 0;
    gate->due -= was_measured;
    crowd_schedule_arrival(hall, timer.index);
    if (!was_measured && concourse_time_since_empty(hall->layout, sim_date(hall->self)) == 0)
        return;
    if (crowd_size(hall) >= CONCOURSE_MOST_INSIDE) {
        hall->state->turned_away += counts_now(hall);
        return;
    }
    const uint32_t row = add_person(hall, timer.index, &gate->random);
    if (row == NO_ROW)
        return;
    pass_gate(hall, timer.index, GATE_IN);
    hall->state->entered += counts_now(hall);
    set_off(hall, row, timer.index, random_uniform(&gate->random) < hall->layout->service.level, 1);
}

/* Service times are exponential, so one timer stands for all the busy desks. */
void crowd_schedule_service(const crowd *hall)
{
    concourse_state *state = hall->state;
    const concourse_service *service = &hall->layout->service;
    state->service_ticket++;
    if (!state->service_area.length)
        return;
    const double work = random_exponential(
        &state->service_random, fmax(1, (double)service->desks / state->service_area.length));
    const double measured = fmax(0, state->measured_until - hall->now);
    const double done = measured * state->measured_rate;
    const double delay =
        work < done ? work / state->measured_rate
                    : measured + rate_time_for(&service->rate, sim_date(hall->self) + measured,
                                               work - done);
    if (delay < INFINITY)
        sim_schedule(hall->self, delay, &crowd_service_ends,
                     &(crowd_timer){.ticket = state->service_ticket});
}

static void join_service_area(const crowd *hall, uint32_t row)
{
    person_at(hall, row)->phase = PERSON_AT_SERVICE;
    person_at(hall, row)->since = hall->now;
    queue_push(&hall->state->service_area, &hall->state->people, row);
}

void crowd_on_walk_end(const crowd *hall, crowd_timer timer)
{
    concourse_state *state = hall->state;
    if (person_at(hall, timer.index)->ticket != timer.ticket)
        return;
    if (person_at(hall, timer.index)->phase == PERSON_TO_EXIT) {
        leave(hall, &state->walkers, timer.index);
        return;
    }
    queue_remove(&state->walkers, &state->people, timer.index);
    join_service_area(hall, timer.index);
    if (state->service_area.length <= hall->layout->service.desks)
        crowd_schedule_service(hall);
}

void crowd_on_service_end(const crowd *hall, crowd_timer timer)
{
    concourse_state *state = hall->state;
    if (timer.ticket != state->service_ticket)
        return;
    const uint32_t row = queue_pop(&state->service_area, &state->people);
    const concourse_person *person = person_at(hall, row);
    if (counts_now(hall))
        tally_add(&state->service_time, hall->now - person->since);
    walk(hall, row, PERSON_TO_EXIT, hall->layout->gates[person->destination].to_service);
    crowd_schedule_service(hall);
}

void crowd_clear_out(const crowd *hall)
{
    row_queue *const groups[] = {&hall->state->walkers, &hall->state->service_area};
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        while (groups[i]->length)
            leave(hall, groups[i], queue_first(groups[i]));
    crowd_schedule_service(hall);
}

/* In proportion to the gates' arrivals at this time of day. */
static uint32_t draw_gate(const crowd *hall)
{
    uint32_t chosen = 0;
    double total = 0;
    for (uint32_t gate = 0; gate < hall->layout->gate_count; gate++) {
        const double rate = rate_at(&hall->layout->gates[gate].flow[GATE_IN], sim_date(hall->self));
        total += rate + 1e-9;
        if (random_uniform(&hall->state->random) * total <= rate + 1e-9)
            chosen = gate;
    }
    return chosen;
}

/* Too many means that too few were served, so those at the front go. */
void crowd_resize_service_area(const crowd *hall, uint32_t wanted)
{
    concourse_state *state = hall->state;
    while (state->service_area.length > wanted)
        remove_person(hall, &state->service_area, queue_first(&state->service_area));
    while (state->service_area.length < wanted) {
        const uint32_t row = add_person(hall, draw_gate(hall), &state->random);
        if (row == NO_ROW)
            break;
        join_service_area(hall, row);
    }
    crowd_schedule_service(hall);
}

/* Those who set off first go. Of those added, a user of the service is as likely to be past it. */
void crowd_resize_walkers(const crowd *hall, uint32_t wanted)
{
    concourse_state *state = hall->state;
    while (state->walkers.length > wanted)
        remove_person(hall, &state->walkers, queue_first(&state->walkers));
    while (state->walkers.length < wanted) {
        const uint32_t gate = draw_gate(hall);
        const uint32_t row = add_person(hall, gate, &state->random);
        if (row == NO_ROW)
            break;
        const bool to_service = random_uniform(&state->random) < hall->layout->service.level / 2;
        set_off(hall, row, gate, to_service, random_uniform(&state->random));
    }
}
