/* A centre's day: donations come in each evening, are made into products, pass their tests or are
 * discarded, and wait on the shelves to be ordered. */
#include "federates/blood/centre.h"

#include "common/random_gsl.h"
#include "federates/blood/blood.h"
#include "federates/blood/report.h"
#include "federates/fom/fom.h"

#include <gsl/gsl_randist.h>
#include <string.h>

enum { COLLECTION_MINUTE = 18 * HOUR };

/* One day's units of one product. */
typedef struct {
    double collected;
    uint64_t product;
} batch;

static const field batch_fields[] = {FIELD(batch, collected, "time"), FIELD(batch, product, "")};
static const sim_interaction collection = {.name = "centre_collection"};
static const sim_interaction tests_done = {.name = "centre_tests_done",
                                           .row = RECORD(batch, batch_fields)};

/* ---- From donor to shelf ---- */

static uint32_t at_most_room(const centre_params *params, const centre *pti, uint32_t shelf,
                             uint32_t units)
{
    const uint32_t most = params->products[shelf / GROUPS].levels[MOST][shelf % GROUPS];
    const uint32_t held = pti->stock.shelves[shelf].count + pti->in_testing[shelf];
    const uint32_t room = most > held ? most - held : 0;
    return units < room ? units : room;
}

static void make_units(sim_model *self, centre *pti, uint32_t shelf, uint32_t count,
                       double collected, table *into)
{
    const centre_params *params = sim_params(self);
    const blood_unit pattern = {.collected = collected,
                                .expires = collected + params->products[shelf / GROUPS].shelf_life,
                                .product = (uint8_t)(shelf / GROUPS),
                                .group = (uint8_t)(shelf % GROUPS)};
    inventory_collect(self, &pti->stock, pattern, count, into);
}

/* Donors are called for their red cells; the other products are made as there is room. */
static void collect_group(sim_model *self, centre *pti, uint32_t group)
{
    const centre_params *params = sim_params(self);
    const gsl_rng donors = random_as_gsl(&pti->donors);
    const gsl_rng laboratory = random_as_gsl(&pti->laboratory);
    const uint32_t willing = gsl_ran_poisson(
        &donors, params->donors[calendar_weekday(sim_date(self))] * params->site.shares[group]);
    const uint32_t called = params->products[RED_CELLS].yield > 0
                                ? at_most_room(params, pti, shelf_of(RED_CELLS, group), willing)
                                : willing;
    pti->donations += called;
    pti->donors_not_called += willing - called;
    for (uint32_t product = 0; product < PRODUCTS; product++) {
        const uint32_t shelf = shelf_of(product, group);
        const uint32_t made =
            at_most_room(params, pti, shelf,
                         gsl_ran_binomial(&laboratory, params->products[product].yield, called));
        make_units(self, pti, shelf, made, sim_now(self), &pti->testing[product]);
        pti->in_testing[shelf] += made;
    }
}

static void collect(sim_model *self, centre *pti)
{
    const centre_params *params = sim_params(self);
    centre_outdate(self, pti);
    for (uint32_t group = 0; group < GROUPS; group++)
        collect_group(self, pti, group);
    for (uint32_t product = 0; product < PRODUCTS; product++)
        sim_schedule(self,
                     distribution_draw(&params->products[product].processing, &pti->laboratory),
                     &tests_done, &(batch){sim_now(self), product});
    centre_ask_partner(self, pti);
    sim_schedule(self, DAY, &collection, NULL);
}

static void release_batch(sim_model *self, centre *pti, const batch *tested)
{
    const centre_params *params = sim_params(self);
    const double discard_rate = params->products[tested->product].discard_rate;
    table *testing = &pti->testing[tested->product];
    blood_unit *units = testing->rows;
    uint32_t first = 0;
    while (first < testing->count && units[first].collected != tested->collected)
        first++;
    uint32_t end = first, passed = 0;
    for (; end < testing->count && units[end].collected == tested->collected; end++) {
        const uint32_t shelf = shelf_of(units[end].product, units[end].group);
        pti->in_testing[shelf]--;
        if (random_uniform(&pti->laboratory) < discard_rate) {
            inventory_book(self, &pti->stock, DISCARDED, &units[end], 1, BLOOD_GROUP_UNKNOWN);
        } else {
            units[first + passed++] = units[end];
            pti->stock.received[shelf]++;
        }
    }
    if (end == first)
        return;
    inventory_shelve(self, &pti->stock, &units[first], passed);
    table_remove(testing, first, end - first);
}

/* Its ages are spread evenly, as if it had been collected over the days before the start. */
static void stock_up(sim_model *self, centre *pti, uint32_t shelf)
{
    const centre_params *params = sim_params(self);
    const centre_product *product = &params->products[shelf / GROUPS];
    const uint32_t count = product->levels[OPENING][shelf % GROUPS];
    const double oldest =
        fmin(product->opening_days * DAY, product->shelf_life - product->least_life);
    for (uint32_t left = count; left > 0; left--)
        make_units(self, pti, shelf, 1, -floor(oldest * (left - 0.5) / count), &pti->packing);
    inventory_shelve(self, &pti->stock, pti->packing.rows, pti->packing.count);
    pti->stock.received[shelf] += pti->packing.count;
    pti->packing.count = 0;
}

/* ---- The model ---- */

static void start(sim_model *self)
{
    const centre_params *params = sim_params(self);
    centre *pti = sim_state(self);
    pti->donors = sim_stream(self, "donors");
    pti->laboratory = sim_stream(self, "laboratory");
    pti->rounding = sim_stream(self, "rounding");
    inventory_open(self, &pti->stock, params->site.is_audited);
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++)
        stock_up(self, pti, shelf);
    const double until_evening = COLLECTION_MINUTE - calendar_minute_of_day(sim_date(self));
    sim_schedule(self, next_exchange(fmod(until_evening + DAY, DAY)), &collection, NULL);
}

static void end_warm_up(centre *pti)
{
    inventory_end_warm_up(&pti->stock);
    memset(pti->ordered, 0, sizeof pti->ordered);
    memset(pti->unfilled, 0, sizeof pti->unfilled);
    memset(pti->deliveries, 0, sizeof pti->deliveries);
    pti->donations = pti->donors_not_called = pti->part_filled_orders = pti->transferred_out = 0;
}

enum { ORDER, ISSUE, COLLECTION, TESTS_DONE, DELIVERY, NOTE, MIDNIGHT, WARMED_UP };

static const sim_interaction *const inputs[] = {
    [ORDER] = &blood_order,       [ISSUE] = &centre_issue,        [COLLECTION] = &collection,
    [TESTS_DONE] = &tests_done,   [DELIVERY] = &blood_delivery,   [NOTE] = &blood_note,
    [MIDNIGHT] = &blood_midnight, [WARMED_UP] = &blood_warmed_up, NULL,
};

static void on_event(sim_model *self, const sim_event *event)
{
    const centre_params *params = sim_params(self);
    centre *pti = sim_state(self);
    switch (event->kind) {
    case ORDER:
        centre_take_order(self, pti, event);
        break;
    case ISSUE:
        centre_fill_orders(self, pti);
        break;
    case COLLECTION:
        collect(self, pti);
        break;
    case TESTS_DONE:
        release_batch(self, pti, event->payload);
        break;
    case DELIVERY:
        if (blood_check_units(self, event))
            inventory_receive(self, &pti->stock, event->payload, event->count);
        break;
    case NOTE:
        if (event->count > 0 && blood_check_lines(self, event))
            inventory_close_order(&pti->stock, event->payload, event->count);
        break;
    case MIDNIGHT:
        centre_outdate(self, pti);
        inventory_close_day(self, &pti->stock, params->site.record_every_days);
        break;
    default:
        end_warm_up(pti);
    }
}

static const field order_fields[] = {FIELD(open_order, customer, ""),
                                     FIELD(open_order, line_count, "")};
static const record_type order_record = RECORD(open_order, order_fields);

static const field consignment_fields[] = {FIELD(consignment, arrives, "time"),
                                           FIELD_ARRAY(consignment, units, "units"),
                                           FIELD(consignment, customer, "")};
static const record_type consignment_record = RECORD(consignment, consignment_fields);

static const field centre_fields[] = {FIELD_RECORD(centre, stock, inventory, inventory_record),
                                      FIELD_TABLE(centre, testing, blood_unit_record),
                                      FIELD_ARRAY(centre, in_testing, "units"),
                                      FIELD_TABLE(centre, orders, order_record),
                                      FIELD_TABLE(centre, lines, order_line_record),
                                      FIELD_TABLE(centre, packing, blood_unit_record),
                                      FIELD_TABLE(centre, on_the_road, consignment_record),
                                      FIELD(centre, partners_asked, ""),
                                      FIELD(centre, donors, ""),
                                      FIELD(centre, laboratory, ""),
                                      FIELD(centre, rounding, ""),
                                      FIELD_ARRAY(centre, ordered, "units"),
                                      FIELD_ARRAY(centre, unfilled, "units"),
                                      FIELD_ARRAY(centre, deliveries, ""),
                                      FIELD(centre, donations, ""),
                                      FIELD(centre, donors_not_called, ""),
                                      FIELD(centre, part_filled_orders, ""),
                                      FIELD(centre, transferred_out, "units")};

const sim_type pti_centre_type = {.name = "pti_centre",
                                  .state = RECORD(centre, centre_fields),
                                  .inputs = inputs,
                                  .outputs = blood_outputs,
                                  .declare = centre_declare,
                                  .configure = centre_configure,
                                  .start = start,
                                  .on_event = on_event,
                                  .finish = centre_finish,
                                  .kpi_units = blood_kpi_units,
                                  .report = blood_report};
