/* What a twin sees of a concourse, and how it brings one into line with gate counts. Equations are
 * those of Hanisch, Schulze and Tolujew; see docs/concourse.md. */
#include "federates/concourse/crowd.h"

static const sim_variable *list_variables(const void *params, uint32_t *count)
{
    const concourse_layout *layout = params;
    *count = layout->variable_count;
    return layout->variables;
}

void concourse_observe(sim_model *self, double *values)
{
    const crowd hall = crowd_of(self);
    const double at_service = hall.state->service_area.length;
    values[CONCOURSE_IN_SERVICE_AREA] = at_service;
    values[CONCOURSE_PRESENT] = crowd_size(&hall);
    values[CONCOURSE_ON_PATHS] = hall.state->walkers.length;
    values[CONCOURSE_IN_SERVICE] = fmin(at_service, hall.layout->service.desks);
    values[CONCOURSE_WAITING] = at_service - values[CONCOURSE_IN_SERVICE];
    values[CONCOURSE_DENSITY] = at_service / hall.layout->service.area;
    for (uint32_t gate = 0; gate < hall.layout->gate_count; gate++)
        for (uint32_t direction = 0; direction < GATE_DIRECTIONS; direction++)
            values[gate_variable(gate, direction)] =
                (double)gate_at(&hall, gate)->passed[direction];
}

/* Over all gates; NaN if any of them was not measured. */
static double total_flow(const concourse_layout *layout, const double *measured, uint32_t direction)
{
    double total = 0;
    for (uint32_t gate = 0; gate < layout->gate_count; gate++)
        total += measured[gate_variable(gate, direction)];
    return total;
}

/* In less out. A sensor that is silent while others report is taken to have had its usual count. */
static double net_flow(const concourse_layout *layout, double from, double to,
                       const double *measured)
{
    double net = 0;
    bool any = false;
    for (uint32_t gate = 0; gate < layout->gate_count; gate++) {
        for (uint32_t direction = 0; direction < GATE_DIRECTIONS; direction++) {
            double count = measured[gate_variable(gate, direction)];
            any |= !isnan(count);
            if (isnan(count))
                count = round(rate_total(&layout->gates[gate].flow[direction], from, to - from));
            net += direction == GATE_IN ? count : -count;
        }
    }
    return any ? net : NAN;
}

/* Equation 2, restarted whenever the building is known to be empty, and kept from going below 0. */
static void derive(const void *params, double from, double to, const double *previous,
                   double *measured)
{
    const concourse_layout *layout = params;
    const double net = net_flow(layout, from, to, measured);
    const double open = concourse_time_since_empty(layout, to);
    if (isnan(measured[CONCOURSE_DENSITY]))
        measured[CONCOURSE_DENSITY] = measured[CONCOURSE_IN_SERVICE_AREA] / layout->service.area;
    if (!isnan(measured[CONCOURSE_PRESENT]) || isnan(net))
        return;
    double present = fmax(previous[CONCOURSE_PRESENT], 0) + net;
    if (open == 0)
        present = 0;
    else if (open <= to - from)
        present = round(net * open / (to - from));
    measured[CONCOURSE_PRESENT] = fmax(present, 0);
}

static uint32_t as_count(double people)
{
    return (uint32_t)lround(fmin(fmax(people, 0), CONCOURSE_MOST_INSIDE));
}

/* The measured arrivals come, and the service rate follows the measured departures (equation 1). */
static void drive(sim_model *self, const double *measured, double until)
{
    const crowd hall = crowd_of(self);
    const concourse_layout *layout = hall.layout;
    for (uint32_t gate = 0; gate < layout->gate_count; gate++) {
        if (isnan(measured[gate_variable(gate, GATE_IN)]))
            continue;
        gate_at(&hall, gate)->due = as_count(measured[gate_variable(gate, GATE_IN)]);
        gate_at(&hall, gate)->measured_until = until;
        crowd_schedule_arrival(&hall, gate);
    }
    const double in = total_flow(layout, measured, GATE_IN);
    const double out = total_flow(layout, measured, GATE_OUT);
    if (layout->service.rule == SERVICE_GIVEN || isnan(in + out) || until <= hall.now)
        return;
    hall.state->measured_rate = service_rate_for(&layout->service, in, out) / (until - hall.now);
    hall.state->measured_until = until;
    crowd_schedule_service(&hall);
}

/* The service area takes the share SL of the difference between measured and simulated, and the
 * paths the rest (equation 3). A model that knows nothing yet has everyone in the service area. */
static double service_area_for(const crowd *hall, double present)
{
    const double level = hall->layout->service.level;
    if (!hall->state->has_run)
        return level > 0 ? present : 0;
    const double change = level * (present - crowd_size(hall));
    return hall->state->service_area.length + floor(change + random_uniform(&hall->state->random));
}

static void correct(sim_model *self, const double *measured)
{
    const crowd hall = crowd_of(self);
    double present = measured[CONCOURSE_PRESENT];
    double at_service = measured[CONCOURSE_IN_SERVICE_AREA];
    if (isnan(at_service))
        at_service = measured[CONCOURSE_WAITING] + measured[CONCOURSE_IN_SERVICE];
    if (isnan(at_service))
        at_service = present - measured[CONCOURSE_ON_PATHS];
    if (isnan(at_service) && isnan(present))
        return;
    if (isnan(at_service))
        at_service = service_area_for(&hall, present);
    if (isnan(present))
        present = at_service + hall.state->walkers.length;
    crowd_resize_service_area(&hall, as_count(fmin(at_service, present)));
    crowd_resize_walkers(&hall, as_count(present) - hall.state->service_area.length);
    crowd_note_levels(&hall);
    hall.state->has_run = true;
}

/* Walks last a minute or two, so those under way are left as they are. */
static void vary(sim_model *self)
{
    const crowd hall = crowd_of(self);
    for (uint32_t gate = 0; gate < hall.layout->gate_count; gate++)
        crowd_schedule_arrival(&hall, gate);
    crowd_schedule_service(&hall);
}

static const char *refuse(const void *params, const void *changed)
{
    const concourse_layout *before = params;
    const concourse_layout *after = changed;
    return before->gate_count == after->gate_count ? NULL : "an action cannot add or remove gates";
}

const sim_observable concourse_observable = {.list_variables = list_variables,
                                             .observe = concourse_observe,
                                             .correct = correct,
                                             .derive = derive,
                                             .drive = drive,
                                             .vary = vary,
                                             .refuse = refuse};
