/* A simulator with its own event loop, joined to a fedsim run through rti.h: an ambulance service
 * that brings patients to an emergency department, and is told of each one to take home. */
#include <fedsim/rti.h>

#include <stdio.h>

static const double END = 7 * 24 * 60, BETWEEN_CALLS = 20, DRIVE = 15; /* minutes */

/* The department's `patient` interaction. Other fields would be refused at joining. */
typedef struct {
    uint64_t patient;
    double arrived;
    uint32_t acuity, hops;
} transfer;

static const field transfer_fields[] = {FIELD(transfer, patient, ""),
                                        FIELD(transfer, arrived, "time"),
                                        FIELD(transfer, acuity, ""), FIELD(transfer, hops, "")};
enum { PATIENT };
static const rti_class CLASSES[] = {{.name = "patient", .row = RECORD(transfer, transfer_fields)}};

typedef struct {
    rti *link;
    uint32_t brought_in, taken_home;
} service;

/* Takes callbacks until the answer to a request comes. */
static bool await(service *self, rti_status request, rti_callback_kind answer)
{
    rti_callback callback;
    while (request == RTI_OK && (request = rti_wait(self->link, &callback)) == RTI_OK) {
        if (callback.kind == answer)
            return true;
        if (callback.kind == RTI_INTERACTION)
            self->taken_home += callback.message.count;
    }
    return false;
}

static bool join(service *self)
{
    rti *link = self->link;
    (void)rti_create_federation(link, "fedsim"); /* whoever comes first creates it */
    return rti_join(link, "fedsim", "ambulances", CLASSES, COUNT_OF(CLASSES)) == RTI_OK &&
           rti_publish(link, PATIENT, true) == RTI_OK &&
           rti_subscribe(link, PATIENT, true) == RTI_OK &&
           await(self, rti_enable_regulation(link, DRIVE), RTI_REGULATING) &&
           await(self, rti_enable_constraint(link), RTI_CONSTRAINED) &&
           rti_synchronise(link, "start") == RTI_OK;
}

static bool bring_in(service *self, double now)
{
    const transfer call = {.patient = ++self->brought_in, .arrived = now};
    const rti_message message = {.class_index = PATIENT,
                                 .rows = &call,
                                 .count = 1,
                                 .has_time = true,
                                 .time = rti_at(now + DRIVE)};
    return rti_send(self->link, &message, NULL) == RTI_OK;
}

static bool run(service *self)
{
    random_stream calls = random_from_seed(1);
    double next_call = random_exponential(&calls, BETWEEN_CALLS);
    while (rti_logical_time(self->link).time < END) {
        /* The grant comes early if a message does. */
        if (!await(self, rti_advance(self->link, RTI_NER, rti_at(fmin(next_call, END))), RTI_GRANT))
            return false;
        if (rti_logical_time(self->link).time < next_call)
            continue;
        if (next_call + DRIVE < END && !bring_in(self, next_call))
            return false;
        next_call += random_exponential(&calls, BETWEEN_CALLS);
    }
    return true;
}

int main(void)
{
    fault problem = {0};
    service self = {.link = rti_connect(&problem)};
    if (self.link && !(join(&self) && run(&self))) {
        problem = *rti_fault(self.link);
        rti_abort(self.link, &problem);
    }
    rti_disconnect(self.link);
    if (fault_raised(&problem))
        (void)fprintf(stderr, "ambulances: %s\n", problem.text);
    else
        (void)printf("ambulances: brought in %u patients and took home %u\n", self.brought_in,
                     self.taken_home);
    return problem.kind;
}
