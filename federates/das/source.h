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
    char site[FEED_SITE], variable[READING_NAME];
} source_value;

typedef struct {
    const feed_params *params;
    fault problem; /* once raised, the feed is over */
    bool ended;
    table values; /* in order of arrival, from `taken` on */
    uint32_t taken;
    tally dropped;                /* rows that were not data; the taker may reset it */
    double last_bytes, last_look; /* by source_clock */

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

/* Reads what has come, without waiting. Returns how many values are ready from `taken` on. Those
 * of the newest time are held back for a moment, as more of them may be on their way. */
uint32_t source_poll(source *feed);

#endif
