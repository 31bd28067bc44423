#include "federates/manager/fit/path.h"

#include "common/calendar.h"

#include <string.h>

static const double NUDGE = 1e-6;

path path_start(const timetable *week, const lesson *from, sensitivity *moves)
{
    path ahead = {.week = week,
                  .from = from,
                  .drift = {[STEADY] = 1},
                  .start = calendar_minute_of_week(from->date) / MINUTES_PER_HOUR,
                  .patients = pathway_place(week->shape, from->counts),
                  .moves = moves};
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++)
        ahead.drift[rhythm] = exp(week->drift_power[rhythm] * from->excess[rhythm]);
    if (moves) {
        moves->count = 0;
        memset(moves->places, 0, sizeof moves->places);
    }
    return ahead;
}

static void add_scaled(occupancy *sum, const occupancy *term, double factor)
{
    for (step_id step = 0; step < STEPS; step++)
        sum->in[step] += term->in[step] * factor;
}

static void add_slope(sensitivity *moves, uint32_t parameter, const occupancy *slope, double factor)
{
    if (!moves->places[parameter]) {
        moves->parameters[moves->count] = parameter;
        moves->slopes[moves->count] = (occupancy){0};
        moves->places[parameter] = (uint16_t)++moves->count;
    }
    add_scaled(&moves->slopes[moves->places[parameter] - 1], slope, factor);
}

/* A stretch of a path within one clock hour. */
typedef struct {
    uint32_t hour; /* of the week */
    double length;
    double rates[FLOWS];
    occupancy end;
} leg;

/* Patients that earlier legs added or took away move on like any others. */
static void carry_slopes(const path *ahead, const leg *next)
{
    occupancy fates[STEPS];
    for (step_id step = 0; step < STEPS; step++) {
        occupancy one_more = ahead->patients;
        one_more.in[step] += 1;
        fates[step] = pathway_advance(ahead->week->shape, one_more, next->rates, next->length);
        add_scaled(&fates[step], &next->end, -1);
    }
    for (uint32_t i = 0; i < ahead->moves->count; i++) {
        occupancy carried = {0};
        for (step_id step = 0; step < STEPS; step++)
            add_scaled(&carried, &fates[step], ahead->moves->slopes[i].in[step]);
        ahead->moves->slopes[i] = carried;
    }
}

static void add_rhythm_slopes(const path *ahead, const leg *next, rhythm_id rhythm,
                              const occupancy *slope)
{
    const uint32_t first = rhythm_parameter(rhythm, 0);
    const uint32_t day = next->hour / HOURS_PER_DAY;
    add_slope(ahead->moves, first + HOURLY + next->hour % HOURS_PER_DAY, slope, 1);
    if (day >= CALENDAR_SATURDAY && rhythm_has_weekend(rhythm))
        add_slope(ahead->moves, first + WEEKEND + next->hour % HOURS_PER_DAY, slope, 1);
    add_slope(ahead->moves, first + WEEKDAY + day, slope, 1);
    add_slope(ahead->moves, first + DRIFT_POWER, slope, ahead->from->excess[rhythm]);
}

static void add_leg_slopes(const path *ahead, leg *next)
{
    occupancy by_rhythm[RHYTHMS + 1] = {0};
    bool is_used[RHYTHMS + 1] = {0};
    for (flow_id flow = 0; flow < FLOWS; flow++) {
        const double rate = next->rates[flow];
        if (rate == 0)
            continue;
        next->rates[flow] = rate * (1 + NUDGE);
        occupancy change =
            pathway_advance(ahead->week->shape, ahead->patients, next->rates, next->length);
        next->rates[flow] = rate;
        add_scaled(&change, &next->end, -1);
        add_slope(ahead->moves, flow, &change, 1 / NUDGE);
        add_scaled(&by_rhythm[RHYTHM_OF[flow]], &change, 1 / NUDGE);
        is_used[RHYTHM_OF[flow]] = true;
    }
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++)
        if (is_used[rhythm])
            add_rhythm_slopes(ahead, next, rhythm, &by_rhythm[rhythm]);
}

void path_walk(path *ahead, double hours)
{
    while (ahead->hours < hours - NUDGE) {
        const double clock = floor(ahead->start + ahead->hours + NUDGE);
        const double until = fmin(hours, clock + 1 - ahead->start);
        leg next = {.hour = (uint32_t)clock % HOURS_PER_WEEK, .length = until - ahead->hours};
        for (flow_id flow = 0; flow < FLOWS; flow++)
            next.rates[flow] = ahead->week->rates[next.hour][flow] * ahead->drift[RHYTHM_OF[flow]];
        next.end = pathway_advance(ahead->week->shape, ahead->patients, next.rates, next.length);
        if (ahead->moves) {
            carry_slopes(ahead, &next);
            add_leg_slopes(ahead, &next);
        }
        ahead->patients = next.end;
        ahead->hours = until;
    }
}

/* Patients are independent: newcomers add a Poisson count, and each step's own a binomial one. */
void path_variance(const timetable *week, const lesson *from, double hours, double variance[COUNTS])
{
    const path start = path_start(week, from, NULL);
    path newcomers = start;
    newcomers.patients = (occupancy){0};
    path_walk(&newcomers, hours);
    for (count_id count = 0; count < COUNTS; count++)
        variance[count] = occupancy_count(&newcomers.patients, count);
    for (step_id step = 0; step < STEPS; step++) {
        path one = start;
        one.patients = (occupancy){0};
        one.patients.in[step] = 1;
        path_walk(&one, hours);
        add_scaled(&one.patients, &newcomers.patients, -1);
        for (count_id count = 0; count < COUNTS; count++) {
            const double chance = occupancy_count(&one.patients, count);
            variance[count] += start.patients.in[step] * chance * (1 - chance);
        }
    }
}
