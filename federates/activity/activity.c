/* The root coordinator: it makes DEVS steps out of the model's events, and turns what crosses the
 * pathway's ports into interactions. */
#include "federates/activity/activity.h"

#include "federates/activity/atomics.h"
#include "federates/activity/results.h"
#include "federates/activity/settings.h"
#include "federates/fom/fom.h"

#include <string.h>

enum { MOST_STEPS_AT_ONE_TIME = 10000000, MOST_COUNTED = 1000000 };

/* A wake-up runs after the inputs of its microstep, so that they make one bag, and are confluent
 * with the internal events of that time. */
static const sim_interaction wake_up = {.name = "activity_wake_up", .priority = 1000};
static const sim_interaction warmed_up = {.name = "activity_warmed_up", .priority = -1000};

enum { WAKE_UP, WARMED_UP, PATIENT, BLOOD_ISSUED, UPDATE };
static const sim_interaction *const inputs[] = {&wake_up,          &warmed_up,  &fom_patient,
                                                &fom_blood_issued, &fom_update, NULL};
static const sim_output *const outputs[] = {&patients_output, &steps_output, &arrows_output, NULL};

/* The bank echoes this, which leads back to the flow that waits. */
static uint64_t blood_reference(const journey *run, uint32_t row)
{
    return patient_of(run, row)->id << 32U | row;
}

static void request_blood(const journey *run, uint32_t row)
{
    const blood_need need = {.patient = blood_reference(run, row),
                             .units = flow_at(run, row)->blood_units,
                             .product = run->path->nodes[flow_node(run, row)].product,
                             .group = BLOOD_GROUP_UNKNOWN};
    sim_send(run->self, run->path->blood_bank, run->path->blood_delay, &fom_blood_request, &need);
}

static void send_patient(const journey *run, uint32_t port, patient *person)
{
    if (port == PORT_COMPLETED && person->was_sent)
        return;
    person->was_sent |= port == PORT_COMPLETED;
    ((passage *)run->state->ports.rows)[port].flows++;
    if (run->path->receivers[port] != SIM_NOBODY)
        sim_send(
            run->self, run->path->receivers[port], run->path->send_delay, &fom_patient,
            &(patient_transfer){person->id, person->arrived, person->acuity, person->hops + 1});
}

static void emit(devs_run *devs, uint32_t port, uint32_t row)
{
    const journey *run = devs->context;
    if (port == PATHWAY_OUT_BLOOD)
        request_blood(run, row);
    else
        send_patient(run, port - PATHWAY_OUT_PATIENTS, patient_of(run, row));
}

static void begin_event(journey *run, sim_model *self)
{
    *run = (journey){.self = self, .path = sim_params(self), .state = sim_state(self)};
    run->devs = (devs_run){.network = &run->path->network,
                           .state = &run->state->devs,
                           .now = sim_now(self),
                           .context = run,
                           .emit = emit};
}

static void end_event(journey *run)
{
    if (run->devs.out_of_memory)
        sim_fail(run->self, "out of memory");
    const double next = devs_next_time(&run->devs);
    if (!run->failed && !run->devs.out_of_memory && next < run->state->alarm) {
        run->state->alarm = next;
        sim_schedule_at(run->self, next, &wake_up, NULL);
    }
}

static void refuse(journey *run, const char *cause)
{
    fault problem = {0};
    fault_input(&problem, "%s: %s", run->path->drawn.file.path, cause);
    sim_fail_with(run->self, &problem);
    run->failed = true;
}

static void take_steps(journey *run)
{
    if (run->devs.now != run->state->alarm)
        return; /* an input brought an earlier wake-up, which planned anew */
    run->state->alarm = DEVS_NEVER;
    for (uint32_t steps = 0; !run->failed && devs_step(&run->devs); steps++)
        if (steps == MOST_STEPS_AT_ONE_TIME)
            refuse(run, "flows go round without time passing; give an action in the loop a time");
}

static void receive_patient(journey *run, const patient_transfer *transfer)
{
    const uint32_t row = flow_admit(run, &run->state->transfers);
    if (row == NO_ROW)
        return;
    run->state->total.received++;
    patient_of(run, row)->acuity = transfer->acuity;
    patient_of(run, row)->hops = transfer->hops;
    devs_inject(&run->devs, PATHWAY_IN_PATIENT, row);
}

static void receive_blood(journey *run, const blood_need *issued)
{
    const uint32_t row = (uint32_t)issued->patient;
    if (row >= run->state->flows.count || flow_at(run, row)->phase != FLOW_NEEDS_BLOOD ||
        blood_reference(run, row) != issued->patient) {
        refuse(run, "blood was issued that nobody asked for; a bank must answer each request once");
        return;
    }
    flow_at(run, row)->phase = FLOW_MOVING;
    run->state->total.blood_issued += issued->units;
    tally_add(&run->state->total.blood_wait, run->devs.now - flow_at(run, row)->since);
    devs_inject(&run->devs, PATHWAY_IN_BLOOD + flow_node(run, row), row);
}

/* History from before the start, and values that the feed doubts, bring nobody. */
static void receive_reading(journey *run, const reading *count)
{
    if (!run->path->counted || strncmp(count->variable, run->path->counted, READING_NAME) != 0 ||
        count->flags & READING_SUSPECT || count->time < 0 || !(count->value >= 0))
        return;
    if (count->value + run->state->expected > MOST_COUNTED) {
        refuse(run,
               "the feed counts over a million arrivals at once; is `variable` the right one?");
        return;
    }
    run->state->total.feed_counts++;
    devs_inject(&run->devs, PATHWAY_IN_COUNT, (uint32_t)lround(count->value));
}

static void restart_counting(journey *run)
{
    activity_state *state = run->state;
    const table *const counts[] = {&state->nodes, &state->edges, &state->ports, &state->arms};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i]->count > 0)
            memset(counts[i]->rows, 0, counts[i]->count * counts[i]->row_size);
    for (uint32_t i = 0; i < state->pools.count; i++)
        pool_restart_counting(table_row(&state->pools, i), run->devs.now);
    state->total = (totals){.inside_at_start = state->inside};
}

static bool make_tables(activity_state *state, const pathway *path)
{
    return table_resize(&state->desks, generator_desk(path) + 1) &&
           table_resize(&state->pools, path->resource_count) &&
           table_resize(&state->nodes, path->node_count) &&
           table_resize(&state->edges, path->edge_count) &&
           table_resize(&state->ports, path->ports.count) &&
           table_resize(&state->arms, path->arms.count);
}

static void start(sim_model *self)
{
    journey run;
    begin_event(&run, self);
    activity_state *state = run.state;
    devs_start(&run.devs);
    if (run.devs.out_of_memory || !make_tables(state, run.path)) {
        sim_fail(self, "out of memory");
        return;
    }
    for (uint32_t i = 0; i < state->desks.count; i++)
        ((desk *)state->desks.rows)[i].soonest = NO_ROW;
    for (uint32_t i = 0; i < state->pools.count; i++)
        pool_set_capacity(table_row(&state->pools, i), run.path->resources[i].capacity,
                          run.devs.now);
    restart_counting(&run);
    state->fingerprint = run.path->fingerprint;
    state->alarm = DEVS_NEVER;
    state->arrivals = sim_stream(self, "arrivals");
    state->own_patients = sim_stream(self, "patients");
    state->transfers = sim_stream(self, "transfers");
    generator_plan(&run);
    if (state->next_arrival < DEVS_NEVER)
        devs_activate(&run.devs, GENERATOR_ATOMIC, state->next_arrival);
    if (sim_run_period(self)->warm_up > run.devs.now)
        sim_schedule_at(self, sim_run_period(self)->warm_up, &warmed_up, NULL);
    end_event(&run);
}

static bool state_fits(journey *run)
{
    if (run->state->fingerprint != run->path->fingerprint)
        refuse(run, "the diagram has changed since the checkpoint; restore it, or run afresh");
    return !run->failed;
}

static void on_event(sim_model *self, const sim_event *event)
{
    journey run;
    begin_event(&run, self);
    if (!state_fits(&run))
        return;
    if (event->kind == WAKE_UP)
        take_steps(&run);
    else if (event->kind == WARMED_UP)
        restart_counting(&run);
    for (uint32_t i = 0; i < event->count && !run.failed; i++)
        if (event->kind == PATIENT)
            receive_patient(&run, (const patient_transfer *)event->payload + i);
        else if (event->kind == BLOOD_ISSUED)
            receive_blood(&run, (const blood_need *)event->payload + i);
        else if (event->kind == UPDATE)
            receive_reading(&run, (const reading *)event->payload + i);
    end_event(&run);
}

static void finish(sim_model *self)
{
    journey run;
    begin_event(&run, self);
    if (state_fits(&run))
        activity_results(&run);
}

const sim_type activity_type = {.name = "activity",
                                .state = RECORD(activity_state, activity_state_fields),
                                .inputs = inputs,
                                .outputs = outputs,
                                .declare = activity_declare,
                                .configure = activity_configure,
                                .start = start,
                                .on_event = on_event,
                                .finish = finish,
                                .kpi_units = activity_kpi_units,
                                .report = activity_report,
                                .file_ending = ".puml",
                                .file_key = "file"};
