#include "federates/twin/outputs.h"

#include <string.h>

static const field band_fields[] = {FIELD(band, mean, ""), FIELD(band, p05, ""),
                                    FIELD(band, p25, ""),  FIELD(band, p50, ""),
                                    FIELD(band, p75, ""),  FIELD(band, p95, "")};
const record_type band_record = RECORD(band, band_fields);

static const field site_state_fields[] = {
    FIELD(site_state_row, time, "time"), FIELD(site_state_row, measured_at, "time"),
    FIELD_ARRAY(site_state_row, values, ""), FIELD_ARRAY(site_state_row, variables, ""),
    FIELD(site_state_row, stale, "")};
const sim_output site_state_output = {
    .name = "site_state", .row = RECORD(site_state_row, site_state_fields), .published = true};

static const field observation_fields[] = {
    FIELD(observation_row, time, "time"), FIELD(observation_row, measured, ""),
    FIELD(observation_row, estimate, ""), FIELD_ARRAY(observation_row, variable, ""),
    FIELD(observation_row, suspect, "")};
const sim_output observation_output = {.name = "observations",
                                       .row = RECORD(observation_row, observation_fields)};

static const field forecast_fields[] = {
    FIELD(forecast_row, origin, "time"), FIELD(forecast_row, time, "time"),
    FIELD(forecast_row, issued, "time"), FIELD(forecast_row, mean, ""),
    FIELD(forecast_row, p05, ""),        FIELD(forecast_row, p25, ""),
    FIELD(forecast_row, p50, ""),        FIELD(forecast_row, p75, ""),
    FIELD(forecast_row, p95, ""),        FIELD_ARRAY(forecast_row, variable, ""),
    FIELD(forecast_row, stale, "")};
const sim_output forecast_output = {.name = "forecasts",
                                    .row = RECORD(forecast_row, forecast_fields)};

static const field curve_fields[] = {FIELD(curve_row, origin, "time"),
                                     FIELD(curve_row, time, "time"), FIELD(curve_row, value, ""),
                                     FIELD(curve_row, replication, "")};
const sim_output curve_output = {.name = "curves", .row = RECORD(curve_row, curve_fields)};

static const field outlook_fields[] = {
    FIELD(outlook_row, origin, "time"), FIELD(outlook_row, limit, ""),
    FIELD(outlook_row, chance, ""), FIELD(outlook_row, likely_time, "time"),
    FIELD_ARRAY(outlook_row, variable, "")};
const sim_output outlook_output = {.name = "outlooks", .row = RECORD(outlook_row, outlook_fields)};

static const field action_fields[] = {
    FIELD(action_row, origin, "time"), FIELD(action_row, objective, ""),
    FIELD(action_row, change, ""),     FIELD(action_row, half_width, ""),
    FIELD(action_row, chance, ""),     FIELD(action_row, sent_away, ""),
    FIELD(action_row, rank, ""),       FIELD_ARRAY(action_row, action, "")};
const sim_output action_output = {.name = "actions", .row = RECORD(action_row, action_fields)};

static const field experiment_fields[] = {
    FIELD(experiment_row, origin, "time"),       FIELD(experiment_row, started, "time"),
    FIELD(experiment_row, ended, "time"),        FIELD(experiment_row, events_run, ""),
    FIELD(experiment_row, events_discarded, ""), FIELD(experiment_row, replications, ""),
    FIELD(experiment_row, causality_errors, ""), FIELD_ARRAY(experiment_row, outcome, "")};
const sim_output experiment_output = {.name = "experiments",
                                      .row = RECORD(experiment_row, experiment_fields)};

static const field causality_fields[] = {
    FIELD(causality_row, time, "time"),       FIELD(causality_row, measured, ""),
    FIELD(causality_row, simulated, ""),      FIELD(causality_row, tolerance, ""),
    FIELD(causality_row, valid_dump, "time"), FIELD(causality_row, rolled_back, ""),
    FIELD_ARRAY(causality_row, variable, "")};
const sim_output causality_output = {.name = "causality_errors",
                                     .row = RECORD(causality_row, causality_fields)};

static const field score_sums_fields[] = {
    FIELD(score_sums, cases, ""), FIELD(score_sums, error, ""), FIELD(score_sums, persistence, ""),
    FIELD(score_sums, inside, "")};
const record_type score_sums_record = RECORD(score_sums, score_sums_fields);

static const field score_fields[] = {
    FIELD(score_row, time, "time"),      FIELD(score_row, lead, "min"),
    FIELD(score_row, cases, ""),         FIELD(score_row, error, ""),
    FIELD(score_row, persistence, ""),   FIELD(score_row, coverage, ""),
    FIELD_ARRAY(score_row, variable, "")};
const sim_output score_output = {.name = "scores", .row = RECORD(score_row, score_fields)};

static const field alert_fields[] = {
    FIELD(alert_row, time, "time"),        FIELD(alert_row, value, ""),
    FIELD(alert_row, limit, ""),           FIELD(alert_row, chance, ""),
    FIELD(alert_row, likely_time, "time"), FIELD_ARRAY(alert_row, site, ""),
    FIELD_ARRAY(alert_row, kind, ""),      FIELD_ARRAY(alert_row, variable, ""),
    FIELD_ARRAY(alert_row, message, "")};
const sim_output alert_output = {
    .name = "alerts", .row = RECORD(alert_row, alert_fields), .alert = true};

const sim_output *const twin_outputs[] = {&site_state_output,
                                          &observation_output,
                                          &forecast_output,
                                          &curve_output,
                                          &outlook_output,
                                          &action_output,
                                          &experiment_output,
                                          &causality_output,
                                          &score_output,
                                          &alert_output,
                                          NULL};

void set_text(char *array, size_t size, const char *text)
{
    size_t length = strnlen(text, size - 1);
    /* Text that is too long is cut between UTF-8 characters. */
    while (length > 0 && ((unsigned char)text[length] & 0xc0U) == 0x80U)
        length--;
    memcpy(array, text, length);
    array[length] = '\0';
}
