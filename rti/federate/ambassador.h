/* A process's end of the RTI: what it has sent, what it holds undelivered, and its callbacks. */
#ifndef FEDSIM_AMBASSADOR_H
#define FEDSIM_AMBASSADOR_H

#include "rti/server/server.h"
#include "rti/transport.h"

typedef struct {
    uint64_t sent, received; /* data records since connecting */
    rti_time least;          /* of those not yet reported */
    bool unreported;
} peer;

typedef struct {
    uint32_t id; /* the federation's */
    uint32_t row_size;
    bool is_object, receive_order;
    bool publishing, subscribing;
    table subscribers; /* rti_federate */
} class_slot;

typedef struct {
    rti_object handle;
    uint32_t class_index;
    uint32_t unused;
    char name[WIRE_NAME];
} object_slot;

typedef struct {
    char label[WIRE_NAME];
    bool achieved;
    bool quiet; /* rti_synchronise is waiting for it */
} point_slot;

/* Records in order, read from the front. */
typedef struct {
    table bytes;
    uint32_t at;
} record_queue;

typedef enum { NOT_SAVING, SAVE_TOLD, SAVE_BEGUN, RESTORE_TOLD, RESTORE_DONE, DECLINED } saving;

struct rti {
    transport *way;
    rti_server *server; /* on the first process */
    outbox out;
    table packet, own_packet;
    peer *peers;
    table unreported; /* rti_federate */
    idle_counts received;
    bool must_tell; /* a request to the RTI has not left yet */
    bool said_idle;
    double quiet_since; /* of a wait that goes on over several calls, or 0 */

    rti_status broken;
    fault problem;

    record_queue notices; /* waiting for data that they announce */
    table answer;
    record_queue ready, taking; /* two, so that a callback's bytes stay put while it is in use */
    record_queue held;          /* receive-order records, until the federate advances */
    table ordered;              /* data_record *, in order from `ordered_at` */
    uint32_t ordered_at;

    bool joining, joined;
    uint64_t identity; /* a hash of its name and classes */
    table classes;
    table index_of_class; /* uint32_t, by the federation's id */
    table objects;        /* its own and those discovered, by handle */
    table points;
    uint64_t serial;
    uint32_t objects_registered;

    federate_clock clock;
    rti_time told_time; /* by the last callback taken */
    rti_time latest_sent;
    uint8_t untaken; /* the request whose grant is still among the callbacks */
    bool asynchronous;

    saving saving;
    bool all_begun;
    table restored; /* bytes, until every federate has read its own */
};

/* status.c. Each returns its status. */
rti_status link_refuse(rti *link, rti_status status);
rti_status link_out_of_memory(rti *link);
/* RTI_OK if the federate is joined and free to use the services. */
rti_status link_usable(rti *link);
bool link_is_name(const char *text);

/* link.c */
rti_status link_tell(rti *link, control message);
/* Waits for the answer, which is then link_answer. */
rti_status link_ask(rti *link, control message);
const control_record *link_answer(const rti *link);
rti_status link_pump(rti *link);
/* Pumps until `done`; RTI_NOTHING if that takes over `seconds`. */
typedef bool link_condition(const rti *link, const void *context);
rti_status link_wait(rti *link, link_condition *done, const void *context, double seconds);
control control_with_text(wire_kind kind, const char *text);

/* callbacks.c */
void queue_record(rti *link, record_queue *queue, const void *record);
wire_head *queue_front(const record_queue *queue); /* or NULL */
void queue_advance(record_queue *queue);
void callbacks_take_notice(rti *link, const control_record *notice);

/* sending.c */
typedef struct {
    wire_kind kind;
    rti_federate receiver; /* or RTI_SUBSCRIBERS */
    rti_receipt *receipt;
} dispatch;
rti_status sending_post(rti *link, dispatch how, const rti_message *message);
rti_time sending_bound(const rti *link);

/* delivery.c */
void delivery_receive(rti *link, data_record *record);
void delivery_hold_ordered(rti *link, const data_record *record);
/* Hands over ordered records up to `through`, but no tentative one that is not before `galt`. */
uint32_t delivery_release_ordered(rti *link, rti_time through, rti_time galt);
void delivery_release_held(rti *link);
void delivery_drop_order(rti *link);
rti_time delivery_least(const rti *link);
void delivery_clear(rti *link);

/* timing.c */
rti_status timing_send_clock(rti *link);
void timing_take_grant(rti *link, const control_record *grant);

/* joining.c */
class_slot *link_class(const rti *link, uint32_t index); /* or NULL */
void joining_take_subscriber(rti *link, const control_record *notice);
void joining_take_answer(rti *link, const control_record *answer);
void joining_forget(rti *link);

/* points.c. Returns whether the notice is also a callback. */
bool points_take_notice(rti *link, const control_record *notice);

/* objects.c */
void objects_introduce(rti *link, uint32_t class_index, rti_federate subscriber);
/* Keeps the books for a record about to be handed over; false if it should not be. */
bool objects_admit(rti *link, const data_record *record);
control objects_claim(const rti *link, uint32_t class_index, const char *name, bool taken);
void objects_delete_all(rti *link);
bool objects_is_own(const rti *link, rti_object object);

/* saving.c */
void saving_take_notice(rti *link, const control_record *notice);

#endif
