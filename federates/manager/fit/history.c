#include "federates/manager/fit/history.h"

#include "common/calendar.h"
#include "common/drift.h"
#include "federates/manager/fit/series.h"

const double LEAD_HOURS[LEADS] = {1, 2, 4, 8};

static const double HALF_LIFE = 8.0 * MINUTES_PER_WEEK;
static const double LESSON_SPACING = 50;  /* minutes; closer ones would teach the same */
static const double LONGEST_LEAD = 48;    /* hours */
static const double CROWDING_MEMORY = 60; /* minutes */
/* Past these, a column means something else, and its forecasts would take hours to run. */
static const double MOST_PATIENTS = 5000, MOST_ARRIVALS_AN_HOUR = 1000;
static const double HIGH_SHARE = 0.95;

/* Arrivals answer to the last day or two, as in an outbreak; the steps to the last week or so. */
static const struct {
    count_id follows;
    double hours;
} DRIFTS[RHYTHMS] = {[ARRIVAL_RHYTHM] = {PRESENT, 36},
                     [WAIT_RHYTHM] = {WAITING, 72},
                     [CARE_RHYTHM] = {PRESENT, 168},
                     [STRETCHER_RHYTHM] = {ON_STRETCHER, 96}};

/* The stretch of one site's rows that is fitted. */
typedef struct {
    const history_source *source;
    uint32_t site;
    double from;
    series counts[COUNTS];
} stretch;

static series variable_of(const stretch *rows, const char *name)
{
    return series_of(rows->source->status, rows->site, name, rows->from, rows->source->before);
}

bool history_is_possible(const trace *status)
{
    for (count_id count = 0; count < COUNTS; count++)
        if (trace_find_variable(status, COUNT_NAMES[count]) != TRACE_NONE)
            return true;
    return trace_find_variable(status, "longest_wait") != TRACE_NONE;
}

/* A count is used if the site gives it at least half as often as its fullest one. */
static void choose_counts(stretch *rows, site_facts *facts)
{
    uint32_t usable[COUNTS];
    for (count_id count = 0; count < COUNTS; count++) {
        rows->counts[count] = variable_of(rows, COUNT_NAMES[count]);
        usable[count] = series_usable(&rows->counts[count]);
        facts->rows = usable[count] > facts->rows ? usable[count] : facts->rows;
    }
    series longest = variable_of(rows, "longest_wait");
    const uint32_t waits = series_usable(&longest);
    facts->only_longest_wait = facts->rows == 0 && waits > 0;
    if (facts->only_longest_wait) {
        longest.scale = (double)NOMINAL_ARRIVALS / MINUTES_PER_HOUR;
        rows->counts[WAITING] = longest;
        facts->rows = usable[WAITING] = waits;
    }
    facts->has_longest_wait = waits > facts->rows / 2;
    for (count_id count = 0; count < COUNTS; count++)
        facts->shape.has[count] = usable[count] > facts->rows / 2;
}

static bool describe_counts(const stretch *rows, site_facts *facts, fault *problem)
{
    const series *any = &rows->counts[PRESENT];
    facts->first = any->dates[0];
    facts->last = any->dates[any->count - 1];
    for (count_id count = 0; count < COUNTS; count++) {
        if (!facts->shape.has[count])
            continue;
        facts->mean[count] = series_mean(&rows->counts[count]);
        facts->suspect_values += series_suspect(&rows->counts[count]);
        if (!series_quantile(&rows->counts[count], HIGH_SHARE, &facts->high[count], problem))
            return false;
    }
    return series_interval(any, &facts->interval, problem);
}

/* ---- How many patients come ---- */

/* In hours, from the file of stays if it has the site, or else from the feed. NaN if unknown. */
static double mean_stay(const stretch *rows, const char *variable)
{
    const history_source *source = rows->source;
    series stays = variable_of(rows, variable);
    const char *name = source->status->sites[rows->site].name;
    const uint32_t site = source->stays ? trace_find_site(source->stays, name) : TRACE_NONE;
    if (site != TRACE_NONE && trace_find_variable(source->stays, variable) != TRACE_NONE)
        stays = series_of(source->stays, site, variable, rows->from, source->before);
    return series_mean(&stays) / MINUTES_PER_HOUR;
}

static double littles_law(double patients, double hours)
{
    return patients > 0 && hours > 0 ? patients / hours : 0;
}

/* Each count covers the time since the row before, unless rows are missing in between. */
static bool count_arrivals(const stretch *rows, site_facts *facts)
{
    const series arrivals = variable_of(rows, "arrivals");
    double total = 0;
    for (uint32_t row = 1; row < arrivals.count; row++) {
        const double count = series_at(&arrivals, row);
        const double from = arrivals.dates[row - 1];
        const double until = arrivals.dates[row];
        if (isnan(count) || until - from > 1.5 * facts->interval)
            continue;
        total += count;
        for (double at = from; at < until;) {
            const double next = fmin(until, (floor(at / MINUTES_PER_HOUR) + 1) * MINUTES_PER_HOUR);
            const uint32_t hour = (uint32_t)(calendar_minute_of_week(at) / MINUTES_PER_HOUR);
            facts->arrivals[hour] += count * (next - at) / (until - from);
            facts->arrival_hours[hour] += (next - at) / MINUTES_PER_HOUR;
            at = next;
        }
    }
    return total > 0;
}

static flow_source find_flows(const stretch *rows, site_facts *facts)
{
    if (facts->only_longest_wait) {
        for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++) {
            facts->arrival_hours[hour] = facts->rows;
            facts->arrivals[hour] = (double)NOMINAL_ARRIVALS * facts->rows;
        }
        return FROM_NOTHING;
    }
    if (count_arrivals(rows, facts))
        return FROM_ARRIVALS;
    const double *mean = facts->mean;
    known_flows *flows = &facts->flows;
    flows->all = littles_law(mean[PRESENT], mean_stay(rows, "mean_stay"));
    flows->stretcher = littles_law(mean[ON_STRETCHER], mean_stay(rows, "mean_stay_stretcher"));
    if (facts->shape.has[ON_STRETCHER])
        flows->ambulatory = littles_law(mean[PRESENT] - mean[ON_STRETCHER],
                                        mean_stay(rows, "mean_stay_ambulatory"));
    if (flows->all > 0 || (flows->stretcher > 0 && flows->ambulatory > 0))
        return FROM_STAYS;
    const series longest = variable_of(rows, "longest_wait");
    flows->waiting = littles_law(mean[WAITING], series_mean(&longest) / MINUTES_PER_HOUR);
    return flows->waiting > 0 ? FROM_LONGEST_WAIT : FROM_NOTHING;
}

static bool check_sizes(const stretch *rows, const site_facts *facts, fault *problem)
{
    const trace *status = rows->source->status;
    const char *site = status->sites[rows->site].name;
    for (count_id count = 0; count < COUNTS; count++)
        if (facts->mean[count] > MOST_PATIENTS)
            return fault_input(problem,
                               "%s: site \"%s\" averages %.0f for %s, past the limit of %.0f "
                               "patients; check that the right column is read, or use --column",
                               status->path, site, facts->mean[count], COUNT_NAMES[count],
                               MOST_PATIENTS);
    const known_flows *flows = &facts->flows;
    double busiest = fmax(flows->all, flows->stretcher + flows->ambulatory);
    for (uint32_t hour = 0; hour < HOURS_PER_WEEK; hour++)
        busiest = fmax(busiest, facts->arrivals[hour] / fmax(facts->arrival_hours[hour], 1));
    return busiest <= MOST_ARRIVALS_AN_HOUR ||
           fault_input(problem,
                       "%s: by its arrivals or stays, site \"%s\" gets %.0f patients an hour, past "
                       "the limit of %.0f; arrivals must be counts since the row before, and stays "
                       "are in minutes unless their heading has a unit",
                       status->path, site, busiest, MOST_ARRIVALS_AN_HOUR);
}

/* ---- Lessons ---- */

static void start_drifts(const stretch *rows, site_facts *facts)
{
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++) {
        count_id follows = DRIFTS[rhythm].follows;
        while (!facts->shape.has[follows])
            follows = (follows + 1) % COUNTS;
        const double usual = facts->mean[follows] / rows->counts[follows].scale;
        facts->drifts[rhythm] = (drift_level){.follows = follows,
                                              .memory = DRIFTS[rhythm].hours * MINUTES_PER_HOUR,
                                              .usual = usual,
                                              .recent = usual};
    }
    /* Known arrivals fix the time in care, and with no step for waiting nothing else could make a
     * crowd outlast that time, as a queue does. */
    if (facts->source != FROM_NOTHING && !facts->shape.has[WAITING])
        facts->drifts[CARE_RHYTHM].memory = CROWDING_MEMORY;
}

static void follow_drifts(const stretch *rows, uint32_t row, drift_level *drifts, double *followed)
{
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++) {
        drift_level *level = &drifts[rhythm];
        const series *values = &rows->counts[level->follows];
        const double value = series_at(values, row) / values->scale;
        if (isnan(value))
            continue;
        level->recent = drift_follow(level->recent, value, values->dates[row] - followed[rhythm],
                                     level->memory);
        followed[rhythm] = values->dates[row];
    }
}

/* Returns whether all of the site's counts are there. */
static bool read_counts(const stretch *rows, pathway shape, uint32_t row, double counts[COUNTS])
{
    bool is_whole = true;
    for (count_id count = 0; count < COUNTS; count++) {
        counts[count] = shape.has[count] ? series_at(&rows->counts[count], row) : NAN;
        is_whole = is_whole && !(shape.has[count] && isnan(counts[count]));
    }
    return is_whole;
}

/* Gives each lead the later row nearest to it, within a factor of 1.4. The last lead of a feed
 * too slow for any takes the next row. Returns whether any lead has one. */
static bool look_ahead(const stretch *rows, const site_facts *facts, uint32_t origin, lesson *made)
{
    const series *any = &rows->counts[PRESENT];
    const double reach = fmax(LEAD_HOURS[LEADS - 1], facts->interval / MINUTES_PER_HOUR) * M_SQRT2;
    bool has_any = false;
    uint32_t lead = 0;
    for (uint32_t row = origin + 1; row < any->count; row++) {
        const double hours = (any->dates[row] - made->date) / MINUTES_PER_HOUR;
        if (hours > fmin(reach, LONGEST_LEAD))
            break;
        while (lead < LEADS - 1 && hours > LEAD_HOURS[lead] * M_SQRT2)
            lead++;
        const double miss = fabs(hours - LEAD_HOURS[lead]);
        if (made->ahead[lead] > 0 && miss >= fabs(made->ahead[lead] - LEAD_HOURS[lead]))
            continue;
        made->ahead[lead] = hours;
        read_counts(rows, facts->shape, row, made->later[lead]);
        has_any = true;
    }
    return has_any;
}

static bool gather_lessons(const stretch *rows, history *past, fault *problem)
{
    site_facts *facts = &past->facts;
    const series *any = &rows->counts[PRESENT];
    double followed[RHYTHMS];
    for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++)
        followed[rhythm] = facts->first;
    double taught = -INFINITY;
    for (uint32_t row = 0; row < any->count; row++) {
        follow_drifts(rows, row, facts->drifts, followed);
        lesson made = {.date = any->dates[row]};
        if (made.date < taught + LESSON_SPACING ||
            !read_counts(rows, facts->shape, row, made.counts) ||
            !look_ahead(rows, facts, row, &made))
            continue;
        made.weight = exp2((made.date - facts->last) / HALF_LIFE);
        for (rhythm_id rhythm = 0; rhythm < RHYTHMS; rhythm++)
            made.excess[rhythm] =
                drift_excess(facts->drifts[rhythm].recent, facts->drifts[rhythm].usual);
        if (facts->only_longest_wait)
            made.excess[ARRIVAL_RHYTHM] = 0; /* nominal arrivals have no drift */
        if (!table_append(&past->lessons, &made, 1))
            return fault_memory(problem);
        taught = made.date;
    }
    return true;
}

static stretch find_stretch(const history_source *source, uint32_t site, site_facts *facts)
{
    stretch rows = {.source = source, .site = site, .from = -INFINITY};
    const series all = variable_of(&rows, COUNT_NAMES[PRESENT]);
    if (all.count > 0)
        rows.from = all.dates[all.count - 1] - HISTORY_WEEKS * MINUTES_PER_WEEK;
    choose_counts(&rows, facts);
    return rows;
}

bool history_has_rows(const history_source *source, uint32_t site)
{
    site_facts facts = {0};
    find_stretch(source, site, &facts);
    return facts.rows > 0;
}

bool history_read(history *past, const history_source *source, uint32_t site, fault *problem)
{
    *past = (history){.lessons = TABLE_OF(lesson)};
    site_facts *facts = &past->facts;
    const stretch rows = find_stretch(source, site, facts);
    if (facts->rows == 0)
        return true;
    if (!describe_counts(&rows, facts, problem))
        return false;
    facts->source = find_flows(&rows, facts);
    start_drifts(&rows, facts);
    return check_sizes(&rows, facts, problem) && gather_lessons(&rows, past, problem);
}
