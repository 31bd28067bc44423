/* The ranks that run this program, and what they do together outside a federation. Ranks of other
 * programs in the same MPI job are not part of the crew. Waiting yields the processor. */
#ifndef FEDSIM_CREW_H
#define FEDSIM_CREW_H

#include "common/fault.h"
#include "common/table.h"

typedef struct crew crew;
typedef struct rti rti;

#define CREW_ANYONE UINT32_MAX

crew *crew_open(fault *problem);
void crew_close(crew *team);

uint32_t crew_rank(const crew *team);
uint32_t crew_size(const crew *team);

/* The connection for sim_host_options: NULL when this is the job's only process. */
rti *crew_connection(crew *team);

/* Collective. If any rank has a fault, all return false holding that of the lowest such rank. */
bool crew_agree(crew *team, fault *problem);
/* Collective. Every rank's table becomes a copy of rank 0's. */
bool crew_broadcast(crew *team, table *rows, fault *problem);
/* Collective. Rank 0's table gains the others' rows, in rank order. */
bool crew_gather(crew *team, table *rows, fault *problem);

/* Messages between two ranks arrive in order. Sending copies, and never waits. */
bool crew_send(crew *team, uint32_t to, const void *bytes, size_t size, fault *problem);
/* Replaces the contents of `bytes` (a table of uint8_t) with the next message from `*from`, which
 * may be CREW_ANYONE and is set to the sender. Without `wait`, `*got` says if there was one. */
bool crew_receive(crew *team, uint32_t *from, table *bytes, bool wait, bool *got, fault *problem);

#endif
