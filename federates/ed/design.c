/* Reads the keys of the model as a whole, and calls the readers of its parts. */
#include "federates/ed/design.h"

#include "common/hash.h"

#include <string.h>

enum { LONGEST_NAME = 60, MOST_INSIDE = 1000000, MOST_STAY_BINS = 100000, LEAST_SATURATION = 100 };

const char *const ed_variable_names[] = {"present",      "waiting",  "on_stretcher",
                                         "longest_wait", "arrivals", NULL};

void *ed_allocate(const ed_reader *reader, size_t count, size_t size)
{
    void *items = arena_alloc(sim_arena(reader->setup), count, size);
    if (!items)
        fault_memory(reader->problem);
    return items;
}

const char **ed_read_names(const ed_reader *reader, config *map, uint32_t most, const char *last)
{
    const uint32_t count = config_count(map);
    if (count > most) {
        config_fail(map, reader->problem, "has %u entries, past the limit of %u", count, most);
        return NULL;
    }
    const char **names = ed_allocate(reader, (size_t)count + 2, sizeof *names);
    if (!names)
        return NULL;
    for (uint32_t i = 0; i < count; i++) {
        const config *item = config_item(map, i);
        names[i] = config_key(item);
        if (strlen(names[i]) > LONGEST_NAME || (last && !strcmp(names[i], last)))
            config_fail(item, reader->problem, "needs another name, of at most %d bytes",
                        LONGEST_NAME);
    }
    names[count] = last;
    return fault_raised(reader->problem) ? NULL : names;
}

config *ed_for_level(const ed_reader *reader, config *node, uint32_t level)
{
    if (config_kind_of(node) != CONFIG_LIST)
        return node;
    if (config_count(node) == reader->design->level_count)
        return config_item(node, level);
    config_fail(node, reader->problem,
                "has %u values, but `acuity` has %u level(s); give one value for all or one for "
                "each, and put a distribution that has commas in quotes",
                config_count(node), reader->design->level_count);
    return NULL;
}

void ed_read_shares(const ed_reader *reader, config *node, double shares[ED_LEVELS])
{
    const ed_design *design = reader->design;
    if (!node)
        return;
    double total = 0;
    for (uint32_t level = 0; level < design->level_count; level++) {
        const config *share = config_kind_of(node) == CONFIG_MAP
                                  ? config_get(node, design->level_names[level])
                                  : ed_for_level(reader, node, level);
        shares[level] = config_number(share, 0, BETWEEN(0, 1e12), reader->problem);
        total += shares[level];
    }
    if (total == 0) {
        config_fail(node, reader->problem, "needs a share above 0");
        return;
    }
    for (uint32_t level = 0; level < design->level_count; level++)
        shares[level] /= total;
}

uint32_t ed_read_level(const ed_reader *reader, const config *node, uint32_t fallback)
{
    const ed_design *design = reader->design;
    if (design->levels_are_named)
        return config_choice(node, design->level_names, fallback, reader->problem);
    const config_range levels = BETWEEN(1, design->level_count);
    return (uint32_t)config_integer(node, (int64_t)fallback + 1, levels, reader->problem) - 1;
}

uint8_t ed_read_class(config *node, fault *problem)
{
    static const char *const names[] = {"waiting", "on_stretcher", NULL};
    uint8_t bits = 0;
    for (uint32_t i = 0; i < config_count(node); i++)
        bits |= (uint8_t)(1U << config_choice(config_item(node, i), names, 0, problem));
    return bits;
}

static void read_levels(const ed_reader *reader, config *acuity)
{
    static const char *const numbered[] = {"acuity_1", "acuity_2", "acuity_3", "acuity_4",
                                           "acuity_5"};
    ed_design *design = reader->design;
    design->levels_are_named = config_kind_of(acuity) == CONFIG_MAP;
    const char *const *given = ed_read_names(reader, acuity, ED_LEVELS, NULL);
    if (!given)
        return;
    design->level_count = config_count(acuity) ? config_count(acuity) : 1;
    for (uint32_t level = 0; level < design->level_count; level++)
        design->level_names[level] =
            design->levels_are_named && given[level] ? given[level] : numbered[level];
    design->transfers.acuity[0] = 1;
    ed_read_shares(reader, acuity, design->transfers.acuity);
}

static void read_entrances(const ed_reader *reader, config *settings)
{
    static const ed_branch first_step = {.step = 0, .chance = {1, 1, 1, 1, 1}};
    ed_source *entrance = &reader->design->transfers;
    entrance->first =
        ed_read_route(reader, config_get(settings, "first"), (ed_route){&first_step, 1});
    entrance->ambulance_first =
        ed_read_route(reader, config_get(settings, "ambulance_first"), entrance->first);
    for (uint32_t level = 0; level < ED_LEVELS; level++)
        entrance->ambulance[level] = 1;
}

bool ed_says(const config *node, const char *word, fault *problem)
{
    return config_kind_of(node) == CONFIG_TEXT && !strcmp(config_text(node, "", problem), word);
}

static void read_patience(const ed_reader *reader, config *patience)
{
    ed_design *design = reader->design;
    for (uint32_t level = 0; level < design->level_count; level++) {
        config *given = ed_for_level(reader, patience, level);
        design->impatient[level] = given && !ed_says(given, "never", reader->problem);
        if (design->impatient[level])
            design->patience[level] = distribution_read(sim_arena(reader->setup), given,
                                                        distribution_fixed(0), reader->problem);
    }
}

static double daily_arrivals(const ed_design *design)
{
    double total = 0;
    for (uint32_t i = 0; i < design->source_count; i++)
        total += design->sources[i].mean_rate * MINUTES_PER_DAY;
    return total;
}

static void read_limits(const ed_reader *reader, config *settings)
{
    ed_design *design = reader->design;
    fault *problem = reader->problem;
    design->target = config_duration(config_get(settings, "target"), 240, POSITIVE, problem);
    design->most_inside = (uint32_t)config_integer(config_get(settings, "most_inside"), MOST_INSIDE,
                                                   BETWEEN(1, MOST_INSIDE), problem);
    config *saturation = config_map(settings, "saturation", problem);
    const double usual = fmin(fmax(daily_arrivals(design), LEAST_SATURATION), MOST_INSIDE / 2.0);
    design->saturation_queue = (uint32_t)config_integer(
        config_get(saturation, "queue"), (int64_t)usual, BETWEEN(0, MOST_INSIDE), problem);
    design->stop_when_saturated = config_flag(config_get(saturation, "stop"), false, problem);
}

/* A duration, or `false` for 0. */
static double read_interval(const config *node, double fallback, fault *problem)
{
    return ed_says(node, "false", problem)
               ? 0
               : config_duration(node, fallback, BETWEEN(0.1, 1e9), problem);
}

static void read_recording(config *map, ed_recording *record, fault *problem)
{
    record->visits = config_flag(config_get(map, "visits"), false, problem);
    record->events = config_flag(config_get(map, "events"), false, problem);
    const double census = read_interval(config_get(map, "census"), MINUTES_PER_HOUR, problem);
    record->census = census > 0 ? census : INFINITY;
    record->stay_width = read_interval(config_get(map, "stays"), 0, problem);
    const double longest =
        config_duration(config_get(map, "longest_stay"), MINUTES_PER_WEEK, POSITIVE, problem);
    const double bins = record->stay_width > 0 ? ceil(longest / record->stay_width) + 1 : 0;
    if (bins > MOST_STAY_BINS)
        config_fail(map, problem, "needs %g bins of stay, past the limit of %d; widen `stays`",
                    bins, MOST_STAY_BINS);
    else
        record->stay_bins = (uint32_t)bins;
}

/* The most visited place of a step, for one level or (given ED_LEVELS) for any. */
static const ed_place *usual_place(const ed_design *design, uint32_t step, uint32_t level)
{
    const ed_place *best = NULL;
    for (const ed_place *place = design->places; place < design->places + design->place_count;
         place++)
        if (place->step == step && (level == ED_LEVELS || place->acuity == level) &&
            (!best || place->visits > best->visits))
            best = place;
    return best;
}

static void read_initial_group(const ed_reader *reader, config *item, ed_initial *group)
{
    const ed_design *design = reader->design;
    fault *problem = reader->problem;
    const uint32_t step =
        config_choice(config_require(item, "step", problem), design->step_names, 0, problem);
    const config *acuity = config_get(item, "acuity");
    const uint32_t level = ed_read_level(reader, acuity, ED_LEVELS);
    const ed_place *place = usual_place(design, step, level);
    if (!place)
        config_fail(item, problem, "no route brings such a patient to that step");
    *group = (ed_initial){
        .place = acuity ? place : NULL,
        .step = (uint8_t)step,
        .count = (uint32_t)config_integer(config_get(item, "count"), 1, BETWEEN(0, 1e5), problem),
        .elapsed = config_duration(config_get(item, "elapsed"), NAN, BETWEEN(0, 1e9), problem)};
}

static void read_initial(const ed_reader *reader, config *initial)
{
    ed_design *design = reader->design;
    config *counts = config_kind_of(initial) == CONFIG_MAP ? initial : NULL;
    for (ed_variable i = 0; i < ED_COUNTS; i++)
        design->initial_counts[i] = config_number(config_get(counts, ed_variable_names[i]), NAN,
                                                  BETWEEN(0, 1e5), reader->problem);
    design->initial_counts[ED_LONGEST_WAIT] =
        config_duration(config_get(counts, "longest_wait"), NAN, BETWEEN(0, 1e9), reader->problem);
    design->initial_counts[ED_ARRIVALS] = NAN;
    const double *given = design->initial_counts;
    if (fmax(given[ED_WAITING], given[ED_ON_STRETCHER]) > given[ED_PRESENT])
        config_fail(initial, reader->problem, "`present` includes the other counts, so raise it");
    if (config_kind_of(initial) == CONFIG_TEXT)
        config_fail(initial, reader->problem,
                    "write counts such as {present: 40}, or a list such as [{step: x, count: 3}]");
    if (config_kind_of(initial) != CONFIG_LIST)
        return;
    ed_initial *groups = ed_allocate(reader, config_count(initial), sizeof *groups);
    design->initial = groups;
    design->initial_count = groups ? config_count(initial) : 0;
    double total = 0;
    for (uint32_t i = 0; i < design->initial_count; i++) {
        read_initial_group(reader, config_item(initial, i), &groups[i]);
        total += groups[i].count;
    }
    if (total > design->most_inside)
        config_fail(initial, reader->problem, "has %.0f patients, past the limit of %u inside",
                    total, design->most_inside);
}

static uint64_t shape_of(const ed_design *design)
{
    const uint32_t sizes[] = {design->step_count, design->pool_count, design->source_count,
                              design->level_count, design->record.stay_bins};
    uint64_t shape = hash_bytes(0, sizes, sizeof sizes);
    for (uint32_t i = 0; i < design->pool_count; i++)
        shape = hash_word(shape, design->pools[i].continuity);
    return shape;
}

static void describe(const ed_reader *reader)
{
    const ed_design *design = reader->design;
    sim_note(reader->setup, "%u steps, %u pools, %.4g arrivals on a mean day", design->step_count,
             design->pool_count, daily_arrivals(design));
    for (const ed_pool *pool = design->pools; pool < design->pools + design->pool_count; pool++)
        if (ed_is_overloaded(pool))
            sim_warn(reader->setup,
                     "pool %s is offered more work than it can do (%.3g members' worth, and it has "
                     "%.3g on average), so its queue will grow unless patients give up",
                     pool->name, pool->offered, pool->mean_capacity);
}

const void *ed_configure(sim_setup *setup, config *settings, fault *problem)
{
    ed_reader reader = {.setup = setup, .problem = problem};
    reader.design = ed_allocate(&reader, 1, sizeof *reader.design);
    if (!reader.design)
        return NULL;
    config_require(settings, "steps", problem);
    config *steps = config_map(settings, "steps", problem);
    read_levels(&reader, config_get(settings, "acuity"));
    ed_read_pools(&reader, config_map(settings, "pools", problem));
    ed_read_steps(&reader, steps);
    if (fault_raised(problem))
        return NULL;
    read_entrances(&reader, settings);
    ed_read_arrivals(&reader, config_get(settings, "arrivals"));
    read_patience(&reader, config_get(settings, "patience"));
    read_limits(&reader, settings);
    read_recording(config_map(settings, "record", problem), &reader.design->record, problem);
    ed_read_links(&reader, settings);
    if (!fault_raised(problem))
        ed_refuse_unused(&reader, config_get(settings, "pools"), steps);
    if (!fault_raised(problem))
        ed_survey(&reader, steps);
    if (fault_raised(problem))
        return NULL;
    read_initial(&reader, config_get(settings, "initial"));
    reader.design->shape = shape_of(reader.design);
    describe(&reader);
    return reader.design;
}
