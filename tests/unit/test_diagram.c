/* PlantUML as people write it: what is understood, and what is refused with its line. */
#include "federates/activity/settings.h"
#include "tests/support/check.h"

#include <stdio.h>

typedef struct {
    arena memory;
    fault problem;
    pathway path;
} reading;

static bool read_file(reading *test, const char *text)
{
    arena_free(&test->memory);
    *test = (reading){0};
    char *copy = arena_text(&test->memory, text);
    assert_present(copy);
    const source file = {.path = "d.puml", .memory = &test->memory, .problem = &test->problem};
    return pathway_read(&test->path, file, copy, NULL);
}

/* The body starts on line 2. */
static bool read_body(reading *test, const char *body)
{
    arena scratch = {0};
    const char *text = arena_format(&scratch, "@startuml\n%s\n@enduml\n", body);
    assert_present(text);
    const bool ok = read_file(test, text);
    arena_free(&scratch);
    return ok;
}

/* Each node but the merges, in order: its kind, label, mean time and chances. */
static void outline(const pathway *path, char *text, size_t size)
{
    FILE *out = fmemopen(text, size, "w");
    assert_present(out);
    for (const node *step = path->nodes; step < path->nodes + path->node_count; step++) {
        if (step->kind == NODE_MERGE)
            continue;
        (void)fprintf(out, "%c%s", "o:?.<>#$x"[step->kind], step -> label);
        if (step->is_timed)
            (void)fprintf(out, "=%g", step->time.mean);
        for (uint32_t i = 0; step->kind == NODE_DECISION && i < step->outgoing; i++)
            (void)fprintf(out, "/%.2g", path->edges[step->first_edge + i].chance);
        (void)fputc(' ', out);
    }
    assert_int_equal(fclose(out), 0);
}

static const char *const understood[][2] = {
    {"start\n:a [time=exp(3)];\nstop", "o :a=3 # "},
    {":a;\n:b;", "o :a :b $ "},
    {"START\n  : Two\n lines\\nand more [ time = 2h ] ;\nEnd", "o :Two lines and more=120 $ "},
    {"#pink:a;\n#red/white:**b** <color:red>c</color>;\n:d; <<task>>", "o :a :b c :d $ "},
    {":in<\n:out>\n:proc|\n:save/\n:box]\n:go}", "o :in :out :proc :save :box :go $ "},
    {":a [if needed] [[http://x]]\nb;\n:<script> [age >= 65];",
     "o :a [if needed] [[http://x]] b :<script> [age >= 65] $ "},
    {"' a remark\n/' and\n'@sim nonsense\n'/\n:it's; /' so '/", "o :it's $ "},
    {"title T\nskinparam a b\nskinparam activity {\n x y\n}\n!theme plain\n<style>\na "
     "{}\n</style>\n"
     "header\nh\nendheader\nright footer f\nlegend right\nstop\nendlegend\nscale 2\n:a;",
     "o :a $ "},
    {":a;\nnote right: stop\nfloating note left #red: x\nnote left\n:b;\nend note\n:c;",
     "o :a :c $ "},
    {":a;\n-> label;\n-[#red,dashed]-> two\nlines;\n-->\n:b;", "o :a :b $ "},
    {"if (q (really)?) then (yes [p=25%])\n:a;\nendif", "o ?q (really)?/0.25/0.75 :a $ "},
    {"if (q) is (y) then\nelseif (r [p=1/2]) then\n(no) else if (s) then ([guard])\nelse\nend if",
     "o ?q/0.17/0.5/0.17/0.17 $ "},
    {"#pink:if (q [p=0.1, time=4]) then\nstop\nelse ([p=0.9])\nend\nendif\nstop",
     "o ?q=4/0.1/0.9 # $ "},
    {"switch (q)\ncase (a [p=0.33])\ncase (b [p=0.33])\ncase (c [p=0.33])\nendswitch",
     "o ?q/0.33/0.33/0.33 $ "},
    {"while (q) is (y [p=0.2])\n:a;\nbackward:b;\nendwhile (n)", "o ?q/0.2/0.8 :a :b $ "},
    {"repeat :a;\nif (x) then\nbreak\nendif\nbackward :b;\nrepeat while (q)\n->no [p=0.7];",
     "o :a ?x/0.5/0.5 ?q/0.3/0.7 :b $ "},
    {"fork\n:a;\nfork again\n:b;\nend fork {and}", "o < :a :b > $ "},
    {"fork\n:a;\nforkagain\n:b;\nend merge", "o < :a :b $ "},
    {":s;\nsplit\n:a;\nsplit again\n:b;\nkill\nend split", "o :s < :a :b x $ "},
    {"split\n-[hidden]->\n:a;\nsplit again\n:b;\nend split", "o :a o :b $ "},
    {"partition #red \"P Q\" {\nstart\ngroup G\n:a;\nend group\n}", "o :a $ "},
    {"|#red|n| Nurse\n:a;\n|Doctor|\n:b;", "o :a :b $ "},
    {":a;\n(A)\ndetach\n#blue:(A)\n:b;", "o :a :b $ "},
    {"label top\n:a;\nif (q) then\ngoto top\nendif", "o :a ?q/0.5/0.5 $ "},
    {"\xc2\xa0:caf\xc3\xa9;\n\xe2\x80\x99 a curly remark", "o :caf\xc3\xa9 $ "},
};

static void syntax_is_understood(void **unused)
{
    (void)unused;
    reading test = {0};
    for (size_t i = 0; i < COUNT_OF(understood); i++) {
        char found[256] = "";
        require(read_body(&test, understood[i][0]), "%s\n%s", understood[i][0], test.problem.text);
        outline(&test.path, found, sizeof found);
        assert_string_equal(found, understood[i][1]);
    }
    arena_free(&test.memory);
}

static const char *const refused[][2] = {
    {"", ":1: the diagram is empty"},
    {"start\nAlice -> Bob", ":3: \"Alice -> Bob\" is not supported"},
    {"(*) --> \"a\"", ":2: \"(*) --> \"a\"\" is not supported: this is PlantUML's legacy"},
    {"!include other.puml", ":2: \"!include other.puml\" is not supported: the preprocessor"},
    {"fork\nfork again\nend fork {or}", ":4: \"end fork {or}\" is not supported: a join waits"},
    {":a\n:b;", ":2: this label is never ended"},
    {":a [time=3]\nstop", ":2: this label is never ended"},
    {":a;\nif (q) then\n:b;", ":3: \"if (q) then\" is never closed"},
    {"while (q)\nendif", ":3: \"endif\" does not belong here"},
    {":a;\nendif", ":3: \"endif\" belongs to no open block"},
    {"if (q) then\nelse\nelse\nendif", ":4: \"else\" does not belong here"},
    {"switch (q)\n:a;\nendswitch", ":3: \":a;\" does not belong here"},
    {":a;\nnote left\ntext", ":3: this block is never closed"},
    {":a;\n/' remark", ":3: this comment is never closed"},
    {":a;\n@enduml\n@startuml\n:b;", ":4: there is more after @enduml"},
    {":a [tme=3];", ":2: an action takes no \"tme\"; did you mean time?"},
    {":a [time: 3];", ":2: \"time: 3\" is not key=value"},
    {":a [time=3;", ":2: an annotation's \"[\" is never closed"},
    {":a [time=3, time=4];", ":2: \"time\" is given twice"},
    {":a [time=exp(-3)];", ":2: "},
    {":a [p=0.5];", ":2: an action takes no \"p\""},
    {":a;\n-> [p=0.5];", ":3: p belongs on a branch"},
    {"if (q) then (y [p=0,5])\nendif", ":2: \"5\" is not key=value"},
    {"if (q) then (y [p=1.5])\nendif", ":2: \"1.5\" is not a chance"},
    {"if (q) then (y [p=nan])\nendif", ":2: \"nan\" is not a chance"},
    {"if (q) then (y [p=0.5])\nelse (n [p=0.3])\nendif", ":2: the chances here add up to 0.8"},
    {"partition \"P [time=3]\" {\n}", ":2: \"time\" means nothing on a partition"},
    {":a [uses=Nurse];", ":2: there is no such resource"},
    {":a [queue=3];", ":2: a step with no resource is never busy"},
    {":a [compare];", ":2: there are no two arms to compare"},
    {":a;\nbreak", ":3: this break is in no loop"},
    {":a;\nstop\n:b;", ":4: no flow leads here"},
    {":a;\nstart", ":3: a flow runs into this start"},
    {":a;\n(A)\ndetach", ":3: this jump to \"A\" lands nowhere"},
    {"(A)\n:a;\n(A)\n:b;", ":4: flows already go on from \"A\" on line 2"},
    {":a;\nrepeat\n:b;\nrepeat while (q) is (y [p=1])", ":5: flows would go round here for ever"},
    {"'@sim arivals exp(3)\n:a;", ":2: \"arivals\" is not a '@sim directive; did you mean"},
    {"'@sim arrivals 0\n:a;", ":2: that is over a million arrivals an hour"},
    {"'@sim resource Nurse\n:a;", ":2: write a name and a number"},
    {"'@sim resource Nurse 1.5\n:a;", ":2: \"1.5\" is not a whole number"},
    {"'@sim join Z\n:a;", ":2: the diagram has no connector or label \"Z\""},
};

static void mistakes_are_refused_with_their_line(void **unused)
{
    (void)unused;
    reading test = {0};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        require(!read_body(&test, refused[i][0]), "accepted: %s", refused[i][0]);
        assert_int_equal(test.problem.kind, FAULT_INPUT);
        assert_contains(test.problem.text, refused[i][1]);
    }
    assert_false(read_file(&test, "start\n:a;\n"));
    assert_contains(test.problem.text, "d.puml:1: a diagram must begin with @startuml");
    assert_false(read_file(&test, "@startuml\n:a;\n"));
    assert_contains(test.problem.text, "add \"@enduml\"");
    arena_free(&test.memory);
}

static bool read_repeated(reading *test, const char *const parts[3], uint32_t times)
{
    table text = TABLE_OF(char);
    for (size_t part = 0; part < 3; part++)
        for (uint32_t i = 0; i < (part == 1 ? 1 : times); i++)
            assert_true(table_append(&text, parts[part], strlen(parts[part])));
    assert_true(table_append(&text, "", 1));
    const bool ok = read_body(test, text.rows);
    table_free(&text);
    return ok;
}

static void limits_are_as_stated(void **unused)
{
    (void)unused;
    static const struct {
        const char *parts[3];
        uint32_t most;
        const char *message;
    } limits[] = {
        {{"partition P {\n", ":a;\n", "}\n"}, DIAGRAM_MOST_DEPTH, "nested 256 deep"},
        {{":a;\n", "", ""}, DIAGRAM_MOST_ELEMENTS, "10000 shapes"},
        {{"", "fork\n", "fork again\n"}, 0, "256 branches"},
        {{"fork\nfork again\nend fork\n", "", ""}, PATHWAY_MOST_JOINS, "1000 joins"},
        {{"\n", ":a;", ""}, DIAGRAM_MOST_LINES - 3, "100000 lines"},
        {{"", ":", "x\n"}, 0, "never ended"},
    };
    reading test = {0};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        const uint32_t most = limits[i].most;
        require(!most || read_repeated(&test, limits[i].parts, most), "%s", test.problem.text);
        assert_false(read_repeated(&test, limits[i].parts, most ? most + 1 : 5000));
        assert_contains(test.problem.text, limits[i].message);
    }
    arena_free(&test.memory);
}

/* Splices the examples at random. Whatever comes of it is a whole graph or an input fault. */
static void shuffled_text_does_no_harm(void **unused)
{
    (void)unused;
    reading test = {0};
    random_stream random = random_from_seed(11);
    uint32_t accepted = 0;
    for (uint32_t round = 0; round < 3000; round++) {
        char text[1024] = "";
        for (uint32_t piece = 0; piece < 3; piece++) {
            const char *from = understood[random_below(&random, COUNT_OF(understood))][0];
            const size_t used = strlen(text);
            (void)snprintf(text + used, sizeof text - used, "%s\n", from);
        }
        const uint32_t at = random_below(&random, (uint32_t)strlen(text));
        if (round % 2)
            text[at] = "\n:;()[]|-'<"[random_below(&random, 11)];
        if (!read_body(&test, text)) {
            assert_int_equal(test.problem.kind, FAULT_INPUT);
            assert_contains(test.problem.text, "d.puml:");
            continue;
        }
        accepted++;
        for (uint32_t i = 0; i < test.path.edge_count; i++)
            assert_true(test.path.edges[i].to < test.path.node_count);
    }
    assert_true(accepted > 500);
    arena_free(&test.memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(syntax_is_understood),
                                       cmocka_unit_test(mistakes_are_refused_with_their_line),
                                       cmocka_unit_test(limits_are_as_stated),
                                       cmocka_unit_test(shuffled_text_does_no_harm)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
