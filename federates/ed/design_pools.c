/* Reads pools and their rosters. */
#include "federates/ed/design.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

enum { EVERY_DAY = DAYS_PER_WEEK, MOST_CAPACITY = 1000000 };

static uint32_t parse_weekday(const char **text)
{
    static const char *const days[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday"};
    size_t length = 0;
    while (isalpha((unsigned char)(*text)[length]))
        length++;
    for (uint32_t day = 0; day < DAYS_PER_WEEK && length >= 3; day++) {
        if (!strncasecmp(*text, days[day], length)) {
            *text += length;
            return day;
        }
    }
    return EVERY_DAY;
}

static uint32_t read_capacity(const config *node, fault *problem)
{
    return (uint32_t)config_integer(node, 0, BETWEEN(0, MOST_CAPACITY), problem);
}

static int by_start(const void *left, const void *right)
{
    const ed_shift *first = left;
    const ed_shift *second = right;
    return (first->from > second->from) - (first->from < second->from);
}

static uint32_t read_shifts(config *roster, ed_shift *shifts, fault *problem)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < config_count(roster); i++) {
        const config *entry = config_item(roster, i);
        const char *when = config_key(entry);
        const uint32_t weekday = parse_weekday(&when);
        double minute = 0;
        if (!calendar_parse_clock(when, &minute))
            config_fail(entry, problem,
                        "is not a roster's time, such as \"06:30\" or \"Mon 08:00\"; a pool with "
                        "other keys gives its number or roster as `capacity`");
        const uint32_t capacity = read_capacity(entry, problem);
        for (uint32_t day = 0; day < DAYS_PER_WEEK; day++)
            if (weekday == day || weekday == EVERY_DAY)
                shifts[count++] = (ed_shift){(double)day * MINUTES_PER_DAY + minute, capacity};
    }
    qsort(shifts, count, sizeof *shifts, by_start);
    for (uint32_t i = 1; i < count; i++)
        if (shifts[i].from == shifts[i - 1].from)
            config_fail(roster, problem, "has two changes at one time; keep one");
    return count;
}

static void read_roster(const ed_reader *reader, config *roster, ed_pool *pool)
{
    ed_shift *shifts =
        ed_allocate(reader, (size_t)config_count(roster) * DAYS_PER_WEEK + 1, sizeof *shifts);
    if (!shifts)
        return;
    pool->shifts = shifts;
    pool->shift_count = 1;
    if (!config_count(roster))
        config_fail(roster, reader->problem, "needs a capacity: a number or a roster");
    else if (config_kind_of(roster) == CONFIG_MAP)
        pool->shift_count = read_shifts(roster, shifts, reader->problem);
    else
        shifts[0].capacity = read_capacity(roster, reader->problem);
    for (uint32_t i = 0; i < pool->shift_count; i++) {
        const double until =
            i + 1 < pool->shift_count ? shifts[i + 1].from : shifts[0].from + MINUTES_PER_WEEK;
        pool->mean_capacity += shifts[i].capacity * (until - shifts[i].from) / MINUTES_PER_WEEK;
    }
}

static void check_team(const ed_pool *pool, const config *node, fault *problem)
{
    if (pool->team >= ED_MOST_TEAMS)
        config_fail(node, problem, "at most %d pools can have `continuity`", ED_MOST_TEAMS);
    if (pool->cleaning.mean > 0)
        config_fail(node, problem, "a pool can have `continuity` or `cleaning`, but not both");
    for (uint32_t i = 0; i < pool->shift_count; i++)
        if (pool->shifts[i].capacity > ED_MOST_IN_TEAM)
            config_fail(node, problem, "a pool with `continuity` has at most %d members",
                        ED_MOST_IN_TEAM);
}

void ed_read_pools(const ed_reader *reader, config *pools)
{
    ed_design *design = reader->design;
    fault *problem = reader->problem;
    design->pool_names = ed_read_names(reader, pools, ED_MOST_POOLS, NULL);
    design->pools = ed_allocate(reader, config_count(pools), sizeof *design->pools);
    if (!design->pool_names || !design->pools)
        return;
    design->pool_count = config_count(pools);
    uint8_t teams = 0;
    for (uint32_t i = 0; i < design->pool_count; i++) {
        ed_pool *pool = &design->pools[i];
        config *node = config_item(pools, i);
        config *capacity = config_kind_of(node) == CONFIG_MAP ? config_get(node, "capacity") : NULL;
        config *map = capacity ? node : NULL;
        pool->name = design->pool_names[i];
        read_roster(reader, capacity ? capacity : node, pool);
        pool->cleaning = distribution_read(sim_arena(reader->setup), config_get(map, "cleaning"),
                                           distribution_fixed(0), problem);
        const uint8_t counts_as = ed_read_class(config_get(map, "counts_as"), problem);
        if (counts_as & ED_IS_WAITING)
            config_fail(node, problem, "a pool can only count as `on_stretcher`");
        design->stretchers |= counts_as ? pool_bit(i) : 0;
        pool->continuity = config_flag(config_get(map, "continuity"), false, problem);
        if (pool->continuity) {
            pool->team = teams++;
            check_team(pool, node, problem);
        }
    }
}
