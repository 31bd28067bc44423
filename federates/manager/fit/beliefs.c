#include "federates/manager/fit/beliefs.h"

#include "common/calendar.h"

/* Standard deviations, of logarithms. */
static const double FLOW_DOUBT = 1.0;
static const double HOUR_DOUBT = 3;
static const double HOUR_STEP_DOUBT = 0.5;
static const double WEEKEND_DOUBT = 0.7;
static const double WEEKEND_STEP_DOUBT = 0.15;
static const double WEEKDAY_DOUBT = 0.15;
static const double DRIFT_DOUBT = 0.25;
static const double SHAPE_MEAN_DOUBT = 0.02;
static const double STAYS_DOUBT = 0.005;
static const double LONGEST_WAIT_DOUBT = 0.05;

/* A few days hold many errors but one weather, one epidemic and one of each weekday. So beliefs
 * about slow things are held twice as firmly with this much history as with a very long one. */
static const double CAUTION_DAYS = 21;

/* Errors at several leads share their noise, so they would outvote counted arrivals. */
static const double ARRIVALS_EMPHASIS = 2;

static const double USUAL_DRIFT[RHYTHMS] = {0, -0.5, -0.3, -0.6};
static const double FEWEST_PATIENTS = 0.05;

void beliefs_guess(const site_facts *facts, double parameters[PARAMETERS])
{
    const pathway shape = facts->shape;
    occupancy mean = pathway_place(shape, facts->mean);
    for (step_id step = 0; step < STEPS; step++)
        mean.in[step] = fmax(mean.in[step], FEWEST_PATIENTS);
    const double walk_in = 0.25 * mean.in[WAIT];
    const double lying = mean.in[STRETCHER] / 18;
    const double to_care = pathway_has_flow(shape, WAIT_TO_CARE) ? 0.7 * walk_in : 0;
    const double to_lie =
        pathway_has_flow(shape, WAIT_TO_STRETCHER) ? fmin(0.1 * walk_in, lying / 2) : 0;
    const double seen_at_once = mean.in[CARE] / (shape.has[WAITING] ? 20 : 8);
    const double rates[FLOWS] = {[ARRIVE] = walk_in,
                                 [ARRIVE_SEEN] = seen_at_once,
                                 [ARRIVE_DIRECT] = lying - to_lie,
                                 [WAIT_TO_CARE] = to_care / mean.in[WAIT],
                                 [WAIT_TO_STRETCHER] = to_lie / mean.in[WAIT],
                                 [WAIT_TO_EXIT] = (walk_in - to_care - to_lie) / mean.in[WAIT],
                                 [STRETCHER_WAIT_ENDS] = 1,
                                 [CARE_ENDS] = fmin((to_care + seen_at_once) / mean.in[CARE], 2),
                                 [STRETCHER_ENDS] = lying / mean.in[STRETCHER]};
    for (uint32_t i = 0; i < PARAMETERS; i++)
        parameters[i] = i < FLOWS && pathway_has_flow(shape, i) ? log(rates[i]) : 0;
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++)
        parameters[rhythm_parameter(rhythm, DRIFT_POWER)] = USUAL_DRIFT[rhythm];
}

static double doubt_of(uint32_t parameter, double trust)
{
    if (parameter < FLOWS)
        return FLOW_DOUBT * trust;
    const uint32_t part = (parameter - FLOWS) % RHYTHM_PARAMETERS;
    if (part < WEEKEND)
        return HOUR_DOUBT;
    if (part < WEEKDAY)
        return WEEKEND_DOUBT * trust;
    return (part < DRIFT_POWER ? WEEKDAY_DOUBT : DRIFT_DOUBT) * trust;
}

/* Each of these fills its part of the strains, and returns where the next part starts. */

static double *strain_sizes(const site_facts *facts, const double *parameters, double *strain)
{
    double guess[PARAMETERS];
    beliefs_guess(facts, guess);
    const double days = 1 + (facts->last - facts->first) / MINUTES_PER_DAY;
    const double trust = days / (days + CAUTION_DAYS);
    for (uint32_t i = 0; i < PARAMETERS; i++)
        *strain++ = (parameters[i] - guess[i]) / doubt_of(i, trust);
    return strain;
}

static double *strain_shape(const double *own, double *strain)
{
    double total = 0;
    for (uint32_t hour = 0; hour < HOURS_PER_DAY; hour++) {
        const uint32_t next = (hour + 1) % HOURS_PER_DAY;
        *strain++ = (own[HOURLY + next] - own[HOURLY + hour]) / HOUR_STEP_DOUBT;
        *strain++ = (own[WEEKEND + next] - own[WEEKEND + hour]) / WEEKEND_STEP_DOUBT;
        total += own[HOURLY + hour];
    }
    *strain++ = total / HOURS_PER_DAY / SHAPE_MEAN_DOUBT;
    return strain;
}

/* This blend of the two as the variance makes least squares agree with Poisson's likelihood. */
static double *strain_arrivals(const site_facts *facts, const timetable *week, double *strain)
{
    for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++) {
        const double *rates = week->rates[hour];
        const double rate = rates[ARRIVE] + rates[ARRIVE_SEEN] + rates[ARRIVE_DIRECT];
        const double expected = rate * facts->arrival_hours[hour];
        *strain++ = ARRIVALS_EMPHASIS * (expected - facts->arrivals[hour]) /
                    sqrt(1 + (2 * expected + facts->arrivals[hour]) / 3);
    }
    return strain;
}

static double strain_flow(double fitted, double known, double doubt)
{
    return known > 0 ? log(fitted / known) / doubt : 0;
}

static void strain_flows(const known_flows *known, const timetable *week, double *strain)
{
    const double walk_in = timetable_mean(week, ARRIVE);
    const double all = timetable_arrivals(week);
    const double direct = timetable_mean(week, ARRIVE_DIRECT);
    const double laid =
        pathway_has_flow(week->shape, WAIT_TO_STRETCHER)
            ? walk_in * timetable_mean(week, WAIT_TO_STRETCHER) * timetable_hours_in(week, WAIT)
            : 0;
    strain[0] = strain_flow(all, known->all, STAYS_DOUBT);
    strain[1] = strain_flow(direct + laid, known->stretcher, STAYS_DOUBT);
    strain[2] = strain_flow(all - direct - laid, known->ambulatory, STAYS_DOUBT);
    strain[3] = strain_flow(walk_in, known->waiting, LONGEST_WAIT_DOUBT);
}

void beliefs_strain(const site_facts *facts, const double *parameters, double strain[BELIEFS])
{
    timetable week;
    timetable_fill(&week, facts->shape, parameters);
    double *next = strain_sizes(facts, parameters, strain);
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++)
        next = strain_shape(&parameters[rhythm_parameter(rhythm, 0)], next);
    next = strain_arrivals(facts, &week, next);
    strain_flows(&facts->flows, &week, next);
}
