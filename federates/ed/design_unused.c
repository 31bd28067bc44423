/* Pools and steps have names of the user's choosing, so `--set ed.pools.doctrs=5` makes a new pool
 * where any other misspelt key would be unknown. What gives it away is that nothing uses it. */
#include "common/suggest.h"
#include "federates/ed/design.h"

static void refuse_unused(const ed_reader *reader, const config *node, const char *const *names,
                          uint32_t earlier, const char *cause)
{
    if (!config_is_from_command_line(node))
        return;
    const char *meant = suggest_closest(config_key(node), names, earlier);
    char list[FAULT_TEXT / 2];
    if (meant)
        config_fail(node, reader->problem, "%s; did you mean '%s'?", cause, meant);
    else
        config_fail(node, reader->problem, "%s; the others are %s", cause,
                    suggest_list(names, earlier, list, sizeof list));
}

static bool leads_to(ed_route route, uint32_t step)
{
    for (uint32_t i = 0; i < route.count; i++)
        if (route.branches[i].step == step)
            return true;
    return false;
}

static bool enters_at(const ed_source *source, uint32_t step)
{
    return leads_to(source->first, step) || leads_to(source->ambulance_first, step);
}

static bool is_on_a_route(const ed_design *design, uint32_t step)
{
    bool found = enters_at(&design->transfers, step);
    for (uint32_t i = 0; i < design->source_count; i++)
        found |= enters_at(&design->sources[i], step);
    for (uint32_t i = 0; i < design->step_count; i++)
        found |= leads_to(design->steps[i].next, step);
    return found;
}

void ed_refuse_unused(const ed_reader *reader, config *pools, config *steps)
{
    const ed_design *design = reader->design;
    pool_set used = 0;
    for (uint32_t i = 0; i < design->step_count; i++) {
        used |= design->steps[i].takes | design->steps[i].uses;
        if (!is_on_a_route(design, i))
            refuse_unused(reader, config_item(steps, i), design->step_names, i,
                          "no route leads to a step of this name");
    }
    for (uint32_t i = 0; i < design->pool_count; i++)
        if (!(used & pool_bit(i)))
            refuse_unused(reader, config_item(pools, i), design->pool_names, i,
                          "no step uses a pool of this name");
}
