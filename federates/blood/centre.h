/* A processing, testing and issuing centre, as its own files see it. */
#ifndef FEDSIM_BLOOD_CENTRE_H
#define FEDSIM_BLOOD_CENTRE_H

#include "federates/blood/inventory.h"
#include "federates/blood/settings.h"

typedef enum { OPENING, MOST, RESERVE, TRANSFER_BELOW, TRANSFER_ABOVE, LEVELS } stock_level;

typedef struct {
    double yield, discard_rate, shelf_life, least_life;
    distribution processing;
    bool substitutes;
    double opening_days;
    uint32_t levels[LEVELS][GROUPS];
} centre_product;

typedef struct {
    site_params site;
    centre_product products[PRODUCTS];
    double donors[DAYS_PER_WEEK]; /* the mean on each */
    double picking[ORDER_KINDS];
    double transfer_time;
    const sim_id *partners; /* it may be among them itself */
    uint32_t partner_count;
} centre_params;

/* An order whose lines are next in `lines`. */
typedef struct {
    sim_id customer;
    uint32_t line_count;
} open_order;

typedef struct {
    double arrives;
    uint32_t units[PRODUCTS];
    sim_id customer;
} consignment;

typedef struct {
    inventory stock;
    table testing[PRODUCTS]; /* of blood_unit, in order of collection */
    uint32_t in_testing[SHELVES];
    table orders, lines; /* that came in this hour */
    table packing;       /* of blood_unit; empty between events */
    table on_the_road;   /* of consignment */
    uint32_t partners_asked;
    random_stream donors, laboratory, rounding;

    /* Since the warm-up. The first two leave out transfers. */
    uint64_t ordered[SHELVES], unfilled[SHELVES];
    uint64_t deliveries[ORDER_KINDS];
    uint64_t donations, donors_not_called, part_filled_orders, transferred_out;
} centre;

/* centre_settings.c */
void centre_declare(sim_setup *setup, config *settings, fault *problem);
const void *centre_configure(sim_setup *setup, config *settings, fault *problem);

/* centre_issue.c */
extern const sim_interaction centre_issue;
void centre_take_order(sim_model *self, centre *pti, const sim_event *order);
void centre_fill_orders(sim_model *self, centre *pti);
void centre_ask_partner(sim_model *self, centre *pti);
/* Outdates what has too little life left to be issued. */
void centre_outdate(sim_model *self, centre *pti);

/* centre_kpis.c */
void centre_finish(sim_model *self);

#endif
