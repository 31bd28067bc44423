#include "federates/blood/report.h"

#include "federates/blood/blood.h"
#include "federates/blood/inventory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_BARS = 16, PERCENT = 100 };

const char *const blood_product_labels[PRODUCTS] = {"Red cells", "Platelets", "Plasma"};

/* The KPIs that are given for every product and group. */
enum { DEMAND, SHORTAGE, UNMET, SUPPLY, WASTE, USED, SUBSTITUTION, AGE, FIGURES };
static const char *const figure_names[FIGURES] = {
    "demand", "shortage", "unmet", "supply", "waste", "used", "substitution_rate", "mean_age_days"};

/* Sums over sites; the last two figures are weighted by USED. */
typedef struct {
    uint32_t sites, private_sites;
    double whole[FIGURES], by_product[PRODUCTS][FIGURES], by_shelf[SHELVES][FIGURES];
} totals;

/* Which of the names, followed by a dot, starts the text; `*text` moves past it. */
static uint32_t take_prefix(const char **text, const char *const *names)
{
    for (uint32_t i = 0; names[i]; i++) {
        const size_t length = strlen(names[i]);
        if (strncmp(*text, names[i], length) == 0 && (*text)[length] == '.') {
            *text += length + 1;
            return i;
        }
    }
    return NO_ROW;
}

static totals read_site_figures(const sim_model_results *site)
{
    totals own = {0};
    for (uint32_t i = 0; i < site->kpi_count; i++) {
        const char *name = site->kpis[i].name;
        const uint32_t product = take_prefix(&name, blood_product_names);
        const uint32_t group = take_prefix(&name, blood_group_names);
        double *figures = product == NO_ROW ? own.whole
                          : group == NO_ROW ? own.by_product[product]
                                            : own.by_shelf[shelf_of(product, group)];
        for (uint32_t figure = 0; figure < FIGURES; figure++)
            if (strcmp(name, figure_names[figure]) == 0)
                figures[figure] = site->kpis[i].value;
    }
    return own;
}

static void add_figures(double *sum, const double *own)
{
    for (uint32_t figure = 0; figure < FIGURES; figure++)
        sum[figure] += own[figure] * (figure > USED ? own[USED] : 1);
}

/* A private site may share only some of its figures, so it is left out of every sum. */
static totals sum_sites(const sim_results *results, const sim_type *type)
{
    totals sum = {0};
    for (const sim_model_results *site = results->models;
         site < results->models + results->model_count; site++) {
        if (site->type != type)
            continue;
        sum.private_sites += site->is_private;
        if (site->is_private)
            continue;
        const totals own = read_site_figures(site);
        sum.sites++;
        add_figures(sum.whole, own.whole);
        for (uint32_t product = 0; product < PRODUCTS; product++)
            add_figures(sum.by_product[product], own.by_product[product]);
        for (uint32_t shelf = 0; shelf < SHELVES; shelf++)
            add_figures(sum.by_shelf[shelf], own.by_shelf[shelf]);
    }
    return sum;
}

static double percent_met(const double *figures)
{
    return PERCENT * (1 - ratio(figures[SHORTAGE], figures[DEMAND]));
}

static double percent_wasted(const double *figures)
{
    return PERCENT * ratio(figures[WASTE], figures[SUPPLY]);
}

static void give_answer(page *report, const totals *hospitals, const totals *centres)
{
    const double *all = hospitals->whole;
    if (all[DEMAND] > 0 && all[SUPPLY] > 0) {
        char demand[PAGE_NUMBER], unmet[PAGE_NUMBER];
        page_answer(report,
                    "%u %s met %.1f%% of a demand for %s units of blood from the shelf. %s units "
                    "never came, and %.1f%% of those delivered went out of date.",
                    hospitals->sites, hospitals->sites == 1 ? "hospital" : "hospitals",
                    percent_met(all), page_number(all[DEMAND], demand),
                    page_number(all[UNMET], unmet), percent_wasted(all));
        page_figure(report, "Demand met from the shelf", "%.1f%%", percent_met(all));
        page_figure(report, "Outdated in hospitals", "%.1f%%", percent_wasted(all));
    } else if (all[DEMAND] > 0) {
        page_answer(report, "No blood was delivered for a demand of %.0f units.", all[DEMAND]);
    }
    if (centres->whole[DEMAND] > 0 && centres->whole[SUPPLY] > 0) {
        page_answer(report, "%u %s sent %.1f%% of the units ordered, and outdated %.1f%% of stock.",
                    centres->sites, centres->sites == 1 ? "centre" : "centres",
                    percent_met(centres->whole), percent_wasted(centres->whole));
        page_figure(report, "Outdated in centres", "%.1f%%", percent_wasted(centres->whole));
    }
    const double *red_cells = hospitals->by_product[RED_CELLS];
    if (red_cells[USED] > 0)
        page_figure(report, "Age of red cells at transfusion", "%.1f days",
                    red_cells[AGE] / red_cells[USED]);
    if (hospitals->private_sites + centres->private_sites > 0)
        page_answer(report, "These totals leave out the private sites: %u.",
                    hospitals->private_sites + centres->private_sites);
}

/* ---- By product and group ---- */

static void add_service_row(page *report, const char *product, const char *group,
                            const double *figures)
{
    if (figures[DEMAND] == 0 && figures[SUPPLY] == 0)
        return;
    page_cell_text(report, product);
    page_cell_text(report, group);
    page_cell_number(report, figures[DEMAND], 0);
    page_cell_number(report, percent_met(figures), 1);
    page_cell_number(report, figures[UNMET], 0);
    page_cell_number(report, percent_wasted(figures), 1);
    page_cell_number(report, PERCENT * ratio(figures[SUBSTITUTION], figures[USED]), 1);
    page_cell_number(report, ratio(figures[AGE], figures[USED]), 1);
}

static void tabulate_service(page *report, const totals *hospitals)
{
    static const char *const columns[] = {"Product",         "Group",      "Demand (units)",
                                          "Met (%)",         "Never came", "Outdated (%)",
                                          "Substituted (%)", "Age (days)", NULL};
    page_section(report, "Blood in hospitals, by product");
    page_begin_table(report, "blood_products", columns);
    for (uint32_t product = 0; product < PRODUCTS; product++)
        add_service_row(report, blood_product_labels[product], "all",
                        hospitals->by_product[product]);
    page_end_table(report);
    page_begin_fold(report, "By group");
    page_paragraph(report, "Outdating is by the unit's group, and all else by the patient's.");
    page_begin_table(report, "blood_groups", columns);
    for (uint32_t shelf = 0; shelf < SHELVES; shelf++)
        add_service_row(report, blood_product_labels[shelf / GROUPS],
                        blood_group_names[shelf % GROUPS], hospitals->by_shelf[shelf]);
    page_end_table(report);
    page_end_fold(report);
}

/* ---- By site ---- */

typedef struct {
    const char *title, *kpi;
    double factor;
    int decimals;
} site_column;

static void tabulate_sites(const sim_results *results, page *report, const sim_type *type,
                           const char *file, const site_column *columns, uint32_t count)
{
    enum { MOST_COLUMNS = 12 };
    const char *titles[MOST_COLUMNS + 2] = {"Site"};
    for (uint32_t i = 0; i < count && i < MOST_COLUMNS; i++)
        titles[i + 1] = columns[i].title;
    page_begin_table(report, file, titles);
    for (sim_id site = 0; site < results->model_count; site++) {
        if (results->models[site].type != type)
            continue;
        page_cell_text(report, results->models[site].name);
        for (const site_column *column = columns; column < columns + count; column++)
            page_cell_number(report,
                             column->factor * sim_results_kpi(results, site, "%s", column->kpi),
                             column->decimals);
    }
    page_end_table(report);
}

/* The hospitals that rank highest on `factor` times the KPI plus `offset`. */
static void draw_ranking(const sim_results *results, page *report, chart_bars bars, const char *kpi,
                         double factor, double offset)
{
    const char *labels[MOST_BARS + 1];
    double values[MOST_BARS + 1];
    for (sim_id site = 0; site < results->model_count; site++) {
        if (results->models[site].type != &hospital_type)
            continue;
        const double value = factor * sim_results_kpi(results, site, "%s", kpi) + offset;
        if (isnan(value))
            continue;
        size_t place = bars.count;
        for (; place > 0 && values[place - 1] < value; place--) {
            values[place] = values[place - 1];
            labels[place] = labels[place - 1];
        }
        values[place] = value;
        labels[place] = results->models[site].name;
        bars.count += bars.count < MOST_BARS;
    }
    for (size_t i = 0; i < bars.count; i++)
        values[i] = round(10 * values[i]) / 10;
    bars.labels = labels;
    bars.values = values;
    if (bars.count > 1)
        chart_draw_bars(report, &bars);
}

static void draw_every_hospital(const sim_results *results, page *report)
{
    double *stocks = calloc(3 * (size_t)results->model_count, sizeof *stocks);
    if (!stocks) {
        fault_memory(page_fault(report));
        return;
    }
    double *shortages = stocks + results->model_count, *wastes = shortages + results->model_count;
    size_t count = 0;
    for (sim_id site = 0; site < results->model_count; site++) {
        if (results->models[site].type != &hospital_type)
            continue;
        stocks[count] = sim_results_kpi(results, site, "mean_stock");
        shortages[count] = PERCENT * (1 - sim_results_kpi(results, site, "fill_rate"));
        wastes[count] = PERCENT * sim_results_kpi(results, site, "waste_rate");
        count += isnan(stocks[count]) ? 0 : 1;
    }
    const chart_series points[] = {
        {"Short, of demand", CHART_POINTS, 3, count, stocks, shortages, NULL},
        {"Outdated, of deliveries", CHART_POINTS, 4, count, stocks, wastes, NULL}};
    chart_draw(report, &(chart_plot){.title = "Every hospital",
                                     .x_label = "Mean stock (units)",
                                     .y_label = "%",
                                     .series = points,
                                     .series_count = COUNT_OF(points)});
    free(stocks);
}

static void show_hospitals(const sim_results *results, page *report, uint32_t count)
{
    static const site_column columns[] = {
        {"Demand (units)", "demand", 1, 0},    {"Met (%)", "fill_rate", PERCENT, 1},
        {"Never came", "unmet", 1, 0},         {"Outdated (%)", "waste_rate", PERCENT, 1},
        {"Mean stock", "mean_stock", 1, 1},    {"Routine deliveries", "deliveries.routine", 1, 0},
        {"Ad hoc", "deliveries.ad_hoc", 1, 0}, {"Emergency", "deliveries.emergency", 1, 0}};
    page_section(report, "Blood by hospital");
    if (count > MOST_BARS)
        page_paragraph(report, "The bars show the highest %d of %u hospitals.", MOST_BARS, count);
    page_begin_grid(report);
    draw_ranking(results, report,
                 (chart_bars){.title = "Shortage", .value_label = "% of demand", .colour = 3},
                 "fill_rate", -PERCENT, PERCENT);
    draw_ranking(results, report,
                 (chart_bars){.title = "Outdated", .value_label = "% of deliveries", .colour = 4},
                 "waste_rate", PERCENT, 0);
    draw_ranking(results, report,
                 (chart_bars){.title = "Mean stock", .value_label = "Units", .colour = 5},
                 "mean_stock", 1, 0);
    if (count >= MOST_BARS)
        draw_every_hospital(results, report);
    page_end_grid(report);
    if (count > MOST_BARS)
        page_begin_fold(report, "All %u hospitals", count);
    tabulate_sites(results, report, &hospital_type, "blood_hospitals", columns, COUNT_OF(columns));
    if (count > MOST_BARS)
        page_end_fold(report);
}

static void show_centres(const sim_results *results, page *report)
{
    static const site_column columns[] = {{"Donations", "donations", 1, 0},
                                          {"Ordered (units)", "demand", 1, 0},
                                          {"Sent (%)", "fill_rate", PERCENT, 1},
                                          {"Part-filled orders", "part_filled_orders", 1, 0},
                                          {"Outdated (%)", "waste_rate", PERCENT, 1},
                                          {"Mean stock", "mean_stock", 1, 0},
                                          {"Given to partners", "transferred_out", 1, 0}};
    page_section(report, "Blood by centre");
    tabulate_sites(results, report, &pti_centre_type, "blood_centres", columns, COUNT_OF(columns));
}

static void show_books(const sim_results *results, page *report, bool is_complete)
{
    static const char *const columns[] = {"Product",    "Collected", "Transfused",
                                          "Outdated",   "Discarded", "In stock",
                                          "In transit", "Elsewhere", NULL};
    static const char *const kpis[] = {"collected", "transfused", "outdated",
                                       "discarded", "in_stock",   "in_transit"};
    page_section(report, "Where every unit went");
    page_paragraph(report, "From the start, with the centres' opening stock. \"Elsewhere\" is what "
                           "went to private sites or outside programs, less what came from them.");
    if (!is_complete)
        page_paragraph(report, "The books of private sites are not shown.");
    page_begin_table(report, "blood_books", columns);
    for (uint32_t product = 0; product < PRODUCTS; product++) {
        double elsewhere = 0;
        page_cell_text(report, blood_product_labels[product]);
        for (size_t i = 0; i < COUNT_OF(kpis); i++) {
            double sum = 0;
            for (sim_id site = 0; site < results->model_count; site++)
                if (results->models[site].type->report == blood_report &&
                    !results->models[site].is_private)
                    sum += sim_results_kpi(results, site, "%s.%s", blood_product_names[product],
                                           kpis[i]);
            page_cell_number(report, sum, 0);
            elsewhere += i == 0 ? sum : -sum;
        }
        page_cell_number(report, elsewhere, 0);
    }
    page_end_table(report);
}

void blood_report(const sim_results *results, page *report)
{
    if (!results->finished) {
        blood_report_history(results, report);
        return;
    }
    const totals hospitals = sum_sites(results, &hospital_type);
    const totals centres = sum_sites(results, &pti_centre_type);
    give_answer(report, &hospitals, &centres);
    if (hospitals.sites > 0)
        tabulate_service(report, &hospitals);
    blood_report_history(results, report);
    if (hospitals.sites + hospitals.private_sites > 0)
        show_hospitals(results, report, hospitals.sites + hospitals.private_sites);
    if (centres.sites + centres.private_sites > 0)
        show_centres(results, report);
    if (hospitals.sites + centres.sites > 0)
        show_books(results, report, hospitals.private_sites + centres.private_sites == 0);
}
