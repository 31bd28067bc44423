/* Federates ordered by a stamp: the least in constant time, and any change in logarithmic time.
 * This is what keeps the cost of a grant from growing with the federation. */
#ifndef FEDSIM_RANKING_H
#define FEDSIM_RANKING_H

#include "rti/rti.h"

#define NO_FEDERATE UINT32_MAX

typedef struct {
    rti_time key;
    rti_federate federate;
} ranked;

typedef struct {
    ranked *heap;
    uint32_t *places; /* by federate: its index in the heap plus one, or 0 */
    uint32_t count;
} ranking;

bool ranking_open(ranking *order, uint32_t federates);
void ranking_close(ranking *order);
void ranking_set(ranking *order, rti_federate federate, rti_time key);
void ranking_remove(ranking *order, rti_federate federate);
/* The least but for one federate (NO_FEDERATE for none); {RTI_NEVER, NO_FEDERATE} if empty. */
ranked ranking_least(const ranking *order, rti_federate except);

#endif
