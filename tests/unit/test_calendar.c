#include "common/calendar.h"
#include "tests/support/check.h"

#include <time.h>

static void dates_agree_with_the_c_library(void **unused)
{
    (void)unused;
    for (int64_t minute = -100000000; minute < 300000000; minute += 40009) {
        const time_t second = minute * 60;
        struct tm expected;
        assert_present(gmtime_r(&second, &expected));
        char text[CALENDAR_TEXT], expected_text[CALENDAR_TEXT];
        assert_true(strftime(expected_text, sizeof expected_text, "%Y-%m-%dT%H:%M", &expected) > 0);
        assert_string_equal(calendar_format_date((double)minute, text), expected_text);
        assert_int_equal(calendar_weekday((double)minute), (expected.tm_wday + 6) % 7);
        double date = 0;
        assert_true(calendar_parse_date(text, &date));
        assert_near(date, minute, 0);
    }
}

static void seconds_survive_a_round_trip(void **unused)
{
    (void)unused;
    char text[CALENDAR_TEXT];
    double date = 0;
    assert_true(calendar_parse_date("2024-02-29 23:59:07", &date));
    assert_string_equal(calendar_format_date(date, text), "2024-02-29T23:59:07");
}

static void impossible_dates_are_refused(void **unused)
{
    (void)unused;
    static const char *const texts[] = {"2023-02-29",
                                        "2024-13-01",
                                        "2024-07-01T25:00",
                                        "07/01/2024",
                                        "2024-07-01T13",
                                        "2024-07-01x",
                                        ""};
    double date = 0;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        require(!calendar_parse_date(texts[i], &date), "%s was taken", texts[i]);
}

static void durations_have_units(void **unused)
{
    (void)unused;
    static const struct {
        const char *text;
        double minutes;
    } cases[] = {{"90s", 1.5}, {"15min", 15},    {"4h", 240},      {"365d", 525600}, {"2w", 20160},
                 {"2.5", 2.5}, {"1e3", 1000},    {"1h 30min", 90}, {"2 Hours", 120}, {"-1h", -60},
                 {"5m", NAN},  {"1h30", NAN},    {"0x10", NAN},    {"inf", NAN},     {"1e999", NAN},
                 {"h", NAN},   {"1h-5min", NAN}, {"", NAN}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        double minutes = 0;
        const bool read = calendar_parse_duration(cases[i].text, &minutes);
        require(read ? minutes == cases[i].minutes : isnan(cases[i].minutes), "%s", cases[i].text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(dates_agree_with_the_c_library),
                                       cmocka_unit_test(seconds_survive_a_round_trip),
                                       cmocka_unit_test(impossible_dates_are_refused),
                                       cmocka_unit_test(durations_have_units)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
