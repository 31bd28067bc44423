/* A queue of a table's rows, linked by index, so that it is plain data in a model's state.
 * Each row starts with a queue_link, and is in one queue at most. A zeroed queue is empty. */
#ifndef FEDSIM_COMMON_QUEUE_H
#define FEDSIM_COMMON_QUEUE_H

#include "common/record.h"

typedef struct {
    uint32_t next, previous; /* NO_ROW at the ends */
} queue_link;

typedef struct {
    uint32_t first, last, length;
} row_queue;

extern const record_type queue_link_record;
extern const record_type row_queue_record;

static inline queue_link *queue_link_of(const table *rows, uint32_t row)
{
    return table_row(rows, row);
}

/* These give NO_ROW when there is none. */
static inline uint32_t queue_first(const row_queue *queue)
{
    return queue->length ? queue->first : NO_ROW;
}

static inline uint32_t queue_last(const row_queue *queue)
{
    return queue->length ? queue->last : NO_ROW;
}

/* After the row `ahead`, or at the front if that is NO_ROW. */
static inline void queue_insert(row_queue *queue, const table *rows, uint32_t row, uint32_t ahead)
{
    const uint32_t behind = ahead == NO_ROW ? queue_first(queue) : queue_link_of(rows, ahead)->next;
    *queue_link_of(rows, row) = (queue_link){.next = behind, .previous = ahead};
    *(ahead == NO_ROW ? &queue->first : &queue_link_of(rows, ahead)->next) = row;
    *(behind == NO_ROW ? &queue->last : &queue_link_of(rows, behind)->previous) = row;
    queue->length++;
}

static inline void queue_push(row_queue *queue, const table *rows, uint32_t row)
{
    queue_insert(queue, rows, row, queue_last(queue));
}

static inline void queue_remove(row_queue *queue, const table *rows, uint32_t row)
{
    const queue_link link = *queue_link_of(rows, row);
    *(link.previous == NO_ROW ? &queue->first : &queue_link_of(rows, link.previous)->next) =
        link.next;
    *(link.next == NO_ROW ? &queue->last : &queue_link_of(rows, link.next)->previous) =
        link.previous;
    queue->length--;
}

static inline uint32_t queue_pop(row_queue *queue, const table *rows)
{
    const uint32_t row = queue_first(queue);
    if (row != NO_ROW)
        queue_remove(queue, rows, row);
    return row;
}

#endif
