/* What passes between a centre and its customers: hospitals, other centres, outside programs.
 *
 * A customer sends blood_order. The centre answers with a blood_delivery, unless it has nothing to
 * send, and then at the same time with a blood_note, which closes the order: what it could not
 * fill is not sent later. All travel on the hour, and take at least an hour. */
#ifndef FEDSIM_BLOOD_ORDERS_H
#define FEDSIM_BLOOD_ORDERS_H

#include "federates/blood/unit.h"
#include "rti/runtime/model.h"

enum { BLOOD_EXCHANGE_MINUTES = 60, BLOOD_MOST_UNITS = 1000000 /* in one line or one level */ };

/* Hospitals place the first three kinds. */
enum { ORDER_ROUTINE, ORDER_AD_HOC, ORDER_EMERGENCY, ORDER_TRANSFER, ORDER_KINDS };
extern const char *const blood_order_kind_names[];

/* The `kind` and `travel` of an order's first line hold for all of it. */
typedef struct {
    uint32_t units;
    uint32_t sent;   /* in the note */
    uint32_t travel; /* minutes from the centre to the customer */
    uint8_t product, group;
    uint16_t kind;
} order_line;

enum { ORDER_LINE_FIELDS = 6 };
extern const field order_line_fields[ORDER_LINE_FIELDS];
extern const record_type order_line_record;

/* Among the events of one moment: a day is closed, deliveries are put away, stock is reviewed, and
 * then all else happens. */
enum { PRIORITY_CLOSE = -3, PRIORITY_DELIVERY = -2, PRIORITY_REVIEW = -1 };

extern const sim_interaction blood_order;    /* rows of order_line */
extern const sim_interaction blood_delivery; /* rows of blood_unit */
extern const sim_interaction blood_note;     /* the order's lines again */

/* The first exchange at or after `time`. */
static inline double next_exchange(double time)
{
    return ceil(time / BLOOD_EXCHANGE_MINUTES) * BLOOD_EXCHANGE_MINUTES;
}

/* When something that leaves now, and takes so long, reaches another model. */
static inline double arrival_time(const sim_model *self, double minutes)
{
    return next_exchange(sim_now(self) + fmax(minutes, BLOOD_EXCHANGE_MINUTES));
}

/* Whether the rows of an order, note or delivery make sense. If not, it fails the run. */
bool blood_check_lines(sim_model *self, const sim_event *event);
bool blood_check_units(sim_model *self, const sim_event *event);

#endif
