#include "rti/server/ranking.h"

#include <stdlib.h>

bool ranking_open(ranking *order, uint32_t federates)
{
    *order = (ranking){calloc(federates, sizeof(ranked)), calloc(federates, sizeof(uint32_t)), 0};
    return order->heap && order->places;
}

void ranking_close(ranking *order)
{
    free(order->heap);
    free(order->places);
}

static void put(ranking *order, uint32_t at, ranked item)
{
    order->heap[at] = item;
    order->places[item.federate] = at + 1;
}

static void settle(ranking *order, uint32_t hole, ranked item)
{
    const ranked *heap = order->heap;
    for (; hole > 0 && rti_before(item.key, heap[(hole - 1) / 2].key); hole = (hole - 1) / 2)
        put(order, hole, heap[(hole - 1) / 2]);
    for (uint32_t child = 2 * hole + 1; child < order->count; child = 2 * hole + 1) {
        child += child + 1 < order->count && rti_before(heap[child + 1].key, heap[child].key);
        if (!rti_before(heap[child].key, item.key))
            break;
        put(order, hole, heap[child]);
        hole = child;
    }
    put(order, hole, item);
}

void ranking_set(ranking *order, rti_federate federate, rti_time key)
{
    const uint32_t place = order->places[federate];
    settle(order, place ? place - 1 : order->count++, (ranked){key, federate});
}

void ranking_remove(ranking *order, rti_federate federate)
{
    const uint32_t place = order->places[federate];
    if (!place)
        return;
    order->places[federate] = 0;
    if (place - 1 < --order->count)
        settle(order, place - 1, order->heap[order->count]);
}

ranked ranking_least(const ranking *order, rti_federate except)
{
    const ranked *heap = order->heap;
    if (order->count > 0 && heap[0].federate != except)
        return heap[0];
    if (order->count < 2)
        return (ranked){RTI_NEVER, NO_FEDERATE};
    return order->count > 2 && rti_before(heap[2].key, heap[1].key) ? heap[2] : heap[1];
}
