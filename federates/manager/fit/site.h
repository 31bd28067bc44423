/* One site's fitted department, and all of a trace's. */
#ifndef FEDSIM_FIT_SITE_H
#define FEDSIM_FIT_SITE_H

#include "federates/manager/fit/appraise.h"

/* Less than either is too little: the department is then mostly a guess. */
enum { FEWEST_DAYS = 7, FEWEST_LESSONS = 50 };

/* Plain data, so that it can pass between ranks. */
typedef struct {
    uint32_t site; /* in the trace */
    uint32_t lessons;
    site_facts facts; /* with no `rows`, nothing below is set */
    double parameters[PARAMETERS];
    error_table errors;
    double spread[LEADS][COUNTS];
} site_fit;

bool site_fit_from(site_fit *fitted, const history *past, fault *problem);
bool site_has_too_little(const site_fit *fitted);
/* Whether the number of arrivals, and so the times in steps, are more than a means to forecast. */
bool site_flow_is_known(const site_fit *fitted);
/* What the number of arrivals rests on, such as "mean stays". */
const char *site_flow_basis(const site_fit *fitted);
/* The feed's variable that a count stands for, and how many of its units make one patient. */
const char *site_variable(const site_fit *fitted, count_id count);
double site_units(const site_fit *fitted);
count_id site_main_count(const site_fit *fitted);

typedef struct {
    history_source source;
    config *feed_settings;     /* how the trace was read */
    config *scenario_settings; /* from --until, --seed and the like */
    const char *adopted;       /* a lone variable that was taken as `present`, or NULL */
    site_fit *sites;
    uint32_t site_count;
} fitting;

static inline const char *site_name(const fitting *all, const site_fit *fitted)
{
    return all->source.status->sites[fitted->site].name;
}

/* These write scenario.yaml, summary.json and report.html. The last also prints its answers. */
bool fitting_write_scenario(const fitting *all, const char *folder, fault *problem);
bool fitting_write_summary(const fitting *all, const char *folder, fault *problem);
bool fitting_write_report(const fitting *all, const char *folder, bool quiet, fault *problem);

#endif
