#include "federates/das/das.h"

#include "common/input/status.h"
#include "common/suggest.h"
#include "federates/das/live.h"
#include "federates/das/replay.h"

#include <string.h>
#include <sys/stat.h>

static const field watch_fields[] = {
    FIELD(value_watch, date, "min"), FIELD(value_watch, trusted, ""),
    FIELD(value_watch, change, ""),  FIELD(value_watch, largest, ""),
    FIELD(value_watch, seen, ""),    FIELD(value_watch, doubts, "")};
static const record_type watch_row = RECORD(value_watch, watch_fields);

static const field variable_fields[] = {
    FIELD_ARRAY(live_variable, name, ""), FIELD(live_variable, next, ""),
    FIELD(live_variable, given, "min"), FIELD_RECORD(live_variable, watch, value_watch, watch_row)};
static const record_type variable_row = RECORD(live_variable, variable_fields);

static const field site_fields[] = {
    FIELD_ARRAY(live_site, name, ""),      FIELD_ARRAY(live_site, dates, "min"),
    FIELD(live_site, next_outage, "time"), FIELD(live_site, date_count, ""),
    FIELD(live_site, first_variable, ""),  FIELD(live_site, outage_updates, "")};
static const record_type site_row = RECORD(live_site, site_fields);

static const field state_fields[] = {FIELD(feed_state, updates, ""),
                                     FIELD(feed_state, suspect_values, ""),
                                     FIELD(feed_state, outages, ""),
                                     FIELD(feed_state, outage_updates, ""),
                                     FIELD(feed_state, late_updates, ""),
                                     FIELD(feed_state, dropped_values, ""),
                                     FIELD(feed_state, dropped_rows, ""),
                                     FIELD_TABLE(feed_state, sites, site_row),
                                     FIELD_TABLE(feed_state, variables, variable_row),
                                     FIELD(feed_state, heard, "time"),
                                     FIELD(feed_state, patience, "min"),
                                     FIELD(feed_state, interval, "min"),
                                     FIELD(feed_state, doubted_date, "min"),
                                     FIELD(feed_state, in_outage, "")};

enum { STEP, LOOK };
static const sim_interaction *const inputs[] = {[STEP] = &replay_step, [LOOK] = &live_look, NULL};
static const sim_output *const outputs[] = {&feed_events, NULL};

/* NULL if there is none: a private file may yet give it. */
static const char *read_path(config *settings, fault *problem)
{
    const char *path = config_path(config_get(settings, "trace"), problem);
    return path && strcmp(path, "/dev/stdin") == 0 ? "-" : path;
}

static bool is_live(config *settings, const char *path, fault *problem)
{
    struct stat status;
    return config_flag(config_get(settings, "follow"), false, problem) ||
           (path &&
            (strcmp(path, "-") == 0 ||
             (stat(path, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISCHR(status.st_mode)))));
}

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    const char *path = read_path(settings, problem);
    sim_weigh(setup, 0.05);
    if (is_live(settings, path, problem))
        sim_live(setup);
    if (path && strcmp(path, "-") == 0)
        sim_use_standard_input(setup);
}

static void read_timing(feed_params *params, config *settings, fault *problem)
{
    static const char *const outages[] = {"updates", "pause", NULL};
    const config_range lengths = BETWEEN(1.0 / 60, 1e9);
    params->history = config_duration(config_get(settings, "history"), 0, NOT_NEGATIVE, problem);
    params->interval = config_duration(config_get(settings, "interval"), 0, lengths, problem);
    params->outage_after =
        config_duration(config_get(settings, "outage_after"), 0, lengths, problem);
    params->stale_after =
        config_duration(config_get(settings, "stale_after"), 0, BETWEEN(0.1 / 60, 1e9), problem);
    params->pause = config_choice(config_get(settings, "outage"), outages, 0, problem) == 1;
    params->follow = config_flag(config_get(settings, "follow"), false, problem);
}

static void check_period(sim_setup *setup, const trace *status, const config *place, fault *problem)
{
    const sim_period *period = sim_setup_period(setup);
    const double end = period->start_date + period->end;
    uint64_t rows = 0;
    for (const trace_site *site = status->sites; site < status->sites + status->site_count; site++)
        rows += replay_row_at(site, end) - replay_row_at(site, period->start_date);
    char first[CALENDAR_TEXT], last[CALENDAR_TEXT], from[CALENDAR_TEXT], to[CALENDAR_TEXT];
    calendar_format_date(status->first, first);
    calendar_format_date(status->last, last);
    calendar_format_date(period->start_date, from);
    calendar_format_date(end, to);
    if (rows == 0)
        config_fail(place, problem,
                    "%s has no row in the scenario's period, %s to %s; it runs from "
                    "%s to %s. Move the period, as with --set start=%s --until 7d",
                    status->path, from, to, first, last, first);
    else
        sim_note(setup, "%llu rows fall in the scenario's period, %s to %s",
                 (unsigned long long)rows, from, to);
}

static void configure_replay(sim_setup *setup, feed_params *params, config *settings,
                             fault *problem)
{
    params->recorded = trace_read(sim_arena(setup), params->path, settings, problem);
    if (!params->recorded)
        return;
    sim_pass_on_notes(setup, params->recorded->notes, params->recorded->note_count,
                      params->recorded->warning_count);
    check_period(setup, params->recorded, config_get(settings, "trace"), problem);
}

/* What a followed file holds so far. It may well be empty, so a fault can wait for the run. */
static void describe_backlog(sim_setup *setup, const feed_params *params)
{
    struct stat status;
    if (!params->settings || stat(params->path, &status) != 0 ||
        !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)) || strcmp(params->path, "-") == 0)
        return;
    arena scratch = {0};
    fault early = {0};
    const trace *backlog = trace_read(&scratch, params->path, params->settings, &early);
    if (backlog)
        sim_pass_on_notes(setup, backlog->notes, backlog->note_count, backlog->warning_count);
    else
        sim_note(setup, "so far, %s", early.text);
    arena_free(&scratch);
}

/* A pipe is not opened yet, but the reader's settings are checked. */
static void configure_live(sim_setup *setup, feed_params *params, config *settings, fault *problem)
{
    arena scratch = {0};
    status_free(status_create(&scratch, params->path, settings, problem));
    arena_free(&scratch);
    config *ranges = config_map(settings, "plausible", problem);
    for (uint32_t i = 0; i < config_count(ranges); i++)
        (void)watch_rule_for(settings, config_key(config_item(ranges, i)), problem);
    params->settings = config_copy(sim_arena(setup), settings, NULL, problem);
    if (sim_setup_group(setup).count > 1)
        config_fail(settings, problem, "one live feed cannot serve several models; remove `count`");
    sim_note(setup, "%s: followed live, so its rows are checked as they come",
             strcmp(params->path, "-") == 0 ? "standard input" : params->path);
    describe_backlog(setup, params);
}

static const char *find_trace(sim_setup *setup, config *settings, fault *problem)
{
    const char *path = read_path(settings, problem);
    struct stat status;
    if (!path)
        config_fail(settings, problem,
                    "the feed has no `trace`; give it a file or a folder, as with "
                    "--set %s.trace=PATH",
                    sim_setup_name(setup));
    else if (strcmp(path, "-") != 0 && stat(path, &status) != 0)
        config_fail(config_get(settings, "trace"), problem,
                    "there is no file or folder %s; give the "
                    "trace's path, as with --set %s.trace=PATH",
                    path, sim_setup_name(setup));
    return fault_raised(problem) ? NULL : path;
}

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    feed_params *params = arena_alloc(sim_arena(setup), 1, sizeof *params);
    if (!params) {
        fault_memory(problem);
        return NULL;
    }
    read_timing(params, settings, problem);
    params->zone = zone_read(sim_arena(setup), config_get(settings, "time_zone"), problem);
    params->path = find_trace(setup, settings, problem);
    if (!params->path)
        return NULL;
    if (is_live(settings, params->path, problem))
        configure_live(setup, params, settings, problem);
    else
        configure_replay(setup, params, settings, problem);
    return params;
}

static bool is_replay(const sim_model *self)
{
    return ((const feed_params *)sim_params(self))->recorded != NULL;
}

static void start(sim_model *self)
{
    if (is_replay(self))
        replay_start(self);
    else
        live_start(self);
}

static void on_event(sim_model *self, const sim_event *event)
{
    if (event->kind == STEP)
        replay_on_step(self, event);
    else
        live_on_look(self, event);
}

static void *open_feed(sim_model *self)
{
    return is_replay(self) ? NULL : live_open(self);
}

static bool ready(sim_model *self, const sim_event *event)
{
    return event->kind == STEP || !sim_resource(self) || live_ready(self, event);
}

static void finish(sim_model *self)
{
    const feed_state *state = sim_state(self);
    sim_kpi(self, (double)state->updates, "updates");
    sim_kpi(self, (double)state->suspect_values, "suspect_values");
    sim_kpi(self, (double)state->outages, "outages");
    sim_kpi(self, (double)state->outage_updates, "outage_updates");
    if (is_replay(self))
        return;
    sim_kpi(self, (double)state->late_updates, "late_updates");
    sim_kpi(self, (double)state->dropped_values, "dropped_values");
    sim_kpi(self, (double)state->dropped_rows, "unreadable_rows");
}

const sim_type das_type = {.name = "das",
                           .state = RECORD(feed_state, state_fields),
                           .inputs = inputs,
                           .outputs = outputs,
                           .declare = declare,
                           .configure = configure,
                           .start = start,
                           .on_event = on_event,
                           .finish = finish,
                           .report = feed_report,
                           .open = open_feed,
                           .close = live_close,
                           .ready = ready};
