/* Scenarios: stamping, changes, messages about mistakes, and placement. */
#include "federates/phold/phold.h"
#include "rti/runtime/plan.h"
#include "tests/support/check.h"

#include <stdio.h>

static void declare_satellite(sim_setup *setup, config *settings, fault *problem)
{
    sim_place_near(setup, sim_find_one(setup, config_get(settings, "near"), problem));
}

static sim_plan *read_plan(const char *text, const char *change, fault *problem)
{
    static const sim_type satellite = {.name = "satellite",
                                       .declare = declare_satellite,
                                       .start = (void (*)(sim_model *))abort,
                                       .on_event = (void (*)(sim_model *, const sim_event *))abort};
    static const sim_type *const types[] = {&phold_type, &satellite, NULL};
    const sim_source source = {
        .path = "s.yaml", .text = text, .changes = &change, .change_count = change != NULL};
    sim_plan *plan = sim_plan_create(&source, types, problem);
    if (plan)
        sim_plan_configure(plan, 0, problem);
    return plan;
}

static void assert_names(const char *text, const char *change, const char *expected)
{
    fault problem = {0};
    sim_plan *plan = read_plan(text, change, &problem);
    assert_no_fault(&problem);
    char all[512] = "";
    for (sim_id model = 0; model < sim_plan_scenario(plan)->model_count; model++) {
        char name[SIM_NAME];
        assert_int_equal(sim_plan_find(plan, sim_plan_name(plan, model, name)), model);
        (void)snprintf(all + strlen(all), sizeof all - strlen(all), "%s ", name);
    }
    assert_string_equal(all, expected);
    sim_plan_destroy(plan);
}

static void entries_stamp_out_named_models(void **state)
{
    (void)state;
    assert_names("{until: 1, models: {a: {type: phold}, b: {type: phold, count: 2}}}", "b.count=3",
                 "a b_1 b_2 b_3 ");
    assert_names("{until: 1, models: {a: {type: phold, for_each: [x, y], name: '{item}'}}}",
                 "y.count=2", "x y_1 y_2 ");
    assert_names("{until: 1, models: {a: {type: phold, name: '{r}-{s}', count: '{n}', "
                 "for_each: {r: [N, S], size: [{s: big, n: 1}, {s: small, n: 2}]}}}}",
                 NULL, "N-big_1 N-small_1 N-small_2 S-big_1 S-small_1 S-small_2 ");
}

static void mistakes_are_named_with_their_place_and_a_remedy(void **state)
{
    (void)state;
    static const char *const good = "until: 1\nmodels:\n  hops: {type: phold, count: 2}\n";
    static const char *const cases[][3] = {
        {"untl: 1\nmodels: {a: {type: phold}}", NULL, "until"},
        {"models: {a: {type: phold}}", NULL, "no end time"},
        {"until: 1\nmodels:\n  a: {type: fold}", NULL, "s.yaml:3"},
        {"until: 1\nmodels:\n  a: {type: phold, remot: 1}", NULL, "remote"},
        {"until: 1\nmodels:\n  a: {type: satellite, near: bb}\n  bbb: {type: phold}", NULL, "bbb"},
        {"until: 1\nmodels:\n  a: {type: phold, for_each: [x, y]}", NULL, "two models are named"},
        {"until: 1\nmodels: {a: {type: phold, count: 2}, a_2: {type: phold}}", NULL, "two models"},
        {"until: 1\nmodels: {../a: {type: phold}}", NULL, "cannot name a model"},
        {"until: 2023-01-01\nmodels: {a: {type: phold}}", NULL, "not after the start"},
        {"{until: 1d, warm_up: 2d, models: {a: {type: phold}}}", NULL, "as long as the run"},
        {NULL, "hop.count=3", "did you mean \"hops\""},
        {NULL, "hops_1.remote=1", "set them on \"hops\""},
        {NULL, "hops.remot=1", "remote"},
        {NULL, "hops.count=17000000", "count"},
        {NULL, "hops.remote", "expected MODEL.key=VALUE"},
        {NULL, "sync=optimistic", "timewarp"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fault problem = {0};
        sim_plan_destroy(read_plan(cases[i][0] ? cases[i][0] : good, cases[i][1], &problem));
        assert_contains(problem.text, cases[i][2]);
        assert_int_equal(problem.kind, FAULT_INPUT);
    }
}

static void a_short_run_from_the_command_line_drops_the_warm_up(void **state)
{
    (void)state;
    fault problem = {0};
    sim_plan *plan =
        read_plan("{until: 9d, warm_up: 2d, models: {a: {type: phold}}}", "until=1d", &problem);
    assert_no_fault(&problem);
    const sim_scenario *scenario = sim_plan_scenario(plan);
    assert_true(scenario->period.warm_up == 0);
    assert_string_equal(scenario->source.changes[1], "warm_up=0");
    sim_plan_destroy(plan);
}

static void placement_balances_weight_and_keeps_clusters_whole(void **state)
{
    (void)state;
    fault problem = {0};
    sim_plan *plan = read_plan(
        "{until: 1, models: {hubs: {type: phold, for_each: [a, b, c, d], name: '{item}'}, "
        "moons: {type: satellite, name: '{hub}m', near: '{hub}', count: '{n}', "
        "for_each: [{hub: a, n: 5}, {hub: b, n: 4}, {hub: c, n: 2}, {hub: d, n: 1}]}}}",
        NULL, &problem);
    assert_no_fault(&problem);
    assert_true(sim_plan_place(plan, 2, &problem));
    uint32_t on_second = 0;
    for (sim_id model = 0; model < 16; model++) {
        char name[SIM_NAME];
        sim_plan_name(plan, model, name)[1] = '\0';
        assert_int_equal(sim_plan_rank(plan, model),
                         sim_plan_rank(plan, sim_plan_find(plan, name)));
        on_second += sim_plan_rank(plan, model);
    }
    assert_int_equal(on_second, 8);

    assert_true(sim_plan_place(plan, 17, &problem));
    uint32_t ranks_used = 0;
    for (sim_id model = 0; model < 16; model++)
        ranks_used |= 1U << sim_plan_rank(plan, model);
    assert_int_equal(ranks_used, 0x1fffe); /* one each, and none for the RTI */
    sim_plan_destroy(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(entries_stamp_out_named_models),
        cmocka_unit_test(mistakes_are_named_with_their_place_and_a_remedy),
        cmocka_unit_test(a_short_run_from_the_command_line_drops_the_warm_up),
        cmocka_unit_test(placement_balances_weight_and_keeps_clusters_whole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
