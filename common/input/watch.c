#include "common/input/watch.h"

#include "common/input/words.h"

/* Steps are learnt over the first values, and then follow about the last hundred. A level that
 * stays implausible for a day of hourly rows is taken to be real. */
enum { LEARNING = 8, MEMORY = 100, MOST_DOUBTS = 24, LEAST_LEAP = 10 };

watch_rule watch_rule_for(config *settings, const char *variable, fault *problem)
{
    watch_rule rule = {NOT_NEGATIVE, words_place(variable, "present|waiting|on_stretcher") >= 0};
    config *range = config_get(config_map(settings, "plausible", problem), variable);
    if (!range)
        return rule;
    double ends[2] = {0, 0};
    if (config_kind_of(range) == CONFIG_LIST)
        config_numbers(range, ends, 2, ANY_NUMBER, problem);
    if (ends[0] >= ends[1])
        config_fail(range, problem, "expected the least and the most, as in [0, 300]");
    rule.allowed = BETWEEN(ends[0], ends[1]);
    return rule;
}

/* A leap is far beyond the usual step, allowing for any gap as a random walk would, and also
 * changes the level several times over. One that does not is doubted once only. */
static bool leaps(const value_watch *watch, double value, double steps)
{
    const double size = fabs(value - watch->trusted), usual = watch->change * sqrt(steps);
    const bool severalfold = 4 * fmin(value, watch->trusted) < fmax(value, watch->trusted);
    if (severalfold && size > LEAST_LEAP + 6 * usual)
        return watch->doubts < MOST_DOUBTS;
    return size > LEAST_LEAP + 15 * usual && watch->doubts == 0;
}

bool watch_value(value_watch *watch, const watch_rule *rule, double date, double value,
                 double interval)
{
    if (value < rule->allowed.least || value > rule->allowed.most)
        return true;
    const double steps = interval > 0 ? fmax(1, (date - watch->date) / interval) : 1;
    watch->date = date;
    const bool absurd = value > 50 * (watch->largest + LEAST_LEAP) && watch->doubts < MOST_DOUBTS;
    if (watch->seen >= LEARNING &&
        (absurd || (rule->moves_gradually && leaps(watch, value, steps)))) {
        watch->doubts++;
        return true;
    }
    if (watch->seen > 0 && watch->doubts == 0)
        watch->change += (fabs(value - watch->trusted) / sqrt(steps) - watch->change) /
                         (watch->seen < MEMORY ? watch->seen : MEMORY);
    watch->trusted = value;
    watch->largest = fmax(watch->largest, value);
    watch->seen++;
    watch->doubts = 0;
    return false;
}

rhythm rhythm_of(const double *dates, size_t count)
{
    const size_t used = count < RHYTHM_DATES ? count : RHYTHM_DATES;
    if (used < 2)
        return (rhythm){0, 0};
    dates += count - used;
    double gaps[RHYTHM_DATES] = {0};
    for (size_t i = 0; i + 1 < used; i++) {
        const double gap = dates[i + 1] - dates[i];
        size_t at = i;
        for (; at > 0 && gaps[at - 1] > gap; at--)
            gaps[at] = gaps[at - 1];
        gaps[at] = gap;
    }
    /* A regular feed is overdue when a second row is missed. An irregular one has long waits in
     * the ordinary way: with Poisson times, four upper quartiles pass about once in 250 rows. */
    const double lower = gaps[(used - 2) / 4], median = gaps[(used - 2) / 2];
    const double upper = gaps[3 * (used - 1) / 4];
    return (rhythm){median, median <= 1.1 * lower && used > 2 ? 2 * median : 4 * upper};
}
