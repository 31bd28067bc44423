/* Writes report.html: which sites can be forecast, how well, and what was found of each. */
#include "common/calendar.h"
#include "common/chart.h"
#include "federates/manager/fit/site.h"

#include <string.h>

enum { HEADLINE_LEAD = 2, MOST_NAMED = 8, LONGEST_NAMED = 120, MOST_CHARTED = 200 };

static const char *label_of(const fitting *all, const site_fit *fitted)
{
    return *site_name(all, fitted) ? site_name(all, fitted) : "The department";
}

static bool lacks_rows(const site_fit *fitted)
{
    return fitted->facts.rows == 0;
}

static bool is_guessed(const site_fit *fitted)
{
    return !lacks_rows(fitted) && site_has_too_little(fitted);
}

static bool lacks_flow(const site_fit *fitted)
{
    return !lacks_rows(fitted) && !site_flow_is_known(fitted);
}

/* Returns how many sites match, and names the first few. */
static uint32_t name_sites(const fitting *all, bool (*matches)(const site_fit *),
                           char text[FAULT_TEXT])
{
    uint32_t count = 0;
    text[0] = '\0';
    for (uint32_t i = 0; i < all->site_count; i++) {
        if (!matches(&all->sites[i]) || count++ > MOST_NAMED)
            continue;
        const char *label = label_of(all, &all->sites[i]);
        const size_t used = strlen(text);
        snprintf(text + used, FAULT_TEXT - used, "%s%s", used ? ", " : "",
                 count > MOST_NAMED              ? "and more (see sites.csv)"
                 : strlen(label) > LONGEST_NAMED ? "one with a long name"
                                                 : label);
    }
    return count;
}

/* The error of each site's main count over persistence's, with all cases pooled. */
static double error_ratio(const site_fit *sites, uint32_t site_count, uint32_t lead)
{
    double model = 0;
    double persistence = 0;
    for (const site_fit *fitted = sites; fitted < sites + site_count; fitted++) {
        const count_id count = site_main_count(fitted);
        const uint32_t cases = fitted->errors.cases[lead][count];
        if (cases > 0) {
            model += cases * fitted->errors.model[lead][count];
            persistence += cases * fitted->errors.persistence[lead][count];
        }
    }
    return persistence > 0 ? model / persistence : NAN;
}

static void write_answers(page *report, const fitting *all)
{
    char text[FAULT_TEXT];
    char date[CALENDAR_TEXT];
    const uint32_t fitted = all->site_count - name_sites(all, lacks_rows, text);
    page_answer(report, "Fitted %u %s to the rows before %s.", fitted,
                fitted == 1 ? "department" : "departments",
                calendar_format_date(all->source.before, date));
    page_figure(report, "Departments", "%u", fitted);
    if (fitted < all->site_count)
        page_answer(report, "Too little data, with no rows before then, and left out: %s.", text);
    if (name_sites(all, is_guessed, text))
        page_answer(report,
                    "Too little data (under %d days or %d usable rows), so mostly guessed: %s.",
                    FEWEST_DAYS, FEWEST_LESSONS, text);
    const double ratio = error_ratio(all->sites, all->site_count, HEADLINE_LEAD);
    if (!isnan(ratio)) {
        page_answer(report,
                    "On that same history, the error %g h ahead is %.2f of persistence's. Run the "
                    "scenario to score it on rows that it has not seen.",
                    LEAD_HOURS[HEADLINE_LEAD], ratio);
        page_figure(report, "Error over persistence's, on the history", "%.2f", ratio);
    }
    const uint32_t unknown = name_sites(all, lacks_flow, text);
    if (unknown)
        page_answer(report,
                    "Counts alone don't identify the number of arrivals%s%s: the fitted rates and "
                    "times serve to forecast, and are not facts. Arrival counts or --stays would.",
                    unknown < fitted ? " at " : "", unknown < fitted ? text : "");
    if (all->adopted)
        page_answer(report, "The only variable, %s, is taken as the number present.", all->adopted);
    if (trace_find_variable(all->source.status, "present") == TRACE_NONE)
        page_answer(report, "No column was taken as the number present. If there is one, name it "
                            "with --column present=HEADING.");
    if (all->source.status->last < all->source.before)
        page_answer(report, "The trace ends before that date: run the scenario on a later one, "
                            "with --set feed.trace=PATH and --until.");
}

static void write_site_row(page *report, const fitting *all, const site_fit *fitted)
{
    const site_facts *facts = &fitted->facts;
    const bool has_rows = !lacks_rows(fitted);
    const count_id count = site_main_count(fitted);
    timetable week;
    timetable_fill(&week, facts->shape, fitted->parameters);
    page_cell_text(report, label_of(all, fitted));
    page_cell_text(report, !has_rows ? "none" : is_guessed(fitted) ? "too little" : "enough");
    page_cell_number(report, facts->rows, 0);
    page_cell_number(report, has_rows ? (facts->last - facts->first) / MINUTES_PER_DAY : NAN, 0);
    page_cell_text(report, has_rows ? site_variable(fitted, count) : "");
    page_cell_number(report, has_rows ? facts->mean[count] * site_units(fitted) : NAN, 1);
    for (uint32_t lead = 0; lead < LEADS; lead++)
        page_cell_number(report, error_ratio(fitted, 1, lead), 2);
    page_cell_number(
        report, site_flow_is_known(fitted) ? timetable_arrivals(&week) * HOURS_PER_DAY : NAN, 0);
    page_cell_text(report, has_rows ? site_flow_basis(fitted) : "");
}

static void write_sites(page *report, const fitting *all)
{
    static const char *const columns[] = {"Site",
                                          "Data",
                                          "Rows",
                                          "Days",
                                          "Variable",
                                          "Mean",
                                          "Error at 1 h",
                                          "Error at 2 h",
                                          "Error at 4 h",
                                          "Error at 8 h",
                                          "Arrivals a day",
                                          "Arrivals from",
                                          NULL};
    page_section(report, "Sites");
    page_paragraph(report, "Errors are shares of persistence's (\"it stays as it is\"), so lower "
                           "is better. They are measured on the rows that were fitted, and flatter "
                           "a short history.");
    page_begin_table(report, "sites", columns);
    for (uint32_t i = 0; i < all->site_count; i++)
        write_site_row(report, all, &all->sites[i]);
    page_end_table(report);
}

static void draw_rhythms(page *report, const fitting *all, const site_fit *fitted)
{
    static const char *const labels[RHYTHMS] = {"Arrivals", "Ends of waits", "Leaving other care",
                                                "Leaving a stretcher"};
    double hours[HOURS_PER_DAY + 1];
    double factors[RHYTHMS][HOURS_PER_DAY + 1];
    chart_series lines[RHYTHMS];
    size_t count = 0;
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++) {
        double mean = 0;
        for (uint32_t hour = 0; hour < HOURS_PER_DAY; hour++)
            mean += rhythm_hour(fitted->parameters, rhythm, hour, false) / HOURS_PER_DAY;
        for (uint32_t hour = 0; hour <= HOURS_PER_DAY; hour++) {
            hours[hour] = hour;
            factors[rhythm][hour] =
                rhythm_hour(fitted->parameters, rhythm, hour % HOURS_PER_DAY, false) / mean;
        }
        if (pathway_has_rhythm(fitted->facts.shape, rhythm))
            lines[count++] = (chart_series){.label = labels[rhythm],
                                            .style = CHART_LINE,
                                            .colour = rhythm,
                                            .count = HOURS_PER_DAY + 1,
                                            .x = hours,
                                            .y = factors[rhythm]};
    }
    chart_draw(report, &(chart_plot){.title = label_of(all, fitted),
                                     .x_label = "Time of day (h)",
                                     .y_label = "Rate (times the day's mean)",
                                     .series = lines,
                                     .series_count = count});
}

static void write_rhythms(page *report, const fitting *all)
{
    page_section(report, "A working day");
    page_paragraph(report,
                   "How the fitted rates move through the day. Sites with too little "
                   "data are left out, and so are any past the first %d.",
                   MOST_CHARTED);
    page_begin_grid(report);
    for (uint32_t i = 0; i < all->site_count && i < MOST_CHARTED; i++)
        if (!site_has_too_little(&all->sites[i]))
            draw_rhythms(report, all, &all->sites[i]);
    page_end_grid(report);
}

static void write_notes(page *report, const trace *read, bool quiet)
{
    for (uint32_t i = 0; read && i < read->note_count; i++) {
        const bool warns = i >= read->note_count - read->warning_count;
        if (warns)
            page_warning(report, "%s", read->notes[i]);
        else
            page_paragraph(report, "%s", read->notes[i]);
        if (!quiet)
            printf("%s\n", read->notes[i]);
    }
}

bool fitting_write_report(const fitting *all, const char *folder, bool quiet, fault *problem)
{
    page *report = page_create(folder, "Departments fitted to a feed", problem);
    if (!report)
        return false;
    write_answers(report, all);
    write_sites(report, all);
    write_rhythms(report, all);
    page_section(report, "What was read");
    write_notes(report, all->source.status, quiet);
    write_notes(report, all->source.stays, quiet);
    const bool saved = page_save(report, problem);
    if (saved && !quiet)
        printf("\n%s", page_answers(report));
    page_destroy(report);
    return saved;
}
