#include "federates/manager/farm.h"

#include <stdlib.h>
#include <string.h>

/* A worker holds tasks in reserve, because rank 0 cannot hand out more while it works on one
 * itself. In a large crew, keeping the others fed matters more than rank 0's own share. */
enum { TASKS_HELD = 3, LARGEST_CREW_WITH_WORKING_LEADER = 16 };

typedef enum { NOTE_TASK, NOTE_RESULT, NOTE_FAULT, NOTE_STOP } note_kind;

typedef struct {
    uint64_t ticket; /* the task's number, in order of making */
    uint64_t kind;
} note_header;

typedef struct {
    table task, result; /* a failed task's result holds its fault */
    bool is_done, has_failed;
} slot;

typedef struct {
    crew *team;
    const farm_job *job;
    fault *problem;
    table note; /* scratch, for sending and receiving */

    /* On rank 0. Tickets from `taken` up to `made` are out, in a ring of slots. */
    slot *slots;
    uint32_t *held; /* by each rank */
    uint64_t taken, handed_out, made;
} farm;

static bool send_note(farm *self, uint32_t to, note_header header, const table *body)
{
    self->note.count = 0;
    if (!table_append(&self->note, &header, sizeof header) ||
        (body && body->count > 0 && !table_append(&self->note, body->rows, body->count)))
        return fault_memory(self->problem);
    return crew_send(self->team, to, self->note.rows, self->note.count, self->problem);
}

static bool receive_note(farm *self, uint32_t *from, bool wait, note_header *header)
{
    bool got = false;
    if (!crew_receive(self->team, from, &self->note, wait, &got, self->problem) || !(got || wait))
        return false;
    if (self->note.count < sizeof *header)
        return fault_system(self->problem, "rank %u sent a message that is not a task's", *from);
    memcpy(header, self->note.rows, sizeof *header);
    return true;
}

static bool copy_body(farm *self, table *body)
{
    const size_t size = self->note.count - sizeof(note_header);
    body->count = 0;
    return size == 0 || table_append(body, table_row(&self->note, sizeof(note_header)), size) ||
           fault_memory(self->problem);
}

static void work_on(farm *self, slot *item)
{
    fault failure = {0};
    item->result.count = 0;
    item->has_failed = !self->job->work(self->job->context, &item->task, &item->result, &failure);
    item->is_done = true;
    if (!item->has_failed)
        return;
    item->result.count = 0;
    if (!table_append(&item->result, &failure, sizeof failure))
        fault_memory(self->problem);
}

/* ---- Workers ---- */

typedef struct {
    uint64_t ticket;
    slot item;
} held_task;

/* Reads all that has come, so that a stop is seen before the tasks ahead of it are worked on. */
static bool collect_tasks(farm *self, held_task *queue, uint64_t first, uint64_t *end)
{
    note_header header = {0};
    uint32_t leader = 0;
    while (receive_note(self, &leader, first == *end, &header)) {
        if (header.kind == NOTE_STOP)
            return false;
        held_task *next = &queue[(*end)++ % TASKS_HELD];
        next->ticket = header.ticket;
        if (!copy_body(self, &next->item.task))
            return false;
    }
    return !fault_raised(self->problem);
}

static void serve(farm *self)
{
    held_task queue[TASKS_HELD];
    for (size_t i = 0; i < TASKS_HELD; i++)
        queue[i].item = (slot){.task = TABLE_OF(uint8_t), .result = TABLE_OF(uint8_t)};
    for (uint64_t first = 0, end = 0; collect_tasks(self, queue, first, &end); first++) {
        held_task *next = &queue[first % TASKS_HELD];
        work_on(self, &next->item);
        const note_header header = {next->ticket, next->item.has_failed ? NOTE_FAULT : NOTE_RESULT};
        if (fault_raised(self->problem) || !send_note(self, 0, header, &next->item.result))
            break;
    }
    send_note(self, 0, (note_header){.kind = NOTE_STOP}, NULL);
    for (size_t i = 0; i < TASKS_HELD; i++) {
        table_free(&queue[i].item.task);
        table_free(&queue[i].item.result);
    }
}

/* ---- Rank 0 ---- */

enum { HAS_STOPPED = UINT16_MAX }; /* in `held` */

static slot *slot_of(const farm *self, uint64_t ticket)
{
    return &self->slots[ticket % self->job->window];
}

static bool make_tasks(farm *self)
{
    const farm_job *job = self->job;
    while (self->made - self->taken < job->window) {
        slot *next = slot_of(self, self->made);
        next->task.count = next->result.count = 0;
        if (!job->make(job->context, &next->task, self->problem))
            return false;
        if (next->task.count == 0)
            break;
        next->has_failed = false;
        next->is_done = job->recall && job->recall(job->context, &next->task, &next->result);
        self->made++;
    }
    return true;
}

/* Whether a task waits for a worker; its ticket is then `handed_out`. */
static bool task_waits(farm *self)
{
    if (self->handed_out < self->taken)
        self->handed_out = self->taken;
    while (self->handed_out < self->made && slot_of(self, self->handed_out)->is_done)
        self->handed_out++;
    return self->handed_out < self->made;
}

static bool top_up_workers(farm *self, uint32_t level)
{
    for (uint32_t rank = 1; rank < crew_size(self->team) && task_waits(self); rank++) {
        if (self->held[rank] >= level)
            continue;
        const uint64_t ticket = self->handed_out++;
        self->held[rank]++;
        if (!send_note(self, rank, (note_header){ticket, NOTE_TASK}, &slot_of(self, ticket)->task))
            return false;
    }
    return true;
}

static bool accept_result(farm *self, bool wait)
{
    uint32_t from = CREW_ANYONE;
    note_header header = {0};
    if (!receive_note(self, &from, wait, &header))
        return false;
    if (header.kind == NOTE_STOP) {
        self->held[from] = HAS_STOPPED; /* it has a fault of its own, which crew_agree shares */
        return false;
    }
    slot *item = slot_of(self, header.ticket);
    self->held[from]--;
    item->is_done = true;
    item->has_failed = header.kind == NOTE_FAULT;
    return copy_body(self, &item->result);
}

static bool all_is_well(const farm *self)
{
    for (uint32_t rank = 1; rank < crew_size(self->team); rank++)
        if (self->held[rank] == HAS_STOPPED)
            return false;
    return !fault_raised(self->problem);
}

/* Idle workers come first, then rank 0, then the reserves: few tasks still spread evenly. */
static void advance(farm *self)
{
    const bool works = crew_size(self->team) <= LARGEST_CREW_WITH_WORKING_LEADER;
    top_up_workers(self, 1);
    slot *own = works && task_waits(self) ? slot_of(self, self->handed_out++) : NULL;
    for (uint32_t level = 2; level <= TASKS_HELD; level++)
        if (self->made - self->handed_out >= (uint64_t)(level - 1) * crew_size(self->team))
            top_up_workers(self, level);
    if (own)
        work_on(self, own);
    if (crew_size(self->team) > 1 && !fault_raised(self->problem))
        for (bool wait = !own; accept_result(self, wait);)
            wait = false;
}

static void lead(farm *self)
{
    const farm_job *job = self->job;
    bool enough = false;
    while (!enough && make_tasks(self) && self->taken < self->made) {
        const slot *oldest = slot_of(self, self->taken);
        while (!oldest->is_done && all_is_well(self))
            advance(self);
        if (!all_is_well(self))
            return;
        if (oldest->has_failed) {
            fault_adopt(self->problem, oldest->result.rows);
            return;
        }
        if (!job->take(job->context, &oldest->task, &oldest->result, &enough, self->problem))
            return;
        self->taken++;
    }
}

/* Reads each worker's messages up to its last, so that none is left for the next job. */
static void stop_workers(farm *self)
{
    fault *problem = self->problem;
    fault failure = {0};
    self->problem = &failure;
    for (uint32_t rank = 1; rank < crew_size(self->team); rank++)
        send_note(self, rank, (note_header){.kind = NOTE_STOP}, NULL);
    for (uint32_t rank = 1; rank < crew_size(self->team); rank++) {
        const bool has_stopped = self->held && self->held[rank] == HAS_STOPPED;
        note_header header = {.kind = has_stopped ? NOTE_STOP : NOTE_RESULT};
        for (uint32_t from = rank; header.kind != NOTE_STOP;)
            if (!receive_note(self, &from, true, &header))
                break;
    }
    self->problem = problem;
    if (fault_raised(&failure))
        fault_adopt(problem, &failure);
}

static void run_leader(farm *self)
{
    const uint32_t window = self->job->window;
    self->slots = calloc(window, sizeof *self->slots);
    self->held = calloc(crew_size(self->team), sizeof *self->held);
    if (self->slots && self->held) {
        for (uint32_t i = 0; i < window; i++)
            self->slots[i] = (slot){.task = TABLE_OF(uint8_t), .result = TABLE_OF(uint8_t)};
        lead(self);
    } else {
        fault_memory(self->problem);
    }
    stop_workers(self);
    for (uint32_t i = 0; self->slots && i < window; i++) {
        table_free(&self->slots[i].task);
        table_free(&self->slots[i].result);
    }
    free(self->slots);
    free(self->held);
}

bool farm_run(crew *team, const farm_job *job, fault *problem)
{
    if (job->window == 0)
        return fault_system(problem, "a farm's window must hold at least one task");
    farm self = {.team = team, .job = job, .problem = problem, .note = TABLE_OF(uint8_t)};
    if (crew_rank(team) == 0)
        run_leader(&self);
    else
        serve(&self);
    table_free(&self.note);
    return crew_agree(team, problem);
}
