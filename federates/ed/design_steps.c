/* Reads the pathway: steps, and the routes between them. */
#include "federates/ed/design.h"

static const double ROUNDING = 1e-6; /* chances may sum to 1 give or take this */

static ed_branch certain_branch(uint32_t step)
{
    return (ed_branch){.step = (uint8_t)step, .chance = {1, 1, 1, 1, 1}};
}

static uint32_t step_or_exit(const ed_design *design, uint32_t choice)
{
    return choice < design->step_count ? choice : ED_EXIT;
}

static void read_chances(const ed_reader *reader, config *map, uint32_t level, ed_branch *branches,
                         uint32_t count)
{
    const ed_design *design = reader->design;
    double total = 0;
    double *rest = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t name = branches[i].step == ED_EXIT ? design->step_count : branches[i].step;
        const config *chance =
            ed_for_level(reader, config_get(map, design->step_names[name]), level);
        if (!ed_says(chance, "rest", reader->problem))
            branches[i].chance[level] = config_number(chance, 0, FRACTION, reader->problem);
        else if (rest)
            config_fail(chance, reader->problem, "only one branch can take the `rest`");
        else
            rest = &branches[i].chance[level];
        total += branches[i].chance[level];
    }
    if (total > 1 + ROUNDING)
        config_fail(map, reader->problem, "the chances for %s sum to %g; they may sum to 1 at most",
                    design->level_names[level], total);
    if (rest)
        *rest = fmax(0, 1 - total);
}

ed_route ed_read_route(const ed_reader *reader, config *node, ed_route fallback)
{
    const ed_design *design = reader->design;
    ed_branch *branches = node ? ed_allocate(reader, config_count(node), sizeof *branches) : NULL;
    if (!branches)
        return fallback;
    if (config_kind_of(node) == CONFIG_LIST) {
        config_fail(node, reader->problem,
                    "a route is a step's name, or a map such as {imaging: 0.3, review: rest}");
        return fallback;
    }
    if (config_kind_of(node) == CONFIG_TEXT) {
        const uint32_t choice = config_choice(node, design->step_names, 0, reader->problem);
        branches[0] = certain_branch(step_or_exit(design, choice));
        return (ed_route){branches, 1};
    }
    uint32_t count = 0;
    for (uint32_t i = 0; design->step_names[i]; i++)
        if (config_get(node, design->step_names[i]))
            branches[count++].step = (uint8_t)step_or_exit(design, i);
    for (uint32_t level = 0; level < design->level_count; level++)
        read_chances(reader, node, level, branches, count);
    config_check_unused(node, reader->problem);
    return (ed_route){branches, count};
}

static pool_set read_pool_set(const ed_reader *reader, config *names)
{
    pool_set pools = 0;
    if (names && !reader->design->pool_count)
        config_fail(names, reader->problem, "names a pool, but the model has no `pools`");
    for (uint32_t i = 0; i < config_count(names); i++) {
        const config *name = config_item(names, i);
        const pool_set pool =
            pool_bit(config_choice(name, reader->design->pool_names, 0, reader->problem));
        if (pools & pool)
            config_fail(name, reader->problem, "is listed twice; a patient holds one member");
        pools |= pool;
    }
    return pools;
}

static const ed_transfusion *read_transfusion(const ed_reader *reader, config *map)
{
    static const char *const products[] = {"red_cells", "platelets", "plasma", NULL};
    ed_transfusion *blood = map ? ed_allocate(reader, 1, sizeof *blood) : NULL;
    if (!blood)
        return NULL;
    for (uint32_t level = 0; level < reader->design->level_count; level++)
        blood->chance[level] = config_number(ed_for_level(reader, config_get(map, "chance"), level),
                                             1, FRACTION, reader->problem);
    blood->units = distribution_read(sim_arena(reader->setup), config_get(map, "units"),
                                     distribution_fixed(2), reader->problem);
    blood->product =
        (uint8_t)config_choice(config_get(map, "product"), products, 0, reader->problem);
    return blood;
}

static void read_duration(const ed_reader *reader, config *map, ed_step *step)
{
    arena *memory = sim_arena(reader->setup);
    config *time = config_get(map, "time");
    for (uint32_t level = 0; level < reader->design->level_count; level++)
        step->time[level] = level && config_kind_of(time) != CONFIG_LIST
                                ? step->time[0]
                                : distribution_read(memory, ed_for_level(reader, time, level),
                                                    distribution_fixed(0), reader->problem);
    config *pace = config_get(map, "pace");
    step->pace = rate_profile_read_factor(memory, pace, reader->problem);
    if (pace && rate_mean(&step->pace) == 0)
        config_fail(pace, reader->problem, "is 0 at all times, so nobody would finish");
}

/* Only times with no memory can be handed from one patient to another. */
static bool read_in_turn(const ed_reader *reader, const config *node, const ed_step *step)
{
    if (!config_flag(node, false, reader->problem))
        return false;
    for (uint32_t level = 0; level < reader->design->level_count; level++)
        if (step->uses || step->time[level].kind != DISTRIBUTION_EXPONENTIAL)
            return config_fail(node, reader->problem,
                               "is for a step with an exponential time that uses no pool");
    return true;
}

static void read_step(const ed_reader *reader, config *map, ed_step *step)
{
    static const char *const orders[] = {"acuity", "arrival", NULL};
    fault *problem = reader->problem;
    if (config_kind_of(map) != CONFIG_MAP)
        config_fail(map, problem, "a step is a map, such as {uses: nurses, time: exp(10)}");
    read_duration(reader, map, step);
    step->takes = read_pool_set(reader, config_get(map, "takes"));
    step->uses = read_pool_set(reader, config_get(map, "uses"));
    step->releases = read_pool_set(reader, config_get(map, "releases"));
    step->next = ed_read_route(reader, config_get(map, "next"), (ed_route){0});
    step->in_arrival_order = config_choice(config_get(map, "order"), orders, 0, problem);
    step->doctor = config_flag(config_get(map, "doctor"), false, problem);
    step->admits = config_flag(config_get(map, "admits"), false, problem);
    step->in_turn = read_in_turn(reader, config_get(map, "in_turn"), step);
    step->drift = ed_read_drift(reader, map);
    step->counts_as = ed_read_class(config_get(map, "counts_as"), problem);
    step->blood = read_transfusion(reader, config_map(map, "blood", problem));
}

/* Fills in what "waiting" and "seen" mean where the scenario doesn't say. */
static void infer_meanings(ed_design *design)
{
    bool any_doctor = false;
    design->waiting_is_unseen = true;
    for (uint32_t i = 0; i < design->step_count; i++) {
        any_doctor |= design->steps[i].doctor;
        design->waiting_is_unseen &= !(design->steps[i].counts_as & ED_IS_WAITING);
    }
    for (ed_step *step = design->steps; step < design->steps + design->step_count; step++)
        if (!any_doctor)
            step->doctor = !(step->counts_as & ED_IS_WAITING) &&
                           (step->uses || step->takes || !design->pool_count);
}

void ed_read_steps(const ed_reader *reader, config *steps)
{
    ed_design *design = reader->design;
    if (!config_count(steps))
        config_fail(steps, reader->problem, "needs at least one step");
    design->step_names = ed_read_names(reader, steps, ED_MOST_STEPS, "exit");
    design->steps = ed_allocate(reader, config_count(steps), sizeof *design->steps);
    if (!design->step_names || !design->steps)
        return;
    design->step_count = config_count(steps);
    for (uint32_t i = 0; i < design->step_count; i++) {
        design->steps[i].name = design->step_names[i];
        read_step(reader, config_item(steps, i), &design->steps[i]);
    }
    infer_meanings(design);
}
