#include "federates/manager/calibrate/evaluator.h"

#include "common/hash.h"
#include "federates/manager/calibrate/parameters.h"
#include "federates/manager/farm.h"

#include <string.h>

typedef struct {
    request asked;
    search_trial trial; /* in a search */
    uint32_t index;     /* in a list */
    bool was_recalled;
} errand;

typedef struct {
    evaluator *staff;
    stage step;

    search *hunt;
    double best;

    const request *requests;
    evaluation *results;
    uint32_t count, made;
} job;

/* ---- Common to searches and lists ---- */

static size_t result_size(const errand *task)
{
    return task->asked.in_detail ? sizeof(evaluation) : sizeof(score);
}

static bool work(void *context, const table *task, table *result, fault *problem)
{
    const job *self = context;
    const errand *given = task->rows;
    evaluation done;
    return evaluate(self->staff->splits, &given->asked, &done, problem) &&
           (table_append(result, &done, result_size(given)) || fault_memory(problem));
}

/* A trial that the cache answers has nothing to be done, but waits its turn like any other. */
static bool recall(void *context, const table *task, table *result)
{
    const job *self = context;
    errand *given = task->rows;
    if (given->trial.is_cached)
        return true;
    given->was_recalled = table_resize(result, result_size(given)) &&
                          ledger_recall(&self->staff->book, &given->asked, sizeof given->asked,
                                        result->rows, result->count);
    return given->was_recalled;
}

static bool account_for(evaluator *staff, const errand *task, const table *result, fault *problem)
{
    const score *got = result->rows;
    staff->evaluations++;
    staff->recalled += task->was_recalled;
    staff->events += got->events;
    staff->digest =
        hash_bytes(hash_word(staff->digest, got->digest), &got->fitness, sizeof got->fitness);
    if (!task->was_recalled &&
        !ledger_add(&staff->book, &task->asked, sizeof task->asked, got, result->count, problem))
        return false;
    return !invocation_signal(staff->call) || fault_system(problem, "interrupted");
}

static double within(stage step, double fraction)
{
    return step.from + fraction * (step.to - step.from);
}

/* Tells the other ranks whether there is another job, or learns it. */
static bool another_job(const evaluator *staff, bool there_is)
{
    fault problem = {0};
    table flag = TABLE_OF(uint8_t);
    if (there_is)
        table_add(&flag);
    const bool go_on = crew_broadcast(staff->call->team, &flag, &problem) && flag.count > 0;
    table_free(&flag);
    return go_on;
}

static bool lead(const job *self, const farm_job *tasks, fault *problem)
{
    if (fault_raised(problem))
        return false;
    return another_job(self->staff, true) ? farm_run(self->staff->call->team, tasks, problem)
                                          : fault_memory(problem);
}

void evaluator_serve(evaluator *staff)
{
    job self = {.staff = staff};
    while (another_job(staff, false))
        farm_run(staff->call->team, &(farm_job){.context = &self, .window = 1, .work = work},
                 &(fault){0});
}

void evaluator_dismiss(evaluator *staff)
{
    another_job(staff, false);
}

/* ---- Lists ---- */

static bool make_listed(void *context, table *task, fault *problem)
{
    job *self = context;
    if (self->made == self->count)
        return true;
    if (!table_resize(task, sizeof(errand)))
        return fault_memory(problem);
    errand *next = task->rows;
    next->asked = self->requests[self->made];
    next->index = self->made++;
    return true;
}

static bool take_listed(void *context, const table *task, const table *result, bool *enough,
                        fault *problem)
{
    const job *self = context;
    const errand *given = task->rows;
    memcpy(&self->results[given->index], result->rows, result->count);
    *enough = given->index + 1 == self->count;
    progress_show(&self->staff->line, within(self->step, (given->index + 1.0) / self->count),
                  "%s: %u of %u", self->step.name, given->index + 1, self->count);
    return account_for(self->staff, given, result, problem);
}

bool evaluator_run(evaluator *staff, stage step, const request *requests, evaluation *results,
                   uint32_t count, fault *problem)
{
    job self = {
        .staff = staff, .step = step, .requests = requests, .results = results, .count = count};
    return lead(&self, &(farm_job){&self, count + 1, make_listed, work, take_listed, recall},
                problem);
}

/* ---- Searches ---- */

static bool make_trial(void *context, table *task, fault *problem)
{
    const job *self = context;
    const study *plan = self->staff->splits->plan;
    search_trial trial;
    if (!search_next(self->hunt, &trial, problem))
        return !fault_raised(problem);
    if (!table_resize(task, sizeof(errand)))
        return fault_memory(problem);
    errand *next = task->rows;
    next->asked =
        (request){.values = parameters_at(plan, &search_entry(self->hunt, trial.entry)->where),
                  .split = TRAINING,
                  .replications = plan->splits[TRAINING].replications};
    next->trial = trial;
    return true;
}

static bool take_trial(void *context, const table *task, const table *result, bool *enough,
                       fault *problem)
{
    job *self = context;
    evaluator *staff = self->staff;
    const errand *given = task->rows;
    *enough = false; /* the search ends by running out of trials */
    if (given->trial.is_cached)
        return search_take(self->hunt, &given->trial, NAN, problem);
    const double fitness = ((const score *)result->rows)->fitness;
    self->best = fmin(self->best, fitness);
    if (!given->was_recalled)
        progress_show(&staff->line, within(self->step, search_progress(self->hunt)),
                      "%s: %u evaluations, best fitness %.4f", self->step.name, staff->evaluations,
                      self->best);
    return search_take(self->hunt, &given->trial, fitness, problem) &&
           account_for(staff, given, result, problem);
}

bool evaluator_search(evaluator *staff, stage step, search *hunt, fault *problem)
{
    job self = {.staff = staff, .step = step, .hunt = hunt, .best = INFINITY};
    const uint32_t window = staff->splits->plan->trials_at_once;
    return lead(&self, &(farm_job){&self, window, make_trial, work, take_trial, recall}, problem);
}
