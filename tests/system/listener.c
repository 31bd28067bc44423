/* Models for tests of input. A `listener` records every reading that its `feed` publishes for its
 * `site`, and raises each as an alert, so that a live run shows them at once. A `log_reader`
 * records the visits of its `log` as calibration gets them. */
#include "common/visit_log.h"
#include "federates/fom/fom.h"

#include <string.h>

typedef struct {
    double time, measured, value;
    char variable[READING_NAME];
    uint8_t flags;
} heard;

typedef struct {
    uint64_t updates;
} listener_state;

static const field heard_fields[] = {FIELD(heard, time, "time"), FIELD(heard, measured, "time"),
                                     FIELD(heard, value, ""), FIELD_ARRAY(heard, variable, ""),
                                     FIELD(heard, flags, "")};
static const field state_fields[] = {FIELD(listener_state, updates, "")};
static const sim_output readings = {
    .name = "heard", .row = RECORD(heard, heard_fields), .alert = true};
static const sim_output *const outputs[] = {&readings, NULL};
static const sim_interaction *const inputs[] = {&fom_update, NULL};

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    sim_subscribe(setup, sim_find(setup, config_require(settings, "feed", problem), problem),
                  &fom_update, config_text(config_get(settings, "site"), "", problem), 0);
}

static void start(sim_model *self)
{
    (void)self;
}

static void on_event(sim_model *self, const sim_event *event)
{
    const reading *update = event->payload;
    for (uint32_t i = 0; i < event->count; i++) {
        heard row = {event->time, update[i].time, update[i].value, "", update[i].flags};
        memcpy(row.variable, update[i].variable, READING_NAME);
        sim_record(self, &readings, &row);
    }
    ((listener_state *)sim_state(self))->updates++;
}

static const sim_type listener = {.name = "listener",
                                  .state = RECORD(listener_state, state_fields),
                                  .inputs = inputs,
                                  .outputs = outputs,
                                  .declare = declare,
                                  .start = start,
                                  .on_event = on_event};

static const void *read_log(sim_setup *setup, config *settings, fault *problem)
{
    const char *path = config_path(config_require(settings, "log", problem), problem);
    return visit_log_read(sim_arena(setup), path, settings, VISITS_TO_CALIBRATE, problem);
}

static void record_stays(sim_model *self)
{
    const visit_log *log = sim_params(self);
    for (const logged_visit *visit = log->visits; visit < log->visits + log->count; visit++)
        sim_record(self, &readings,
                   &(heard){.measured = visit->arrived - sim_date(self),
                            .value = visit->stay,
                            .variable = "stay",
                            .flags = visit->acuity});
}

static const sim_type log_reader = {.name = "log_reader",
                                    .state = RECORD(listener_state, state_fields),
                                    .inputs = inputs,
                                    .outputs = outputs,
                                    .configure = read_log,
                                    .start = record_stays,
                                    .on_event = on_event};

SIM_LIBRARY(&listener, &log_reader, NULL);
