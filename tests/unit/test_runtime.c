/* What the runtime does about models that misbehave, and Time Warp's bounds. */
#include "federates/phold/phold.h"
#include "tests/support/check.h"
#include "tests/support/runs.h"

#include <stdio.h>

enum { PAST, EARLY, UNLINKED, LOOP, HIDDEN_COUNTER, HIDDEN_MEMORY, HASTY };
static const char *const VICES[] = {"past",           "early",         "unlinked", "loop",
                                    "hidden_counter", "hidden_memory", "hasty",    NULL};

typedef struct {
    uint32_t vice;
    double *hidden; /* state where no snapshot reaches */
} rogue_params;

typedef struct {
    double total;
    uint64_t warned;
} rogue;

static const field rogue_fields[] = {FIELD(rogue, total, ""), FIELD(rogue, warned, "")};
static const sim_interaction tick = {.name = "tick"};
static const sim_interaction poke = {.name = "poke"};
static const sim_interaction *const inputs[] = {&tick, &poke, NULL};

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    sim_link_to(setup, sim_setup_group(setup),
                config_number(config_get(settings, "lookahead"), 0, NOT_NEGATIVE, problem));
}

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    const rogue_params params = {config_choice(config_get(settings, "vice"), VICES, 0, problem),
                                 arena_alloc(sim_arena(setup), 1, sizeof(double))};
    return arena_copy(sim_arena(setup), &params, 1, sizeof params);
}

static void start(sim_model *self)
{
    sim_schedule(self, 1, &tick, NULL);
}

/* The second model fails at time 50 unless the first, which is slow, has warned it by then. */
static void be_hasty(sim_model *self, rogue *me, const sim_event *event)
{
    me->warned += event->interaction == &poke;
    if (sim_index(self) == 0 && event->time == 49)
        sim_send(self, 1, 0.5, &poke, NULL);
    if (sim_index(self) == 0 && event->time < 49)
        sim_schedule(self, 0x1p-7, &tick, NULL);
    if (sim_index(self) == 1 && event->time == 1)
        sim_schedule(self, 49, &tick, NULL);
    if (event->time == 50 && !me->warned)
        sim_fail(self, "nobody warned it");
}

static void on_event(sim_model *self, const sim_event *event)
{
    const rogue_params *params = sim_params(self);
    rogue *me = sim_state(self);
    const sim_id other = 1 - sim_self(self);
    if (params->vice == PAST)
        sim_schedule(self, -0.5, &tick, NULL);
    else if (params->vice == EARLY)
        sim_send(self, other, 1, &poke, NULL);
    else if (params->vice == UNLINKED)
        sim_send(self, 2, 1, &poke, NULL);
    else if (params->vice == LOOP)
        sim_send(self, other, 0, &poke, NULL);
    else if (params->vice == HIDDEN_COUNTER)
        sim_schedule(self, ++*params->hidden, &tick, NULL);
    else if (params->vice == HASTY)
        be_hasty(self, me, event);
    if (params->vice != HIDDEN_MEMORY)
        return;
    /* Running one event twice in a row would not show this: it takes a deeper rollback. */
    if ((int)event->time % 2)
        me->total += *params->hidden;
    else
        *params->hidden = event->time;
    sim_schedule(self, 1, &tick, NULL);
}

static const sim_type rogue_type = {.name = "rogue",
                                    .state = RECORD(rogue, rogue_fields),
                                    .inputs = inputs,
                                    .declare = declare,
                                    .configure = configure,
                                    .start = start,
                                    .on_event = on_event};

static const field forgetful_fields[] = {FIELD(rogue, total, "")};
static const sim_type forgetful_type = {.name = "forgetful",
                                        .state = RECORD(rogue, forgetful_fields),
                                        .start = start,
                                        .on_event = on_event};
static const sim_type *const types[] = {&rogue_type, &forgetful_type, &phold_type, NULL};

static run_outcome run_rogues(const char *settings, const char *sync, uint32_t ranks, bool checking)
{
    char text[256];
    (void)snprintf(text, sizeof text,
                   "until: 200\nsync: %s\nmicrostep_limit: 300\nmodels:\n"
                   "  rogue: {type: rogue, count: 2, %s}\n  stranger: {type: phold, events: 0}\n",
                   sync, settings);
    return run_scenario(&(run_request){.scenario = text,
                                       .types = types,
                                       .processes = {.count = ranks, .longest_delay = 6},
                                       .check_rollback = checking});
}

static void a_bad_send_names_the_model_in_every_mode(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"vice: past", "at time 1: it sent tick into the past, to time 0.5"},
        {"vice: early, lookahead: 2", "after 1 min, inside their lookahead of 2 min"},
        {"vice: unlinked", "it sent poke to stranger without a link"},
        {"vice: loop", "zero-delay loop: time stands still while rogue_"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (uint32_t sync = 0; sync < 4; sync++) {
            const run_outcome outcome =
                run_rogues(cases[i][0], sim_sync_names[sync % 3], sync < 3 ? 4 : 1, false);
            assert_int_equal(outcome.problem.kind, FAULT_SYSTEM);
            assert_contains(outcome.problem.text, "model \"rogue_");
            assert_contains(outcome.problem.text, cases[i][1]);
        }
}

static void a_failure_that_is_rolled_back_never_happened(void **state)
{
    (void)state;
    const run_outcome outcome = run_rogues("vice: hasty", "timewarp", 4, false);
    assert_no_fault(&outcome.problem);
    assert_true(outcome.rolled_back > 0);
    assert_int_equal(outcome.digest, run_rogues("vice: hasty", "ner", 1, false).digest);
}

static void checking_rollback_finds_state_outside_the_snapshot(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"vice: hidden_counter", "sent or recorded something else"},
        {"vice: hidden_memory", "left another state"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(run_rogues(cases[i][0], "ner", 1, false).problem.kind, FAULT_NONE);
        const run_outcome outcome = run_rogues(cases[i][0], "ner", 1, true);
        assert_contains(outcome.problem.text, "keeps state outside its snapshot");
        assert_contains(outcome.problem.text, cases[i][1]);
    }
}

static void a_member_missing_from_the_field_list_is_refused(void **state)
{
    (void)state;
    const run_outcome outcome = run_scenario(
        &(run_request){.scenario = "{until: 1, models: {a: {type: forgetful}}}", .types = types});
    assert_contains(outcome.problem.text, "the state of forgetful: the member after total is not");
}

static run_outcome run_phold(const char *change)
{
    const run_outcome outcome = run_scenario(&(run_request){
        .scenario =
            "{until: 40, sync: timewarp, models: {p: {type: phold, count: 256, lookahead: 0}}}",
        .types = types,
        .change = change,
        .processes = {.count = 3, .seed = 5, .longest_delay = 4}});
    assert_no_fault(&outcome.problem);
    return outcome;
}

static void time_warp_at_its_memory_cap_slows_down_and_finishes(void **state)
{
    (void)state;
    const run_outcome free_to_guess = run_phold(NULL);
    const run_outcome capped = run_phold("memory_cap_mb=0.001");
    assert_int_equal(capped.digest, free_to_guess.digest);
    assert_true(free_to_guess.rolled_back > 0 && free_to_guess.peak_history_bytes > 4096);
    assert_true(capped.peak_history_bytes < 2048);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_send_names_the_model_in_every_mode),
        cmocka_unit_test(a_failure_that_is_rolled_back_never_happened),
        cmocka_unit_test(checking_rollback_finds_state_outside_the_snapshot),
        cmocka_unit_test(a_member_missing_from_the_field_list_is_refused),
        cmocka_unit_test(time_warp_at_its_memory_cap_slows_down_and_finishes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
