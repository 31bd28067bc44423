/* What travels between processes. A packet is a run of records, each padded to 8 bytes, so a time
 * request rides with the batch of events before it.
 *
 * Data goes from federate to federate. Control goes to and from the RTI, and carries tallies: a
 * federate tells the RTI how much it has sent to whom, and the least stamp; the RTI tells a
 * federate how much must have arrived from whom before the notice counts. */
#ifndef FEDSIM_WIRE_H
#define FEDSIM_WIRE_H

#include "rti/clock.h"

enum { WIRE_VERSION = 1, WIRE_NAME = 128, RTI_PROCESS = 0 };

typedef enum {
    /* Data */
    WIRE_INTERACTION,
    WIRE_RETRACTION,
    WIRE_DISCOVER,
    WIRE_REFLECT,
    WIRE_PROVIDE,
    WIRE_REMOVE,
    WIRE_LAST_DATA = WIRE_REMOVE,

    /* To the RTI */
    WIRE_CREATE,  /* body: name */
    WIRE_DESTROY, /* body: name */
    WIRE_JOIN,    /* number: version; body: federation, name, then each class's name and fields */
    WIRE_RESIGN,
    WIRE_FIND,        /* body: name */
    WIRE_PUBLISH,     /* number: class; code: on */
    WIRE_SUBSCRIBE,   /* number: class; code: on */
    WIRE_NAME_OBJECT, /* number: class; body: name; code: taken or freed */
    WIRE_REGISTER,    /* number: members; body: members, label */
    WIRE_ACHIEVE,     /* code: success; body: label */
    WIRE_CLOCK,       /* body: federate_clock */
    WIRE_REPORT,
    WIRE_QUERY,
    WIRE_REQUEST_SAVE, /* code: timed; time; body: label */
    WIRE_REQUEST_RESTORE,
    WIRE_STAGE, /* number: the save_stage reached; code: success */
    WIRE_IDLE,  /* body: idle_counts */
    WIRE_DISCONNECT,
    WIRE_LAST_REQUEST = WIRE_DISCONNECT,

    /* From the RTI */
    WIRE_ANSWER,        /* code: rti_status; number, time; body: the cause, or the classes' ids */
    WIRE_GRANT,         /* time, galt; code: what was pending */
    WIRE_SUBSCRIBER,    /* number: class << 32 | federate; code: on */
    WIRE_ANNOUNCE,      /* body: label */
    WIRE_SYNCHRONISED,  /* number: failed; body: those that failed, label */
    WIRE_INITIATE_SAVE, /* time; body: label */
    WIRE_ALL_BEGUN,
    WIRE_SAVED, /* code: success */
    WIRE_INITIATE_RESTORE,
    WIRE_LOAD,
    WIRE_RESTORED,

    WIRE_ABORT, /* from anyone to everyone; code: rti_status; body: fault */
    WIRE_TAKEN  /* a callback that rti_synchronise has used up */
} wire_kind;

typedef enum { STAGE_NONE, STAGE_TOLD, STAGE_BEGUN, STAGE_COMPLETE, STAGE_LOADED } save_stage;

typedef struct {
    uint32_t size; /* without padding */
    uint8_t kind;
} wire_head;

enum { DATA_STAMPED = 1, DATA_ORDERED = 2, DATA_TENTATIVE = 4 };

typedef struct {
    uint32_t size;
    uint8_t kind;
    uint8_t flags;
    int16_t priority;
    uint32_t class_id; /* the federation's; on arrival it becomes the receiver's index */
    rti_federate sender;
    double time;
    uint32_t step;
    uint32_t count;
    uint64_t serial;
    uint32_t origin, address; /* of an object: its owner and its number */
} data_record;

typedef struct {
    uint32_t size;
    uint8_t kind;
    uint8_t code;
    uint16_t unused;
    uint32_t tally_count;
    uint32_t body_size;
    uint64_t number;
    rti_time time, galt;
} control_record;

typedef struct {
    rti_federate peer;
    uint32_t step;
    double least;
    uint64_t count; /* data records since connecting */
} tally;

typedef struct {
    uint64_t data, notices; /* received since connecting */
} idle_counts;

/* A control record to be written. */
typedef struct {
    wire_kind kind;
    uint8_t code;
    uint64_t number;
    rti_time time, galt;
    const void *body;
    size_t body_size;
} control;

/* Packets being filled, one for each process. */
typedef struct {
    table *packets;
    table filled; /* rti_federate */
    uint32_t size;
} outbox;

bool outbox_open(outbox *box, uint32_t size);
void outbox_close(outbox *box);
/* Room for a record of `size` bytes, or NULL. */
void *outbox_add(outbox *box, rti_federate to, size_t size);
/* Writes all but the tallies, and returns where they go; or NULL. */
tally *outbox_control(outbox *box, rti_federate to, const control *message, uint32_t tally_count);

static inline size_t wire_padded(size_t size)
{
    return (size + 7) & ~(size_t)7;
}

static inline const tally *control_tallies(const control_record *record)
{
    return (const tally *)(record + 1);
}

static inline const void *control_body(const control_record *record)
{
    return control_tallies(record) + record->tally_count;
}

static inline rti_time data_stamp(const data_record *record)
{
    return (rti_time){record->time, record->step};
}

#endif
