#include "federates/das/source.h"

#include "common/stopwatch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Wall-clock minutes. */
static const double LOOK_EVERY = 0.02 / 60;    /* at a silent input */
static const double COMPLETE_AFTER = 0.1 / 60; /* a pause that ends a burst of rows */
static const double LONGEST_BURST = 1.0 / 60;  /* for a stream that never pauses */
static const double SETTLED_AFTER = 2.0 / 60;  /* senseless first lines are then all there is */

enum { MOST_HELD = 500000, MOST_UNEXPLAINED_LINES = 200, FEW_LINES = 3 };

double source_clock(void)
{
    return stopwatch_now() / 60;
}

void source_start(source *feed, const feed_params *params)
{
    feed->params = params;
    feed->values = TABLE_OF(source_value);
    feed->lines = TABLE_OF(char);
    feed->input = tail_start(params->path, params->follow);
    feed->decoder = text_decoder_start(params->path);
    feed->style.order = ORDER_UNKNOWN;
}

static void drop_reader(source *feed)
{
    status_free(feed->status);
    feed->status = NULL;
    arena_free(&feed->memory);
}

void source_free(source *feed)
{
    drop_reader(feed);
    text_decoder_free(&feed->decoder);
    tail_free(&feed->input);
    table_free(&feed->lines);
    table_free(&feed->values);
}

static bool enqueue(void *context, const status_row *row)
{
    source *feed = context;
    if (!reader_check_style(feed->status->from))
        return false;
    const char *site = status_site_name(feed->status, row->site);
    for (uint32_t i = 0; i < row->count; i++) {
        source_value *value = table_add(&feed->values);
        if (!value)
            return fault_memory(&feed->problem);
        value->arrival = feed->arrivals++;
        value->date = row->date;
        value->value = row->values[i];
        memcpy(value->site, site, (size_t)words_fit(site, FEED_SITE - 1));
        (void)snprintf(value->variable, sizeof value->variable, "%s",
                       feed->status->variables.items[row->variables[i]]);
    }
    return true;
}

/* A trial on the lines so far, which also lets later dates settle the order of earlier ones. */
static bool finds_rows(source *feed)
{
    feed->status =
        status_create(&feed->memory, feed->input.name, feed->params->settings, &feed->problem);
    if (!feed->status)
        return false;
    reader *from = feed->status->from;
    if (from->style.order == ORDER_UNKNOWN)
        from->style.order = feed->style.order;
    if (from->style.decimal == 0)
        from->style.decimal = feed->style.decimal;
    if (!reader_begin(from, feed->lines.rows, feed->lines.count) ||
        !grid_feed(&from->rows, feed->lines.rows, feed->lines.count))
        return false;
    return (from->kept > 0 || reader_dropped(from) >= FEW_LINES) && reader_check_yield(from);
}

/* Titles may come before the header, so lines that make no sense are no fault at first. */
static void find_layout(source *feed, bool all_there_is)
{
    if (feed->lines.count == 0)
        return;
    if (finds_rows(feed)) {
        reader_forget_rows(feed->status->from);
        feed->status->sink = enqueue;
        feed->status->context = feed;
        (void)reader_begin(feed->status->from, feed->lines.rows, feed->lines.count);
        return;
    }
    drop_reader(feed);
    if (!all_there_is && feed->decoder.lines < MOST_UNEXPLAINED_LINES &&
        feed->problem.kind == FAULT_INPUT)
        feed->problem = (fault){0};
}

static void count_dropped(source *feed, incidents *kind)
{
    if (feed->dropped.count == 0)
        feed->dropped = *kind;
    else
        feed->dropped.count += kind->count;
    kind->count = 0;
}

static void read_lines(source *feed, bool all_there_is)
{
    if (!feed->status)
        find_layout(feed, all_there_is);
    if (!feed->status || fault_raised(&feed->problem))
        return;
    reader *from = feed->status->from;
    (void)grid_feed(&from->rows, feed->lines.rows, feed->lines.count);
    feed->lines.count = 0;
    feed->style = from->style;
    for (int kind = DROPPED_WIDE; kind <= DROPPED_UNREADABLE; kind++)
        count_dropped(feed, &from->seen[kind]);
}

/* Among many snapshots, one that cannot be read is skipped, as it is in a replay. */
static void end_file(source *feed, bool more_follow)
{
    if (text_decode(&feed->decoder, "", 0, &feed->lines, &feed->problem))
        read_lines(feed, true);
    if (more_follow && !feed->status && feed->problem.kind == FAULT_INPUT) {
        incidents_add(&feed->dropped, (input_place){NULL, 1}, NULL, feed->problem.text);
        feed->problem = (fault){0};
    }
    drop_reader(feed);
    text_decoder_free(&feed->decoder);
    feed->decoder = text_decoder_start(feed->params->path);
    feed->lines.count = 0;
}

/* Returns whether there may be more to read at once. */
static bool read_more(source *feed)
{
    size_t size = sizeof feed->chunk;
    const tail_news news = tail_read(&feed->input, feed->chunk, &size, &feed->problem);
    if (news == TAIL_BYTES) {
        feed->last_bytes = source_clock();
        feed->decoder.name = feed->input.name;
        if (text_decode(&feed->decoder, feed->chunk, size, &feed->lines, &feed->problem))
            read_lines(feed, false);
    } else if (news == TAIL_FILE_ENDED || news == TAIL_ENDED) {
        end_file(feed, news == TAIL_FILE_ENDED);
    } else if (!feed->status && !feed->input.is_folder && feed->decoder.lines >= FEW_LINES - 1 &&
               source_clock() > feed->last_bytes + SETTLED_AFTER) {
        feed->last_bytes = INFINITY; /* once is enough, until more comes */
        read_lines(feed, true);
    }
    feed->ended = news == TAIL_ENDED || fault_raised(&feed->problem);
    return !feed->ended && news != TAIL_WAITING;
}

static int by_date(const void *left, const void *right)
{
    const source_value *one = left, *other = right;
    if (one->date != other->date)
        return one->date < other->date ? -1 : 1;
    return one->arrival < other->arrival ? -1 : one->arrival > other->arrival;
}

/* In the middle of a stream, more values of the newest time are probably on their way. */
static void release(source *feed, bool is_complete)
{
    source_value *values = feed->values.rows;
    const uint32_t count = feed->values.count;
    qsort(values, count, sizeof *values, by_date);
    feed->ready = count;
    while (!is_complete && feed->ready > 0 &&
           values[feed->ready - 1].date == values[count - 1].date)
        feed->ready--;
    if (feed->ready == 0)
        feed->ready = count;
}

static void gather(source *feed)
{
    enum { MOST_READS = 16 };
    table_remove(&feed->values, 0, feed->taken);
    if (feed->taken > 0 || feed->values.count == 0)
        feed->gathering_since = source_clock();
    feed->taken = feed->ready = 0;
    bool more = true;
    for (int reads = 0; more && reads < MOST_READS && feed->values.count < MOST_HELD; reads++)
        more = read_more(feed);
    const double now = source_clock();
    if (!more)
        feed->last_look = now;
    const bool is_complete = feed->ended || (!more && now > feed->last_bytes + COMPLETE_AFTER);
    const bool is_overdue =
        feed->values.count >= MOST_HELD || (!more && now > feed->gathering_since + LONGEST_BURST);
    if (feed->values.count > 0 && (is_complete || is_overdue))
        release(feed, is_complete);
}

uint32_t source_poll(source *feed)
{
    if (!feed->ended && feed->taken == feed->ready &&
        source_clock() >= feed->last_look + LOOK_EVERY)
        gather(feed);
    return feed->ready - feed->taken;
}
