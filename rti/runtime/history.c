#include "rti/runtime/history.h"

#include "common/hash.h"
#include "rti/runtime/federation.h"

#include <stdlib.h>

/* A model is saved once for every so many bytes' worth of events: copying that much costs about as
 * much as running an event again. */
enum { BYTES_PER_EVENT = 512, LONGEST_COAST = 32 };
/* The optimism window, in events that are not yet certain. */
enum { NARROWEST = 4, WIDEST = 8192, EVENTS_PER_REVIEW = 256 };

/* One event that has run tentatively. */
typedef struct deed {
    event *cause;         /* NULL once undone */
    struct deed *earlier; /* the same model's */
    event *sends;         /* to this rank: they may be freed before this deed is committed */
    event *effects;       /* all others, newest first */
    uint32_t size;
    uint8_t coast;    /* deeds since the last with a snapshot; 0 if this one has it */
    uint8_t interval; /* between snapshots */
    bool failed : 1;  /* here or earlier, so the model runs nothing more */
    bool skipped : 1; /* earlier */
    bool committed : 1;
    alignas(uint64_t) unsigned char snapshot[]; /* from before the event */
} deed;

typedef struct {
    rti_time stamp; /* a copy, so that fossil collection reads one array */
    deed *item;
} log_entry;

struct history {
    deed **newest; /* by model */
    deed *running;
    table log;     /* log_entry, in order of running */
    table doomed;  /* event *: cancelled after they had run */
    uint32_t open; /* deeds neither committed nor undone */
    size_t bytes;
    bool clean;
    rti_time frontier;

    uint32_t window;
    uint32_t tried, undone; /* since the window was reviewed */
    bool held_back;
};

history *history_create(const sim_host *host, bool clean)
{
    history *past = malloc(sizeof *past);
    deed **newest = calloc(host->plan->scenario.model_count, sizeof(deed *));
    if (!past || !newest) {
        free(past);
        free(newest);
        return NULL;
    }
    *past = (history){.newest = newest,
                      .log = TABLE_OF(log_entry),
                      .doomed = TABLE_OF(event *),
                      .clean = clean,
                      .window = WIDEST};
    return past;
}

static void free_event(sim_host *host, event *item)
{
    if (item->flags & EVENT_INDEXED)
        event_index_remove(&host->federation->retractable, item);
    event_free(&host->blocks, item);
}

static void free_deed(sim_host *host, deed *item)
{
    host->history->bytes -= item->size;
    blocks_give(&host->blocks, item, item->size);
}

static void free_effect(sim_host *host, event *effect)
{
    host->history->bytes -= event_bytes(effect);
    event_free(&host->blocks, effect);
}

/* Frees committed deeds, from `item` back. */
static void free_fossils(sim_host *host, deed *item)
{
    for (deed *earlier = NULL; item; item = earlier) {
        earlier = item->earlier;
        free_event(host, item->cause);
        free_deed(host, item);
    }
}

void history_note_send(sim_host *host, event *sent)
{
    deed *running = host->history->running;
    sent->sibling = running->sends;
    running->sends = sent;
}

void history_note_effect(sim_host *host, event *effect)
{
    deed *running = host->history->running;
    effect->sibling = running->effects;
    running->effects = effect;
    running->failed = running->failed || (effect->flags & EVENT_FAILURE);
    host->history->bytes += event_bytes(effect);
}

static deed *begin_deed(sim_host *host, const sim_model *model, event *cause)
{
    history *past = host->history;
    deed *earlier = past->newest[model->id];
    const bool coasts = earlier && earlier->coast + 1 < earlier->interval;
    const size_t snapshot = coasts ? 0 : model_packed_size(model);
    const size_t size = sizeof(deed) + snapshot;
    deed *item = size < UINT32_MAX ? blocks_take(&host->blocks, size) : NULL;
    if (!item)
        return NULL;
    /* An event that runs inner simulations costs far more than any snapshot. */
    const size_t interval = model->annex ? 1 : 1 + snapshot / BYTES_PER_EVENT;
    *item =
        (deed){.cause = cause,
               .earlier = earlier,
               .size = (uint32_t)size,
               .coast = coasts ? (uint8_t)(earlier->coast + 1) : 0,
               .interval = coasts ? earlier->interval
                                  : (uint8_t)(interval < LONGEST_COAST ? interval : LONGEST_COAST),
               .failed = earlier && earlier->failed,
               .skipped = earlier && earlier->failed};
    if (!coasts)
        model_pack(model, past->clean, item->snapshot);
    past->bytes += size;
    return item;
}

void history_try(sim_host *host, event *item)
{
    history *past = host->history;
    sim_model *model = host->models[item->target];
    const bool room = past->log.count < past->log.capacity ||
                      table_reserve(&past->log, (size_t)past->log.count + 1);
    deed *running = room ? begin_deed(host, model, item) : NULL;
    if (!running) {
        host_out_of_memory(host);
        return;
    }
    queue_pop(&host->queue);
    item->flags |= EVENT_DONE;
    ((log_entry *)past->log.rows)[past->log.count++] = (log_entry){event_stamp(item), running};
    past->newest[model->id] = past->running = running;
    past->frontier = rti_later(past->frontier, event_stamp(item));
    past->open++;
    past->tried++;
    host->mode = ACT_TENTATIVELY;
    if (!running->skipped)
        host_dispatch(host, model, item);
    host->mode = ACT_DIRECTLY;
}

static void mark_cancelled(sim_host *host, event *item)
{
    item->flags |= EVENT_CANCELLED;
    if ((item->flags & EVENT_DONE) && !table_append(&host->history->doomed, &item, 1))
        host_out_of_memory(host);
}

static void cancel_effects(sim_host *host, deed *item)
{
    for (event *sent = item->sends; sent; sent = sent->sibling)
        mark_cancelled(host, sent);
    for (event *effect = item->effects, *next = NULL; effect; effect = next) {
        next = effect->sibling;
        if (effect->flags & EVENT_AWAY)
            exchange_retract(host, effect);
        free_effect(host, effect);
    }
}

static void requeue_cause(sim_host *host, deed *item)
{
    item->cause->flags &= (uint8_t)~EVENT_DONE;
    if (!(item->cause->flags & EVENT_CANCELLED) && !queue_push(&host->queue, item->cause))
        host_out_of_memory(host);
    item->cause = NULL;
    host->history->open--;
    host->history->undone++;
    host->totals.events_rolled_back++;
}

/* Restores the state from before `item`: its own snapshot, or an earlier one and a coast forward.
 */
static void restore_before(sim_host *host, sim_model *model, const deed *item)
{
    if (item->coast == 0 || !item->earlier) {
        unpacker from = {item->snapshot, (const unsigned char *)item + item->size};
        if (!model_unpack(model, &from))
            host_out_of_memory(host);
        return;
    }
    restore_before(host, model, item->earlier);
    host->mode = ACT_AGAIN;
    if (!item->earlier->skipped && !fault_raised(host->problem))
        host_dispatch(host, model, item->earlier->cause);
    host->mode = ACT_DIRECTLY;
}

/* Undoes the events of `from`'s model that do not come before it. */
static void roll_back(sim_host *host, const event *from)
{
    deed **newest = &host->history->newest[from->target];
    const deed *oldest = NULL;
    for (; *newest && !(*newest)->committed && !event_before((*newest)->cause, from);
         *newest = (*newest)->earlier) {
        cancel_effects(host, *newest);
        requeue_cause(host, *newest);
        oldest = *newest;
    }
    if (oldest)
        restore_before(host, host->models[from->target], oldest);
    if (*newest && (*newest)->committed) {
        free_fossils(host, *newest);
        *newest = NULL;
    }
}

/* A list and not recursion, since a cascade can be as long as the window. */
static void cascade(sim_host *host)
{
    table *doomed = &host->history->doomed;
    while (doomed->count > 0) {
        event *item = ((event **)doomed->rows)[--doomed->count];
        if (item->flags & EVENT_DONE)
            roll_back(host, item);
        free_event(host, item);
    }
}

void history_cancel(sim_host *host, event *item)
{
    mark_cancelled(host, item);
    if (host->history)
        cascade(host);
}

void history_undo_all(sim_host *host)
{
    const table *log = &host->history->log;
    for (uint32_t i = 0; i < log->count; i++) {
        const deed *item = ((const log_entry *)log->rows)[i].item;
        if (item->cause) {
            roll_back(host, item->cause);
            cascade(host);
        }
    }
}

/* Narrows the window when much is undone, and widens it when it is what holds the rank back. */
static void review_window(history *past)
{
    if (past->tried < EVENTS_PER_REVIEW && past->undone < past->window)
        return;
    if (past->undone > past->tried / 4)
        past->window = past->window / 2 > NARROWEST ? past->window / 2 : NARROWEST;
    else if (past->held_back && past->undone <= past->tried / 16)
        past->window += 1 + past->window / 4;
    if (past->window > WIDEST)
        past->window = WIDEST;
    past->tried = past->undone = 0;
    past->held_back = false;
}

uint32_t history_run(sim_host *host, rti_time safe, rti_time limit, uint32_t most)
{
    history *past = host->history;
    const double cap = host->plan->scenario.memory_cap;
    uint32_t ran = 0;
    for (; ran < most && !host->interrupted; ran++) {
        event *item = host_next(host);
        if (!item || !rti_before(event_stamp(item), limit))
            break;
        const deed *newest = past->newest[item->target];
        const bool is_safe = rti_before(event_stamp(item), safe);
        if (newest && event_before(item, newest->cause)) { /* a straggler */
            roll_back(host, item);
            cascade(host);
        } else if (is_safe && !newest) {
            host_run_head(host, item);
        } else if (is_safe || (past->open < past->window && (double)past->bytes < cap)) {
            history_try(host, item);
        } else {
            past->held_back = true;
            break;
        }
    }
    if (past->bytes > host->totals.peak_history_bytes)
        host->totals.peak_history_bytes = past->bytes;
    review_window(past);
    return ran;
}

static event *oldest_first(event *effects)
{
    event *reversed = NULL;
    for (event *next = NULL; effects; effects = next) {
        next = effects->sibling;
        effects->sibling = reversed;
        reversed = effects;
    }
    return reversed;
}

static void release_effects(sim_host *host, deed *item)
{
    for (event *effect = oldest_first(item->effects), *next = NULL; effect; effect = next) {
        next = effect->sibling;
        if (effect->flags & EVENT_ROW) {
            const sim_type *type = host->models[effect->source]->home->blueprint->type;
            host_emit_row(host, effect->source, type->outputs[effect->kind], effect->payload);
        } else if (effect->flags & EVENT_FAILURE) {
            fault_adopt(host->problem, (const fault *)effect->payload);
        }
        free_effect(host, effect);
    }
}

/* A committed deed stays while a later one might coast forward through it. */
static void commit(sim_host *host, deed *item)
{
    deed **newest = &host->history->newest[item->cause->target];
    release_effects(host, item);
    item->committed = true;
    host->history->open--;
    if (*newest == item) {
        free_fossils(host, item);
        *newest = NULL;
    } else if (item->coast == 0) {
        free_fossils(host, item->earlier);
        item->earlier = NULL;
    }
}

void history_commit(sim_host *host, rti_time horizon)
{
    history *past = host->history;
    log_entry *log = past->log.rows;
    const bool mostly_undone = past->log.count > 2 * past->open;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < past->log.count; i++) {
        const bool is_past = rti_before(log[i].stamp, horizon);
        if ((is_past || mostly_undone) && !log[i].item->cause)
            free_deed(host, log[i].item);
        else if (is_past)
            commit(host, log[i].item);
        else
            log[kept++] = log[i];
    }
    past->log.count = kept;
}

rti_time history_frontier(const sim_host *host)
{
    return host->history->open ? rti_just_after(host->history->frontier) : rti_at(0);
}

uint64_t history_effects_hash(const sim_host *host, sim_id model)
{
    const deed *item = host->history->newest[model];
    const event *lists[] = {item->sends, item->effects};
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const event *effect = lists[i]; effect; effect = effect->sibling) {
            hash = hash_bytes(hash, &effect->time, sizeof effect->time);
            hash = hash_word(hash, (uint64_t)effect->target << 8U | effect->kind);
            hash = hash_bytes(hash, effect->payload, effect->size);
        }
    return hash;
}

void history_destroy(sim_host *host)
{
    history *past = host->history;
    if (!past)
        return;
    /* Only a failed run leaves any; a raised fault keeps their rows from the sink. */
    if (past->open > 0)
        fault_system(host->problem, "the run was abandoned");
    history_commit(host, RTI_NEVER);
    table_free(&past->log);
    table_free(&past->doomed);
    free(past->newest);
    free(past);
    host->history = NULL;
}
