#include "common/input/trace_notes.h"

#include "common/calendar.h"
#include "common/statistics.h"
#include "common/suggest.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_SAMPLED = 1001, MOST_LISTED = 40, LIST_TEXT = 400 };

static double lower_median(double *values, size_t count)
{
    sort_numbers(values, count);
    return count > 0 ? values[(count - 1) / 2] : 0;
}

static double usual_interval(const trace_site *site)
{
    double gaps[MOST_SAMPLED];
    const size_t all = site->count - 1, count = all < MOST_SAMPLED ? all : MOST_SAMPLED;
    for (size_t i = 0; i < count; i++) {
        const size_t row = i * all / count;
        gaps[i] = site->dates[row + 1] - site->dates[row];
    }
    return lower_median(gaps, count);
}

bool trace_measure(trace *status, trace_site *sites, fault *problem)
{
    double *intervals = calloc(status->site_count + 1, sizeof *intervals);
    if (!intervals)
        return fault_memory(problem);
    size_t count = 0;
    status->first = INFINITY;
    status->last = -INFINITY;
    for (trace_site *site = sites; site < sites + status->site_count; site++) {
        site->interval = usual_interval(site);
        if (site->interval > 0)
            intervals[count++] = site->interval;
        status->first = fmin(status->first, site->dates[0]);
        status->last = fmax(status->last, site->dates[site->count - 1]);
        status->row_count += site->count;
    }
    status->interval = lower_median(intervals, count);
    free(intervals);
    return true;
}

static void describe_contents(const trace *status, notes *said)
{
    const char *listed[MOST_LISTED + 1];
    uint32_t count = 0;
    for (; count < status->site_count && count <= MOST_LISTED; count++)
        listed[count] = count < MOST_LISTED ? status->sites[count].name : "...";
    char list[LIST_TEXT];
    if (status->sites[0].name[0] == '\0')
        notes_add(said, false, "1 site, as there is no site column");
    else
        notes_add(said, false, "%u site%s: %s", status->site_count,
                  status->site_count == 1 ? "" : "s",
                  suggest_list(listed, count, list, sizeof list));
    notes_add(said, false, "variables: %s",
              suggest_list(status->variables, status->variable_count, list, sizeof list));
}

typedef struct {
    size_t steps, on_time, gaps;
    double missed, longest, longest_from;
    const char *longest_at;
} spacing;

static spacing measure_spacing(const trace *status)
{
    spacing found = {.longest_at = ""};
    for (const trace_site *site = status->sites; site < status->sites + status->site_count; site++)
        for (uint32_t row = 1; row < site->count; row++) {
            const double step = site->dates[row] - site->dates[row - 1];
            found.steps++;
            found.on_time += fabs(step - site->interval) <= site->interval / 10;
            if (step > 1.5 * site->interval) {
                found.gaps++;
                found.missed += round(step / site->interval) - 1;
            }
            if (step > found.longest) {
                found.longest = step;
                found.longest_from = site->dates[row - 1];
                found.longest_at = site->name;
            }
        }
    return found;
}

static void describe_times(const trace *status, notes *said)
{
    char first[CALENDAR_TEXT], last[CALENDAR_TEXT], length[CALENDAR_TEXT], longest[200];
    notes_add(said, false, "period: %s to %s (%s)", calendar_format_date(status->first, first),
              calendar_format_date(status->last, last),
              calendar_format_duration(status->last - status->first, length));
    const spacing found = measure_spacing(status);
    if (found.steps == 0) {
        notes_add(said, false, "interval: unknown, with one row for each site; no gaps");
        return;
    }
    const bool regular = 2 * found.on_time >= found.steps;
    notes_add(said, false, "interval: %s%s", regular ? "" : "irregular, with a median of ",
              calendar_format_duration(status->interval, length));
    (void)snprintf(longest, sizeof longest, "the longest is %s from %s%s%.*s",
                   calendar_format_duration(found.longest, length),
                   calendar_format_date(found.longest_from, first),
                   found.longest_at[0] ? " at " : "", words_fit(found.longest_at, 80),
                   found.longest_at);
    if (!regular)
        notes_add(said, false, "gaps: %s", longest);
    else if (found.gaps == 0)
        notes_add(said, false, "gaps: none");
    else
        notes_add(said, false, "gaps: %zu, which leave out %.1f%% of the rows; %s", found.gaps,
                  100 * found.missed / (found.missed + status->row_count), longest);
}

static void describe_suspects(const trace *status, notes *said)
{
    size_t count = 0, first_at = 0;
    const size_t width = status->variable_count;
    const trace_site *first = NULL;
    for (const trace_site *site = status->sites; site < status->sites + status->site_count; site++)
        for (size_t at = 0; at < site->count * width; at++) {
            count += site->suspect[at];
            if (site->suspect[at] &&
                (!first || site->dates[at / width] < first->dates[first_at / width])) {
                first = site;
                first_at = at;
            }
        }
    char date[CALENDAR_TEXT];
    if (first)
        notes_add(said, false, "flagged %zu implausible value%s (the first is %s = %g on %s%s%s)",
                  count, count == 1 ? "" : "s", status->variables[first_at % width],
                  first->values[first_at],
                  calendar_format_date(first->dates[first_at / width], date),
                  first->name[0] ? " at " : "", first->name);
}

bool trace_describe(trace *status, arena *memory, const status_reader *source,
                    const trace_findings *found)
{
    const reader *from = source->from;
    notes said = {.memory = memory, .path = from->path};
    reader_describe(from, &said);
    describe_contents(status, &said);
    describe_times(status, &said);
    describe_suspects(status, &said);
    reader_describe_losses(from, &said);
    notes_incidents(&said, false, &source->blank, "dropped # row$ with a time but no values");
    notes_incidents(&said, false, &found->repeated, "dropped # repeated row$");
    notes_incidents(
        &said, true, &found->conflicting,
        "dropped # row$ with other values for a time already given, as when clocks go back");
    status->dropped = reader_dropped(from) + source->blank.count + found->repeated.count +
                      found->conflicting.count;
    status->notes = notes_list(&said, from->problem);
    status->note_count = said.plain_count + said.warning_count;
    status->warning_count = said.warning_count;
    return status->notes != NULL;
}
