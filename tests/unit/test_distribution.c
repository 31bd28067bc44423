#include "common/distribution.h"
#include "common/statistics.h"
#include "tests/support/check.h"

enum { DRAWS = 40000 };

typedef struct {
    const char *text;
    double mean, variance;
} known;

/* The moments are the textbook ones. */
static const known cases[] = {{"2h", 120, 0},
                              {"exp(6)", 6, 36},
                              {"LogNormal( 45, 10 )", 45, 100},
                              {"lognormal(mean=90s, cv=0.5)", 1.5, 0.5625},
                              {"normal(16, variance=3)", 16, 3},
                              {"normal(0, 1)", 0.3989422804, 0.3408450569},
                              {"gamma(4, 2)", 8, 16},
                              {"gamma(mean=3, sd=4)", 3, 16},
                              {"weibull(2, 10)", 8.8622692545, 21.4601836603},
                              {"weibull(shape=1, mean=5)", 5, 25},
                              {"uniform(2, 8)", 5, 3},
                              {"triangular(0, 3, 12)", 5, 6.5},
                              {"poisson(3.5)", 3.5, 3.5},
                              {"negative_binomial(6, 4)", 6, 15},
                              {"empirical(1, 2, 6)", 3, 14.0 / 3},
                              {"empirical(20=1, 4=3)", 8, 48}};

static distribution parsed(arena *memory, const char *text)
{
    fault problem = {0};
    distribution result = {0};
    distribution_parse(memory, text, &result, &problem);
    assert_no_fault(&problem);
    return result;
}

static void assert_mean(const tally *sample, double expected, const char *what, const char *text)
{
    const double allowed = 4.5 * tally_deviation(sample) / sqrt((double)sample->count) + 1e-7;
    require(fabs(sample->mean - expected) <= allowed, "%s of %s is %g, not %g", what, text,
            sample->mean, expected);
}

static void draws_have_the_stated_moments(void **unused)
{
    (void)unused;
    arena memory = {0};
    random_stream stream = random_from_seed(1);
    for (const known *it = cases; it < cases + COUNT_OF(cases); it++) {
        const distribution from = parsed(&memory, it->text);
        assert_near(from.mean, it->mean, 1e-8);
        tally values = {0}, squares = {0}, above = {0};
        for (int i = 0; i < DRAWS; i++) {
            const double value = distribution_draw(&from, &stream);
            tally_add(&values, value);
            tally_add(&squares, pow(value - it->mean, 2));
            tally_add(&above, value > 1.2 * it->mean);
        }
        assert_mean(&values, it->mean, "the mean", it->text);
        assert_mean(&squares, it->variance, "the variance", it->text);
        assert_mean(&above, distribution_survival(&from, 1.2 * it->mean), "survival", it->text);
    }
    arena_free(&memory);
}

/* Renewal theory: what is left at a random moment has the mean E[X^2] / 2E[X]. So has the rest
 * that is drawn again from the time elapsed. */
static void durations_in_progress_follow_renewal_theory(void **unused)
{
    (void)unused;
    arena memory = {0};
    random_stream stream = random_from_seed(2);
    for (const known *it = cases; it < cases + COUNT_OF(cases); it++) {
        const distribution from = parsed(&memory, it->text);
        tally left = {0}, redrawn = {0};
        for (int i = 0; i < DRAWS / 8; i++) {
            const duration_in_progress caught = distribution_draw_in_progress(&from, &stream);
            tally_add(&left, caught.remaining);
            tally_add(&redrawn, distribution_draw_remaining(&from, caught.elapsed, &stream));
        }
        const double expected = (it->variance + it->mean * it->mean) / (2 * it->mean);
        assert_mean(&left, expected, "the remainder", it->text);
        assert_mean(&redrawn, expected, "the redrawn remainder", it->text);
    }
    arena_free(&memory);
}

static void remainders_are_right_far_in_the_tail(void **unused)
{
    (void)unused;
    arena memory = {0};
    random_stream stream = random_from_seed(3);
    const distribution memoryless = parsed(&memory, "weibull(1, 5)");
    tally left = {0};
    for (int i = 0; i < 2000; i++)
        tally_add(&left, distribution_draw_remaining(&memoryless, 200, &stream));
    assert_mean(&left, 5, "the remainder", "weibull(1, 5)");
    const distribution narrow = parsed(&memory, "normal(10, 1)");
    assert_near(distribution_draw_remaining(&narrow, 1e6, &stream), 0, 0);
    arena_free(&memory);
}

static void mistakes_get_a_remedy(void **unused)
{
    (void)unused;
    static const char *const mistakes[][2] = {{"expo(3)", "not a distribution"},
                                              {"lognormal(45", "quotes"},
                                              {"lognormal(45)", "lognormal(mean, sd)"},
                                              {"normal(sd=2)", "normal(mean, sd)"},
                                              {"normal(4, sd=1, cv=2)", "normal(mean, sd)"},
                                              {"exp(1, 2)", "exp(mean)"},
                                              {"exp()", "not a number"},
                                              {"exp(-1)", "not a number"},
                                              {"exp(nan)", "not a number"},
                                              {"1e300", "not a number"},
                                              {"uniform(5, 2)", "least first"},
                                              {"triangular(1, 5, 3)", "rising order"},
                                              {"gamma(0, 1)", "gamma(shape, scale)"},
                                              {"gamma(1e9, 1e9)", "past the limit"},
                                              {"negbin(3, 0)", "size above 0"},
                                              {"empirical(3=0)", "weight above 0"}};
    arena memory = {0};
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        fault problem = {0};
        distribution result = {0};
        assert_false(distribution_parse(&memory, mistakes[i][0], &result, &problem));
        assert_contains(problem.text, mistakes[i][1]);
    }
    arena_free(&memory);
}

static void maps_read_as_text_does(void **unused)
{
    (void)unused;
    arena memory = {0};
    fault problem = {0};
    config *file = config_parse(&memory,
                                "a: {distribution: lognormal, mean: 1h, sd: 10}\n"
                                "b: {distribution: empirical, values: [20, 4], weights: [1, 3]}\n"
                                "c: {distribution: uniform, min: 3, max: 1}\n",
                                (config_origin){"times.yaml", "."}, &problem);
    const distribution none = distribution_fixed(-1);
    const distribution a = distribution_read(&memory, config_get(file, "a"), none, &problem);
    assert_near(a.scale, parsed(&memory, "lognormal(60, 10)").scale, 0);
    assert_near(distribution_read(&memory, config_get(file, "b"), none, &problem).mean, 8, 0);
    assert_near(distribution_read(&memory, NULL, none, &problem).mean, -1, 0);
    assert_no_fault(&problem);
    distribution_read(&memory, config_get(file, "c"), none, &problem);
    assert_contains(problem.text, "times.yaml:3");
    arena_free(&memory);
}

/* Whatever mangled text is accepted must give durations that a model can schedule. */
static void accepted_text_always_draws_sane_values(void **unused)
{
    (void)unused;
    static const char symbols[] = "0000199.,=()e- h";
    random_stream stream = random_from_seed(4);
    uint32_t accepted = 0;
    for (int trial = 0; trial < 20000; trial++) {
        arena memory = {0};
        fault problem = {0};
        char *text = arena_text(&memory, cases[random_below(&stream, COUNT_OF(cases))].text);
        assert_present(text);
        for (uint32_t edits = 1 + random_below(&stream, 2); edits; edits--)
            text[random_below(&stream, (uint32_t)strlen(text))] =
                symbols[random_below(&stream, sizeof symbols - 1)];
        distribution from = {0};
        if (distribution_parse(&memory, text, &from, &problem)) {
            const double value = distribution_draw(&from, &stream) +
                                 distribution_draw_in_progress(&from, &stream).remaining;
            require(value >= 0 && isfinite(value), "%s gave %g", text, value);
            accepted++;
        }
        arena_free(&memory);
    }
    assert_true(accepted > 500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_have_the_stated_moments),
        cmocka_unit_test(durations_in_progress_follow_renewal_theory),
        cmocka_unit_test(remainders_are_right_far_in_the_tail),
        cmocka_unit_test(mistakes_get_a_remedy),
        cmocka_unit_test(maps_read_as_text_does),
        cmocka_unit_test(accepted_text_always_draws_sane_values)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
