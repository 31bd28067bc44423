#include "federates/blood/orders.h"

const char *const blood_order_kind_names[] = {"routine", "ad_hoc", "emergency", "transfer"};

const field order_line_fields[] = {
    FIELD(order_line, units, "units"), FIELD(order_line, sent, "units"),
    FIELD(order_line, travel, "min"),  FIELD(order_line, product, ""),
    FIELD(order_line, group, ""),      FIELD(order_line, kind, "")};
const record_type order_line_record = RECORD(order_line, order_line_fields);

const sim_interaction blood_order = {.name = "blood_order",
                                     .row = RECORD(order_line, order_line_fields)};
const sim_interaction blood_delivery = {.name = "blood_delivery",
                                        .row = RECORD(blood_unit, blood_unit_fields),
                                        .priority = PRIORITY_DELIVERY};
const sim_interaction blood_note = {.name = "blood_note",
                                    .row = RECORD(order_line, order_line_fields),
                                    .priority = PRIORITY_DELIVERY};

static bool check_below(sim_model *self, const sim_event *event, const char *name, uint32_t value,
                        uint32_t limit)
{
    if (value < limit)
        return true;
    char sender[SIM_NAME];
    sim_fail(self, "%s sent a %s with %s %u; it must be from 0 to %u",
             sim_name(self, event->source, sender), event->interaction->name, name, value,
             limit - 1);
    return false;
}

bool blood_check_lines(sim_model *self, const sim_event *event)
{
    const order_line *lines = event->payload;
    for (uint32_t i = 0; i < event->count; i++)
        if (!check_below(self, event, "product", lines[i].product, PRODUCTS) ||
            !check_below(self, event, "group", lines[i].group, GROUPS) ||
            !check_below(self, event, "kind", lines[i].kind, ORDER_KINDS) ||
            !check_below(self, event, "units", lines[i].units, BLOOD_MOST_UNITS + 1))
            return false;
    return true;
}

bool blood_check_units(sim_model *self, const sim_event *event)
{
    const blood_unit *units = event->payload;
    for (uint32_t i = 0; i < event->count; i++)
        if (!check_below(self, event, "product", units[i].product, PRODUCTS) ||
            !check_below(self, event, "group", units[i].group, GROUPS))
            return false;
    return true;
}
