/* The department's state and events as described data. */
#include "federates/ed/department.h"

static const field patient_fields[] = {
    FIELD_RECORD(ed_patient, link, queue_link, queue_link_record),
    FIELD(ed_patient, random, ""),
    FIELD(ed_patient, arrived, "time"),
    FIELD(ed_patient, seen, "time"),
    FIELD(ed_patient, admitted, "time"),
    FIELD(ed_patient, gives_up, "time"),
    FIELD(ed_patient, entered, "time"),
    FIELD(ed_patient, since, "time"),
    FIELD(ed_patient, held, ""),
    FIELD(ed_patient, id, ""),
    FIELD(ed_patient, ticket, ""),
    FIELD(ed_patient, phase, ""),
    FIELD(ed_patient, step, ""),
    FIELD(ed_patient, acuity, ""),
    FIELD(ed_patient, awaited, ""),
    FIELD(ed_patient, line, ""),
    FIELD(ed_patient, counts_as, ""),
    FIELD(ed_patient, ambulance, ""),
    FIELD(ed_patient, hops, ""),
    FIELD(ed_patient, restless, ""),
    FIELD_ARRAY(ed_patient, own, "")};
static const record_type patient_record = RECORD(ed_patient, patient_fields);

static const field pool_fields[] = {
    FIELD_RECORD(ed_pool_state, members, resource_pool, resource_pool_record),
    FIELD_RECORD(ed_pool_state, queues, row_queue, row_queue_record),
    FIELD(ed_pool_state, cleaning, ""),
    FIELD(ed_pool_state, team_busy, ""),
    FIELD(ed_pool_state, team_turn, ""),
    FIELD_RECORD(ed_pool_state, waits, tally, tally_record)};
static const record_type pool_record = RECORD(ed_pool_state, pool_fields);

static const field followed_fields[] = {FIELD(ed_followed, recent, ""),
                                        FIELD(ed_followed, time, "time"),
                                        FIELD(ed_followed, has_begun, "")};
static const record_type followed_record = RECORD(ed_followed, followed_fields);

static const field step_fields[] = {
    FIELD(ed_step_state, factor, ""),
    FIELD_RECORD(ed_step_state, followed, ed_followed, followed_record),
    FIELD_RECORD(ed_step_state, waits, tally, tally_record)};
static const record_type step_record = RECORD(ed_step_state, step_fields);

static const field source_fields[] = {
    FIELD(ed_source_state, random, ""),
    FIELD(ed_source_state, factor, ""),
    FIELD_RECORD(ed_source_state, followed, ed_followed, followed_record),
    FIELD(ed_source_state, made, ""),
    FIELD(ed_source_state, next_row, ""),
    FIELD(ed_source_state, due, "")};
static const record_type source_record = RECORD(ed_source_state, source_fields);

static const field measured_fields[] = {FIELD(ed_measured_arrivals, until, "time"),
                                        FIELD(ed_measured_arrivals, due, ""),
                                        FIELD(ed_measured_arrivals, ticket, "")};
static const record_type measured_record = RECORD(ed_measured_arrivals, measured_fields);

static const field level_fields[] = {
    FIELD(ed_level_totals, arrivals, ""), FIELD(ed_level_totals, lwbs, ""),
    FIELD(ed_level_totals, breaches, ""), FIELD_RECORD(ed_level_totals, stay, tally, tally_record),
    FIELD_RECORD(ed_level_totals, door_to_doctor, tally, tally_record)};
static const record_type level_record = RECORD(ed_level_totals, level_fields);

static const field totals_fields[] = {
    FIELD(ed_totals, from, "time"),
    FIELD(ed_totals, inside_at_start, ""),
    FIELD(ed_totals, ambulances, ""),
    FIELD(ed_totals, diverted, ""),
    FIELD(ed_totals, transfers_in, ""),
    FIELD(ed_totals, turned_away, ""),
    FIELD(ed_totals, blood_requested, "units"),
    FIELD(ed_totals, blood_issued, "units"),
    FIELD_RECORD(ed_totals, levels, ed_level_totals, level_record),
    FIELD_RECORD(ed_totals, boarding, tally, tally_record),
    FIELD_RECORD(ed_totals, present, time_average, time_average_record),
    FIELD_RECORD(ed_totals, diverting, time_average, time_average_record)};
static const record_type totals_record = RECORD(ed_totals, totals_fields);

static const field seat_fields[] = {FIELD(ed_seat, pool, ""), FIELD(ed_seat, number, ""),
                                    FIELD(ed_seat, patient, "")};
static const record_type seat_record = RECORD(ed_seat, seat_fields);

static const field bin_fields[] = {{"count", "", FIELD_U32, 0, 1, NULL}};
static const record_type bin_record = RECORD(uint32_t, bin_fields);

const field ed_state_fields[] = {
    FIELD(ed_state, shape, ""),
    FIELD(ed_state, random, ""),
    FIELD_ARRAY(ed_state, counts, "patients"),
    FIELD(ed_state, queued, "patients"),
    FIELD(ed_state, last_id, ""),
    FIELD(ed_state, saturated, ""),
    FIELD(ed_state, frozen, ""),
    FIELD(ed_state, diverting, ""),
    FIELD(ed_state, arrivals, "patients"),
    FIELD(ed_state, neighbours_diverting, ""),
    FIELD(ed_state, next_census, "time"),
    FIELD(ed_state, status_random, ""),
    FIELD(ed_state, published_arrivals, "patients"),
    FIELD_ARRAY(ed_state, published, "patients"),
    FIELD_RECORD(ed_state, vacant, row_queue, row_queue_record),
    FIELD_RECORD(ed_state, measured, ed_measured_arrivals, measured_record),
    FIELD_RECORD(ed_state, totals, ed_totals, totals_record),
    FIELD_TABLE(ed_state, patients, patient_record),
    FIELD_TABLE(ed_state, pools, pool_record),
    FIELD_TABLE(ed_state, steps, step_record),
    FIELD_TABLE(ed_state, sources, source_record),
    FIELD_TABLE(ed_state, stay_bins, bin_record),
    FIELD_TABLE(ed_state, seats, seat_record)};

static const field subject_fields[] = {FIELD(ed_subject, index, ""), FIELD(ed_subject, ticket, "")};
#define SUBJECT RECORD(ed_subject, subject_fields)

/* At one moment, counting restarts and shifts change before patients move; status comes last. */
const sim_interaction ed_warm_up_ends = {.name = "ed_warm_up_ends", .priority = -2};
const sim_interaction ed_shift_change = {.name = "ed_shift_change", .row = SUBJECT, .priority = -1};
const sim_interaction ed_service_ends = {.name = "ed_service_ends", .row = SUBJECT};
const sim_interaction ed_arrival = {.name = "ed_arrival", .row = SUBJECT};
const sim_interaction ed_measured_arrival = {.name = "ed_measured_arrival", .row = SUBJECT};
const sim_interaction ed_patience_ends = {.name = "ed_patience_ends", .row = SUBJECT};
const sim_interaction ed_cleaned = {.name = "ed_cleaned", .row = SUBJECT};
const sim_interaction ed_review = {.name = "ed_review"};
const sim_interaction ed_diversion_news = {.name = "ed_diversion_news", .row = SUBJECT};
const sim_interaction ed_status_due = {.name = "ed_status_due", .priority = 1};
