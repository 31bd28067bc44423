#include "federates/blood/centre.h"

#include <stdio.h>

static void report_shelves(sim_model *self, const char *prefix, uint32_t first, uint32_t count)
{
    const centre *pti = sim_state(self);
    double ordered = 0, unfilled = 0, shelved = 0, wasted = 0;
    for (uint32_t shelf = first; shelf < first + count; shelf++) {
        ordered += (double)pti->ordered[shelf];
        unfilled += (double)pti->unfilled[shelf];
        shelved += (double)pti->stock.received[shelf];
        wasted += (double)pti->stock.wasted[shelf];
    }
    sim_kpi(self, ordered, "%sdemand", prefix);
    sim_kpi(self, 1 - ratio(unfilled, ordered), "%sfill_rate", prefix);
    sim_kpi(self, unfilled, "%sshortage", prefix);
    sim_kpi(self, shelved, "%ssupply", prefix);
    sim_kpi(self, wasted, "%swaste", prefix);
    sim_kpi(self, ratio(wasted, shelved), "%swaste_rate", prefix);
}

static void report_books(sim_model *self, const centre *pti)
{
    uint64_t in_transit[PRODUCTS] = {0};
    const consignment *vans = pti->on_the_road.rows;
    for (uint32_t i = 0; i < pti->on_the_road.count; i++)
        for (uint32_t product = 0; product < PRODUCTS; product++)
            in_transit[product] += vans[i].arrives >= sim_now(self) ? vans[i].units[product] : 0;
    inventory_report(self, &pti->stock, pti->testing, in_transit);
}

void centre_finish(sim_model *self)
{
    const centre *pti = sim_state(self);
    report_shelves(self, "", 0, SHELVES);
    sim_kpi(self, (double)pti->donations, "donations");
    sim_kpi(self, (double)pti->donors_not_called, "donors_not_called");
    sim_kpi(self, (double)pti->part_filled_orders, "part_filled_orders");
    sim_kpi(self, (double)pti->transferred_out, "transferred_out");
    for (uint32_t kind = 0; kind < ORDER_KINDS; kind++)
        sim_kpi(self, (double)pti->deliveries[kind], "deliveries.%s", blood_order_kind_names[kind]);
    report_books(self, pti);
    for (uint32_t product = 0; product < PRODUCTS; product++) {
        char prefix[32];
        snprintf(prefix, sizeof prefix, "%s.", blood_product_names[product]);
        report_shelves(self, prefix, shelf_of(product, 0), GROUPS);
        for (uint32_t group = 0; group < GROUPS; group++) {
            snprintf(prefix, sizeof prefix, "%s.%s.", blood_product_names[product],
                     blood_group_names[group]);
            report_shelves(self, prefix, shelf_of(product, group), 1);
        }
    }
}
