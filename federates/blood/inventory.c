#include "federates/blood/inventory.h"

#include "federates/fom/fom.h"

#include <string.h>

static const char *const move_names[MOVES] = {"collected",  "received", "sent",
                                              "transfused", "outdated", "discarded"};

typedef struct {
    double time, collected, expires;
    uint32_t serial, origin;
    char move[12], product[12], group[4], patient_group[4];
} audit_row;

static const field audit_fields[] = {FIELD(audit_row, time, "time"),
                                     FIELD(audit_row, collected, "time"),
                                     FIELD(audit_row, expires, "time"),
                                     FIELD(audit_row, serial, ""),
                                     FIELD(audit_row, origin, ""),
                                     FIELD_ARRAY(audit_row, move, ""),
                                     FIELD_ARRAY(audit_row, product, ""),
                                     FIELD_ARRAY(audit_row, group, ""),
                                     FIELD_ARRAY(audit_row, patient_group, "")};

static const field stock_fields[] = {
    FIELD(stock_row, time, "time"),      FIELD(stock_row, product, ""),
    FIELD(stock_row, stock, "units"),    FIELD(stock_row, demand, "units"),
    FIELD(stock_row, shortage, "units"), FIELD(stock_row, outdated, "units")};
static const record_type stock_record = RECORD(stock_row, stock_fields);

static const field books_fields[] = {FIELD_ARRAY(product_books, moves, "units"),
                                     FIELD_RECORD(product_books, period, stock_row, stock_record),
                                     FIELD(product_books, stock_nights, "units")};
static const record_type books_record = RECORD(product_books, books_fields);

static const field inventory_fields[] = {
    FIELD_TABLE(inventory, shelves, blood_unit_record),
    FIELD_ARRAY(inventory, good_until, "time"),
    FIELD_RECORD(inventory, books, product_books, books_record),
    FIELD_ARRAY(inventory, received, "units"),
    FIELD_ARRAY(inventory, wasted, "units"),
    FIELD_ARRAY(inventory, on_order, "units"),
    FIELD(inventory, nights, ""),
    FIELD(inventory, nights_in_period, ""),
    FIELD(inventory, next_serial, ""),
    FIELD(inventory, is_audited, "")};
const record_type inventory_record = RECORD(inventory, inventory_fields);

static const sim_output audit_output = {.name = "units", .row = RECORD(audit_row, audit_fields)};
const sim_output blood_stock_output = {.name = "stock", .row = RECORD(stock_row, stock_fields)};
const sim_output *const blood_outputs[] = {&blood_stock_output, &audit_output, NULL};

const sim_interaction blood_midnight = {.name = "blood_midnight", .priority = PRIORITY_CLOSE};
const sim_interaction blood_warmed_up = {.name = "blood_warmed_up", .priority = PRIORITY_DELIVERY};

void inventory_open(sim_model *self, inventory *stock, bool is_audited)
{
    stock->is_audited = is_audited;
    sim_schedule(self, MINUTES_PER_DAY - calendar_minute_of_day(sim_date(self)), &blood_midnight,
                 NULL);
    if (sim_run_period(self)->warm_up > 0)
        sim_schedule_at(self, sim_run_period(self)->warm_up, &blood_warmed_up, NULL);
}

static void audit(sim_model *self, const char *move, const blood_unit *units, uint32_t count,
                  uint32_t patient)
{
    for (const blood_unit *unit = units; unit < units + count; unit++) {
        audit_row row = {.time = sim_now(self),
                         .collected = unit->collected,
                         .expires = unit->expires,
                         .serial = unit->serial,
                         .origin = unit->origin};
        strncpy(row.move, move, sizeof row.move - 1);
        strncpy(row.product, blood_product_names[unit->product], sizeof row.product - 1);
        strncpy(row.group, blood_group_names[unit->group], sizeof row.group - 1);
        if (patient != BLOOD_GROUP_UNKNOWN)
            strncpy(row.patient_group, blood_group_names[patient], sizeof row.patient_group - 1);
        sim_record(self, &audit_output, &row);
    }
}

void inventory_book(sim_model *self, inventory *stock, uint32_t move, const blood_unit *units,
                    uint32_t count, uint32_t patient)
{
    if (count == 0)
        return;
    stock->books[units->product].moves[move] += count;
    if (stock->is_audited)
        audit(self, move_names[move], units, count, patient);
}

/* Lengthens a table by `count` rows, which the caller fills. */
static bool make_room(sim_model *self, table *units, uint32_t count)
{
    const size_t wanted = (size_t)units->count + count;
    if (wanted <= units->capacity) {
        units->count += count;
        return true;
    }
    if (table_resize(units, wanted))
        return true;
    sim_fail(self, "out of memory for units of blood");
    return false;
}

void inventory_collect(sim_model *self, inventory *stock, blood_unit pattern, uint32_t count,
                       table *into)
{
    if (count == 0 || !make_room(self, into, count))
        return;
    blood_unit *units = table_row(into, into->count - count);
    pattern.origin = (uint16_t)sim_self(self);
    for (uint32_t i = 0; i < count; i++) {
        pattern.serial = stock->next_serial++;
        units[i] = pattern;
    }
    inventory_book(self, stock, COLLECTED, units, count, BLOOD_GROUP_UNKNOWN);
}

/* How many of the first units belong on one shelf and come in order of expiry. */
static uint32_t run_length(const blood_unit *units, uint32_t count)
{
    uint32_t length = 1;
    while (length < count && units[length].product == units->product &&
           units[length].group == units->group &&
           units[length].expires >= units[length - 1].expires)
        length++;
    return length;
}

/* Merges from the back, where the oldest are, so a unit on the shelf moves once at most. */
static void shelve_run(sim_model *self, inventory *stock, const blood_unit *run, uint32_t count)
{
    const uint32_t index = shelf_of(run->product, run->group);
    table *shelf = &stock->shelves[index];
    if (run->expires < stock->good_until[index])
        stock->good_until[index] = run->expires;
    uint32_t unmoved = shelf->count;
    if (!make_room(self, shelf, count))
        return;
    blood_unit *units = shelf->rows;
    for (uint32_t left = count; left > 0; left--, run++) {
        for (; unmoved > 0 && units[unmoved - 1].expires < run->expires; unmoved--)
            units[unmoved + left - 1] = units[unmoved - 1];
        units[unmoved + left - 1] = *run;
    }
}

void inventory_shelve(sim_model *self, inventory *stock, const blood_unit *units, uint32_t count)
{
    for (uint32_t first = 0, length = 0; first < count; first += length) {
        length = run_length(&units[first], count - first);
        shelve_run(self, stock, &units[first], length);
    }
}

void inventory_receive(sim_model *self, inventory *stock, const blood_unit *units, uint32_t count)
{
    for (uint32_t first = 0, length = 0; first < count; first += length) {
        length = run_length(&units[first], count - first);
        const uint32_t shelf = shelf_of(units[first].product, units[first].group);
        stock->received[shelf] += length;
        inventory_book(self, stock, RECEIVED, &units[first], length, BLOOD_GROUP_UNKNOWN);
        shelve_run(self, stock, &units[first], length);
    }
}

uint32_t inventory_outdate(sim_model *self, inventory *stock, uint32_t shelf, double time)
{
    const blood_unit *units = stock->shelves[shelf].rows;
    const uint32_t held = stock->shelves[shelf].count;
    if (time < stock->good_until[shelf])
        return held;
    uint32_t good = held;
    while (good > 0 && units[good - 1].expires <= time)
        good--;
    stock->good_until[shelf] = good > 0 ? units[good - 1].expires : INFINITY;
    if (good < held) {
        stock->wasted[shelf] += held - good;
        stock->books[shelf / GROUPS].period.outdated += held - good;
        inventory_book(self, stock, OUTDATED, &units[good], held - good, BLOOD_GROUP_UNKNOWN);
        stock->shelves[shelf].count = good;
    }
    return good;
}

uint32_t inventory_take(sim_model *self, inventory *stock, uint32_t shelf, uint32_t count,
                        bool freshest, table *into)
{
    table *from = &stock->shelves[shelf];
    if (count > from->count)
        count = from->count;
    if (count == 0 || !make_room(self, into, count))
        return 0;
    const blood_unit *units = from->rows;
    blood_unit *taken = table_row(into, into->count - count);
    if (freshest) {
        memcpy(taken, units, count * sizeof *units);
        table_remove(from, 0, count);
    } else {
        for (uint32_t i = 0; i < count; i++)
            taken[i] = units[--from->count];
    }
    return count;
}

void inventory_expect(inventory *stock, const order_line *lines, uint32_t count)
{
    for (const order_line *line = lines; line < lines + count; line++)
        stock->on_order[shelf_of(line->product, line->group)] += line->units;
}

void inventory_close_order(inventory *stock, const order_line *lines, uint32_t count)
{
    for (const order_line *line = lines; line < lines + count; line++) {
        uint32_t *expected = &stock->on_order[shelf_of(line->product, line->group)];
        *expected -= line->units < *expected ? line->units : *expected;
    }
}

static uint32_t units_on_shelves(const inventory *stock, uint32_t product)
{
    uint32_t units = 0;
    for (uint32_t group = 0; group < GROUPS; group++)
        units += stock->shelves[shelf_of(product, group)].count;
    return units;
}

static void record_stock(sim_model *self, inventory *stock)
{
    stock->nights_in_period = 0;
    for (uint32_t product = 0; product < PRODUCTS; product++) {
        product_books *books = &stock->books[product];
        books->period.time = sim_now(self);
        books->period.product = product;
        books->period.stock = units_on_shelves(stock, product);
        if (books->moves[COLLECTED] || books->moves[RECEIVED] || books->period.demand)
            sim_record(self, &blood_stock_output, &books->period);
        books->period = (stock_row){0};
    }
}

void inventory_close_day(sim_model *self, inventory *stock, uint32_t record_every_days)
{
    stock->nights++;
    for (uint32_t product = 0; product < PRODUCTS; product++)
        stock->books[product].stock_nights += units_on_shelves(stock, product);
    if (++stock->nights_in_period >= record_every_days)
        record_stock(self, stock);
    sim_schedule(self, MINUTES_PER_DAY, &blood_midnight, NULL);
}

void inventory_end_warm_up(inventory *stock)
{
    memset(stock->received, 0, sizeof stock->received);
    memset(stock->wasted, 0, sizeof stock->wasted);
    stock->nights = 0;
    for (uint32_t product = 0; product < PRODUCTS; product++)
        stock->books[product].stock_nights = 0;
}

static void report_by_product(sim_model *self, const char *name, const double *values)
{
    double total = 0;
    for (uint32_t product = 0; product < PRODUCTS; product++) {
        total += values[product];
        sim_kpi(self, values[product], "%s.%s", blood_product_names[product], name);
    }
    sim_kpi(self, total, "%s", name);
}

static void audit_stock(sim_model *self, const table *tables, uint32_t count)
{
    for (const table *units = tables; units < tables + count; units++)
        if (units->count > 0)
            audit(self, "in_stock", units->rows, units->count, BLOOD_GROUP_UNKNOWN);
}

void inventory_report(sim_model *self, const inventory *stock, const table *aside,
                      const uint64_t *in_transit)
{
    double held[PRODUCTS], moving[PRODUCTS], overnight[PRODUCTS], moved[MOVES][PRODUCTS];
    for (uint32_t product = 0; product < PRODUCTS; product++) {
        const product_books *books = &stock->books[product];
        held[product] = units_on_shelves(stock, product) + aside[product].count;
        moving[product] = (double)in_transit[product];
        overnight[product] = ratio((double)books->stock_nights, stock->nights);
        for (uint32_t move = 0; move < MOVES; move++)
            moved[move][product] = (double)books->moves[move];
    }
    for (uint32_t move = 0; move < MOVES; move++)
        report_by_product(self, move_names[move], moved[move]);
    report_by_product(self, "in_stock", held);
    report_by_product(self, "in_transit", moving);
    report_by_product(self, "mean_stock", overnight);
    if (stock->is_audited) {
        audit_stock(self, stock->shelves, SHELVES);
        audit_stock(self, aside, PRODUCTS);
    }
}

const sim_kpi_unit blood_kpi_units[] = {{"*_rate", "share"},
                                        {"*mean_age_days", "days"},
                                        {"deliveries.*", "deliveries"},
                                        {"part_filled_orders", "orders"},
                                        {"donations", "donations"},
                                        {"donors_not_called", "donations"},
                                        {"*", "units"},
                                        {0}};
