#include "federates/activity/state.h"

static const field flow_fields[] = {FIELD_RECORD(flow, link, queue_link, queue_link_record),
                                    FIELD(flow, left, ""),
                                    FIELD(flow, right, ""),
                                    FIELD(flow, patient, ""),
                                    FIELD(flow, sibling, ""),
                                    FIELD(flow, edge, ""),
                                    FIELD(flow, port, ""),
                                    FIELD(flow, phase, ""),
                                    FIELD(flow, blood_units, "units"),
                                    FIELD(flow, since, "time"),
                                    FIELD(flow, due, "time"),
                                    FIELD(flow, turn, ""),
                                    FIELD(flow, random, "")};
static const record_type flow_record = RECORD(flow, flow_fields);

static const field patient_fields[] = {FIELD_RECORD(patient, link, queue_link, queue_link_record),
                                       FIELD(patient, id, ""),
                                       FIELD(patient, arrived, "time"),
                                       FIELD(patient, first_flow, ""),
                                       FIELD(patient, flows, ""),
                                       FIELD(patient, held, ""),
                                       FIELD(patient, arm, ""),
                                       FIELD(patient, acuity, ""),
                                       FIELD(patient, hops, ""),
                                       FIELD(patient, reached_end, ""),
                                       FIELD(patient, has_left, ""),
                                       FIELD(patient, was_compared, ""),
                                       FIELD(patient, was_sent, ""),
                                       FIELD_ARRAY(patient, measures, "")};
static const record_type patient_record = RECORD(patient, patient_fields);

static const field desk_fields[] = {FIELD_RECORD(desk, ready, row_queue, row_queue_record),
                                    FIELD_RECORD(desk, waiting, row_queue, row_queue_record),
                                    FIELD(desk, soonest, ""), FIELD(desk, queued, "")};
static const record_type desk_record = RECORD(desk, desk_fields);

static const field node_fields[] = {FIELD(node_counts, lost, ""), FIELD(node_counts, cleared, ""),
                                    FIELD_RECORD(node_counts, wait, tally, tally_record)};
static const record_type node_record = RECORD(node_counts, node_fields);

static const field passage_fields[] = {FIELD(passage, flows, "")};
static const record_type passage_record = RECORD(passage, passage_fields);

static const field arm_fields[] = {FIELD_RECORD(arm_counts, outcomes, tally, tally_record)};
static const record_type arm_record = RECORD(arm_counts, arm_fields);

static const field total_fields[] = {FIELD(totals, started, ""),
                                     FIELD(totals, received, ""),
                                     FIELD(totals, completed, ""),
                                     FIELD(totals, lost, ""),
                                     FIELD(totals, turned_away, ""),
                                     FIELD(totals, inside_at_start, ""),
                                     FIELD(totals, feed_counts, ""),
                                     FIELD(totals, blood_requested, "units"),
                                     FIELD(totals, blood_issued, "units"),
                                     FIELD_RECORD(totals, time, tally, tally_record),
                                     FIELD_RECORD(totals, blood_wait, tally, tally_record),
                                     FIELD_RECORD(totals, measures, tally, tally_record)};
static const record_type totals_record = RECORD(totals, total_fields);

const field activity_state_fields[] = {
    FIELD_RECORD(activity_state, devs, devs_state, devs_state_record),
    FIELD_TABLE(activity_state, flows, flow_record),
    FIELD_TABLE(activity_state, patients, patient_record),
    FIELD_RECORD(activity_state, free_flows, row_queue, row_queue_record),
    FIELD_RECORD(activity_state, free_patients, row_queue, row_queue_record),
    FIELD_TABLE(activity_state, desks, desk_record),
    FIELD_TABLE(activity_state, pools, resource_pool_record),
    FIELD_TABLE(activity_state, nodes, node_record),
    FIELD_TABLE(activity_state, edges, passage_record),
    FIELD_TABLE(activity_state, ports, passage_record),
    FIELD_TABLE(activity_state, arms, arm_record),
    FIELD_RECORD(activity_state, total, totals, totals_record),
    FIELD(activity_state, inside, ""),
    FIELD(activity_state, admitted, ""),
    FIELD(activity_state, turns, ""),
    FIELD(activity_state, fingerprint, ""),
    FIELD(activity_state, expected, ""),
    FIELD(activity_state, expected_by, "time"),
    FIELD(activity_state, next_arrival, "time"),
    FIELD(activity_state, alarm, "time"),
    FIELD(activity_state, arrivals, ""),
    FIELD(activity_state, own_patients, ""),
    FIELD(activity_state, transfers, "")};

static const field patient_row_fields[] = {
    FIELD(patient_row, patient, ""), FIELD(patient_row, arrived, "time"),
    FIELD(patient_row, left, "time"), FIELD(patient_row, completed, ""),
    FIELD(patient_row, arm, "")};
static const field step_row_fields[] = {
    FIELD(step_row, line, ""), FIELD_ARRAY(step_row, label, ""), FIELD(step_row, visits, ""),
    FIELD(step_row, lost, ""), FIELD(step_row, cleared, ""),     FIELD(step_row, wait, "min")};
static const field arrow_row_fields[] = {FIELD(arrow_row, from, ""), FIELD(arrow_row, to, ""),
                                         FIELD(arrow_row, flows, "")};

const sim_output patients_output = {.name = "patients",
                                    .row = RECORD(patient_row, patient_row_fields)};
const sim_output steps_output = {.name = "steps", .row = RECORD(step_row, step_row_fields)};
const sim_output arrows_output = {.name = "arrows", .row = RECORD(arrow_row, arrow_row_fields)};
