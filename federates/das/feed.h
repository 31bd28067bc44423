/* What a replayed feed and a live one share. */
#ifndef FEDSIM_DAS_FEED_H
#define FEDSIM_DAS_FEED_H

#include "common/input/watch.h"
#include "common/input/zone.h"
#include "common/trace.h"
#include "federates/fom/fom.h"

enum { FEED_SITE = 128, FEED_KIND = 16, FEED_DETAIL = 200 };
_Static_assert((int)TRACE_NAME == (int)READING_NAME, "a reading holds the name of a variable");

typedef struct {
    const char *path;
    const trace *recorded; /* NULL for a live feed */
    config *settings;      /* of a live feed, whose reader starts later */
    bool follow, pause;
    double history;
    double interval, outage_after; /* the user's, or 0 */
    double stale_after;            /* wall-clock minutes, or 0 */
    const zone *zone;
} feed_params;

/* A site of a live feed. Its variables are a chain of rows. */
typedef struct {
    char name[FEED_SITE];
    double dates[RHYTHM_DATES]; /* of its latest rows, oldest first */
    double next_outage;         /* a time; infinite if none is due */
    uint32_t date_count, first_variable;
    uint32_t outage_updates; /* since its last row */
} live_site;

typedef struct {
    char name[READING_NAME];
    uint32_t next;
    double given; /* the date of its last value */
    value_watch watch;
} live_variable;

typedef struct {
    uint64_t updates, suspect_values, outages, outage_updates, late_updates, dropped_values;
    /* The rest is for a live feed. A replay keeps its place in the events that it sends itself. */
    uint64_t dropped_rows;
    table sites, variables;
    double heard, patience, interval; /* the time of the last news, and that site's rhythm */
    double doubted_date;              /* one far ahead, which a second such date would confirm */
    uint8_t in_outage;
} feed_state;

/* A row of the table `feed_events`. */
typedef struct {
    double time, value;
    char site[FEED_SITE], kind[FEED_KIND], detail[FEED_DETAIL];
} feed_event;

extern const sim_output feed_events;

void feed_record(sim_model *self, const char *site, const char *kind, const char *detail,
                 double value);

/* `outage_updates` is how many the site has had since its last row. */
void feed_publish(sim_model *self, const char *site, const reading *readings, uint32_t count,
                  uint32_t outage_updates);
void feed_publish_outage(sim_model *self, const char *site, uint32_t outage_updates);
void feed_publish_end(sim_model *self, const char *site);

rhythm feed_rhythm(const feed_params *params, const double *dates, size_t count);
/* When a site whose rows came at `dates` is due its first outage update after the time `after`. */
double feed_next_outage(const sim_model *self, const double *dates, size_t count, double after);

void feed_report(const sim_results *results, page *report);

#endif
