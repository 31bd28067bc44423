#include "federates/manager/calibrate/outputs.h"

enum { DECIMALS = 4 };

/* ---- Answers ---- */

static void answer_fit(const calibration *result, page *report)
{
    const evaluation *best = &result->best[VALIDATION];
    const score *before = &result->before[VALIDATION].score;
    if (!result->is_validated)
        page_answer(
            report,
            "Not validated: no candidate scored within %g on the test split and %g on validation. "
            "The pathway, the staff or the bounds may not suit this log, or it may be too short.",
            result->plan->splits[TEST].threshold, result->plan->splits[VALIDATION].threshold);
    page_answer(report,
                "The best candidate's fitness on held-out visits is %.4f, from %.4f before%s; 0 is "
                "a perfect match.",
                best->score.fitness, before->fitness, before->is_saturated ? " (saturated)" : "");
    const double noise = tally_mean(&best->noise), spread = 2 * tally_deviation(&best->noise);
    if (!isnan(spread))
        page_answer(report, "Chance alone would give %.4f ± %.4f with this many visits, so %s.",
                    noise, spread,
                    best->score.fitness <= noise + spread
                        ? "they cannot tell the model from the department"
                        : "some of the misfit is real");
    if (result->plan->has_comparison)
        page_answer(report, "The values given to compare with score %.4f.",
                    result->given[VALIDATION].score.fitness);
}

static void answer_divergences(const calibration *result, page *report)
{
    char list[VISIT_LEVELS * PAGE_NUMBER] = "";
    size_t length = 0;
    for (uint32_t level = 0; level < VISIT_LEVELS; level++) {
        const double divergence = result->best[VALIDATION].score.divergences[level];
        if (!isnan(divergence))
            length += (size_t)snprintf(list + length, sizeof list - length, "%s%.3f at %u",
                                       length > 0 ? ", " : "", divergence, level + 1);
    }
    if (length > 0)
        page_answer(report, "Held-out divergence by acuity: %s.", list);
}

static void answer_parameters(const calibration *result, page *report)
{
    for (uint32_t i = 0; i < result->plan->parameter_count; i++) {
        const parameter_slice *slice = &result->identified.slices[i];
        char best[PAGE_NUMBER], low[PAGE_NUMBER], high[PAGE_NUMBER];
        page_answer(report, "%s: %s, plausibly %s to %s; %s%s", result->plan->parameters[i].name,
                    page_number(calibration_optimum(result, 0)->values.of[i], best),
                    page_number(slice->low, low), page_number(slice->high, high),
                    pinning_names[slice->verdict], slice->is_at_bound ? ", but at its bound" : "");
    }
}

char *calibration_design(const log_splits *splits, char text[DESIGN_TEXT])
{
    static const char *const arrivals[] = {"Each split's own arrivals are replayed",
                                           "Arrivals follow the log's pattern by hour and weekday",
                                           "Arrivals are the scenario's"};
    char visits[SPLITS][PAGE_NUMBER], volume[2 * PAGE_NUMBER] = "";
    for (split_kind kind = 0; kind < SPLITS; kind++)
        page_number(histogram_total(splits->parts[kind].visits, VISIT_LEVELS), visits[kind]);
    if (!isnan(splits->visits_per_day))
        (void)snprintf(volume, sizeof volume, ", at %.1f visits a day", splits->visits_per_day);
    (void)snprintf(
        text, DESIGN_TEXT,
        "The log is divided at random, %s, into %s stays for training, %s for testing and %s for "
        "validation. %s%s.",
        splits->is_by_week ? "week by week" : "visit by visit", visits[TRAINING], visits[TEST],
        visits[VALIDATION], arrivals[splits->arrivals], volume);
    return text;
}

/* ---- Tables ---- */

static void tabulate_divergences(const calibration *result, page *report)
{
    static const char *const columns[] = {"split",  "acuity", "visits",    "weight",
                                          "before", "after",  "by_chance", NULL};
    page_begin_table(report, "divergences", columns);
    for (split_kind kind = SPLITS; kind-- > 0;) {
        const split *part = &result->splits->parts[kind];
        for (uint32_t level = 0; level < VISIT_LEVELS; level++) {
            if (part->visits[level] == 0)
                continue;
            page_cell_text(report, split_names[kind]);
            page_cell_number(report, level + 1, 0);
            page_cell_number(report, part->visits[level], 0);
            page_cell_number(report, part->weights[level], 2);
            page_cell_number(report, result->before[kind].score.divergences[level], DECIMALS);
            page_cell_number(report, result->best[kind].score.divergences[level], DECIMALS);
            page_cell_number(report, result->best[kind].divergence_noise[level], DECIMALS);
        }
    }
    page_end_table(report);
}

static void tabulate_candidates(const calibration *result, page *report)
{
    enum { OWN_COLUMNS = 4 };
    const char *columns[OWN_COLUMNS + MOST_PARAMETERS + 1] = {"scenario", "validation", "test",
                                                              "training"};
    for (uint32_t index = 0; index < result->plan->parameter_count; index++)
        columns[OWN_COLUMNS + index] = result->plan->parameters[index].name;
    page_begin_table(report, "candidates", columns);
    for (uint32_t i = 0; i < result->listed; i++) {
        const optimum *one = calibration_optimum(result, i);
        char name[2 * PAGE_NUMBER];
        (void)snprintf(name, sizeof name, CANDIDATE_FILE, i + 1);
        page_cell_text(report, name);
        for (split_kind kind = SPLITS; kind-- > 0;)
            page_cell_number(report, one->scores[kind].fitness, DECIMALS);
        for (uint32_t index = 0; index < result->plan->parameter_count; index++)
            page_cell_number(report, one->values.of[index], PAGE_ANY_DECIMALS);
    }
    page_end_table(report);
}

static void tabulate_parameters(const calibration *result, page *report)
{
    static const char *const columns[] = {"parameter",      "verdict",      "best",
                                          "plausible_from", "plausible_to", "before",
                                          "lower_bound",    "upper_bound",  NULL};
    page_begin_table(report, "parameters", columns);
    for (uint32_t i = 0; i < result->plan->parameter_count; i++) {
        const parameter *one = &result->plan->parameters[i];
        const parameter_slice *slice = &result->identified.slices[i];
        const double numbers[] = {calibration_optimum(result, 0)->values.of[i],
                                  slice->low,
                                  slice->high,
                                  one->before,
                                  one->least,
                                  one->most};
        page_cell_text(report, one->name);
        page_cell_text(report, pinning_names[slice->verdict]);
        for (size_t column = 0; column < COUNT_OF(numbers); column++)
            page_cell_number(report, numbers[column], PAGE_ANY_DECIMALS);
    }
    page_end_table(report);
}

static const optimum *optimum_of(const calibration *result, const point *where)
{
    for (uint32_t i = 0; i < result->optima.count; i++)
        if (search_distance(&result->hunt.rules, where, &calibration_optimum(result, i)->where) ==
            0)
            return calibration_optimum(result, i);
    return NULL;
}

static void tabulate_starts(const calibration *result, page *report)
{
    static const char *const columns[] = {"start",    "trials", "ended",      "at_first",
                                          "training", "test",   "validation", "distance_from_best",
                                          NULL};
    const search *hunt = &result->hunt;
    page_begin_table(report, "starts", columns);
    for (uint32_t i = 0; i < hunt->starts.count; i++) {
        const search_start *start = table_row(&hunt->starts, i);
        if (start->best == NO_ROW)
            continue;
        const visited_point *end = search_entry(hunt, start->best);
        const optimum *found = optimum_of(result, &end->where);
        page_cell_number(report, i + 1, 0);
        page_cell_number(report, start->trials, 0);
        page_cell_text(report, !found                              ? "saturated"
                               : search_has_converged(hunt, start) ? "converged"
                                                                   : "out of trials");
        page_cell_number(report, search_entry(hunt, start->origin)->fitness, DECIMALS);
        for (split_kind kind = 0; kind < SPLITS; kind++)
            page_cell_number(report, found ? found->scores[kind].fitness : NAN, DECIMALS);
        page_cell_number(
            report,
            search_distance(&hunt->rules, &end->where, &calibration_optimum(result, 0)->where), 2);
    }
    page_end_table(report);
}

/* ---- The page ---- */

static void show_stays(const calibration *result, page *report)
{
    page_section(report, "Simulated over actual stays");
    page_paragraph(
        report,
        "These are the validation visits, which the search never saw. Divergence runs from 0, the "
        "same shape, to 1, no overlap. It counts the stays beyond a chart's end as one more bin.");
    calibration_chart_stays(result, report);
    tabulate_divergences(result, report);
    const double simulated = result->best[VALIDATION].score.lwbs_rate;
    if (!isnan(simulated))
        page_paragraph(report,
                       "In the model %.2f%% leave without being seen, against a target of %.2f%%.",
                       100 * simulated, 100 * result->splits->parts[VALIDATION].actual.lwbs_rate);
}

static void show_parameters(const calibration *result, page *report)
{
    page_section(report, "What the data pins down");
    page_paragraph(
        report,
        "A setting is plausible if its training fitness is at most %.4f: the best candidate's, "
        "plus "
        "twice the standard deviation of chance. A plausible range spans every such setting that "
        "was tried, so the true range may be wider. Where it covers over half the way between the "
        "bounds, the log says little: measure that parameter before relying on it.",
        result->identified.plausible_fitness);
    tabulate_parameters(result, report);
    page_paragraph(
        report,
        "Each chart varies one parameter and holds the others at the best candidate's values. "
        "A gap means that the department saturates.");
    calibration_chart_slices(result, report);
}

static void show_search(const calibration *result, page *report)
{
    const search *hunt = &result->hunt;
    page_section(report, "The search");
    page_paragraph(
        report,
        "%u starts took %u evaluations of %u replications each; the cache answered %u more trials. "
        "Starts were drawn again %u times for lying near an earlier one, and %u times for "
        "saturating "
        "the department.",
        hunt->starts.count, hunt->visited.count, result->plan->splits[TRAINING].replications,
        hunt->cache_hits, hunt->starts_too_near, hunt->starts_useless);
    calibration_chart_convergence(result, report);
    tabulate_starts(result, report);
}

static void show_log(const calibration *result, page *report)
{
    const visit_log *log = result->plan->log;
    char design[DESIGN_TEXT];
    page_section(report, "The log");
    page_paragraph(report, "%s", calibration_design(result->splits, design));
    for (uint32_t i = 0; i < log->note_count; i++)
        (i < log->note_count - log->warning_count ? page_paragraph : page_warning)(report, "%s",
                                                                                   log->notes[i]);
}

void calibration_report(const calibration *result, page *report)
{
    answer_fit(result, report);
    answer_divergences(result, report);
    answer_parameters(result, report);
    show_stays(result, report);
    page_section(report, "Short list");
    page_paragraph(
        report,
        "Each candidate is a scenario in this folder. They are ranked by fitness on the validation "
        "split; where several fit alike, choose the one that makes most sense to the staff.");
    tabulate_candidates(result, report);
    show_parameters(result, report);
    show_search(result, report);
    show_log(result, report);
}
