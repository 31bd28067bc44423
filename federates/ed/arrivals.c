/* Where patients come from: rate profiles, counts, a visit log, a feed's measurements, and other
 * models. */
#include "federates/ed/outputs.h"

#include "federates/fom/fom.h"

enum { NOT_KNOWN = -1 };

static uint32_t draw_acuity(const ed_design *design, const ed_source *source, random_stream *random)
{
    return design->level_count == 1 ? 0
                                    : random_by_shares(random, source->acuity, design->level_count);
}

static void admit(const department *ed, const ed_source *source, random_stream random,
                  patient_transfer known, bool ambulance)
{
    ed_state *state = ed->state;
    if (state->counts[ED_PRESENT] >= ed->design->most_inside) {
        state->totals.turned_away++;
        return;
    }
    ed_patient *patient = ed_add_patient(ed, random, known.acuity - 1);
    if (!patient)
        return;
    patient->ambulance = ambulance;
    patient->hops = (uint8_t)(known.hops < UINT8_MAX ? known.hops : UINT8_MAX);
    state->arrivals++;
    state->totals.levels[patient->acuity].arrivals++;
    state->totals.ambulances += ambulance;
    ed_draw_patience(ed, patient);
    ed_follow_route(ed, patient, ambulance ? source->ambulance_first : source->first);
    if (state->queued > ed->design->saturation_queue && !state->saturated)
        ed_note_saturation(ed);
}

/* `visit` holds what is known of the patient; the rest is drawn. */
static void arrive(const department *ed, const ed_source *source, random_stream random,
                   const ed_listed *visit, bool may_divert)
{
    const uint32_t level = visit->acuity == NOT_KNOWN ? draw_acuity(ed->design, source, &random)
                                                      : (uint32_t)visit->acuity;
    const bool ambulance =
        visit->ambulance == NOT_KNOWN
            ? source->ambulance[level] > 0 && random_uniform(&random) < source->ambulance[level]
            : visit->ambulance;
    if (!(ambulance && may_divert && ed->state->diverting && ed_divert(ed, level)))
        admit(ed, source, random, (patient_transfer){.acuity = level + 1}, ambulance);
}

static const ed_listed stranger = {.acuity = NOT_KNOWN, .ambulance = NOT_KNOWN};

static double time_of(const department *ed, double date)
{
    return date - sim_run_period(ed->self)->start_date;
}

/* Moves on to an interval with someone to come, and draws the first of them. A count that is not
 * whole, or an interval that has partly passed, is rounded up or down at random. */
static double next_counted(const department *ed, const ed_source *source, ed_source_state *state)
{
    while (!state->due && state->next_row < source->listed_count) {
        const ed_listed *row = &source->listed[state->next_row++];
        const double ahead =
            (time_of(ed, row->date) + source->interval - ed->now) / source->interval;
        state->due =
            (uint32_t)(row->count * fmax(0, fmin(1, ahead)) + random_uniform(&state->random));
    }
    if (!state->due || state->next_row > source->listed_count)
        return INFINITY;
    const double start = time_of(ed, source->listed[state->next_row - 1].date);
    const double from = fmax(ed->now, start);
    return from +
           rate_draw_first_of(state->due, fmax(0, start + source->interval - from), &state->random);
}

static double next_arrival(const department *ed, const ed_source *source, ed_source_state *state)
{
    if (source->kind == ED_FROM_PROFILE)
        return ed->now + rate_time_for(&source->profile, sim_date(ed->self),
                                       random_exponential(&state->random, 1) / state->factor);
    if (source->kind == ED_FROM_COUNTS)
        return next_counted(ed, source, state);
    return state->next_row < source->listed_count
               ? fmax(ed->now, time_of(ed, source->listed[state->next_row].date))
               : INFINITY;
}

void ed_schedule_arrival(const department *ed, uint32_t source)
{
    const double time = next_arrival(ed, &ed->design->sources[source], source_at(ed, source));
    if (time < INFINITY)
        sim_schedule_at(ed->self, time, &ed_arrival, &(ed_subject){.index = source});
}

void ed_start_source(const department *ed, uint32_t source)
{
    const ed_source *design = &ed->design->sources[source];
    ed_source_state *state = source_at(ed, source);
    const random_stream arrivals = sim_stream(ed->self, "arrivals");
    *state = (ed_source_state){.random = random_branch(&arrivals, source), .factor = 1};
    while (state->next_row < design->listed_count &&
           time_of(ed, design->listed[state->next_row].date) + design->interval < ed->now)
        state->next_row++;
    ed_schedule_arrival(ed, source);
}

void ed_on_arrival(const department *ed, uint32_t source)
{
    const ed_source *design = &ed->design->sources[source];
    ed_source_state *state = source_at(ed, source);
    const ed_listed *visit = &stranger;
    if (design->kind == ED_FROM_LOG && state->next_row < design->listed_count)
        visit = &design->listed[state->next_row++];
    state->due -= state->due > 0;
    const random_stream random = random_branch(&state->random, state->made++);
    ed_schedule_arrival(ed, source);
    if (ed->now >= ed->state->measured.until)
        arrive(ed, design, random, visit, true);
}

void ed_schedule_measured_arrival(const department *ed)
{
    ed_measured_arrivals *measured = &ed->state->measured;
    measured->ticket++;
    if (measured->due)
        sim_schedule(ed->self,
                     rate_draw_first_of(measured->due, fmax(0, measured->until - ed->now),
                                        &ed->state->random),
                     &ed_measured_arrival, &(ed_subject){.ticket = measured->ticket});
}

static const ed_source *draw_source(const department *ed, random_stream *random)
{
    const ed_source *chosen = &ed->design->transfers;
    double total = 0;
    for (uint32_t i = 0; i < ed->design->source_count; i++) {
        const ed_source *source = &ed->design->sources[i];
        total += source->mean_rate;
        if (random_uniform(random) * total <= source->mean_rate)
            chosen = source;
    }
    return chosen;
}

void ed_on_measured_arrival(const department *ed, ed_subject subject)
{
    ed_state *state = ed->state;
    if (subject.ticket != state->measured.ticket)
        return;
    state->measured.due--;
    ed_schedule_measured_arrival(ed);
    const ed_source *source = draw_source(ed, &state->random);
    arrive(ed, source, random_branch(&state->random, state->last_id), &stranger, false);
}

void ed_on_transfer(const department *ed, const sim_event *event)
{
    const ed_design *design = ed->design;
    for (uint32_t i = 0; i < event->count; i++) {
        patient_transfer known = ((const patient_transfer *)event->payload)[i];
        random_stream random = random_branch(&ed->state->random, ed->state->last_id);
        if (!known.acuity)
            known.acuity = draw_acuity(design, &design->transfers, &random) + 1;
        if (known.acuity > design->level_count)
            known.acuity = design->level_count;
        ed->state->totals.transfers_in++;
        admit(ed, &design->transfers, random, known, true);
    }
}
