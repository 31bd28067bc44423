#include "federates/manager/calibrate/search.h"

#include <math.h>

/* Draws of one start before the space counts as covered, and before a useless one is kept in the
 * hope that a long step leads out. */
enum { MOST_NEAR_DRAWS = 200, MOST_USELESS_DRAWS = 40 };

static const double sufficient_decrease = 0.01; /* times the square of the step */

search search_begin(const search_rules *rules, uint64_t seed)
{
    return (search){.rules = *rules,
                    .random = random_from_seed(seed),
                    .visited = TABLE_OF(visited_point),
                    .starts = TABLE_OF(search_start),
                    .origins = TABLE_OF(point),
                    .improvements = TABLE_OF(search_improvement)};
}

void search_free(search *hunt)
{
    table_free(&hunt->visited);
    table_free(&hunt->starts);
    table_free(&hunt->origins);
    table_free(&hunt->improvements);
}

bool search_add_starts(search *hunt, uint32_t count, fault *problem)
{
    const search_start fresh = {.origin = NO_ROW, .best = NO_ROW};
    for (uint32_t i = 0; i < count; i++)
        if (!table_append(&hunt->starts, &fresh, 1))
            return fault_memory(problem);
    return true;
}

/* ---- The two caches ---- */

static double squared_distance(const search_rules *rules, const point *first, const point *second)
{
    double sum = 0;
    for (uint32_t i = 0; i < rules->dimensions; i++)
        sum += (first->at[i] - second->at[i]) * (first->at[i] - second->at[i]);
    return sum;
}

double search_distance(const search_rules *rules, const point *first, const point *second)
{
    return sqrt(squared_distance(rules, first, second) / rules->dimensions);
}

/* Gives the trial the entry of a point within half the tolerance, or a new one. */
static bool look_up(search *hunt, const point *where, search_trial *trial, fault *problem)
{
    const double reach = hunt->rules.tolerance / 2;
    for (trial->entry = 0; trial->entry < hunt->visited.count; trial->entry++) {
        const point *known = &search_entry(hunt, trial->entry)->where;
        if (squared_distance(&hunt->rules, where, known) < reach * reach) {
            trial->is_cached = true;
            return true;
        }
    }
    const visited_point fresh = {*where, NAN, trial->start};
    return table_append(&hunt->visited, &fresh, 1) || fault_memory(problem);
}

static bool is_near_an_origin(const search *hunt, const point *where)
{
    for (uint32_t i = 0; i < hunt->origins.count; i++)
        if (search_distance(&hunt->rules, where, table_row(&hunt->origins, i)) <
            hunt->rules.start_distance)
            return true;
    return false;
}

/* ---- Making trials ---- */

static double allowed_value(const search_rules *rules, uint32_t coordinate, double value)
{
    const double inside = fmin(fmax(value, 0), 1);
    const uint32_t divisions = rules->divisions[coordinate];
    return divisions > 0 ? round(inside * divisions) / divisions : inside;
}

static bool draw_origin(search *hunt, point *where)
{
    for (uint32_t draw = 0; draw < MOST_NEAR_DRAWS; draw++) {
        for (uint32_t i = 0; i < hunt->rules.dimensions; i++)
            where->at[i] = allowed_value(&hunt->rules, i, random_uniform(&hunt->random));
        if (!is_near_an_origin(hunt, where))
            return true;
        hunt->starts_too_near++;
    }
    return false;
}

static void set_all_steps(const search *hunt, search_start *start, double step)
{
    const point *best = &search_entry(hunt, start->best)->where;
    for (uint32_t direction = 0; direction < 2 * hunt->rules.dimensions; direction++) {
        const bool is_at_bound = best->at[direction / 2] == (double)(direction % 2);
        start->steps[direction] = is_at_bound ? 0 : step;
        start->is_out[direction] = false;
    }
}

static uint32_t free_direction(const search *hunt, const search_start *start)
{
    if (start->phase != START_POLLING || start->trials + start->out >= hunt->rules.most_trials)
        return NO_ROW;
    const uint32_t count = 2 * hunt->rules.dimensions;
    for (uint32_t turn = 0; turn < count; turn++) {
        const uint32_t direction = (start->cursor + turn) % count;
        if (!start->is_out[direction] && start->steps[direction] >= hunt->rules.tolerance)
            return direction;
    }
    return NO_ROW;
}

/* The start with the fewest trials out, since any success makes the others less useful. */
static uint32_t neediest_start(const search *hunt)
{
    const search_start *starts = hunt->starts.rows;
    uint32_t chosen = NO_ROW;
    for (uint32_t turn = 1; turn <= hunt->starts.count; turn++) {
        const uint32_t index = (hunt->latest + turn) % hunt->starts.count;
        const search_start *start = &starts[index];
        if (chosen != NO_ROW && start->out >= starts[chosen].out)
            continue;
        if (start->phase == START_UNDRAWN || free_direction(hunt, start) != NO_ROW)
            chosen = index;
    }
    return chosen;
}

static point poll(const search *hunt, search_start *start, search_trial *trial)
{
    trial->parent = start->best;
    trial->direction = free_direction(hunt, start);
    trial->step = start->steps[trial->direction];
    start->is_out[trial->direction] = true;
    start->cursor = trial->direction + 1;

    point where = search_entry(hunt, start->best)->where;
    const uint32_t coordinate = trial->direction / 2;
    const double move = trial->direction % 2 ? trial->step : -trial->step;
    where.at[coordinate] = allowed_value(&hunt->rules, coordinate, where.at[coordinate] + move);
    return where;
}

static void begin_polling(search *hunt, search_start *start)
{
    start->phase = START_POLLING;
    set_all_steps(hunt, start, hunt->rules.first_step);
}

bool search_next(search *hunt, search_trial *trial, fault *problem)
{
    for (uint32_t index = 0; (index = neediest_start(hunt)) != NO_ROW;) {
        search_start *start = table_row(&hunt->starts, index);
        *trial = (search_trial){.start = index, .parent = NO_ROW};
        point where = {0};
        if (start->phase == START_POLLING) {
            where = poll(hunt, start, trial);
        } else if (draw_origin(hunt, &where)) {
            start->phase = START_DRAWN;
            start->draws++;
            if (!table_append(&hunt->origins, &where, 1))
                return fault_memory(problem);
        } else {
            start->phase = START_COVERED;
            if (start->best != NO_ROW)
                begin_polling(hunt, start);
            continue;
        }
        start->out++;
        hunt->latest = index;
        return look_up(hunt, &where, trial, problem);
    }
    return false;
}

/* ---- Taking results ---- */

static bool note_improvement(search *hunt, uint32_t index, fault *problem)
{
    const search_start *start = table_row(&hunt->starts, index);
    const search_improvement row = {index, start->trials, search_entry(hunt, start->best)->fitness};
    return table_append(&hunt->improvements, &row, 1) || fault_memory(problem);
}

static bool take_origin(search *hunt, const search_trial *trial, fault *problem)
{
    search_start *start = table_row(&hunt->starts, trial->start);
    start->origin = start->best = trial->entry;
    if (search_entry(hunt, trial->entry)->fitness >= hunt->rules.worst &&
        start->draws < MOST_USELESS_DRAWS) {
        start->phase = START_UNDRAWN;
        hunt->starts_useless++;
        return true;
    }
    begin_polling(hunt, start);
    return note_improvement(hunt, trial->start, problem);
}

static bool take_poll(search *hunt, const search_trial *trial, fault *problem)
{
    search_start *start = table_row(&hunt->starts, trial->start);
    const double fitness = search_entry(hunt, trial->entry)->fitness;
    const double needed = search_entry(hunt, trial->parent)->fitness -
                          sufficient_decrease * trial->step * trial->step;
    start->trials++;
    if (fitness < needed && fitness < search_entry(hunt, start->best)->fitness) {
        start->best = trial->entry;
        set_all_steps(hunt, start, fmax(trial->step, 2 * hunt->rules.tolerance));
        return note_improvement(hunt, trial->start, problem);
    }
    if (trial->parent == start->best) {
        start->steps[trial->direction] /= 2;
        start->is_out[trial->direction] = false;
    }
    return true;
}

bool search_take(search *hunt, const search_trial *trial, double fitness, fault *problem)
{
    search_start *start = table_row(&hunt->starts, trial->start);
    visited_point *entry = table_row(&hunt->visited, trial->entry);
    start->out--;
    if (trial->is_cached)
        hunt->cache_hits++;
    else
        entry->fitness = fitness;
    return trial->parent == NO_ROW ? take_origin(hunt, trial, problem)
                                   : take_poll(hunt, trial, problem);
}

/* ---- How far it has come ---- */

static double longest_step(const search *hunt, const search_start *start)
{
    double longest = 0;
    for (uint32_t direction = 0; direction < 2 * hunt->rules.dimensions; direction++)
        longest = fmax(longest, start->steps[direction]);
    return longest;
}

bool search_has_converged(const search *hunt, const search_start *start)
{
    return start->phase == START_POLLING && longest_step(hunt, start) < hunt->rules.tolerance;
}

static double start_progress(const search *hunt, const search_start *start)
{
    const search_rules *rules = &hunt->rules;
    if (start->phase == START_COVERED || search_has_converged(hunt, start))
        return 1;
    if (start->phase != START_POLLING)
        return 0;
    const double halvings = log2(rules->first_step / longest_step(hunt, start));
    return fmax(halvings / (1 + log2(rules->first_step / rules->tolerance)),
                (double)start->trials / rules->most_trials);
}

double search_progress(const search *hunt)
{
    double sum = 0;
    for (uint32_t i = 0; i < hunt->starts.count; i++)
        sum += start_progress(hunt, table_row(&hunt->starts, i));
    return hunt->starts.count > 0 ? sum / hunt->starts.count : 0;
}
