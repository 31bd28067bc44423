/* HLA-style services for a simulator that owns its event loop.
 *
 * Every process of an MPI job connects. The first also hosts the RTI, which grants time and keeps
 * the federation's books; messages between federates go straight from one to the other. A federate
 * asks for something, then takes callbacks one at a time until the answer comes:
 *
 *     rti_advance(link, RTI_NER, rti_at(next_event_time));
 *     while (rti_wait(link, &callback) == RTI_OK && callback.kind != RTI_GRANT)
 *         handle(&callback);
 *
 * Sends and requests leave, in batches, during rti_poll and rti_wait. The rules follow IEEE 1516's
 * time management, but this is neither its API nor its wire format; see docs/hla.md.
 *
 * Structs and enums here only ever grow at the end; fill structs with designated initialisers. */
#ifndef FEDSIM_RTI_H
#define FEDSIM_RTI_H

#include "common/record.h"
#include "rti/stamp.h"

typedef struct rti rti;
typedef uint32_t rti_federate; /* the process's rank in the MPI job */
typedef uint64_t rti_object;

#define RTI_SUBSCRIBERS UINT32_MAX

typedef enum {
    RTI_OK,
    RTI_NOTHING, /* rti_poll and rti_wait_for: no callback yet */

    /* After one of these the connection can only be closed. */
    RTI_INTERNAL_ERROR,
    RTI_ABORTED,
    RTI_DEADLOCK,

    RTI_INVALID_ARGUMENT,
    RTI_FEDERATION_EXISTS,
    RTI_NO_SUCH_FEDERATION,
    RTI_FEDERATES_STILL_JOINED,
    RTI_ALREADY_JOINED,
    RTI_NOT_JOINED,
    RTI_NAME_IN_USE,
    RTI_CLASSES_DIFFER,
    RTI_NOT_PUBLISHED,
    RTI_UNKNOWN_OBJECT,
    RTI_LABEL_NOT_UNIQUE,
    RTI_MEMBER_NOT_JOINED,
    RTI_LABEL_NOT_ANNOUNCED,
    RTI_INVALID_TIME,
    RTI_INVALID_LOOKAHEAD,
    RTI_TIME_ALREADY_PASSED,
    RTI_ALREADY_ADVANCING,
    RTI_REGULATION_PENDING,
    RTI_CONSTRAINT_PENDING,
    RTI_ALREADY_REGULATING,
    RTI_ALREADY_CONSTRAINED,
    RTI_NOT_REGULATING,
    RTI_NOT_CONSTRAINED,
    RTI_ALREADY_ASYNCHRONOUS,
    RTI_NOT_ASYNCHRONOUS,
    RTI_TOO_LATE_TO_RETRACT,
    RTI_INVALID_RETRACTION,
    RTI_SAVE_IN_PROGRESS,
    RTI_RESTORE_IN_PROGRESS,
    RTI_SAVE_NOT_INITIATED,
    RTI_RESTORE_NOT_INITIATED,
    RTI_FOREIGN_SAVE
} rti_status;

const char *rti_status_text(rti_status status);
/* The last failure in full: which class differs, who waits for whom, why a federate aborted. */
const fault *rti_fault(const rti *link);

/* ---- Connecting ---- */

/* Every process of the job calls both, once. They start and end MPI unless the caller has started
 * it. The first process serves the others inside its calls, so its disconnect waits for theirs.
 * Disconnecting resigns a federate that is still joined. */
rti *rti_connect(fault *problem);
void rti_disconnect(rti *link);

rti_federate rti_self(const rti *link);
uint32_t rti_process_count(const rti *link);

/* Ends the federation for everyone: each call then returns RTI_ABORTED, with this as its fault. */
void rti_abort(rti *link, const fault *reason);

/* ---- The federation ---- */

/* An interaction class or an object class. A federate refers to one by its index in the list it
 * joined with. */
typedef struct {
    const char *name;
    record_type row; /* a payload is any number of these */
    bool is_object;
    bool receive_order; /* never delivered in timestamp order, so lookahead does not apply */
} rti_class;

/* A job holds one federation at a time. */
rti_status rti_create_federation(rti *link, const char *federation);
rti_status rti_destroy_federation(rti *link, const char *federation);

/* A federate may join at any time, and starts at time 0, neither regulating nor constrained. It is
 * refused if another federate has given a class of the same name other fields. */
rti_status rti_join(rti *link, const char *federation, const char *name, const rti_class *classes,
                    uint32_t class_count);
/* What it has sent is still delivered. Its objects are deleted. */
rti_status rti_resign(rti *link);
/* Waits until a federate of that name has joined. */
rti_status rti_find_federate(rti *link, const char *name, rti_federate *found);

/* With no members, the point is for every federate, including those that join while it is pending.
 * Whatever a member sent before achieving it has arrived by the time of RTI_SYNCHRONISED. */
rti_status rti_register_sync_point(rti *link, const char *label, const rti_federate *members,
                                   uint32_t member_count);
rti_status rti_achieve_sync_point(rti *link, const char *label, bool success);
/* Waits for the point's announcement, achieves it, and waits for the other members. Other
 * callbacks stay queued. */
rti_status rti_synchronise(rti *link, const char *label);

/* ---- Interactions and objects ---- */

rti_status rti_publish(rti *link, uint32_t class_index, bool publishing);
rti_status rti_subscribe(rti *link, uint32_t class_index, bool subscribing);

typedef struct {
    uint32_t class_index;
    const void *rows;
    uint32_t count;
    bool has_time; /* with a time, from a regulating federate, it is sent in timestamp order */
    rti_time time;
    /* Messages of one stamp are delivered in order of priority (lower first), origin and serial,
     * whatever order they arrived in. */
    int16_t priority;
    /* For a federate that hosts many entities (see rti_send_to); otherwise the RTI sets `origin`
     * to the sender and numbers its messages. */
    uint32_t origin, address;
    uint64_t serial;
    bool tentative; /* from an event-list federate: it may be retracted even at the send bound */
} rti_message;

/* Names a timestamp-order message, for its sender to retract. */
typedef struct {
    rti_time time;
    uint64_t serial;
    uint32_t origin, address;
    rti_federate sender, receiver;
    uint32_t class_index;
    bool tentative;
} rti_receipt;

/* To every other subscriber. `receipt` may be NULL. */
rti_status rti_send(rti *link, const rti_message *message, rti_receipt *receipt);
/* To one federate, if it subscribes. The caller's origin, address and serial are kept, and origin
 * and serial together must be unique. */
rti_status rti_send_to(rti *link, rti_federate receiver, const rti_message *message,
                       rti_receipt *receipt);
/* Allowed while the stamp is past the send bound. A copy still queued disappears, and a federate
 * that has had it gets RTI_RETRACTION. */
rti_status rti_retract(rti *link, const rti_receipt *receipt);

/* Each subscriber discovers an object once, before any of its updates, however late it subscribes.
 * Its name is unique in its class. An update carries all of the object's attributes; its
 * class_index is ignored. */
rti_status rti_register_object(rti *link, uint32_t class_index, const char *name,
                               rti_object *object);
rti_status rti_update_object(rti *link, rti_object object, const rti_message *update);
rti_status rti_request_update(rti *link, rti_object object);
/* With a time it is ordered like an update; NULL for at once. */
rti_status rti_delete_object(rti *link, rti_object object, const rti_time *time);

/* ---- Time ---- */

/* These two are answered by callbacks. A late regulator is moved forward, past what constrained
 * federates have been granted. */
rti_status rti_enable_regulation(rti *link, double lookahead);
rti_status rti_enable_constraint(rti *link);
rti_status rti_disable_regulation(rti *link);
rti_status rti_disable_constraint(rti *link);
/* Lets a constrained federate take receive-order messages when it is not advancing. */
rti_status rti_asynchronous_delivery(rti *link, bool enabled);
/* An increase applies at once, and a decrease as time advances. */
rti_status rti_modify_lookahead(rti *link, double lookahead);

typedef enum {
    RTI_TAR,  /* to the time, with every message up to it */
    RTI_TARA, /* the same, but more may come, and be sent, at the granted stamp */
    RTI_NER,  /* to the next message, or to the time if that is sooner */
    RTI_NERA,
    RTI_FLUSH, /* everything queued, in any order, and at once a grant that nothing can precede */
    /* A flush that waits until its grant is worth having. Plain flushes creep forward by one
     * lookahead a round; these are granted together, at global virtual time. It promises, like
     * NER, to send only strictly after the granted stamp. */
    RTI_FLUSH_TOGETHER
} rti_request;

rti_status rti_advance(rti *link, rti_request kind, rti_time time);
/* Has the pending request granted now, as far as is safe. */
rti_status rti_cut_short(rti *link);

/* For a federate that sorts messages into its own event list. It gets them, and retractions, as
 * they arrive, and the time it requests is the least in its list. It may run whatever is before
 * the last grant's `galt`, even while a request is pending. */
rti_status rti_keep_event_list(rti *link);

rti_time rti_logical_time(const rti *link);
rti_status rti_query_lookahead(rti *link, double *lookahead);
/* The least stamp that others may still send here, and the least that may still be delivered.
 * RTI_NEVER stands for undefined. */
rti_status rti_query_galt(rti *link, rti_time *galt);
rti_status rti_query_lits(rti *link, rti_time *lits);

/* ---- Save and restore ----
 *
 * On RTI_INITIATE_SAVE a federate calls rti_begin_save, stores the bytes with its own state, and
 * calls rti_complete_save. On RTI_INITIATE_RESTORE it hands them back, in this job or a later one
 * that starts the same federates in the same order. A request that was pending is pending again. */

/* With a time, each constrained federate has all its messages up to it and none beyond. One that
 * keeps an event list is told when the others are, wherever it has got to. */
rti_status rti_request_save(rti *link, const char *label, const rti_time *time);
/* Waits for every federate to begin, then appends the RTI's state to `bytes` (rows of uint8_t). */
rti_status rti_begin_save(rti *link, table *bytes);
rti_status rti_complete_save(rti *link, bool success);
rti_status rti_request_restore(rti *link, const char *label);
/* Pass NULL if the state could not be read. Unless all succeed, the RTI's state does not change,
 * so a federate should adopt its own on RTI_RESTORED. */
rti_status rti_complete_restore(rti *link, const void *bytes, size_t size);

/* ---- Callbacks ---- */

typedef enum {
    RTI_GRANT,            /* time, galt */
    RTI_REGULATING,       /* time */
    RTI_CONSTRAINED,      /* time */
    RTI_INTERACTION,      /* message, sender, in_time_order */
    RTI_RETRACTION,       /* sender, and the message's time, origin, address and serial */
    RTI_ANNOUNCED,        /* label */
    RTI_SYNCHRONISED,     /* label, failed */
    RTI_DISCOVER,         /* object, label (its name), the message's class_index, sender */
    RTI_REFLECT,          /* object, message, sender, in_time_order */
    RTI_PROVIDE_UPDATE,   /* object */
    RTI_REMOVE,           /* object, the message's time, in_time_order */
    RTI_INITIATE_SAVE,    /* label */
    RTI_SAVED,            /* success */
    RTI_INITIATE_RESTORE, /* label */
    RTI_RESTORED          /* success */
} rti_callback_kind;

/* Its pointers are valid until the next callback is taken. */
typedef struct {
    rti_callback_kind kind;
    rti_time time, galt;
    rti_message message;
    rti_federate sender;
    bool in_time_order;
    bool success;
    rti_object object;
    const char *label;
    const rti_federate *failed;
    uint32_t failed_count;
} rti_callback;

rti_status rti_poll(rti *link, rti_callback *callback);
/* These wait without holding a processor that others need, and tell the RTI that the federate can
 * do nothing until a callback comes. If that is so of everyone, all get RTI_DEADLOCK. A federate
 * that is merely slow is waited for without limit. */
rti_status rti_wait(rti *link, rti_callback *callback);
/* Returns RTI_NOTHING after `seconds`, for a caller that will only wait again. */
rti_status rti_wait_for(rti *link, double seconds, rti_callback *callback);

#endif
