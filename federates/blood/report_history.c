#include "federates/blood/blood.h"
#include "federates/blood/inventory.h"
#include "federates/blood/report.h"

#include <stdlib.h>

enum { MOST_BINS = 200, MOST_DAILY_BINS = 92 };
enum { STOCK, OUTDATING, SHORTAGE, MEASURES };
enum { AT_HOSPITALS, AT_CENTRES, PLACES };

/* Sites may record at different intervals, so each row is spread over the bins that it covers.
 * Stock comes out as the mean in a bin, and flows as units a day. */
typedef struct {
    double first_midnight; /* at or before time 0 */
    double bin_days;
    uint32_t bins;
    bool has_rows[PLACES][PRODUCTS];
    double dates[MOST_BINS];
    double sums[PLACES][MEASURES][PRODUCTS][MOST_BINS];
} history;

static void lay_out_bins(history *past, const sim_period *period)
{
    past->first_midnight = -calendar_minute_of_day(period->start_date);
    const double days = floor((period->end - past->first_midnight) / MINUTES_PER_DAY);
    past->bin_days =
        days <= MOST_DAILY_BINS ? 1 : DAYS_PER_WEEK * ceil(days / DAYS_PER_WEEK / MOST_BINS);
    past->bins = (uint32_t)(days / past->bin_days);
    for (uint32_t bin = 0; bin < past->bins; bin++)
        past->dates[bin] = period->start_date + past->first_midnight +
                           (bin + 0.5) * past->bin_days * MINUTES_PER_DAY;
}

static double day_of(const history *past, double time)
{
    return round((time - past->first_midnight) / MINUTES_PER_DAY);
}

static void spread_row(history *past, uint32_t place, const stock_row *row, double from, double to)
{
    const double values[MEASURES] = {row->stock, row->outdated / (to - from),
                                     row->shortage / (to - from)};
    past->has_rows[place][row->product] = true;
    for (uint32_t bin = (uint32_t)(from / past->bin_days);
         bin < past->bins && bin * past->bin_days < to; bin++) {
        const double overlap =
            fmin(to, (bin + 1) * past->bin_days) - fmax(from, bin * past->bin_days);
        for (uint32_t measure = 0; measure < MEASURES; measure++)
            past->sums[place][measure][row->product][bin] +=
                values[measure] * overlap / past->bin_days;
    }
}

/* Bins that some site's rows don't cover are dropped from the end. */
static void add_site(history *past, const sim_results *results, sim_id site, fault *problem)
{
    const uint32_t place = results->models[site].type == &hospital_type ? AT_HOSPITALS : AT_CENTRES;
    table rows = sim_results_rows(results, site, &blood_stock_output, problem);
    double from = 0, to = 0;
    for (uint32_t i = 0; i < rows.count; i++) {
        const stock_row *row = table_row(&rows, i);
        if (day_of(past, row->time) > to) {
            from = to;
            to = day_of(past, row->time);
        }
        if (row->product < PRODUCTS && to > from)
            spread_row(past, place, row, from, to);
    }
    if (rows.count > 0 && to / past->bin_days < past->bins)
        past->bins = (uint32_t)(to / past->bin_days);
    table_free(&rows);
}

static void draw(page *report, const history *past, uint32_t place, uint32_t measure)
{
    static const char *const titles[PLACES][MEASURES] = {
        {"Stock in hospitals", "Outdated in hospitals", "Not on the shelf when a doctor asked"},
        {"Stock in centres", "Outdated in centres", "Ordered from centres and not sent"}};
    chart_series lines[PRODUCTS];
    size_t count = 0;
    for (uint32_t product = 0; product < PRODUCTS; product++)
        if (past->has_rows[place][product])
            lines[count++] = (chart_series){.label = blood_product_labels[product],
                                            .colour = product,
                                            .count = past->bins,
                                            .x = past->dates,
                                            .y = past->sums[place][measure][product]};
    if (count > 0)
        chart_draw(report, &(chart_plot){.title = titles[place][measure],
                                         .x_label = "Date",
                                         .y_label = measure == STOCK ? "Units" : "Units a day",
                                         .x_is_date = true,
                                         .series = lines,
                                         .series_count = count});
}

static void write_file(page *report, const history *past)
{
    static const char *const columns[] = {
        "date", "place", "product", "stock", "outdated_per_day", "shortage_per_day", NULL};
    page_begin_file(report, "blood_history", columns);
    for (uint32_t bin = 0; bin < past->bins; bin++)
        for (uint32_t line = 0; line < PLACES * PRODUCTS; line++) {
            const uint32_t place = line / PRODUCTS, product = line % PRODUCTS;
            if (!past->has_rows[place][product])
                continue;
            page_cell_date(report, past->dates[bin] - past->bin_days * MINUTES_PER_DAY / 2);
            page_cell_text(report, place == AT_HOSPITALS ? "hospitals" : "centres");
            page_cell_text(report, blood_product_names[product]);
            for (uint32_t measure = 0; measure < MEASURES; measure++)
                page_cell_number(report, past->sums[place][measure][product][bin], 2);
        }
    page_end_table(report);
}

void blood_report_history(const sim_results *results, page *report)
{
    history *past = calloc(1, sizeof *past);
    if (!past) {
        fault_memory(page_fault(report));
        return;
    }
    lay_out_bins(past, &results->period);
    for (sim_id site = 0; site < results->model_count; site++)
        if (results->models[site].type->report == blood_report && !results->models[site].is_private)
            add_site(past, results, site, page_fault(report));
    if (past->bins > 1) {
        page_section(report, "Blood stock, waste and shortage over time");
        page_paragraph(report, "Totals over all sites, as means of %g %s, warm-up included.",
                       past->bin_days, past->bin_days == 1 ? "day" : "days");
        page_begin_grid(report);
        for (uint32_t chart = 0; chart < PLACES * MEASURES; chart++)
            draw(report, past, chart % PLACES, chart / PLACES);
        page_end_grid(report);
        write_file(report, past);
    }
    free(past);
}
