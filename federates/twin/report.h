/* The twins' part of a run's report, and forecasts.csv. It reads only their tables, so that it is
 * the same while a live run goes on. */
#ifndef FEDSIM_TWIN_REPORT_H
#define FEDSIM_TWIN_REPORT_H

#include "federates/twin/outputs.h"
#include "rti/runtime/results.h"

void twin_report(const sim_results *results, page *report);

/* ---- Shared by the report's files ---- */

/* In order of urgency. */
typedef enum { SITE_OVER, SITE_HEADING, SITE_CLEAR, SITE_NO_DATA } site_status;

/* How a site stands at the end of its tables. */
typedef struct {
    const sim_results *results;
    sim_id model;
    const twin_params *params;
    site_status status;
    site_state_row state;
    bool ever_had_data;

    const twin_threshold *threshold; /* the most pressing; NULL if it has none */
    uint32_t focus;                  /* that threshold's variable, or the first */
    bool is_estimate;                /* its value is the model's, not the feed's */
    double origin;                   /* of the forecast that still stands; NaN if there is none */
    forecast_row worst;              /* its point that is furthest towards the limit */
    double chance, likely_time;
    uint32_t replications;                     /* that finished in time */
    action_row actions[TWIN_MOST_ACTIONS + 1]; /* its what-ifs, best first */
    uint32_t action_count;
} site_view;

/* Also adds its forecasts to the table that is open. */
site_view site_read(const sim_results *results, sim_id model, const twin_params *params,
                    page *report);
int site_compare_urgency(const void *left, const void *right);

static inline table site_rows(const site_view *place, const sim_output *output, page *report)
{
    return sim_results_rows(place->results, place->model, output, page_fault(report));
}

static inline double site_date(const site_view *place, double time)
{
    return place->results->period.start_date + time;
}

/* The lead time, in steps, at which forecasts are shown and summed up. */
static inline uint32_t middle_lead(const twin_params *params)
{
    return (params->steps + 1) / 2;
}

void report_answers(const site_view *sites, uint32_t count, page *report);
void report_overview(const site_view *sites, uint32_t count, page *report);
void report_alerts(const site_view *sites, uint32_t count, page *report);
void report_foresight(const site_view *sites, uint32_t count, page *report);
void report_scores(const site_view *sites, uint32_t count, page *report);
/* Charts of the recent past with the forecast that stands, and of all its forecasts. */
void report_outlook(const site_view *place, page *report);
void report_history(const site_view *place, page *report);

#endif
