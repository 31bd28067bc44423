/* Federation save and restore. Each federate saves the RTI's state as it concerns itself, and all
 * that is known here follows from those, so this only has to hold time still and keep step. */
#include "rti/server/books.h"

#include <string.h>

static void tell_everyone(rti_server *server, wire_kind kind, save_stage stage)
{
    const save_book *save = &server->save;
    for (rti_federate i = 0; i < server->size; i++) {
        if (!server->members[i].joined)
            continue;
        server->members[i].stage = stage;
        server_notify(server, i,
                      (control){.kind = kind,
                                .code = !save->failed,
                                .time = save->timed ? save->time : rti_at(-INFINITY),
                                .body = save->label,
                                .body_size = strlen(save->label) + 1});
    }
}

static rti_status check_request(const rti_server *server, const control_record *request)
{
    if (server->save.phase == SAVE_WRITING)
        return RTI_SAVE_IN_PROGRESS;
    if (server->save.phase > SAVE_WRITING)
        return RTI_RESTORE_IN_PROGRESS;
    for (rti_federate i = 0; request->code && i < server->size; i++) {
        const member *who = &server->members[i];
        if (who->joined && who->clock.constrained && rti_before(request->time, who->clock.time))
            return RTI_TIME_ALREADY_PASSED;
    }
    return RTI_OK;
}

static void release_grants(rti_server *server)
{
    for (rti_federate i = 0; i < server->size; i++)
        granting_refile(server, i);
    granting_settle(server);
}

void saving_request(rti_server *server, rti_federate from, const control_record *request)
{
    const rti_status status = check_request(server, request);
    server_answer(server, from, status);
    if (status != RTI_OK)
        return;
    const bool restoring = request->kind == WIRE_REQUEST_RESTORE;
    server->save = (save_book){.phase = restoring ? SAVE_READING : SAVE_REQUESTED,
                               .timed = request->code,
                               .time = request->time};
    server_copy_name(server->save.label, control_body(request));
    if (restoring)
        tell_everyone(server, WIRE_INITIATE_RESTORE, STAGE_TOLD);
    else
        release_grants(server); /* it may replace a request for an earlier time */
}

void saving_take_stage(rti_server *server, rti_federate from, save_stage stage, bool success)
{
    server->members[from].stage = stage;
    server->save.failed = server->save.failed || !success;
}

/* An event-list federate runs ahead of its grants, so holding them would not hold it. */
static bool is_waited_for(const member *who)
{
    return who->joined && who->clock.constrained && !who->clock.keeps_event_list;
}

bool saving_holds(const rti_server *server, const member *who, rti_time grant)
{
    const save_book *save = &server->save;
    if (save->phase != SAVE_REQUESTED)
        return save->phase != SAVE_NONE;
    return is_waited_for(who) && clock_is_advancing(&who->clock) &&
           (!save->timed || rti_before(save->time, grant));
}

static bool all_can_save(const rti_server *server)
{
    for (rti_federate i = 0; i < server->size; i++) {
        const member *who = &server->members[i];
        if (is_waited_for(who) &&
            !saving_holds(server, who, rti_earlier(granting_goal(who), granting_galt(server, i))))
            return false;
    }
    return true;
}

static bool all_reached(const rti_server *server, save_stage stage)
{
    for (rti_federate i = 0; i < server->size; i++)
        if (server->members[i].joined && server->members[i].stage < stage)
            return false;
    return true;
}

static void end(rti_server *server, wire_kind outcome)
{
    tell_everyone(server, outcome, STAGE_NONE);
    server->save.phase = SAVE_NONE;
    release_grants(server);
}

static void release_savers(rti_server *server)
{
    server->save.all_begun = true;
    for (rti_federate i = 0; i < server->size; i++)
        if (server->members[i].joined && server->members[i].stage == STAGE_BEGUN)
            server_notify(server, i, (control){.kind = WIRE_ALL_BEGUN});
}

static void begin_loading(rti_server *server)
{
    server->save.phase = SAVE_LOADING;
    for (rti_federate i = 0; i < server->size; i++)
        declarations_withdraw(server, i);
    tell_everyone(server, WIRE_LOAD, STAGE_COMPLETE);
    for (rti_federate i = 0; i < server->size; i++)
        server->members[i].data.least = RTI_NEVER;
}

static void end_loading(rti_server *server)
{
    for (rti_federate i = 0; i < server->size; i++) {
        member *who = &server->members[i];
        who->last_galt = who->clock.time;
        who->assured = rti_just_after(who->clock.time);
    }
    end(server, WIRE_RESTORED);
}

void saving_settle(rti_server *server)
{
    save_book *save = &server->save;
    if (save->phase == SAVE_REQUESTED && all_can_save(server)) {
        save->phase = SAVE_WRITING;
        tell_everyone(server, WIRE_INITIATE_SAVE, STAGE_TOLD);
    }
    if (save->phase == SAVE_WRITING && !save->all_begun && all_reached(server, STAGE_BEGUN))
        release_savers(server);
    if (save->phase == SAVE_WRITING && all_reached(server, STAGE_COMPLETE))
        end(server, WIRE_SAVED);
    if (save->phase == SAVE_READING && all_reached(server, STAGE_COMPLETE)) {
        if (save->failed)
            end(server, WIRE_RESTORED);
        else
            begin_loading(server);
    }
    if (save->phase == SAVE_LOADING && all_reached(server, STAGE_LOADED))
        end_loading(server);
}
