/* Patients who are found inside rather than seen to arrive, and futures that are drawn again. */
#include "federates/ed/outputs.h"

#include "rti/runtime/inner.h"

enum { NO_POOL = UINT8_MAX };

/* The pool that a patient put there would queue for, or NO_POOL; `held` is what they have then. */
static uint32_t obstacle(const department *ed, const ed_place *place, ed_placing how,
                         pool_set *held)
{
    const ed_step *step = &ed->design->steps[place->step];
    const pool_set needs[] = {step->takes & ~place->held, step->uses};
    *held = place->held;
    for (size_t i = 0; i < COUNT_OF(needs); i++) {
        for (pool_set pools = needs[i]; pools; pools &= pools - 1) {
            const uint32_t pool = first_pool(pools);
            if (how == ED_IN_QUEUE ||
                (how == ED_AS_ROOM_ALLOWS && !pool_has_room(&pool_at(ed, pool)->members)))
                return pool;
            *held |= pool_bit(pool);
        }
    }
    return NO_POOL;
}

uint8_t ed_class_if_placed(const department *ed, const ed_place *place, ed_placing how)
{
    pool_set held = 0;
    const bool served = obstacle(ed, place, how, &held) == NO_POOL;
    const bool seen = place->seen || (served && ed->design->steps[place->step].doctor);
    return ed_class_of(ed->design, place->step, seen, held);
}

ed_patient *ed_place_patient(const department *ed, const ed_place *place, ed_placing how)
{
    ed_state *state = ed->state;
    ed_patient *patient =
        ed_add_patient(ed, random_branch(&state->random, state->last_id), place->acuity);
    if (!patient)
        return NULL;
    state->totals.inside_at_start++;
    const ed_step *step = &ed->design->steps[place->step];
    const distribution *time = &step->time[place->acuity];
    const duration_in_progress work = distribution_draw_in_progress(time, &patient->random);
    patient->step = place->step;
    patient->entered = ed->now - (time->mean > 0 ? work.elapsed * place->minutes / time->mean : 0);
    patient->arrived = patient->entered - place->before * 2 * random_uniform(&patient->random);
    patient->seen = place->seen ? (patient->arrived + patient->entered) / 2 : INFINITY;
    patient->admitted = step->admits ? patient->entered : INFINITY;
    pool_set held = 0;
    const uint32_t awaited = obstacle(ed, place, how, &held);
    for (; held; held &= held - 1)
        ed_force_take(ed, patient, first_pool(held));
    ed_log(ed, patient, ED_LOG_WAIT);
    ed_draw_patience(ed, patient);
    if (awaited != NO_POOL) {
        ed_queue_for(ed, patient, awaited);
        return patient;
    }
    if (step->doctor && !place->seen)
        patient->seen = patient->entered;
    ed_log(ed, patient, ED_LOG_SERVICE);
    ed_serve(ed, patient, work.remaining);
    patient->since = patient->entered;
    return patient;
}

static const ed_place *draw_place_of_step(const department *ed, uint32_t step)
{
    const ed_place *chosen = NULL;
    double total = 0;
    for (uint32_t i = 0; i < ed->design->place_count; i++) {
        const ed_place *place = &ed->design->places[i];
        if (place->step != step)
            continue;
        total += place->visits;
        if (random_uniform(&ed->state->random) * total <= place->visits)
            chosen = place;
    }
    return chosen;
}

static void backdate(const department *ed, ed_patient *patient, double elapsed)
{
    patient->arrived = ed->now - elapsed;
    double *const later[] = {&patient->seen, &patient->admitted, &patient->entered,
                             &patient->since};
    for (size_t i = 0; i < COUNT_OF(later); i++)
        *later[i] = fmax(*later[i], patient->arrived);
}

void ed_place_initial(const department *ed)
{
    for (uint32_t i = 0; i < ed->design->initial_count; i++) {
        const ed_initial *group = &ed->design->initial[i];
        for (uint32_t placed = 0; placed < group->count; placed++) {
            const ed_place *place =
                group->place ? group->place : draw_place_of_step(ed, group->step);
            ed_patient *patient = place ? ed_place_patient(ed, place, ED_AS_ROOM_ALLOWS) : NULL;
            if (!patient)
                return;
            if (!isnan(group->elapsed))
                backdate(ed, patient, group->elapsed);
        }
    }
    ed_correct(ed->self, ed->design->initial_counts);
}

void ed_review_soon(const department *ed)
{
    if (ed->state->queued)
        sim_schedule(ed->self, 0, &ed_review, NULL);
}

static const char *const MISFIT =
    "a department under way can take other capacities, times, rates and routes, but not other "
    "steps, pools, sources, acuity levels, continuity or bins of stay";

const char *ed_refuse_design(const void *design, const void *changed)
{
    return ((const ed_design *)design)->shape == ((const ed_design *)changed)->shape ? NULL
                                                                                     : MISFIT;
}

bool ed_fits_design(const department *ed)
{
    if (ed->state->shape != ed->design->shape)
        sim_fail(ed->self, "%s", MISFIT);
    return ed->state->shape == ed->design->shape;
}

static void redraw_service(const department *ed, ed_patient *patient)
{
    const ed_step *step = &ed->design->steps[patient->step];
    const distribution *time = &step->time[patient->acuity];
    const double since = patient->since;
    double done = ed->now - since;
    if (step->pace.count && time->kind != DISTRIBUTION_EXPONENTIAL)
        done = rate_total(&step->pace, sim_date(ed->self) - done, done);
    done *= step_at(ed, patient->step)->factor;
    ed_serve(ed, patient, distribution_draw_remaining(time, done, &patient->random));
    patient->since = since;
}

static void redraw_pool(const department *ed, uint32_t pool)
{
    ed_follow_roster(ed, pool);
    for (uint32_t i = 0; i < pool_at(ed, pool)->cleaning; i++) {
        const duration_in_progress cleaning =
            distribution_draw_in_progress(&ed->design->pools[pool].cleaning, &ed->state->random);
        sim_schedule(ed->self, cleaning.remaining, &ed_cleaned, &(ed_subject){.index = pool});
    }
}

void ed_redraw_future(const department *ed)
{
    if (!ed_fits_design(ed))
        return;
    sim_forget_events(ed->self);
    for (uint32_t pool = 0; pool < ed->design->pool_count; pool++)
        redraw_pool(ed, pool);
    for (uint32_t source = 0; source < ed->design->source_count; source++)
        ed_schedule_arrival(ed, source);
    ed_schedule_measured_arrival(ed);
    for (uint32_t row = 0; row < ed->state->patients.count; row++) {
        ed_patient *patient = patient_at(ed, row);
        if (patient->phase == ED_GONE)
            continue;
        ed_draw_patience(ed, patient);
        if (patient->phase == ED_IN_SERVICE)
            redraw_service(ed, patient);
    }
    ed_review_soon(ed);
}
