#include "federates/activity/devs.h"

typedef struct {
    double last, next;              /* its latest transition and its next internal event */
    uint32_t first_mail, last_mail; /* its bag */
    uint32_t place;                 /* in the calendar, or NO_ROW */
} devs_clock;

typedef struct {
    uint32_t atomic;
} devs_entry;

static const field clock_fields[] = {
    FIELD(devs_clock, last, "time"), FIELD(devs_clock, next, "time"),
    FIELD(devs_clock, first_mail, ""), FIELD(devs_clock, last_mail, ""),
    FIELD(devs_clock, place, "")};
static const field entry_fields[] = {FIELD(devs_entry, atomic, "")};
static const field message_fields[] = {
    FIELD(devs_message, port, ""), FIELD(devs_message, value, ""), FIELD(devs_message, next, "")};
static const record_type clock_row = RECORD(devs_clock, clock_fields);
static const record_type entry_row = RECORD(devs_entry, entry_fields);
static const record_type message_row = RECORD(devs_message, message_fields);
static const field state_fields[] = {FIELD_TABLE(devs_state, clocks, clock_row),
                                     FIELD_TABLE(devs_state, calendar, entry_row),
                                     FIELD_TABLE(devs_state, active, entry_row),
                                     FIELD_TABLE(devs_state, mail, message_row),
                                     FIELD(devs_state, internal, ""),
                                     FIELD(devs_state, external, ""),
                                     FIELD(devs_state, confluent, "")};
const record_type devs_state_record = RECORD(devs_state, state_fields);

static inline devs_clock *clock_of(const devs_state *state, uint32_t atomic)
{
    return (devs_clock *)state->clocks.rows + atomic;
}

static inline uint32_t *atomic_at(const table *entries, uint32_t place)
{
    return &((devs_entry *)entries->rows)[place].atomic;
}

/* Adds a row that the caller fills. */
static inline bool extend(devs_run *run, table *rows)
{
    if (rows->count < rows->capacity)
        rows->count++;
    else if (!table_add(rows))
        run->out_of_memory = true;
    return !run->out_of_memory;
}

/* ---- The calendar ---- */

static bool comes_before(const devs_state *state, uint32_t one, uint32_t other)
{
    const double one_time = clock_of(state, one)->next;
    const double other_time = clock_of(state, other)->next;
    return one_time < other_time || (one_time == other_time && one < other);
}

static void put(devs_state *state, uint32_t place, uint32_t atomic)
{
    *atomic_at(&state->calendar, place) = atomic;
    clock_of(state, atomic)->place = place;
}

/* Fills the hole at `place`, moving it up or down as the order demands. */
static void sift(devs_state *state, uint32_t place, uint32_t atomic)
{
    const table *heap = &state->calendar;
    for (; place > 0 && comes_before(state, atomic, *atomic_at(heap, (place - 1) / 2));
         place = (place - 1) / 2)
        put(state, place, *atomic_at(heap, (place - 1) / 2));
    for (uint32_t child = 2 * place + 1; child < heap->count; child = 2 * place + 1) {
        if (child + 1 < heap->count &&
            comes_before(state, *atomic_at(heap, child + 1), *atomic_at(heap, child)))
            child++;
        if (!comes_before(state, *atomic_at(heap, child), atomic))
            break;
        put(state, place, *atomic_at(heap, child));
        place = child;
    }
    put(state, place, atomic);
}

static void leave_calendar(devs_state *state, devs_clock *clock)
{
    const uint32_t last = *atomic_at(&state->calendar, --state->calendar.count);
    if (clock->place < state->calendar.count)
        sift(state, clock->place, last);
    clock->place = NO_ROW;
}

void devs_activate(devs_run *run, uint32_t atomic, double time)
{
    devs_state *state = run->state;
    devs_clock *clock = clock_of(state, atomic);
    clock->next = time;
    if (clock->place != NO_ROW)
        sift(state, clock->place, atomic);
    else if (extend(run, &state->calendar))
        sift(state, state->calendar.count - 1, atomic);
}

void devs_start(devs_run *run)
{
    devs_state *state = run->state;
    run->out_of_memory = !table_resize(&state->clocks, run->network->atomic_count);
    for (uint32_t i = 0; i < state->clocks.count; i++) {
        devs_clock *clock = clock_of(state, i);
        clock->last = run->now;
        clock->next = DEVS_NEVER;
        clock->first_mail = clock->last_mail = clock->place = NO_ROW;
    }
}

double devs_next_time(const devs_run *run)
{
    const devs_state *state = run->state;
    if (state->active.count > 0)
        return run->now;
    return state->calendar.count ? clock_of(state, *atomic_at(&state->calendar, 0))->next
                                 : DEVS_NEVER;
}

/* ---- Messages ---- */

static inline void take_part(devs_run *run, uint32_t atomic)
{
    table *active = &run->state->active;
    if (extend(run, active))
        *atomic_at(active, active->count - 1) = atomic;
}

static inline void deliver(devs_run *run, devs_port to, uint32_t value)
{
    devs_state *state = run->state;
    const uint32_t letter = state->mail.count;
    if (!extend(run, &state->mail))
        return;
    devs_message *mail = state->mail.rows;
    mail[letter] = (devs_message){.port = to.port, .value = value, .next = NO_ROW};
    devs_clock *clock = clock_of(state, to.model);
    if (clock->first_mail != NO_ROW) {
        mail[clock->last_mail].next = letter;
    } else {
        clock->first_mail = letter;
        if (clock->next > run->now) /* an imminent model takes part anyway */
            take_part(run, to.model);
    }
    clock->last_mail = letter;
}

static inline void route(devs_run *run, devs_ports ports, uint32_t port, uint32_t value)
{
    if (port >= ports.count)
        return;
    const uint32_t *fan = &run->network->fans[ports.first + port];
    for (uint32_t i = fan[0]; i < fan[1]; i++) {
        const devs_port to = run->network->targets[i];
        if (to.model != DEVS_OUTSIDE)
            deliver(run, to, value);
        else if (run->emit)
            run->emit(run, to.port, value);
    }
}

void devs_inject(devs_run *run, uint32_t port, uint32_t value)
{
    route(run, run->network->inputs, port, value);
}

void devs_send(devs_run *run, uint32_t port, uint32_t value)
{
    route(run, run->network->atomics[run->speaker].outputs, port, value);
}

/* ---- A step ---- */

static void gather_imminent(devs_run *run)
{
    devs_state *state = run->state;
    while (state->calendar.count > 0) {
        const uint32_t first = *atomic_at(&state->calendar, 0);
        if (clock_of(state, first)->next > run->now)
            return;
        leave_calendar(state, clock_of(state, first));
        take_part(run, first);
    }
}

static void give_outputs(devs_run *run)
{
    const devs_state *state = run->state;
    const uint32_t count = state->active.count; /* receivers join behind these */
    for (uint32_t i = 0; i < count; i++) {
        run->speaker = *atomic_at(&state->active, i);
        const devs_atomic *model = &run->network->atomics[run->speaker];
        if (clock_of(state, run->speaker)->next <= run->now)
            model->behaviour->output(run, model->index);
    }
}

static double transition(devs_run *run, const devs_atomic *model, const devs_clock *clock)
{
    devs_state *state = run->state;
    const devs_behaviour *does = model->behaviour;
    if (clock->first_mail == NO_ROW) {
        state->internal++;
        return does->internal(run, model->index);
    }
    const devs_message *bag = table_row(&state->mail, clock->first_mail);
    if (clock->next > run->now) {
        state->external++;
        return does->external(run, model->index, run->now - clock->last, bag);
    }
    state->confluent++;
    if (does->confluent)
        return does->confluent(run, model->index, bag);
    does->internal(run, model->index);
    return does->external(run, model->index, 0, bag);
}

/* Models whose advance is zero stay in the active list, and never touch the calendar. */
static void make_transitions(devs_run *run)
{
    devs_state *state = run->state;
    uint32_t staying = 0;
    for (uint32_t i = 0; i < state->active.count; i++) {
        const uint32_t atomic = *atomic_at(&state->active, i);
        devs_clock *clock = clock_of(state, atomic);
        const double next = transition(run, &run->network->atomics[atomic], clock);
        clock->last = run->now;
        clock->first_mail = NO_ROW;
        if (next > run->now && next < DEVS_NEVER) {
            devs_activate(run, atomic, next);
            continue;
        }
        if (clock->place != NO_ROW)
            leave_calendar(state, clock);
        clock->next = next;
        if (next <= run->now)
            *atomic_at(&state->active, staying++) = atomic;
    }
    state->active.count = staying;
    state->mail.count = 0;
}

bool devs_step(devs_run *run)
{
    gather_imminent(run);
    if (run->state->active.count == 0 || run->out_of_memory)
        return false;
    give_outputs(run);
    make_transitions(run);
    return !run->out_of_memory;
}
