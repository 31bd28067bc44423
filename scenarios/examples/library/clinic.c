/* A walk-in clinic with one queue and several nurses, as a model in a shared library. */
#include <fedsim/model.h>

typedef struct {
    double between_arrivals, visit; /* mean minutes */
    uint32_t nurses;
} clinic_params;

typedef struct {
    double arrived;
} patient;

typedef struct {
    random_stream arrivals, visits;
    table queue;
    uint32_t busy, seen;
    double total_wait;
} clinic;

typedef struct {
    double time, wait;
} visit_row;

static const field patient_fields[] = {FIELD(patient, arrived, "time")};
static const record_type patient_row = RECORD(patient, patient_fields);
static const field clinic_fields[] = {
    FIELD(clinic, arrivals, ""), FIELD(clinic, visits, ""), FIELD_TABLE(clinic, queue, patient_row),
    FIELD(clinic, busy, ""),     FIELD(clinic, seen, ""),   FIELD(clinic, total_wait, "min")};
static const field visit_fields[] = {FIELD(visit_row, time, "time"), FIELD(visit_row, wait, "min")};

static const sim_interaction arrival = {.name = "arrival"};
static const sim_interaction visit_over = {.name = "visit_over"};
static const sim_output visits = {.name = "visits", .row = RECORD(visit_row, visit_fields)};
static const sim_interaction *const inputs[] = {&arrival, &visit_over, NULL};
static const sim_output *const outputs[] = {&visits, NULL};

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    clinic_params *params = arena_alloc(sim_arena(setup), 1, sizeof *params);
    if (!params) {
        fault_memory(problem);
        return NULL;
    }
    params->between_arrivals =
        config_duration(config_get(settings, "between_arrivals"), 6, POSITIVE, problem);
    params->visit = config_duration(config_get(settings, "visit"), 10, POSITIVE, problem);
    params->nurses =
        (uint32_t)config_integer(config_get(settings, "nurses"), 2, BETWEEN(1, 1000), problem);
    return params;
}

static void await_arrival(sim_model *self, clinic *state)
{
    const clinic_params *params = sim_params(self);
    sim_schedule(self, random_exponential(&state->arrivals, params->between_arrivals), &arrival,
                 NULL);
}

static void start(sim_model *self)
{
    clinic *state = sim_state(self);
    state->arrivals = sim_stream(self, "arrivals");
    state->visits = sim_stream(self, "visits");
    await_arrival(self, state);
}

static void see_next_patient(sim_model *self, clinic *state)
{
    const clinic_params *params = sim_params(self);
    if (state->queue.count == 0 || state->busy == params->nurses)
        return;
    const double wait = sim_now(self) - ((const patient *)state->queue.rows)->arrived;
    table_remove(&state->queue, 0, 1);
    state->busy++;
    state->seen++;
    state->total_wait += wait;
    sim_record(self, &visits, &(visit_row){sim_now(self), wait});
    sim_schedule(self, random_exponential(&state->visits, params->visit), &visit_over, NULL);
}

static void on_event(sim_model *self, const sim_event *event)
{
    clinic *state = sim_state(self);
    if (event->interaction == &arrival) {
        patient *newcomer = sim_add_row(self, &state->queue);
        if (!newcomer)
            return;
        newcomer->arrived = event->time;
        await_arrival(self, state);
    } else {
        state->busy--;
    }
    see_next_patient(self, state);
}

static void finish(sim_model *self)
{
    const clinic *state = sim_state(self);
    sim_kpi(self, state->seen, "seen");
    sim_kpi(self, state->total_wait / state->seen, "mean_wait");
}

static const sim_kpi_unit kpi_units[] = {{"seen", "patients"}, {"mean_wait", "min"}, {0}};

static const sim_type clinic_type = {.name = "clinic",
                                     .state = RECORD(clinic, clinic_fields),
                                     .inputs = inputs,
                                     .outputs = outputs,
                                     .configure = configure,
                                     .start = start,
                                     .on_event = on_event,
                                     .finish = finish,
                                     .kpi_units = kpi_units};

SIM_LIBRARY(&clinic_type, NULL);
