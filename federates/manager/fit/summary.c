/* Writes summary.json: the fit's findings for programs. */
#include "federates/manager/summary.h"

#include "common/calendar.h"
#include "federates/manager/fit/site.h"

static void put_errors(json_t *kpis, const site_fit *fitted, fault *problem)
{
    const error_table *errors = &fitted->errors;
    for (count_id count = 0; count < COUNTS; count++)
        for (uint32_t lead = 0; lead < LEADS; lead++) {
            if (errors->cases[lead][count] == 0)
                continue;
            const struct {
                const char *name;
                double value;
            } figures[] = {{"error", errors->model[lead][count] * site_units(fitted)},
                           {"persistence", errors->persistence[lead][count] * site_units(fitted)},
                           {"spread", fitted->spread[lead][count]}};
            for (size_t i = 0; i < COUNT_OF(figures); i++) {
                char key[64];
                snprintf(key, sizeof key, "%s_%s_%gh", figures[i].name,
                         site_variable(fitted, count), LEAD_HOURS[lead]);
                summary_put(kpis, key, summary_number(figures[i].value), problem);
            }
        }
}

static void put_flows(json_t *kpis, const site_fit *fitted, fault *problem)
{
    timetable week;
    timetable_fill(&week, fitted->facts.shape, fitted->parameters);
    summary_put(kpis, "arrivals_per_day", summary_number(timetable_arrivals(&week) * HOURS_PER_DAY),
                problem);
    for (step_id step = 0; step < STEPS; step++) {
        char key[64];
        snprintf(key, sizeof key, "hours_in_%s", STEP_NAMES[step]);
        if (pathway_has_step(week.shape, step))
            summary_put(kpis, key, summary_number(timetable_hours_in(&week, step)), problem);
    }
}

static void put_site(json_t *kpis, const site_fit *fitted, fault *problem)
{
    summary_put(kpis, "rows", summary_number(fitted->facts.rows), problem);
    summary_put(kpis, "suspect_values", summary_number(fitted->facts.suspect_values), problem);
    if (site_flow_is_known(fitted))
        put_flows(kpis, fitted, problem);
    put_errors(kpis, fitted, problem);
}

bool fitting_write_summary(const fitting *all, const char *folder, fault *problem)
{
    char date[CALENDAR_TEXT];
    json_t *summary = summary_create("fit");
    summary_put(summary, "before", summary_text(calendar_format_date(all->source.before, date)),
                problem);
    json_t *short_of_data = summary_put(summary, "too_little_data", json_array(), problem);
    json_t *bases = summary_put(summary, "arrivals_from", json_object(), problem);
    json_t *kpis = summary_put(summary, "kpis", json_object(), problem);
    for (uint32_t i = 0; i < all->site_count && !fault_raised(problem); i++) {
        const site_fit *fitted = &all->sites[i];
        const char *name = site_name(all, fitted);
        if (site_has_too_little(fitted))
            summary_put(short_of_data, NULL, summary_text(name), problem);
        if (fitted->facts.rows == 0)
            continue;
        summary_put(bases, name, summary_text(site_flow_basis(fitted)), problem);
        put_site(summary_put(kpis, name, json_object(), problem), fitted, problem);
    }
    return summary_save(summary, folder, problem);
}
