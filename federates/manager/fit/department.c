#include "federates/manager/fit/department.h"

#include "common/calendar.h"
#include "common/drift.h"

typedef struct {
    FILE *out;
    const site_fit *fitted;
    timetable week;
    int indent;
} writer;

/* Starts a line, `depth` levels in. */
PRINTF_LIKE(3, 4) static void line(const writer *to, int depth, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fprintf(to->out, "\n%*s", to->indent + 2 * depth, "");
    vfprintf(to->out, format, values);
    va_end(values);
}

static void write_factors(const writer *to, int depth, const char *key, const double *factors,
                          uint32_t count)
{
    line(to, depth, "%s: [", key);
    for (uint32_t i = 0; i < count; i++)
        fprintf(to->out, "%s%.*f", i ? ", " : "", factors[i] < 0.2 ? 3 : 2, factors[i]);
    fputc(']', to->out);
}

/* Scaled to a mean of 1 over the week, and the weekdays to a mean of 1 among themselves. */
static void write_profile(const writer *to, int depth, rhythm_id rhythm)
{
    const double *parameters = to->fitted->parameters;
    double days[DAYS_PER_WEEK];
    double mean_day = 0;
    for (uint32_t day = 0; day < DAYS_PER_WEEK; day++)
        mean_day += rhythm_day(parameters, rhythm, day) / DAYS_PER_WEEK;
    double mean_hour = 0;
    for (uint32_t day = 0; day < DAYS_PER_WEEK; day++) {
        days[day] = rhythm_day(parameters, rhythm, day) / mean_day;
        for (uint32_t hour = 0; hour < HOURS_PER_DAY; hour++)
            mean_hour += days[day] *
                         rhythm_hour(parameters, rhythm, hour, day >= CALENDAR_SATURDAY) /
                         HOURS_PER_WEEK;
    }
    for (int weekend = 0; weekend <= rhythm_has_weekend(rhythm); weekend++) {
        double hours[HOURS_PER_DAY];
        for (uint32_t hour = 0; hour < HOURS_PER_DAY; hour++)
            hours[hour] = rhythm_hour(parameters, rhythm, hour, weekend) / mean_hour;
        write_factors(to, depth, weekend ? "weekend" : "hourly", hours, HOURS_PER_DAY);
    }
    write_factors(to, depth, "weekday", days, DAYS_PER_WEEK);
}

static void write_drift(const writer *to, int depth, rhythm_id rhythm)
{
    const drift_level *level = &to->fitted->facts.drifts[rhythm];
    line(to, depth, "drift: {follows: %s, memory: %gh, usual: %.2f, recent: %.2f, power: %.3f}",
         site_variable(to->fitted, level->follows), level->memory / MINUTES_PER_HOUR, level->usual,
         level->recent,
         fmax(-DRIFT_MOST_POWER, fmin(to->week.drift_power[rhythm], DRIFT_MOST_POWER)));
}

/* Rounded down, so that the chances of a route never add up to more than 1. */
static double chance(double share)
{
    return floor(share * 1e4) / 1e4;
}

/* The last of the ways in takes what rounding leaves over. */
static void write_first(const writer *to)
{
    const pathway shape = to->week.shape;
    const step_id entries[] = {
        [ARRIVE] = WAIT,
        [ARRIVE_SEEN] = CARE,
        [ARRIVE_DIRECT] = pathway_has_step(shape, STRETCHER_WAIT) ? STRETCHER_WAIT : STRETCHER};
    flow_id last = ARRIVE_DIRECT;
    while (last > ARRIVE && !pathway_has_flow(shape, last))
        last--;
    line(to, 1, "first: {");
    for (flow_id flow = ARRIVE; flow < last; flow++)
        if (pathway_has_flow(shape, flow))
            fprintf(to->out, "%s: %g, ", STEP_NAMES[entries[flow]],
                    chance(timetable_mean(&to->week, flow) / timetable_arrivals(&to->week)));
    fprintf(to->out, "%s: rest}", STEP_NAMES[entries[last]]);
}

static void write_arrivals(const writer *to)
{
    line(to, 0, "arrivals:");
    line(to, 1, "per_day: %.5g  # %s%s", timetable_arrivals(&to->week) * HOURS_PER_DAY,
         site_flow_is_known(to->fitted) ? "from " : "", site_flow_basis(to->fitted));
    write_first(to);
    write_profile(to, 1, ARRIVAL_RHYTHM);
    write_drift(to, 1, ARRIVAL_RHYTHM);
}

static void write_route_from_wait(const writer *to)
{
    static const struct {
        flow_id flow;
        step_id step;
    } branches[] = {{WAIT_TO_CARE, CARE}, {WAIT_TO_STRETCHER, STRETCHER}};
    line(to, 2, "next: {");
    for (size_t i = 0; i < COUNT_OF(branches); i++)
        if (pathway_has_flow(to->week.shape, branches[i].flow))
            fprintf(to->out, "%s: %g, ", STEP_NAMES[branches[i].step],
                    chance(timetable_mean(&to->week, branches[i].flow) *
                           timetable_hours_in(&to->week, WAIT)));
    fputs("exit: rest}", to->out);
}

static void write_step(const writer *to, step_id step)
{
    const double hours = timetable_hours_in(&to->week, step);
    if (step == STRETCHER_WAIT) {
        line(to, 1, "%s: {time: exp(%.4gh), counts_as: [waiting, on_stretcher], next: stretcher}",
             STEP_NAMES[step], hours);
        return;
    }
    line(to, 1, "%s:", STEP_NAMES[step]);
    line(to, 2, "time: exp(%.4gh)", hours);
    if (step != CARE)
        line(to, 2, "counts_as: %s", COUNT_NAMES[step == WAIT ? WAITING : ON_STRETCHER]);
    if (step == WAIT)
        write_route_from_wait(to);
    if (step == WAIT && to->fitted->facts.has_longest_wait)
        line(to, 2, "in_turn: true");
    static const rhythm_id rhythms[STEPS] = {WAIT_RHYTHM, STEADY, CARE_RHYTHM, STRETCHER_RHYTHM};
    write_drift(to, 2, rhythms[step]);
    line(to, 2, "pace:");
    write_profile(to, 3, rhythms[step]);
}

void department_write(FILE *out, const site_fit *fitted, int indent)
{
    writer to = {.out = out, .fitted = fitted, .indent = indent};
    timetable_fill(&to.week, fitted->facts.shape, fitted->parameters);
    write_arrivals(&to);
    line(&to, 0, "steps:");
    for (step_id step = 0; step < STEPS; step++)
        if (pathway_has_step(fitted->facts.shape, step))
            write_step(&to, step);
    fputc('\n', out);
}
