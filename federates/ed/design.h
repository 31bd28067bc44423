/* A department as its scenario describes it: the model's read-only parameters. */
#ifndef FEDSIM_ED_DESIGN_H
#define FEDSIM_ED_DESIGN_H

#include "common/distribution.h"
#include "common/rate.h"
#include "rti/runtime/model.h"

enum {
    ED_LEVELS = 5,
    ED_MOST_STEPS = 250,
    ED_MOST_POOLS = 64,
    ED_MOST_SOURCES = 8,
    ED_MOST_NEIGHBOURS = 64,
    ED_MOST_TEAMS = 7,    /* pools with continuity */
    ED_MOST_IN_TEAM = 64, /* members of one */
    ED_EXIT = UINT8_MAX,  /* in place of a step */
    ED_NEWS_MINUTES = 5   /* for a diversion to become known to neighbours */
};

/* What a feed can tell. The first three are counts of patients. */
typedef enum {
    ED_PRESENT,
    ED_WAITING,
    ED_ON_STRETCHER,
    ED_LONGEST_WAIT,
    ED_ARRIVALS,
    ED_VARIABLES,
    ED_COUNTS = ED_LONGEST_WAIT
} ed_variable;

extern const char *const ed_variable_names[ED_VARIABLES + 1];

/* A patient's class is any combination of these bits. */
enum { ED_IS_WAITING = 1, ED_IS_ON_STRETCHER = 2, ED_CLASSES = 4 };

typedef uint64_t pool_set; /* one bit for each pool */

static inline pool_set pool_bit(uint32_t pool)
{
    return (pool_set)1 << pool;
}

static inline uint32_t first_pool(pool_set pools)
{
    return (uint32_t)__builtin_ctzll(pools);
}

typedef struct {
    uint8_t step;
    double chance[ED_LEVELS];
} ed_branch;

/* What the branches' chances leave over exits. */
typedef struct {
    const ed_branch *branches;
    uint32_t count;
} ed_route;

typedef struct {
    double chance[ED_LEVELS];
    distribution units;
    uint8_t product;
} ed_transfusion;

/* A factor on a rate, set by a measured level as in common/drift.h. */
typedef struct {
    ed_variable follows;
    double memory, usual, recent, power;
} ed_drift;

typedef struct {
    const char *name;
    pool_set takes, uses, releases;
    bool in_arrival_order, doctor, admits, in_turn;
    uint8_t counts_as;
    ed_route next;
    rate_profile pace;           /* zeroed for a steady pace */
    const ed_drift *drift;       /* or NULL */
    const ed_transfusion *blood; /* or NULL */
    sim_id send_to;
    double send_delay;
    distribution time[ED_LEVELS];
} ed_step;

typedef struct {
    double from; /* minute of the week */
    uint32_t capacity;
} ed_shift;

typedef struct {
    const char *name;
    const ed_shift *shifts; /* in order; the last runs on into the next week */
    uint32_t shift_count;
    bool continuity;
    uint8_t team; /* with continuity: where a patient notes their own member */
    distribution cleaning;
    double mean_capacity;
    double offered; /* members that its patients would keep busy, if nobody queued */
} ed_pool;

static inline bool ed_is_overloaded(const ed_pool *pool)
{
    return pool->offered > 0 && pool->offered >= pool->mean_capacity;
}

typedef enum { ED_FROM_PROFILE, ED_FROM_COUNTS, ED_FROM_LOG } ed_source_kind;

/* A row of a file of arrivals: an interval's count, or one visit. */
typedef struct {
    double date;
    double count;
    int8_t acuity, ambulance; /* of a visit; -1 where the log doesn't say */
} ed_listed;

typedef struct {
    ed_source_kind kind;
    rate_profile profile;
    const ed_drift *drift; /* or NULL */
    const ed_listed *listed;
    uint32_t listed_count;
    double interval;  /* of counts */
    double mean_rate; /* per minute */
    double acuity[ED_LEVELS], ambulance[ED_LEVELS];
    ed_route first, ambulance_first;
} ed_source;

/* A point of the pathway with all that a patient brings to it. */
typedef struct {
    uint8_t step, acuity;
    bool seen;
    pool_set held;
    double visits;  /* by the mean patient */
    double before;  /* mean time from arrival to here, if nobody queues */
    double minutes; /* mean time in service */
} ed_place;

typedef struct {
    const ed_place *place; /* NULL to draw the acuity */
    uint8_t step;
    uint32_t count;
    double elapsed; /* NaN to draw it */
} ed_initial;

typedef struct {
    sim_id model;
    double travel;
} ed_neighbour;

typedef struct {
    bool enabled;
    double limits[ED_COUNTS]; /* infinite where there is none */
    double until;
    bool levels[ED_LEVELS];
    const ed_neighbour *neighbours;
    uint32_t neighbour_count;
} ed_diversion;

typedef struct {
    bool enabled, record;
    distribution every; /* zeroed for no timer */
    uint32_t on_change;
    const char *site; /* NULL for the model's name */
    bool sends[ED_VARIABLES];
} ed_status;

typedef struct {
    bool visits, events;
    double census; /* infinite for none */
    double stay_width;
    uint32_t stay_bins;
} ed_recording;

typedef struct {
    uint32_t step_count, pool_count, source_count, level_count, place_count, initial_count;
    ed_step *steps;
    ed_pool *pools;
    ed_source *sources;
    const char **step_names, **pool_names; /* both end with NULL; steps with "exit" before it */
    const char *level_names[ED_LEVELS + 1];
    bool levels_are_named;
    ed_source transfers; /* patients from other models; its shares and routes are the defaults */
    const ed_place *places;

    pool_set stretchers;
    bool waiting_is_unseen;
    bool impatient[ED_LEVELS];
    distribution patience[ED_LEVELS];
    double target;
    uint32_t saturation_queue, most_inside;
    bool stop_when_saturated;
    sim_id blood_bank;

    const ed_initial *initial;
    double initial_counts[ED_VARIABLES]; /* NaN where not given */
    ed_diversion diversion;
    ed_status status;
    ed_recording record;

    /* Designs of one shape can run each other's state, as a twin's what-if does. */
    uint64_t shape;
} ed_design;

void ed_declare(sim_setup *setup, config *settings, fault *problem);
const void *ed_configure(sim_setup *setup, config *settings, fault *problem);

/* ---- Between the files that read the scenario ---- */

typedef struct {
    sim_setup *setup;
    ed_design *design;
    fault *problem;
} ed_reader;

void *ed_allocate(const ed_reader *reader, size_t count, size_t size);
/* The keys of a map, then `last` (or NULL) and NULL. Returns NULL with the fault raised. */
const char **ed_read_names(const ed_reader *reader, config *map, uint32_t most, const char *last);
/* The node for one level, from a list by acuity or a value for all. */
config *ed_for_level(const ed_reader *reader, config *node, uint32_t level);
void ed_read_shares(const ed_reader *reader, config *node, double shares[ED_LEVELS]);
/* A level's name, or its number from 1, as an index from 0. */
uint32_t ed_read_level(const ed_reader *reader, const config *node, uint32_t fallback);
bool ed_says(const config *node, const char *word, fault *problem);
uint8_t ed_read_class(config *node, fault *problem);
ed_route ed_read_route(const ed_reader *reader, config *node, ed_route fallback);
/* The `drift` of a step or a source, or NULL. */
const ed_drift *ed_read_drift(const ed_reader *reader, config *settings);

void ed_read_pools(const ed_reader *reader, config *pools);
void ed_read_steps(const ed_reader *reader, config *steps);
void ed_read_arrivals(const ed_reader *reader, config *arrivals);
/* Finds the places and the pools' loads, and refuses a pathway that patients cannot leave. */
void ed_survey(const ed_reader *reader, config *steps);
/* Refuses a pool or a step that the command line added and that nothing uses. */
void ed_refuse_unused(const ed_reader *reader, config *pools, config *steps);
/* The other models that it deals with: neighbours, a blood bank, a feed's readers. */
void ed_read_links(const ed_reader *reader, config *settings);

#endif
