/* A concourse as its scenario describes it: the model's read-only parameters. */
#ifndef FEDSIM_CONCOURSE_LAYOUT_H
#define FEDSIM_CONCOURSE_LAYOUT_H

#include "common/distribution.h"
#include "common/rate.h"
#include "rti/runtime/observable.h"

/* The variables: these levels, then each gate's count in and count out. */
typedef enum {
    CONCOURSE_IN_SERVICE_AREA,
    CONCOURSE_PRESENT,
    CONCOURSE_ON_PATHS,
    CONCOURSE_WAITING,
    CONCOURSE_IN_SERVICE,
    CONCOURSE_DENSITY,
    CONCOURSE_LEVELS
} concourse_level;

enum { CONCOURSE_MOST_GATES = 20, CONCOURSE_MOST_INSIDE = 1000000 };
enum { GATE_IN, GATE_OUT, GATE_DIRECTIONS };

static inline uint32_t gate_variable(uint32_t gate, uint32_t direction)
{
    return CONCOURSE_LEVELS + gate * GATE_DIRECTIONS + direction;
}

typedef struct {
    const char *name;
    rate_profile flow[GATE_DIRECTIONS];        /* arrivals, and departures if they are known */
    double destinations[CONCOURSE_MOST_GATES]; /* shares */
    double to_gate[CONCOURSE_MOST_GATES];      /* metres */
    double to_service;
} concourse_gate;

typedef enum { SERVICE_FROM_DEPARTURES, SERVICE_FROM_BALANCE, SERVICE_GIVEN } service_rule;

typedef struct {
    double level; /* the chance that a person uses it */
    double area;  /* square metres, or NaN */
    uint32_t desks;
    service_rule rule;
    rate_profile rate; /* with every desk busy */
} concourse_service;

/* A stretch of each day in which nobody is inside. */
typedef struct {
    double from; /* minute of the day */
    double minutes;
} empty_time;

typedef struct {
    double every;
    double missed[GATE_DIRECTIONS]; /* the share of people whom the sensors don't count */
    bool also[CONCOURSE_LEVELS];
    bool record;
    const char *site; /* NULL for the model's name */
} concourse_counting;

typedef struct {
    concourse_gate gates[CONCOURSE_MOST_GATES];
    uint32_t gate_count;
    distribution speed; /* metres a second */
    concourse_service service;
    const empty_time *empty;
    uint32_t empty_count;
    concourse_counting counting;
    sim_variable variables[SIM_MOST_VARIABLES];
    uint32_t variable_count;
} concourse_layout;

/* The service rate that goes with flows in and out of the whole concourse. */
static inline double service_rate_for(const concourse_service *service, double in, double out)
{
    if (service->rule == SERVICE_FROM_BALANCE)
        return fmax(0, out - (1 - service->level) * in);
    return service->level * out;
}

const void *concourse_configure(sim_setup *setup, config *settings, fault *problem);

/* Minutes since the concourse was last known to be empty: 0 while it is, infinite if never. */
double concourse_time_since_empty(const concourse_layout *layout, double date);

/* paths.c: the distances between the gates, and from each to the node `service_at`. */
void concourse_read_paths(arena *memory, config *settings, const config *service_at,
                          concourse_layout *layout, fault *problem);
/* history.c: each gate's flows, where the scenario has not given them. */
void concourse_fit_history(sim_setup *setup, config *node, concourse_layout *layout,
                           fault *problem);

#endif
