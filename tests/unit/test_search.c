#include "federates/manager/calibrate/search.h"
#include "tests/support/check.h"

enum { WORST = 10, LARGEST_WINDOW = 64 };

typedef double objective(const point *where);

static search_rules usual_rules(uint32_t dimensions)
{
    return (search_rules){.dimensions = dimensions,
                          .first_step = 1,
                          .tolerance = 0.01,
                          .start_distance = 0.1,
                          .most_trials = 5000,
                          .worst = WORST};
}

/* Keeps `window` trials out, as the farm does. */
static search minimise(objective *fitness, search_rules rules, uint32_t starts, uint32_t window)
{
    fault problem = {0};
    search hunt = search_begin(&rules, 7);
    search_add_starts(&hunt, starts, &problem);
    search_trial out[LARGEST_WINDOW];
    for (uint32_t made = 0, taken = 0;; taken++) {
        while (made - taken < window && search_next(&hunt, &out[made % window], &problem))
            made++;
        if (taken == made)
            break;
        const search_trial *trial = &out[taken % window];
        const point *where = &search_entry(&hunt, trial->entry)->where;
        search_take(&hunt, trial, trial->is_cached ? NAN : fitness(where), &problem);
    }
    assert_no_fault(&problem);
    return hunt;
}

static const point *best_of(const search *hunt, uint32_t index)
{
    const search_start *start = table_row(&hunt->starts, index);
    assert_true(search_has_converged(hunt, start));
    return &search_entry(hunt, start->best)->where;
}

/* Its least value in the cube is at (0.3, 0.62, 1), on a face. */
static double bowl(const point *where)
{
    return pow(where->at[0] - 0.3, 2) + 3 * pow(where->at[1] - 0.62, 2) +
           pow(where->at[2] - 1.2, 2);
}

static double bowl_in_a_desert(const point *where)
{
    return where->at[0] > 0.5 || where->at[1] < 0.5 ? WORST : bowl(where);
}

static void every_start_finds_the_minimum_whatever_the_window(void **unused)
{
    (void)unused;
    for (uint32_t window = 1; window <= LARGEST_WINDOW; window *= 4) {
        search hunt = minimise(bowl, usual_rules(3), 5, window);
        for (uint32_t i = 0; i < 5; i++) {
            assert_near(best_of(&hunt, i)->at[0], 0.3, 0.015);
            assert_near(best_of(&hunt, i)->at[1], 0.62, 0.015);
            assert_near(best_of(&hunt, i)->at[2], 1, 0.005);
        }
        assert_near(search_progress(&hunt), 1, 0);
        search_free(&hunt);
    }
}

static void no_two_evaluations_are_within_half_the_tolerance(void **unused)
{
    (void)unused;
    search hunt = minimise(bowl, usual_rules(3), 8, 16);
    assert_true(hunt.cache_hits > 0);
    for (uint32_t i = 0; i < hunt.visited.count; i++)
        for (uint32_t j = 0; j < i; j++)
            assert_true(search_distance(&hunt.rules, &search_entry(&hunt, i)->where,
                                        &search_entry(&hunt, j)->where) >= 0.005 / sqrt(3));
    search_free(&hunt);
}

static void starts_stop_when_the_space_is_covered(void **unused)
{
    (void)unused;
    search hunt = minimise(bowl, usual_rules(1), 30, 8);
    assert_in_range(hunt.origins.count, 5, 11);
    assert_true(hunt.starts_too_near > 0);
    search_free(&hunt);
}

static void useless_starts_are_drawn_again(void **unused)
{
    (void)unused;
    search hunt = minimise(bowl_in_a_desert, usual_rules(3), 4, 8);
    assert_true(hunt.starts_useless > 0);
    for (uint32_t i = 0; i < 4; i++)
        assert_near(best_of(&hunt, i)->at[1], 0.62, 0.015);
    search_free(&hunt);
}

static void whole_values_stay_on_their_grid(void **unused)
{
    (void)unused;
    search_rules rules = usual_rules(3);
    rules.divisions[0] = 4;
    search hunt = minimise(bowl, rules, 2, 4);
    assert_near(best_of(&hunt, 0)->at[0], 0.25, 0);
    search_free(&hunt);
}

static void a_start_keeps_to_its_budget(void **unused)
{
    (void)unused;
    search_rules rules = usual_rules(3);
    rules.most_trials = 9;
    search hunt = minimise(bowl, rules, 1, 8);
    const search_start *start = hunt.starts.rows;
    assert_int_equal(start->trials, 9);
    assert_false(search_has_converged(&hunt, start));
    search_free(&hunt);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_start_finds_the_minimum_whatever_the_window),
        cmocka_unit_test(no_two_evaluations_are_within_half_the_tolerance),
        cmocka_unit_test(starts_stop_when_the_space_is_covered),
        cmocka_unit_test(useless_starts_are_drawn_again),
        cmocka_unit_test(whole_values_stay_on_their_grid),
        cmocka_unit_test(a_start_keeps_to_its_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
