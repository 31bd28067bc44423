/* A network inside one process, with seeded delays, for driving whole federations in tests. */
#ifndef FEDSIM_TRANSPORT_MEMORY_H
#define FEDSIM_TRANSPORT_MEMORY_H

#include "rti/transport.h"

typedef struct memory_network memory_network;

typedef struct {
    uint32_t size;
    uint64_t seed;
    uint32_t longest_delay; /* counted in the receiver's looks for a packet */
    /* Gives other endpoints a turn: whenever one waits, and at random if there are delays. */
    void (*yield)(void *context);
    void *context;
} memory_options;

memory_network *memory_network_create(const memory_options *options);
void memory_network_destroy(memory_network *network);
transport *memory_network_endpoint(memory_network *network, uint32_t index);
/* Whether any packet is still on its way to an endpoint that is open. */
bool memory_network_busy(const memory_network *network);

#endif
