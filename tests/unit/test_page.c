#include "common/calendar.h"
#include "common/chart.h"
#include "common/chart_axis.h"
#include "common/files.h"
#include "common/random.h"
#include "common/text.h"
#include "tests/support/check.h"

typedef struct {
    char folder[FILES_PATH];
    arena memory;
    fault problem;
    page *report;
} bench;

static int set_up(void **state)
{
    bench *on = calloc(1, sizeof *on);
    assert_present(on);
    const char *scratch = getenv("TMPDIR");
    files_path(on->folder, &on->problem, "%s/fedsim-page-XXXXXX", scratch ? scratch : "/tmp");
    assert_present(mkdtemp(on->folder));
    on->report = page_create(on->folder, "<script>title</script>", &on->problem);
    *state = on;
    return 0;
}

static int tear_down(void **state)
{
    bench *on = *state;
    page_destroy(on->report);
    files_remove(on->folder, &on->problem);
    arena_free(&on->memory);
    free(on);
    return 0;
}

static bool is_there(bench *on, const char *name)
{
    return files_exist(arena_format(&on->memory, "%s/%s", on->folder, name));
}

static const char *saved(bench *on, const char *name)
{
    if (!is_there(on, "report.html"))
        page_save(on->report, &on->problem);
    const char *path = arena_format(&on->memory, "%s/%s", on->folder, name);
    const char *text = text_read(&on->memory, path, &on->problem);
    assert_no_fault(&on->problem);
    return text;
}

static void users_text_stays_text(void **state)
{
    bench *on = *state;
    const char *site = "<script>\"&";
    const double one = 1;
    page_answer(on->report, "%s\033[2J", site);
    page_figure(on->report, site, "%s", site);
    page_section(on->report, "%s", site);
    page_warning(on->report, "%s", site);
    page_begin_fold(on->report, "%s", site);
    const chart_series series = {.label = site, .count = 1, .x = &one, .y = &one};
    chart_draw(on->report, &(chart_plot){site, site, site, .series = &series, .series_count = 1});
    chart_draw_bars(on->report, &(chart_bars){site, site, 1, &site, &one, NULL, 0});
    page_begin_table(on->report, "../<script>", (const char *[]){site, NULL});
    page_cell_text(on->report, site);

    assert_null(strstr(saved(on, "report.html"), "<script"));
    assert_contains(saved(on, "report.html"), "&lt;script&gt;&quot;&amp;");
    assert_string_equal(saved(on, "____script_.csv"), "\"<script>\"\"&\"\n\"<script>\"\"&\"\n");
    assert_null(strchr(page_answers(on->report), '\033'));
}

static void formulas_are_defused_and_numbers_are_not(void **state)
{
    bench *on = *state;
    const char *const texts[] = {"=1+1", "@SUM(A1)", "-2+3", " =A1", "-2.5", "a,b", "Hôtel-Dieu"};
    page_begin_file(on->report, "cells", (const char *[]){"text", "number", NULL});
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        page_cell_text(on->report, texts[i]);
        page_cell_number(on->report, i == 0 ? NAN : -0.004 * (double)(i * i * i), 2);
    }
    assert_string_equal(saved(on, "cells.csv"),
                        "text,number\n'=1+1,\n'@SUM(A1),0.00\n'-2+3,-0.03\n' =A1,-0.11\n"
                        "-2.5,-0.26\n\"a,b\",-0.50\nHôtel-Dieu,-0.86\n");
}

static void numbers_read_back_to_their_decimals(void **state)
{
    bench *on = *state;
    random_stream random = random_from_seed(1);
    double values[2000];
    page_begin_file(on->report, "numbers", (const char *[]){"n", NULL});
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        values[i] = random_normal(&random) * pow(10, random_below(&random, 30) - 8.0);
        page_cell_number(on->report, values[i], (int)(i % 7));
    }
    char *at = strchr(saved(on, "numbers.csv"), '\n');
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        const double read = strtod(at, &at);
        assert_near(read, values[i], 0.5 * pow(10, -(double)(i % 7)) + 1e-14 * fabs(values[i]));
    }
}

static void the_answer_comes_first(void **state)
{
    bench *on = *state;
    page_paragraph(on->report, "Method");
    page_answer(on->report, "Verdict %d", 1);
    const char *html = saved(on, "report.html");
    assert_contains(html, "Verdict 1");
    assert_true(strstr(html, "Verdict 1") < strstr(html, "Method"));
    assert_string_equal(page_answers(on->report), "Verdict 1\n");
}

static void files_appear_and_go_with_the_page(void **state)
{
    bench *on = *state;
    for (int twice = 0; twice < 2; twice++)
        page_begin_table(on->report, "same", (const char *[]){"n", NULL});
    for (int i = 0; i < 1000; i++)
        page_cell_number(on->report, 7000 + i, 0);
    page_end_table(on->report);
    assert_false(is_there(on, "same.csv"));
    assert_contains(saved(on, "same_2.csv"), "\n7999\n");
    assert_contains(saved(on, "report.html"), ">7000<");
    assert_null(strstr(saved(on, "report.html"), ">7999<"));

    files_write(arena_format(&on->memory, "%s/own.csv", on->folder), "", 0, &on->problem);
    assert_true(page_remove(on->folder, &on->problem));
    assert_false(is_there(on, "same.csv") || is_there(on, "same_2.csv"));
    assert_true(is_there(on, "own.csv"));
}

static void a_page_stays_under_five_megabytes(void **state)
{
    bench *on = *state;
    enum { POINTS = 5000 };
    double *x = arena_alloc(&on->memory, POINTS, sizeof *x);
    double *y = arena_alloc(&on->memory, POINTS, sizeof *y);
    random_stream random = random_from_seed(2);
    for (size_t i = 0; i < POINTS; i++) {
        x[i] = (double)i;
        y[i] = random_normal(&random);
    }
    for (int i = 0; i < 1000; i++) {
        const chart_series series = {
            .style = (chart_style)(i % 5), .count = POINTS, .x = x, .y = y, .upper = y};
        chart_draw(on->report, &(chart_plot){.series = &series, .series_count = 1});
    }
    assert_in_range(strlen(saved(on, "report.html")), 1000000, 5000000);
    assert_contains(saved(on, "report.html"), "left out");
}

static void thinning_keeps_a_spike_and_a_gap(void **state)
{
    bench *on = *state;
    enum { POINTS = 100001 };
    double *x = arena_alloc(&on->memory, POINTS, sizeof *x);
    double *y = arena_alloc(&on->memory, POINTS, sizeof *y);
    for (size_t i = 0; i < POINTS; i++)
        x[i] = (double)i;
    y[25003] = 10;
    y[75000] = NAN;
    const chart_series series = {.count = POINTS, .x = x, .y = y};
    chart_draw(on->report, &(chart_plot){.series = &series, .series_count = 1});
    assert_contains(saved(on, "report.html"), " -2000l");
    assert_contains(saved(on, "report.html"), "M1500 2000");
    assert_in_range(strlen(saved(on, "report.html")), 1, 20000);
}

static void any_range_gets_ticks_that_differ(void **state)
{
    (void)state;
    random_stream random = random_from_seed(3);
    for (int trial = 0; trial < 3000; trial++) {
        axis scale = axis_empty((axis_kind)(trial % 3));
        const double size = pow(10, 20 * random_uniform(&random) - 12);
        const double least = scale.kind == AXIS_DATES ? 2.8e7 : size * random_below(&random, 9);
        axis_include(&scale, least);
        axis_include(&scale, least + size * random_below(&random, 3));
        axis_finish(&scale, 8, trial % 2);
        assert_in_range(scale.tick_count, 2, 12);
        for (uint32_t i = 1; i < scale.tick_count; i++)
            assert_string_not_equal(scale.ticks[i].label, scale.ticks[i - 1].label);
        if (axis_takes(&scale, least))
            assert_near(axis_place(&scale, least), 0.5, 0.5 + 1e-6);
    }
}

static void dates_are_real_dates(void **state)
{
    (void)state;
    const double july = calendar_date(&(civil_time){.year = 2024, .month = 7, .day = 1});
    axis scale = axis_empty(AXIS_DATES);
    axis_include(&scale, july - 100);
    axis_include(&scale, july + 4 * MINUTES_PER_WEEK);
    axis_finish(&scale, 8, false);
    assert_string_equal(scale.ticks[1].label, "8 Jul");
    assert_string_equal(scale.ticks[1].context, "2024");
}

static void an_interval_stops_at_the_digits_it_knows(void **state)
{
    (void)state;
    char text[PAGE_INTERVAL];
    assert_string_equal(page_interval(-0.008606, 0.003893, text), "-0.0086 ± 0.0039");
    assert_string_equal(page_interval(1219.4, 108.3, text), "1,219 ± 108");
    assert_string_equal(page_interval(3.14159, NAN, text), "3.142");
}

int main(void)
{
#define ON_A_PAGE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)
    const struct CMUnitTest tests[] = {ON_A_PAGE(users_text_stays_text),
                                       ON_A_PAGE(formulas_are_defused_and_numbers_are_not),
                                       ON_A_PAGE(numbers_read_back_to_their_decimals),
                                       ON_A_PAGE(the_answer_comes_first),
                                       ON_A_PAGE(files_appear_and_go_with_the_page),
                                       ON_A_PAGE(a_page_stays_under_five_megabytes),
                                       ON_A_PAGE(thinning_keeps_a_spike_and_a_gap),
                                       cmocka_unit_test(any_range_gets_ticks_that_differ),
                                       cmocka_unit_test(an_interval_stops_at_the_digits_it_knows),
                                       cmocka_unit_test(dates_are_real_dates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
