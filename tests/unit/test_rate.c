#include "common/calendar.h"
#include "common/rate.h"
#include "tests/support/check.h"

static rate_profile read_text(arena *memory, const char *yaml, fault *problem)
{
    return rate_profile_read(
        memory, config_parse(memory, yaml, (config_origin){"rate", "."}, problem), problem);
}

static void profiles_follow_the_calendar(void **unused)
{
    (void)unused;
    arena memory = {0};
    fault problem = {0};
    const rate_profile profile =
        read_text(&memory,
                  "{hourly: [0,0,0,0,0,0,0,0,0,3,1,0,0,0,0,0,0,0,0,0,0,0,0,0],"
                  " weekday: [1, 1, 1, 1, 1, 2, 0], per_day: 240}",
                  &problem);
    assert_no_fault(&problem);
    double saturday = 0;
    assert_true(calendar_parse_date("2024-07-06T09:30", &saturday));
    assert_near(rate_mean(&profile) * MINUTES_PER_DAY, 240, 1e-9);
    assert_near(rate_at(&profile, saturday), 6, 1e-12);
    assert_near(rate_total(&profile, saturday, MINUTES_PER_DAY), 300, 1e-9);
    /* The 303rd comes on Monday at 09:01. */
    assert_near(rate_time_for(&profile, saturday, 303), 2 * MINUTES_PER_DAY - 29, 1e-9);
    read_text(&memory, "{hourly: [1, 2, 3]}", &problem);
    assert_contains(problem.text, "24");
    arena_free(&memory);
}

static void time_for_inverts_the_total(void **unused)
{
    (void)unused;
    static const double rates[] = {0, 2, 0, 0, 0.5, 7, 0};
    arena memory = {0};
    fault problem = {0};
    random_stream stream = random_from_seed(1);
    for (int repeats = 0; repeats < 2; repeats++) {
        rate_profile profile = {.origin = 100,
                                .width = 10,
                                .count = COUNT_OF(rates),
                                .repeats = repeats,
                                .rates = rates};
        assert_true(rate_profile_prepare(&memory, &profile, &problem));
        for (int i = 0; i < 20000; i++) {
            const double date = 300 * random_uniform(&stream) - 50;
            const double amount = random_exponential(&stream, 60);
            const double minutes = rate_time_for(&profile, date, amount);
            if (isinf(minutes))
                assert_true(!repeats && rate_total(&profile, date, 1e6) < amount);
            else
                assert_near(rate_total(&profile, date, minutes), amount, 1e-9);
        }
    }
    arena_free(&memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(profiles_follow_the_calendar),
                                       cmocka_unit_test(time_for_inverts_the_total)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
