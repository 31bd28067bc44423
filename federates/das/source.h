/* A live feed as a queue of values. It is read by the same rules as a whole trace. */
#ifndef FEDSIM_DAS_SOURCE_H
#define FEDSIM_DAS_SOURCE_H

#include "common/input/status.h"
#include "common/text.h"
#include "federates/das/feed.h"
#include "federates/das/tail.h"

enum { SOURCE_CHUNK = 256 * 1024 };

typedef struct {
    double date, value;
    uint64_t arrival; /* its place among all that have come */
    char site[FEED_SITE], variable[READING_NAME];
} source_value;

typedef struct {
    const feed_params *params;
    fault problem; /* once raised, the feed is over */
    bool ended;
    table values;
    uint32_t taken, ready; /* those between are in order of date, for the taker */
    uint64_t arrivals;
    incidents dropped; /* rows that were not data; the taker may reset it */
    double last_bytes, last_look, gathering_since; /* by source_clock */

    tail input;
    /* The file being read. `status` is NULL until its layout is known. */
    text_decoder decoder;
    table lines;
    arena memory;
    status_reader *status;
    cell_style style; /* as earlier files have settled it */
    char chunk[SOURCE_CHUNK];
} source;

/* The wall clock, in minutes from some fixed moment. */
double source_clock(void);

void source_start(source *feed, const feed_params *params);
void source_free(source *feed);

/* Reads what has come, without waiting. Returns how many values are ready from `taken` on. Rows
 * that come in one burst, as a backlog does, are held until it is over, and sorted. */
uint32_t source_poll(source *feed);

#endif
