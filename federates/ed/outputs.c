#include "federates/ed/outputs.h"

static const field saturation_fields[] = {FIELD(ed_saturation_row, time, "time"),
                                          FIELD(ed_saturation_row, queued, "patients"),
                                          FIELD(ed_saturation_row, present, "patients")};
static const field stay_fields[] = {FIELD(ed_stay_row, from, "min"), FIELD(ed_stay_row, to, "min"),
                                    FIELD(ed_stay_row, acuity, ""),
                                    FIELD(ed_stay_row, count, "patients")};
static const field census_fields[] = {
    FIELD(ed_census_row, time, "time"), FIELD(ed_census_row, present, "patients"),
    FIELD(ed_census_row, waiting, "patients"), FIELD(ed_census_row, on_stretcher, "patients"),
    FIELD(ed_census_row, queued, "patients")};
static const field visit_fields[] = {
    FIELD(ed_visit_row, arrived, "time"), FIELD(ed_visit_row, seen, "time"),
    FIELD(ed_visit_row, left, "time"),    FIELD(ed_visit_row, patient, ""),
    FIELD(ed_visit_row, acuity, ""),      FIELD(ed_visit_row, ambulance, ""),
    FIELD(ed_visit_row, outcome, "")};
static const field status_fields[] = {
    FIELD(ed_status_row, time, "time"),        FIELD(ed_status_row, present, "patients"),
    FIELD(ed_status_row, waiting, "patients"), FIELD(ed_status_row, on_stretcher, "patients"),
    FIELD(ed_status_row, longest_wait, "min"), FIELD(ed_status_row, arrivals, "patients")};
static const field event_fields[] = {
    FIELD(ed_event_row, time, "time"),   FIELD(ed_event_row, patient, ""),
    FIELD(ed_event_row, run_number, ""), FIELD(ed_event_row, resource, ""),
    FIELD(ed_event_row, step, ""),       FIELD(ed_event_row, kind, "")};

const sim_output ed_saturation_table = {.name = "saturation",
                                        .row = RECORD(ed_saturation_row, saturation_fields)};
const sim_output ed_stay_table = {.name = "stays", .row = RECORD(ed_stay_row, stay_fields)};
const sim_output ed_census_table = {.name = "census", .row = RECORD(ed_census_row, census_fields)};
const sim_output ed_visit_table = {.name = "visits", .row = RECORD(ed_visit_row, visit_fields)};
const sim_output ed_status_table = {.name = "status", .row = RECORD(ed_status_row, status_fields)};
const sim_output ed_event_table = {
    .name = "events", .row = RECORD(ed_event_row, event_fields), .every_replication = true};

/* The number of the seat of this pool that passes from one holder to another. */
static uint32_t pass_seat(const department *ed, uint32_t pool, uint32_t from, uint32_t to)
{
    table *seats = &ed->state->seats;
    uint32_t known = 0;
    for (uint32_t i = 0; i < seats->count; i++) {
        ed_seat *seat = table_row(seats, i);
        if (seat->pool == pool && seat->patient == from) {
            seat->patient = to;
            return seat->number;
        }
        known += seat->pool == pool;
    }
    ed_seat *added = sim_add_row(ed->self, seats);
    if (added)
        *added = (ed_seat){pool, known + 1, to};
    return known + 1;
}

static uint32_t resource_of(const department *ed, const ed_patient *patient, ed_log_kind kind)
{
    const ed_step *step = &ed->design->steps[patient->step];
    const uint32_t pool = first_pool(step->uses ? step->uses : step->takes);
    if (ed->design->pools[pool].continuity)
        return patient->own[ed->design->pools[pool].team];
    return kind == ED_LOG_SERVICE ? pass_seat(ed, pool, NO_ROW, row_of(ed, patient))
                                  : pass_seat(ed, pool, row_of(ed, patient), NO_ROW);
}

void ed_write_event(const department *ed, const ed_patient *patient, ed_log_kind kind)
{
    const ed_step *step = &ed->design->steps[patient->step];
    const bool is_service = kind == ED_LOG_SERVICE || kind == ED_LOG_SERVICE_END;
    if (!step->uses && !step->takes && (is_service || kind == ED_LOG_WAIT)) {
        if (kind != ED_LOG_SERVICE)
            return;
        kind = ED_LOG_DELAY;
    }
    const ed_event_row row = {
        .time = ed->now,
        .patient = patient->id,
        .run_number = sim_replication(ed->self) + 1,
        .resource = is_service && kind != ED_LOG_DELAY ? resource_of(ed, patient, kind) : 0,
        .step = patient->step,
        .kind = (uint8_t)kind};
    sim_record(ed->self, &ed_event_table, &row);
}

static void note_stay(const department *ed, const ed_patient *patient)
{
    const ed_recording *record = &ed->design->record;
    ed_level_totals *level = &ed->state->totals.levels[patient->acuity];
    const double stay = ed->now - patient->arrived;
    tally_add(&level->stay, stay);
    level->breaches += stay > ed->design->target;
    if (record->stay_bins) {
        uint32_t *bins = table_row(&ed->state->stay_bins, patient->acuity * record->stay_bins);
        bins[histogram_bin(stay, record->stay_width, record->stay_bins)]++;
    }
}

void ed_note_departure(const department *ed, const ed_patient *patient, ed_outcome outcome)
{
    ed_totals *totals = &ed->state->totals;
    if (outcome == ED_LEFT_UNSEEN)
        totals->levels[patient->acuity].lwbs++;
    else
        note_stay(ed, patient);
    if (outcome == ED_ADMITTED)
        tally_add(&totals->boarding, ed->now - patient->admitted);
    ed_log(ed, patient, ED_LOG_DEPARTURE);
    if (ed->design->record.visits)
        sim_record(ed->self, &ed_visit_table,
                   &(ed_visit_row){.arrived = patient->arrived,
                                   .seen = isinf(patient->seen) ? NAN : patient->seen,
                                   .left = ed->now,
                                   .patient = patient->id,
                                   .acuity = (uint8_t)(patient->acuity + 1),
                                   .ambulance = patient->ambulance,
                                   .outcome = (uint8_t)outcome});
}

void ed_note_saturation(const department *ed)
{
    ed_state *state = ed->state;
    state->saturated = true;
    state->frozen = ed->design->stop_when_saturated;
    sim_record(ed->self, &ed_saturation_table,
               &(ed_saturation_row){ed->now, state->queued, state->counts[ED_PRESENT]});
}

void ed_take_census(const department *ed)
{
    ed_state *state = ed->state;
    while (state->next_census < ed->now) {
        sim_record(ed->self, &ed_census_table,
                   &(ed_census_row){.time = state->next_census,
                                    .present = state->counts[ED_PRESENT],
                                    .waiting = state->counts[ED_WAITING],
                                    .on_stretcher = state->counts[ED_ON_STRETCHER],
                                    .queued = state->queued});
        state->next_census += ed->design->record.census;
    }
}

void ed_restart_counting(const department *ed)
{
    ed_state *state = ed->state;
    state->totals = (ed_totals){.from = ed->now, .inside_at_start = state->counts[ED_PRESENT]};
    time_average_set(&state->totals.present, ed->now, ed->now, state->counts[ED_PRESENT]);
    time_average_set(&state->totals.diverting, ed->now, ed->now, state->diverting);
    for (uint32_t i = 0; i < state->pools.count; i++) {
        pool_restart_counting(&pool_at(ed, i)->members, ed->now);
        pool_at(ed, i)->waits = (tally){0};
    }
    for (uint32_t i = 0; i < state->steps.count; i++)
        step_at(ed, i)->waits = (tally){0};
    for (uint32_t i = 0; i < state->stay_bins.count; i++)
        *(uint32_t *)table_row(&state->stay_bins, i) = 0;
}

static void record_stays(const department *ed)
{
    const ed_recording *record = &ed->design->record;
    const uint32_t *counts = ed->state->stay_bins.rows;
    for (uint32_t i = 0; i < ed->state->stay_bins.count; i++) {
        if (!counts[i])
            continue;
        const uint32_t bin = i % record->stay_bins;
        const ed_stay_row row = {.from = bin * record->stay_width,
                                 .to = bin + 1 < record->stay_bins ? (bin + 1) * record->stay_width
                                                                   : INFINITY,
                                 .acuity = i / record->stay_bins + 1,
                                 .count = counts[i]};
        sim_record(ed->self, &ed_stay_table, &row);
    }
}

static double share(uint64_t part, uint64_t whole)
{
    return whole ? (double)part / (double)whole : NAN;
}

/* `joint` and `name` end each KPI's name: "_" and a level's, or nothing for all levels. */
static void level_kpis(sim_model *self, const ed_level_totals *level, const char *joint,
                       const char *name)
{
    const uint64_t departures = level->stay.count + level->lwbs;
    sim_kpi(self, (double)level->arrivals, "arrivals%s%s", joint, name);
    sim_kpi(self, (double)departures, "departures%s%s", joint, name);
    sim_kpi(self, tally_mean(&level->stay), "stay%s%s", joint, name);
    sim_kpi(self, tally_mean(&level->door_to_doctor), "door_to_doctor%s%s", joint, name);
    sim_kpi(self, share(level->lwbs, departures), "lwbs_rate%s%s", joint, name);
    sim_kpi(self, share(level->breaches, level->stay.count), "breach_rate%s%s", joint, name);
}

static void patient_kpis(const department *ed)
{
    const ed_totals *totals = &ed->state->totals;
    ed_level_totals all = {0};
    for (const ed_level_totals *level = totals->levels; level < totals->levels + ED_LEVELS;
         level++) {
        all.arrivals += level->arrivals;
        all.lwbs += level->lwbs;
        all.breaches += level->breaches;
        tally_merge(&all.stay, &level->stay);
        tally_merge(&all.door_to_doctor, &level->door_to_doctor);
    }
    level_kpis(ed->self, &all, "", "");
    sim_kpi(ed->self, (double)all.lwbs, "lwbs");
    sim_kpi(ed->self, (double)all.breaches, "breaches");
    sim_kpi(ed->self, (double)totals->inside_at_start, "inside_at_start");
    sim_kpi(ed->self, ed->state->counts[ED_PRESENT], "inside");
    sim_kpi(ed->self, time_average_mean(&totals->present, totals->from, ed->now), "mean_present");
    sim_kpi(ed->self, (double)totals->boarding.count, "admissions");
    sim_kpi(ed->self, tally_mean(&totals->boarding), "boarding");
    sim_kpi(ed->self, (double)totals->turned_away, "turned_away");
    for (uint32_t i = 0; i < ed->design->level_count && ed->design->level_count > 1; i++)
        level_kpis(ed->self, &totals->levels[i], "_", ed->design->level_names[i]);
}

static void pathway_kpis(const department *ed)
{
    for (uint32_t i = 0; i < ed->design->step_count; i++) {
        const tally *waits = &step_at(ed, i)->waits;
        sim_kpi(ed->self, tally_mean(waits), "wait_%s", ed->design->step_names[i]);
        sim_kpi(ed->self, (double)waits->count, "served_%s", ed->design->step_names[i]);
    }
    for (uint32_t i = 0; i < ed->design->pool_count; i++) {
        const ed_pool_state *pool = pool_at(ed, i);
        const pool_summary summary = pool_summarise(&pool->members, ed->now);
        const char *name = ed->design->pool_names[i];
        sim_kpi(ed->self, summary.utilisation, "utilisation_%s", name);
        sim_kpi(ed->self, tally_mean(&pool->waits), "pool_wait_%s", name);
        sim_kpi(ed->self, summary.mean_queue, "queue_%s", name);
        sim_kpi(ed->self, pool->members.longest_queue, "longest_queue_%s", name);
    }
}

static void network_kpis(const department *ed)
{
    const ed_totals *totals = &ed->state->totals;
    sim_kpi(ed->self, (double)totals->ambulances, "ambulances");
    sim_kpi(ed->self, (double)totals->transfers_in, "transfers_in");
    sim_kpi(ed->self, (double)totals->diverted, "diverted");
    sim_kpi(ed->self, time_average_mean(&totals->diverting, totals->from, ed->now),
            "time_on_diversion");
    if (ed->design->blood_bank != SIM_NOBODY) {
        sim_kpi(ed->self, (double)totals->blood_requested, "blood_units_requested");
        sim_kpi(ed->self, (double)totals->blood_issued, "blood_units_issued");
    }
}

static bool is_saturated(const department *ed)
{
    for (uint32_t i = 0; i < ed->design->pool_count; i++)
        if (ed_is_overloaded(&ed->design->pools[i]) && pool_at(ed, i)->members.queued)
            return true;
    return ed->state->saturated;
}

const sim_kpi_unit ed_kpi_units[] = {{"stay*", "min"},
                                     {"door_to_doctor*", "min"},
                                     {"wait_*", "min"},
                                     {"pool_wait_*", "min"},
                                     {"boarding", "min"},
                                     {"lwbs_rate*", "share"},
                                     {"breach_rate*", "share"},
                                     {"utilisation_*", "share"},
                                     {"time_on_diversion", "share"},
                                     {"blood_units_*", "units"},
                                     {"saturated", ""},
                                     {"*", "patients"},
                                     {0}};

void ed_finish(sim_model *self)
{
    const department ed = department_of(self);
    if (!ed_fits_design(&ed))
        return;
    if (!ed.state->frozen)
        ed_take_census(&ed);
    record_stays(&ed);
    sim_kpi(self, is_saturated(&ed), "saturated");
    patient_kpis(&ed);
    network_kpis(&ed);
    pathway_kpis(&ed);
}
