/* What a department writes down: output tables, KPIs, and the report made from them. */
#ifndef FEDSIM_ED_OUTPUTS_H
#define FEDSIM_ED_OUTPUTS_H

#include "federates/ed/department.h"

typedef struct {
    double time;
    uint32_t queued, present;
} ed_saturation_row;

typedef struct {
    double from, to;
    uint32_t acuity, count;
} ed_stay_row;

typedef struct {
    double time;
    uint32_t present, waiting, on_stretcher, queued;
} ed_census_row;

typedef struct {
    double arrived, seen, left;
    uint32_t patient;
    uint8_t acuity, ambulance, outcome;
} ed_visit_row;

typedef struct {
    double time, present, waiting, on_stretcher, longest_wait, arrivals;
} ed_status_row;

typedef enum {
    ED_LOG_ARRIVAL,
    ED_LOG_WAIT,
    ED_LOG_DELAY, /* the start of a step that needs no pool */
    ED_LOG_SERVICE,
    ED_LOG_SERVICE_END,
    ED_LOG_GIVING_UP,
    ED_LOG_DEPARTURE
} ed_log_kind;

typedef struct {
    double time;
    uint32_t patient, run_number;
    uint32_t resource; /* from 1; 0 for none */
    uint8_t step, kind;
} ed_event_row;

extern const sim_output ed_saturation_table, ed_stay_table, ed_census_table, ed_visit_table;
extern const sim_output ed_status_table, ed_event_table;

void ed_write_event(const department *ed, const ed_patient *patient, ed_log_kind kind);

static inline void ed_log(const department *ed, const ed_patient *patient, ed_log_kind kind)
{
    if (ed->design->record.events)
        ed_write_event(ed, patient, kind);
}

void ed_note_departure(const department *ed, const ed_patient *patient, ed_outcome outcome);
void ed_note_saturation(const department *ed);
/* Records the censuses that fell due before now; the counts have stood still since. */
void ed_take_census(const department *ed);
void ed_restart_counting(const department *ed);
void ed_finish(sim_model *self);
extern const sim_kpi_unit ed_kpi_units[];

void ed_report(const sim_results *results, page *report);
/* visits.csv, status.csv and event_log.csv, for the departments that record them. */
void ed_write_files(const sim_results *results, page *report);

#endif
