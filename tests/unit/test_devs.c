/* The simulator against the definition of Parallel DEVS, on models that write down what happens. */
#include "federates/activity/devs_builder.h"
#include "tests/support/check.h"

#include <stdio.h>

enum { MODELS = 64 };

typedef struct {
    devs_builder builder;
    arena memory;
    devs_network network;
    devs_state state;
    devs_run run;
    char log[1024];
    double due[MODELS]; /* each model's next internal event */
    random_stream random;
} bench;

static void note(devs_run *run, const char *format, ...) PRINTF_LIKE(2, 3);

static void note(devs_run *run, const char *format, ...)
{
    bench *test = run->context;
    const size_t used = strlen(test->log);
    va_list values;
    va_start(values, format);
    (void)vsnprintf(test->log + used, sizeof test->log - used, format, values);
    va_end(values);
}

static void say_index(devs_run *run, uint32_t index)
{
    devs_send(run, 0, index);
}

static double log_internal(devs_run *run, uint32_t index)
{
    note(run, "int%u@%g ", index, run->now);
    return DEVS_NEVER;
}

static void log_bag(devs_run *run, const devs_message *bag)
{
    for (; bag; bag = devs_next(run, bag))
        note(run, "%u>%u ", bag->value, bag->port);
}

static double log_external(devs_run *run, uint32_t index, double elapsed, const devs_message *bag)
{
    note(run, "ext%u@%g+%g ", index, run->now, elapsed);
    log_bag(run, bag);
    return DEVS_NEVER;
}

static double log_confluent(devs_run *run, uint32_t index, const devs_message *bag)
{
    note(run, "con%u@%g ", index, run->now);
    log_bag(run, bag);
    return DEVS_NEVER;
}

static void log_output(devs_run *run, uint32_t port, uint32_t value)
{
    note(run, "out %u>%u ", value, port);
}

static const devs_behaviour plain = {say_index, log_internal, log_external, NULL};
static const devs_behaviour own_confluence = {say_index, log_internal, log_external, log_confluent};

static bool prepare_table(void *context, const char *path, const field *member, size_t offset)
{
    (void)path;
    *(table *)((char *)context + offset) = (table){.row_size = member->inner->size};
    return true;
}

static bool free_table(void *context, const char *path, const field *member, size_t offset)
{
    (void)path, (void)member;
    table_free((table *)((char *)context + offset));
    return true;
}

static void build(bench *test)
{
    fault problem = {0};
    devs_build(&test->builder, &test->memory, &test->network, &problem);
    assert_no_fault(&problem);
    record_visit(&devs_state_record, FIELD_ROWS, prepare_table, &test->state);
    test->run = (devs_run){
        .network = &test->network, .state = &test->state, .context = test, .emit = log_output};
    devs_start(&test->run);
}

static void run_out(bench *test)
{
    while (devs_next_time(&test->run) < DEVS_NEVER) {
        test->run.now = devs_next_time(&test->run);
        assert_true(devs_step(&test->run));
    }
    record_visit(&devs_state_record, FIELD_ROWS, free_table, &test->state);
    arena_free(&test->memory);
}

/* Models 0 and 1 send to ports 5 and 6 of model 2 at time 3. */
static void two_into_one(bench *test, const devs_behaviour *receiver)
{
    test->builder = devs_builder_start();
    const uint32_t first = devs_add_atomic(&test->builder, DEVS_ROOT, &plain, 0);
    const uint32_t second = devs_add_atomic(&test->builder, DEVS_ROOT, &plain, 1);
    const uint32_t third = devs_add_atomic(&test->builder, DEVS_ROOT, receiver, 2);
    devs_couple(&test->builder, (devs_port){first, 0}, (devs_port){third, 5});
    devs_couple(&test->builder, (devs_port){second, 0}, (devs_port){third, 6});
    build(test);
    devs_activate(&test->run, 1, 3);
    devs_activate(&test->run, 0, 3);
}

static void simultaneous_outputs_make_one_bag(void **unused)
{
    (void)unused;
    bench test = {0};
    two_into_one(&test, &plain);
    devs_activate(&test.run, 2, 9); /* the input cancels this */
    run_out(&test);
    assert_string_equal(test.log, "int0@3 int1@3 ext2@3+3 0>5 1>6 ");
}

static void input_to_an_imminent_model_is_confluent(void **unused)
{
    (void)unused;
    bench test = {0};
    two_into_one(&test, &own_confluence);
    devs_activate(&test.run, 2, 3);
    run_out(&test);
    assert_string_equal(test.log, "int0@3 int1@3 con2@3 0>5 1>6 ");
}

static void confluence_defaults_to_internal_then_external(void **unused)
{
    (void)unused;
    bench test = {0};
    two_into_one(&test, &plain);
    devs_activate(&test.run, 2, 3);
    run_out(&test);
    assert_string_equal(test.log, "int0@3 int1@3 int2@3 ext2@3+0 0>5 1>6 ");
}

static void input_from_outside_joins_the_bag(void **unused)
{
    (void)unused;
    bench test = {.builder = devs_builder_start()};
    const uint32_t model = devs_add_atomic(&test.builder, DEVS_ROOT, &own_confluence, 0);
    devs_couple(&test.builder, (devs_port){DEVS_ROOT, 1}, (devs_port){model, 2});
    build(&test);
    devs_activate(&test.run, 0, 4);
    test.run.now = 4;
    devs_inject(&test.run, 1, 7);
    devs_inject(&test.run, 1, 8);
    devs_inject(&test.run, 0, 9); /* coupled to nothing */
    run_out(&test);
    assert_string_equal(test.log, "con0@4 7>2 8>2 ");
}

static uint32_t add_deep(bench *test, uint32_t depth, uint32_t index)
{
    uint32_t level = DEVS_ROOT;
    while (depth-- > 0)
        level = devs_add_coupled(&test->builder, level);
    return devs_add_atomic(&test->builder, level, &plain, index);
}

static void messages_cross_any_depth(void **unused)
{
    (void)unused;
    bench test = {.builder = devs_builder_start()};
    const uint32_t sender = add_deep(&test, 50000, 0);
    const uint32_t receiver = add_deep(&test, 30000, 1);
    devs_connect(&test.builder, (devs_port){sender, 0}, (devs_port){receiver, 4});
    devs_connect(&test.builder, (devs_port){sender, 0}, (devs_port){DEVS_ROOT, 2});
    build(&test);
    devs_activate(&test.run, 0, 1);
    run_out(&test);
    assert_string_equal(test.log, "out 0>2 int0@1 ext1@1+1 0>4 ");
}

static void a_coupling_may_not_skip_a_level(void **unused)
{
    (void)unused;
    bench test = {.builder = devs_builder_start()};
    fault problem = {0};
    const uint32_t outer = add_deep(&test, 0, 0);
    devs_couple(&test.builder, (devs_port){outer, 0}, (devs_port){add_deep(&test, 1, 1), 0});
    assert_false(devs_build(&test.builder, &test.memory, &test.network, &problem));
    assert_contains(problem.text, "boundary");
}

/* No model's event may have been passed over. Whole times make many of them collide. */
static double replan(devs_run *run, uint32_t index)
{
    bench *test = run->context;
    for (uint32_t i = 0; i < MODELS; i++)
        assert_true(test->due[i] >= run->now);
    const uint32_t advance = random_below(&test->random, 40);
    return test->due[index] = run->now > 500 || advance == 39 ? DEVS_NEVER : run->now + advance;
}

static double replan_when_due(devs_run *run, uint32_t index)
{
    assert_true(((const bench *)run->context)->due[index] == run->now);
    return replan(run, index);
}

static double replan_on_input(devs_run *run, uint32_t index, double elapsed,
                              const devs_message *bag)
{
    (void)elapsed, (void)bag;
    return replan(run, index);
}

static void every_event_runs_at_its_time(void **unused)
{
    (void)unused;
    static const devs_behaviour restless = {say_index, replan_when_due, replan_on_input, NULL};
    bench test = {.builder = devs_builder_start(), .random = random_from_seed(7)};
    for (uint32_t i = 0; i < MODELS; i++)
        devs_add_atomic(&test.builder, DEVS_ROOT, &restless, i);
    for (uint32_t i = 0; i < 2 * MODELS; i++)
        devs_couple(&test.builder, (devs_port){1 + i / 2, 0},
                    (devs_port){1 + random_below(&test.random, MODELS), 0});
    build(&test);
    for (uint32_t i = 0; i < MODELS; i++)
        devs_activate(&test.run, i, test.due[i] = random_below(&test.random, 20));
    run_out(&test);
    assert_true(test.state.confluent > 10 && test.state.external > 1000);
    for (uint32_t i = 0; i < MODELS; i++)
        assert_true(test.due[i] == DEVS_NEVER);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simultaneous_outputs_make_one_bag),
        cmocka_unit_test(input_to_an_imminent_model_is_confluent),
        cmocka_unit_test(confluence_defaults_to_internal_then_external),
        cmocka_unit_test(input_from_outside_joins_the_bag),
        cmocka_unit_test(messages_cross_any_depth),
        cmocka_unit_test(a_coupling_may_not_skip_a_level),
        cmocka_unit_test(every_event_runs_at_its_time)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
