/* Carries packets between processes. Those from one process to another arrive in order. */
#ifndef FEDSIM_TRANSPORT_H
#define FEDSIM_TRANSPORT_H

#include "common/fault.h"
#include "common/table.h"

typedef struct transport transport;
typedef struct rti rti;

struct transport {
    uint32_t self, size;
    /* Copies the bytes, and never waits. */
    bool (*send)(transport *way, uint32_t to, const void *bytes, size_t size, fault *problem);
    /* If a packet has come, replaces the contents of `packet` with it and sets `*got`. */
    bool (*receive)(transport *way, table *packet, uint32_t *from, bool *got, fault *problem);
    /* Lets others run, after `quiet` seconds with nothing received. */
    void (*rest)(transport *way, double quiet);
    /* Every process calls it. Packets still on their way are dropped. */
    void (*close)(transport *way);
};

/* A connection over any transport, which it closes on disconnecting, or here if it fails. */
rti *rti_connect_over(transport *way, fault *problem);

/* Connects to the whole MPI job, and gives `count` private transports among the processes that
 * call this, as opposed to rti_connect. Close those before disconnecting. */
rti *rti_connect_with_peers(transport **peers, uint32_t count, fault *problem);

#endif
