#include "federates/manager/fit/site.h"

#include "common/calendar.h"
#include "federates/manager/fit/estimate.h"

bool site_fit_from(site_fit *fitted, const history *past, fault *problem)
{
    fitted->facts = past->facts;
    fitted->lessons = past->lessons.count;
    if (past->facts.rows == 0)
        return true;
    if (!estimate_parameters(past, fitted->parameters, problem))
        return false;
    timetable week;
    timetable_fill(&week, past->facts.shape, fitted->parameters);
    fitted->errors = appraise_errors(past, &week, true);
    return appraise_spread(past, &week, fitted->spread, problem);
}

bool site_has_too_little(const site_fit *fitted)
{
    const site_facts *facts = &fitted->facts;
    return fitted->lessons < FEWEST_LESSONS ||
           facts->last - facts->first + facts->interval < FEWEST_DAYS * MINUTES_PER_DAY;
}

bool site_flow_is_known(const site_fit *fitted)
{
    return fitted->facts.source == FROM_ARRIVALS || fitted->facts.source == FROM_STAYS;
}

const char *site_flow_basis(const site_fit *fitted)
{
    static const char *const bases[] = {[FROM_NOTHING] = "not identified",
                                        [FROM_LONGEST_WAIT] = "not identified",
                                        [FROM_STAYS] = "mean stays",
                                        [FROM_ARRIVALS] = "arrival counts"};
    return bases[fitted->facts.source];
}

const char *site_variable(const site_fit *fitted, count_id count)
{
    return fitted->facts.only_longest_wait ? "longest_wait" : COUNT_NAMES[count];
}

double site_units(const site_fit *fitted)
{
    return fitted->facts.only_longest_wait ? (double)MINUTES_PER_HOUR / NOMINAL_ARRIVALS : 1;
}

count_id site_main_count(const site_fit *fitted)
{
    count_id count = PRESENT;
    while (count + 1 < COUNTS && !fitted->facts.shape.has[count])
        count++;
    return count;
}
