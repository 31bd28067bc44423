/* The shelves and the books of a centre or a hospital. Units enter, move and leave only through
 * these functions, so the books always balance. They fail the run when memory runs out. */
#ifndef FEDSIM_BLOOD_INVENTORY_H
#define FEDSIM_BLOOD_INVENTORY_H

#include "federates/blood/orders.h"

/* What can happen to a unit. */
enum { COLLECTED, RECEIVED, SENT, TRANSFUSED, OUTDATED, DISCARDED, MOVES };

typedef struct {
    double time;
    uint32_t product;
    uint32_t stock;                      /* on the shelves at midnight */
    uint32_t demand, shortage, outdated; /* since the last row */
} stock_row;

/* The books of one product, from time 0. */
typedef struct {
    uint64_t moves[MOVES];
    stock_row period;      /* the row being filled */
    uint64_t stock_nights; /* the sum of the midnight counts since the warm-up */
} product_books;

typedef struct {
    table shelves[SHELVES];     /* of blood_unit, with the nearest expiry last */
    double good_until[SHELVES]; /* none on the shelf expires sooner, so there is no need to look */
    product_books books[PRODUCTS];
    uint64_t received[SHELVES], wasted[SHELVES]; /* since the warm-up */
    uint32_t on_order[SHELVES];
    uint32_t nights;           /* since the warm-up */
    uint32_t nights_in_period; /* since the last stock row */
    uint32_t next_serial;
    uint32_t is_audited;
} inventory;

extern const record_type inventory_record;
extern const sim_output blood_stock_output; /* of stock_row */
extern const sim_output *const blood_outputs[];

/* Events that both types send to themselves. */
extern const sim_interaction blood_midnight, blood_warmed_up;

/* Schedules the first midnight and the end of the warm-up. */
void inventory_open(sim_model *self, inventory *stock, bool is_audited);

/* Enters units of one product in the books. `patient` is a group, or BLOOD_GROUP_UNKNOWN. */
void inventory_book(sim_model *self, inventory *stock, uint32_t move, const blood_unit *units,
                    uint32_t count, uint32_t patient);
/* Adds `count` new units like `pattern` to a table. */
void inventory_collect(sim_model *self, inventory *stock, blood_unit pattern, uint32_t count,
                       table *into);
/* Puts units that are already in the books on their shelves. */
void inventory_shelve(sim_model *self, inventory *stock, const blood_unit *units, uint32_t count);
/* Books a delivery and shelves it. */
void inventory_receive(sim_model *self, inventory *stock, const blood_unit *units, uint32_t count);
/* Outdates what expires by `time`, and returns how many units are left on the shelf. */
uint32_t inventory_outdate(sim_model *self, inventory *stock, uint32_t shelf, double time);
/* Moves up to `count` units from a shelf to the end of a table. Returns how many. */
uint32_t inventory_take(sim_model *self, inventory *stock, uint32_t shelf, uint32_t count,
                        bool freshest, table *into);

/* Counts the lines as on order, and as no longer so. */
void inventory_expect(inventory *stock, const order_line *lines, uint32_t count);
void inventory_close_order(inventory *stock, const order_line *lines, uint32_t count);

/* At midnight, after outdating: counts the stock, records it every so many days, and schedules the
 * next midnight. */
void inventory_close_day(sim_model *self, inventory *stock, uint32_t record_every_days);
void inventory_end_warm_up(inventory *stock);

/* The KPIs of the books. Each array has an entry for each product: `aside` is the table of units
 * in stock but not on a shelf, and `in_transit` counts those sent and not yet arrived. */
void inventory_report(sim_model *self, const inventory *stock, const table *aside,
                      const uint64_t *in_transit);
/* Of centres and hospitals alike. */
extern const sim_kpi_unit blood_kpi_units[];

static inline double ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

#endif
