/* The RTI itself: a pure state machine. A request goes in, notices go to an outbox, and nothing
 * here reads a clock or touches a network. */
#ifndef FEDSIM_SERVER_H
#define FEDSIM_SERVER_H

#include "rti/wire.h"

typedef struct rti_server rti_server;

rti_server *server_create(outbox *notices);
void server_destroy(rti_server *server);
/* False when memory runs out. */
bool server_handle(rti_server *server, rti_federate from, const control_record *request);
bool server_all_disconnected(const rti_server *server);

#endif
