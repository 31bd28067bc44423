/* Classes, who publishes and subscribes to each, and the names of objects. Publishers are told of
 * subscribers, and then send to them directly. */
#include "rti/server/books.h"

#include <string.h>

enum { PUBLISHES = 1, SUBSCRIBES = 2 };

static uint32_t find_class(const rti_server *server, const char *name)
{
    const class_book *classes = server->classes.rows;
    uint32_t id = 0;
    while (id < server->classes.count && strcmp(classes[id].name, name) != 0)
        id++;
    return id;
}

static bool add_class(rti_server *server, rti_federate from, const char *name, const char *fields)
{
    arena *memory = &server->memory;
    const class_book added = {arena_text(memory, name), arena_text(memory, fields),
                              arena_text(memory, server->members[from].name),
                              arena_alloc(memory, server->size, 1)};
    return added.name && added.fields && added.first_user && added.roles &&
           table_append(&server->classes, &added, 1);
}

bool declarations_admit(rti_server *server, rti_federate from, const char *text, const char *end,
                        table *ids, fault *problem)
{
    const uint32_t known_before = server->classes.count;
    while (text < end && !fault_raised(problem)) {
        const char *name = text;
        const char *fields = name + strlen(name) + 1;
        text = fields + strlen(fields) + 1;
        const uint32_t id = find_class(server, name);
        if ((id == server->classes.count && !add_class(server, from, name, fields)) ||
            !table_append(ids, &id, 1))
            return fault_memory(problem);
        const class_book *known = table_row(&server->classes, id);
        if (strcmp(known->fields, fields) != 0)
            fault_input(problem,
                        "federates disagree on %s: \"%s\" has (%s) and \"%s\" has (%s); give both "
                        "the same field list",
                        name, server->members[from].name, fields, known->first_user, known->fields);
    }
    if (fault_raised(problem))
        server->classes.count = known_before;
    return !fault_raised(problem);
}

static void tell(rti_server *server, rti_federate publisher, uint32_t class_id,
                 rti_federate subscriber, bool on)
{
    if (publisher != subscriber)
        server_notify(server, publisher,
                      (control){.kind = WIRE_SUBSCRIBER,
                                .code = on,
                                .number = (uint64_t)class_id << 32U | subscriber});
}

/* Returns the class's roles if this changes one, and otherwise NULL. */
static const uint8_t *change_role(rti_server *server, rti_federate from, uint32_t class_id,
                                  uint8_t role, bool on)
{
    uint8_t *roles = ((class_book *)server->classes.rows)[class_id].roles;
    if (((roles[from] & role) != 0) == on)
        return NULL;
    roles[from] ^= role;
    return roles;
}

void declarations_publish(rti_server *server, rti_federate from, uint32_t class_id, bool on)
{
    const uint8_t *roles = change_role(server, from, class_id, PUBLISHES, on);
    for (rti_federate i = 0; roles && server->members[from].joined && i < server->size; i++)
        if (roles[i] & SUBSCRIBES)
            tell(server, from, class_id, i, on);
}

void declarations_subscribe(rti_server *server, rti_federate from, uint32_t class_id, bool on)
{
    const uint8_t *roles = change_role(server, from, class_id, SUBSCRIBES, on);
    for (rti_federate i = 0; roles && i < server->size; i++)
        if (roles[i] & PUBLISHES)
            tell(server, i, class_id, from, on);
}

rti_status declarations_name_object(rti_server *server, rti_federate from, uint32_t class_id,
                                    const char *name, bool taken)
{
    const object_name *names = server->object_names.rows;
    uint32_t at = 0;
    while (at < server->object_names.count &&
           (names[at].class_id != class_id || strcmp(names[at].name, name) != 0))
        at++;
    if (at < server->object_names.count) {
        if (!taken)
            table_remove(&server->object_names, at, 1);
        return taken ? RTI_NAME_IN_USE : RTI_OK;
    }
    object_name added = {.owner = from, .class_id = class_id};
    server_copy_name(added.name, name);
    if (taken && !table_append(&server->object_names, &added, 1))
        server->out_of_memory = true;
    return RTI_OK;
}

void declarations_withdraw(rti_server *server, rti_federate from)
{
    for (uint32_t id = 0; id < server->classes.count; id++) {
        declarations_publish(server, from, id, false);
        declarations_subscribe(server, from, id, false);
    }
    object_name *names = server->object_names.rows;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < server->object_names.count; i++)
        if (names[i].owner != from)
            names[kept++] = names[i];
    server->object_names.count = kept;
}
