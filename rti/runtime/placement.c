/* Decides which rank hosts each model. It changes how fast a run is, and never its result. */
#include "rti/runtime/entry.h"

#include <stdlib.h>

/* From this many ranks on, the RTI is busy enough to deserve one to itself. */
enum { RTI_ALONE_FROM = 9, LONGEST_CHAIN = 16, EXCHANGE_LIMIT = 256 };
/* Keeping clusters whole is worth this much imbalance, since it lengthens the lookahead. */
static const double WHOLE_CLUSTER_ALLOWANCE = 1.15;

/* Models that go to one rank together: part of an entry, or a run of whole entries. */
typedef struct {
    uint32_t first, count; /* in the packer's `order` */
    double weight;
    uint32_t host;
} parcel;

typedef struct {
    sim_id model;
    uint32_t cluster;
    double weight;
} member;

typedef struct {
    member *order; /* the models to place, cluster by cluster */
    uint32_t count;
    double total;
    uint32_t hosts;
    double *loads;
    table parcels;
} packer;

static bool is_free(const sim_setup *entry)
{
    return entry->pinned_rank < 0 && entry->blueprint.type != &external_type;
}

static double weight_of(const sim_setup *entry)
{
    return entry->given_weight > 0 ? entry->given_weight : entry->weight;
}

static sim_id cluster_of(const sim_plan *plan, sim_id model, const sim_setup *entry)
{
    for (int i = 0; i < LONGEST_CHAIN && entry->near != SIM_NOBODY; i++) {
        model = entry->near;
        entry = plan_entry_of(plan, model);
    }
    return model;
}

static int by_cluster(const void *left, const void *right)
{
    const member *a = left;
    const member *b = right;
    if (a->cluster != b->cluster)
        return a->cluster < b->cluster ? -1 : 1;
    return a->model < b->model ? -1 : 1;
}

static void list_members(const sim_plan *plan, packer *job)
{
    bool clustered = false;
    for (uint32_t i = 0; i < plan->entries.count; i++) {
        const sim_setup *entry = plan_entry(plan, i);
        for (uint32_t k = 0; is_free(entry) && k < entry->group.count; k++) {
            const sim_id model = entry->group.first + k;
            job->order[job->count++] =
                (member){model, cluster_of(plan, model, entry), weight_of(entry)};
            job->total += weight_of(entry);
        }
        clustered = clustered || entry->near != SIM_NOBODY;
    }
    if (clustered)
        qsort(job->order, job->count, sizeof *job->order, by_cluster);
}

/* Very many models go in runs, which packs as well and much faster. */
static bool make_parcels(packer *job, bool whole_clusters)
{
    const uint32_t run = 1 + job->count / (64 * job->hosts);
    job->parcels.count = 0;
    parcel *open = NULL;
    for (uint32_t i = 0; i < job->count; i++) {
        const bool bound =
            whole_clusters && i > 0 && job->order[i].cluster == job->order[i - 1].cluster;
        const bool light = open && open->count < run && open->weight < job->total / job->hosts / 64;
        if (!open || !(bound || light)) {
            open = table_add(&job->parcels);
            if (!open)
                return false;
            open->first = i;
        }
        open->count++;
        open->weight += job->order[i].weight;
    }
    return true;
}

static int heaviest_first(const void *left, const void *right)
{
    const parcel *a = left;
    const parcel *b = right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return a->first < b->first ? -1 : 1;
}

/* Swaps two parcels wherever that evens out their ranks. */
static bool exchange_parcels(packer *job)
{
    parcel *parcels = job->parcels.rows;
    bool changed = false;
    for (parcel *a = parcels; a < parcels + job->parcels.count; a++)
        for (parcel *b = a + 1; b < parcels + job->parcels.count; b++) {
            const double moved = a->weight - b->weight;
            if (!(moved > 0 && moved < 0.999 * (job->loads[a->host] - job->loads[b->host])))
                continue;
            job->loads[a->host] -= moved;
            job->loads[b->host] += moved;
            const uint32_t host = a->host;
            a->host = b->host;
            b->host = host;
            changed = true;
        }
    return changed;
}

/* The heaviest parcel goes to the least loaded rank, and so on. Returns the greatest load. */
static double pack(packer *job, const double *pinned)
{
    parcel *parcels = job->parcels.rows;
    if (job->parcels.count > 0)
        qsort(parcels, job->parcels.count, sizeof *parcels, heaviest_first);
    for (uint32_t host = 0; host < job->hosts; host++)
        job->loads[host] = pinned[host];
    for (uint32_t i = 0; i < job->parcels.count; i++) {
        uint32_t least = 0;
        for (uint32_t host = 1; host < job->hosts; host++)
            if (job->loads[host] <= job->loads[least])
                least = host;
        parcels[i].host = least;
        job->loads[least] += parcels[i].weight;
    }
    for (int round = 0; round < LONGEST_CHAIN && job->parcels.count <= EXCHANGE_LIMIT; round++)
        if (!exchange_parcels(job))
            break;
    double greatest = 0;
    for (uint32_t host = 0; host < job->hosts; host++)
        greatest = fmax(greatest, job->loads[host]);
    return greatest;
}

static bool pack_by_weight(sim_plan *plan, packer *job, const double *pinned)
{
    const uint32_t first_host = plan->ranks - job->hosts;
    if (!make_parcels(job, false))
        return false;
    const double scattered = pack(job, pinned + first_host);
    if (!make_parcels(job, true))
        return false;
    if (pack(job, pinned + first_host) > WHOLE_CLUSTER_ALLOWANCE * scattered) {
        if (!make_parcels(job, false))
            return false;
        pack(job, pinned + first_host);
    }
    const parcel *parcels = job->parcels.rows;
    for (uint32_t i = 0; i < job->parcels.count; i++)
        for (uint32_t k = 0; k < parcels[i].count; k++)
            plan->rank_of[job->order[parcels[i].first + k].model] = first_host + parcels[i].host;
    return true;
}

static void place_pinned(sim_plan *plan, double *loads)
{
    for (uint32_t i = 0; i < plan->entries.count; i++) {
        const sim_setup *entry = plan_entry(plan, i);
        for (uint32_t k = 0; entry->pinned_rank >= 0 && k < entry->group.count; k++) {
            const uint32_t rank = (uint32_t)entry->pinned_rank % plan->ranks;
            plan->rank_of[entry->group.first + k] = rank;
            loads[rank] += weight_of(entry);
        }
    }
}

/* Gives each model a rank of its own, other than the RTI's, if there are enough. */
static bool place_apart(sim_plan *plan, const packer *job, const double *pinned)
{
    uint32_t placed = 0;
    for (uint32_t rank = 1; rank < plan->ranks && placed < job->count; rank++)
        if (pinned[rank] == 0)
            plan->rank_of[job->order[placed++].model] = rank;
    return placed == job->count;
}

bool sim_plan_place(sim_plan *plan, uint32_t ranks, fault *problem)
{
    free(plan->rank_of);
    plan->rank_of = NULL;
    plan->ranks = ranks;
    if (ranks <= 1)
        return true;
    const uint32_t models = plan->scenario.model_count;
    plan->rank_of = calloc(models, sizeof *plan->rank_of);
    double *pinned = calloc(ranks, sizeof *pinned);
    packer job = {.order = calloc(models, sizeof(member)),
                  .hosts = ranks < RTI_ALONE_FROM ? ranks : ranks - 1,
                  .loads = calloc(ranks, sizeof(double)),
                  .parcels = TABLE_OF(parcel)};
    bool done = plan->rank_of && pinned && job.order && job.loads;
    if (done) {
        place_pinned(plan, pinned);
        list_members(plan, &job);
        done = place_apart(plan, &job, pinned) || pack_by_weight(plan, &job, pinned);
    }
    free(pinned);
    free(job.order);
    free(job.loads);
    table_free(&job.parcels);
    return done || fault_memory(problem);
}
