#include "rti/transport_memory.h"

#include "common/random.h"

#include <stdlib.h>

typedef struct {
    uint32_t from;
    uint64_t due;
    table bytes;
} parcel;

typedef struct {
    transport base;
    memory_network *network;
    table parcels; /* in order of sending */
    uint64_t looks;
    bool closed;
} endpoint;

struct memory_network {
    memory_options options;
    random_stream random;
    endpoint endpoints[];
};

static bool send_packet(transport *way, uint32_t to, const void *bytes, size_t size, fault *problem)
{
    memory_network *network = ((endpoint *)way)->network;
    endpoint *receiver = &network->endpoints[to];
    parcel sent = {.from = way->self,
                   .due = receiver->looks +
                          random_below(&network->random, network->options.longest_delay + 1),
                   .bytes = TABLE_OF(uint8_t)};
    /* No packet overtakes another from the same sender. */
    const parcel *earlier = receiver->parcels.rows;
    for (uint32_t i = receiver->parcels.count; i-- > 0;)
        if (earlier[i].from == sent.from) {
            sent.due = sent.due > earlier[i].due ? sent.due : earlier[i].due;
            break;
        }
    if (table_append(&sent.bytes, bytes, size) && table_append(&receiver->parcels, &sent, 1))
        return true;
    table_free(&sent.bytes);
    return fault_memory(problem);
}

static void rest(transport *way, double quiet)
{
    (void)quiet;
    const memory_options *options = &((endpoint *)way)->network->options;
    if (options->yield)
        options->yield(options->context);
}

static bool receive_packet(transport *way, table *packet, uint32_t *from, bool *got, fault *problem)
{
    (void)problem;
    endpoint *self = (endpoint *)way;
    if (self->network->options.longest_delay > 0 && random_below(&self->network->random, 4) == 0)
        rest(way, 0);
    self->looks++;
    const parcel *parcels = self->parcels.rows;
    uint32_t first = 0;
    while (first < self->parcels.count && parcels[first].due >= self->looks)
        first++;
    *got = first < self->parcels.count;
    if (*got) {
        table_free(packet);
        *packet = parcels[first].bytes;
        *from = parcels[first].from;
        table_remove(&self->parcels, first, 1);
    }
    return true;
}

static void close_endpoint(transport *way)
{
    ((endpoint *)way)->closed = true;
}

memory_network *memory_network_create(const memory_options *options)
{
    memory_network *network = calloc(1, sizeof *network + options->size * sizeof(endpoint));
    if (!network)
        return NULL;
    network->options = *options;
    network->random = random_from_seed(options->seed);
    for (uint32_t i = 0; i < options->size; i++)
        network->endpoints[i] = (endpoint){
            .base = {i, options->size, send_packet, receive_packet, rest, close_endpoint},
            .network = network,
            .parcels = TABLE_OF(parcel)};
    return network;
}

void memory_network_destroy(memory_network *network)
{
    for (uint32_t i = 0; network && i < network->options.size; i++) {
        table *parcels = &network->endpoints[i].parcels;
        for (uint32_t k = 0; k < parcels->count; k++)
            table_free(&((parcel *)parcels->rows)[k].bytes);
        table_free(parcels);
    }
    free(network);
}

transport *memory_network_endpoint(memory_network *network, uint32_t index)
{
    return &network->endpoints[index].base;
}

bool memory_network_busy(const memory_network *network)
{
    for (uint32_t i = 0; i < network->options.size; i++)
        if (!network->endpoints[i].closed && network->endpoints[i].parcels.count > 0)
            return true;
    return false;
}
