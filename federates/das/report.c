/* The report's section on data quality. */
#include "common/names.h"
#include "federates/das/das.h"
#include "federates/das/replay.h"
#include "rti/runtime/results.h"

#include <stdio.h>
#include <string.h>

static uint32_t count_kind(const table *events, const char *kind)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < events->count; i++)
        count += strcmp(((const feed_event *)table_row(events, i))->kind, kind) == 0;
    return count;
}

static const char *plural(uint32_t count)
{
    return count == 1 ? "" : "s";
}

static void summarise(page *report, const table *events)
{
    const uint32_t outages = count_kind(events, "outage"), suspect = count_kind(events, "suspect");
    const uint32_t late = count_kind(events, "late");
    if (events->count == 0)
        page_paragraph(report, "No site fell silent, and no value looked implausible.");
    else
        page_paragraph(
            report,
            "There %s %u outage%s, in which a site fell silent, and %u implausible value%s.",
            outages == 1 ? "was" : "were", outages, plural(outages), suspect, plural(suspect));
    if (late > 0)
        page_paragraph(report, "%u update%s came late.", late, plural(late));
    if (events->count > outages + suspect + late + count_kind(events, "recovered"))
        page_warning(report, "Some of the feed was dropped as repeated, out of order, far ahead or "
                             "unreadable; the list below says which.");
}

/* The sites that had any trouble, in the order of their first. */
static void list_sites(page *report, const char *name, const table *events)
{
    static const char *const kinds[] = {"outage", "suspect", "late"};
    static const char *const columns[] = {"site", "outages", "implausible values", "late updates",
                                          NULL};
    arena scratch = {0};
    names sites = {0};
    uint32_t(*counts)[COUNT_OF(kinds)] = arena_alloc(&scratch, events->count, sizeof *counts);
    for (uint32_t i = 0; i < events->count; i++) {
        const feed_event *event = table_row(events, i);
        const uint32_t site = counts ? names_intern(&sites, &scratch, event->site) : NO_NAME;
        if (site == NO_NAME) {
            fault_memory(page_fault(report));
            break;
        }
        for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
            counts[site][kind] += strcmp(event->kind, kinds[kind]) == 0;
    }
    if (counts && sites.count > 1) {
        page_begin_fold(report, "By site (%u)", sites.count);
        page_begin_table(report, name, columns);
        for (uint32_t site = 0; site < sites.count; site++) {
            page_cell_text(report, sites.items[site]);
            for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
                page_cell_number(report, counts[site][kind], 0);
        }
        page_end_table(report);
        page_end_fold(report);
    }
    arena_free(&scratch);
}

static void list_events(page *report, const char *name, const table *events, double start)
{
    static const char *const columns[] = {"time", "site", "event", "detail", "value", NULL};
    page_begin_fold(report, "Outages and doubtful values (%u)", events->count);
    page_begin_table(report, name, columns);
    for (uint32_t i = 0; i < events->count; i++) {
        const feed_event *event = table_row(events, i);
        page_cell_date(report, start + event->time);
        page_cell_text(report, event->site);
        page_cell_text(report, event->kind);
        page_cell_text(report, event->detail);
        page_cell_number(report, event->value, event->value == floor(event->value) ? 0 : 2);
    }
    page_end_table(report);
    page_end_fold(report);
}

static void list_notes(page *report, const trace *status)
{
    const uint32_t plain = status->note_count - status->warning_count;
    page_begin_fold(report, "How the trace was read");
    for (uint32_t i = 0; i < plain; i++)
        page_paragraph(report, "%s", status->notes[i]);
    page_end_fold(report);
    for (uint32_t i = plain; i < status->note_count; i++)
        page_warning(report, "%s", status->notes[i]);
}

static void report_feed(const sim_results *results, sim_id model, uint32_t number, page *report)
{
    const feed_params *params = sim_results_params(results, model, page_fault(report));
    table events = sim_results_rows(results, model, &feed_events, page_fault(report));
    char ending[16] = "", name[32];
    if (number > 1)
        (void)snprintf(ending, sizeof ending, "_%u", number);
    page_section(report, "Data quality: %s", results->models[model].name);
    summarise(report, &events);
    (void)snprintf(name, sizeof name, "feed_sites%s", ending);
    list_sites(report, name, &events);
    (void)snprintf(name, sizeof name, "feed_events%s", ending);
    if (events.count > 0)
        list_events(report, name, &events, results->period.start_date);
    if (params && params->recorded)
        list_notes(report, params->recorded);
    table_free(&events);
}

void feed_report(const sim_results *results, page *report)
{
    enum { MOST_FEEDS = 50 };
    uint32_t number = 0;
    for (sim_id model = 0; model < results->model_count && number < MOST_FEEDS; model++)
        if (results->models[model].type == &das_type && !results->models[model].is_private)
            report_feed(results, model, ++number, report);
}
