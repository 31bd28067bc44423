/* Synchronisation points. */
#include "rti/server/books.h"

#include <stdlib.h>
#include <string.h>

enum { OUTSIDE, AWAITED, ACHIEVED, FAILED };

static sync_point *find_point(const rti_server *server, const char *label)
{
    sync_point *points = server->points.rows;
    for (uint32_t i = 0; i < server->points.count; i++)
        if (strcmp(points[i].label, label) == 0)
            return &points[i];
    return NULL;
}

static void announce(rti_server *server, sync_point *point, rti_federate to)
{
    if (point->standing[to] != OUTSIDE)
        return;
    point->standing[to] = AWAITED;
    point->outstanding++;
    server_notify(server, to,
                  (control){.kind = WIRE_ANNOUNCE,
                            .body = point->label,
                            .body_size = strlen(point->label) + 1});
}

static rti_status check_request(const rti_server *server, const char *label,
                                const rti_federate *members, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (members[i] >= server->size || !server->members[members[i]].joined)
            return RTI_MEMBER_NOT_JOINED;
    return find_point(server, label) ? RTI_LABEL_NOT_UNIQUE : RTI_OK;
}

void points_register(rti_server *server, rti_federate from, const control_record *request)
{
    const rti_federate *members = control_body(request);
    const uint32_t count = (uint32_t)request->number;
    const char *label = (const char *)(members + count);
    const rti_status status = check_request(server, label, members, count);
    server_answer(server, from, status);
    if (status != RTI_OK)
        return;
    sync_point added = {.for_everyone = count == 0, .standing = calloc(server->size, 1)};
    server_copy_name(added.label, label);
    if (!added.standing || !table_append(&server->points, &added, 1)) {
        free(added.standing);
        server->out_of_memory = true;
        return;
    }
    sync_point *point = table_row(&server->points, server->points.count - 1);
    for (uint32_t i = 0; i < count; i++)
        announce(server, point, members[i]);
    for (rti_federate i = 0; point->for_everyone && i < server->size; i++)
        if (server->members[i].joined)
            announce(server, point, i);
}

static void complete(rti_server *server, sync_point *point)
{
    table body = TABLE_OF(uint8_t);
    bool built = true;
    uint32_t failures = 0;
    for (rti_federate i = 0; i < server->size; i++)
        if (point->standing[i] == FAILED) {
            built = built && table_append(&body, &i, sizeof i);
            failures++;
        }
    if (!built || !table_append(&body, point->label, strlen(point->label) + 1))
        server->out_of_memory = true;
    for (rti_federate i = 0; !server->out_of_memory && i < server->size; i++)
        if (point->standing[i] != OUTSIDE)
            server_notify(server, i,
                          (control){.kind = WIRE_SYNCHRONISED,
                                    .number = failures,
                                    .body = body.rows,
                                    .body_size = body.count});
    table_free(&body);
    free(point->standing);
    table_remove(&server->points, (uint32_t)(point - (sync_point *)server->points.rows), 1);
}

static void settle(rti_server *server, sync_point *point, rti_federate from, uint8_t standing)
{
    point->outstanding -= point->standing[from] == AWAITED;
    point->standing[from] = standing;
    if (point->outstanding == 0)
        complete(server, point);
}

void points_achieve(rti_server *server, rti_federate from, const char *label, bool success)
{
    sync_point *point = find_point(server, label);
    if (point && point->standing[from] == AWAITED)
        settle(server, point, from, success ? ACHIEVED : FAILED);
}

void points_admit(rti_server *server, rti_federate joiner)
{
    sync_point *points = server->points.rows;
    for (uint32_t i = 0; i < server->points.count; i++)
        if (points[i].for_everyone)
            announce(server, &points[i], joiner);
}

void points_withdraw(rti_server *server, rti_federate from)
{
    for (uint32_t i = server->points.count; i-- > 0;)
        settle(server, table_row(&server->points, i), from, OUTSIDE);
}

rti_federate points_awaited(const rti_server *server, rti_federate federate, const char **label)
{
    const sync_point *points = server->points.rows;
    for (uint32_t p = 0; p < server->points.count; p++)
        for (rti_federate i = 0; points[p].standing[federate] >= ACHIEVED && i < server->size; i++)
            if (points[p].standing[i] == AWAITED) {
                *label = points[p].label;
                return i;
            }
    return NO_FEDERATE;
}

void points_free(rti_server *server)
{
    for (uint32_t i = 0; i < server->points.count; i++)
        free(((sync_point *)server->points.rows)[i].standing);
    table_free(&server->points);
}
