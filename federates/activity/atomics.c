#include "federates/activity/atomics.h"

static desk *desk_at(const journey *run, uint32_t index)
{
    return (desk *)run->state->desks.rows + index;
}

static void make_ready(journey *run, uint32_t index, uint32_t row, uint32_t port)
{
    flow_at(run, row)->port = port;
    queue_push(&desk_at(run, index)->ready, &run->state->flows, row);
}

static void give_ready(devs_run *devs, uint32_t index)
{
    const journey *run = devs->context;
    for (uint32_t row = queue_first(&desk_at(run, index)->ready); row != NO_ROW;
         row = flow_at(run, row)->link.next)
        devs_send(devs, flow_at(run, row)->port, row);
}

/* Their receivers may already have linked the flows elsewhere, so the queue is not walked. */
static double forget_ready(devs_run *devs, uint32_t index)
{
    desk_at(devs->context, index)->ready = (row_queue){0};
    return DEVS_NEVER;
}

static double now_if_ready(const journey *run, uint32_t index, double otherwise)
{
    return desk_at(run, index)->ready.length > 0 ? run->devs.now : otherwise;
}

static void take_edge(journey *run, uint32_t row, uint32_t number)
{
    const uint32_t arm = run->path->edges[number].arm;
    flow_at(run, row)->edge = number;
    ((passage *)run->state->edges.rows)[number].flows++;
    if (arm != NO_ROW)
        patient_of(run, row)->arm = arm;
}

static void leave(journey *run, uint32_t number, uint32_t row, uint32_t way)
{
    take_edge(run, row, run->path->nodes[number].first_edge + way);
    make_ready(run, number, row, OUT_EDGES + way);
}

/* One of `count` edges by their chances: those in `ways`, or else those from `first` on. */
static uint32_t choose(const journey *run, uint32_t row, const uint32_t *ways, uint32_t first,
                       uint32_t count)
{
    double luck = count > 1 ? random_uniform(&flow_at(run, row)->random) : 0;
    uint32_t chosen = 0;
    for (uint32_t i = 0; i < count && luck > 0; i++) {
        const double chance = run->path->edges[ways ? ways[i] : first + i].chance;
        chosen = chance > 0 ? i : chosen;
        luck -= chance;
    }
    return chosen;
}

/* After `stop`, a patient's other flows are cleared at the next node they come to. */
static bool is_cleared(journey *run, uint32_t row)
{
    if (!patient_of(run, row)->has_left)
        return false;
    flow_clear(run, row);
    return true;
}

/* ---- The generator ---- */

void generator_plan(journey *run)
{
    const pathway *path = run->path;
    random_stream *random = &run->state->arrivals;
    double gap = DEVS_NEVER;
    if (path->has_gaps)
        gap = distribution_draw(&path->gaps, random);
    else if (path->hourly.count > 0)
        gap = rate_draw_gap(&path->hourly, sim_date(run->self), random);
    else if (run->state->expected > 0)
        gap = rate_draw_first_of(run->state->expected,
                                 fmax(0, run->state->expected_by - run->devs.now), random);
    run->state->next_arrival = run->devs.now + gap;
}

static void begin_journey(journey *run, uint32_t index, uint32_t row, uint32_t start)
{
    const pathway *path = run->path;
    if (start == NO_ROW)
        start = choose(run, row, path->starts, 0, path->start_count);
    take_edge(run, row, path->starts[start]);
    make_ready(run, index, row, OUT_EDGES + start);
}

static double generate(devs_run *devs, uint32_t index)
{
    journey *run = devs->context;
    forget_ready(devs, index);
    if (run->state->next_arrival <= devs->now) {
        const uint32_t row = flow_admit(run, &run->state->own_patients);
        if (row != NO_ROW)
            begin_journey(run, index, row, NO_ROW);
        run->state->expected -= run->state->expected > 0;
        generator_plan(run);
    }
    return now_if_ready(run, index, run->state->next_arrival);
}

static double pass_in(devs_run *devs, uint32_t index, double elapsed, const devs_message *bag)
{
    (void)elapsed;
    journey *run = devs->context;
    for (; bag; bag = devs_next(devs, bag)) {
        if (bag->port == IN_PATIENT) {
            begin_journey(run, index, bag->value, run->path->entrance);
            continue;
        }
        run->state->expected += bag->value;
        run->state->expected_by = devs->now + run->path->spread;
        generator_plan(run);
    }
    return now_if_ready(run, index, run->state->next_arrival);
}

const devs_behaviour generator_behaviour = {give_ready, generate, pass_in, NULL};

/* ---- Actions and SELECT ---- */

static bool ends_sooner(const flow *one, const flow *other)
{
    return one->due < other->due || (one->due == other->due && one->turn < other->turn);
}

/* Merges two skew heaps. */
static uint32_t meld(const journey *run, uint32_t one, uint32_t other)
{
    uint32_t top = NO_ROW;
    uint32_t *slot = &top;
    while (one != NO_ROW && other != NO_ROW) {
        const uint32_t first = ends_sooner(flow_at(run, one), flow_at(run, other)) ? one : other;
        flow *taken = flow_at(run, first);
        other = first == one ? other : one;
        one = taken->right;
        taken->right = taken->left;
        *slot = first;
        slot = &taken->left;
    }
    *slot = one != NO_ROW ? one : other;
    return top;
}

static void compare(journey *run, patient *person)
{
    if (person->arm == NO_ROW || person->was_compared || person->has_left)
        return;
    person->was_compared = 1;
    arm_counts *arm = table_row(&run->state->arms, person->arm);
    tally_add(&arm->outcomes[ARM_TIME], run->devs.now - person->arrived);
    for (uint32_t i = 0; i < run->path->measures.count; i++)
        tally_add(&arm->outcomes[ARM_MEASURES + i], person->measures[i]);
}

static void finish_step(journey *run, uint32_t number, uint32_t row)
{
    const node *step = &run->path->nodes[number];
    patient *person = patient_of(run, row);
    for (const effect *change = step->effects; change; change = change->next)
        person->measures[change->measure] +=
            change->sign * distribution_draw(&change->amount, &flow_at(run, row)->random);
    if (step->acuity)
        person->acuity = step->acuity;
    if (number == run->path->compare)
        compare(run, person);
    leave(run, number, row, choose(run, row, NULL, step->first_edge, step->outgoing));
    if (step->outgoing > 1)
        flows_sweep(run, person);
}

static void begin_work(journey *run, uint32_t number, uint32_t row)
{
    flow *each = flow_at(run, row);
    each->phase = FLOW_MOVING;
    each->due = run->devs.now + distribution_draw(&run->path->nodes[number].time, &each->random);
    if (each->due == run->devs.now) {
        finish_step(run, number, row);
        return;
    }
    each->turn = run->state->turns++;
    each->left = each->right = NO_ROW;
    desk_at(run, number)->soonest = meld(run, desk_at(run, number)->soonest, row);
}

/* The units are drawn even without a blood bank, so that coupling one changes no other draw. */
static void begin_service(journey *run, uint32_t number, uint32_t row)
{
    const node *step = &run->path->nodes[number];
    flow *each = flow_at(run, row);
    each->blood_units =
        step->needs_blood ? distribution_draw_count(&step->blood_units, &each->random) : 0;
    run->state->total.blood_requested += each->blood_units;
    if (each->blood_units == 0 || run->path->blood_bank == SIM_NOBODY) {
        begin_work(run, number, row);
        return;
    }
    each->phase = FLOW_NEEDS_BLOOD;
    each->since = run->devs.now;
    make_ready(run, number, row, OUT_BLOOD);
}

static double next_in_step(const journey *run, uint32_t number)
{
    const uint32_t soonest = desk_at(run, number)->soonest;
    return now_if_ready(run, number, soonest == NO_ROW ? DEVS_NEVER : flow_at(run, soonest)->due);
}

static double end_services(devs_run *devs, uint32_t number)
{
    journey *run = devs->context;
    desk *here = desk_at(run, number);
    forget_ready(devs, number);
    for (uint32_t row; (row = here->soonest) != NO_ROW && flow_at(run, row)->due <= devs->now;) {
        here->soonest = meld(run, flow_at(run, row)->left, flow_at(run, row)->right);
        finish_step(run, number, row);
    }
    return next_in_step(run, number);
}

static void enter_step(journey *run, uint32_t number, uint32_t row)
{
    if (is_cleared(run, row))
        return;
    if (run->path->nodes[number].resource == NO_ROW)
        begin_service(run, number, row);
    else
        make_ready(run, number, row, OUT_REQUEST);
}

static double take_flows(devs_run *devs, uint32_t number, double elapsed, const devs_message *bag)
{
    (void)elapsed;
    journey *run = devs->context;
    for (; bag; bag = devs_next(devs, bag))
        if (bag->port == IN_GRANTED)
            begin_service(run, number, bag->value);
        else if (bag->port == IN_BLOOD)
            begin_work(run, number, bag->value);
        else
            enter_step(run, number, bag->value);
    return next_in_step(run, number);
}

const devs_behaviour step_behaviour = {give_ready, end_services, take_flows, NULL};

/* ---- SYNC ---- */

static void fork_flow(journey *run, uint32_t number, uint32_t row)
{
    for (uint32_t way = run->path->nodes[number].outgoing; --way > 0;) {
        const uint32_t added = flow_fork(run, row);
        if (added == NO_ROW)
            return;
        leave(run, number, added, way);
    }
    leave(run, number, row, 0);
    flows_sweep(run, patient_of(run, row));
}

static double synchronise(devs_run *devs, uint32_t number, double elapsed, const devs_message *bag)
{
    (void)elapsed;
    journey *run = devs->context;
    for (; bag && !run->failed; bag = devs_next(devs, bag)) {
        uint32_t row = bag->value;
        if (is_cleared(run, row))
            continue;
        if (run->path->nodes[number].kind == NODE_JOIN)
            row = flow_hold(run, row);
        if (row != NO_ROW)
            fork_flow(run, number, row);
    }
    return now_if_ready(run, number, DEVS_NEVER);
}

const devs_behaviour sync_behaviour = {give_ready, forget_ready, synchronise, NULL};

/* ---- Resources ---- */

static resource_pool *pool_of(const journey *run, uint32_t index)
{
    return table_row(&run->state->pools, index - run->path->node_count);
}

static void grant(journey *run, uint32_t index, uint32_t row)
{
    const uint32_t number = flow_node(run, row);
    pool_take(pool_of(run, index), run->devs.now);
    tally_add(&counts_at(run, number)->wait, run->devs.now - flow_at(run, row)->since);
    make_ready(run, index, row, OUT_GRANTS + run->path->nodes[number].ticket);
}

static void release(journey *run, uint32_t index)
{
    resource_pool *pool = pool_of(run, index);
    pool_release(pool, run->devs.now);
    while (pool_has_room(pool) && pool->queued > 0) {
        const uint32_t row = queue_pop(&desk_at(run, index)->waiting, &run->state->flows);
        pool_leave_queue(pool, run->devs.now);
        desk_at(run, flow_node(run, row))->queued--;
        if (!is_cleared(run, row))
            grant(run, index, row);
    }
}

static void request(journey *run, uint32_t index, uint32_t row)
{
    const uint32_t number = flow_node(run, row);
    flow_at(run, row)->since = run->devs.now;
    if (pool_has_room(pool_of(run, index))) {
        grant(run, index, row);
    } else if (desk_at(run, number)->queued >= run->path->nodes[number].queue_limit) {
        make_ready(run, index, row, OUT_LOST);
    } else {
        desk_at(run, number)->queued++;
        pool_join_queue(pool_of(run, index), run->devs.now);
        queue_push(&desk_at(run, index)->waiting, &run->state->flows, row);
    }
}

/* A unit that is freed at the moment it is asked for is free. */
static double allocate(devs_run *devs, uint32_t index, double elapsed, const devs_message *bag)
{
    (void)elapsed;
    journey *run = devs->context;
    for (const devs_message *each = bag; each; each = devs_next(devs, each))
        if (each->port == IN_RELEASE)
            release(run, index);
    for (const devs_message *each = bag; each; each = devs_next(devs, each))
        if (each->port == IN_REQUEST)
            request(run, index, each->value);
    return now_if_ready(run, index, DEVS_NEVER);
}

const devs_behaviour resource_behaviour = {give_ready, forget_ready, allocate, NULL};

/* ---- The transducer ---- */

static double observe(devs_run *devs, uint32_t index, double elapsed, const devs_message *bag)
{
    (void)index, (void)elapsed;
    journey *run = devs->context;
    for (; bag; bag = devs_next(devs, bag)) {
        const uint32_t row = bag->value;
        const uint32_t number = flow_node(run, row);
        const node_kind kind = run->path->nodes[number].kind;
        if (is_cleared(run, row))
            continue;
        if (kind == NODE_STOP || kind == NODE_END)
            patient_of(run, row)->reached_end = 1;
        else
            counts_at(run, number)->lost++;
        if (kind == NODE_STOP)
            flow_stop(run, row);
        else
            flow_end(run, row);
    }
    return DEVS_NEVER;
}

const devs_behaviour transducer_behaviour = {.external = observe};
