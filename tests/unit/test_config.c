#include "common/config.h"
#include "tests/support/check.h"

#include <stdio.h>

static const config_origin command_line = {"--set", "."};

static config *parse(arena *memory, const char *text, fault *problem)
{
    return config_parse(memory, text, (config_origin){"a.yaml", "/data"}, problem);
}

static double number_at(config *root, const char *path)
{
    fault problem = {0};
    return config_number(config_at(root, path), NAN, ANY_NUMBER, &problem);
}

static void refuses(const char *text, const char *message)
{
    arena memory = {0};
    fault problem = {0};
    assert_null(parse(&memory, text, &problem));
    assert_int_equal(problem.kind, FAULT_INPUT);
    assert_contains(problem.text, message);
    arena_free(&memory);
}

static void values_are_read_by_type(void **unused)
{
    (void)unused;
    arena memory = {0};
    fault problem = {0};
    config *root = parse(&memory,
                         "seed: 9007199254740993\nstay: 1h30min\non: Yes\nnone: ~\n"
                         "day: 1970-01-02\nfile: x.csv\nrates: 2\n",
                         &problem);
    assert_true(config_integer(config_get(root, "seed"), 0, ANY_NUMBER, &problem) ==
                INT64_C(9007199254740993));
    assert_near(config_duration(config_get(root, "stay"), 0, POSITIVE, &problem), 90, 0);
    assert_true(config_flag(config_get(root, "on"), false, &problem));
    assert_null(config_get(root, "none"));
    assert_near(config_date(config_get(root, "day"), 0, &problem), 1440, 0);
    assert_string_equal(config_path(config_get(root, "file"), &problem), "/data/x.csv");
    double rates[3] = {0};
    config_numbers(config_get(root, "rates"), rates, 3, POSITIVE, &problem);
    assert_near(rates[2], 2, 0);
    assert_true(config_check_unused(root, &problem));
    assert_no_fault(&problem);
    assert_near(config_number(config_get(root, "rates"), 0.5, FRACTION, &problem), 0.5, 0);
    assert_string_equal(problem.text, "a.yaml:7: rates: 2 is too large; the limit is 1");
    arena_free(&memory);
}

static void a_misspelt_key_gets_a_suggestion(void **unused)
{
    (void)unused;
    arena memory = {0};
    fault problem = {0}, later = {0};
    config *root = parse(&memory, "ed:\n  docters: 3\n", &problem);
    config *copy = config_copy(&memory, root, NULL, &problem);
    assert_null(config_get(config_get(copy, "ed"), "doctors"));
    assert_false(config_check_unused(copy, &problem));
    assert_string_equal(problem.text, "a.yaml:2: docters: unknown key; did you mean 'doctors'?");
    assert_true(config_set(root, "sead", "4", command_line, &later));
    config_accept(config_get(root, "ed"));
    assert_null(config_get(root, "seed"));
    assert_false(config_check_unused(root, &later));
    assert_string_equal(later.text, "--set: sead: unknown key; did you mean 'seed'?");
    arena_free(&memory);
}

static void own_keys_win_over_merged_ones(void **unused)
{
    (void)unused;
    arena memory = {0};
    fault problem = {0};
    config *root = parse(&memory,
                         "a: &a {x: 1, y: 2, w: 0}\nb: &b {y: 3, z: 4}\n"
                         "c: {x: 5, <<: [*a, *b], w: 6}\n",
                         &problem);
    assert_near(number_at(root, "c.x"), 5, 0);
    assert_near(number_at(root, "c.y"), 2, 0);
    assert_near(number_at(root, "c.z"), 4, 0);
    assert_near(number_at(root, "c.w"), 6, 0);
    assert_near(number_at(root, "a.x"), 1, 0);
    arena_free(&memory);
}

static void bad_yaml_is_refused_with_its_line(void **unused)
{
    (void)unused;
    refuses("a: 1\nb: 2\na: 3\n", "a.yaml:3: a: the key is given twice");
    refuses("a:\n\tb: 1\n", "a.yaml:2: not valid YAML");
    refuses("a: &a [*a]\n", "no anchor &a");
    refuses("a: 1\n---\nb: 2\n", "second YAML document");
    char text[2000] = "";
    memset(text, '[', 100);
    refuses(text, "limit of 64 levels");
    int used = sprintf(text, "a0: &a0 [x, x]\n");
    for (int i = 1; i < 30; i++)
        used += sprintf(text + used, "a%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1);
    refuses(text, "limit of 200000");
}

static void copies_fill_in_variables_and_outlive_the_original(void **unused)
{
    (void)unused;
    arena first = {0}, second = {0};
    fault problem = {0};
    config *root = parse(&first,
                         "v: {site: North, beds: [1, 2]}\n"
                         "e: {name: '{site} {x}', '{site}': '{beds}', n: {site}}\n",
                         &problem);
    config *copy = config_copy(&second, config_get(root, "e"), config_get(root, "v"), &problem);
    arena_free(&first);
    assert_string_equal(config_dump(&second, copy, &problem),
                        "name: North {x}\nNorth: [1, 2]\nn: North\n");
    config_fail(config_get(copy, "name"), &problem, "no");
    assert_string_equal(problem.text, "a.yaml:2: name: no");
    arena_free(&second);
}

static void changes_survive_a_dump(void **unused)
{
    (void)unused;
    arena memory = {0};
    fault problem = {0};
    config *root =
        parse(&memory, "St. Mary: {beds: [1, 2], file: x.csv}\nword: 'null'\n", &problem);
    assert_true(config_set(root, "St. Mary.beds.1", "7", command_line, &problem));
    assert_true(config_set(root, "new.deep", "{a: 8}", command_line, &problem));
    assert_true(config_merge(root, parse(&memory, "new: {deep: {b: 9}}", &problem), &problem));
    assert_present(config_path(config_at(root, "St. Mary.file"), &problem));
    config *again = parse(&memory, config_dump(&memory, root, &problem), &problem);
    assert_near(number_at(again, "St. Mary.beds.1"), 7, 0);
    assert_near(number_at(again, "new.deep.a") + number_at(again, "new.deep.b"), 17, 0);
    assert_string_equal(config_text(config_at(again, "St. Mary.file"), "", &problem),
                        "/data/x.csv");
    assert_string_equal(config_text(config_at(again, "word"), "", &problem), "null");
    assert_false(config_set(root, "St. Mary.beds.2", "7", command_line, &problem));
    assert_contains(problem.text, "--set: St. Mary.beds.2: the list has no item '2'");
    arena_free(&memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_read_by_type),
        cmocka_unit_test(a_misspelt_key_gets_a_suggestion),
        cmocka_unit_test(own_keys_win_over_merged_ones),
        cmocka_unit_test(bad_yaml_is_refused_with_its_line),
        cmocka_unit_test(copies_fill_in_variables_and_outlive_the_original),
        cmocka_unit_test(changes_survive_a_dump)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
