#include "federates/das/live.h"

#include "federates/das/intake.h"

#include <stdlib.h>

/* Wall-clock minutes for which the clock stands after a row, as other sites' may follow. */
static const double SETTLING = 2.0 / 60;

enum { CREEPS_PER_INTERVAL = 60 };

typedef struct {
    source feed;
    intake rules;
    double heard_at; /* by source_clock: when the state's `heard` was last set */
} live_feed;

typedef struct {
    double overdue_until; /* the clock need not wait for data on its way to this time */
} look;

static const field look_fields[] = {FIELD(look, overdue_until, "time")};

/* It goes last, so that all else at its time is done before it waits. */
const sim_interaction live_look = {
    .name = "das_look", .row = RECORD(look, look_fields), .priority = INT16_MAX};

static void look_at(sim_model *self, double time, double overdue_until)
{
    sim_schedule_at(self, time, &live_look, &(look){overdue_until});
}

void live_start(sim_model *self)
{
    look_at(self, 0, -1);
}

void *live_open(sim_model *self)
{
    live_feed *live = calloc(1, sizeof *live);
    if (!live) {
        sim_fail(self, "out of memory");
        return NULL;
    }
    source_start(&live->feed, sim_params(self));
    if (!intake_start(&live->rules, self))
        sim_fail(self, "out of memory");
    live->heard_at = source_clock();
    return live;
}

void live_close(sim_model *self)
{
    live_feed *live = sim_resource(self);
    if (!live)
        return;
    source_free(&live->feed);
    intake_free(&live->rules);
    free(live);
}

static double first_outage(const feed_state *state)
{
    double first = INFINITY;
    for (uint32_t i = 0; i < state->sites.count; i++)
        first = fmin(first, ((const live_site *)table_row(&state->sites, i))->next_outage);
    return first;
}

/* Where the clock goes if no data comes, and after how long on the wall clock. */
typedef struct {
    double time, wait;
    bool overdue;
} clock_move;

static clock_move next_move(sim_model *self, double now)
{
    const feed_params *params = sim_params(self);
    const feed_state *state = sim_state(self);
    if (state->sites.count == 0)
        return (clock_move){now, INFINITY, false};
    const double interval = state->interval > 0 ? state->interval : MINUTES_PER_HOUR;
    const double patience = state->patience > 0 ? state->patience : 2 * interval;
    const double pace = params->stale_after > 0 ? params->stale_after / patience : 1;
    const double step = interval / CREEPS_PER_INTERVAL;
    if (now + step <= state->heard + interval / 2)
        return (clock_move){
            now + step,
            fmax(fmin(SETTLING, pace * patience / 4), pace * (now + step - state->heard)), false};
    const double outage = first_outage(state);
    if (!isfinite(outage))
        return (clock_move){now, INFINITY, false};
    const double time = fmax(fmax(now, outage), state->in_outage ? now : state->heard + patience);
    return (clock_move){time, params->stale_after > 0 ? params->stale_after : time - state->heard,
                        true};
}

bool live_ready(sim_model *self, const sim_event *event)
{
    live_feed *live = sim_resource(self);
    const look *due = event->payload;
    return source_poll(&live->feed) > 0 || live->feed.ended || due->overdue_until >= event->time ||
           source_clock() >= live->heard_at + next_move(self, event->time).wait;
}

static void publish_outages(sim_model *self)
{
    feed_state *state = sim_state(self);
    const double now = sim_now(self);
    for (uint32_t i = 0; i < state->sites.count; i++) {
        live_site *site = table_row(&state->sites, i);
        if (site->next_outage > now)
            continue;
        feed_publish_outage(self, site->name, site->outage_updates++);
        site->next_outage = feed_next_outage(self, site->dates, site->date_count, now);
    }
}

/* Leaves the present for `time`, stopping on the way for each outage update. */
static void move_toward(sim_model *self, double time, double overdue_until)
{
    publish_outages(self);
    look_at(self, fmin(time, first_outage(sim_state(self))), overdue_until);
}

static void take_values(sim_model *self, live_feed *live, uint32_t ready)
{
    const feed_state *state = sim_state(self);
    const double heard = state->heard;
    const uint64_t updates = state->updates;
    const source_value *values = table_row(&live->feed.values, live->feed.taken);
    const uint32_t taken = intake_take(&live->rules, self, values, ready);
    live->feed.taken += taken;
    if (state->heard != heard || state->updates != updates)
        live->heard_at = source_clock();
    if (taken < ready)
        move_toward(self, values[taken].date - sim_run_period(self)->start_date, -1);
    else
        look_at(self, sim_now(self), -1);
}

static void end_feed(sim_model *self, const source *feed)
{
    const feed_params *params = sim_params(self);
    const feed_state *state = sim_state(self);
    fault problem = feed->problem;
    char start[CALENDAR_TEXT];
    if (state->sites.count == 0)
        fault_input(&problem, "%s: the feed ended before its first row of data", params->path);
    else if (state->updates == 0)
        fault_input(&problem,
                    "%s: the feed ended with no row at or after the start, %s; set `start` "
                    "to a date in the feed",
                    params->path, calendar_format_date(sim_run_period(self)->start_date, start));
    if (fault_raised(&problem)) {
        sim_fail_with(self, &problem);
        return;
    }
    publish_outages(self);
    for (uint32_t i = 0; i < state->sites.count; i++)
        feed_publish_end(self, ((const live_site *)table_row(&state->sites, i))->name);
}

static void go_on_without_data(sim_model *self, live_feed *live, double overdue_until)
{
    feed_state *state = sim_state(self);
    const double now = sim_now(self);
    if (overdue_until > now) {
        move_toward(self, overdue_until, overdue_until);
    } else if (overdue_until == now) {
        state->heard = now;
        state->in_outage = true;
        live->heard_at = source_clock();
        move_toward(self, now, -1);
    } else {
        const clock_move move = next_move(self, now);
        move_toward(self, move.time, move.overdue ? move.time : -1);
    }
}

static void record_dropped_rows(sim_model *self, source *feed)
{
    feed_state *state = sim_state(self);
    if (feed->dropped.count == 0)
        return;
    state->dropped_rows += feed->dropped.count;
    feed_record(self, "", "unreadable", feed->dropped.first, feed->dropped.count);
    feed->dropped.count = 0;
}

void live_on_look(sim_model *self, const sim_event *event)
{
    live_feed *live = sim_resource(self);
    if (!live) {
        sim_fail(self, "the run began with a live feed, and cannot go on with a plain file");
        return;
    }
    const uint32_t ready = source_poll(&live->feed);
    record_dropped_rows(self, &live->feed);
    if (ready > 0)
        take_values(self, live, ready);
    else if (live->feed.ended)
        end_feed(self, &live->feed);
    else
        go_on_without_data(self, live, ((const look *)event->payload)->overdue_until);
}
