/* Finds a deadlock by counting, never by a time-out: every process has said that it is waiting,
 * and has received all that was ever sent to it. A slow federate has not said so. */
#include "rti/server/books.h"

#include <stdio.h>
#include <string.h>

static bool is_stuck(const member *who)
{
    return who->disconnected ||
           (who->idle_counts.notices == who->notices && who->idle_counts.data == who->data.total);
}

static void describe(const rti_server *server, rti_federate federate, char *text, size_t size)
{
    const member *who = &server->members[federate];
    const ranked holder = ranking_least(&server->promises, federate);
    const char *label = NULL;
    const rti_federate awaited = points_awaited(server, federate, &label);
    if (*who->looking_for)
        (void)snprintf(text, size, "waits for \"%s\" to join", who->looking_for);
    else if (server->save.phase != SAVE_NONE && who->clock.pending != PENDING_NOTHING)
        (void)snprintf(text, size, "waits for all to take part in save \"%s\"", server->save.label);
    else if (who->clock.pending != PENDING_NOTHING && holder.federate != NO_FEDERATE)
        (void)snprintf(text, size, "waits for \"%s\" to pass time %.10g (it has promised %.10g)",
                       server->members[holder.federate].name, granting_goal(who).time,
                       holder.key.time);
    else if (awaited != NO_FEDERATE)
        (void)snprintf(text, size, "waits for \"%s\" to achieve \"%s\"",
                       server->members[awaited].name, label);
    else
        (void)snprintf(text, size, "waits at time %.10g without having asked to advance",
                       who->clock.time.time);
}

static void add_waiter(const rti_server *server, rti_federate federate, fault *report)
{
    char reason[FAULT_TEXT];
    describe(server, federate, reason, sizeof reason);
    const size_t used = strlen(report->text);
    (void)snprintf(report->text + used, sizeof report->text - used, "\n  \"%s\" %s",
                   server->members[federate].name, reason);
}

void deadlock_check(rti_server *server)
{
    for (rti_federate i = 0; i < server->size; i++)
        if (!is_stuck(&server->members[i]))
            return;
    fault report = {0};
    fault_system(&report, "deadlock: no federate can go on");
    /* Whoever holds time back comes first, in case the list is too long for the message. */
    const rti_federate holder = ranking_least(&server->promises, NO_FEDERATE).federate;
    if (holder != NO_FEDERATE)
        add_waiter(server, holder, &report);
    for (rti_federate i = 0; i < server->size; i++)
        if (server->members[i].joined && i != holder)
            add_waiter(server, i, &report);
    for (rti_federate i = 0; i < server->size; i++)
        server_notify(server, i,
                      (control){.kind = WIRE_ABORT,
                                .code = RTI_DEADLOCK,
                                .body = &report,
                                .body_size = sizeof report});
}
