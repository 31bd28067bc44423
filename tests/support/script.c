#include "tests/support/script.h"

#include "rti/rti.h"
#include "rti/transport_memory.h"
#include "tests/support/check.h"

#include <stdio.h>

enum { FEDERATES = 3, TEXT = 512, STAMPED = 0, UNORDERED = 1, THING = 2 };

static const rti_class CLASSES[] = {[STAMPED] = {.name = "stamped"},
                                    [UNORDERED] = {.name = "unordered", .receive_order = true},
                                    [THING] = {.name = "thing", .is_object = true}};

typedef struct {
    rti *link;
    char name[2];
    char seen[TEXT];
    rti_receipt receipt;
    rti_object object;
} actor;

typedef struct {
    memory_network *network;
    rti *host; /* the RTI has a process to itself */
    bool serving;
    actor actors[FEDERATES];
} stage;

PRINTF_LIKE(2, 3) static void saw(actor *who, const char *format, ...)
{
    char word[TEXT / 4];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(word, sizeof word, format, values);
    va_end(values);
    const size_t used = strlen(who->seen);
    (void)snprintf(who->seen + used, TEXT - used, " %s:%s", who->name, word);
}

/* "8+" is the next number after 8. */
static void saw_time(actor *who, const char *what, rti_time at)
{
    const bool just_past = at.time != round(at.time) && nextafter(at.time, 0) == round(at.time);
    if (isinf(at.time))
        saw(who, "%s@none", what);
    else
        saw(who, "%s@%.10g%s", what, at.time, just_past ? "+" : "");
}

static void saw_callback(actor *who, const rti_callback *callback)
{
    static const char *const names[] = {[RTI_GRANT] = "grant",
                                        [RTI_REGULATING] = "regulating",
                                        [RTI_CONSTRAINED] = "constrained",
                                        [RTI_RETRACTION] = "retraction",
                                        [RTI_ANNOUNCED] = "announced",
                                        [RTI_DISCOVER] = "discover",
                                        [RTI_REFLECT] = "reflect",
                                        [RTI_PROVIDE_UPDATE] = "provide",
                                        [RTI_REMOVE] = "remove",
                                        [RTI_INITIATE_SAVE] = "save"};
    const bool is_interaction = callback->kind == RTI_INTERACTION;
    const char *name = is_interaction ? (callback->in_time_order ? "tso" : "ro") : NULL;
    if (callback->kind == RTI_SYNCHRONISED) {
        saw(who, "synchronised/%u", callback->failed_count);
        return;
    }
    name = name ? name : names[callback->kind];
    if (callback->kind == RTI_DISCOVER)
        who->object = callback->object;
    if (callback->kind <= RTI_CONSTRAINED || callback->message.has_time)
        saw_time(who, name, callback->time);
    else
        saw(who, "%s", name);
}

static void serve(void *context)
{
    stage *all = context;
    rti_callback none;
    if (all->serving)
        return;
    all->serving = true;
    assert_int_equal(rti_poll(all->host, &none), RTI_NOTHING);
    all->serving = false;
}

static void settle(stage *all)
{
    do {
        serve(all);
        rti_callback callback;
        for (actor *who = all->actors; who < all->actors + FEDERATES; who++)
            while (rti_poll(who->link, &callback) == RTI_OK)
                saw_callback(who, &callback);
    } while (memory_network_busy(all->network));
}

static rti_status join(actor *who)
{
    rti_status status = rti_join(who->link, "play", who->name, CLASSES, COUNT_OF(CLASSES));
    for (uint32_t i = 0; i < COUNT_OF(CLASSES) && !status; i++)
        status = rti_publish(who->link, i, true);
    for (uint32_t i = 0; i < THING && !status; i++)
        status = rti_subscribe(who->link, i, true);
    return status;
}

static rti_status query(actor *who, const char *call)
{
    rti_time answer = {0};
    const rti_status status = strcmp(call, "galt?") == 0 ? rti_query_galt(who->link, &answer)
                              : strcmp(call, "lits?") == 0
                                  ? rti_query_lits(who->link, &answer)
                                  : rti_query_lookahead(who->link, &answer.time);
    if (status == RTI_OK)
        saw_time(who, "is", answer);
    return status;
}

#define CALL(name, expression) \
    if (strcmp(call, name) == 0) \
    return expression

static rti_status call_on_data(actor *who, const char *call, double value)
{
    rti *link = who->link;
    rti_message message = {.has_time = !isnan(value), .time = rti_at(isnan(value) ? 0 : value)};
    CALL("send", rti_send(link, &message, &who->receipt));
    CALL("retract", rti_retract(link, &who->receipt));
    CALL("watch", rti_subscribe(link, THING, true));
    CALL("unwatch", rti_subscribe(link, THING, false));
    CALL("register", rti_register_object(link, THING, "it", &who->object));
    CALL("update", rti_update_object(link, who->object, &message));
    CALL("ask", rti_request_update(link, who->object));
    CALL("delete", rti_delete_object(link, who->object, message.has_time ? &message.time : NULL));
    message.class_index = UNORDERED;
    CALL("send-unordered", rti_send(link, &message, NULL));
    return query(who, call);
}

static rti_status make_call(actor *who, const char *call, double value)
{
    static const char *const requests[] = {"tar", "tara", "ner", "nera", "flush", "together"};
    rti *link = who->link;
    for (size_t i = 0; i < COUNT_OF(requests); i++)
        CALL(requests[i], rti_advance(link, (rti_request)i, rti_at(value)));
    CALL("cut", rti_cut_short(link));
    CALL("join", join(who));
    CALL("resign", rti_resign(link));
    CALL("regulate", rti_enable_regulation(link, value));
    CALL("unregulate", rti_disable_regulation(link));
    CALL("constrain", rti_enable_constraint(link));
    CALL("unconstrain", rti_disable_constraint(link));
    CALL("async", rti_asynchronous_delivery(link, true));
    CALL("lookahead", rti_modify_lookahead(link, value));
    CALL("point", rti_register_sync_point(link, "point", NULL, 0));
    CALL("achieve", rti_achieve_sync_point(link, "point", true));
    CALL("fail", rti_achieve_sync_point(link, "point", false));
    CALL("save", rti_request_save(link, "save", isnan(value) ? NULL : &(rti_time){value, 0}));
    return call_on_data(who, call, value);
}

static void collect(stage *all, char seen[TEXT])
{
    settle(all);
    seen[0] = '\0';
    for (actor *who = all->actors; who < all->actors + FEDERATES; who++) {
        strncat(seen, who->seen, TEXT - 1 - strlen(seen));
        who->seen[0] = '\0';
    }
}

static void play_step(stage *all, char *step)
{
    char *arrow = strstr(step, " =>");
    const char *expected = arrow ? arrow + 3 : "";
    if (arrow)
        *arrow = '\0';
    char name = 0;
    char call[32] = "";
    int used = 0;
    require(sscanf(step, " %c %31s%n", &name, call, &used) == 2, "bad step: %s", step);
    actor *who = &all->actors[name - 'A'];
    const rti_status status = make_call(who, call, step[used] ? strtod(step + used, NULL) : NAN);
    char seen[TEXT];
    collect(all, seen);
    if (strncmp(expected, " !", 2) == 0)
        require(!*seen && status != RTI_OK && strstr(rti_status_text(status), expected + 2),
                "%s: expected%s, got \"%s\"%s", step, expected, rti_status_text(status), seen);
    else
        require(status == RTI_OK && strcmp(seen, expected) == 0, "%s: expected%s, got%s (%s)", step,
                expected, seen, rti_status_text(status));
}

static void cast(stage *all, const char *roles)
{
    for (actor *who = all->actors; *roles; who++) {
        const size_t length = strcspn(roles, " ");
        assert_int_equal(join(who), RTI_OK);
        if (*roles == 'R')
            assert_int_equal(rti_enable_regulation(who->link, strtod(roles + 1, NULL)), RTI_OK);
        settle(all);
        if (roles[length - 1] == 'C')
            assert_int_equal(rti_enable_constraint(who->link), RTI_OK);
        roles += length + (roles[length] == ' ');
    }
    char ignored[TEXT];
    collect(all, ignored);
}

void play_script(const char *roles, const char *steps)
{
    stage all = {0};
    fault problem = {0};
    all.network = memory_network_create(
        &(memory_options){.size = FEDERATES + 1, .yield = serve, .context = &all});
    assert_present(all.network);
    all.host = rti_connect_over(memory_network_endpoint(all.network, 0), &problem);
    for (uint32_t i = 0; i < FEDERATES; i++)
        all.actors[i] =
            (actor){.link = rti_connect_over(memory_network_endpoint(all.network, i + 1), &problem),
                    .name = {(char)('A' + i)}};
    assert_no_fault(&problem);
    assert_int_equal(rti_create_federation(all.actors[0].link, "play"), RTI_OK);
    cast(&all, roles);
    for (char step[TEXT]; *steps; steps += *steps == ';') {
        const size_t length = strcspn(steps, ";");
        (void)snprintf(step, sizeof step, "%.*s", (int)length, steps);
        play_step(&all, step);
        steps += length;
    }
    for (uint32_t i = 0; i < FEDERATES; i++)
        rti_disconnect(all.actors[i].link);
    all.serving = true;
    rti_disconnect(all.host);
    memory_network_destroy(all.network);
}
