#include "federates/blood/hospital.h"

#include <stdio.h>

/* The figures of one shelf, or the sum of several. */
typedef struct {
    double demand, shortage, unmet, transfused, substituted, age_minutes, received, wasted;
} outcome;

static outcome sum_shelves(const hospital *bank, uint32_t first, uint32_t count)
{
    outcome sum = {0};
    for (uint32_t shelf = first; shelf < first + count; shelf++) {
        const service *served = &bank->served[shelf];
        sum.demand += (double)served->demand;
        sum.shortage += (double)served->shortage;
        sum.unmet += (double)served->unmet;
        sum.transfused += (double)served->transfused;
        sum.substituted += (double)served->substituted;
        sum.age_minutes += served->age_minutes;
        sum.received += (double)bank->stock.received[shelf];
        sum.wasted += (double)bank->stock.wasted[shelf];
    }
    return sum;
}

static void report_outcome(sim_model *self, const char *prefix, outcome sum)
{
    sim_kpi(self, sum.demand, "%sdemand", prefix);
    sim_kpi(self, 1 - ratio(sum.shortage, sum.demand), "%sfill_rate", prefix);
    sim_kpi(self, sum.shortage, "%sshortage", prefix);
    sim_kpi(self, sum.unmet, "%sunmet", prefix);
    sim_kpi(self, sum.received, "%ssupply", prefix);
    sim_kpi(self, sum.wasted, "%swaste", prefix);
    sim_kpi(self, ratio(sum.wasted, sum.received), "%swaste_rate", prefix);
    sim_kpi(self, sum.transfused, "%sused", prefix);
    sim_kpi(self, ratio(sum.substituted, sum.transfused), "%ssubstitution_rate", prefix);
    sim_kpi(self, ratio(sum.age_minutes / DAY, sum.transfused), "%smean_age_days", prefix);
}

static void report_product(sim_model *self, const hospital *bank, uint32_t product)
{
    const hospital_params *params = sim_params(self);
    const outcome sum = sum_shelves(bank, shelf_of(product, 0), GROUPS);
    if (!params->products[product].is_used && sum.demand == 0)
        return;
    char prefix[32];
    snprintf(prefix, sizeof prefix, "%s.", blood_product_names[product]);
    report_outcome(self, prefix, sum);
    for (uint32_t group = 0; group < GROUPS; group++) {
        const outcome part = sum_shelves(bank, shelf_of(product, group), 1);
        if (params->site.shares[group] == 0 && part.demand == 0 && part.received == 0)
            continue;
        snprintf(prefix, sizeof prefix, "%s.%s.", blood_product_names[product],
                 blood_group_names[group]);
        report_outcome(self, prefix, part);
    }
}

void hospital_finish(sim_model *self)
{
    static const uint64_t none_in_transit[PRODUCTS] = {0};
    const hospital *bank = sim_state(self);
    report_outcome(self, "", sum_shelves(bank, 0, SHELVES));
    sim_kpi(self, ratio((double)bank->units_sent, (double)bank->units_ordered), "order_fill_rate");
    for (uint32_t kind = 0; kind < ORDER_TRANSFER; kind++)
        sim_kpi(self, (double)bank->deliveries[kind], "deliveries.%s",
                blood_order_kind_names[kind]);
    inventory_report(self, &bank->stock, bank->crossmatched, none_in_transit);
    for (uint32_t product = 0; product < PRODUCTS; product++)
        report_product(self, bank, product);
}
