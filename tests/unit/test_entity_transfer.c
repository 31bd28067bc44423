/* The entity transfer reference models of SISO-STD-006: A.1 (general), A.2 (a bounded receiver)
 * and A.3 (several inputs with priorities), each against times worked out in one plain loop. */
#include "tests/support/check.h"
#include "tests/support/runs.h"

#include <stdio.h>

enum { ENTITIES = 40, WARD = 0, MOST_PASSAGES = 3 * ENTITIES };

typedef struct {
    double left;   /* its source */
    double served; /* left the ward */
    uint32_t source, number;
} entity;

typedef struct {
    double travel;
    uint32_t room; /* 0 for no bound */
    bool urgent;
} station_params;

typedef struct {
    table queue;
    uint32_t made, places_promised;
    uint64_t is_blocked;
} station;

static const field entity_fields[] = {FIELD(entity, left, "time"), FIELD(entity, served, "time"),
                                      FIELD(entity, source, ""), FIELD(entity, number, "")};
static const record_type entity_row = RECORD(entity, entity_fields);
static const field station_fields[] = {
    FIELD_TABLE(station, queue, entity_row), FIELD(station, made, ""),
    FIELD(station, places_promised, ""), FIELD(station, is_blocked, "")};
static const sim_interaction made = {.name = "made"};
static const sim_interaction asked = {.name = "asked"};
static const sim_interaction allowed = {.name = "allowed"};
static const sim_interaction served = {.name = "served"};
static const sim_interaction walk_in = {.name = "walk_in", .row = RECORD(entity, entity_fields)};
static const sim_interaction ambulance = {
    .name = "ambulance", .row = RECORD(entity, entity_fields), .priority = -1};
static const sim_interaction *const inputs[] = {&made,    &asked,     &allowed, &served,
                                                &walk_in, &ambulance, NULL};
static const sim_output passages = {.name = "passages", .row = RECORD(entity, entity_fields)};
static const sim_output *const outputs[] = {&passages, NULL};

/* Whole minutes, so that departures and arrivals often coincide. */
static double making_time(uint32_t number)
{
    return 1 + number * 7 % 3;
}

static double serving_time(uint32_t number)
{
    return 1 + number * 5 % 4;
}

static double read_travel(config *settings, fault *problem)
{
    return config_number(config_get(settings, "travel"), 0, NOT_NEGATIVE, problem);
}

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    sim_link_to(setup, (sim_group){WARD, 1}, read_travel(settings, problem));
    sim_link_from(setup, (sim_group){WARD, 1}, 0);
}

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    const station_params params = {
        read_travel(settings, problem),
        (uint32_t)config_integer(config_get(settings, "room"), 0, NOT_NEGATIVE, problem),
        config_flag(config_get(settings, "urgent"), false, problem)};
    return arena_copy(sim_arena(setup), &params, 1, sizeof params);
}

static void start(sim_model *self)
{
    if (sim_self(self) != WARD)
        sim_schedule(self, making_time(0), &made, NULL);
}

static void send_entity(sim_model *self, station *source)
{
    const station_params *params = sim_params(self);
    const entity leaving = {
        .left = sim_now(self), .source = sim_self(self), .number = source->made};
    sim_send(self, WARD, params->travel, params->urgent ? &ambulance : &walk_in, &leaving);
    if (++source->made < ENTITIES)
        sim_schedule(self, making_time(source->made), &made, NULL);
}

static void let_in_if_room(sim_model *self, station *ward)
{
    if (!ward->is_blocked ||
        ward->places_promised == ((const station_params *)sim_params(self))->room)
        return;
    ward->is_blocked = false;
    ward->places_promised++;
    sim_send(self, 1, 0, &allowed, NULL);
}

static void serve_next(sim_model *self, const station *ward)
{
    sim_schedule(self, serving_time(((const entity *)ward->queue.rows)->number), &served, NULL);
}

static void discharge(sim_model *self, station *ward)
{
    entity *first = ward->queue.rows;
    first->served = sim_now(self);
    sim_record(self, &passages, first);
    table_remove(&ward->queue, 0, 1);
    ward->places_promised--;
    if (ward->queue.count > 0)
        serve_next(self, ward);
    let_in_if_room(self, ward);
}

static void on_event(sim_model *self, const sim_event *event)
{
    station *me = sim_state(self);
    const bool bounded = ((const station_params *)sim_params(self))->room > 0;
    if (event->interaction == &made && bounded) {
        sim_send(self, WARD, 0, &asked, NULL);
    } else if (event->interaction == &made || event->interaction == &allowed) {
        send_entity(self, me);
    } else if (event->interaction == &asked) {
        me->is_blocked = true;
        let_in_if_room(self, me);
    } else if (event->interaction == &served) {
        discharge(self, me);
    } else if (table_append(&me->queue, event->payload, 1) && me->queue.count == 1) {
        serve_next(self, me);
    }
}

static const sim_type station_type = {.name = "station",
                                      .state = RECORD(station, station_fields),
                                      .inputs = inputs,
                                      .outputs = outputs,
                                      .declare = declare,
                                      .configure = configure,
                                      .start = start,
                                      .on_event = on_event};

static bool keep(void *rows, sim_id model, const sim_output *output, const void *row,
                 fault *problem)
{
    (void)model;
    (void)output;
    return table_append(rows, row, 1) || fault_memory(problem);
}

static void expect_passages(const char *models, const entity *expected, uint32_t count)
{
    char text[512];
    for (uint32_t trial = 0; trial < 18; trial++) {
        (void)snprintf(text, sizeof text, "{until: 9999, sync: %s, models: {%s}}",
                       sim_sync_names[trial % 3], models);
        table seen = TABLE_OF(entity);
        const run_outcome outcome =
            run_scenario(&(run_request){.scenario = text,
                                        .types = (const sim_type *const[]){&station_type, NULL},
                                        .processes = {1 + trial % 5, trial, trial},
                                        .sink = {.context = &seen, .row = keep}});
        assert_no_fault(&outcome.problem);
        assert_int_equal(seen.count, count);
        assert_memory_equal(seen.rows, expected, count * sizeof *expected);
        table_free(&seen);
    }
}

/* The single model: each source blocks until the entity `room` places ahead has been served. */
static uint32_t work_out(entity *passed, const uint32_t *sources, uint32_t source_count,
                         double travel, uint32_t room)
{
    double left = 0;
    uint32_t count = 0;
    for (uint32_t number = 0; number < ENTITIES; number++) {
        left += making_time(number);
        if (room > 0 && number >= room)
            left = fmax(left, passed[number - room].served);
        for (uint32_t i = 0; i < source_count; i++, count++) {
            const double begun = fmax(left + travel, count ? passed[count - 1].served : 0);
            passed[count] = (entity){left, begun + serving_time(number), sources[i], number};
        }
    }
    return count;
}

static void a1_no_entity_is_lost_with_or_without_travel_time(void **state)
{
    (void)state;
    entity expected[MOST_PASSAGES];
    expect_passages("ward: {type: station}, door: {type: station}", expected,
                    work_out(expected, (uint32_t[]){1}, 1, 0, 0));
    expect_passages("ward: {type: station}, door: {type: station, travel: 2.5}", expected,
                    work_out(expected, (uint32_t[]){1}, 1, 2.5, 0));
}

static void a2_a_full_receiver_blocks_the_sender_until_room_appears(void **state)
{
    (void)state;
    entity expected[MOST_PASSAGES];
    entity unbounded[MOST_PASSAGES];
    work_out(unbounded, (uint32_t[]){1}, 1, 0, 0);
    expect_passages("ward: {type: station, room: 2}, door: {type: station, room: 2}", expected,
                    work_out(expected, (uint32_t[]){1}, 1, 0, 2));
    assert_true(expected[ENTITIES - 1].left > unbounded[ENTITIES - 1].left);
}

static void a3_entities_that_arrive_together_enter_by_priority(void **state)
{
    (void)state;
    entity expected[MOST_PASSAGES];
    expect_passages("ward: {type: station}, doors: {type: station, count: 2, travel: 1}, "
                    "bay: {type: station, travel: 1, urgent: true}",
                    expected, work_out(expected, (uint32_t[]){3, 1, 2}, 3, 1, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a1_no_entity_is_lost_with_or_without_travel_time),
        cmocka_unit_test(a2_a_full_receiver_blocks_the_sender_until_room_appears),
        cmocka_unit_test(a3_entities_that_arrive_together_enter_by_priority)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
