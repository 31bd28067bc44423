/* How a hospital restocks: routine orders by the clock, ad hoc orders when a shelf runs low, and
 * emergency orders for patients who are waiting. */
#include "federates/blood/hospital.h"

const sim_interaction hospital_review = {.name = "hospital_review", .priority = PRIORITY_REVIEW};
const sim_interaction hospital_check = {.name = "hospital_check"};
const sim_interaction hospital_supply = {.name = "hospital_supply",
                                         .row = RECORD(order_line, order_line_fields),
                                         .priority = PRIORITY_DELIVERY};

static void send_order(sim_model *self, hospital *bank, uint32_t kind, const uint32_t *units)
{
    const hospital_params *params = sim_params(self);
    order_line lines[SHELVES];
    uint32_t count = 0;
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++)
        if (units[shelf] > 0)
            lines[count++] = (order_line){
                .units = units[shelf] < BLOOD_MOST_UNITS ? units[shelf] : BLOOD_MOST_UNITS,
                .product = (uint8_t)(shelf / GROUPS),
                .group = (uint8_t)(shelf % GROUPS),
                .kind = (uint16_t)kind};
    if (count == 0)
        return;
    lines->travel = distribution_draw_count(&params->travel, &bank->traffic);
    if (kind != ORDER_EMERGENCY) /* those are for patients, not for the shelf */
        inventory_expect(&bank->stock, lines, count);
    if (params->supplier != SIM_NOBODY) {
        sim_send_rows(self, params->supplier, arrival_time(self, 0), &blood_order, lines, count);
        return;
    }
    const double due = kind == ORDER_ROUTINE ? sim_now(self) + params->lead_time
                                             : arrival_time(self, lines->travel);
    sim_send_rows(self, sim_self(self), due, &hospital_supply, lines, count);
}

static uint32_t stock_position(const hospital *bank, uint32_t shelf)
{
    return bank->stock.shelves[shelf].count + bank->stock.on_order[shelf];
}

static void order_up_to_levels(sim_model *self, hospital *bank, uint32_t kind)
{
    const hospital_params *params = sim_params(self);
    uint32_t units[SHELVES] = {0};
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++) {
        const hospital_product *product = &params->products[shelf / GROUPS];
        const uint32_t level = product->base_stock[shelf % GROUPS];
        if (level == 0)
            continue;
        inventory_outdate(self, &bank->stock, shelf, sim_now(self));
        const uint32_t position = stock_position(bank, shelf);
        const uint32_t gap = level > position ? level - position : 0;
        units[shelf] = gap < product->most_order ? gap : product->most_order;
    }
    send_order(self, bank, kind, units);
}

static void schedule_review(sim_model *self)
{
    const hospital_params *params = sim_params(self);
    const uint32_t this_hour = (uint32_t)(calendar_minute_of_week(sim_date(self)) / HOUR);
    for (uint32_t ahead = 1; ahead <= HOURS_PER_WEEK; ahead++) {
        const uint32_t hour = (this_hour + ahead) % HOURS_PER_WEEK;
        if (params->order_days >> hour / HOURS_PER_DAY &
            params->order_hours >> hour % HOURS_PER_DAY & 1U) {
            sim_schedule(self, ahead * HOUR, &hospital_review, NULL);
            return;
        }
    }
}

void hospital_order_routinely(sim_model *self, hospital *bank)
{
    order_up_to_levels(self, bank, ORDER_ROUTINE);
    schedule_review(self);
}

/* A level of a few units says little: such a shelf is often empty, and others stand in for it. */
static bool is_low(const hospital_params *params, const hospital *bank, uint32_t shelf)
{
    const uint32_t level = params->products[shelf / GROUPS].base_stock[shelf % GROUPS];
    return stock_position(bank, shelf) + 1 <= params->reorder_below * level;
}

static bool is_any_low(const hospital_params *params, const hospital *bank, const uint32_t product,
                       const donor_choice *among)
{
    for (uint32_t i = 0; i < among->count; i++)
        if (is_low(params, bank, shelf_of(product, among->groups[i])))
            return true;
    return false;
}

void hospital_watch_stock(sim_model *self, hospital *bank, const request *rest)
{
    const hospital_params *params = sim_params(self);
    const uint32_t shelf = shelf_of(rest->product, rest->group);
    const bool is_emergency = rest->units > 0 && params->has_emergency_orders;
    if (is_emergency)
        bank->emergency_units[shelf] += rest->units;
    if (bank->is_check_due ||
        !(is_emergency || is_any_low(params, bank, rest->product, &params->site.donors[shelf])))
        return;
    bank->is_check_due = true;
    sim_schedule_at(self, next_exchange(sim_now(self)), &hospital_check, NULL);
}

void hospital_order_urgently(sim_model *self, hospital *bank)
{
    const hospital_params *params = sim_params(self);
    bank->is_check_due = false;
    send_order(self, bank, ORDER_EMERGENCY, bank->emergency_units);
    bool is_short = false;
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++) {
        bank->emergency_units[shelf] = 0;
        is_short |= is_low(params, bank, shelf);
    }
    if (is_short)
        order_up_to_levels(self, bank, ORDER_AD_HOC);
}

static void close_order(hospital *bank, const order_line *lines, uint32_t count, bool in_full)
{
    uint64_t sent = 0;
    for (uint32_t i = 0; i < count; i++) {
        bank->units_ordered += lines[i].units;
        sent += in_full ? lines[i].units : lines[i].sent;
    }
    bank->units_sent += sent;
    bank->deliveries[lines->kind] += sent > 0;
    if (lines->kind != ORDER_EMERGENCY)
        inventory_close_order(&bank->stock, lines, count);
}

void hospital_read_note(sim_model *self, hospital *bank, const sim_event *note)
{
    if (note->count > 0 && blood_check_lines(self, note))
        close_order(bank, note->payload, note->count, false);
}

void hospital_take_unlimited_supply(sim_model *self, hospital *bank, const sim_event *supply)
{
    const hospital_params *params = sim_params(self);
    const order_line *lines = supply->payload;
    for (const order_line *line = lines; line < lines + supply->count; line++) {
        const blood_unit fresh = {.collected = sim_now(self),
                                  .expires =
                                      sim_now(self) + params->products[line->product].shelf_life,
                                  .product = line->product,
                                  .group = line->group};
        inventory_collect(self, &bank->stock, fresh, line->units, &bank->unpacking);
        bank->stock.received[shelf_of(line->product, line->group)] += line->units;
    }
    inventory_shelve(self, &bank->stock, bank->unpacking.rows, bank->unpacking.count);
    bank->unpacking.count = 0;
    close_order(bank, lines, supply->count, true);
}
