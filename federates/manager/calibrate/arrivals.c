#include "federates/manager/calibrate/arrivals.h"

#include "common/files.h"
#include "common/statistics.h"

#include <stdlib.h>

enum { LEAST_PERIOD = 4 * MINUTES_PER_WEEK, USUAL_PERIOD = 12 * MINUTES_PER_WEEK };

static const double nearly_all = 0.9;

/* ---- What the log shows ---- */

/* Rates are over the days that have any visit, so a month left out of the log does no harm. */
static bool survey_days(const visit_log *log, log_survey *survey, fault *problem)
{
    double *days = malloc(log->count * sizeof *days);
    if (!days)
        return fault_memory(problem);
    uint32_t dated = 0;
    for (const logged_visit *visit = log->visits; visit < log->visits + log->count; visit++) {
        if (isnan(visit->arrived))
            continue;
        days[dated++] = floor(visit->arrived / MINUTES_PER_DAY);
        survey->has_times = survey->has_times || calendar_minute_of_day(visit->arrived) > 0;
    }
    sort_numbers(days, dated);
    double open[7] = {0};
    for (uint32_t i = 0; i < dated; i++)
        open[calendar_weekday(days[i] * MINUTES_PER_DAY)] += i == 0 || days[i] != days[i - 1];
    free(days);
    survey->is_dated = dated >= nearly_all * log->count;
    if (!survey->is_dated)
        return true;
    survey->per_day = log->count / histogram_total(open, 7);
    for (uint32_t day = 0; day < 7; day++)
        survey->by_weekday[day] =
            open[day] > 0 ? survey->by_weekday[day] / open[day] : survey->per_day;
    return true;
}

bool arrivals_survey(const visit_log *log, log_survey *survey, fault *problem)
{
    *survey = (log_survey){.per_day = NAN};
    for (const logged_visit *visit = log->visits; visit < log->visits + log->count; visit++) {
        if (visit->hour >= 0)
            survey->by_hour[visit->hour]++;
        if (visit->weekday >= 0)
            survey->by_weekday[visit->weekday]++;
        if (visit->acuity == 0)
            continue;
        survey->by_level[visit->acuity - 1]++;
        survey->with_mode[visit->acuity - 1] += visit->ambulance >= 0;
        survey->by_ambulance[visit->acuity - 1] += visit->ambulance == 1;
    }
    return survey_days(log, survey, problem);
}

bool arrivals_choose(log_splits *splits, const log_survey *survey, fault *problem)
{
    const study *plan = splits->plan;
    const bool has_volume = !isnan(plan->visits_per_day);
    const bool has_hours = histogram_total(survey->by_hour + 1, 23) > 0;
    splits->visits_per_day = has_volume ? plan->visits_per_day : survey->per_day;
    const bool possible[] = {[ARRIVALS_REPLAY] =
                                 splits->is_by_week && survey->has_times && !has_volume,
                             [ARRIVALS_PROFILE] = has_hours && !isnan(splits->visits_per_day),
                             [ARRIVALS_SCENARIO] = true};
    static const char *const needs[] = {
        "a replay needs dates and times of arrival over at least four weeks, and no given volume",
        "a profile needs the hours of arrival, and dates or `visits_per_year`"};
    splits->arrivals = plan->arrivals == ARRIVALS_BEST ? ARRIVALS_REPLAY : plan->arrivals;
    while (plan->arrivals == ARRIVALS_BEST && !possible[splits->arrivals])
        splits->arrivals++;
    if (plan->arrivals == ARRIVALS_SCENARIO)
        splits->visits_per_day = plan->visits_per_day;
    return possible[splits->arrivals] ||
           config_fail(config_get(plan->root, "arrivals"), problem, "%s", needs[splits->arrivals]);
}

/* ---- As changes to the scenario ---- */

typedef struct {
    study *plan;
    change_list *changes;
    fault *problem;
} editor;

static void set_text(const editor *edit, const char *path, const char *value)
{
    if (value)
        changes_add(edit->changes, &edit->plan->memory, edit->problem, "%s.%s=%s",
                    edit->plan->model, path, value);
    else
        fault_memory(edit->problem);
}

static void set_number(const editor *edit, const char *path, double value)
{
    set_text(edit, path, arena_format(&edit->plan->memory, "%.6g", value));
}

static void set_list(const editor *edit, const char *path, const double *values, uint32_t count,
                     double scale)
{
    const char *list = "[";
    for (uint32_t i = 0; list && i < count; i++)
        list = arena_format(&edit->plan->memory, "%s%.4g%s", list, values[i] * scale,
                            i + 1 < count ? ", " : "]");
    set_text(edit, path, list);
}

static void set_acuity(const editor *edit, const log_survey *survey)
{
    config *levels = study_model_setting(edit->plan, "acuity");
    const double percent = 100 / histogram_total(survey->by_level, VISIT_LEVELS);
    if (config_kind_of(levels) == CONFIG_LIST)
        set_list(edit, "acuity", survey->by_level, edit->plan->levels, percent);
    for (uint32_t i = 0; config_kind_of(levels) == CONFIG_MAP && i < edit->plan->levels; i++) {
        const char *path =
            arena_format(&edit->plan->memory, "acuity.%s", config_key(config_item(levels, i)));
        if (path)
            set_number(edit, path, survey->by_level[i] * percent);
        else
            fault_memory(edit->problem);
    }
}

/* Replaces the scenario's sources with one, which keeps what the log does not say. */
static void set_source(const editor *edit, const log_survey *survey)
{
    static const char *const kept[] = {"arrivals.first", "arrivals.ambulance"};
    set_text(edit, "arrivals", "{}");
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        config *old = study_model_setting(edit->plan, kept[i]);
        if (old)
            set_text(edit, kept[i], changes_value(&edit->plan->memory, old, edit->problem));
    }
    double shares[VISIT_LEVELS];
    for (uint32_t level = 0; level < VISIT_LEVELS; level++)
        shares[level] = survey->by_ambulance[level] / fmax(survey->with_mode[level], 1);
    if (histogram_total(survey->by_ambulance, VISIT_LEVELS) > 0)
        set_list(edit, "arrivals.ambulance", shares, edit->plan->levels, 1);
}

static void set_profile(const editor *edit, const log_survey *survey)
{
    set_list(edit, "arrivals.hourly", survey->by_hour, 24,
             24 / histogram_total(survey->by_hour, 24));
    const double with_weekday = histogram_total(survey->by_weekday, 7);
    if (with_weekday > 0)
        set_list(edit, "arrivals.weekday", survey->by_weekday, 7, 7 / with_weekday);
}

/* The widest bins from which every level's own can be put together. */
static void set_recording(const editor *edit)
{
    const fitness_rules *rules = &edit->plan->fitness;
    double width = 0, longest = 0;
    for (uint32_t level = 0; level < VISIT_LEVELS; level++) {
        for (double other = rules->bin_widths[level]; other > 0;) {
            const double rest = fmod(width, other);
            width = other;
            other = rest;
        }
        longest = fmax(longest, rules->bin_widths[level] * (rules->bin_counts[level] - 1));
    }
    set_text(edit, "record", "{}");
    set_number(edit, "record.stays", width);
    set_number(edit, "record.longest_stay", longest);
    set_text(edit, "saturation.stop", "true");
}

/* Unless the study says, one run is about as many visits as the split. */
static double period_of(const log_splits *splits, split_kind kind)
{
    const split *part = &splits->parts[kind];
    if (splits->arrivals == ARRIVALS_REPLAY)
        return (double)part->week_count * MINUTES_PER_WEEK;
    if (splits->plan->splits[kind].period > 0)
        return splits->plan->splits[kind].period;
    if (isnan(splits->visits_per_day))
        return USUAL_PERIOD;
    const double weeks =
        ceil(histogram_total(part->visits, VISIT_LEVELS) / splits->visits_per_day / 7);
    return fmax(weeks * MINUTES_PER_WEEK, LEAST_PERIOD);
}

bool arrivals_describe(log_splits *splits, const log_survey *survey, fault *problem)
{
    study *plan = splits->plan;
    editor edit = {plan, &splits->department, problem};
    set_acuity(&edit, survey);
    if (splits->arrivals != ARRIVALS_SCENARIO)
        set_source(&edit, survey);
    const change_list without_rates = splits->department;
    if (splits->arrivals != ARRIVALS_SCENARIO)
        set_profile(&edit, survey);
    if (!isnan(splits->visits_per_day))
        set_number(&edit, "arrivals.per_day", splits->visits_per_day);

    for (split_kind kind = 0; kind < SPLITS; kind++) {
        split *part = &splits->parts[kind];
        part->period = period_of(splits, kind);
        part->changes = splits->arrivals == ARRIVALS_REPLAY ? without_rates : splits->department;
        edit.changes = &part->changes;
        set_recording(&edit);
        changes_add(&part->changes, &plan->memory, problem, "warm_up=%.14g", plan->warm_up);
        changes_add(&part->changes, &plan->memory, problem, "until=%.14g",
                    plan->warm_up + part->period);
    }
    return !fault_raised(problem);
}

/* ---- Replays ---- */

static int by_arrival(const void *first, const void *second)
{
    const logged_visit *left = first, *right = second;
    if (left->arrived != right->arrived)
        return left->arrived < right->arrived ? -1 : 1;
    return (left->acuity - right->acuity) * 4 + left->ambulance - right->ambulance;
}

static bool list_in_order(const visit_log *log, table *visits)
{
    for (const logged_visit *visit = log->visits; visit < log->visits + log->count; visit++)
        if (!isnan(visit->arrived) && !table_append(visits, visit, 1))
            return false;
    if (visits->count > 0)
        qsort(visits->rows, visits->count, sizeof(logged_visit), by_arrival);
    return true;
}

/* The part's weeks follow one another from the first Monday. Its last ones also come before, as
 * the warm-up: so those inside at the start stand in for those still inside at the end. */
static void print_replay(const log_splits *splits, const split *part, const table *visits,
                         FILE *out)
{
    const double start = splits->first_monday - splits->plan->warm_up;
    const int64_t count = part->week_count;
    const logged_visit *all = visits->rows;
    (void)fputs("arrived,acuity,ambulance\n", out);
    for (int64_t place = -(int64_t)ceil(splits->plan->warm_up / MINUTES_PER_WEEK); place < count;
         place++) {
        const uint32_t week = part->weeks[(place % count + count) % count];
        const double monday = splits->first_monday + (double)week * MINUTES_PER_WEEK;
        for (uint32_t i = 0; i < visits->count && all[i].arrived < monday + MINUTES_PER_WEEK; i++) {
            const double moved = all[i].arrived + (double)(place - week) * MINUTES_PER_WEEK;
            char date[CALENDAR_TEXT];
            if (all[i].arrived >= monday && moved >= start)
                (void)fprintf(out, "%s,%.0u,%s\n", calendar_format_date(moved, date), all[i].acuity,
                              all[i].ambulance < 0 ? ""
                              : all[i].ambulance   ? "1"
                                                   : "0");
        }
    }
}

static bool write_replay(const log_splits *splits, const split *part, const char *path,
                         fault *problem)
{
    table visits = TABLE_OF(logged_visit);
    draft file;
    bool written = (list_in_order(splits->plan->log, &visits) || fault_memory(problem)) &&
                   draft_open(&file, path, problem);
    if (written) {
        print_replay(splits, part, &visits, file.stream);
        written = draft_commit(&file, problem);
    }
    table_free(&visits);
    return written;
}

bool arrivals_place_replays(log_splits *splits, const char *folder, bool write, fault *problem)
{
    for (split_kind kind = 0; splits->arrivals == ARRIVALS_REPLAY && kind < SPLITS; kind++) {
        split *part = &splits->parts[kind];
        char path[FILES_PATH], start[CALENDAR_TEXT];
        if (!files_path(path, problem, "%s/%s_arrivals.csv", folder, split_names[kind]) ||
            (write && !write_replay(splits, part, path, problem)))
            return false;
        set_text(&(editor){splits->plan, &part->changes, problem}, "arrivals.log", path);
        changes_add(&part->changes, &splits->plan->memory, problem, "start=%s",
                    calendar_format_date(splits->first_monday - splits->plan->warm_up, start));
    }
    return !fault_raised(problem);
}
