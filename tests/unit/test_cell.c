#include "common/calendar.h"
#include "common/input/cell.h"
#include "common/input/words.h"
#include "tests/support/check.h"

static void numbers_read_as_they_are_meant(void **unused)
{
    (void)unused;
    static const struct {
        const char *text;
        char decimal;
        double value;
    } cases[] = {{"12", 0, 12},
                 {"-3.5", 0, -3.5},
                 {"3,5", 0, 3.5},
                 {"0,125", 0, 0.125},
                 {"1,234.5", 0, 1234.5},
                 {"1.234,5", 0, 1234.5},
                 {"1 234", 0, 1234},
                 {"1\u00A0234,5", 0, 1234.5},
                 {"1,234,567", 0, 1234567},
                 {"1,234", '.', 1234},
                 {"1,234", ',', 1.234},
                 {"1.234", ',', 1234},
                 {"1.234E+03", ',', 1234},
                 {"1,5e1", 0, 15},
                 {"\u22124", 0, -4},
                 {"85 %", 0, 85},
                 {".5", 0, 0.5},
                 {"12345678901", 0, 12345678901},
                 {"1,2,3", 0, NAN},
                 {"12 3", 0, NAN},
                 {"<5", 0, NAN},
                 {"0x1A", 0, NAN},
                 {"inf", 0, NAN},
                 {"1e999", 0, NAN},
                 {"-", 0, NAN},
                 {"", 0, NAN},
                 {"2024-07-01", 0, NAN}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cell_style style = {.decimal = cases[i].decimal};
        double value = 0;
        const cell_status status = cell_number(cases[i].text, &style, &value);
        require(isnan(cases[i].value) ? status == CELL_UNREADABLE
                                      : status == CELL_READ && value == cases[i].value,
                "%s gave %g", cases[i].text, value);
    }
}

static void a_later_number_settles_the_mark(void **unused)
{
    (void)unused;
    cell_style style = {0};
    double value = 0;
    assert_int_equal(cell_number("1,234", &style, &value), CELL_AMBIGUOUS);
    assert_int_equal(cell_number("2.5", &style, &value), CELL_READ);
    assert_int_equal(cell_number("1,234", &style, &value), CELL_READ);
    assert_near(value, 1234, 0);
}

static void all_spellings_of_a_date_agree(void **unused)
{
    (void)unused;
    static const char *const texts[] = {"2024-07-21T13:30",
                                        "2024-07-21 13:30:00.000",
                                        "2024/7/21 13:30",
                                        "21/07/2024 13:30",
                                        "7/21/24 1:30 PM",
                                        "21.07.2024, 13.30",
                                        "21-Jul-2024 13:30",
                                        "July 21st, 2024 at 1:30 p.m.",
                                        "Sun, 21 Jul 2024 13:30:00 GMT",
                                        "dimanche 21 juillet 2024 à 13h30",
                                        "2024-07-21T13:30:00-04:00",
                                        "2024-07-21T13:30Z",
                                        "20240721T1330",
                                        "202407211330",
                                        "21JUL2024:13:30:00",
                                        "45494.5625",
                                        "45494,5625",
                                        "1721568600",
                                        "1721568600000",
                                        "13:30 21/07/2024",
                                        "2024-07-21 13:30 EDT"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        cell_style style = {.order = ORDER_UNKNOWN};
        cell_moment moment;
        char text[CALENDAR_TEXT];
        require(cell_date(texts[i], &style, &moment) == CELL_READ, "%s was not read", texts[i]);
        calendar_format_date(moment.day + moment.clock, text);
        require(strcmp(text, "2024-07-21T13:30") == 0, "%s gave %s", texts[i], text);
    }
}

static void rounded_serial_dates_land_on_the_minute(void **unused)
{
    (void)unused;
    cell_style style = {.order = ORDER_UNKNOWN};
    cell_moment moment;
    assert_int_equal(cell_date("45474.0417", &style, &moment), CELL_READ);
    assert_near(moment.clock, 60, 0);
    assert_int_equal(cell_date("45474.042013889", &style, &moment), CELL_READ);
    assert_near(moment.clock, 60.5, 0);
}

static void doubtful_dates_are_not_guessed(void **unused)
{
    (void)unused;
    static const char *const texts[] = {
        "31/02/2024", "2024-07-21T25:00",         "21 July 13:30", "1.5", "110", "July",
        "2024-07",    "2024-07-21 13:30 tomorrow"};
    cell_style style = {.order = ORDER_UNKNOWN};
    cell_moment moment;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        require(cell_date(texts[i], &style, &moment) == CELL_UNREADABLE, "%s was read", texts[i]);
    assert_int_equal(cell_date("01/02/2024", &style, &moment), CELL_AMBIGUOUS);
    assert_int_equal(cell_date("01/13/2024", &style, &moment), CELL_READ);
    assert_int_equal(cell_date("13/01/2024", &style, &moment), CELL_CONTRARY);
}

static void clocks_and_durations_take_several_forms(void **unused)
{
    (void)unused;
    static const char *const clocks[] = {"9:30", "09:30:00", "930",      "0930",
                                         "9h30", "9:30 AM",  "0.395833", "09:30-10:00"};
    cell_moment moment;
    for (size_t i = 0; i < COUNT_OF(clocks); i++)
        require(cell_clock(clocks[i], &moment) && moment.clock == 570, "%s", clocks[i]);
    assert_true(cell_clock("12:00 AM", &moment) && moment.clock == 0);
    assert_false(cell_clock("25", &moment));
    static const char *const durations[] = {"27:30",    "27:30:00", "27.5",  "27,5",
                                            "1650 min", "27,5 h",   "27h30", "27h 30m"};
    for (size_t i = 0; i < COUNT_OF(durations); i++) {
        cell_style style = {0};
        double minutes = 0;
        assert_int_equal(cell_duration(durations[i], &style, 60, &minutes), CELL_READ);
        assert_near(minutes, 1650, 0);
    }
}

static void headings_and_names_are_compared_plainly(void **unused)
{
    (void)unused;
    const sheet_column stay = {"stay", "length_of_stay|dms=h", SHEET_DURATION, false, 0};
    assert_true(words_match(&stay, " Length of Stay (hours)") >= 0);
    assert_near(words_unit(&stay, "Length of Stay (hours)"), 60, 0);
    assert_near(words_unit(&stay, "DMS"), 60, 0);
    assert_near(words_unit(&stay, "LengthOfStay"), 1, 0);
    assert_true(words_match(&stay, "stay_target") < 0 && words_match(&stay, "Stay (%)") < 0);
    char name[] = "Ho\u0302pital\u00A0 E\u0301tang\tc\u0327a";
    assert_string_equal(words_tidy(name), "Hôpital Étang ça");
    assert_true(words_mean_total("Total régional") && words_mean_total("Grand Total"));
    assert_false(words_mean_total("Total Care Clinic") || words_mean_total("Summerside"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_read_as_they_are_meant),
                                       cmocka_unit_test(a_later_number_settles_the_mark),
                                       cmocka_unit_test(all_spellings_of_a_date_agree),
                                       cmocka_unit_test(rounded_serial_dates_land_on_the_minute),
                                       cmocka_unit_test(doubtful_dates_are_not_guessed),
                                       cmocka_unit_test(clocks_and_durations_take_several_forms),
                                       cmocka_unit_test(headings_and_names_are_compared_plainly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
