/* The mean path that `fit` relies on, against closed forms and numerical derivatives. */
#include "tests/support/check.h"

#include "common/calendar.h"
#include "common/drift.h"
#include "common/rate.h"
#include "federates/manager/fit/beliefs.h"
#include "federates/manager/fit/path.h"

static const pathway ALL_COUNTS = {{true, true, true}};

static occupancy walked(pathway shape, const double *parameters, const lesson *from, double hours,
                        sensitivity *moves)
{
    timetable week;
    timetable_fill(&week, shape, parameters);
    path ahead = path_start(&week, from, moves);
    path_walk(&ahead, hours);
    return ahead.patients;
}

static void one_step_is_an_infinite_server_queue(void **state)
{
    (void)state;
    const pathway shape = {{[PRESENT] = true}};
    const double parameters[PARAMETERS] = {[ARRIVE_SEEN] = log(10), [CARE_ENDS] = log(0.25)};
    const lesson from = {.date = RATE_MONDAY + 20, .counts = {70}};
    const double stays = exp(-0.25 * 4.5);
    assert_near(walked(shape, parameters, &from, 4.5, NULL).in[CARE], 70 * stays + 40 * (1 - stays),
                0.005);
    timetable week;
    timetable_fill(&week, shape, parameters);
    double variance[COUNTS];
    path_variance(&week, &from, 4.5, variance);
    assert_near(variance[PRESENT], 70 * stays * (1 - stays) + 40 * (1 - stays), 0.005);
}

/* So every choice of counts also starts its search from a department that makes sense. */
static void the_first_guess_holds_the_mean_counts(void **state)
{
    (void)state;
    for (unsigned bits = 1; bits < 1U << COUNTS; bits++) {
        const site_facts facts = {.shape = {{bits & 1U, bits & 2U, bits & 4U}},
                                  .mean = {60, 15, 30}};
        double parameters[PARAMETERS];
        beliefs_guess(&facts, parameters);
        const occupancy settled = walked(facts.shape, parameters, &(lesson){0}, 400, NULL);
        for (count_id count = 0; count < COUNTS; count++)
            if (facts.shape.has[count])
                assert_near(occupancy_count(&settled, count), facts.mean[count], 1.5);
    }
}

static void overlapping_counts_are_all_kept(void **state)
{
    (void)state;
    const double counts[COUNTS] = {50, 20, 38};
    const occupancy placed = pathway_place(ALL_COUNTS, counts);
    assert_near(placed.in[STRETCHER_WAIT], 8, 0);
    for (count_id count = 0; count < COUNTS; count++)
        assert_near(occupancy_count(&placed, count), counts[count], 0);
}

static void slopes_match_numerical_ones(void **state)
{
    (void)state;
    double parameters[PARAMETERS];
    beliefs_guess(&(site_facts){.shape = ALL_COUNTS, .mean = {60, 15, 30}}, parameters);
    for (uint32_t i = 0; i < PARAMETERS; i++)
        parameters[i] += 0.3 * sin(i * 2.4);
    /* From Sunday evening into Monday, off the hour. */
    const lesson from = {.date = RATE_MONDAY + MINUTES_PER_WEEK - 200,
                         .counts = {55, 22, 36},
                         .excess = {0.1, -0.3, 0.2, 0.4}};
    sensitivity moves;
    const occupancy here = walked(ALL_COUNTS, parameters, &from, 8, &moves);
    assert_true(moves.count > 50);
    for (uint32_t i = 0; i < PARAMETERS; i++) {
        parameters[i] += 1e-6;
        const occupancy there = walked(ALL_COUNTS, parameters, &from, 8, NULL);
        parameters[i] -= 1e-6;
        for (step_id step = 0; step < STEPS; step++)
            assert_near(moves.places[i] ? moves.slopes[moves.places[i] - 1].in[step] : 0,
                        (there.in[step] - here.in[step]) / 1e-6, 1e-3);
    }
}

static void a_drift_forgets_by_time_not_by_rows(void **state)
{
    (void)state;
    double recent = 10;
    for (int row = 0; row < 96; row++)
        recent = drift_follow(recent, 20, 15, MINUTES_PER_DAY);
    assert_near(recent, 20 - 10 * exp(-1), 1e-9);
    assert_near(drift_follow(10, 20, MINUTES_PER_WEEK, MINUTES_PER_DAY), 12.2, 0.05);
    assert_near(drift_excess(1e9, 0), -drift_excess(0, 1e9), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(one_step_is_an_infinite_server_queue),
                                       cmocka_unit_test(the_first_guess_holds_the_mean_counts),
                                       cmocka_unit_test(overlapping_counts_are_all_kept),
                                       cmocka_unit_test(slopes_match_numerical_ones),
                                       cmocka_unit_test(a_drift_forgets_by_time_not_by_rows)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
