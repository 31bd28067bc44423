/* What the RTI knows, shared by its files. */
#ifndef FEDSIM_BOOKS_H
#define FEDSIM_BOOKS_H

#include "common/arena.h"
#include "rti/server/ranking.h"
#include "rti/server/server.h"

/* Data that others have reported sending to a process. */
typedef struct {
    uint64_t *counts; /* by sender; made on first use */
    uint8_t *is_news;
    table news; /* rti_federate: senders whose count it has not been told */
    uint64_t total;
    rti_time least; /* since its last grant */
} inbound;

typedef struct {
    bool joined, disconnected;
    char name[WIRE_NAME];
    char looking_for[WIRE_NAME];

    federate_clock clock;
    uint64_t granted_serial;
    rti_time assured; /* it has been told that nothing comes before this */
    rti_time last_galt;
    bool in_rounds, awaits_round; /* its last request was RTI_FLUSH_TOGETHER; it is pending */

    inbound data;
    uint64_t notices;
    bool idle;
    idle_counts idle_counts;
    save_stage stage;
} member;

typedef struct {
    const char *name, *fields;
    const char *first_user;
    uint8_t *roles; /* by federate */
} class_book;

typedef struct {
    char name[WIRE_NAME];
    rti_federate owner;
    uint32_t class_id;
} object_name;

typedef struct {
    char label[WIRE_NAME];
    bool for_everyone;
    uint8_t *standing; /* by federate */
    uint32_t outstanding;
} sync_point;

typedef enum { SAVE_NONE, SAVE_REQUESTED, SAVE_WRITING, SAVE_READING, SAVE_LOADING } save_phase;

typedef struct {
    save_phase phase;
    char label[WIRE_NAME];
    bool timed, failed, all_begun;
    rti_time time;
} save_book;

struct rti_server {
    outbox *notices;
    bool out_of_memory;
    member *members;
    uint32_t size, joined, disconnected, idle, lookers;

    bool exists;
    char federation[WIRE_NAME];
    arena memory; /* of the federation */
    table classes, object_names, points;

    ranking promises; /* regulating federates, by the least stamp they can send unless woken */
    ranking sleepers; /* of those, the ones that a message can wake, by lookahead */
    ranking waiters;  /* pending requests, by the GALT they need */
    uint32_t in_rounds, awaiting_round;
    save_book save;
};

/* server.c */
void server_notify(rti_server *server, rti_federate to, control notice);
void server_answer(rti_server *server, rti_federate to, rti_status status);
void server_copy_name(char to[WIRE_NAME], const char *name);

/* membership.c */
void membership_create(rti_server *server, rti_federate from, const char *name);
void membership_destroy(rti_server *server, rti_federate from, const char *name);
void membership_join(rti_server *server, rti_federate from, const control_record *request);
void membership_resign(rti_server *server, rti_federate from);
void membership_find(rti_server *server, rti_federate from, const char *name);

/* declarations.c. `text` holds each class's name and fields; the ids are added to `ids`. */
bool declarations_admit(rti_server *server, rti_federate from, const char *text, const char *end,
                        table *ids, fault *problem);
void declarations_publish(rti_server *server, rti_federate from, uint32_t class_id, bool on);
void declarations_subscribe(rti_server *server, rti_federate from, uint32_t class_id, bool on);
rti_status declarations_name_object(rti_server *server, rti_federate from, uint32_t class_id,
                                    const char *name, bool taken);
void declarations_withdraw(rti_server *server, rti_federate from);

/* points.c */
void points_register(rti_server *server, rti_federate from, const control_record *request);
void points_achieve(rti_server *server, rti_federate from, const char *label, bool success);
void points_admit(rti_server *server, rti_federate joiner);
void points_withdraw(rti_server *server, rti_federate from);
/* The first member that has not achieved a point which `federate` has, or NO_FEDERATE. */
rti_federate points_awaited(const rti_server *server, rti_federate federate, const char **label);
void points_free(rti_server *server);

/* granting.c */
void granting_take_clock(rti_server *server, rti_federate from, const federate_clock *clock);
/* Call after any change to a federate's clock or inbound data. */
void granting_refile(rti_server *server, rti_federate federate);
void granting_settle(rti_server *server);
rti_time granting_galt(const rti_server *server, rti_federate federate);
/* The time that its pending request would be granted if nothing else came. */
rti_time granting_goal(const member *who);

/* saving.c */
void saving_request(rti_server *server, rti_federate from, const control_record *request);
void saving_take_stage(rti_server *server, rti_federate from, save_stage stage, bool success);
void saving_settle(rti_server *server);
bool saving_holds(const rti_server *server, const member *who, rti_time grant);

/* deadlock.c */
void deadlock_check(rti_server *server);

#endif
