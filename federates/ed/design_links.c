/* Reads what the department has to do with other models. `ed_declare` makes the links, on every
 * rank; `ed_read_links` reads the same keys again as parameters. */
#include "federates/ed/department.h"

#include "federates/fom/fom.h"

static sim_group only(sim_id model)
{
    return (sim_group){model, model != SIM_NOBODY};
}

static double read_send_delay(config *step, fault *problem)
{
    return config_duration(config_get(step, "send_delay"), 15, BETWEEN(0, 1e9), problem);
}

static double read_travel(config *diversion, uint32_t destination, fault *problem)
{
    config *travel = config_get(diversion, "travel");
    if (config_kind_of(travel) == CONFIG_LIST) {
        if (config_count(travel) != config_count(config_get(diversion, "to")))
            config_fail(travel, problem, "needs one time for all of `to`, or one for each");
        travel = config_item(travel, destination);
    }
    return config_duration(travel, 15, BETWEEN(0, 1e9), problem);
}

void ed_declare(sim_setup *setup, config *settings, fault *problem)
{
    config *diversion = config_map(settings, "diversion", problem);
    config *to = config_get(diversion, "to");
    for (uint32_t i = 0; i < config_count(to); i++) {
        const sim_group neighbours = sim_find(setup, config_item(to, i), problem);
        sim_link_to(setup, neighbours, read_travel(diversion, i, problem));
        sim_subscribe(setup, neighbours, &ed_diversion_news, NULL, ED_NEWS_MINUTES);
    }
    const sim_id bank = sim_find_one(setup, config_get(settings, "blood_bank"), problem);
    if (bank != SIM_NOBODY) {
        sim_link_to(setup, only(bank), FOM_BLOOD_ISSUE_MINUTES);
        sim_link_from(setup, only(bank), FOM_BLOOD_ISSUE_MINUTES);
    }
    config *steps = config_map(settings, "steps", problem);
    for (uint32_t i = 0; i < config_count(steps); i++) {
        config *step = config_item(steps, i);
        const sim_id receiver = sim_find_one(setup, config_get(step, "send_to"), problem);
        if (receiver != SIM_NOBODY)
            sim_link_to(setup, only(receiver), read_send_delay(step, problem));
    }
}

static void read_neighbours(const ed_reader *reader, config *map, ed_diversion *diversion)
{
    config *to = config_get(map, "to");
    ed_neighbour *neighbours = ed_allocate(reader, ED_MOST_NEIGHBOURS, sizeof *neighbours);
    diversion->neighbours = neighbours;
    read_travel(map, 0, reader->problem);
    for (uint32_t i = 0; neighbours && i < config_count(to); i++) {
        const sim_group group = sim_find(reader->setup, config_item(to, i), reader->problem);
        const double travel = read_travel(map, i, reader->problem);
        if (diversion->neighbour_count + group.count > ED_MOST_NEIGHBOURS) {
            config_fail(to, reader->problem, "names more than %d departments; list the nearest",
                        ED_MOST_NEIGHBOURS);
            return;
        }
        for (uint32_t member = 0; member < group.count; member++)
            neighbours[diversion->neighbour_count++] = (ed_neighbour){group.first + member, travel};
    }
}

static void read_diversion(const ed_reader *reader, config *map, ed_diversion *diversion)
{
    const ed_design *design = reader->design;
    fault *problem = reader->problem;
    diversion->enabled = true;
    config *when = config_map(map, "when", problem);
    if (!config_count(when))
        config_fail(map, problem, "needs a limit, such as `when: {waiting: 15}`");
    for (ed_variable i = 0; i < ED_COUNTS; i++)
        diversion->limits[i] =
            config_number(config_get(when, ed_variable_names[i]), INFINITY, NOT_NEGATIVE, problem);
    diversion->until = config_number(config_get(map, "until"), 1, BETWEEN(0.01, 1), problem);
    config *levels = config_get(map, "acuity");
    for (uint32_t level = design->level_count > 1; !levels && level < ED_LEVELS; level++)
        diversion->levels[level] = true;
    for (uint32_t i = 0; i < config_count(levels); i++)
        diversion->levels[ed_read_level(reader, config_item(levels, i), 0)] = true;
    read_neighbours(reader, map, diversion);
}

static void read_status(const ed_reader *reader, config *map, ed_status *status)
{
    fault *problem = reader->problem;
    status->enabled = true;
    status->on_change =
        (uint32_t)config_integer(config_get(map, "on_change"), 0, BETWEEN(1, 1e6), problem);
    config *every = config_get(map, "every");
    status->every =
        distribution_read(sim_arena(reader->setup), every,
                          distribution_fixed(status->on_change ? 0 : MINUTES_PER_HOUR), problem);
    if (every && status->every.mean < 1.0 / 60)
        config_fail(every, problem, "must be a second or more on average");
    status->site = config_text(config_get(map, "site"), NULL, problem);
    status->record = config_flag(config_get(map, "record"), false, problem);
    config *variables = config_get(map, "variables");
    for (ed_variable i = 0; !config_count(variables) && i < ED_COUNTS; i++)
        status->sends[i] = true;
    for (uint32_t i = 0; i < config_count(variables); i++)
        status->sends[config_choice(config_item(variables, i), ed_variable_names, 0, problem)] =
            true;
}

void ed_read_links(const ed_reader *reader, config *settings)
{
    ed_design *design = reader->design;
    fault *problem = reader->problem;
    config *diversion = config_map(settings, "diversion", problem);
    if (diversion)
        read_diversion(reader, diversion, &design->diversion);
    config *status = config_map(settings, "status", problem);
    if (status)
        read_status(reader, status, &design->status);
    design->blood_bank = sim_find_one(reader->setup, config_get(settings, "blood_bank"), problem);
    for (uint32_t i = 0; i < design->step_count; i++) {
        config *step = config_item(config_get(settings, "steps"), i);
        design->steps[i].send_to =
            sim_find_one(reader->setup, config_get(step, "send_to"), problem);
        design->steps[i].send_delay = read_send_delay(step, problem);
        if (design->steps[i].blood && design->blood_bank == SIM_NOBODY)
            sim_warn(reader->setup, "step %s asks for blood, but there is no `blood_bank` to ask",
                     design->step_names[i]);
    }
}
