/* What one site's rows before a date have to teach. Nothing later is ever looked at. */
#ifndef FEDSIM_FIT_HISTORY_H
#define FEDSIM_FIT_HISTORY_H

#include "common/table.h"
#include "common/trace.h"
#include "federates/manager/fit/pathway.h"

enum { LEADS = 4, HISTORY_WEEKS = 26 };
extern const double LEAD_HOURS[LEADS];

/* A feed with only a longest wait is fitted as a queue with this many arrivals an hour. */
enum { NOMINAL_ARRIVALS = 12 };

/* One past moment to forecast from, and what was then seen about LEAD_HOURS later. */
typedef struct {
    double date;
    double weight; /* older ones count for less */
    double counts[COUNTS];
    double excess[RHYTHMS];      /* of the level that each rhythm's drift follows */
    double ahead[LEADS];         /* in hours, rising; 0 where nothing was seen */
    double later[LEADS][COUNTS]; /* NaN where missing */
} lesson;

typedef struct {
    count_id follows;
    double memory, usual, recent;
} drift_level;

/* What says how many patients come; counts alone do not. */
typedef enum { FROM_NOTHING, FROM_LONGEST_WAIT, FROM_STAYS, FROM_ARRIVALS } flow_source;

/* Patients an hour by Little's law; 0 where unknown. */
typedef struct {
    double all, stretcher, ambulatory, waiting;
} known_flows;

typedef struct {
    pathway shape;
    bool has_longest_wait;
    bool only_longest_wait; /* its `waiting` is then made up, from NOMINAL_ARRIVALS */
    uint32_t rows, suspect_values;
    double first, last, interval;
    double mean[COUNTS];
    double high[COUNTS]; /* passed in one row of twenty */
    drift_level drifts[RHYTHMS];
    flow_source source;
    known_flows flows;
    double arrivals[HOURS_PER_WEEK], arrival_hours[HOURS_PER_WEEK]; /* counted, and for how long */
} site_facts;

typedef struct {
    site_facts facts;
    table lessons;
} history;

typedef struct {
    const trace *status;
    const trace *stays; /* or NULL */
    double before;
} history_source;

/* Whether the trace has a variable that a department can be fitted to. */
bool history_is_possible(const trace *status);
bool history_has_rows(const history_source *source, uint32_t site);
/* A site with no usable row gives `facts.rows` of 0. Free `lessons` in any case. */
bool history_read(history *past, const history_source *source, uint32_t site, fault *problem);

#endif
