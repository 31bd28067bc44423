#include "common/statistics.h"
#include "tests/support/check.h"

/* The extra sleep of ten patients under two drugs, from Student's paper of 1908. */
static const double first_drug[] = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0};
static const double second_drug[] = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};

static void paired_interval_matches_the_textbook(void **unused)
{
    (void)unused;
    const tally gain = tally_of_differences(second_drug, first_drug, COUNT_OF(first_drug));
    assert_near(tally_mean(&gain), 1.58, 1e-12);
    assert_near(tally_half_width(&gain, 0.95), 0.8798858, 1e-6);
}

static void merging_equals_adding(void **unused)
{
    (void)unused;
    const tally whole = tally_of(first_drug, COUNT_OF(first_drug));
    for (size_t cut = 0; cut <= COUNT_OF(first_drug); cut++) {
        tally merged = tally_of(first_drug, cut);
        const tally rest = tally_of(first_drug + cut, COUNT_OF(first_drug) - cut);
        tally_merge(&merged, &rest);
        assert_near(tally_mean(&merged), tally_mean(&whole), 1e-12);
        assert_near(tally_variance(&merged), tally_variance(&whole), 1e-12);
    }
}

static void too_little_data_gives_nan(void **unused)
{
    (void)unused;
    const tally none = {0};
    const tally one = tally_of((const double[]){NAN, 3}, 2);
    assert_true(isnan(tally_mean(&none)));
    assert_near(tally_mean(&one), 3, 0);
    assert_true(isnan(tally_half_width(&one, 0.95)));
    assert_true(isnan(quantile_of_sorted(NULL, 0, 0.5)));
}

static void time_average_leaves_out_the_warm_up(void **unused)
{
    (void)unused;
    time_average queue = {0};
    time_average_set(&queue, 10, 2, 100);
    time_average_set(&queue, 10, 5, 4);
    time_average_set(&queue, 10, 15, 2);
    assert_near(time_average_mean(&queue, 10, 20), 3, 1e-12);
}

static void quantiles_interpolate(void **unused)
{
    (void)unused;
    double values[] = {4, 1, 3, 2};
    sort_numbers(values, 4);
    assert_near(quantile_of_sorted(values, 4, 0.25), 1.75, 1e-12);
    assert_near(quantile_of_sorted(values, 4, 1), 4, 0);
    assert_near(histogram_quantile((const double[]){0, 2, 2}, 3, 10, 0.75), 25, 1e-12);
    assert_int_equal(histogram_bin(-1, 10, 3), 0);
    assert_int_equal(histogram_bin(10, 10, 3), 1);
    assert_int_equal(histogram_bin(1e300, 10, 3), 2);
}

static void divergence_is_in_base_two(void **unused)
{
    (void)unused;
    const double left[] = {5, 0};
    assert_near(jensen_shannon(left, (const double[]){1, 0}, 2), 0, 0);
    assert_near(jensen_shannon(left, (const double[]){0, 7}, 2), 1, 0);
    assert_near(jensen_shannon(left, (const double[]){0, 0}, 2), 1, 0);
    assert_near(jensen_shannon(left, (const double[]){1, 1}, 2), 1.5 - 0.75 * log2(3), 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paired_interval_matches_the_textbook),
        cmocka_unit_test(merging_equals_adding),
        cmocka_unit_test(too_little_data_gives_nan),
        cmocka_unit_test(time_average_leaves_out_the_warm_up),
        cmocka_unit_test(quantiles_interpolate),
        cmocka_unit_test(divergence_is_in_base_two),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
