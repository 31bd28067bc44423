#include "rti/server/books.h"

#include <stdio.h>
#include <stdlib.h>

rti_server *server_create(outbox *notices)
{
    rti_server *server = malloc(sizeof *server);
    if (!server)
        return NULL;
    *server = (rti_server){.notices = notices,
                           .members = calloc(notices->size, sizeof(member)),
                           .classes = TABLE_OF(class_book),
                           .object_names = TABLE_OF(object_name),
                           .points = TABLE_OF(sync_point)};
    if (!server->members || !ranking_open(&server->promises, notices->size) ||
        !ranking_open(&server->sleepers, notices->size) ||
        !ranking_open(&server->waiters, notices->size)) {
        server_destroy(server);
        return NULL;
    }
    server->size = notices->size;
    for (uint32_t i = 0; i < server->size; i++)
        server->members[i] = (member){.clock = clock_at_joining(),
                                      .data = {.news = TABLE_OF(rti_federate), .least = RTI_NEVER}};
    return server;
}

void server_destroy(rti_server *server)
{
    if (!server)
        return;
    for (uint32_t i = 0; i < server->size; i++) {
        free(server->members[i].data.counts);
        free(server->members[i].data.is_news);
        table_free(&server->members[i].data.news);
    }
    points_free(server);
    table_free(&server->classes);
    table_free(&server->object_names);
    arena_free(&server->memory);
    ranking_close(&server->promises);
    ranking_close(&server->sleepers);
    ranking_close(&server->waiters);
    free(server->members);
    free(server);
}

bool server_all_disconnected(const rti_server *server)
{
    return server->disconnected == server->size;
}

void server_copy_name(char to[WIRE_NAME], const char *name)
{
    (void)snprintf(to, WIRE_NAME, "%s", name);
}

void server_notify(rti_server *server, rti_federate to, control notice)
{
    member *who = &server->members[to];
    inbound *data = &who->data;
    tally *tallies = outbox_control(server->notices, to, &notice, data->news.count);
    if (!tallies) {
        server->out_of_memory = true;
        return;
    }
    for (uint32_t i = 0; i < data->news.count; i++) {
        const rti_federate sender = ((const rti_federate *)data->news.rows)[i];
        tallies[i] = (tally){.peer = sender, .count = data->counts[sender]};
        data->is_news[sender] = false;
    }
    data->news.count = 0;
    who->notices++;
}

void server_answer(rti_server *server, rti_federate to, rti_status status)
{
    server_notify(server, to, (control){.kind = WIRE_ANSWER, .code = (uint8_t)status});
}

static bool take_tally(rti_server *server, rti_federate from, const tally *sent)
{
    inbound *data = &server->members[sent->peer].data;
    if (!data->counts) {
        data->counts = calloc(server->size, sizeof *data->counts);
        data->is_news = calloc(server->size, sizeof *data->is_news);
    }
    if (!data->counts || !data->is_news ||
        (!data->is_news[from] && !table_append(&data->news, &from, 1)))
        return false;
    data->is_news[from] = true;
    data->total += sent->count - data->counts[from];
    data->counts[from] = sent->count;
    const rti_time least = {sent->least, sent->step};
    if (rti_before(least, data->least)) {
        data->least = least;
        if (clock_can_wake(&server->members[sent->peer].clock))
            granting_refile(server, sent->peer);
    }
    return true;
}

static void set_idle(rti_server *server, member *who, bool idle)
{
    server->idle += (uint32_t)idle - (uint32_t)who->idle;
    who->idle = idle;
}

static void take_declaration(rti_server *server, rti_federate from, const control_record *request)
{
    rti_status status = RTI_OK;
    if (request->kind == WIRE_PUBLISH)
        declarations_publish(server, from, (uint32_t)request->number, request->code);
    else if (request->kind == WIRE_SUBSCRIBE)
        declarations_subscribe(server, from, (uint32_t)request->number, request->code);
    else
        status = declarations_name_object(server, from, (uint32_t)request->number,
                                          control_body(request), request->code);
    /* A federate that is loading its saved state declares it all at once, and waits for nothing. */
    if (server->save.phase != SAVE_LOADING)
        server_answer(server, from, status);
}

static void dispatch(rti_server *server, rti_federate from, const control_record *request)
{
    const void *body = control_body(request);
    switch ((wire_kind)request->kind) {
    case WIRE_CLOCK:
        granting_take_clock(server, from, body);
        break;
    case WIRE_CREATE:
        membership_create(server, from, body);
        break;
    case WIRE_DESTROY:
        membership_destroy(server, from, body);
        break;
    case WIRE_JOIN:
        membership_join(server, from, request);
        break;
    case WIRE_RESIGN:
        membership_resign(server, from);
        break;
    case WIRE_FIND:
        membership_find(server, from, body);
        break;
    case WIRE_PUBLISH:
    case WIRE_SUBSCRIBE:
    case WIRE_NAME_OBJECT:
        take_declaration(server, from, request);
        break;
    case WIRE_REGISTER:
        points_register(server, from, request);
        break;
    case WIRE_ACHIEVE:
        points_achieve(server, from, body, request->code);
        break;
    case WIRE_QUERY:
        server_notify(server, from,
                      (control){.kind = WIRE_ANSWER, .galt = granting_galt(server, from)});
        break;
    case WIRE_REQUEST_SAVE:
    case WIRE_REQUEST_RESTORE:
        saving_request(server, from, request);
        break;
    case WIRE_STAGE:
        saving_take_stage(server, from, (save_stage)request->number, request->code);
        break;
    case WIRE_IDLE:
        server->members[from].idle_counts = *(const idle_counts *)body;
        break;
    case WIRE_DISCONNECT:
        server->members[from].disconnected = true;
        server->disconnected++;
        break;
    default: /* WIRE_REPORT has only its tallies */
        break;
    }
}

bool server_handle(rti_server *server, rti_federate from, const control_record *request)
{
    /* What it has sent must count before its new promise does. */
    for (uint32_t i = 0; i < request->tally_count; i++)
        if (!take_tally(server, from, &control_tallies(request)[i]))
            return false;
    dispatch(server, from, request);
    set_idle(server, &server->members[from],
             request->kind == WIRE_IDLE || server->members[from].disconnected);
    granting_settle(server);
    if (server->save.phase != SAVE_NONE)
        saving_settle(server);
    if (server->idle == server->size && !server_all_disconnected(server))
        deadlock_check(server);
    return !server->out_of_memory;
}
