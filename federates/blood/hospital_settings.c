#include "federates/blood/blood.h"
#include "federates/blood/hospital.h"

#include <string.h>

enum { MOST_IN_REQUEST = 1000 };

/* Illustrative, for a hospital of size 1. */
static const struct {
    double requests_per_day;
    const char *request_units;
    double transfusion_ratio, release, stock_cover;
    uint32_t universal_extra;
} usual[PRODUCTS] = {
    [RED_CELLS] = {10, "empirical(1=20, 2=50, 3=10, 4=17, 6=3)", 0.65, DAY, 4 * DAY, 3},
    [PLATELETS] = {1.8, "empirical(1=85, 2=15)", 1, 12 * HOUR, 2 * DAY, 0},
    [PLASMA] = {0.8, "empirical(2=50, 4=50)", 0.9, 12 * HOUR, 10 * DAY, 2}};

static const char usual_pattern[] =
    "{hourly: [2, 2, 1, 1, 1, 1, 2, 4, 8, 11, 11, 10, 8, 8, 8, 7, 6, 5, 4, 4, 3, 3, 3, 2],"
    " weekday: [1.12, 1.18, 1.16, 1.14, 1.1, 0.68, 0.62]}";

static rate_profile read_pattern(arena *memory, config *node, fault *problem)
{
    if (!node)
        node =
            config_parse(memory, usual_pattern, (config_origin){"request_pattern", "."}, problem);
    const rate_profile pattern = rate_profile_read_factor(memory, node, problem);
    if (!(rate_mean(&pattern) > 0))
        config_fail(node, problem, "needs an hour with a factor above 0");
    return pattern;
}

static void read_daily_demand(const product_settings *from, config *node, hospital_product *product)
{
    const bool by_weekday = config_kind_of(node) == CONFIG_LIST;
    if (by_weekday && config_count(node) != DAYS_PER_WEEK)
        config_fail(node, from->problem,
                    "has %u items; give one distribution or 7 from Monday, each in quotes",
                    config_count(node));
    product->has_daily_demand = true;
    for (uint32_t day = 0; day < DAYS_PER_WEEK && !fault_raised(from->problem); day++) {
        product->daily_demand[day] =
            distribution_read(from->memory, by_weekday ? config_item(node, day) : node,
                              distribution_fixed(0), from->problem);
        product->units_per_day += product->daily_demand[day].mean / DAYS_PER_WEEK;
    }
    product->requests_per_day = product->units_per_day;
}

static void read_requests(const product_settings *from, double size, hospital_product *product)
{
    distribution units = {0};
    distribution_parse(from->memory, usual[from->product].request_units, &units, from->problem);
    config *node = product_setting(from, "request_units");
    product->request_units = distribution_read(from->memory, node, units, from->problem);
    if (product->request_units.mean > MOST_IN_REQUEST)
        config_fail(node, from->problem, "has a mean past the limit of %d", MOST_IN_REQUEST);
    product->requests_per_day = size * config_number(product_setting(from, "requests_per_day"),
                                                     usual[from->product].requests_per_day,
                                                     BETWEEN(0, BLOOD_MOST_PER_DAY), from->problem);
    product->units_per_day = product->requests_per_day * product->request_units.mean;
    product->pattern_between_requests =
        product->requests_per_day > 0
            ? rate_mean(&product->pattern) * DAY / product->requests_per_day
            : INFINITY;
}

static void refuse_beside_daily_demand(const config *node, fault *problem)
{
    if (node)
        config_fail(node, problem, "has no effect beside daily_demand; give one or the other");
}

static void read_demand(const product_settings *from, double size, hospital_product *product)
{
    config *own_pattern = config_get(from->own, "request_pattern");
    if (own_pattern)
        product->pattern = read_pattern(from->memory, own_pattern, from->problem);
    config *daily = product_setting(from, "daily_demand");
    if (daily) {
        config *beside = config_get(from->own, "daily_demand") ? from->own : from->model;
        refuse_beside_daily_demand(config_get(beside, "requests_per_day"), from->problem);
        refuse_beside_daily_demand(config_get(beside, "request_units"), from->problem);
        read_daily_demand(from, daily, product);
    } else {
        read_requests(from, size, product);
    }
    if (product->units_per_day > BLOOD_MOST_PER_DAY)
        config_fail(from->model, from->problem,
                    "asks for %g units of %s a day, past the limit of %d; lower the demand",
                    product->units_per_day, blood_product_names[from->product], BLOOD_MOST_PER_DAY);
    if (!product->is_used)
        product->requests_per_day = product->units_per_day = 0;
}

/* By largest remainders, so that the levels sum to the total. */
static void split_by_group(uint32_t total, const double *shares, uint32_t *levels)
{
    uint32_t given = 0;
    for (uint32_t group = 0; group < GROUPS; group++) {
        levels[group] = (uint32_t)(total * shares[group]);
        given += levels[group];
    }
    for (; given < total; given++) {
        uint32_t neediest = 0;
        for (uint32_t group = 1; group < GROUPS; group++)
            if (total * shares[group] - levels[group] > total * shares[neediest] - levels[neediest])
                neediest = group;
        levels[neediest]++;
    }
}

static void read_levels(const product_settings *from, const double *shares,
                        hospital_product *product)
{
    const config_range allowed = BETWEEN(0, BLOOD_MOST_UNITS);
    const double cover = read_days(product_setting(from, "stock_cover"),
                                   usual[from->product].stock_cover, from->problem);
    config *node = product_setting(from, "base_stock");
    if (config_kind_of(node) == CONFIG_MAP) {
        for (uint32_t group = 0; group < GROUPS; group++)
            product->base_stock[group] = (uint32_t)config_integer(
                config_get(node, blood_group_names[group]), 0, allowed, from->problem);
    } else if (node) {
        split_by_group((uint32_t)config_integer(node, 0, allowed, from->problem), shares,
                       product->base_stock);
    } else if (product->units_per_day > 0 && cover > 0) {
        const double total = fmin(product->units_per_day * cover / DAY, BLOOD_MOST_UNITS / 2.0);
        split_by_group((uint32_t)round(total), shares, product->base_stock);
        product->base_stock[blood_universal_group(from->product)] +=
            product->substitutes ? usual[from->product].universal_extra : 0;
    }
    if (!product->is_used)
        memset(product->base_stock, 0, sizeof product->base_stock);
    product->most_order =
        (uint32_t)config_integer(product_setting(from, "most_order"), BLOOD_MOST_UNITS,
                                 BETWEEN(1, BLOOD_MOST_UNITS), from->problem);
}

static void read_handling(const product_settings *from, hospital_product *product)
{
    static const char *const policies[] = {"fifo", "lifo", NULL};
    fault *problem = from->problem;
    product->transfusion_ratio =
        config_number(product_setting(from, "transfusion_ratio"),
                      usual[from->product].transfusion_ratio, FRACTION, problem);
    product->release =
        read_hours(product_setting(from, "release"), usual[from->product].release, problem);
    product->issues_freshest = config_choice(product_setting(from, "issue"), policies, 0, problem);
    product->substitutes = config_flag(product_setting(from, "substitution"), true, problem);
    product->shelf_life = read_shelf_life(from);
}

/* A bit for each name in the list; all of them if there is no list. */
static uint32_t read_set(config *list, const char *const *names, fault *problem)
{
    if (config_kind_of(list) == CONFIG_MAP)
        config_fail(list, problem, "must be a list, such as [%s, %s]", names[0], names[1]);
    uint32_t chosen = list ? 0 : UINT32_MAX;
    for (uint32_t i = 0; i < config_count(list); i++)
        chosen |= 1U << config_choice(config_item(list, i), names, 0, problem);
    return chosen;
}

static void read_ordering(arena *memory, config *settings, hospital_params *params, fault *problem)
{
    static const char *const days[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun", NULL};
    static const uint32_t usual_hour = 8;
    config *hours = config_get(settings, "order_hours");
    if (config_kind_of(hours) == CONFIG_MAP)
        config_fail(hours, problem, "must be a list, such as [8, 15]");
    params->order_hours = hours ? 0 : 1U << usual_hour;
    for (uint32_t i = 0; i < config_count(hours); i++)
        params->order_hours |=
            1U << config_integer(config_item(hours, i), 0, BETWEEN(0, HOURS_PER_DAY - 1), problem);
    params->order_days = read_set(config_get(settings, "order_days"), days, problem);
    params->reorder_below =
        config_number(config_get(settings, "reorder_below"), 0.25, FRACTION, problem);
    params->has_emergency_orders =
        config_flag(config_get(settings, "emergency_orders"), true, problem);
    params->patience = read_hours(config_get(settings, "patience"), 8 * HOUR, problem);
    params->travel =
        distribution_read(memory, config_get(settings, "travel"), distribution_fixed(45), problem);
    params->lead_time = read_hours(config_get(settings, "lead_time"), DAY, problem);
}

static void read_products(sim_setup *setup, config *settings, hospital_params *params,
                          fault *problem)
{
    const double size = config_number(config_get(settings, "size"), 1, BETWEEN(0, 1000), problem);
    const uint32_t used = read_set(config_get(settings, "products"), blood_product_names, problem);
    const rate_profile pattern =
        read_pattern(sim_arena(setup), config_get(settings, "request_pattern"), problem);
    for (uint32_t i = 0; i < PRODUCTS && !fault_raised(problem); i++) {
        const product_settings from = settings_of_product(setup, settings, i, problem);
        hospital_product *product = &params->products[i];
        product->pattern = pattern;
        product->is_used = used >> i & 1U;
        read_demand(&from, size, product);
        read_handling(&from, product);
        read_levels(&from, params->site.shares, product);
        const config *life = product_setting(&from, "shelf_life");
        if (life && params->supplier != SIM_NOBODY)
            config_fail(life, problem, "is for an unlimited supplier; set it on the centre");
    }
}

static sim_id read_supplier(const sim_setup *setup, config *settings, fault *problem)
{
    const config *name = config_get(settings, "supplier");
    if (!name) {
        config_fail(settings, problem,
                    "a hospital needs a supplier: the name of a pti_centre, or unlimited. It "
                    "cannot be in a private file");
        return SIM_NOBODY;
    }
    if (strcmp(config_text(name, "", problem), "unlimited") == 0)
        return SIM_NOBODY;
    const sim_id supplier = sim_find_one(setup, name, problem);
    if (supplier != SIM_NOBODY && sim_type_of(setup, supplier) == &hospital_type)
        config_fail(name, problem, "is a hospital; name a pti_centre, or write unlimited");
    return supplier;
}

/* Work follows the number of requests; orders and outdating add as much as a few more a day. */
static double estimate_work(sim_setup *setup, config *settings)
{
    static const double daily_round = 6, of_size_one = 18.6;
    fault left_to_configure = {0};
    hospital_params params = {.supplier = SIM_NOBODY};
    params.site = read_site(settings, &left_to_configure);
    read_products(setup, settings, &params, &left_to_configure);
    double work = daily_round;
    for (uint32_t product = 0; product < PRODUCTS; product++)
        work += params.products[product].requests_per_day;
    return work / of_size_one;
}

void hospital_declare(sim_setup *setup, config *settings, fault *problem)
{
    const sim_id supplier = read_supplier(setup, settings, problem);
    sim_weigh(setup, estimate_work(setup, settings));
    if (supplier == SIM_NOBODY)
        return;
    sim_link_to(setup, (sim_group){supplier, 1}, BLOOD_EXCHANGE_MINUTES);
    sim_link_from(setup, (sim_group){supplier, 1}, BLOOD_EXCHANGE_MINUTES);
    sim_place_near(setup, supplier);
}

static void describe(sim_setup *setup, const hospital_params *params)
{
    for (uint32_t i = 0; i < PRODUCTS; i++) {
        const hospital_product *product = &params->products[i];
        const uint32_t *level = product->base_stock;
        if (product->is_used)
            sim_note(setup,
                     "%s: %.1f units asked for a day; orders up to O- %u, O+ %u, A- %u, A+ %u, "
                     "B- %u, B+ %u, AB- %u, AB+ %u",
                     blood_product_names[i], product->units_per_day, level[O_NEG], level[O_POS],
                     level[A_NEG], level[A_POS], level[B_NEG], level[B_POS], level[AB_NEG],
                     level[AB_POS]);
    }
}

const void *hospital_configure(sim_setup *setup, config *settings, fault *problem)
{
    hospital_params *params = arena_alloc(sim_arena(setup), 1, sizeof *params);
    if (!params) {
        fault_memory(problem);
        return NULL;
    }
    params->site = read_site(settings, problem);
    params->supplier = read_supplier(setup, settings, problem);
    read_ordering(sim_arena(setup), settings, params, problem);
    read_products(setup, settings, params, problem);
    const config *lead_time = config_get(settings, "lead_time");
    if (lead_time && params->supplier != SIM_NOBODY)
        config_fail(lead_time, problem,
                    "is for an unlimited supplier; set travel here, and picking on the centre");
    describe(setup, params);
    return params;
}
