/* Dealings with other models: diversion, blood, onward patients and the status feed. */
#include "federates/ed/outputs.h"

#include "federates/fom/fom.h"

#include <stdlib.h>

bool ed_divert(const department *ed, uint32_t acuity)
{
    const ed_diversion *diversion = &ed->design->diversion;
    ed_state *state = ed->state;
    if (!diversion->levels[acuity])
        return false;
    uint32_t open = 0;
    while (open < diversion->neighbour_count &&
           (diversion->neighbours[open].model == sim_self(ed->self) ||
            (state->neighbours_diverting >> open & 1U)))
        open++;
    if (open && open == diversion->neighbour_count)
        return false;
    const patient_transfer patient = {++state->last_id, ed->now, acuity + 1, 1};
    if (diversion->neighbour_count)
        sim_send(ed->self, diversion->neighbours[open].model, diversion->neighbours[open].travel,
                 &fom_patient, &patient);
    else /* to a hospital outside the scenario; a twin still counts those whom an action sends */
        sim_publish(ed->self, "", ed->now + ED_NEWS_MINUTES, &fom_patient, &patient, 1);
    state->totals.diverted++;
    return true;
}

void ed_on_diversion_news(const department *ed, const sim_event *event)
{
    const ed_diversion *diversion = &ed->design->diversion;
    const ed_subject *news = event->payload;
    for (uint32_t i = 0; i < diversion->neighbour_count; i++) {
        if (diversion->neighbours[i].model != event->source)
            continue;
        ed->state->neighbours_diverting &= ~((uint64_t)1 << i);
        ed->state->neighbours_diverting |= (uint64_t)(news->index != 0) << i;
    }
}

static void review_diversion(const department *ed)
{
    const ed_diversion *diversion = &ed->design->diversion;
    ed_state *state = ed->state;
    const double margin = state->diverting ? diversion->until : 1;
    bool crowded = false;
    for (ed_variable i = 0; i < ED_COUNTS; i++)
        crowded |= state->counts[i] >= diversion->limits[i] * margin;
    if (crowded == state->diverting)
        return;
    state->diverting = crowded;
    time_average_set(&state->totals.diverting, state->totals.from, ed->now, crowded);
    sim_publish(ed->self, "", ed->now + ED_NEWS_MINUTES, &ed_diversion_news,
                &(ed_subject){.index = crowded}, 1);
}

void ed_request_blood(const department *ed, ed_patient *patient, const ed_transfusion *blood)
{
    if (random_uniform(&patient->random) >= blood->chance[patient->acuity])
        return;
    const blood_need need = {.patient = patient->id,
                             .units = distribution_draw_count(&blood->units, &patient->random),
                             .product = blood->product,
                             .group = BLOOD_GROUP_UNKNOWN};
    if (!need.units || ed->design->blood_bank == SIM_NOBODY)
        return;
    ed->state->totals.blood_requested += need.units;
    sim_send(ed->self, ed->design->blood_bank, FOM_BLOOD_ISSUE_MINUTES, &fom_blood_request, &need);
}

void ed_on_blood_issued(const department *ed, const sim_event *event)
{
    const blood_need *issued = event->payload;
    for (uint32_t i = 0; i < event->count; i++)
        ed->state->totals.blood_issued += issued[i].units;
}

void ed_send_on(const department *ed, const ed_patient *patient, const ed_step *from)
{
    sim_send(ed->self, from->send_to, from->send_delay, &fom_patient,
             &(patient_transfer){patient->id, patient->arrived, patient->acuity + 1U,
                                 patient->hops + 1U});
}

static void publish_status(const department *ed)
{
    const ed_status *status = &ed->design->status;
    ed_state *state = ed->state;
    double values[ED_VARIABLES];
    ed_observe(ed->self, values);
    values[ED_ARRIVALS] -= (double)state->published_arrivals;
    state->published_arrivals = state->arrivals;
    for (ed_variable i = 0; i < ED_COUNTS; i++)
        state->published[i] = state->counts[i];
    reading readings[ED_VARIABLES];
    uint32_t count = 0;
    for (ed_variable i = 0; i < ED_VARIABLES; i++)
        if (status->sends[i])
            readings[count++] = fom_reading(ed->now, ed_variable_names[i], values[i]);
    fom_publish_update(ed->self, status->site, readings, count);
    if (status->record)
        sim_record(ed->self, &ed_status_table,
                   &(ed_status_row){ed->now, values[ED_PRESENT], values[ED_WAITING],
                                    values[ED_ON_STRETCHER], values[ED_LONGEST_WAIT],
                                    values[ED_ARRIVALS]});
}

void ed_on_status_due(const department *ed)
{
    const distribution *every = &ed->design->status.every;
    publish_status(ed);
    if (every->mean > 0)
        sim_schedule(ed->self, distribution_draw(every, &ed->state->status_random), &ed_status_due,
                     NULL);
}

static bool has_news(const department *ed)
{
    const ed_status *status = &ed->design->status;
    for (ed_variable i = 0; i < ED_COUNTS; i++)
        if (status->sends[i] &&
            llabs((int64_t)ed->state->counts[i] - ed->state->published[i]) >= status->on_change)
            return true;
    return false;
}

void ed_watch_counts(const department *ed)
{
    if (ed->design->diversion.enabled)
        review_diversion(ed);
    if (ed->design->status.on_change && has_news(ed))
        publish_status(ed);
}
