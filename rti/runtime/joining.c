/* How a rank becomes a federate: its sync mode and lookahead, its classes, and the sync points
 * with which rank 0, as the Manager, starts and ends the run. */
#include "rti/runtime/federation.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char FEDERATION[] = "fedsim", START[] = "start";
/* Even a rank that sends nothing keeps this close to the others, which bounds their queues. */
static const double LONGEST_LOOKAHEAD = MINUTES_PER_DAY;
static const double MOST_TAR_STEPS = 1e8;

static const field vote_fields[] = {FIELD(stop_vote, time, "time"), FIELD(stop_vote, step, ""),
                                    FIELD(stop_vote, pause, "")};

bool federation_check(sim_host *host, rti_status status)
{
    if (status == RTI_OK)
        return true;
    host->interrupted = true;
    return fault_adopt(host->problem, rti_fault(host->federation->link));
}

static bool all_here(const sim_host *host, sim_group group)
{
    for (uint32_t i = 0; i < group.count; i++)
        if (!host->models[group.first + i])
            return false;
    return true;
}

static double outward_lookahead(const sim_host *host)
{
    double least = LONGEST_LOOKAHEAD;
    for (uint32_t r = 0; r < host->residence_count; r++) {
        const sim_blueprint *blueprint = host->residences[r].blueprint;
        const link_slot *links = blueprint->links.rows;
        for (uint32_t i = 0; blueprint->type != &external_type && i < blueprint->links.count; i++)
            if (links[i].lookahead < least && !all_here(host, links[i].receivers))
                least = links[i].lookahead;
    }
    return least;
}

static sim_sync choose_sync(const sim_host *host, double lookahead)
{
    const sim_scenario *scenario = &host->plan->scenario;
    /* Live input must be acted on at once, and not when a step ends or the feed moves on. */
    if (scenario->is_live || host->residence_count == 0)
        return SYNC_NER;
    sim_sync sync = SYNC_TIMEWARP;
    for (uint32_t r = 0; r < host->residence_count; r++) {
        const sim_setup *entry = host->residences[r].entry;
        if (entry->sync < sync)
            sync = entry->sync;
        if (entry->blueprint.irreversible && sync == SYNC_TIMEWARP)
            sync = SYNC_NER;
    }
    /* A step is one lookahead long, so without lookahead time can only move event by event. */
    const bool cannot_step = sync == SYNC_TAR && lookahead < scenario->period.end / MOST_TAR_STEPS;
    const bool checking = sync == SYNC_TIMEWARP && host->options.check_rollback;
    return cannot_step || checking ? SYNC_NER : sync;
}

static bool add_class(federation *fed, rti_class added)
{
    const rti_class *classes = fed->classes.rows;
    for (uint32_t i = 0; i < fed->classes.count; i++) {
        if (strcmp(classes[i].name, added.name) != 0 || classes[i].is_object != added.is_object)
            continue;
        added.name = arena_format(&fed->memory, "%s#%u", added.name, fed->classes.count);
        if (!added.name)
            return false;
    }
    return table_append(&fed->classes, &added, 1);
}

static bool add_object_class(federation *fed, const sim_output *output)
{
    return federation_object_class(fed, output) != NO_ROW ||
           add_class(fed, (rti_class){.name = output->name, .row = output->row, .is_object = true});
}

uint32_t federation_object_class(const federation *fed, const sim_output *output)
{
    const rti_class *classes = fed->classes.rows;
    const size_t length = strlen(output->name);
    for (uint32_t i = 0; i < fed->classes.count; i++)
        if (classes[i].is_object && strcspn(classes[i].name, "#") == length &&
            strncmp(classes[i].name, output->name, length) == 0 &&
            record_equal(&classes[i].row, &output->row))
            return i;
    return NO_ROW;
}

static bool list_classes(const sim_plan *plan, federation *fed)
{
    const sim_interaction *const *interactions = plan->classes.rows;
    for (uint32_t i = 0; i < plan->declared_classes; i++)
        if (!add_class(fed,
                       (rti_class){.name = interactions[i]->name, .row = interactions[i]->row}))
            return false;
    if (!add_class(fed, (rti_class){.name = "fedsim.stop",
                                    .row = RECORD(stop_vote, vote_fields),
                                    .receive_order = true}))
        return false;
    /* Objects are for other programs to watch. */
    for (uint32_t i = 0; i < plan->entries.count && rti_process_count(fed->link) > plan->ranks; i++)
        for (const sim_output *const *output = plan_entry(plan, i)->blueprint.type->outputs;
             output && *output; output++)
            if ((*output)->published && !add_object_class(fed, *output))
                return false;
    return true;
}

static bool list_outsiders(sim_host *host)
{
    federation *fed = host->federation;
    for (uint32_t i = 0; i < host->plan->entries.count; i++) {
        const sim_setup *entry = plan_entry(host->plan, i);
        if (entry->blueprint.type != &external_type)
            continue;
        if (entry->numbered)
            return config_fail(entry->settings, host->problem,
                               "an outside program cannot have a `count`; use `for_each`");
        if (!table_append(&fed->outsiders, &(outsider){.entry = entry}, 1))
            return fault_memory(host->problem);
        if (host->plan->ranks + fed->outsiders.count > rti_process_count(fed->link))
            return host_lacks_outsider(host, entry);
    }
    return true;
}

/* A step's events run after it is granted, so steps use up the lookahead. A rank with plenty keeps
 * half of it to promise, or those that feed it would have to wait while it works. */
static void share_out_lookahead(federation *fed)
{
    const bool plenty = fed->lookahead >= LONGEST_LOOKAHEAD;
    fed->step = plenty ? fed->lookahead / 8 : fed->lookahead;
    fed->lookahead = plenty ? fed->lookahead / 2 : 0;
}

bool federation_create(sim_host *host)
{
    federation *fed = malloc(sizeof *fed);
    if (!fed)
        return fault_memory(host->problem);
    rti *link = host->options.connection;
    const double lookahead = outward_lookahead(host);
    *fed = (federation){.link = link,
                        .first_rank = rti_self(link) - host->options.rank,
                        .sync = choose_sync(host, lookahead),
                        .lookahead = lookahead,
                        .classes = TABLE_OF(rti_class),
                        .outsiders = TABLE_OF(outsider),
                        .objects = TABLE_OF(published_object)};
    if (fed->sync == SYNC_TAR)
        share_out_lookahead(fed);
    host->federation = fed;
    return (list_classes(host->plan, fed) || fault_memory(host->problem)) && list_outsiders(host);
}

void federation_destroy(sim_host *host)
{
    federation *fed = host->federation;
    if (!fed)
        return;
    if (fed->joined)
        (void)rti_resign(fed->link);
    table_free(&fed->classes);
    table_free(&fed->outsiders);
    table_free(&fed->objects);
    event_index_free(&fed->retractable);
    arena_free(&fed->memory);
    free(fed);
    host->federation = NULL;
}

static const char *rank_name(uint32_t rank, char name[SIM_NAME])
{
    (void)snprintf(name, SIM_NAME, "fedsim rank %u", rank);
    return name;
}

bool federation_register_point(sim_host *host, const char *label, bool with_outsiders)
{
    const federation *fed = host->federation;
    if (host->options.rank != 0)
        return true;
    const uint32_t ranks = host->plan->ranks;
    const uint32_t count = ranks + (with_outsiders ? fed->outsiders.count : 0);
    rti_federate *members = calloc(count, sizeof *members);
    if (!members)
        return fault_memory(host->problem);
    for (uint32_t i = 0; i < count; i++)
        members[i] = i < ranks ? fed->first_rank + i
                               : ((const outsider *)fed->outsiders.rows)[i - ranks].federate;
    const rti_status status = rti_register_sync_point(fed->link, label, members, count);
    free(members);
    return federation_check(host, status);
}

static rti_status find_everyone(sim_host *host)
{
    federation *fed = host->federation;
    outsider *outsiders = fed->outsiders.rows;
    rti_status status = RTI_OK;
    char name[SIM_NAME];
    rti_federate found = 0;
    for (uint32_t rank = 1; host->options.rank == 0 && rank < host->plan->ranks && !status; rank++)
        status = rti_find_federate(fed->link, rank_name(rank, name), &found);
    for (uint32_t i = 0; i < fed->outsiders.count && !status; i++)
        status = rti_find_federate(fed->link, outsiders[i].entry->name, &outsiders[i].federate);
    return status;
}

static rti_status declare_interests(const federation *fed)
{
    const rti_class *classes = fed->classes.rows;
    rti_status status = RTI_OK;
    for (uint32_t i = 0; i < fed->classes.count && !status; i++)
        status = classes[i].is_object ? rti_publish(fed->link, i, true)
                                      : rti_subscribe(fed->link, i, true);
    return status;
}

bool federation_meet(sim_host *host, const char *label, bool with_outsiders)
{
    return federation_register_point(host, label, with_outsiders) &&
           federation_check(host, rti_synchronise(host->federation->link, label));
}

/* Another program's sync points are passed at once. Its saves are declined, since a run's own
 * checkpoints are how it is saved. */
bool federation_oblige(sim_host *host, const rti_callback *callback)
{
    rti *link = host->federation->link;
    rti_status status = RTI_OK;
    if (callback->kind == RTI_ANNOUNCED && strcmp(callback->label, START) != 0)
        status = rti_achieve_sync_point(link, callback->label, true);
    else if (callback->kind == RTI_INITIATE_SAVE)
        status = rti_complete_save(link, false);
    else if (callback->kind == RTI_INITIATE_RESTORE)
        status = rti_complete_restore(link, NULL, 0);
    return federation_check(host, status);
}

static bool await(sim_host *host, rti_status asked, rti_callback_kind answer)
{
    rti_callback callback = {.kind = RTI_GRANT};
    bool well = federation_check(host, asked);
    while (well && callback.kind != answer)
        well = federation_check(host, rti_wait(host->federation->link, &callback)) &&
               federation_oblige(host, &callback);
    return well;
}

static bool enable_time(sim_host *host)
{
    const federation *fed = host->federation;
    return federation_check(host, rti_keep_event_list(fed->link)) &&
           await(host, rti_enable_regulation(fed->link, fed->lookahead), RTI_REGULATING) &&
           await(host, rti_enable_constraint(fed->link), RTI_CONSTRAINED) &&
           federation_check(host, rti_asynchronous_delivery(fed->link, true));
}

bool federation_join(sim_host *host)
{
    federation *fed = host->federation;
    char name[SIM_NAME];
    const rti_status created = rti_create_federation(fed->link, FEDERATION);
    fed->horizon = host->now;
    fed->joined =
        (created == RTI_FEDERATION_EXISTS || federation_check(host, created)) &&
        federation_check(host, rti_join(fed->link, FEDERATION, rank_name(host->options.rank, name),
                                        fed->classes.rows, fed->classes.count));
    return fed->joined && enable_time(host) && federation_check(host, declare_interests(fed)) &&
           federation_check(host, find_everyone(host)) && federation_meet(host, START, true);
}

bool federation_leave(sim_host *host)
{
    federation *fed = host->federation;
    if (!federation_meet(host, "fedsim.end", false))
        return false;
    fed->joined = false;
    return federation_check(host, rti_resign(fed->link));
}
