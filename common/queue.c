#include "common/queue.h"

static const field link_fields[] = {FIELD(queue_link, next, ""), FIELD(queue_link, previous, "")};
static const field queue_fields[] = {FIELD(row_queue, first, ""), FIELD(row_queue, last, ""),
                                     FIELD(row_queue, length, "")};

const record_type queue_link_record = RECORD(queue_link, link_fields);
const record_type row_queue_record = RECORD(row_queue, queue_fields);
