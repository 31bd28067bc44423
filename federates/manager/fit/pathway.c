#include "federates/manager/fit/pathway.h"

#include <math.h>

const char *const COUNT_NAMES[COUNTS] = {"present", "waiting", "on_stretcher"};
const char *const STEP_NAMES[STEPS] = {"wait", "stretcher_wait", "care", "stretcher"};

const rhythm_id RHYTHM_OF[FLOWS] = {
    [ARRIVE] = ARRIVAL_RHYTHM,          [ARRIVE_SEEN] = ARRIVAL_RHYTHM,
    [ARRIVE_DIRECT] = ARRIVAL_RHYTHM,   [WAIT_TO_CARE] = WAIT_RHYTHM,
    [WAIT_TO_STRETCHER] = WAIT_RHYTHM,  [WAIT_TO_EXIT] = WAIT_RHYTHM,
    [STRETCHER_WAIT_ENDS] = STEADY,     [CARE_ENDS] = CARE_RHYTHM,
    [STRETCHER_ENDS] = STRETCHER_RHYTHM};

bool pathway_has_step(pathway shape, step_id step)
{
    const bool has[STEPS] = {[WAIT] = shape.has[WAITING],
                             [STRETCHER_WAIT] = shape.has[PRESENT] && shape.has[WAITING] &&
                                                shape.has[ON_STRETCHER],
                             [CARE] = shape.has[PRESENT],
                             [STRETCHER] = shape.has[ON_STRETCHER]};
    return has[step];
}

bool pathway_has_flow(pathway shape, flow_id flow)
{
    const bool waits = shape.has[WAITING];
    const bool has[FLOWS] = {[ARRIVE] = waits,
                             [ARRIVE_SEEN] = shape.has[PRESENT],
                             [ARRIVE_DIRECT] = shape.has[ON_STRETCHER],
                             [WAIT_TO_CARE] = waits && shape.has[PRESENT],
                             [WAIT_TO_STRETCHER] = waits && shape.has[ON_STRETCHER],
                             [WAIT_TO_EXIT] = waits,
                             [STRETCHER_WAIT_ENDS] = pathway_has_step(shape, STRETCHER_WAIT),
                             [CARE_ENDS] = shape.has[PRESENT],
                             [STRETCHER_ENDS] = shape.has[ON_STRETCHER]};
    return has[flow];
}

bool pathway_has_rhythm(pathway shape, rhythm_id rhythm)
{
    for (flow_id flow = 0; flow < FLOWS; flow++)
        if (RHYTHM_OF[flow] == rhythm && pathway_has_flow(shape, flow))
            return true;
    return false;
}

bool rhythm_has_weekend(rhythm_id rhythm)
{
    return rhythm == ARRIVAL_RHYTHM || rhythm == WAIT_RHYTHM;
}

occupancy pathway_place(pathway shape, const double counts[COUNTS])
{
    const double waiting = shape.has[WAITING] ? counts[WAITING] : 0;
    const double lying = shape.has[ON_STRETCHER] ? counts[ON_STRETCHER] : 0;
    const double others = shape.has[PRESENT] ? counts[PRESENT] - waiting - lying : 0;
    const double both = fmin(fmax(-others, 0), fmin(waiting, lying));
    return (occupancy){{[WAIT] = waiting - both,
                        [STRETCHER_WAIT] = both,
                        [CARE] = fmax(others, 0),
                        [STRETCHER] = lying - both}};
}

double occupancy_count(const occupancy *patients, count_id count)
{
    const double *in = patients->in;
    if (count == PRESENT)
        return in[WAIT] + in[STRETCHER_WAIT] + in[CARE] + in[STRETCHER];
    return in[STRETCHER_WAIT] + in[count == WAITING ? WAIT : STRETCHER];
}

double rhythm_hour(const double *parameters, rhythm_id rhythm, uint32_t hour, bool at_weekend)
{
    const double *own = &parameters[rhythm_parameter(rhythm, 0)];
    return exp(own[HOURLY + hour] +
               (at_weekend && rhythm_has_weekend(rhythm) ? own[WEEKEND + hour] : 0));
}

double rhythm_day(const double *parameters, rhythm_id rhythm, uint32_t day)
{
    return exp(parameters[rhythm_parameter(rhythm, WEEKDAY + day)]);
}

void timetable_fill(timetable *week, pathway shape, const double *parameters)
{
    week->shape = shape;
    double base[FLOWS];
    for (flow_id flow = 0; flow < FLOWS; flow++)
        base[flow] = pathway_has_flow(shape, flow) ? exp(parameters[flow]) : 0;
    for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++) {
        const uint32_t day = hour / HOURS_PER_DAY;
        double factors[RHYTHMS + 1] = {[STEADY] = 1};
        for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++)
            factors[rhythm] =
                rhythm_hour(parameters, rhythm, hour % HOURS_PER_DAY, day >= CALENDAR_SATURDAY) *
                rhythm_day(parameters, rhythm, day);
        for (flow_id flow = 0; flow < FLOWS; flow++)
            week->rates[hour][flow] = base[flow] * factors[RHYTHM_OF[flow]];
    }
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++)
        week->drift_power[rhythm] = parameters[rhythm_parameter(rhythm, DRIFT_POWER)];
}

double timetable_mean(const timetable *week, flow_id flow)
{
    double total = 0;
    for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++)
        total += week->rates[hour][flow];
    return total / HOURS_PER_WEEK;
}

double timetable_arrivals(const timetable *week)
{
    return timetable_mean(week, ARRIVE) + timetable_mean(week, ARRIVE_SEEN) +
           timetable_mean(week, ARRIVE_DIRECT);
}

double timetable_hours_in(const timetable *week, step_id step)
{
    static const flow_id ends[STEPS] = {WAIT_TO_EXIT, STRETCHER_WAIT_ENDS, CARE_ENDS,
                                        STRETCHER_ENDS};
    double rate = timetable_mean(week, ends[step]);
    if (step == WAIT)
        rate += timetable_mean(week, WAIT_TO_CARE) + timetable_mean(week, WAIT_TO_STRETCHER);
    return rate > 0 ? 1 / rate : NAN;
}

/* One step over an interval in which `entering` come evenly and each patient's hazard of leaving
 * adds up to `hazard`. Returns how many left. The series stands for (e^x - 1) / x: it is cheaper
 * than exp, within 0.4% of the patients at any hazard, and needs no special case at 0. */
static double drain(double *patients, double entering, double hazard)
{
    const double series = 1 + hazard * (1.0 / 2 + hazard * (1.0 / 6 + hazard * (1.0 / 24)));
    const double before = *patients;
    *patients = (before + entering * series) / (1 + hazard * series);
    return before + entering - *patients;
}

occupancy pathway_advance(pathway shape, occupancy patients, const double rates[FLOWS],
                          double hours)
{
    double *in = patients.in;
    double to_care = rates[ARRIVE_SEEN] * hours;
    double to_stretcher = rates[ARRIVE_DIRECT] * hours;
    if (pathway_has_step(shape, STRETCHER_WAIT))
        to_stretcher = drain(&in[STRETCHER_WAIT], to_stretcher, rates[STRETCHER_WAIT_ENDS] * hours);
    if (pathway_has_step(shape, WAIT)) {
        const double ends = rates[WAIT_TO_CARE] + rates[WAIT_TO_STRETCHER] + rates[WAIT_TO_EXIT];
        const double per_rate = drain(&in[WAIT], rates[ARRIVE] * hours, ends * hours) / ends;
        to_care += per_rate * rates[WAIT_TO_CARE];
        to_stretcher += per_rate * rates[WAIT_TO_STRETCHER];
    }
    drain(&in[CARE], to_care, rates[CARE_ENDS] * hours);
    drain(&in[STRETCHER], to_stretcher, rates[STRETCHER_ENDS] * hours);
    return patients;
}
