/* Reads the sources of patients: rate profiles, files of counts and visit logs. */
#include "federates/ed/design.h"

#include "common/sheet.h"
#include "common/statistics.h"
#include "common/visit_log.h"

static const double MOST_IN_INTERVAL = 1e6;

static void check_dates(const ed_reader *reader, const config *file, const ed_source *source)
{
    const sim_period *period = sim_setup_period(reader->setup);
    const double first = source->listed[0].date;
    const double last = source->listed[source->listed_count - 1].date + source->interval;
    const double start = period->start_date;
    char from[CALENDAR_TEXT];
    char to[CALENDAR_TEXT];
    calendar_format_date(first, from);
    calendar_format_date(last, to);
    if (last < start || first >= start + period->end)
        config_fail(file, reader->problem,
                    "covers %s to %s, which is outside the run; set the scenario's `start`", from,
                    to);
    else if (first > start + MINUTES_PER_DAY || last < start + period->end - MINUTES_PER_DAY)
        sim_warn(reader->setup, "the file of arrivals covers %s to %s; nobody comes outside that",
                 from, to);
}

static void adopt_listed(const ed_reader *reader, const config *file, const ed_listed *listed,
                         uint32_t count, ed_source *source)
{
    source->listed = listed;
    source->listed_count = count;
    double total = 0;
    for (uint32_t i = 0; i < count; i++)
        total += listed[i].count;
    const double span = listed[count - 1].date - listed[0].date + source->interval;
    source->mean_rate = total / fmax(span, MINUTES_PER_HOUR);
    check_dates(reader, file, source);
}

/* The usual gap between rows, so that quarter-hourly and daily counts read as well. */
static double interval_of(const ed_reader *reader, const sheet *rows, const double *dates)
{
    double *gaps = ed_allocate(reader, rows->row_count, sizeof *gaps);
    size_t count = 0;
    for (uint32_t i = 1; gaps && i < rows->row_count; i++)
        if (dates[i] > dates[i - 1])
            gaps[count++] = dates[i] - dates[i - 1];
    if (!count)
        return MINUTES_PER_HOUR;
    sort_numbers(gaps, count);
    const double usual = gaps[(count - 1) / 2];
    for (uint32_t i = 1; i < rows->row_count; i++)
        if (dates[i] > dates[i - 1] && dates[i] - dates[i - 1] < 0.99 * usual)
            fault_input(
                reader->problem,
                "%s:%u: this row is %g minutes after the one before, but most are %g apart; "
                "counts need equal intervals, so mend its time",
                rows->path, rows->lines[i], dates[i] - dates[i - 1], usual);
    return usual;
}

static void read_counts(const ed_reader *reader, config *map, const config *file, ed_source *source)
{
    enum { TIME, COUNT };
    static const sheet_column wanted[] = {
        [TIME] = {"time", "datetime|date_time|timestamp|date|hour", SHEET_DATE, .required = true},
        [COUNT] = {"count", "arrivals|patients|visits|n", SHEET_NUMBER, .required = true}};
    fault *problem = reader->problem;
    const sheet *rows = sheet_read(sim_arena(reader->setup), config_path(file, problem), map,
                                   wanted, COUNT_OF(wanted), problem);
    ed_listed *listed = rows ? ed_allocate(reader, rows->row_count, sizeof *listed) : NULL;
    if (!listed)
        return;
    sim_pass_on_notes(reader->setup, rows->notes, rows->note_count, rows->warning_count);
    const double scale = config_number(config_get(map, "scale"), 1, NOT_NEGATIVE, problem);
    const double *dates = rows->columns[TIME].values;
    uint32_t count = 0;
    for (uint32_t row = 0; row < rows->row_count; row++) {
        const double arrivals = rows->columns[COUNT].values[row] * scale;
        if (arrivals < 0 || arrivals > MOST_IN_INTERVAL)
            fault_input(problem, "%s:%u: a count of %g is not between 0 and %g; mend or remove it",
                        rows->path, rows->lines[row], arrivals, MOST_IN_INTERVAL);
        if (!row || dates[row] != dates[row - 1])
            listed[count++].date = dates[row];
        listed[count - 1].count += arrivals;
    }
    source->kind = ED_FROM_COUNTS;
    source->interval = interval_of(reader, rows, dates);
    const double missing =
        round((dates[rows->row_count - 1] - dates[0]) / source->interval) + 1 - count;
    if (count < rows->row_count)
        sim_warn(reader->setup, "%s: %u rows repeat a time; their counts are added together",
                 rows->path, rows->row_count - count);
    if (missing > 0)
        sim_warn(reader->setup,
                 "%s: %.0f intervals of %g minutes have no row; nobody comes in them", rows->path,
                 missing, source->interval);
    adopt_listed(reader, file, listed, count, source);
}

static void read_log(const ed_reader *reader, config *map, const config *file, ed_source *source)
{
    fault *problem = reader->problem;
    const visit_log *log = visit_log_read(sim_arena(reader->setup), config_path(file, problem), map,
                                          VISITS_TO_REPLAY, problem);
    ed_listed *listed = log ? ed_allocate(reader, log->count, sizeof *listed) : NULL;
    if (!listed)
        return;
    sim_pass_on_notes(reader->setup, log->notes, log->note_count, log->warning_count);
    const uint32_t levels = reader->design->level_count;
    for (uint32_t i = 0; i < log->count; i++) {
        const logged_visit *visit = &log->visits[i];
        if (visit->acuity > levels && levels > 1)
            config_fail(file, problem, "has visits of acuity %u, but `acuity` has %u levels",
                        visit->acuity, levels);
        listed[i] = (ed_listed){.date = visit->arrived,
                                .count = 1,
                                .acuity = (int8_t)(levels > 1 ? visit->acuity - 1 : 0),
                                .ambulance = visit->ambulance};
    }
    source->kind = ED_FROM_LOG;
    adopt_listed(reader, file, listed, log->count, source);
}

static void read_timing(const ed_reader *reader, config *node, ed_source *source)
{
    config *map = config_kind_of(node) == CONFIG_MAP ? node : NULL;
    const config *counts = config_get(map, "counts");
    const config *log = config_get(map, "log");
    if (log) {
        read_log(reader, map, log, source);
    } else if (counts) {
        read_counts(reader, map, counts, source);
    } else {
        source->profile = rate_profile_read(sim_arena(reader->setup), node, reader->problem);
        source->mean_rate = rate_mean(&source->profile);
        if (!source->profile.count && config_check_unused(node, reader->problem))
            config_fail(node, reader->problem, "needs `hourly`, `per_day`, `counts` or `log`");
        return;
    }
    /* A file takes the place of a profile, so that one `--set` swaps it in. */
    static const char *const profile_keys[] = {"hourly", "weekday", "per_day"};
    for (size_t i = 0; i < COUNT_OF(profile_keys); i++) {
        config *unused = config_get(map, profile_keys[i]);
        config_accept(unused);
        if (unused)
            sim_note(reader->setup, "arrivals come from a file, so `%s` is not used",
                     profile_keys[i]);
    }
    if (log && counts)
        config_fail(counts, reader->problem, "give `counts` or `log`, but not both");
}

static void read_source(const ed_reader *reader, config *node, ed_source *source)
{
    const ed_design *design = reader->design;
    config *map = config_kind_of(node) == CONFIG_MAP ? node : NULL;
    *source = design->transfers;
    ed_read_shares(reader, config_get(map, "acuity"), source->acuity);
    for (uint32_t level = 0; level < design->level_count; level++)
        source->ambulance[level] =
            config_number(ed_for_level(reader, config_get(map, "ambulance"), level), 0, FRACTION,
                          reader->problem);
    config *first = config_get(map, "first");
    if (first)
        source->ambulance_first = source->first = ed_read_route(reader, first, source->first);
    read_timing(reader, node, source);
    source->drift = source->kind == ED_FROM_PROFILE ? ed_read_drift(reader, map) : NULL;
}

void ed_read_arrivals(const ed_reader *reader, config *arrivals)
{
    ed_design *design = reader->design;
    const bool several = config_kind_of(arrivals) == CONFIG_LIST &&
                         config_kind_of(config_item(arrivals, 0)) == CONFIG_MAP;
    const uint32_t count = several ? config_count(arrivals) : arrivals != NULL;
    if (count > ED_MOST_SOURCES) {
        config_fail(arrivals, reader->problem, "has %u sources, past the limit of %d", count,
                    ED_MOST_SOURCES);
        return;
    }
    design->sources = ed_allocate(reader, count, sizeof *design->sources);
    design->source_count = design->sources ? count : 0;
    for (uint32_t i = 0; i < design->source_count; i++)
        read_source(reader, several ? config_item(arrivals, i) : arrivals, &design->sources[i]);
}
