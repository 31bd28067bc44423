/* A patient's way through the department: into a step, through its queues and its service, and on
 * along a route. */
#include "federates/ed/outputs.h"

static void count_as(const department *ed, ed_patient *patient, uint8_t class)
{
    uint32_t *counts = ed->state->counts;
    counts[ED_WAITING] += (class & 1U) - (patient->counts_as & 1U);
    counts[ED_ON_STRETCHER] += (uint32_t)(class >> 1U) - (uint32_t)(patient->counts_as >> 1U);
    patient->counts_as = class;
}

static void begin_phase(const department *ed, ed_patient *patient, ed_phase phase)
{
    patient->phase = (uint8_t)phase;
    patient->since = ed->now;
    count_as(ed, patient,
             ed_class_of(ed->design, patient->step, patient->seen < INFINITY, patient->held));
}

static void set_present(const department *ed, uint32_t present)
{
    ed->state->counts[ED_PRESENT] = present;
    time_average_set(&ed->state->totals.present, ed->state->totals.from, ed->now, present);
}

ed_patient *ed_add_patient(const department *ed, random_stream random, uint32_t acuity)
{
    ed_state *state = ed->state;
    const uint32_t vacant = queue_pop(&state->vacant, &state->patients);
    ed_patient *patient =
        vacant == NO_ROW ? sim_add_row(ed->self, &state->patients) : patient_at(ed, vacant);
    if (!patient)
        return NULL;
    *patient = (ed_patient){.random = random,
                            .arrived = ed->now,
                            .seen = INFINITY,
                            .admitted = INFINITY,
                            .gives_up = INFINITY,
                            .id = ++state->last_id,
                            .ticket = patient->ticket,
                            .phase = ED_BETWEEN,
                            .acuity = (uint8_t)acuity};
    set_present(ed, state->counts[ED_PRESENT] + 1);
    ed_log(ed, patient, ED_LOG_ARRIVAL);
    return patient;
}

static void vacate_row(const department *ed, ed_patient *patient)
{
    ed_state *state = ed->state;
    count_as(ed, patient, 0);
    set_present(ed, state->counts[ED_PRESENT] - 1);
    patient->phase = ED_GONE;
    patient->ticket++;
    queue_insert(&state->vacant, &state->patients, row_of(ed, patient), NO_ROW);
}

static void leave(const department *ed, ed_patient *patient, ed_outcome outcome)
{
    ed_note_departure(ed, patient, outcome);
    if (patient->held)
        ed_release(ed, patient, patient->held);
    vacate_row(ed, patient);
}

void ed_remove_patient(const department *ed, ed_patient *patient)
{
    if (patient->phase == ED_QUEUEING)
        ed_leave_queue(ed, patient);
    ed_drop_holdings(ed, patient);
    ed->state->totals.inside_at_start--;
    vacate_row(ed, patient);
}

static void grow_restless(const department *ed, ed_patient *patient)
{
    if (patient->gives_up == INFINITY || patient->seen < INFINITY || patient->restless)
        return;
    patient->restless = true;
    sim_schedule_at(ed->self, fmax(ed->now, patient->gives_up), &ed_patience_ends,
                    &(ed_subject){row_of(ed, patient), patient->id});
}

void ed_draw_patience(const department *ed, ed_patient *patient)
{
    if (!ed->design->impatient[patient->acuity] || patient->seen < INFINITY)
        return;
    patient->gives_up =
        ed->now + distribution_draw_remaining(&ed->design->patience[patient->acuity],
                                              ed->now - patient->arrived, &patient->random);
    patient->restless = false;
    if (patient->phase == ED_QUEUEING)
        grow_restless(ed, patient);
}

void ed_on_patience_end(const department *ed, ed_subject subject)
{
    ed_patient *patient = patient_at(ed, subject.index);
    if (patient->id != subject.ticket || patient->seen < INFINITY)
        return;
    /* Nobody walks out of a service; such a patient leaves from the next queue. */
    patient->restless = false;
    if (patient->phase != ED_QUEUEING)
        return;
    ed_leave_queue(ed, patient);
    ed_log(ed, patient, ED_LOG_GIVING_UP);
    leave(ed, patient, ED_LEFT_UNSEEN);
}

void ed_queue_for(const department *ed, ed_patient *patient, uint32_t pool)
{
    ed_join_queue(ed, patient, pool);
    begin_phase(ed, patient, ED_QUEUEING);
    grow_restless(ed, patient);
}

void ed_serve(const department *ed, ed_patient *patient, double work)
{
    const rate_profile *pace = &ed->design->steps[patient->step].pace;
    begin_phase(ed, patient, ED_IN_SERVICE);
    work /= step_at(ed, patient->step)->factor;
    const double minutes = pace->count ? rate_time_for(pace, sim_date(ed->self), work) : work;
    if (minutes < INFINITY)
        sim_schedule(ed->self, minutes, &ed_service_ends,
                     &(ed_subject){row_of(ed, patient), ++patient->ticket});
}

static void begin_service(const department *ed, ed_patient *patient, const ed_step *step)
{
    tally_add(&step_at(ed, patient->step)->waits, ed->now - patient->entered);
    if (step->doctor && patient->seen == INFINITY) {
        patient->seen = ed->now;
        tally_add(&ed->state->totals.levels[patient->acuity].door_to_doctor,
                  ed->now - patient->arrived);
    }
    ed_log(ed, patient, ED_LOG_SERVICE);
    ed_serve(ed, patient, distribution_draw(&step->time[patient->acuity], &patient->random));
    if (step->blood)
        ed_request_blood(ed, patient, step->blood);
}

/* Everyone asks for pools in one order, so two patients never wait for each other's staff. */
static bool take_all(const department *ed, ed_patient *patient, pool_set pools)
{
    for (pools &= ~patient->held; pools; pools &= pools - 1) {
        if (!ed_try_take(ed, patient, first_pool(pools))) {
            ed_queue_for(ed, patient, first_pool(pools));
            return false;
        }
    }
    return true;
}

void ed_proceed(const department *ed, ed_patient *patient)
{
    const ed_step *step = &ed->design->steps[patient->step];
    if (take_all(ed, patient, step->takes) && take_all(ed, patient, step->uses))
        begin_service(ed, patient, step);
}

static uint32_t choose_branch(ed_route route, ed_patient *patient)
{
    if (!route.count)
        return ED_EXIT;
    if (route.count == 1 && route.branches->chance[patient->acuity] == 1)
        return route.branches->step;
    double left = random_uniform(&patient->random);
    for (uint32_t i = 0; i < route.count; i++) {
        left -= route.branches[i].chance[patient->acuity];
        if (left < 0)
            return route.branches[i].step;
    }
    return ED_EXIT;
}

void ed_follow_route(const department *ed, ed_patient *patient, ed_route route)
{
    const uint32_t next = choose_branch(route, patient);
    if (next == ED_EXIT) {
        const ed_step *last = &ed->design->steps[patient->step];
        if (patient->phase == ED_IN_SERVICE && last->send_to != SIM_NOBODY)
            ed_send_on(ed, patient, last);
        leave(ed, patient, patient->admitted < INFINITY ? ED_ADMITTED : ED_DISCHARGED);
        return;
    }
    patient->step = (uint8_t)next;
    patient->entered = ed->now;
    if (ed->design->steps[next].admits && patient->admitted == INFINITY)
        patient->admitted = ed->now;
    ed_log(ed, patient, ED_LOG_WAIT);
    ed_proceed(ed, patient);
}

/* Whoever came first goes in place of a patient whose time is up, who starts afresh. */
static ed_patient *take_turn(const department *ed, ed_patient *done)
{
    ed_patient *first = done;
    for (uint32_t row = 0; row < ed->state->patients.count; row++) {
        ed_patient *other = patient_at(ed, row);
        if (other->phase == ED_IN_SERVICE && other->step == done->step &&
            other->arrived < first->arrived)
            first = other;
    }
    if (first != done) {
        const double since = done->since;
        const distribution *time = &ed->design->steps[done->step].time[done->acuity];
        ed_serve(ed, done, distribution_draw(time, &done->random));
        done->since = since;
        first->ticket++;
    }
    return first;
}

void ed_on_service_end(const department *ed, ed_subject subject)
{
    ed_patient *patient = patient_at(ed, subject.index);
    if (patient->ticket != subject.ticket)
        return;
    const ed_step *step = &ed->design->steps[patient->step];
    if (step->in_turn)
        patient = take_turn(ed, patient);
    ed_log(ed, patient, ED_LOG_SERVICE_END);
    const pool_set done_with = patient->held & (step->uses | step->releases);
    if (done_with)
        ed_release(ed, patient, done_with);
    ed_follow_route(ed, patient, step->next);
}
