/* Rates that drift with what a feed measures (common/drift.h). Only corrections move them. */
#include "federates/ed/department.h"

#include "common/calendar.h"
#include "common/drift.h"

const ed_drift *ed_read_drift(const ed_reader *reader, config *settings)
{
    fault *problem = reader->problem;
    config *map = config_map(settings, "drift", problem);
    ed_drift *drift = map ? ed_allocate(reader, 1, sizeof *drift) : NULL;
    if (!drift)
        return NULL;
    const config *follows = config_require(map, "follows", problem);
    drift->follows = config_choice(follows, ed_variable_names, 0, problem);
    if (drift->follows == ED_ARRIVALS)
        config_fail(follows, problem, "must be a level, such as present or on_stretcher");
    drift->memory =
        config_duration(config_get(map, "memory"), 3 * MINUTES_PER_DAY, POSITIVE, problem);
    drift->usual = config_number(config_require(map, "usual", problem), 0, NOT_NEGATIVE, problem);
    drift->recent = config_number(config_get(map, "recent"), drift->usual, NOT_NEGATIVE, problem);
    drift->power = config_number(config_require(map, "power", problem), 0,
                                 BETWEEN(-DRIFT_MOST_POWER, DRIFT_MOST_POWER), problem);
    return drift;
}

static void follow(const department *ed, const ed_drift *drift, const double *measured,
                   ed_followed *level, double *factor)
{
    if (!drift || isnan(measured[drift->follows]))
        return;
    level->recent = level->has_begun ? drift_follow(level->recent, measured[drift->follows],
                                                    ed->now - level->time, drift->memory)
                                     : drift->recent;
    level->time = ed->now;
    level->has_begun = true;
    *factor = exp(drift->power * drift_excess(level->recent, drift->usual));
}

void ed_follow_drifts(const department *ed, const double *measured)
{
    const ed_design *design = ed->design;
    for (uint32_t i = 0; i < design->source_count; i++) {
        ed_source_state *source = source_at(ed, i);
        follow(ed, design->sources[i].drift, measured, &source->followed, &source->factor);
    }
    for (uint32_t i = 0; i < design->step_count; i++) {
        ed_step_state *step = step_at(ed, i);
        follow(ed, design->steps[i].drift, measured, &step->followed, &step->factor);
    }
}
