#include "federates/activity/flows.h"

#include <string.h>

static uint32_t take_row(journey *run, table *rows, row_queue *spare)
{
    const uint32_t row = queue_pop(spare, rows);
    if (row != NO_ROW)
        return row;
    run->failed = run->failed || !sim_add_row(run->self, rows);
    return run->failed ? NO_ROW : rows->count - 1;
}

static uint32_t add_flow(journey *run, uint32_t owner, random_stream *parent)
{
    const random_stream random = random_branch(parent, random_bits(parent));
    const uint32_t row = take_row(run, &run->state->flows, &run->state->free_flows);
    if (row == NO_ROW)
        return NO_ROW;
    patient *person = table_row(&run->state->patients, owner);
    *flow_at(run, row) = (flow){
        .patient = owner, .sibling = person->first_flow, .phase = FLOW_MOVING, .random = random};
    person->first_flow = row;
    person->flows++;
    return row;
}

/* Each flow draws from a stream of its own, so a patient has the same luck whatever the queues. */
uint32_t flow_admit(journey *run, random_stream *streams)
{
    activity_state *state = run->state;
    if (state->inside >= run->path->most_inside) {
        state->total.turned_away++;
        return NO_ROW;
    }
    const uint32_t row = take_row(run, &state->patients, &state->free_patients);
    if (row == NO_ROW)
        return NO_ROW;
    patient *person = table_row(&state->patients, row);
    memset(person, 0, sizeof *person);
    person->id = ++state->admitted;
    person->arrived = run->devs.now;
    person->first_flow = person->arm = NO_ROW;
    state->inside++;
    state->total.started++;
    return add_flow(run, row, streams);
}

uint32_t flow_fork(journey *run, uint32_t row)
{
    if (patient_of(run, row)->flows < MOST_FLOWS_OF_A_PATIENT)
        return add_flow(run, flow_at(run, row)->patient, &flow_at(run, row)->random);
    if (!run->failed) {
        fault problem = {0};
        fault_input(&problem, "%s:%u: this fork gives a patient over %d flows; join them again",
                    run->path->drawn.file.path, run->path->nodes[flow_node(run, row)].line,
                    MOST_FLOWS_OF_A_PATIENT);
        sim_fail_with(run->self, &problem);
    }
    run->failed = true;
    return NO_ROW;
}

/* ---- Leaving ---- */

static void count_departure(journey *run, patient *person)
{
    activity_state *state = run->state;
    person->has_left = 1;
    state->inside--;
    if (person->reached_end) {
        state->total.completed++;
        tally_add(&state->total.time, run->devs.now - person->arrived);
        for (uint32_t i = 0; i < run->path->measures.count; i++)
            tally_add(&state->total.measures[i], person->measures[i]);
    } else {
        state->total.lost++;
    }
    if (person->arm != NO_ROW) {
        arm_counts *arm = table_row(&state->arms, person->arm);
        tally_add(&arm->outcomes[ARM_RETAINED], person->was_compared);
    }
    if (run->path->records_patients)
        sim_record(run->self, &patients_output,
                   &(patient_row){person->id, person->arrived, run->devs.now, person->reached_end,
                                  person->arm == NO_ROW ? 0 : person->arm + 1});
}

static void remove_flow(journey *run, uint32_t row)
{
    activity_state *state = run->state;
    patient *person = patient_of(run, row);
    flow *gone = flow_at(run, row);
    uint32_t *link = &person->first_flow;
    while (*link != row)
        link = &flow_at(run, *link)->sibling;
    *link = gone->sibling;
    person->held -= gone->phase == FLOW_HELD;
    gone->phase = FLOW_FREE;
    queue_insert(&state->free_flows, &state->flows, row, NO_ROW);
    if (--person->flows > 0)
        return;
    if (!person->has_left)
        count_departure(run, person);
    queue_insert(&state->free_patients, &state->patients, gone->patient, NO_ROW);
}

void flow_end(journey *run, uint32_t row)
{
    remove_flow(run, row);
    flows_sweep(run, patient_of(run, row));
}

void flow_clear(journey *run, uint32_t row)
{
    counts_at(run, flow_node(run, row))->cleared++;
    remove_flow(run, row);
}

void flow_stop(journey *run, uint32_t row)
{
    count_departure(run, patient_of(run, row));
    flow_end(run, row);
}

/* ---- Joins ---- */

/* Whether each input has one of the patient's flows on it, or upstream of it. */
static bool can_complete(const journey *run, const patient *person, uint32_t number)
{
    const node *join = &run->path->nodes[number];
    const uint32_t words = node_feed_words(join);
    uint64_t fed[DIAGRAM_MOST_BRANCHES / 64] = {0};
    for (uint32_t row = person->first_flow; row != NO_ROW; row = flow_at(run, row)->sibling) {
        const edge *way = &run->path->edges[flow_at(run, row)->edge];
        if (way->to == number)
            fed[way->input / 64] |= UINT64_C(1) << (way->input % 64);
        for (uint32_t i = 0; way->to != number && i < words; i++)
            fed[i] |= join->feeds[(size_t)way->to * words + i];
    }
    for (uint32_t input = 0; input < join->incoming; input++)
        if (!(fed[input / 64] >> (input % 64) & 1U))
            return false;
    return true;
}

static uint32_t find_stranded(const journey *run, const patient *person)
{
    const bool none_will_come = person->has_left || person->held == person->flows;
    uint32_t hopeful = NO_ROW;
    for (uint32_t row = person->first_flow; row != NO_ROW; row = flow_at(run, row)->sibling) {
        if (flow_at(run, row)->phase != FLOW_HELD || flow_node(run, row) == hopeful)
            continue;
        if (none_will_come || !can_complete(run, person, flow_node(run, row)))
            return row;
        hopeful = flow_node(run, row);
    }
    return NO_ROW;
}

void flows_sweep(journey *run, patient *owner)
{
    for (uint32_t row; owner->held > 0 && (row = find_stranded(run, owner)) != NO_ROW;)
        flow_clear(run, row);
}

/* Finds the longest held flow on each input of a join, and says whether all have one. */
static bool match_flows(const journey *run, const patient *person, uint32_t number,
                        uint32_t matched[DIAGRAM_MOST_BRANCHES])
{
    uint32_t missing = run->path->nodes[number].incoming;
    if (person->held < missing)
        return false;
    memset(matched, 0xff, DIAGRAM_MOST_BRANCHES * sizeof *matched);
    for (uint32_t row = person->first_flow; row != NO_ROW; row = flow_at(run, row)->sibling) {
        const flow *each = flow_at(run, row);
        const edge *way = &run->path->edges[each->edge];
        if (each->phase != FLOW_HELD || way->to != number)
            continue;
        uint32_t *slot = &matched[way->input];
        missing -= *slot == NO_ROW;
        if (*slot == NO_ROW || each->since <= flow_at(run, *slot)->since)
            *slot = row;
    }
    return missing == 0;
}

uint32_t flow_hold(journey *run, uint32_t row)
{
    patient *person = patient_of(run, row);
    const uint32_t number = flow_node(run, row);
    flow_at(run, row)->phase = FLOW_HELD;
    flow_at(run, row)->since = run->devs.now;
    person->held++;
    uint32_t matched[DIAGRAM_MOST_BRANCHES];
    if (!match_flows(run, person, number, matched)) {
        flows_sweep(run, person);
        return NO_ROW;
    }
    double earliest = flow_at(run, matched[0])->since;
    for (uint32_t input = 1; input < run->path->nodes[number].incoming; input++) {
        earliest = fmin(earliest, flow_at(run, matched[input])->since);
        remove_flow(run, matched[input]);
    }
    tally_add(&counts_at(run, number)->wait, run->devs.now - earliest);
    flow_at(run, matched[0])->phase = FLOW_MOVING;
    person->held--;
    return matched[0];
}
