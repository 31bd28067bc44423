#include "federates/twin/report.h"

#include "federates/twin/twin.h"

#include <stdlib.h>

enum { MOST_UNFOLDED = 2 };

static table read_sites(const sim_results *results, page *report)
{
    static const char *const columns[] = {"site", "variable", "origin", "time", "mean", "p05",
                                          "p25",  "p50",      "p75",    "p95",  NULL};
    table sites = TABLE_OF(site_view);
    page_begin_file(report, "forecasts", columns);
    for (sim_id model = 0; model < results->model_count; model++) {
        const twin_params *params = results->models[model].type == &twin_type
                                        ? sim_results_params(results, model, page_fault(report))
                                        : NULL;
        site_view *added = params ? table_add(&sites) : NULL;
        if (added)
            *added = site_read(results, model, params, report);
        else if (params)
            fault_memory(page_fault(report));
    }
    page_end_table(report);
    return sites;
}

static void show_outlooks(const site_view *sites, uint32_t count, page *report)
{
    page_begin_grid(report);
    for (uint32_t i = 0; i < count && !page_is_full(report); i++)
        if (sites[i].ever_had_data)
            report_outlook(&sites[i], report);
    page_end_grid(report);
}

static void show_histories(const site_view *sites, uint32_t count, page *report)
{
    page_section(report, "Forecasts over what then happened");
    for (uint32_t i = 0; i < count && !page_is_full(report); i++) {
        if (!sites[i].ever_had_data)
            continue;
        if (i >= MOST_UNFOLDED)
            page_begin_fold(report, "%s", sites[i].params->site);
        report_history(&sites[i], report);
        if (i >= MOST_UNFOLDED)
            page_end_fold(report);
    }
}

void twin_report(const sim_results *results, page *report)
{
    table sites = read_sites(results, report);
    if (sites.count > 0) {
        qsort(sites.rows, sites.count, sizeof(site_view), site_compare_urgency);
        report_answers(sites.rows, sites.count, report);
        report_overview(sites.rows, sites.count, report);
        show_outlooks(sites.rows, sites.count, report);
        report_scores(sites.rows, sites.count, report);
        report_foresight(sites.rows, sites.count, report);
        report_alerts(sites.rows, sites.count, report);
        show_histories(sites.rows, sites.count, report);
    }
    table_free(&sites);
}
