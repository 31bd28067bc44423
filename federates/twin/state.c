#include "federates/twin/state.h"

static const field update_fields[] = {FIELD(twin_update, time, "time"),
                                      FIELD(twin_update, since, "time"),
                                      FIELD_ARRAY(twin_update, values, "")};
static const record_type update_record = RECORD(twin_update, update_fields);

static const field sighting_fields[] = {FIELD(sighting, time, "time"), FIELD(sighting, value, "")};
static const record_type sighting_record = RECORD(sighting, sighting_fields);

static const field open_fields[] = {FIELD(open_point, time, "time"),
                                    FIELD_RECORD(open_point, forecast, band, band_record),
                                    FIELD(open_point, persistence, ""),
                                    FIELD(open_point, shown, ""), FIELD(open_point, lead, "steps")};
static const record_type open_record = RECORD(open_point, open_fields);

static const field held_fields[] = {FIELD(held_point, issued, "time"),
                                    FIELD(held_point, time, "time"), FIELD(held_point, median, "")};
static const record_type held_record = RECORD(held_point, held_fields);

static const field experiment_fields[] = {FIELD(experiment, due, "time"),
                                          FIELD(experiment, origin, "time"),
                                          FIELD(experiment, started, "time"),
                                          FIELD(experiment, ends, "time"),
                                          FIELD(experiment, basis, "time"),
                                          FIELD_ARRAY(experiment, persistence, ""),
                                          FIELD(experiment, events_run, ""),
                                          FIELD(experiment, events_discarded, ""),
                                          FIELD(experiment, causality_errors, ""),
                                          FIELD(experiment, serial, ""),
                                          FIELD(experiment, awaited, ""),
                                          FIELD(experiment, phase, ""),
                                          FIELD(experiment, stale, "")};
static const record_type experiment_record = RECORD(experiment, experiment_fields);

static const field count_fields[] = {FIELD(twin_counts, updates, ""),
                                     FIELD(twin_counts, ignored_updates, ""),
                                     FIELD(twin_counts, suspect_values, ""),
                                     FIELD(twin_counts, outages, ""),
                                     FIELD(twin_counts, alerts, ""),
                                     FIELD(twin_counts, experiments, ""),
                                     FIELD(twin_counts, forecasts, ""),
                                     FIELD(twin_counts, stale_forecasts, ""),
                                     FIELD(twin_counts, replications, ""),
                                     FIELD(twin_counts, causality_errors, ""),
                                     FIELD(twin_counts, restarts, ""),
                                     FIELD(twin_counts, rollbacks, ""),
                                     FIELD(twin_counts, events_run, ""),
                                     FIELD(twin_counts, events_discarded, ""),
                                     FIELD(twin_counts, age_area, "min2"),
                                     FIELD(twin_counts, age_span, "min"),
                                     FIELD(twin_counts, held_cases, ""),
                                     FIELD(twin_counts, held_answers, ""),
                                     FIELD(twin_counts, held_error, ""),
                                     FIELD_ARRAY(twin_counts, estimates, ""),
                                     FIELD_ARRAY(twin_counts, estimate_error, "")};
static const record_type count_record = RECORD(twin_counts, count_fields);

static const field head_start_fields[] = {{"head_start", "min", FIELD_F64, 0, 1, NULL}};
static const record_type head_start_record = RECORD(double, head_start_fields);

static const field sample_fields[] = {{"value", "", FIELD_F32, 0, 1, NULL}};
static const record_type sample_record = RECORD(float, sample_fields);

static const field spread_fields[] = {{"log_factor", "", FIELD_F64, 0, 1, NULL}};
static const record_type spread_record = RECORD(double, spread_fields);

const field twin_state_fields[] = {FIELD_RECORD(twin_state, latest, twin_update, update_record),
                                   FIELD_RECORD(twin_state, seen, sighting, sighting_record),
                                   FIELD(twin_state, stale_until, "time"),
                                   FIELD_TABLE(twin_state, backlog, update_record),
                                   FIELD(twin_state, has_parent, ""),
                                   FIELD_ARRAY(twin_state, breached, ""),
                                   FIELD_ARRAY(twin_state, warned, ""),
                                   FIELD_ARRAY(twin_state, doubted, ""),
                                   FIELD_RECORD(twin_state, current, experiment, experiment_record),
                                   FIELD(twin_state, wants_another, ""),
                                   FIELD_TABLE(twin_state, head_starts, head_start_record),
                                   FIELD_TABLE(twin_state, samples, sample_record),
                                   FIELD(twin_state, curves_due, "time"),
                                   FIELD_TABLE(twin_state, open_points, open_record),
                                   FIELD_TABLE(twin_state, held_points, held_record),
                                   FIELD_TABLE(twin_state, scores, score_sums_record),
                                   FIELD_TABLE(twin_state, learnt_spreads, spread_record),
                                   FIELD(twin_state, scores_due, "time"),
                                   FIELD(twin_state, held_basis, "time"),
                                   FIELD(twin_state, aged_until, "time"),
                                   FIELD_RECORD(twin_state, counts, twin_counts, count_record)};
