/* Who may send to whom, how soon, and who subscribes to what. */
#include "rti/runtime/entry.h"

#include <stdlib.h>

enum { MOST_LINKS = 4096 * 1024 };

static bool is_declaring(const sim_setup *setup)
{
    return setup->stage == STAGE_DECLARING && !setup->is_inner;
}

static bool overlaps(const sim_plan *plan, uint32_t index, sim_group group)
{
    return group.count > 0 && index < plan->entries.count &&
           plan_entry(plan, index)->group.first < group.first + group.count;
}

static void add_link(sim_setup *setup, sim_setup *from, const sim_setup *to, double lookahead)
{
    const link_slot link = {to->group, lookahead, &to->blueprint};
    if (!(lookahead >= 0))
        config_fail(setup->settings, setup->problem, "a lookahead cannot be negative");
    else if (++setup->plan->link_count > MOST_LINKS)
        config_fail(setup->settings, setup->problem,
                    "a scenario is limited to %d links between entries; use `count`", MOST_LINKS);
    else if (!table_append(&from->blueprint.links, &link, 1))
        fault_memory(setup->problem);
}

void sim_link_to(sim_setup *setup, sim_group receivers, double lookahead)
{
    const sim_plan *plan = setup->plan;
    for (uint32_t i = plan_entry_index(plan, receivers.first);
         is_declaring(setup) && overlaps(plan, i, receivers); i++)
        add_link(setup, setup, plan_entry(plan, i), lookahead);
}

void sim_link_from(sim_setup *setup, sim_group senders, double lookahead)
{
    const sim_plan *plan = setup->plan;
    for (uint32_t i = plan_entry_index(plan, senders.first);
         is_declaring(setup) && overlaps(plan, i, senders); i++)
        add_link(setup, plan_entry(plan, i), setup, lookahead);
}

void sim_subscribe(sim_setup *setup, sim_group publishers, const sim_interaction *interaction,
                   const char *topic, double lookahead)
{
    if (!is_declaring(setup))
        return;
    sim_link_from(setup, publishers, lookahead);
    sim_plan *plan = setup->plan;
    const subscription wanted = {.interaction = interaction,
                                 .topic = topic ? arena_text(&plan->memory, topic) : NULL,
                                 .publishers = publishers,
                                 .subscribers = setup->group};
    for (uint32_t i = plan_entry_index(plan, publishers.first); overlaps(plan, i, publishers); i++)
        if ((topic && !wanted.topic) ||
            !table_append(&plan_entry(plan, i)->blueprint.subscriptions, &wanted, 1))
            fault_memory(setup->problem);
}

static int by_receiver_then_lookahead(const void *left, const void *right)
{
    const link_slot *a = left;
    const link_slot *b = right;
    if (a->receivers.first != b->receivers.first)
        return a->receivers.first < b->receivers.first ? -1 : 1;
    return (a->lookahead > b->lookahead) - (a->lookahead < b->lookahead);
}

/* Sorts the links for links_find. Of two links to one entry, the shorter lookahead holds. */
void links_settle(sim_blueprint *blueprint)
{
    link_slot *links = blueprint->links.rows;
    if (blueprint->links.count == 0)
        return;
    qsort(links, blueprint->links.count, sizeof *links, by_receiver_then_lookahead);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < blueprint->links.count; i++)
        if (links[i].receivers.first != links[kept - 1].receivers.first)
            links[kept++] = links[i];
    blueprint->links.count = kept;
}
