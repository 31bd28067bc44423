#include "federates/twin/causality.h"

#include "common/statistics.h"
#include "federates/twin/ensemble.h"
#include "federates/twin/parent.h"

#include <stdlib.h>

/* One update set against the experiment. The dumps for its moment are in the slots that follow the
 * last valid ones, until it is known which of the two each replication keeps. */
typedef struct {
    sim_model *self;
    const twin_params *params;
    twin_state *state;
    const twin_update *update;
    double *simulated; /* by tolerance, then by replication; then room to sort one set */
} comparison;

static sim_inner *valid_dump(const comparison *check, uint32_t replication)
{
    return sim_kept_inner(check->self, SLOT_DUMPS + replication);
}

static sim_inner *new_dump(const comparison *check, uint32_t replication)
{
    return sim_kept_inner(check->self, SLOT_DUMPS + check->params->replications + replication);
}

static double *simulated_values(const comparison *check, uint32_t tolerance)
{
    return check->simulated + (size_t)tolerance * check->params->replications;
}

static double experiment_end(const comparison *check)
{
    return check->state->current.origin + twin_horizon(check->params);
}

static bool run_counted(const comparison *check, sim_inner *run, double time)
{
    const uint64_t before = sim_inner_events_run(run);
    if (!sim_inner_run(run, fmax(time, sim_now(sim_inner_model(run)))))
        return false;
    check->state->current.events_run += sim_inner_events_run(run) - before;
    return true;
}

static bool make_first_dumps(const comparison *check)
{
    const experiment *current = &check->state->current;
    const sim_inner *origin = sim_kept_inner(check->self, SLOT_ORIGIN);
    for (uint32_t i = 0; i < check->params->replications; i++) {
        sim_inner *dump = valid_dump(check, i);
        double *head_start = sim_add_row(check->self, &check->state->head_starts);
        if (!dump || !head_start ||
            !ensemble_branch(check->params, dump, origin, current->origin, i, 0))
            return false;
        *head_start = current->origin - check->params->speed * current->started;
    }
    return true;
}

static bool make_new_dumps(const comparison *check)
{
    const twin_params *params = check->params;
    for (uint32_t i = 0; i < params->replications; i++) {
        sim_inner *dump = new_dump(check, i);
        if (!dump || !sim_inner_copy(dump, valid_dump(check, i)) ||
            !run_counted(check, dump, check->update->time))
            return false;
        double values[SIM_MOST_VARIABLES];
        params->observable->observe(sim_inner_model(dump), values);
        for (uint32_t t = 0; t < params->tolerance_count; t++)
            simulated_values(check, t)[i] = values[params->tolerances[t].index];
    }
    return true;
}

static double measured_value(const comparison *check, uint32_t tolerance)
{
    return check->update->values[check->params->tolerances[tolerance].index];
}

static double allowance(const comparison *check, uint32_t tolerance)
{
    const twin_tolerance *allowed = &check->params->tolerances[tolerance];
    return allowed->amount + allowed->share * measured_value(check, tolerance);
}

/* What was not measured is never out. */
static bool is_out(const comparison *check, uint32_t tolerance, double simulated)
{
    return fabs(simulated - measured_value(check, tolerance)) > allowance(check, tolerance);
}

static bool find_error(const comparison *check, causality_row *error)
{
    const twin_params *params = check->params;
    double *sorted = simulated_values(check, params->tolerance_count);
    for (uint32_t t = 0; t < params->tolerance_count; t++) {
        for (uint32_t i = 0; i < params->replications; i++)
            sorted[i] = simulated_values(check, t)[i];
        sort_numbers(sorted, params->replications);
        const double median = quantile_of_sorted(sorted, params->replications, 0.5);
        if (!is_out(check, t, median))
            continue;
        *error = (causality_row){.time = check->update->time,
                                 .measured = measured_value(check, t),
                                 .simulated = median,
                                 .tolerance = allowance(check, t),
                                 .valid_dump = sim_now(sim_inner_model(valid_dump(check, 0)))};
        SET_TEXT(error->variable, params->variables[params->tolerances[t].index].name);
        return true;
    }
    return false;
}

static bool has_strayed(const comparison *check, uint32_t replication)
{
    for (uint32_t t = 0; t < check->params->tolerance_count; t++)
        if (is_out(check, t, simulated_values(check, t)[replication]))
            return true;
    return false;
}

/* Takes the new dump on to where its replication had got to by now. */
static bool run_ahead(const comparison *check, uint32_t replication)
{
    const double *head_start = table_row(&check->state->head_starts, replication);
    const double reached = *head_start + check->params->speed * sim_now(check->self);
    return run_counted(check, new_dump(check, replication), fmin(reached, experiment_end(check)));
}

static bool roll_back(const comparison *check, uint32_t replication)
{
    experiment *current = &check->state->current;
    sim_inner *dump = valid_dump(check, replication);
    const uint64_t valid_events = sim_inner_events_run(dump);
    if (!run_ahead(check, replication) || !model_follow(check->params, dump, check->update))
        return false;
    current->events_discarded += sim_inner_events_run(new_dump(check, replication)) - valid_events;
    current->events_run += sim_inner_events_run(dump) - valid_events;
    double *head_start = table_row(&check->state->head_starts, replication);
    *head_start = check->update->time - check->params->speed * sim_now(check->self);
    return true;
}

static bool settle(const comparison *check)
{
    experiment *current = &check->state->current;
    causality_row error = {0};
    const bool has_erred = find_error(check, &error);
    const twin_strategy remedy = has_erred ? check->params->strategy : STRATEGY_FINISH;
    bool done = true;
    for (uint32_t i = 0; done && i < check->params->replications; i++) {
        if (remedy == STRATEGY_RESTART) {
            done = run_ahead(check, i);
        } else if (remedy == STRATEGY_ROLLBACK && has_strayed(check, i)) {
            done = roll_back(check, i);
            error.rolled_back++;
        } else {
            done = sim_inner_copy(valid_dump(check, i), new_dump(check, i));
        }
    }
    if (remedy == STRATEGY_RESTART)
        current->events_discarded = current->events_run;
    if (has_erred) {
        current->causality_errors++;
        sim_record(check->self, &causality_output, &error);
    }
    return done && has_erred;
}

bool causality_check(sim_model *self, const twin_update *update)
{
    const twin_params *params = sim_params(self);
    comparison check = {self, params, sim_state(self), update, NULL};
    if (update->time >= experiment_end(&check))
        return false;
    check.simulated =
        calloc((size_t)(params->tolerance_count + 1) * params->replications, sizeof(double));
    if (!check.simulated) {
        sim_fail(self, "out of memory for an experiment's dumps");
        return false;
    }
    const bool has_erred = (check.state->head_starts.count > 0 || make_first_dumps(&check)) &&
                           make_new_dumps(&check) && settle(&check);
    sim_drop_inners(self, SLOT_DUMPS + params->replications);
    free(check.simulated);
    return has_erred;
}
