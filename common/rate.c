#include "common/rate.h"

#include "common/calendar.h"

static const double MOST_PER_HOUR = 1e6;

bool rate_profile_prepare(arena *memory, rate_profile *profile, fault *problem)
{
    double *cumulative = arena_alloc(memory, (size_t)profile->count + 1, sizeof *cumulative);
    if (!cumulative) {
        profile->count = 0;
        return fault_memory(problem);
    }
    for (uint32_t i = 0; i < profile->count; i++)
        cumulative[i + 1] = cumulative[i] + profile->rates[i] * profile->width;
    profile->cumulative = cumulative;
    return true;
}

static void read_week(config *hourly, config *map, double *week, fault *problem)
{
    const uint32_t given = config_count(hourly);
    if (given > 1 && given != HOURS_PER_DAY && given != HOURS_PER_WEEK)
        config_fail(hourly, problem,
                    "has %u values; give one, 24 (from midnight) or 168 (from Monday)", given);
    const uint32_t count = given == HOURS_PER_WEEK ? HOURS_PER_WEEK : HOURS_PER_DAY;
    double hours[HOURS_PER_WEEK];
    for (uint32_t hour = 0; hour < count; hour++)
        hours[hour] = 1;
    config_numbers(hourly, hours, count, BETWEEN(0, MOST_PER_HOUR), problem);
    double days[DAYS_PER_WEEK] = {1, 1, 1, 1, 1, 1, 1};
    config_numbers(config_get(map, "weekday"), days, DAYS_PER_WEEK, BETWEEN(0, MOST_PER_HOUR),
                   problem);
    for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++)
        week[hour] = hours[hour % count];
    for (size_t day = CALENDAR_SATURDAY; day < DAYS_PER_WEEK; day++)
        config_numbers(config_get(map, "weekend"), &week[day * HOURS_PER_DAY], HOURS_PER_DAY,
                       BETWEEN(0, MOST_PER_HOUR), problem);
    for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++)
        week[hour] *= days[hour / HOURS_PER_DAY];
}

static double scale_to_daily_mean(const double *week, const config *per_day, fault *problem)
{
    if (!per_day)
        return 1;
    const double wanted = config_number(per_day, 0, NOT_NEGATIVE, problem);
    double total = 0;
    for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++)
        total += week[hour];
    if (total == 0 && wanted > 0)
        config_fail(per_day, problem, "cannot be reached, as every hour's rate is 0");
    return total > 0 ? wanted * DAYS_PER_WEEK / total : 0;
}

static rate_profile read_profile(arena *memory, config *node, bool is_factor, fault *problem)
{
    config *map = config_kind_of(node) == CONFIG_MAP ? node : NULL;
    config *hourly = map ? config_get(map, "hourly") : node;
    const config *per_day = is_factor ? NULL : config_get(map, "per_day");
    double scale = config_number(config_get(map, "scale"), 1, NOT_NEGATIVE, problem);
    if (!hourly && !per_day && !(is_factor && map))
        return (rate_profile){0};
    double *week = arena_alloc(memory, HOURS_PER_WEEK, sizeof *week);
    if (!week) {
        fault_memory(problem);
        return (rate_profile){0};
    }
    read_week(hourly, map, week, problem);
    scale *= scale_to_daily_mean(week, per_day, problem);
    for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++) {
        if (!(week[hour] * scale <= MOST_PER_HOUR))
            config_fail(node, problem, "reaches %g in an hour, past the limit of %g",
                        week[hour] * scale, MOST_PER_HOUR);
        week[hour] *= is_factor ? scale : scale / MINUTES_PER_HOUR;
    }
    rate_profile profile = {.origin = RATE_MONDAY,
                            .width = MINUTES_PER_HOUR,
                            .count = HOURS_PER_WEEK,
                            .repeats = true,
                            .rates = week};
    rate_profile_prepare(memory, &profile, problem);
    return profile;
}

rate_profile rate_profile_read(arena *memory, config *node, fault *problem)
{
    return read_profile(memory, node, false, problem);
}

rate_profile rate_profile_read_factor(arena *memory, config *node, fault *problem)
{
    return read_profile(memory, node, true, problem);
}

static double span(const rate_profile *profile)
{
    return profile->width * profile->count;
}

/* Minutes from the origin, within one cycle if the profile repeats. */
static double offset_of(const rate_profile *profile, double date)
{
    const double offset = date - profile->origin;
    return profile->repeats ? offset - floor(offset / span(profile)) * span(profile) : offset;
}

static uint32_t interval_at(const rate_profile *profile, double offset)
{
    const uint32_t interval = offset > 0 ? (uint32_t)(offset / profile->width) : 0;
    return interval < profile->count ? interval : profile->count - 1;
}

static double integral_to(const rate_profile *profile, double offset)
{
    const double cycles = profile->repeats ? floor(offset / span(profile)) : 0;
    offset = fmin(fmax(offset - cycles * span(profile), 0), span(profile));
    const uint32_t interval = interval_at(profile, offset);
    return cycles * profile->cumulative[profile->count] + profile->cumulative[interval] +
           profile->rates[interval] * (offset - interval * profile->width);
}

double rate_at(const rate_profile *profile, double date)
{
    if (!profile->count)
        return 0;
    const double offset = offset_of(profile, date);
    if (!profile->repeats && (offset < 0 || offset >= span(profile)))
        return 0;
    return profile->rates[interval_at(profile, offset)];
}

double rate_mean(const rate_profile *profile)
{
    return profile->count ? profile->cumulative[profile->count] / span(profile) : 0;
}

double rate_total(const rate_profile *profile, double date, double minutes)
{
    if (!profile->count)
        return 0;
    const double offset = offset_of(profile, date);
    return integral_to(profile, offset + minutes) - integral_to(profile, offset);
}

/* The offset at which the integral passes `target`, which is less than a whole cycle's. */
static double offset_reaching(const rate_profile *profile, double target)
{
    uint32_t first = 0;
    for (uint32_t left = profile->count; left > 1; left -= left / 2)
        first += profile->cumulative[first + left / 2] <= target ? left / 2 : 0;
    return first * profile->width + (target - profile->cumulative[first]) / profile->rates[first];
}

double rate_time_for(const rate_profile *profile, double date, double amount)
{
    if (amount <= 0)
        return 0;
    if (!profile->count)
        return INFINITY;
    const double offset = offset_of(profile, date);
    const double whole = profile->cumulative[profile->count];
    if (whole == 0 || (!profile->repeats && offset >= span(profile)))
        return INFINITY;
    const uint32_t interval = interval_at(profile, offset);
    const double rate = profile->rates[interval];
    const double into = offset - interval * profile->width;
    if (into >= 0 && amount <= rate * (profile->width - into))
        return amount / rate;
    double target = profile->cumulative[interval] + (into > 0 ? rate * into : 0) + amount;
    double cycles = 0;
    if (target >= whole) {
        if (!profile->repeats)
            return INFINITY;
        const double within = fmod(target, whole);
        cycles = round((target - within) / whole);
        target = within;
    }
    const double minutes = cycles * span(profile) + offset_reaching(profile, target) - offset;
    return minutes > 0 ? minutes : 0;
}

double rate_draw_gap(const rate_profile *profile, double date, random_stream *stream)
{
    return rate_time_for(profile, date, random_exponential(stream, 1));
}

double rate_draw_first_of(uint32_t count, double minutes, random_stream *stream)
{
    return minutes * -expm1(-random_exponential(stream, 1) / count);
}
