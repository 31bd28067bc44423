/* RTI services that need federates running side by side: joining, deadlock, save and restore. */
#include "common/hash.h"
#include "common/stopwatch.h"
#include "tests/support/check.h"
#include "tests/support/processes.h"

typedef struct {
    uint64_t value;
} token;

static const field token_fields[] = {FIELD(token, value, "")};
static const rti_class CLASSES[] = {
    {.name = "token", .row = RECORD(token, token_fields)},
    {.name = "tally", .row = RECORD(token, token_fields), .is_object = true}};
static const char *const NAMES[] = {"north", "south", "east"};

static void expect(rti *link, rti_callback_kind kind)
{
    rti_callback callback;
    assert_ok(link, rti_wait(link, &callback));
    assert_int_equal(callback.kind, kind);
}

static void join_and_start(rti *link)
{
    (void)rti_create_federation(link, "test");
    const rti_federate self = rti_self(link);
    require(self < COUNT_OF(NAMES) && rti_process_count(link) == COUNT_OF(NAMES), "no name");
    assert_ok(link, rti_join(link, "test", NAMES[self], CLASSES, COUNT_OF(CLASSES)));
    rti_callback callback;
    assert_ok(link, rti_enable_regulation(link, 1));
    do
        assert_ok(link, rti_wait(link, &callback));
    while (callback.kind != RTI_REGULATING);
    assert_ok(link, rti_enable_constraint(link));
    do
        assert_ok(link, rti_wait(link, &callback));
    while (callback.kind != RTI_CONSTRAINED);
    for (uint32_t i = 0; i < COUNT_OF(CLASSES); i++) {
        assert_ok(link, rti_publish(link, i, true));
        assert_ok(link, rti_subscribe(link, i, true));
    }
    rti_federate found = 0;
    for (uint32_t i = 0; i < COUNT_OF(NAMES); i++)
        assert_ok(link, rti_find_federate(link, NAMES[i], &found));
    if (rti_self(link) == 0)
        assert_ok(link, rti_register_sync_point(link, "start", NULL, 0));
    assert_ok(link, rti_synchronise(link, "start"));
}

static void life_cycle(void *context, rti *link)
{
    (void)context;
    assert_int_equal(rti_join(link, "test", "a", NULL, 0), RTI_NO_SUCH_FEDERATION);
    assert_int_equal(rti_advance(link, RTI_TAR, rti_at(1)), RTI_NOT_JOINED);
    assert_ok(link, rti_create_federation(link, "test"));
    assert_int_equal(rti_create_federation(link, "test"), RTI_FEDERATION_EXISTS);
    assert_ok(link, rti_join(link, "test", "a", CLASSES, 1));
    assert_int_equal(rti_join(link, "test", "b", NULL, 0), RTI_ALREADY_JOINED);
    assert_int_equal(rti_send(link, &(rti_message){0}, NULL), RTI_NOT_PUBLISHED);
    assert_int_equal(rti_send(link, &(rti_message){.class_index = 1}, NULL), RTI_INVALID_ARGUMENT);
    assert_int_equal(rti_advance(link, RTI_TAR, rti_at(NAN)), RTI_INVALID_TIME);
    assert_int_equal(rti_register_sync_point(link, "p", &(rti_federate){7}, 1),
                     RTI_MEMBER_NOT_JOINED);
    assert_int_equal(rti_destroy_federation(link, "test"), RTI_FEDERATES_STILL_JOINED);
    assert_ok(link, rti_resign(link));
    assert_ok(link, rti_destroy_federation(link, "test"));
    assert_int_equal(rti_destroy_federation(link, "test"), RTI_NO_SUCH_FEDERATION);
    assert_ok(link, rti_create_federation(link, "another"));
}

static void a_federation_is_created_joined_left_and_destroyed(void **state)
{
    (void)state;
    run_processes((process_options){.count = 1}, life_cycle, NULL);
}

static void join_with_other_fields(void *context, rti *link)
{
    typedef struct {
        double value;
    } real_token;
    static const field fields[] = {FIELD(real_token, value, "")};
    static const rti_class other = {.name = "token", .row = RECORD(real_token, fields)};
    (void)context;
    (void)rti_create_federation(link, "test");
    assert_ok(link, rti_join(link, "test", "first", CLASSES, 1));
    assert_ok(link, rti_resign(link));
    assert_int_equal(rti_join(link, "test", "second", &other, 1), RTI_CLASSES_DIFFER);
    assert_contains(rti_fault(link)->text, "interaction token: \"second\" has (value:f64@0;8)");
    assert_contains(rti_fault(link)->text, "\"first\" has (value:u64@0;8)");
    assert_ok(link, rti_join(link, "test", "second", CLASSES, 1));
}

static void federates_that_disagree_on_fields_are_told_at_joining(void **state)
{
    (void)state;
    run_processes((process_options){.count = 1}, join_with_other_fields, NULL);
}

static void wait_in_a_circle(void *context, rti *link)
{
    (void)context;
    join_and_start(link);
    rti_callback callback;
    if (rti_self(link) == 0) {
        assert_ok(link, rti_advance(link, RTI_TAR, rti_at(5)));
        assert_int_equal(rti_wait(link, &callback), RTI_DEADLOCK);
    } else {
        assert_ok(link, rti_register_sync_point(link, "lunch", (rti_federate[]){1, 2}, 2));
        assert_int_equal(rti_synchronise(link, "lunch"), RTI_DEADLOCK);
    }
    assert_contains(rti_fault(link)->text, "to pass time 5 (it has promised 1)");
    assert_contains(rti_fault(link)->text, "\"south\" waits for \"east\" to achieve \"lunch\"");
}

static void wait_for_nothing(void *context, rti *link)
{
    if (rti_self(link) < 2) {
        wait_in_a_circle(context, link);
        return;
    }
    join_and_start(link);
    rti_callback callback;
    expect(link, RTI_ANNOUNCED);
    assert_int_equal(rti_wait(link, &callback), RTI_DEADLOCK);
    assert_contains(rti_fault(link)->text, "\"east\" waits at time 0 without having asked");
}

static void a_deadlock_says_who_waits_for_whom(void **state)
{
    (void)state;
    run_processes((process_options){.count = 3, .longest_delay = 5}, wait_for_nothing, NULL);
}

static void dawdle(void *context, rti *link)
{
    (void)context;
    join_and_start(link);
    rti_callback callback;
    for (const double started = stopwatch_now();
         rti_self(link) == 1 && stopwatch_now() < started + 0.2;)
        assert_int_equal(rti_poll(link, &callback), RTI_NOTHING);
    assert_ok(link, rti_advance(link, RTI_TAR, rti_at(5)));
    expect(link, RTI_GRANT);
}

static void a_slow_federate_is_no_deadlock(void **state)
{
    (void)state;
    run_processes((process_options){.count = 3, .longest_delay = 5}, dawdle, NULL);
}

/* Federates pass tokens and update an object each, some far ahead, so queues are never empty. */
enum { STEPS = 12, PLAYERS = 3 };

typedef struct {
    uint64_t heard;
    uint32_t discovered;
    bool advancing;
    rti_object own;
} player;

typedef struct {
    bool saves, restores, damages;
    player saved[PLAYERS];
    table bytes[PLAYERS];
    uint64_t heard[PLAYERS];
    uint32_t saves_done, restores_done, restores_failed;
} game;

static void take_turn(rti *link, player *me)
{
    const double now = rti_logical_time(link).time;
    const token passed = {me->heard};
    rti_message message = {.rows = &passed, .count = 1, .has_time = true};
    message.time = rti_at(now + 1 + (double)(me->heard % 4));
    assert_ok(link, rti_send(link, &message, NULL));
    assert_ok(link, rti_update_object(link, me->own, &message));
    assert_ok(link, rti_advance(link, RTI_TAR, rti_at(now + 1)));
    me->advancing = true;
}

static void take_part_in_saving(rti *link, game *all, player *me, const rti_callback *callback)
{
    const rti_federate self = rti_self(link);
    table *bytes = &all->bytes[self];
    if (callback->kind == RTI_INITIATE_SAVE) {
        assert_ok(link, rti_begin_save(link, bytes));
        assert_int_equal(rti_send(link, &(rti_message){0}, NULL), RTI_SAVE_IN_PROGRESS);
        all->saved[self] = *me;
        assert_ok(link, rti_complete_save(link, true));
    } else if (callback->kind == RTI_INITIATE_RESTORE) {
        const bool damaged = all->damages && self == 1;
        assert_int_equal(rti_complete_restore(link, bytes->rows, bytes->count - damaged),
                         damaged ? RTI_FOREIGN_SAVE : RTI_OK);
    } else if (callback->kind == RTI_RESTORED && callback->success) {
        *me = all->saved[self];
        all->restores_done++;
    }
    all->restores_failed += callback->kind == RTI_RESTORED && !callback->success;
    all->saves_done += callback->kind == RTI_SAVED && callback->success;
}

static void take_callback(rti *link, game *all, player *me, bool *restored)
{
    rti_callback callback;
    assert_ok(link, rti_wait(link, &callback));
    if (callback.kind == RTI_INTERACTION || callback.kind == RTI_REFLECT)
        me->heard = hash_word(me->heard, ((const token *)callback.message.rows)->value);
    me->discovered += callback.kind == RTI_DISCOVER;
    me->advancing = me->advancing && callback.kind != RTI_GRANT;
    *restored = *restored || callback.kind == RTI_RESTORED;
    take_part_in_saving(link, all, me, &callback);
}

static void play(void *context, rti *link)
{
    game *all = context;
    player me = {.heard = rti_self(link)};
    bool restored = !all->restores;
    join_and_start(link);
    assert_ok(link, rti_register_object(link, 1, NAMES[rti_self(link)], &me.own));
    if (rti_self(link) == 0 && all->saves)
        assert_ok(link, rti_request_save(link, "midway", &(rti_time){5.5, 0}));
    if (rti_self(link) == 0 && all->restores)
        assert_ok(link, rti_request_restore(link, "midway"));
    while (rti_logical_time(link).time < STEPS) {
        if (restored && !me.advancing)
            take_turn(link, &me);
        take_callback(link, all, &me, &restored);
    }
    assert_int_equal(me.discovered, PLAYERS - 1);
    all->heard[rti_self(link)] = me.heard;
}

static void a_restored_federation_ends_as_the_uninterrupted_one(void **state)
{
    (void)state;
    game plain = {0};
    run_processes((process_options){.count = PLAYERS}, play, &plain);
    for (uint64_t seed = 1; seed <= 20; seed++) {
        game saved = {.saves = true,
                      .bytes = {TABLE_OF(uint8_t), TABLE_OF(uint8_t), TABLE_OF(uint8_t)}};
        run_processes((process_options){PLAYERS, seed, 9}, play, &saved);
        assert_int_equal(saved.saves_done, PLAYERS);
        assert_memory_equal(saved.heard, plain.heard, sizeof plain.heard);

        /* A new job, with nothing but what was saved; every other time, one copy is damaged. */
        game later = {.restores = true, .damages = seed % 2};
        memcpy(later.saved, saved.saved, sizeof saved.saved);
        memcpy(later.bytes, saved.bytes, sizeof saved.bytes);
        run_processes((process_options){PLAYERS, seed + 100, 9}, play, &later);
        assert_int_equal(later.damages ? later.restores_failed : later.restores_done, PLAYERS);
        assert_memory_equal(later.heard, plain.heard, sizeof plain.heard);
        for (int i = 0; i < PLAYERS; i++)
            table_free(&saved.bytes[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_federation_is_created_joined_left_and_destroyed),
        cmocka_unit_test(federates_that_disagree_on_fields_are_told_at_joining),
        cmocka_unit_test(a_deadlock_says_who_waits_for_whom),
        cmocka_unit_test(a_slow_federate_is_no_deadlock),
        cmocka_unit_test(a_restored_federation_ends_as_the_uninterrupted_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
