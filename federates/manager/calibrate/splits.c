#include "federates/manager/calibrate/splits.h"

#include "common/rate.h"
#include "common/statistics.h"
#include "federates/manager/calibrate/arrivals.h"

#include <string.h>

enum { LEAST_WEEKS = 4, LEAST_STAYS = 20, SHUFFLE_STREAM = 1, UNUSED = SPLITS };

/* A week of the log, or a single visit. */
typedef struct {
    uint32_t number, visits;
} block;

static bool is_usable(const logged_visit *visit)
{
    return visit->acuity > 0 && !visit->left_unseen && !isnan(visit->stay);
}

static uint32_t block_of(const log_splits *splits, uint32_t row)
{
    const double arrived = splits->plan->log->visits[row].arrived;
    if (!splits->is_by_week)
        return row;
    return isnan(arrived) ? NO_ROW
                          : (uint32_t)((arrived - splits->first_monday) / MINUTES_PER_WEEK);
}

/* The blocks that hold any visit, in order. Returns one more than the highest number. */
static uint32_t list_blocks(const log_splits *splits, table *blocks, fault *problem)
{
    blocks->count = 0;
    for (uint32_t row = 0; row < splits->plan->log->count; row++) {
        const uint32_t number = block_of(splits, row);
        if (number == NO_ROW)
            continue;
        if (number >= blocks->count && !table_resize(blocks, (size_t)number + 1))
            return fault_memory(problem);
        ((block *)blocks->rows)[number].visits++;
    }
    block *all = blocks->rows;
    const uint32_t end = blocks->count;
    blocks->count = 0;
    for (uint32_t number = 0; number < end; number++)
        if (all[number].visits > 0)
            all[blocks->count++] = (block){number, all[number].visits};
    return end;
}

static void shuffle(table *blocks, uint64_t seed)
{
    const random_stream root = random_from_seed(seed);
    random_stream random = random_branch(&root, SHUFFLE_STREAM);
    block *all = blocks->rows;
    for (uint32_t left = blocks->count; left > 1; left--) {
        const uint32_t chosen = random_below(&random, left);
        const block last = all[left - 1];
        all[left - 1] = all[chosen];
        all[chosen] = last;
    }
}

/* Each block goes to the split that is furthest behind its share. Larger ones count for more, so
 * that a split is not left with just the log's ragged ends. */
static void deal(const log_splits *splits, const table *blocks, uint8_t *split_of)
{
    const split_rules *rules = splits->plan->splits;
    double dealt[SPLITS] = {0};
    for (const block *one = blocks->rows; one < (const block *)blocks->rows + blocks->count;
         one++) {
        split_kind behind = TRAINING;
        for (split_kind kind = TEST; kind < SPLITS; kind++)
            if (dealt[kind] / rules[kind].share < dealt[behind] / rules[behind].share)
                behind = kind;
        dealt[behind] += one->visits;
        split_of[one->number] = (uint8_t)behind;
    }
}

/* A replay lasts as many weeks as its split has, so a shorter period drops the last of them. */
static bool list_weeks(log_splits *splits, uint8_t *split_of, uint32_t end, fault *problem)
{
    for (uint32_t kind = 0; kind < SPLITS; kind++) {
        split *part = &splits->parts[kind];
        const double period = splits->plan->splits[kind].period;
        uint32_t *weeks = arena_alloc(&splits->plan->memory, end, sizeof *weeks);
        if (!weeks)
            return fault_memory(problem);
        for (uint32_t week = 0; week < end; week++) {
            if (split_of[week] != kind)
                continue;
            if (period > 0 && (double)part->week_count * MINUTES_PER_WEEK >= period)
                split_of[week] = UNUSED;
            else
                weeks[part->week_count++] = week;
        }
        part->weeks = weeks;
    }
    return true;
}

static void count_stays(log_splits *splits, const uint8_t *split_of)
{
    const fitness_rules *rules = &splits->plan->fitness;
    double all[SPLITS] = {0}, unseen[SPLITS] = {0};
    for (uint32_t row = 0; row < splits->plan->log->count; row++) {
        const logged_visit *visit = &splits->plan->log->visits[row];
        const uint32_t number = block_of(splits, row);
        const uint32_t kind = number == NO_ROW ? UNUSED : split_of[number];
        if (kind == UNUSED)
            continue;
        all[kind]++;
        unseen[kind] += visit->left_unseen;
        if (!is_usable(visit))
            continue;
        const uint32_t level = visit->acuity - 1U;
        const uint32_t bin =
            histogram_bin(visit->stay, rules->bin_widths[level], rules->bin_counts[level]);
        splits->parts[kind].actual.counts[level][bin]++;
        splits->parts[kind].visits[level]++;
    }
    for (uint32_t kind = 0; kind < SPLITS; kind++)
        splits->parts[kind].actual.lwbs_rate =
            isnan(rules->lwbs_rate) ? unseen[kind] / fmax(all[kind], 1) : rules->lwbs_rate;
}

static bool weigh_levels(log_splits *splits, split_kind kind, fault *problem)
{
    const study *plan = splits->plan;
    split *part = &splits->parts[kind];
    const bool are_given = histogram_total(plan->fitness.weights, VISIT_LEVELS) > 0;
    const double *weights = are_given ? plan->fitness.weights : splits->parts[TRAINING].visits;
    double stays = 0;
    for (uint32_t level = 0; level < VISIT_LEVELS; level++) {
        if (part->visits[level] > 0 && level >= plan->levels)
            return fault_input(
                problem,
                "%s has visits of acuity %u, but the model \"%s\" has %u level(s); give "
                "it an `acuity` of five, or translate the log's with `levels`",
                plan->log_path, level + 1, plan->model, plan->levels);
        part->weights[level] = part->visits[level] > 0 ? weights[level] : 0;
        stays += part->weights[level] > 0 ? part->visits[level] : 0;
    }
    if (stays < LEAST_STAYS)
        return fault_input(
            problem,
            "%s leaves the %s split %.0f visits with an acuity and a stay, and it needs "
            "%d; use a longer log, or raise splits.%s.share",
            plan->log_path, split_names[kind], stays, LEAST_STAYS, split_names[kind]);
    const double total = histogram_total(part->weights, VISIT_LEVELS);
    for (uint32_t level = 0; level < VISIT_LEVELS; level++)
        part->weights[level] *= VISIT_LEVELS / total;
    return true;
}

static double first_monday(const visit_log *log)
{
    double first = INFINITY;
    for (uint32_t row = 0; row < log->count; row++)
        first = fmin(first, log->visits[row].arrived);
    return RATE_MONDAY + floor((first - RATE_MONDAY) / MINUTES_PER_WEEK) * MINUTES_PER_WEEK;
}

/* Visits close in time share their queues, so whole weeks are held out where the log allows. */
static bool divide(log_splits *splits, const log_survey *survey, table *blocks, fault *problem)
{
    study *plan = splits->plan;
    splits->is_by_week = survey->is_dated;
    splits->first_monday = survey->is_dated ? first_monday(plan->log) : NAN;
    uint32_t end = list_blocks(splits, blocks, problem);
    if (splits->is_by_week && blocks->count < LEAST_WEEKS) {
        splits->is_by_week = false;
        end = list_blocks(splits, blocks, problem);
    }
    uint8_t *split_of = arena_alloc(&plan->memory, end, 1);
    if (!split_of || fault_raised(problem))
        return fault_memory(problem);
    memset(split_of, UNUSED, end);
    shuffle(blocks, plan->seed);
    deal(splits, blocks, split_of);
    if (!arrivals_choose(splits, survey, problem) ||
        (splits->arrivals == ARRIVALS_REPLAY && !list_weeks(splits, split_of, end, problem)))
        return false;
    count_stays(splits, split_of);
    return true;
}

bool splits_make(log_splits *splits, study *plan, fault *problem)
{
    *splits = (log_splits){.plan = plan};
    log_survey survey;
    table blocks = TABLE_OF(block);
    const bool divided =
        arrivals_survey(plan->log, &survey, problem) && divide(splits, &survey, &blocks, problem);
    table_free(&blocks);
    for (split_kind kind = 0; divided && kind < SPLITS; kind++)
        if (!weigh_levels(splits, kind, problem))
            return false;
    return divided && arrivals_describe(splits, &survey, problem);
}
