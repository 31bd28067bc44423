/* Inner simulations: copies, reseeding, packing, listeners and failure. */
#include "rti/runtime/inner.h"
#include "tests/support/check.h"
#include "tests/support/runs.h"

/* The inner model: a walk that steps once a minute, and can be pushed. */
typedef struct {
    random_stream random;
    double position;
} walker;

typedef struct {
    double distance;
} push_row;

static const field walker_fields[] = {FIELD(walker, random, ""), FIELD(walker, position, "")};
static const field push_fields[] = {FIELD(push_row, distance, "")};
static const sim_interaction step = {.name = "step"};
static const sim_interaction push = {.name = "push", .row = RECORD(push_row, push_fields)};
static const sim_interaction *const inputs[] = {&step, &push, NULL};
static const sim_output pushes = {.name = "pushes", .row = RECORD(push_row, push_fields)};

static void start_walking(sim_model *self)
{
    ((walker *)sim_state(self))->random = sim_stream(self, "steps");
    sim_schedule(self, 1, &step, NULL);
}

static void walk(sim_model *self, const sim_event *event)
{
    walker *me = sim_state(self);
    if (event->interaction == &step) {
        me->position += random_normal(&me->random);
        sim_schedule(self, 1, &step, NULL);
        return;
    }
    const push_row *pushed = event->payload;
    if (pushed->distance < 0)
        sim_fail(self, "it was pulled");
    me->position += pushed->distance;
    sim_record(self, &pushes, pushed);
    sim_send(self, 0, 0, &push, pushed);
}

static void stop_walking(sim_model *self)
{
    sim_kpi(self, ((const walker *)sim_state(self))->position, "position");
}

static const sim_type walker_type = {.name = "walker",
                                     .state = RECORD(walker, walker_fields),
                                     .inputs = inputs,
                                     .start = start_walking,
                                     .on_event = walk,
                                     .finish = stop_walking};

static double position_at(sim_inner *inner, double time)
{
    assert_true(sim_inner_run(inner, time));
    return ((const walker *)sim_state(sim_inner_model(inner)))->position;
}

static void check_copies(sim_inner *parent, sim_inner *child)
{
    table bytes = TABLE_OF(uint8_t);
    assert_true(sim_inner_pack(parent, &bytes) && sim_inner_copy(child, parent));
    const double future = position_at(parent, 20);
    assert_true(position_at(child, 20) == future);
    assert_int_equal(sim_inner_events_run(child), 19);
    assert_true(sim_inner_unpack(child, bytes.rows, bytes.count));
    assert_true(sim_now(sim_inner_model(child)) == 10 && position_at(child, 20) == future);
    assert_true(sim_inner_unpack(child, bytes.rows, bytes.count));
    sim_inner_reseed(child, 1);
    assert_true(position_at(child, 20) != future);
    table_free(&bytes);
}

typedef struct {
    double sent, recorded, kpi;
} heard;

static void hear_send(void *context, sim_id to, const sim_event *event)
{
    ((heard *)context)->sent = to + ((const push_row *)event->payload)->distance;
}

static void hear_row(void *context, const sim_output *output, const void *row)
{
    ((heard *)context)->recorded = (output == &pushes) * ((const push_row *)row)->distance;
}

static void hear_kpi(void *context, const char *name, double value)
{
    assert_string_equal(name, "position");
    ((heard *)context)->kpi = value;
}

static void check_listening(sim_inner *parent, sim_inner *child)
{
    heard all = {0};
    assert_true(sim_inner_copy(child, parent));
    sim_inner_listen(child, &(sim_listener){&all, hear_send, hear_row, hear_kpi});
    assert_true(sim_inner_send(child, 25.5, &push, &(push_row){7}, 1));
    assert_true(sim_inner_run(child, 30) && sim_inner_finish(child));
    assert_true(all.sent == 7 && all.recorded == 7);
    assert_near(all.kpi, position_at(parent, 30) + 7, 1e-12);
    sim_inner_listen(child, NULL);
}

static const void *read_walker(sim_setup *setup, config *settings, fault *problem)
{
    const sim_blueprint *blueprint = sim_read_blueprint(setup, config_get(settings, "of"), problem);
    sim_keep_inners(setup, blueprint);
    return blueprint;
}

static void experiment(sim_model *self)
{
    const random_stream streams = sim_stream(self, "walker");
    sim_inner *parent = sim_kept_inner(self, 0);
    sim_inner *child = sim_inner_create(self, sim_params(self));
    assert_true(sim_inner_start(parent, 0, &streams) && sim_inner_run(parent, 10));
    check_copies(parent, child);
    check_listening(parent, child);
    assert_true(sim_inner_send(child, 31, &push, &(push_row){-1}, 1));
    assert_false(sim_inner_run(child, 40));
    sim_inner_destroy(child);
}

static void an_inner_simulation_is_copied_packed_heard_and_fails_its_owner(void **state)
{
    (void)state;
    static const sim_type owner_type = {
        .name = "owner", .configure = read_walker, .start = experiment, .on_event = walk};
    const run_outcome outcome = run_scenario(
        &(run_request){.scenario = "{until: 1, models: {lab: {type: owner, of: {type: walker}}}}",
                       .types = (const sim_type *const[]){&owner_type, &walker_type, NULL}});
    assert_string_equal(outcome.problem.text, "model \"lab\" at time 0: it was pulled");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_inner_simulation_is_copied_packed_heard_and_fails_its_owner)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
