/* The network in a few sentences, for the terminal and the top of the page. */
#include "federates/twin/report.h"

#include <string.h>

enum { MOST_DESCRIBED = 4, SENTENCE = 700 };

typedef struct {
    char text[SENTENCE];
} sentence;

PRINTF_LIKE(2, 3)
static void say(sentence *line, const char *format, ...)
{
    const size_t length = strlen(line->text);
    va_list values;
    va_start(values, format);
    (void)vsnprintf(line->text + length, sizeof line->text - length, format, values);
    va_end(values);
}

static void say_date(sentence *line, double date)
{
    const civil_time when = calendar_civil(round(date));
    say(line, "%04d-%02d-%02d %02d:%02d", when.year, when.month, when.day, when.hour, when.minute);
}

/* A time within the coming day is clear from the clock alone. */
static void say_time(sentence *line, const site_view *place, double time)
{
    const civil_time when = calendar_civil(round(site_date(place, time)));
    if (time - place->state.time < MINUTES_PER_DAY)
        say(line, "%02d:%02d", when.hour, when.minute);
    else
        say_date(line, site_date(place, time));
}

/* Counts of people read best whole, and densities don't. */
static double rounded(double value)
{
    const double scale = fabs(value) >= 10 ? 1 : fabs(value) >= 2 ? 10 : 100;
    return round(value * scale) / scale;
}

static void say_forecast(sentence *line, const site_view *place)
{
    const bool is_floor = place->threshold && place->threshold->is_floor;
    say(line, " Expected %s %g (90%%: %g to %g) at ", is_floor ? "low" : "peak",
        rounded(place->worst.p50), rounded(place->worst.p05), rounded(place->worst.p95));
    say_time(line, place, place->worst.time);
    if (place->threshold && place->status != SITE_OVER) {
        say(line, "; %.0f%% chance of a breach", 100 * place->chance);
        if (place->status == SITE_HEADING) {
            say(line, ", most likely by ");
            say_time(line, place, place->likely_time);
        }
    }
    say(line, ".");
    if (place->replications < place->params->replications)
        say(line, " Only %u of %u replications met the deadline.", place->replications,
            place->params->replications);
}

static void say_best_action(sentence *line, const site_view *place)
{
    const action_row *best = &place->actions[0];
    if (fabs(best->change) > best->half_width)
        say(line, " Best action: %s (%s %+.3g on average).", best->action,
            twin_shown_name(place->params, place->params->objective), rounded(best->change));
    else
        say(line, " No action makes a clear difference.");
}

static void describe(const site_view *place, page *report)
{
    sentence line = {""};
    const double now = place->state.values[place->focus];
    say(&line, "%s: %s ", place->params->site, twin_shown_name(place->params, place->focus));
    if (isnan(now))
        say(&line, "unknown");
    else
        say(&line, "%s%g", place->is_estimate ? "estimated at " : "", rounded(now));
    if (place->threshold)
        say(&line, ", limit %g", place->threshold->limit);
    if (place->state.stale) {
        say(&line, " (stale: no data since ");
        say_date(&line, site_date(place, place->state.measured_at));
        say(&line, ")");
    }
    say(&line, ".");
    if (!isnan(place->worst.p50))
        say_forecast(&line, place);
    if (place->action_count > 0 && (place->status != SITE_CLEAR || !place->threshold))
        say_best_action(&line, place);
    page_answer(report, "%s", line.text);
}

typedef struct {
    uint32_t by_status[SITE_NO_DATA + 1];
    uint32_t stale, limited;
    double time;
} network;

static network take_stock(const site_view *sites, uint32_t count)
{
    network all = {0};
    for (const site_view *place = sites; place < sites + count; place++) {
        all.by_status[place->status]++;
        all.stale += place->state.stale;
        all.limited += place->threshold != NULL;
        all.time = fmax(all.time, place->state.time);
    }
    return all;
}

static void say_trouble(sentence *line, const network *all, const site_view *sites, uint32_t count)
{
    const uint32_t over = all->by_status[SITE_OVER];
    const uint32_t heading = all->by_status[SITE_HEADING];
    char horizon[CALENDAR_TEXT];
    calendar_format_duration(twin_horizon(sites[0].params), horizon);
    if (count == 1) {
        say(line, ", %s is %s", sites[0].params->site,
            over      ? "past its limit"
            : heading ? "heading past its limit"
                      : "within its limits");
        return;
    }
    if (over == 0)
        say(line, ", none of the %u sites is past its limit", count);
    else
        say(line, ", %u of the %u sites %s past a limit", over, count, over == 1 ? "is" : "are");
    if (heading > 0)
        say(line, ", %s %u%s %s likely to pass one in the next %s", over ? "and" : "but", heading,
            over ? " more" : "", heading == 1 ? "is" : "are", horizon);
}

void report_answers(const site_view *sites, uint32_t count, page *report)
{
    const network all = take_stock(sites, count);
    const uint32_t heard = count - all.by_status[SITE_NO_DATA];
    if (heard > 0) {
        sentence line = {"At "};
        say_date(&line, site_date(&sites[0], all.time));
        if (all.limited > 0)
            say_trouble(&line, &all, sites, count);
        if (heard > MOST_DESCRIBED)
            say(&line, "%s %d%s", all.limited > 0 ? ". The" : ", the first", MOST_DESCRIBED,
                all.limited > 0 ? " nearest to trouble" : " sites");
        page_answer(report, "%s%s", line.text,
                    all.limited > 0 && heard <= MOST_DESCRIBED ? "." : ":");
    }
    for (uint32_t i = 0; i < heard && i < MOST_DESCRIBED; i++)
        describe(&sites[i], report);
    if (all.stale > 0 && count > MOST_DESCRIBED)
        page_answer(report, "The data of %u of the sites is stale.", all.stale);
    if (heard < count && sites[0].results->finished)
        page_answer(report,
                    "No data came for %s%s. Check that `site`, the variables and the dates are the "
                    "feed's.",
                    sites[heard].params->site, heard + 1 < count ? " and others" : "");
    else if (heard == 0)
        page_answer(report, "Waiting for the first data.");
}
