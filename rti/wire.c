#include "rti/wire.h"

#include <stdlib.h>
#include <string.h>

bool outbox_open(outbox *box, uint32_t size)
{
    *box = (outbox){.packets = calloc(size, sizeof(table)), .filled = TABLE_OF(rti_federate)};
    if (!box->packets)
        return false;
    box->size = size;
    for (uint32_t i = 0; i < size; i++)
        box->packets[i] = TABLE_OF(uint8_t);
    return true;
}

void outbox_close(outbox *box)
{
    for (uint32_t i = 0; i < box->size; i++)
        table_free(&box->packets[i]);
    free(box->packets);
    table_free(&box->filled);
}

void *outbox_add(outbox *box, rti_federate to, size_t size)
{
    table *packet = &box->packets[to];
    const size_t end = packet->count + wire_padded(size);
    if ((end > packet->capacity && !table_reserve(packet, end)) ||
        (packet->count == 0 && !table_append(&box->filled, &to, 1)))
        return NULL;
    unsigned char *bytes = packet->rows;
    memset(bytes + end - sizeof(uint64_t), 0, sizeof(uint64_t)); /* the padding */
    bytes += packet->count;
    packet->count = (uint32_t)end;
    return bytes;
}

tally *outbox_control(outbox *box, rti_federate to, const control *message, uint32_t tally_count)
{
    const size_t size = sizeof(control_record) + tally_count * sizeof(tally) + message->body_size;
    control_record *record = outbox_add(box, to, size);
    if (!record)
        return NULL;
    *record = (control_record){.size = (uint32_t)size,
                               .kind = (uint8_t)message->kind,
                               .code = message->code,
                               .tally_count = tally_count,
                               .body_size = (uint32_t)message->body_size,
                               .number = message->number,
                               .time = message->time,
                               .galt = message->galt};
    tally *tallies = (tally *)(record + 1);
    if (message->body_size > 0)
        memcpy(tallies + tally_count, message->body, message->body_size);
    return tallies;
}
