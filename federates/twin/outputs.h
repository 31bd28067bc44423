/* The tables that a twin records. docs/twin.md says what their columns mean. */
#ifndef FEDSIM_TWIN_OUTPUTS_H
#define FEDSIM_TWIN_OUTPUTS_H

#include "federates/fom/fom.h"
#include "federates/twin/settings.h"

enum { TWIN_WORD = 16, TWIN_MESSAGE = 256 };

typedef struct {
    float mean, p05, p25, p50, p75, p95;
} band;

extern const record_type band_record;

typedef struct {
    double time;
    double measured_at; /* the time of the newest data */
    double values[TWIN_MOST_SHOWN];
    char variables[TWIN_MOST_SHOWN * READING_NAME]; /* their names, between commas */
    uint8_t stale;
} site_state_row;

typedef struct {
    double time;
    float measured, estimate;
    char variable[READING_NAME];
    uint8_t suspect;
} observation_row;

typedef struct {
    double origin, time, issued;
    float mean, p05, p25, p50, p75, p95;
    char variable[READING_NAME];
    uint8_t stale;
} forecast_row;

typedef struct {
    double origin, time;
    float value;
    uint32_t replication;
} curve_row;

typedef struct {
    double origin, limit, chance, likely_time;
    char variable[READING_NAME];
} outlook_row;

typedef struct {
    double origin, objective, change, half_width, chance, sent_away;
    uint32_t rank;
    char action[TWIN_NAME];
} action_row;

typedef struct {
    double origin, started, ended;
    uint64_t events_run, events_discarded;
    uint32_t replications, causality_errors;
    char outcome[TWIN_WORD];
} experiment_row;

typedef struct {
    double time, measured, simulated, tolerance;
    double valid_dump; /* the time of the last dump that agreed with the feed */
    uint32_t rolled_back;
    char variable[READING_NAME];
} causality_row;

/* Sums over cases. */
typedef struct {
    double cases, error, persistence, inside;
} score_sums;

extern const record_type score_sums_record;

typedef struct {
    double time, lead;
    double cases, error, persistence, coverage;
    char variable[READING_NAME];
} score_row;

typedef struct {
    double time, value, limit, chance, likely_time;
    char site[SIM_NAME];
    char kind[TWIN_WORD];
    char variable[READING_NAME];
    char message[TWIN_MESSAGE];
} alert_row;

extern const sim_output site_state_output, observation_output, forecast_output, curve_output,
    outlook_output, action_output, experiment_output, causality_output, score_output, alert_output;
extern const sim_output *const twin_outputs[];

/* Fills a row's text field, which must be an array. */
#define SET_TEXT(array, text) set_text(array, sizeof(array), text)
void set_text(char *array, size_t size, const char *text);

#endif
