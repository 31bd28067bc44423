#include "federates/blood/blood.h"
#include "federates/blood/centre.h"

static const char *const level_keys[LEVELS] = {"opening_stock", "most_stock", "reserve",
                                               "transfer_below", "transfer_above"};

/* Illustrative. */
static const struct {
    double yield, least_life_days;
    bool substitutes;
    double level_days[LEVELS];
} usual[PRODUCTS] = {[RED_CELLS] = {1, 5, false, {18, 12, 0.5, 5, 7}},
                     [PLATELETS] = {0.2, 1, true, {2.5, 3, 0, 0.5, 1.5}},
                     [PLASMA] = {0.3, 14, false, {25, 21, 1, 7, 10}}};

static double read_donations(config *settings, fault *problem)
{
    return config_number(config_require(settings, "donations_per_day", problem), 0,
                         BETWEEN(0, BLOOD_MOST_PER_DAY), problem);
}

static void read_donors(config *settings, double per_day, double *donors, fault *problem)
{
    double factors[DAYS_PER_WEEK] = {1.15, 1.2, 1.2, 1.2, 1.1, 0.6, 0.55}, total = 0;
    config *node = config_get(settings, "donation_weekdays");
    config_numbers(node, factors, DAYS_PER_WEEK, BETWEEN(0, 1e12), problem);
    for (uint32_t day = 0; day < DAYS_PER_WEEK; day++)
        total += factors[day];
    if (total == 0) {
        config_fail(node, problem, "needs a day with a factor above 0");
        return;
    }
    for (uint32_t day = 0; day < DAYS_PER_WEEK; day++)
        donors[day] = per_day * DAYS_PER_WEEK * factors[day] / total;
}

static void read_levels(const product_settings *from, double units_per_day, const double *shares,
                        centre_product *product)
{
    /* A rare group's donors come one at a time, so its ceiling needs some slack. */
    static const double slack = 2;
    for (uint32_t level = 0; level < LEVELS; level++) {
        const config *node = product_setting(from, level_keys[level]);
        const double days =
            read_days(node, usual[from->product].level_days[level] * DAY, from->problem) / DAY;
        if (level == OPENING)
            product->opening_days = days;
        for (uint32_t group = 0; group < GROUPS; group++) {
            const double units = days * units_per_day * shares[group];
            if (units > BLOOD_MOST_UNITS)
                config_fail(node ? node : from->model, from->problem,
                            "%s comes to %g units of one group, past the limit of %d",
                            level_keys[level], units, BLOOD_MOST_UNITS);
            product->levels[level][group] =
                (uint32_t)round(level == MOST && units > 0 ? units + slack : units);
        }
    }
}

static void read_product(const product_settings *from, centre_product *product)
{
    fault *problem = from->problem;
    product->yield = config_number(product_setting(from, "yield"), usual[from->product].yield,
                                   FRACTION, problem);
    product->processing =
        read_random_hours(from->memory, product_setting(from, "processing"),
                          distribution_triangular(18 * HOUR, 24 * HOUR, 36 * HOUR), problem);
    product->discard_rate =
        config_number(product_setting(from, "discard_rate"), 0.03, FRACTION, problem);
    product->substitutes = config_flag(product_setting(from, "substitution"),
                                       usual[from->product].substitutes, problem);
    product->shelf_life = read_shelf_life(from);
    const config *least = product_setting(from, "least_life");
    product->least_life = read_days(
        least, fmin(usual[from->product].least_life_days * DAY, product->shelf_life / 5), problem);
    if (product->least_life >= product->shelf_life)
        config_fail(least, problem, "must be less than the shelf_life of %s",
                    blood_product_names[from->product]);
}

static void read_picking(config *settings, double *picking, fault *problem)
{
    static const double usual_picking[] = {2 * HOUR, HOUR, 0};
    config *map = config_map(settings, "picking", problem);
    for (uint32_t kind = 0; kind < ORDER_TRANSFER; kind++)
        picking[kind] = config_duration(config_get(map, blood_order_kind_names[kind]),
                                        usual_picking[kind], BETWEEN(0, 365.0 * DAY), problem);
}

static double read_transfer_time(config *settings, fault *problem)
{
    const double minutes = read_hours(config_get(settings, "transfer_time"), 8 * HOUR, problem);
    return next_exchange(fmax(minutes, BLOOD_EXCHANGE_MINUTES));
}

static sim_group read_partner(const sim_setup *setup, const config *name, fault *problem)
{
    const sim_group found = sim_find(setup, name, problem);
    if (found.count > 0 && sim_type_of(setup, found.first) != &pti_centre_type)
        config_fail(name, problem, "is not a pti_centre; only centres can be partners");
    return found;
}

static void read_partners(sim_setup *setup, config *settings, centre_params *params, fault *problem)
{
    config *names = config_get(settings, "partners");
    table partners = TABLE_OF(sim_id);
    for (uint32_t i = 0; i < config_count(names); i++) {
        const sim_group found = read_partner(setup, config_item(names, i), problem);
        for (sim_id partner = found.first; partner < found.first + found.count; partner++)
            if (!table_append(&partners, &partner, 1))
                fault_memory(problem);
    }
    params->partners = arena_copy(sim_arena(setup), partners.rows, partners.count, sizeof(sim_id));
    params->partner_count = partners.count;
    if (!params->partners)
        fault_memory(problem);
    table_free(&partners);
}

void centre_declare(sim_setup *setup, config *settings, fault *problem)
{
    /* As much work as a hospital of size 1, by profile. */
    static const double donations_of_one_weight = 80, usual_donations = 350;
    const double donations =
        config_number(config_get(settings, "donations_per_day"), usual_donations,
                      BETWEEN(0, BLOOD_MOST_PER_DAY), problem);
    sim_weigh(setup, 0.5 + donations / donations_of_one_weight);
    const double transfer_time = read_transfer_time(settings, problem);
    config *names = config_get(settings, "partners");
    for (uint32_t i = 0; i < config_count(names); i++) {
        const sim_group partners = read_partner(setup, config_item(names, i), problem);
        sim_link_to(setup, partners, transfer_time);
        sim_link_from(setup, partners, transfer_time);
    }
}

const void *centre_configure(sim_setup *setup, config *settings, fault *problem)
{
    centre_params *params = arena_alloc(sim_arena(setup), 1, sizeof *params);
    if (!params) {
        fault_memory(problem);
        return NULL;
    }
    const double donations = read_donations(settings, problem);
    params->site = read_site(settings, problem);
    params->transfer_time = read_transfer_time(settings, problem);
    read_donors(settings, donations, params->donors, problem);
    read_picking(settings, params->picking, problem);
    read_partners(setup, settings, params, problem);
    for (uint32_t i = 0; i < PRODUCTS && !fault_raised(problem); i++) {
        const product_settings from = settings_of_product(setup, settings, i, problem);
        centre_product *product = &params->products[i];
        read_product(&from, product);
        read_levels(&from, donations * product->yield, params->site.shares, product);
    }
    sim_note(setup, "up to %.0f donations a year", donations * 365);
    return params;
}
