#include "federates/das/intake.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_RECORDED = 1000, FAR_AHEAD_PATIENCES = 20 };

typedef struct {
    uint32_t site, outage_updates;
    reading value;
} accepted_value;

static double last_date(const live_site *site)
{
    return site->date_count > 0 ? site->dates[site->date_count - 1] : -INFINITY;
}

bool intake_start(intake *rules, sim_model *self)
{
    const feed_state *state = sim_state(self);
    *rules = (intake){.resumed = -INFINITY, .accepted = TABLE_OF(accepted_value)};
    for (uint32_t i = 0; i < state->sites.count; i++) {
        const live_site *site = table_row(&state->sites, i);
        char plain[WORDS_TEXT];
        rules->resumed = fmax(rules->resumed, last_date(site));
        if (names_intern(&rules->sites, &rules->memory, words_plain(site->name, plain)) == NO_NAME)
            return false;
    }
    return true;
}

void intake_free(intake *rules)
{
    arena_free(&rules->memory);
    table_free(&rules->accepted);
}

/* NO_ROW once the run has been failed. */
static uint32_t find_site(intake *rules, sim_model *self, const char name[FEED_SITE])
{
    feed_state *state = sim_state(self);
    char plain[WORDS_TEXT];
    const uint32_t index = names_intern(&rules->sites, &rules->memory, words_plain(name, plain));
    if (index < state->sites.count)
        return index;
    if (index >= TRACE_MOST_SITES) {
        sim_fail(self, "no room for another site; the limit is %d", TRACE_MOST_SITES);
        return NO_ROW;
    }
    live_site *site = sim_add_row(self, &state->sites);
    if (!site)
        return NO_ROW;
    memcpy(site->name, name, FEED_SITE);
    site->first_variable = NO_ROW;
    site->next_outage = INFINITY;
    return index;
}

static live_variable *find_variable(sim_model *self, live_site *site, const char name[READING_NAME])
{
    feed_state *state = sim_state(self);
    uint32_t count = 0;
    for (uint32_t i = site->first_variable; i != NO_ROW; count++) {
        live_variable *variable = table_row(&state->variables, i);
        if (strcmp(variable->name, name) == 0)
            return variable;
        i = variable->next;
    }
    if (count == TRACE_MOST_VARIABLES) {
        sim_fail(self, "the feed has more variables than the limit of %d", TRACE_MOST_VARIABLES);
        return NULL;
    }
    live_variable *variable = sim_add_row(self, &state->variables);
    if (!variable)
        return NULL;
    memcpy(variable->name, name, READING_NAME);
    variable->given = -INFINITY;
    variable->next = site->first_variable;
    site->first_variable = state->variables.count - 1;
    return variable;
}

static void drop(const intake *rules, sim_model *self, const source_value *value, const char *why)
{
    feed_state *state = sim_state(self);
    if (value->date > rules->resumed && ++state->dropped_values <= MOST_RECORDED)
        feed_record(self, value->site, why, value->variable, value->value);
}

static void note_row(sim_model *self, live_site *site, double date)
{
    feed_state *state = sim_state(self);
    if (site->date_count == RHYTHM_DATES)
        memmove(site->dates, site->dates + 1, --site->date_count * sizeof *site->dates);
    site->dates[site->date_count++] = date;
    site->next_outage = feed_next_outage(self, site->dates, site->date_count, sim_now(self));
    site->outage_updates = 0;
    const rhythm usual = feed_rhythm(sim_params(self), site->dates, site->date_count);
    state->heard = date - sim_run_period(self)->start_date;
    state->interval = usual.interval;
    state->patience = usual.patience;
    state->in_outage = false;
}

static bool is_suspect(sim_model *self, const live_site *site, live_variable *variable,
                       const source_value *value)
{
    const feed_params *params = sim_params(self);
    fault checked = {0}; /* when the scenario was read */
    const watch_rule rule = watch_rule_for(params->settings, variable->name, &checked);
    const double interval = rhythm_of(site->dates, site->date_count - 1).interval;
    return watch_value(&variable->watch, &rule, value->date, value->value, interval);
}

static bool judge(intake *rules, sim_model *self, const source_value *value)
{
    const feed_params *params = sim_params(self);
    feed_state *state = sim_state(self);
    const uint32_t index = find_site(rules, self, value->site);
    live_site *site = index == NO_ROW ? NULL : table_row(&state->sites, index);
    live_variable *variable = site ? find_variable(self, site, value->variable) : NULL;
    if (!variable)
        return false;
    if (value->date <= variable->given || value->date < last_date(site)) {
        drop(rules, self, value, value->date == variable->given ? "repeated" : "out of order");
        return true;
    }
    const double time = value->date - sim_run_period(self)->start_date;
    accepted_value taken = {index, site->outage_updates, {.time = time, .value = value->value}};
    if (value->date > last_date(site))
        note_row(self, site, value->date);
    variable->given = value->date;
    memcpy(taken.value.variable, value->variable, READING_NAME);
    taken.value.flags = (uint8_t)((is_suspect(self, site, variable, value) ? READING_SUSPECT : 0) |
                                  (time < sim_now(self) ? READING_LATE : 0));
    if (time < -params->history)
        return true;
    accepted_value *row = sim_add_row(self, &rules->accepted);
    if (row)
        *row = taken;
    return row != NULL;
}

static int by_update(const void *left, const void *right)
{
    const accepted_value *one = left, *other = right;
    if (one->value.time != other->value.time)
        return one->value.time < other->value.time ? -1 : 1;
    if (one->site != other->site)
        return one->site < other->site ? -1 : 1;
    return strcmp(one->value.variable, other->value.variable);
}

static void publish_accepted(intake *rules, sim_model *self)
{
    const feed_state *state = sim_state(self);
    const accepted_value *values = rules->accepted.rows;
    const uint32_t total = rules->accepted.count;
    if (total > 0)
        qsort(rules->accepted.rows, total, sizeof *values, by_update);
    reading readings[TRACE_MOST_VARIABLES];
    for (uint32_t i = 0, count = 0, outage_updates = 0; i < total; i++) {
        readings[count++] = values[i].value;
        outage_updates += values[i].outage_updates;
        if (i + 1 < total && values[i + 1].site == values[i].site &&
            values[i + 1].value.time == values[i].value.time)
            continue;
        const live_site *site = table_row(&state->sites, values[i].site);
        feed_publish(self, site->name, readings, count, outage_updates);
        count = outage_updates = 0;
    }
    rules->accepted.count = 0;
}

/* A mistyped year would end the run, or make every later row late. One such date is dropped; a
 * second one shows that the feed really has moved on. */
static bool is_far_ahead(sim_model *self, double date)
{
    feed_state *state = sim_state(self);
    const double far = fmax(MINUTES_PER_WEEK, FAR_AHEAD_PATIENCES * state->patience);
    if (state->patience == 0 || date <= sim_date(self) + far)
        return false;
    if (state->doubted_date == 0)
        state->doubted_date = date;
    return date == state->doubted_date;
}

uint32_t intake_take(intake *rules, sim_model *self, const source_value *values, uint32_t count)
{
    feed_state *state = sim_state(self);
    uint32_t taken = 0;
    for (; taken < count; taken++) {
        const source_value *value = &values[taken];
        if (is_far_ahead(self, value->date)) {
            drop(rules, self, value, "far ahead");
            continue;
        }
        if (value->date - sim_run_period(self)->start_date > sim_now(self))
            break;
        state->doubted_date = 0;
        if (!judge(rules, self, value))
            return count;
    }
    publish_accepted(rules, self);
    return taken;
}
