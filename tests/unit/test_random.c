#include "common/random.h"
#include "tests/support/check.h"

#include <gsl/gsl_cdf.h>

enum { DRAWS = 200000, BINS = 50 };

/* Random123's published answer for a zero key and counter. */
static void the_generator_is_philox_2x64_10(void **state)
{
    (void)state;
    random_stream stream = {0};
    assert_int_equal(random_bits(&stream), UINT64_C(0xca00a0459843d731));
    assert_int_equal(random_bits(&stream), UINT64_C(0x66c24222c9a845b5));
}

static double as_fraction(random_stream *stream, int law)
{
    if (law == 0)
        return random_uniform(stream);
    if (law == 1)
        return (random_below(stream, 7 * BINS) + 0.5) / (7 * BINS);
    if (law == 2)
        return gsl_cdf_exponential_P(random_exponential(stream, 3), 3);
    if (law == 3)
        return gsl_cdf_ugaussian_P(random_normal(stream));
    random_stream branch = random_branch(stream, stream->drawn++);
    return random_uniform(&branch);
}

static void draws_and_branches_follow_their_laws(void **state)
{
    (void)state;
    for (int law = 0; law < 5; law++) {
        random_stream stream = random_from_seed((uint64_t)law);
        double counts[BINS] = {0};
        for (int i = 0; i < DRAWS; i++)
            counts[(int)(as_fraction(&stream, law) * BINS)]++;
        double chi_square = 0;
        for (int i = 0; i < BINS; i++)
            chi_square += pow(counts[i] - (double)DRAWS / BINS, 2) / ((double)DRAWS / BINS);
        assert_near(gsl_cdf_chisq_P(chi_square, BINS - 1), 0.5, 0.499);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_generator_is_philox_2x64_10),
                                       cmocka_unit_test(draws_and_branches_follow_their_laws)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
