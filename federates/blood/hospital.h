/* A hospital's blood bank, as its own files see it. */
#ifndef FEDSIM_BLOOD_HOSPITAL_H
#define FEDSIM_BLOOD_HOSPITAL_H

#include "common/rate.h"
#include "federates/blood/inventory.h"
#include "federates/blood/settings.h"

typedef struct {
    bool is_used;
    rate_profile pattern;
    /* Demand is either a Poisson process of requests, or so many single units each day. */
    double pattern_between_requests; /* the mean integral of the pattern; infinite for none */
    distribution request_units;
    bool has_daily_demand;
    distribution daily_demand[DAYS_PER_WEEK];

    double transfusion_ratio, release, shelf_life;
    bool issues_freshest, substitutes;
    uint32_t base_stock[GROUPS];
    uint32_t most_order;
    double requests_per_day, units_per_day; /* means */
} hospital_product;

typedef struct {
    site_params site;
    hospital_product products[PRODUCTS];
    sim_id supplier; /* SIM_NOBODY if unlimited */
    distribution travel;
    double lead_time, patience, reorder_below;
    uint32_t order_hours, order_days; /* a bit for each hour of the day and day of the week */
    bool has_emergency_orders;
} hospital_params;

/* A doctor's request, or what is left of it. */
typedef struct {
    double made;
    uint32_t units;  /* to cross-match */
    uint32_t needed; /* of those, to transfuse */
    uint32_t product, group;
} request;

/* How the patients of one group fared with one product, since the warm-up. */
typedef struct {
    uint64_t demand, shortage, unmet, transfused, substituted;
    double age_minutes; /* summed over the units transfused */
} service;

typedef struct {
    inventory stock;
    table crossmatched[PRODUCTS]; /* of blood_unit, in order of release */
    table waiting;                /* of request, oldest first */
    table unpacking;              /* of blood_unit; empty between events */
    service served[SHELVES];
    uint64_t deliveries[ORDER_KINDS];
    uint64_t units_ordered, units_sent;
    uint32_t emergency_units[SHELVES]; /* to order at the next exchange */
    uint32_t is_check_due;
    random_stream doctors[PRODUCTS], traffic, referrals;
} hospital;

/* hospital_settings.c */
void hospital_declare(sim_setup *setup, config *settings, fault *problem);
const void *hospital_configure(sim_setup *setup, config *settings, fault *problem);

/* hospital_orders.c */
extern const sim_interaction hospital_review, hospital_check, hospital_supply;
void hospital_order_routinely(sim_model *self, hospital *bank);
/* After a request: makes sure that a shortage or a low shelf is seen to at the next exchange. */
void hospital_watch_stock(sim_model *self, hospital *bank, const request *rest);
void hospital_order_urgently(sim_model *self, hospital *bank);
void hospital_take_unlimited_supply(sim_model *self, hospital *bank, const sim_event *supply);
void hospital_read_note(sim_model *self, hospital *bank, const sim_event *note);

/* hospital_kpis.c */
void hospital_finish(sim_model *self);

#endif
