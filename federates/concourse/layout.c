#include "federates/concourse/layout.h"

#include "federates/fom/fom.h"

#include <stdio.h>
#include <string.h>

static const char *const level_names[] = {"in_service_area", "present", "on_paths", "waiting",
                                          "in_service",      "density", NULL};

/* Feeds name their variables in lower case with underscores, and a gate's must match. */
static void check_gate_name(const config *node, const char *name, fault *problem)
{
    const size_t longest = READING_NAME - sizeof "_out";
    if (!*name || strlen(name) > longest ||
        name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")])
        config_fail(node, problem,
                    "a gate's name has up to %zu lower-case letters, digits and underscores, such "
                    "as north_door for a feed's \"North door\"",
                    longest);
}

static void read_gates(arena *memory, config *gates, concourse_layout *layout, fault *problem)
{
    if (!config_count(gates) || config_count(gates) > CONCOURSE_MOST_GATES) {
        config_fail(gates, problem, "needs from 1 to %d gates", CONCOURSE_MOST_GATES);
        return;
    }
    layout->gate_count = config_count(gates);
    for (uint32_t i = 0; i < layout->gate_count; i++) {
        concourse_gate *gate = &layout->gates[i];
        config *node = config_item(gates, i);
        gate->name = config_key(node);
        check_gate_name(node, gate->name, problem);
        if (config_kind_of(node) == CONFIG_TEXT || config_kind_of(node) == CONFIG_LIST)
            config_fail(node, problem, "a gate is a map, such as {arrivals: 600} or {}");
        gate->flow[GATE_IN] = rate_profile_read(memory, config_get(node, "arrivals"), problem);
        gate->flow[GATE_OUT] = rate_profile_read(memory, config_get(node, "departures"), problem);
    }
}

static void name_variables(arena *memory, concourse_layout *layout, fault *problem)
{
    for (concourse_level i = 0; i < CONCOURSE_LEVELS; i++)
        layout->variables[i] =
            (sim_variable){.name = level_names[i],
                           .unit = i == CONCOURSE_DENSITY ? "people/m²" : "people",
                           .is_optional = i == CONCOURSE_DENSITY};
    layout->variable_count = gate_variable(layout->gate_count, 0);
    for (uint32_t gate = 0; gate < layout->gate_count; gate++) {
        for (uint32_t direction = 0; direction < GATE_DIRECTIONS; direction++) {
            const char *name = arena_format(memory, "%s_%s", layout->gates[gate].name,
                                            direction == GATE_IN ? "in" : "out");
            if (!name)
                fault_memory(problem);
            layout->variables[gate_variable(gate, direction)] =
                (sim_variable){.name = name, .unit = "people", .is_input = true};
        }
    }
}

static double mean_departures(const concourse_layout *layout)
{
    double total = 0;
    for (uint32_t i = 0; i < layout->gate_count; i++)
        total += rate_mean(&layout->gates[i].flow[GATE_OUT]);
    return total;
}

/* Unless the scenario says, people leave by each gate as often as its departures show, and
 * otherwise by any other gate alike. */
static void read_destinations(config *shares, uint32_t from, concourse_layout *layout,
                              fault *problem)
{
    double *destinations = layout->gates[from].destinations;
    const bool departures_known = mean_departures(layout) > 0;
    double total = 0;
    for (uint32_t to = 0; to < layout->gate_count; to++) {
        const concourse_gate *gate = &layout->gates[to];
        if (shares)
            destinations[to] =
                config_number(config_get(shares, gate->name), 0, BETWEEN(0, 1e12), problem);
        else if (departures_known)
            destinations[to] = rate_mean(&gate->flow[GATE_OUT]);
        else
            destinations[to] = to != from || layout->gate_count == 1;
        total += destinations[to];
    }
    if (config_check_unused(shares, problem) && total == 0)
        config_fail(shares, problem, "needs a share above 0");
    for (uint32_t to = 0; total > 0 && to < layout->gate_count; to++)
        destinations[to] /= total;
}

/* On a grid of 5 minutes, of which every profile's pieces are made. */
static void derive_service_rate(arena *memory, concourse_layout *layout, fault *problem)
{
    enum { WIDTH = 5, PIECES = MINUTES_PER_WEEK / WIDTH };
    double *rates = arena_alloc(memory, PIECES, sizeof *rates);
    if (!rates) {
        fault_memory(problem);
        return;
    }
    for (uint32_t piece = 0; piece < PIECES; piece++) {
        double flow[GATE_DIRECTIONS] = {0};
        for (uint32_t gate = 0; gate < layout->gate_count; gate++)
            for (uint32_t direction = 0; direction < GATE_DIRECTIONS; direction++)
                flow[direction] += rate_at(&layout->gates[gate].flow[direction],
                                           RATE_MONDAY + (piece + 0.5) * WIDTH);
        rates[piece] = service_rate_for(&layout->service, flow[GATE_IN], flow[GATE_OUT]);
    }
    layout->service.rate = (rate_profile){
        .origin = RATE_MONDAY, .width = WIDTH, .count = PIECES, .repeats = true, .rates = rates};
    rate_profile_prepare(memory, &layout->service.rate, problem);
}

static void read_service(arena *memory, config *map, concourse_layout *layout, fault *problem)
{
    static const char *const rules[] = {"departures", "balance", NULL};
    concourse_service *service = &layout->service;
    service->level =
        map ? config_number(config_require(map, "level", problem), 0, FRACTION, problem) : 0;
    service->area = config_number(config_get(map, "area"), NAN, POSITIVE, problem);
    service->desks =
        (uint32_t)config_integer(config_get(map, "desks"), 1, BETWEEN(1, 1e6), problem);
    service->rule = config_choice(config_get(map, "estimate"), rules, 0, problem);
    config *rate = config_get(map, "rate");
    if (rate) {
        service->rule = SERVICE_GIVEN;
        service->rate = rate_profile_read(memory, rate, problem);
    } else {
        derive_service_rate(memory, layout, problem);
    }
    if (service->level > 0 && rate_mean(&service->rate) == 0)
        config_fail(map, problem,
                    "nobody would be served; give its `rate`, the gates' `departures`, or a "
                    "`history` of counts");
}

/* "03:00", or "01:30-04:30". */
static empty_time parse_empty_time(const config *node, fault *problem)
{
    char text[CALENDAR_TEXT];
    snprintf(text, sizeof text, "%s", config_text(node, "", problem));
    char *dash = strchr(text, '-');
    if (dash)
        dash[dash > text && dash[-1] == ' ' ? -1 : 0] = '\0';
    double from = 0;
    double to = 0;
    if (!calendar_parse_clock(text, &from) || !calendar_parse_clock(dash ? dash + 1 : text, &to))
        config_fail(node, problem, "write a time such as \"03:00\", or \"01:30-04:30\"");
    return (empty_time){from, fmod(to - from + MINUTES_PER_DAY, MINUTES_PER_DAY)};
}

static void read_empty_times(arena *memory, config *list, concourse_layout *layout, fault *problem)
{
    enum { MOST = 24 };
    empty_time *times = arena_alloc(memory, MOST, sizeof *times);
    if (!times)
        fault_memory(problem);
    else if (config_count(list) > MOST)
        config_fail(list, problem, "has more than %d times", MOST);
    else
        layout->empty_count = config_count(list);
    layout->empty = times;
    for (uint32_t i = 0; times && i < layout->empty_count; i++)
        times[i] = parse_empty_time(config_item(list, i), problem);
}

double concourse_time_since_empty(const concourse_layout *layout, double date)
{
    double least = INFINITY;
    for (uint32_t i = 0; i < layout->empty_count; i++) {
        const empty_time *empty = &layout->empty[i];
        least = fmin(least, calendar_minute_of_day(date - empty->from) - empty->minutes);
    }
    return fmax(0, least);
}

static void read_counting(config *map, concourse_counting *counting, fault *problem)
{
    counting->every = config_duration(config_get(map, "every"), 5, BETWEEN(0.1, 1e6), problem);
    config_numbers(config_get(map, "missed"), counting->missed, GATE_DIRECTIONS, FRACTION, problem);
    config *also = config_get(map, "also");
    for (uint32_t i = 0; i < config_count(also); i++)
        counting->also[config_choice(config_item(also, i), level_names, 0, problem)] = true;
    counting->record = config_flag(config_get(map, "record"), false, problem);
    counting->site = config_text(config_get(map, "site"), NULL, problem);
}

static void describe(sim_setup *setup, const concourse_layout *layout)
{
    double arrivals = 0;
    for (uint32_t i = 0; i < layout->gate_count; i++)
        arrivals += rate_mean(&layout->gates[i].flow[GATE_IN]) * MINUTES_PER_DAY;
    sim_note(setup, "%u gate%s, %.0f people on a mean day", layout->gate_count,
             layout->gate_count == 1 ? "" : "s", arrivals);
    if (arrivals == 0)
        sim_warn(setup, "nobody is expected: give the gates' `arrivals`, or a `history` of counts");
}

const void *concourse_configure(sim_setup *setup, config *settings, fault *problem)
{
    arena *memory = sim_arena(setup);
    concourse_layout *layout = arena_alloc(memory, 1, sizeof *layout);
    if (!layout) {
        fault_memory(problem);
        return NULL;
    }
    config_require(settings, "gates", problem);
    config *gates = config_map(settings, "gates", problem);
    config *service = config_map(settings, "service", problem);
    config *history = config_get(settings, "history");
    read_gates(memory, gates, layout, problem);
    name_variables(memory, layout, problem);
    if (history && !fault_raised(problem))
        concourse_fit_history(setup, history, layout, problem);
    for (uint32_t i = 0; i < layout->gate_count; i++)
        read_destinations(config_map(config_item(gates, i), "destinations", problem), i, layout,
                          problem);
    read_service(memory, service, layout, problem);
    concourse_read_paths(memory, settings, config_get(service, "at"), layout, problem);
    config *speed = config_get(settings, "speed");
    layout->speed = distribution_read(memory, speed, distribution_triangular(0.5, 1, 1.5), problem);
    if (layout->speed.mean < 0.01 || layout->speed.mean > 100)
        config_fail(speed, problem, "is in metres a second, and its mean must be from 0.01 to 100");
    read_empty_times(memory, config_get(settings, "empty"), layout, problem);
    read_counting(config_map(settings, "counts", problem), &layout->counting, problem);
    if (fault_raised(problem))
        return NULL;
    describe(setup, layout);
    return layout;
}
