#include "federates/das/feed.h"

#include "common/input/words.h"

#include <stdio.h>

/* In a long outage, updates thin out: their spacing doubles each time the silence does. */
enum { STEADY_UPDATES = 100 };

static const field event_fields[] = {FIELD(feed_event, time, "time"), FIELD(feed_event, value, ""),
                                     FIELD_ARRAY(feed_event, site, ""),
                                     FIELD_ARRAY(feed_event, kind, ""),
                                     FIELD_ARRAY(feed_event, detail, "")};

const sim_output feed_events = {.name = "feed_events", .row = RECORD(feed_event, event_fields)};

void feed_record(sim_model *self, const char *site, const char *kind, const char *detail,
                 double value)
{
    feed_event row = {.time = sim_now(self), .value = value};
    (void)snprintf(row.site, sizeof row.site, "%.*s", words_fit(site, FEED_SITE - 1), site);
    (void)snprintf(row.kind, sizeof row.kind, "%s", kind);
    (void)snprintf(row.detail, sizeof row.detail, "%.*s", words_fit(detail, FEED_DETAIL - 1),
                   detail);
    sim_record(self, &feed_events, &row);
}

void feed_publish(sim_model *self, const char *site, const reading *readings, uint32_t count,
                  uint32_t outage_updates)
{
    feed_state *state = sim_state(self);
    sim_publish(self, site, sim_now(self), &fom_update, readings, count);
    if (readings[0].time < 0)
        return;
    state->updates++;
    if (outage_updates > 0)
        feed_record(self, site, "recovered", "", NAN);
    if (readings[0].flags & READING_LATE) {
        state->late_updates++;
        feed_record(self, site, "late", "minutes", sim_now(self) - readings[0].time);
    }
    for (const reading *one = readings; one < readings + count; one++)
        if (one->flags & READING_SUSPECT) {
            state->suspect_values++;
            feed_record(self, site, "suspect", one->variable, one->value);
        }
}

static void publish_silence(sim_model *self, const char *site, uint8_t flags)
{
    const reading nothing = {.time = sim_now(self), .value = NAN, .flags = flags};
    sim_publish(self, site, nothing.time, &fom_update, &nothing, 1);
}

void feed_publish_outage(sim_model *self, const char *site, uint32_t outage_updates)
{
    const feed_params *params = sim_params(self);
    feed_state *state = sim_state(self);
    if (outage_updates == 0) {
        state->outages++;
        feed_record(self, site, "outage", "", NAN);
    }
    if (params->pause)
        return;
    state->outage_updates++;
    publish_silence(self, site, READING_OUTAGE);
}

void feed_publish_end(sim_model *self, const char *site)
{
    publish_silence(self, site, READING_END);
}

rhythm feed_rhythm(const feed_params *params, const double *dates, size_t count)
{
    rhythm usual = params->interval > 0 ? (rhythm){params->interval, 2 * params->interval}
                                        : rhythm_of(dates, count);
    if (params->outage_after > 0)
        usual.patience = params->outage_after;
    if (usual.interval == 0)
        usual.interval = usual.patience / 2;
    return usual;
}

double feed_next_outage(const sim_model *self, const double *dates, size_t count, double after)
{
    const feed_params *params = sim_params(self);
    const rhythm usual = feed_rhythm(params, dates, count);
    if (count == 0 || usual.patience == 0)
        return INFINITY;
    const double last = dates[count - 1], overdue = last + usual.patience;
    const double first =
        overdue + zone_skipped(params->zone, last, overdue) - sim_run_period(self)->start_date;
    if (first > after)
        return first;
    double spacing = params->outage_after > 0 ? usual.interval : usual.patience / 2;
    while (after - first >= STEADY_UPDATES * spacing)
        spacing *= 2;
    /* The margin keeps rounding from giving `after` itself again. */
    return first + spacing * (floor((after - first) / spacing + 1e-3) + 1);
}
