/* Asynchronous parallel pattern search in the unit cube, from many Monte Carlo starts at once.
 *
 * It follows APPSPACK (Gray and Kolda): each start polls both ways along every coordinate, each
 * direction with a step of its own, and acts on a result without waiting for the others. It is a
 * pure state machine: ask for trials, and give back their results in the order of asking. */
#ifndef FEDSIM_CALIBRATE_SEARCH_H
#define FEDSIM_CALIBRATE_SEARCH_H

#include "common/fault.h"
#include "common/random.h"
#include "common/table.h"

enum { MOST_PARAMETERS = 32 };

typedef struct {
    double at[MOST_PARAMETERS];
} point;

typedef struct {
    uint32_t dimensions;
    uint32_t divisions[MOST_PARAMETERS]; /* of a coordinate that takes whole values, else 0 */
    double first_step;
    double tolerance;      /* a start ends when all its steps are smaller */
    double start_distance; /* a start is drawn again if it is this near an earlier one */
    uint32_t most_trials;  /* of one start */
    double worst;          /* the fitness of a point that is no use at all */
} search_rules;

/* An entry of the cache of evaluations, which all starts share. */
typedef struct {
    point where;
    double fitness; /* NaN until its trial is back */
    uint32_t start; /* the one that asked for it first */
} visited_point;

typedef struct {
    uint32_t start;
    uint32_t entry;  /* the visited_point to evaluate */
    uint32_t parent; /* the one it is a step from; NO_ROW for the start itself */
    uint32_t direction;
    double step;
    bool is_cached; /* an earlier trial gives its fitness */
} search_trial;

typedef enum { START_UNDRAWN, START_DRAWN, START_POLLING, START_COVERED } start_phase;

typedef struct {
    start_phase phase;
    uint32_t origin, best; /* entries; NO_ROW if the space was covered without this start */
    uint32_t draws, trials, out;
    uint32_t cursor; /* directions take turns from here */
    double steps[2 * MOST_PARAMETERS];
    bool is_out[2 * MOST_PARAMETERS]; /* a trial from `best` */
} search_start;

/* A point of a convergence curve. */
typedef struct {
    uint32_t start;
    uint32_t trials;
    double fitness;
} search_improvement;

typedef struct {
    search_rules rules;
    random_stream random;
    table visited;      /* visited_point */
    table starts;       /* search_start */
    table origins;      /* point: the cache of starts */
    table improvements; /* search_improvement */
    uint32_t cache_hits, starts_too_near, starts_useless;
    uint32_t latest; /* the start that was served last */
} search;

search search_begin(const search_rules *rules, uint64_t seed);
void search_free(search *hunt);
bool search_add_starts(search *hunt, uint32_t count, fault *problem);

/* False if there is nothing to try until a result comes, or on a fault. */
bool search_next(search *hunt, search_trial *trial, fault *problem);
/* `fitness` is not read for a cached trial. */
bool search_take(search *hunt, const search_trial *trial, double fitness, fault *problem);

/* From 0 to 1, by how far the steps have shrunk. */
double search_progress(const search *hunt);
bool search_has_converged(const search *hunt, const search_start *start);

/* The root mean square of the coordinates' differences. */
double search_distance(const search_rules *rules, const point *first, const point *second);

static inline const visited_point *search_entry(const search *hunt, uint32_t entry)
{
    return table_row(&hunt->visited, entry);
}

#endif
