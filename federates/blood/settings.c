#include "federates/blood/settings.h"

#include <stdlib.h>

#define UP_TO_TEN_YEARS BETWEEN(0, 3660.0 * DAY)

product_settings settings_of_product(sim_setup *setup, config *settings, uint32_t product,
                                     fault *problem)
{
    return (product_settings){.model = settings,
                              .own = config_map(settings, blood_product_names[product], problem),
                              .product = product,
                              .memory = sim_arena(setup),
                              .problem = problem};
}

config *product_setting(const product_settings *from, const char *key)
{
    config *shared = config_get(from->model, key);
    config *own = config_get(from->own, key);
    return own ? own : shared;
}

static void refuse_bare_below(const config *node, double least, fault *problem)
{
    if (config_kind_of(node) != CONFIG_TEXT)
        return;
    char *rest = NULL;
    const double minutes = strtod(config_text(node, "", problem), &rest);
    if (*rest == '\0' && minutes > 0 && minutes < least)
        config_fail(node, problem,
                    "a bare number is minutes, and %g minutes is unlikely here; give the unit: "
                    "%gd for days, %gh for hours or %gmin",
                    minutes, minutes, minutes, minutes);
}

double read_days(const config *node, double fallback, fault *problem)
{
    refuse_bare_below(node, DAY, problem);
    return config_duration(node, fallback, UP_TO_TEN_YEARS, problem);
}

double read_hours(const config *node, double fallback, fault *problem)
{
    refuse_bare_below(node, HOUR, problem);
    return config_duration(node, fallback, UP_TO_TEN_YEARS, problem);
}

distribution read_random_hours(arena *memory, config *node, distribution fallback, fault *problem)
{
    refuse_bare_below(node, HOUR, problem);
    return distribution_read(memory, node, fallback, problem);
}

double read_shelf_life(const product_settings *from)
{
    static const double usual_days[PRODUCTS] = {35, 7, 365};
    const config *node = product_setting(from, "shelf_life");
    const double life = read_days(node, usual_days[from->product] * DAY, from->problem);
    if (life < HOUR)
        config_fail(node, from->problem, "must be at least 1h");
    return life;
}

/* A map from groups to numbers. Groups that it leaves out get 0. */
static void read_by_group(config *map, double values[GROUPS], config_range range, fault *problem)
{
    for (uint32_t group = 0; group < GROUPS; group++)
        values[group] = config_number(config_get(map, blood_group_names[group]), 0, range, problem);
    config_check_unused(map, problem);
}

static void read_shares(config *map, double shares[GROUPS], fault *problem)
{
    static const double england_abo[] = {0.44, 0.42, 0.10, 0.04};
    static const double england_rh_positive = 0.85;
    for (uint32_t group = 0; group < GROUPS; group++)
        shares[group] = england_abo[group / 2] *
                        (group & ANTIGEN_D ? england_rh_positive : 1 - england_rh_positive);
    if (!map)
        return;
    read_by_group(map, shares, BETWEEN(0, 1e12), problem);
    double total = 0;
    for (uint32_t group = 0; group < GROUPS; group++)
        total += shares[group];
    if (total == 0) {
        config_fail(map, problem, "needs a share above 0, as in {O+: 60, A+: 40}");
        return;
    }
    for (uint32_t group = 0; group < GROUPS; group++)
        shares[group] /= total;
}

site_params read_site(config *settings, fault *problem)
{
    site_params site = {.is_audited = config_flag(config_get(settings, "audit"), false, problem)};
    read_shares(config_map(settings, "groups", problem), site.shares, problem);
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++)
        site.donors[shelf] = blood_donors_for(shelf / GROUPS, shelf % GROUPS);
    const config *record_every = config_get(settings, "record_every");
    const double days = read_days(record_every, DAY, problem) / DAY;
    if (days < 1 || days != floor(days))
        config_fail(record_every, problem, "must be a whole number of days, such as 1d or 7d");
    site.record_every_days = (uint32_t)days;
    return site;
}
