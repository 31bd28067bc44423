#include "federates/das/replay.h"

#include <string.h>

typedef enum { STEP_ROW, STEP_OUTAGE, STEP_END } step_kind;

typedef struct {
    uint32_t site, row; /* the next row to publish */
    uint32_t outage_updates, kind;
} cursor;

static const field cursor_fields[] = {FIELD(cursor, site, ""), FIELD(cursor, row, ""),
                                      FIELD(cursor, outage_updates, ""), FIELD(cursor, kind, "")};

const sim_interaction replay_step = {.name = "das_step", .row = RECORD(cursor, cursor_fields)};

uint32_t replay_row_at(const trace_site *site, double date)
{
    uint32_t low = 0, high = site->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (site->dates[middle] < date)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void publish_row(sim_model *self, const trace *status, const cursor *at)
{
    const trace_site *site = &status->sites[at->site];
    const double time = site->dates[at->row] - sim_run_period(self)->start_date;
    const size_t first = (size_t)at->row * status->variable_count;
    reading readings[TRACE_MOST_VARIABLES];
    uint32_t count = 0;
    for (uint32_t i = 0; i < status->variable_count; i++) {
        if (isnan(site->values[first + i]))
            continue;
        reading *one = &readings[count++];
        *one = (reading){.time = time,
                         .value = site->values[first + i],
                         .flags = (uint8_t)((site->suspect[first + i] ? READING_SUSPECT : 0) |
                                            (time < 0 ? READING_LATE : 0))};
        memcpy(one->variable, status->variables[i], strlen(status->variables[i]));
    }
    if (count > 0)
        feed_publish(self, site->name, readings, count, at->outage_updates);
}

/* When an outage falls due depends on earlier rows only. The next row merely forestalls it. */
static void schedule_next(sim_model *self, const trace *status, cursor at, double after)
{
    const trace_site *site = &status->sites[at.site];
    const bool ended = at.row == site->count;
    const double news =
        (ended ? status->last : site->dates[at.row]) - sim_run_period(self)->start_date;
    const double outage = feed_next_outage(self, site->dates, at.row, after);
    at.kind = outage < news || (ended && outage == news) ? STEP_OUTAGE
              : ended                                    ? STEP_END
                                                         : STEP_ROW;
    sim_schedule_at(self, fmax(sim_now(self), fmin(outage, news)), &replay_step, &at);
}

void replay_start(sim_model *self)
{
    const feed_params *params = sim_params(self);
    const trace *status = params->recorded;
    const double start = sim_run_period(self)->start_date;
    for (uint32_t i = 0; i < status->site_count; i++) {
        const trace_site *site = &status->sites[i];
        cursor at = {.site = i, .row = replay_row_at(site, start - params->history)};
        for (; at.row < site->count && site->dates[at.row] < start; at.row++)
            publish_row(self, status, &at);
        schedule_next(self, status, at, 0);
    }
}

/* A resumed run reads the trace again, and someone may have changed it. */
static bool still_fits(const sim_model *self, const trace *status, const cursor *at)
{
    if (!status || at->site >= status->site_count)
        return false;
    const trace_site *site = &status->sites[at->site];
    if (at->kind != STEP_ROW)
        return at->row <= site->count;
    return at->row < site->count &&
           site->dates[at->row] - sim_run_period(self)->start_date == sim_now(self);
}

void replay_on_step(sim_model *self, const sim_event *event)
{
    const feed_params *params = sim_params(self);
    const trace *status = params->recorded;
    cursor at = *(const cursor *)event->payload;
    if (!still_fits(self, status, &at)) {
        fault problem = {0};
        fault_input(&problem, "%s has changed since the run began; put it back, or start a new run",
                    params->path);
        sim_fail_with(self, &problem);
        return;
    }
    const trace_site *site = &status->sites[at.site];
    if (at.kind == STEP_END) {
        feed_publish_end(self, site->name);
        return;
    }
    if (at.kind == STEP_OUTAGE) {
        feed_publish_outage(self, site->name, at.outage_updates++);
    } else {
        publish_row(self, status, &at);
        at = (cursor){.site = at.site, .row = at.row + 1};
    }
    schedule_next(self, status, at, event->time);
}
