/* --check-rollback: every stretch of events is run, undone and run again. A model that keeps
 * anything outside its described state does something else the second time. */
#include "common/hash.h"
#include "rti/runtime/history.h"

enum { LONGEST_STRETCH = 48 };

typedef struct {
    sim_id model;
    rti_time stamp;
    const char *interaction;
    uint64_t effects;
    uint64_t state; /* after the stretch; only at the model's last event in it */
} witness;

static uint64_t hash_state(sim_host *host, const sim_model *model)
{
    const size_t size = model_packed_size(model);
    if (!table_reserve(&host->scratch, size)) {
        host_out_of_memory(host);
        return 0;
    }
    model_pack(model, true, host->scratch.rows);
    return hash_bytes(0, host->scratch.rows, size);
}

static bool is_irreversible(const sim_host *host, const event *item)
{
    return host->models[item->target]->home->blueprint->irreversible;
}

static uint32_t run_stretch(sim_host *host, rti_time safe, uint32_t most, witness *seen)
{
    uint32_t ran = 0;
    for (; ran < most && !fault_raised(host->problem); ran++) {
        event *item = host_next(host);
        if (!item || !rti_before(event_stamp(item), safe) || is_irreversible(host, item) ||
            (host->gated && !host_gate_open(host, host->models[item->target], item)))
            break;
        const sim_blueprint *blueprint = host->models[item->target]->home->blueprint;
        seen[ran] = (witness){.model = item->target,
                              .stamp = event_stamp(item),
                              .interaction = event_interaction(blueprint, item)->name};
        history_try(host, item);
        if (!fault_raised(host->problem))
            seen[ran].effects = history_effects_hash(host, seen[ran].model);
    }
    for (uint32_t i = 0; i < ran; i++) {
        uint32_t later = i + 1;
        while (later < ran && seen[later].model != seen[i].model)
            later++;
        if (later == ran)
            seen[i].state = hash_state(host, host->models[seen[i].model]);
    }
    return ran;
}

static void accuse(sim_host *host, const witness *culprit, const char *difference)
{
    char name[SIM_NAME];
    fault_system(host->problem,
                 "model \"%s\" keeps state outside its snapshot: rolled back and run again, its %s "
                 "event at time %.10g %s; look for a static variable, a changed parameter, or a "
                 "member missing from a field list",
                 sim_plan_name(host->plan, culprit->model, name), culprit->interaction,
                 culprit->stamp.time, difference);
}

/* Differing effects come first: they may have caused differing states in other models. */
static void compare(sim_host *host, const witness *first, const witness *second, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (first[i].effects != second[i].effects || first[i].model != second[i].model)
            accuse(host, &first[i], "sent or recorded something else");
    for (uint32_t i = 0; i < count; i++)
        if (first[i].state != second[i].state)
            accuse(host, &first[i], "left another state");
}

uint32_t check_run(sim_host *host, rti_time safe)
{
    const event *head = host_next(host);
    if (head && is_irreversible(host, head))
        return host_run_before(host, safe, 1);
    witness first[LONGEST_STRETCH];
    witness second[LONGEST_STRETCH] = {0};
    /* Stretches of every length, so that rollbacks fall at every point. */
    const uint32_t length = 1 + (uint32_t)(hash_word(0, host->turn) % LONGEST_STRETCH);
    const uint32_t ran = run_stretch(host, safe, length, first);
    history_undo_all(host);
    run_stretch(host, safe, ran, second);
    compare(host, first, second, ran);
    history_commit(host, RTI_NEVER);
    return ran;
}
