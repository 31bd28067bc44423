#include "federates/manager/replicate/experiment.h"

#include "common/hash.h"
#include "common/stopwatch.h"
#include "common/suggest.h"
#include "federates/manager/farm.h"
#include "federates/manager/progress.h"

#include <stdlib.h>

/* A precision must hold for several replications running, or a lucky streak would end the work
 * too soon (Hoad, Robinson and Davies call this looking ahead). */
enum { LOOK_AHEAD = 5 };
/* KPIs are chosen after this many runs, by which time all but the rarest have shown up. */
enum { RUNS_BEFORE_CHOOSING = 20, USUAL_HEADLINES = 6 };
enum { TASKS_TO_A_RANK = 16, MOST_GIGABYTES = 4 };

/* Long enough to make messages cheap. Batch sizes follow the clock, but no result depends on them:
 * every decision is taken replication by replication. */
static const double batch_seconds = 0.01;

typedef struct {
    experiment *result;
    const design *plan;
    const invocation *call;
    progress line;
    batch latest;
    tally run_seconds;
    uint32_t precise_streak;
    double distance; /* the largest ratio of a half width to its target */
} campaign;

/* ---- Choosing KPIs ---- */

static bool no_such_kpi(const samples *base, const kpi_choice *choice, fault *problem)
{
    const char *known[256] = {0};
    size_t count = 0;
    arena memory = {0};
    for (uint32_t i = 0; i < base->kpis.count && count < COUNT_OF(known); i++) {
        const kpi_sample *kpi = samples_kpi(base, i);
        known[count] = arena_format(&memory, "%s.%s", kpi->model_name, kpi->name);
        count += known[count] && kpi->summary.count > 0;
    }
    char list[400];
    const char *closest = suggest_closest(choice->pattern, known, count);
    if (closest)
        config_fail(choice->place, problem, "no KPI \"%s\"; did you mean \"%s\"?", choice->pattern,
                    closest);
    else
        config_fail(choice->place, problem, "no KPI \"%s\"; the first runs gave %s",
                    choice->pattern,
                    count > 0 ? suggest_list(known, count, list, sizeof list) : "none");
    arena_free(&memory);
    return false;
}

static bool apply_choice(campaign *work, const kpi_choice *choice, bool is_target, fault *problem)
{
    bool found = false;
    for (uint32_t v = 0; v < work->plan->variant_count; v++) {
        samples *all = &work->result->variants[v];
        for (uint32_t i = 0; i < all->kpis.count; i++) {
            kpi_sample *kpi = samples_kpi(all, i);
            const bool matches = choice->pattern
                                     ? kpi_choice_matches(choice, kpi->model_name, kpi->name)
                                     : kpi->is_headline && !kpi->target;
            if (!matches || kpi->summary.count == 0)
                continue;
            found = samples_headline(all, kpi, problem);
            kpi->target = is_target ? choice : kpi->target;
        }
    }
    if (found)
        return true;
    return choice->pattern ? no_such_kpi(work->result->variants, choice, problem)
                           : config_fail(choice->place, problem, "there is no KPI to apply it to");
}

/* The first that vary from run to run, since the others need no interval. */
static void choose_usual_headlines(const campaign *work, fault *problem)
{
    samples *base = work->result->variants;
    for (uint32_t i = 0, chosen = 0; i < base->kpis.count && chosen < USUAL_HEADLINES; i++) {
        const kpi_sample *kpi = samples_kpi(base, i);
        const bool is_needed = base->kpis.count - i <= USUAL_HEADLINES - chosen;
        if (kpi->summary.count == 0 || (tally_variance(&kpi->summary) == 0 && !is_needed))
            continue;
        chosen++;
        for (uint32_t v = 0; v < work->plan->variant_count; v++) {
            kpi_sample *same = samples_find(&base[v], kpi->model_name, kpi->name);
            if (same)
                samples_headline(&base[v], same, problem);
        }
    }
}

static bool choose_kpis(campaign *work, fault *problem)
{
    const design *plan = work->plan;
    for (uint32_t i = 0; i < plan->headline_count; i++)
        apply_choice(work, &plan->headlines[i], false, problem);
    for (uint32_t i = 0; i < plan->target_count; i++)
        if (plan->targets[i].pattern)
            apply_choice(work, &plan->targets[i], true, problem);
    if (work->result->variants->headlines.count == 0)
        choose_usual_headlines(work, problem);
    for (uint32_t i = 0; i < plan->target_count; i++)
        if (!plan->targets[i].pattern)
            apply_choice(work, &plan->targets[i], true, problem);
    return !fault_raised(problem);
}

/* ---- Deciding when to stop ---- */

double experiment_wanted_width(const kpi_sample *kpi)
{
    return kpi->target->half_width * (kpi->target->is_relative ? fabs(kpi->summary.mean) : 1);
}

static double distance_from_targets(const campaign *work)
{
    double largest = 0;
    for (uint32_t v = 0; v < work->plan->variant_count; v++) {
        const samples *all = &work->result->variants[v];
        for (uint32_t i = 0; i < all->kpis.count; i++) {
            const kpi_sample *kpi = samples_kpi(all, i);
            if (!kpi->target)
                continue;
            const double width = tally_half_width(&kpi->summary, work->plan->confidence);
            if (width != 0)
                largest =
                    fmax(largest, isnan(width) ? INFINITY : width / experiment_wanted_width(kpi));
        }
    }
    return largest;
}

static uint32_t runs_before_choosing(const design *plan)
{
    return plan->least < RUNS_BEFORE_CHOOSING ? plan->least : RUNS_BEFORE_CHOOSING;
}

static bool settle_next(campaign *work, bool *enough, fault *problem)
{
    experiment *result = work->result;
    const design *plan = work->plan;
    for (uint32_t v = 0; v < plan->variant_count; v++) {
        const run_ending *ending = table_row(&result->variants[v].endings, result->replications);
        samples_settle(&result->variants[v], result->replications);
        result->digest = hash_word(result->digest, ending->digest);
        result->events += ending->events;
        tally_add(&work->run_seconds, ending->seconds);
    }
    result->replications++;
    if (result->replications == runs_before_choosing(plan) && !choose_kpis(work, problem))
        return false;
    if (plan->target_count == 0 || result->replications < runs_before_choosing(plan))
        return true;
    work->distance = distance_from_targets(work);
    result->is_precise = work->distance <= 1;
    work->precise_streak = result->is_precise ? work->precise_streak + 1 : 0;
    *enough = work->precise_streak >= LOOK_AHEAD && result->replications >= plan->least;
    return true;
}

static double expected_replications(const campaign *work)
{
    const double needed = work->result->replications * work->distance * work->distance;
    return fmin(fmax(needed + LOOK_AHEAD, work->plan->least), work->plan->most);
}

/* ---- The farm's job ---- */

static uint32_t batch_size(const campaign *work, uint32_t first)
{
    const double left = expected_replications(work) - first;
    const double by_share = left * work->plan->variant_count / (8.0 * crew_size(work->call->team));
    const double by_clock =
        work->run_seconds.count > 0 ? batch_seconds / work->run_seconds.mean : 1;
    return (uint32_t)fmax(1, fmin(fmin(by_share, by_clock), left));
}

static bool make(void *context, table *task, fault *problem)
{
    campaign *work = context;
    batch *next = &work->latest;
    if (next->count == 0 || next->variant + 1 == work->plan->variant_count) {
        const uint32_t first = next->first + next->count;
        if (first == work->plan->most)
            return true;
        *next = (batch){0, first, batch_size(work, first)};
    } else {
        next->variant++;
    }
    return table_append(task, next, sizeof *next) || fault_memory(problem);
}

static bool run_batch(void *context, const table *task, table *result, fault *problem)
{
    const campaign *work = context;
    return batch_run(work->plan, work->call, task->rows, result, problem);
}

static bool check_size(const campaign *work, fault *problem)
{
    double bytes = 0;
    for (uint32_t v = 0; v < work->plan->variant_count; v++)
        bytes += (double)work->result->variants[v].bytes;
    const uint32_t done = work->result->variants[0].endings.count;
    const double gigabytes = bytes / 0x1p30 * fmax(1, (double)work->plan->least / done);
    return gigabytes <= MOST_GIGABYTES ||
           fault_input(problem,
                       "the results would take %.3g GB, past the limit of %d; ask for fewer "
                       "replications, variants or tables",
                       gigabytes, MOST_GIGABYTES);
}

static bool take(void *context, const table *task, const table *entries, bool *enough,
                 fault *problem)
{
    campaign *work = context;
    experiment *result = work->result;
    const batch *runs = task->rows;
    if (!samples_add(&result->variants[runs->variant], entries, problem))
        return false;
    if (runs->variant + 1 < work->plan->variant_count)
        return true;
    while (!*enough && result->replications < runs->first + runs->count)
        if (!settle_next(work, enough, problem))
            return false;
    const double expected = expected_replications(work);
    progress_show(&work->line, result->replications / expected, "replication %u of %s%.0f",
                  result->replications, work->plan->target_count > 0 ? "about " : "", expected);
    return check_size(work, problem) &&
           (!invocation_signal(work->call) || fault_system(problem, "interrupted"));
}

bool experiment_run(experiment *result, const design *plan, const invocation *call, fault *problem)
{
    *result = (experiment){.plan = plan, .ranks = crew_size(call->team)};
    result->variants = calloc(plan->variant_count, sizeof *result->variants);
    for (uint32_t v = 0; result->variants && v < plan->variant_count; v++)
        result->variants[v] = samples_begin(&plan->variants[v]);
    if (!result->variants)
        fault_memory(problem);
    if (!crew_agree(call->team, problem))
        return false;

    campaign work = {.result = result, .plan = plan, .call = call, .line = progress_start(call)};
    const farm_job job = {&work, TASKS_TO_A_RANK * result->ranks, make, run_batch, take, NULL};
    const double started = stopwatch_now();
    fault cause = {0};
    const bool finished = farm_run(call->team, &job, &cause);
    result->seconds = stopwatch_now() - started;
    progress_clear(&work.line);
    if (crew_rank(call->team) > 0)
        return true;
    result->was_interrupted = !finished && invocation_signal(call) && result->replications >= 2;
    if (!finished && !result->was_interrupted)
        return fault_adopt(problem, &cause);
    for (uint32_t v = 0; v < plan->variant_count; v++)
        samples_keep(&result->variants[v], result->replications);
    return result->replications >= runs_before_choosing(plan) || choose_kpis(&work, problem);
}

void experiment_free(experiment *result)
{
    for (uint32_t v = 0; result->variants && v < result->plan->variant_count; v++)
        samples_free(&result->variants[v]);
    free(result->variants);
}
