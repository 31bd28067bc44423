#include "federates/activity/results.h"

#include "common/input/words.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    double sum, weight;
} ratio;

/* KPIs that are named after labels. Shapes with one label count together. */
typedef struct {
    const journey *run;
    arena memory;
    names named;
    table ratios;
    bool out_of_memory;
} ledger;

#define A_COUNT (-1.0) /* in place of a weight */

static void add(ledger *book, double sum, double weight, const char *format, ...) PRINTF_LIKE(4, 5);

static void add(ledger *book, double sum, double weight, const char *format, ...)
{
    enum { LONGEST_NAME = 500 };
    char name[LONGEST_NAME + 2];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(name, sizeof name, format, values);
    va_end(values);
    name[words_fit(name, LONGEST_NAME)] = 0;
    const uint32_t number = names_intern(&book->named, &book->memory, name);
    if (number == NO_NAME || !table_resize(&book->ratios, book->named.count)) {
        book->out_of_memory = true;
        return;
    }
    ratio *entry = table_row(&book->ratios, number);
    entry->sum += sum;
    entry->weight = weight < 0 ? 1 : entry->weight + weight;
}

static double flows_on(const journey *run, uint32_t number)
{
    return (double)((const passage *)run->state->edges.rows)[number].flows;
}

static void add_wait(ledger *book, const tally *wait, const char *kind, const char *name)
{
    add(book, wait->mean * (double)wait->count, (double)wait->count, "%s.%s", kind, name);
}

static void add_branches(ledger *book, const node *decision)
{
    double total = 0;
    for (uint32_t i = 0; i < decision->outgoing; i++)
        total += flows_on(book->run, decision->first_edge + i);
    for (uint32_t i = 0; i < decision->outgoing; i++) {
        const char *label = book->run->path->edges[decision->first_edge + i].label;
        const double flows = flows_on(book->run, decision->first_edge + i);
        if (*label)
            add(book, flows, total, "share.%s.%s", decision->label, label);
        else
            add(book, flows, total, "share.%s.%u", decision->label, i + 1);
    }
}

static void add_node(ledger *book, uint32_t number, const step_row *row)
{
    const pathway *path = book->run->path;
    const node *step = &path->nodes[number];
    const node_counts *counts = counts_at(book->run, number);
    add(book, (double)counts->cleared, A_COUNT, "cleared");
    if (step->resource != NO_ROW && path->resources[step->resource].name)
        add_wait(book, &counts->wait, "resource_wait", path->resources[step->resource].name);
    if (!*step->label)
        return;
    if (step->kind == NODE_ACTION)
        add(book, (double)row->visits, A_COUNT, "visits.%s", step->label);
    if (step->kind == NODE_DECISION)
        add_branches(book, step);
    if (step->resource != NO_ROW)
        add_wait(book, &counts->wait, "wait", step->label);
    if (step->queue_limit != NO_LIMIT)
        add(book, (double)counts->lost, A_COUNT, "lost.%s", step->label);
}

static void add_resource(ledger *book, const char *name, uint32_t number)
{
    const journey *run = book->run;
    const pool_summary pool = pool_summarise(table_row(&run->state->pools, number), run->devs.now);
    add(book, pool.utilisation, 1, "utilisation.%s", name);
    add(book, pool.mean_queue, 1, "queue.%s", name);
}

/* Partitions are numbered in the order they open, so an outer one has the lower number. */
static void count_entries(const pathway *path, const edge *way, double flows, double *entries)
{
    const node *start = &path->nodes[way->from];
    uint32_t from = start->kind == NODE_START ? NO_ROW : start->partition;
    for (uint32_t to = path->nodes[way->to].partition; to != NO_ROW && to != from;)
        if (from != NO_ROW && from > to) {
            from = path->partitions[from].parent;
        } else {
            entries[to] += flows;
            to = path->partitions[to].parent;
        }
}

static void add_edges(ledger *book, step_row *steps, double *entries)
{
    const journey *run = book->run;
    const pathway *path = run->path;
    for (uint32_t i = 0; i < path->edge_count; i++) {
        const edge *way = &path->edges[i];
        const arrow_row row = {way->from, way->to, (uint64_t)flows_on(run, i)};
        sim_record(run->self, &arrows_output, &row);
        steps[way->to].visits += row.flows;
        count_entries(path, way, flows_on(run, i), entries);
        if (path->nodes[way->from].kind != NODE_START)
            continue;
        steps[way->from].visits = row.flows;
        if (*way->label)
            add(book, flows_on(run, i), A_COUNT, "started.%s", way->label);
    }
    for (uint32_t i = 0; i < path->partition_count; i++)
        add(book, entries[i], A_COUNT, "entered.%s", path->partitions[i].name);
}

static void add_graph(ledger *book)
{
    const journey *run = book->run;
    const pathway *path = run->path;
    step_row *steps = arena_alloc(&book->memory, path->node_count, sizeof *steps);
    double *entries = arena_alloc(&book->memory, path->partition_count, sizeof *entries);
    if (!steps || !entries) {
        book->out_of_memory = true;
        return;
    }
    add_edges(book, steps, entries);
    for (uint32_t i = 0; i < path->node_count; i++) {
        const node *step = &path->nodes[i];
        steps[i].line = step->line;
        memcpy(steps[i].label, step->label,
               (size_t)words_fit(step->label, sizeof steps[i].label - 1));
        steps[i].lost = counts_at(run, i)->lost;
        steps[i].cleared = counts_at(run, i)->cleared;
        steps[i].wait = tally_mean(&counts_at(run, i)->wait);
        sim_record(run->self, &steps_output, &steps[i]);
        add_node(book, i, &steps[i]);
        if (step->resource != NO_ROW && !path->resources[step->resource].name && *step->label)
            add_resource(book, step->label, step->resource);
    }
    for (uint32_t i = 0; i < path->resource_count; i++)
        if (path->resources[i].name)
            add_resource(book, path->resources[i].name, i);
}

static void give_labelled(const journey *run)
{
    ledger book = {.run = run, .ratios = TABLE_OF(ratio)};
    add_graph(&book);
    if (book.out_of_memory)
        sim_fail(run->self, "out of memory");
    for (uint32_t i = 0; !book.out_of_memory && i < book.named.count; i++) {
        const ratio *entry = table_row(&book.ratios, i);
        sim_kpi(run->self, entry->sum / entry->weight, "%s", book.named.items[i]);
    }
    table_free(&book.ratios);
    arena_free(&book.memory);
}

static void give_totals(const journey *run)
{
    const totals *total = &run->state->total;
    sim_kpi(run->self, (double)total->started, "started");
    sim_kpi(run->self, (double)total->completed, "completed");
    sim_kpi(run->self, tally_mean(&total->time), "mean_time");
    sim_kpi(run->self, (double)total->lost, "lost");
    sim_kpi(run->self, (double)run->state->inside, "inside");
    sim_kpi(run->self, (double)total->inside_at_start, "inside_at_start");
    sim_kpi(run->self, (double)total->turned_away, "turned_away");
    sim_kpi(run->self, (double)total->received, "received");
    for (uint32_t i = 0; i < run->path->measures.count; i++)
        sim_kpi(run->self, tally_mean(&total->measures[i]), "mean.%s",
                run->path->measures.items[i]);
}

static void give_ports(const journey *run)
{
    const pathway *path = run->path;
    const totals *total = &run->state->total;
    for (uint32_t port = 0; port < path->ports.count; port++)
        if (port != PORT_COMPLETED || path->receivers[port] != SIM_NOBODY)
            sim_kpi(run->self, (double)((const passage *)run->state->ports.rows)[port].flows,
                    "sent.%s", path->ports.items[port]);
    if (path->counted)
        sim_kpi(run->self, (double)total->feed_counts, "feed_counts");
    if (path->blood_bank == SIM_NOBODY && total->blood_requested == 0)
        return;
    sim_kpi(run->self, (double)total->blood_requested, "blood_units_requested");
    sim_kpi(run->self, (double)total->blood_issued, "blood_units_issued");
    sim_kpi(run->self, tally_mean(&total->blood_wait), "blood_wait");
}

/* Every arm against the first. */
static void give_comparison(const journey *run)
{
    const pathway *path = run->path;
    const arm_counts *arms = run->state->arms.rows;
    for (uint32_t arm = 0; arm < path->arms.count; arm++) {
        const char *name = path->arms.items[arm];
        sim_kpi(run->self, (double)arms[arm].outcomes[ARM_TIME].count, "arm.%s.patients", name);
        for (uint32_t i = 0; i < outcome_count(path); i++) {
            const tally *own = &arms[arm].outcomes[i];
            const tally *control = &arms[0].outcomes[i];
            const char *outcome = outcome_name(path, i);
            sim_kpi(run->self, tally_mean(own), "arm.%s.%s", name, outcome);
            if (arm == 0)
                continue;
            sim_kpi(run->self, tally_mean(own) - tally_mean(control), "difference.%s.%s", name,
                    outcome);
            sim_kpi(run->self, tally_difference_half_width(own, control, COMPARE_CONFIDENCE),
                    "difference_half_width.%s.%s", name, outcome);
        }
    }
}

void activity_results(const journey *run)
{
    give_totals(run);
    give_labelled(run);
    give_ports(run);
    if (run->path->compare != NO_ROW)
        give_comparison(run);
}

/* A measure is in whatever unit the diagram's author meant. */
const sim_kpi_unit activity_kpi_units[] = {
    {"mean_time", "min"},        {"wait.*", "min"},
    {"resource_wait.*", "min"},  {"blood_wait", "min"},
    {"arm.*.time", "min"},       {"difference*.time", "min"},
    {"share.*", "share"},        {"utilisation.*", "share"},
    {"arm.*.retained", "share"}, {"difference*.retained", "share"},
    {"blood_units_*", "units"},  {"arm.*.patients", "patients"},
    {"started*", "patients"},    {"completed", "patients"},
    {"inside*", "patients"},     {"turned_away", "patients"},
    {"received", "patients"},    {"visits.*", "flows"},
    {"lost*", "flows"},          {"cleared*", "flows"},
    {"queue.*", "flows"},        {"entered.*", "flows"},
    {"sent.*", "flows"},         {0}};
