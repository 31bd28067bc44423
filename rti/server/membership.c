/* The federation, and who has joined it. */
#include "rti/server/books.h"

#include <string.h>

void membership_create(rti_server *server, rti_federate from, const char *name)
{
    if (server->exists) {
        server_answer(server, from, RTI_FEDERATION_EXISTS);
        return;
    }
    server->exists = true;
    server_copy_name(server->federation, name);
    server_answer(server, from, RTI_OK);
}

static bool is_federation(const rti_server *server, const char *name)
{
    return server->exists && strcmp(server->federation, name) == 0;
}

void membership_destroy(rti_server *server, rti_federate from, const char *name)
{
    if (!is_federation(server, name) || server->joined > 0) {
        server_answer(server, from,
                      is_federation(server, name) ? RTI_FEDERATES_STILL_JOINED
                                                  : RTI_NO_SUCH_FEDERATION);
        return;
    }
    server->exists = false;
    server->classes.count = 0;
    arena_free(&server->memory);
    server_answer(server, from, RTI_OK);
}

static rti_federate named(const rti_server *server, const char *name)
{
    for (rti_federate i = 0; i < server->size; i++)
        if (server->members[i].joined && strcmp(server->members[i].name, name) == 0)
            return i;
    return NO_FEDERATE;
}

void membership_find(rti_server *server, rti_federate from, const char *name)
{
    const rti_federate found = named(server, name);
    if (found != NO_FEDERATE) {
        server_notify(server, from, (control){.kind = WIRE_ANSWER, .number = found});
        return;
    }
    server_copy_name(server->members[from].looking_for, name);
    server->lookers++;
}

static void tell_lookers(rti_server *server, rti_federate joiner)
{
    for (rti_federate i = 0; server->lookers > 0 && i < server->size; i++) {
        if (strcmp(server->members[i].looking_for, server->members[joiner].name) != 0)
            continue;
        server->members[i].looking_for[0] = '\0';
        server->lookers--;
        server_notify(server, i, (control){.kind = WIRE_ANSWER, .number = joiner});
    }
}

static rti_status check_joiner(const rti_server *server, const char *federation, const char *name)
{
    if (!is_federation(server, federation))
        return RTI_NO_SUCH_FEDERATION;
    if (server->save.phase == SAVE_WRITING)
        return RTI_SAVE_IN_PROGRESS;
    if (server->save.phase > SAVE_WRITING)
        return RTI_RESTORE_IN_PROGRESS;
    return named(server, name) == NO_FEDERATE ? RTI_OK : RTI_NAME_IN_USE;
}

static void admit(rti_server *server, rti_federate from, const table *class_ids)
{
    member *who = &server->members[from];
    who->joined = true;
    who->clock = clock_at_joining();
    who->assured = who->last_galt = rti_at(0);
    who->granted_serial = 0;
    who->data.least = RTI_NEVER;
    who->stage = STAGE_NONE;
    server->joined++;
    server_notify(server, from,
                  (control){.kind = WIRE_ANSWER,
                            .body = class_ids->rows,
                            .body_size = class_ids->count * class_ids->row_size});
    points_admit(server, from);
    tell_lookers(server, from);
}

void membership_join(rti_server *server, rti_federate from, const control_record *request)
{
    const char *federation = control_body(request);
    const char *name = federation + strlen(federation) + 1;
    const rti_status status = check_joiner(server, federation, name);
    if (status != RTI_OK) {
        server_answer(server, from, status);
        return;
    }
    server_copy_name(server->members[from].name, name);
    table class_ids = TABLE_OF(uint32_t);
    fault problem = {0};
    if (request->number != WIRE_VERSION)
        fault_input(&problem,
                    "federate \"%s\" was built with another version of fedsim's "
                    "library; rebuild it",
                    name);
    else if (declarations_admit(server, from, name + strlen(name) + 1,
                                federation + request->body_size, &class_ids, &problem))
        admit(server, from, &class_ids);
    if (fault_raised(&problem))
        server_notify(server, from,
                      (control){.kind = WIRE_ANSWER,
                                .code = RTI_CLASSES_DIFFER,
                                .body = &problem,
                                .body_size = sizeof problem});
    table_free(&class_ids);
}

void membership_resign(rti_server *server, rti_federate from)
{
    member *who = &server->members[from];
    who->joined = false;
    who->clock = clock_at_joining();
    server->joined--;
    if (server->save.phase > SAVE_REQUESTED)
        server->save.failed = true;
    declarations_withdraw(server, from);
    points_withdraw(server, from);
    granting_refile(server, from);
}
