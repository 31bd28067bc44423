/* How a centre fills orders. Those of one hour are looked at together: emergencies come first,
 * then hospitals' other orders, and partners get only what is left beyond the centre's own needs.
 * Where a shelf cannot meet all the claims of one rank, each gets the same share. */
#include "federates/blood/centre.h"

#include "federates/fom/fom.h"

const sim_interaction centre_issue = {.name = "centre_issue"};

void centre_outdate(sim_model *self, centre *pti)
{
    const centre_params *params = sim_params(self);
    const double now = sim_now(self);
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++)
        inventory_outdate(self, &pti->stock, shelf,
                          now + params->products[shelf / GROUPS].least_life);
}

void centre_take_order(sim_model *self, centre *pti, const sim_event *order)
{
    if (order->count == 0 || !blood_check_lines(self, order))
        return;
    if (pti->orders.count == 0)
        sim_schedule_at(self, next_exchange(sim_now(self)), &centre_issue, NULL);
    if (!table_append(&pti->lines, order->payload, order->count) ||
        !table_append(&pti->orders, &(open_order){order->source, order->count}, 1)) {
        sim_fail(self, "out of memory for orders");
        return;
    }
    order_line *lines = table_row(&pti->lines, pti->lines.count - order->count);
    for (uint32_t i = 0; i < order->count; i++) {
        lines[i].kind = lines->kind;
        lines[i].sent = 0;
    }
}

/* ---- Sharing out the stock ---- */

/* What the orders of one rank may draw from a shelf, and their claims on it. */
typedef struct {
    uint64_t available, claimed, claims_seen, allotted;
} ration;

typedef enum { EMERGENCIES, RESTOCKING, TRANSFERS, RANKS } order_rank;

static order_rank rank_of(const order_line *line)
{
    static const order_rank ranks[ORDER_KINDS] = {RESTOCKING, RESTOCKING, EMERGENCIES, TRANSFERS};
    return ranks[line->kind];
}

static bool plan_rations(const centre_params *params, const centre *pti, order_rank rank,
                         ration *rations)
{
    const order_line *lines = pti->lines.rows;
    uint32_t first = 0;
    while (first < pti->lines.count && rank_of(&lines[first]) != rank)
        first++;
    if (first == pti->lines.count)
        return false;
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++) {
        const centre_product *product = &params->products[shelf / GROUPS];
        const uint32_t held = pti->stock.shelves[shelf].count;
        const uint32_t kept =
            rank == EMERGENCIES
                ? 0
                : product->levels[rank == TRANSFERS ? TRANSFER_ABOVE : RESERVE][shelf % GROUPS];
        rations[shelf] = (ration){.available = held > kept ? held - kept : 0};
    }
    for (uint32_t i = first; i < pti->lines.count; i++)
        if (rank_of(&lines[i]) == rank)
            rations[shelf_of(lines[i].product, lines[i].group)].claimed += lines[i].units;
    return true;
}

/* Shares are rounded on the running total, so that they add up exactly. `luck`, from 0 to 1, moves
 * the rounding, so that no customer loses by it every time. */
static uint32_t fair_share(ration *shelf, uint32_t units, double luck)
{
    if (shelf->claimed <= shelf->available)
        return units;
    const uint64_t before = shelf->allotted;
    shelf->claims_seen += units;
    const double due = (double)shelf->claims_seen * (double)shelf->available;
    shelf->allotted = (uint64_t)fmin(due / (double)shelf->claimed + luck, (double)shelf->available);
    return (uint32_t)(shelf->allotted - before);
}

/* Units that nobody of this rank has claimed, for standing in. */
static uint32_t take_unclaimed(ration *shelf, uint32_t units)
{
    const uint64_t spare =
        shelf->available > shelf->claimed ? shelf->available - shelf->claimed : 0;
    const uint32_t taken = units < spare ? units : (uint32_t)spare;
    shelf->available -= taken;
    return taken;
}

static void pick_line(sim_model *self, centre *pti, order_line *line, ration *rations, double luck)
{
    const centre_params *params = sim_params(self);
    const uint32_t own = shelf_of(line->product, line->group);
    const uint32_t first = pti->packing.count;
    line->sent = inventory_take(self, &pti->stock, own,
                                fair_share(&rations[own], line->units, luck), false, &pti->packing);
    const bool substitutes =
        rank_of(line) == EMERGENCIES ||
        (rank_of(line) == RESTOCKING && params->products[line->product].substitutes);
    const donor_choice *donors = &params->site.donors[own];
    for (uint32_t i = 1; substitutes && i < donors->count && line->sent < line->units; i++) {
        const uint32_t other = shelf_of(line->product, donors->groups[i]);
        line->sent += inventory_take(self, &pti->stock, other,
                                     take_unclaimed(&rations[other], line->units - line->sent),
                                     false, &pti->packing);
    }
    if (line->sent > 0)
        inventory_book(self, &pti->stock, SENT, table_row(&pti->packing, first), line->sent,
                       BLOOD_GROUP_UNKNOWN);
}

/* ---- Sending it out ---- */

static void count_order(centre *pti, const order_line *lines, uint32_t count)
{
    pti->deliveries[lines->kind] += pti->packing.count > 0;
    if (lines->kind == ORDER_TRANSFER) {
        pti->transferred_out += pti->packing.count;
        return;
    }
    bool is_part_filled = false;
    for (const order_line *line = lines; line < lines + count; line++) {
        stock_row *period = &pti->stock.books[line->product].period;
        period->demand += line->units;
        period->shortage += line->units - line->sent;
        pti->ordered[shelf_of(line->product, line->group)] += line->units;
        pti->unfilled[shelf_of(line->product, line->group)] += line->units - line->sent;
        is_part_filled |= line->sent < line->units;
    }
    pti->part_filled_orders += is_part_filled;
}

static void dispatch(sim_model *self, centre *pti, const open_order *order, const order_line *lines)
{
    const centre_params *params = sim_params(self);
    const double arrives = arrival_time(self, params->picking[lines->kind] + lines->travel);
    consignment *van = pti->packing.count > 0 ? sim_add_row(self, &pti->on_the_road) : NULL;
    if (van) {
        *van = (consignment){.arrives = arrives, .customer = order->customer};
        for (uint32_t i = 0; i < order->line_count; i++)
            van->units[lines[i].product] += lines[i].sent;
        sim_send_rows(self, order->customer, arrives, &blood_delivery, pti->packing.rows,
                      pti->packing.count);
    }
    sim_send_rows(self, order->customer, arrives, &blood_note, lines, order->line_count);
    count_order(pti, lines, order->line_count);
    pti->packing.count = 0;
}

static void fill_rank(sim_model *self, centre *pti, order_rank rank)
{
    ration rations[SHELVES];
    if (!plan_rations(sim_params(self), pti, rank, rations))
        return;
    const double luck = random_uniform(&pti->rounding);
    const open_order *orders = pti->orders.rows;
    order_line *lines = pti->lines.rows;
    for (uint32_t i = 0; i < pti->orders.count; lines += orders[i++].line_count) {
        if (rank_of(lines) != rank)
            continue;
        for (uint32_t line = 0; line < orders[i].line_count; line++)
            pick_line(self, pti, &lines[line], rations, luck);
        dispatch(self, pti, &orders[i], lines);
    }
}

static void forget_arrived(centre *pti, double now)
{
    consignment *vans = pti->on_the_road.rows;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < pti->on_the_road.count; i++)
        if (vans[i].arrives >= now)
            vans[kept++] = vans[i];
    pti->on_the_road.count = kept;
}

void centre_fill_orders(sim_model *self, centre *pti)
{
    centre_outdate(self, pti);
    forget_arrived(pti, sim_now(self));
    for (order_rank rank = EMERGENCIES; rank < RANKS; rank++)
        fill_rank(self, pti, rank);
    pti->orders.count = pti->lines.count = 0;
}

/* ---- Transfers ---- */

/* Partners are asked in turn, and each centre starts its round at another. */
static sim_id next_partner(const sim_model *self, centre *pti)
{
    const centre_params *params = sim_params(self);
    for (uint32_t tries = 0; tries < params->partner_count; tries++) {
        const uint32_t turn = sim_self(self) + pti->partners_asked++;
        if (params->partners[turn % params->partner_count] != sim_self(self))
            return params->partners[turn % params->partner_count];
    }
    return SIM_NOBODY;
}

void centre_ask_partner(sim_model *self, centre *pti)
{
    const centre_params *params = sim_params(self);
    order_line lines[SHELVES];
    uint32_t count = 0;
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++) {
        const uint32_t wanted =
            params->products[shelf / GROUPS].levels[TRANSFER_BELOW][shelf % GROUPS];
        const uint32_t position = pti->stock.shelves[shelf].count + pti->stock.on_order[shelf];
        if (position < wanted)
            lines[count++] = (order_line){.units = wanted - position,
                                          .travel = (uint32_t)params->transfer_time,
                                          .product = (uint8_t)(shelf / GROUPS),
                                          .group = (uint8_t)(shelf % GROUPS),
                                          .kind = ORDER_TRANSFER};
    }
    const sim_id partner = count > 0 ? next_partner(self, pti) : SIM_NOBODY;
    if (partner == SIM_NOBODY)
        return;
    inventory_expect(&pti->stock, lines, count);
    sim_send_rows(self, partner, arrival_time(self, params->transfer_time), &blood_order, lines,
                  count);
}
