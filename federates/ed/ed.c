#include "federates/ed/ed.h"

#include "federates/ed/outputs.h"
#include "federates/fom/fom.h"

enum {
    SERVICE_ENDS,
    ARRIVAL,
    MEASURED_ARRIVAL,
    TRANSFER,
    PATIENCE_ENDS,
    CLEANED,
    SHIFT_CHANGE,
    REVIEW,
    WARM_UP_ENDS,
    STATUS_DUE,
    DIVERSION_NEWS,
    BLOOD_ISSUED
};

static const sim_interaction *const inputs[] = {[SERVICE_ENDS] = &ed_service_ends,
                                                [ARRIVAL] = &ed_arrival,
                                                [MEASURED_ARRIVAL] = &ed_measured_arrival,
                                                [TRANSFER] = &fom_patient,
                                                [PATIENCE_ENDS] = &ed_patience_ends,
                                                [CLEANED] = &ed_cleaned,
                                                [SHIFT_CHANGE] = &ed_shift_change,
                                                [REVIEW] = &ed_review,
                                                [WARM_UP_ENDS] = &ed_warm_up_ends,
                                                [STATUS_DUE] = &ed_status_due,
                                                [DIVERSION_NEWS] = &ed_diversion_news,
                                                [BLOOD_ISSUED] = &fom_blood_issued,
                                                NULL};

static const sim_output *const outputs[] = {&ed_saturation_table,
                                            &ed_stay_table,
                                            &ed_census_table,
                                            &ed_visit_table,
                                            &ed_status_table,
                                            &ed_event_table,
                                            NULL};

static bool make_tables(ed_state *state, const ed_design *design)
{
    return table_resize(&state->pools, design->pool_count) &&
           table_resize(&state->steps, design->step_count) &&
           table_resize(&state->sources, design->source_count) &&
           table_resize(&state->stay_bins, (size_t)design->level_count * design->record.stay_bins);
}

static void start(sim_model *self)
{
    const department ed = department_of(self);
    const ed_design *design = ed.design;
    if (!make_tables(ed.state, design)) {
        sim_fail(self, "out of memory");
        return;
    }
    ed.state->shape = design->shape;
    ed.state->random = sim_stream(self, "department");
    ed.state->status_random = sim_stream(self, "status");
    ed.state->measured.until = -INFINITY;
    ed.state->next_census = isinf(design->record.census) ? INFINITY : ed.now;
    ed_restart_counting(&ed);
    for (uint32_t step = 0; step < design->step_count; step++)
        step_at(&ed, step)->factor = 1;
    for (uint32_t pool = 0; pool < design->pool_count; pool++)
        ed_follow_roster(&ed, pool);
    ed_place_initial(&ed);
    for (uint32_t source = 0; source < design->source_count; source++)
        ed_start_source(&ed, source);
    if (sim_run_period(self)->warm_up > ed.now)
        sim_schedule_at(self, sim_run_period(self)->warm_up, &ed_warm_up_ends, NULL);
    if (design->status.enabled)
        sim_schedule(self, 0, &ed_status_due, NULL);
    if (design->diversion.enabled)
        sim_schedule(self, 0, &ed_review, NULL);
}

static void handle(const department *ed, const sim_event *event)
{
    const ed_subject *subject = event->payload;
    switch (event->kind) {
    case SERVICE_ENDS:
        ed_on_service_end(ed, *subject);
        break;
    case ARRIVAL:
        ed_on_arrival(ed, subject->index);
        break;
    case MEASURED_ARRIVAL:
        ed_on_measured_arrival(ed, *subject);
        break;
    case TRANSFER:
        ed_on_transfer(ed, event);
        break;
    case PATIENCE_ENDS:
        ed_on_patience_end(ed, *subject);
        break;
    case CLEANED:
        ed_on_cleaned(ed, subject->index);
        break;
    case SHIFT_CHANGE:
        ed_follow_roster(ed, subject->index);
        ed_call_next(ed, subject->index);
        break;
    case REVIEW:
        for (uint32_t pool = 0; pool < ed->design->pool_count; pool++)
            ed_call_next(ed, pool);
        break;
    case WARM_UP_ENDS:
        ed_restart_counting(ed);
        break;
    case STATUS_DUE:
        ed_on_status_due(ed);
        break;
    case DIVERSION_NEWS:
        ed_on_diversion_news(ed, event);
        break;
    case BLOOD_ISSUED:
        ed_on_blood_issued(ed, event);
        break;
    }
}

static void on_event(sim_model *self, const sim_event *event)
{
    const department ed = department_of(self);
    if (ed.state->frozen || (ed.state->shape != ed.design->shape && !ed_fits_design(&ed)))
        return;
    if (ed.state->next_census < ed.now)
        ed_take_census(&ed);
    handle(&ed, event);
    if (ed.design->diversion.enabled || ed.design->status.on_change)
        ed_watch_counts(&ed);
}

const sim_type ed_type = {.name = "ed",
                          .state = RECORD(ed_state, ed_state_fields),
                          .inputs = inputs,
                          .outputs = outputs,
                          .declare = ed_declare,
                          .configure = ed_configure,
                          .start = start,
                          .on_event = on_event,
                          .finish = ed_finish,
                          .kpi_units = ed_kpi_units,
                          .report = ed_report,
                          .files = ed_write_files,
                          .observable = &ed_observable};
