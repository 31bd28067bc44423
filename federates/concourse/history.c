/* Fits piecewise-constant flows to past gate counts: each piece of the week gets the mean rate of
 * the counts that fell in it, on days of its kind. */
#include "federates/concourse/layout.h"

#include "common/trace.h"
#include "rti/runtime/inner.h"

enum { SHORTEST_PIECE = 5, MOST_PIECES = MINUTES_PER_DAY / SHORTEST_PIECE };

typedef enum { WORKDAYS_APART, ALL_ALIKE, EACH_APART } day_grouping;

typedef struct {
    const trace *counts;
    const trace_site *site;
    uint32_t rows; /* those before the cut-off */
    double width;
    day_grouping days;
} history;

typedef struct {
    double people, minutes;
} exposure;

static uint32_t kind_of_day(day_grouping days, uint32_t weekday)
{
    return days == EACH_APART ? weekday : days == WORKDAYS_APART && weekday >= CALENDAR_SATURDAY;
}

/* The row after the kinds of day has all days together. A count covers the interval before its
 * time, and is shared among the pieces that the interval overlaps. */
static void add_up(const history *past, uint32_t variable, exposure (*seen)[MOST_PIECES])
{
    const double interval = past->site->interval;
    for (uint32_t row = 0; row < past->rows; row++) {
        const double count =
            past->site->values[(size_t)row * past->counts->variable_count + variable];
        const double end = past->site->dates[row];
        double from = end - interval;
        while (count >= 0 && from < end) {
            const double to = fmin(end, (floor(from / past->width) + 1) * past->width);
            const double middle = (from + to) / 2;
            const uint32_t piece = (uint32_t)(calendar_minute_of_day(middle) / past->width);
            const uint32_t kinds[] = {kind_of_day(past->days, calendar_weekday(middle)),
                                      DAYS_PER_WEEK};
            for (size_t i = 0; i < COUNT_OF(kinds); i++) {
                seen[kinds[i]][piece].people += count * (to - from) / interval;
                seen[kinds[i]][piece].minutes += to - from;
            }
            from = to;
        }
    }
}

static rate_profile fit_flow(arena *memory, const history *past, uint32_t variable, fault *problem)
{
    exposure seen[DAYS_PER_WEEK + 1][MOST_PIECES] = {0};
    add_up(past, variable, seen);
    const uint32_t pieces = (uint32_t)(MINUTES_PER_DAY / past->width);
    double *rates = arena_alloc(memory, (size_t)DAYS_PER_WEEK * pieces, sizeof *rates);
    if (!rates) {
        fault_memory(problem);
        return (rate_profile){0};
    }
    for (uint32_t i = 0; i < DAYS_PER_WEEK * pieces; i++) {
        const exposure *alike = &seen[kind_of_day(past->days, i / pieces)][i % pieces];
        const exposure *basis = alike->minutes > 0 ? alike : &seen[DAYS_PER_WEEK][i % pieces];
        rates[i] = basis->minutes > 0 ? basis->people / basis->minutes : 0;
    }
    rate_profile flow = {.origin = RATE_MONDAY,
                         .width = past->width,
                         .count = DAYS_PER_WEEK * pieces,
                         .repeats = true,
                         .rates = rates};
    rate_profile_prepare(memory, &flow, problem);
    return flow;
}

/* From a file of its own, or from the one that a feed replays, read with that feed's settings. */
static const trace *read_counts(sim_setup *setup, config *node, config *map, fault *problem)
{
    const config *feed = config_get(map, "feed");
    config *settings = map;
    const config *file = map ? config_get(map, "file") : node;
    if (feed && !file) {
        const sim_id model = sim_find_one(setup, feed, problem);
        settings = model == SIM_NOBODY ? NULL : sim_settings_of(setup, model, problem);
        file = config_get(settings, "trace");
    }
    if (!file) {
        config_fail(node, problem, "needs a `file` of counts, or a `feed` that replays one");
        return NULL;
    }
    const trace *counts =
        trace_read(sim_arena(setup), config_path(file, problem), settings, problem);
    if (counts && settings == map)
        sim_pass_on_notes(setup, counts->notes, counts->note_count, counts->warning_count);
    return counts;
}

static const trace_site *choose_site(const trace *counts, const config *node, const config *name,
                                     fault *problem)
{
    const uint32_t site = name ? trace_find_site(counts, config_text(name, "", problem))
                          : counts->site_count == 1 ? 0
                                                    : TRACE_NONE;
    if (site != TRACE_NONE)
        return &counts->sites[site];
    config_fail(name ? name : node, problem, "set `site` to one of the %u in %s, such as \"%s\"",
                counts->site_count, counts->path, counts->sites[0].name);
    return NULL;
}

static void read_grouping(config *map, history *past, fault *problem)
{
    static const char *const groupings[] = {"workdays", "alike", "each", NULL};
    past->days = config_choice(config_get(map, "days"), groupings, WORKDAYS_APART, problem);
    const config *step = config_get(map, "step");
    past->width = config_duration(step, 30, BETWEEN(SHORTEST_PIECE, MINUTES_PER_DAY), problem);
    if (fmod(past->width, SHORTEST_PIECE) != 0 || fmod(MINUTES_PER_DAY, past->width) != 0)
        config_fail(step, problem, "must be a multiple of 5 minutes that divides a day");
}

static void choose_rows(sim_setup *setup, config *node, config *map, history *past, fault *problem)
{
    const double before =
        config_date(config_get(map, "before"), sim_setup_period(setup)->start_date, problem);
    const double *dates = past->site->dates;
    while (past->rows < past->site->count && dates[past->rows] <= before)
        past->rows++;
    const double minutes = past->rows ? dates[past->rows - 1] - dates[0] + past->site->interval : 0;
    char text[CALENDAR_TEXT];
    if (past->site->interval > MINUTES_PER_DAY)
        config_fail(node, problem, "the counts in %s are over a day apart", past->counts->path);
    if (minutes < MINUTES_PER_DAY - past->width)
        config_fail(node, problem,
                    "%s has under a day of counts before %s; start the scenario later, or set "
                    "`before`",
                    past->counts->path, calendar_format_date(before, text));
    sim_note(setup, "flows are fitted to %.1f days of counts before %s", minutes / MINUTES_PER_DAY,
             calendar_format_date(before, text));
}

void concourse_fit_history(sim_setup *setup, config *node, concourse_layout *layout, fault *problem)
{
    config *map = config_kind_of(node) == CONFIG_MAP ? node : NULL;
    history past = {.counts = read_counts(setup, node, map, problem)};
    past.site =
        past.counts ? choose_site(past.counts, node, config_get(map, "site"), problem) : NULL;
    if (!past.site)
        return;
    read_grouping(map, &past, problem);
    choose_rows(setup, node, map, &past, problem);
    for (uint32_t gate = 0; gate < layout->gate_count && !fault_raised(problem); gate++) {
        for (uint32_t direction = 0; direction < GATE_DIRECTIONS; direction++) {
            rate_profile *flow = &layout->gates[gate].flow[direction];
            const char *name = layout->variables[gate_variable(gate, direction)].name;
            const uint32_t variable = trace_find_variable(past.counts, name);
            if (flow->count)
                continue;
            if (variable == TRACE_NONE)
                config_fail(node, problem,
                            "%s has no counts named %s; name the gate as the file does, or "
                            "`rename` the file's variable",
                            past.counts->path, name);
            else
                *flow = fit_flow(sim_arena(setup), &past, variable, problem);
        }
    }
}
