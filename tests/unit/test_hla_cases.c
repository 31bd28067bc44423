/* The rules of HLA time management, case by case. The first 39 are the project's reference cases,
 * in their order; most of those were also seen on OpenRTI 0.10. */
#include "common/fault.h"
#include "tests/support/check.h"
#include "tests/support/script.h"

typedef struct {
    const char *name, *roles, *steps;
} hla_case;

// clang-format off
static const hla_case CASES[] = {
    {"1 alone", "R1C", "A galt? => A:is@none; A lits? => A:is@none; A tar 10 => A:grant@10"},
    {"2 unconstrained", "R1 R1", "B tar 50 => B:grant@50; B ner 60 => B:grant@60"},
    {"3 TAR is strict", "R1 C",
     "A tar 4 => A:grant@4; B galt? => B:is@5; B tar 5; A tar 4.5 => A:grant@4.5 B:grant@5"},
    {"4 TARA is not", "R1 C",
     "A tar 4 => A:grant@4; B tara 5 => B:grant@5; A send 5; B tara 5 => B:tso@5 B:grant@5"},
    {"5 sorted delivery", "R1 C",
     "A send 7; A send 3; A send 5; A tar 10 => A:grant@10; B tar 5 => B:tso@3 B:tso@5 B:grant@5;"
     "B lits? => B:is@7; B galt? => B:is@11"},
    {"6 nothing ahead of GALT", "R1 C",
     "A send 7; B tar 10; A send 3; A tar 10 => A:grant@10 B:tso@3 B:tso@7 B:grant@10"},
    {"7 NER with ties", "R1 C",
     "A send 3; A send 3; A send 7; A tar 20 => A:grant@20; B ner 10 => B:tso@3 B:tso@3 B:grant@3;"
     "B ner 10 => B:tso@7 B:grant@7; B ner 10 => B:grant@10"},
    {"8 NER woken", "R1 C", "B ner 100; A send 4; A tar 4 => A:grant@4 B:tso@4 B:grant@4"},
    {"9 NERA at GALT", "R1 C",
     "A send 1; B nera 9 => B:tso@1 B:grant@1; A send 1; B nera 9 => B:tso@1 B:grant@1"},
    {"10 NER promises no target", "R1C R1C",
     "A ner 100; B send 2; B ner 50 => A:tso@2 A:grant@2; A send 3; A ner 100 => B:tso@3 B:grant@3"},
    {"11 no creeping", "R1C R1C", "A ner 1e9; B ner 1e9 => A:grant@1000000000 B:grant@1000000000"},
    {"12 bound when granted", "R2", "A tar 5 => A:grant@5; A send 6.5 => !send bound; A send 7"},
    {"13 bound when advancing", "R1C R1",
     "A ner 10; A send 10.5 => !send bound; A send 11 => B:ro@11"},
    {"14 strict bounds", "R0",
     "A send 0; A tar 5 => A:grant@5; A send 5 => !send bound; A tara 5 => A:grant@5;"
     "A send 5 => !send bound; A nera 6 => A:grant@6; A send 6; A ner 7 => A:grant@7;"
     "A send 7 => !send bound"},
    {"15 zero lookahead, TAR", "R0C R0C", "A tar 5; B tar 5 => A:grant@5 B:grant@5"},
    {"16 zero lookahead, NER", "R0C R0C", "A ner 5; B ner 5 => A:grant@5 B:grant@5"},
    {"17 same-time reply", "R0C R0C",
     "A tara 5; B tara 5 => A:grant@5 B:grant@5; A send 5; B nera 9 => B:tso@5 B:grant@5;"
     "B send 5; A nera 9 => A:tso@5 A:grant@5"},
    {"18 lookahead rises", "R1 C",
     "B tar 3; A lookahead 5 => B:grant@3; A lookahead? => A:is@5; A send 4 => !send bound"},
    {"19 lookahead falls", "R10 C",
     "A lookahead 1; A lookahead? => A:is@10; A tar 4 => A:grant@4; A lookahead? => A:is@6;"
     "A send 9 => !send bound; B galt? => B:is@10; A tar 20 => A:grant@20; A lookahead? => A:is@1"},
    {"20 flush capped by GALT", "R1 C",
     "A send 8; A send 6; A tar 2 => A:grant@2; B flush 10 => B:tso@6 B:tso@8 B:grant@3;"
     "A send 4; B flush 10 => B:tso@4 B:grant@3"},
    {"21 flush capped by stamp", "R1 C",
     "A send 6; A send 30; A tar 20 => A:grant@20; B flush 10 => B:tso@6 B:tso@30 B:grant@6;"
     "B flush 10 => B:grant@10"},
    {"22 retract while queued", "R1 C",
     "A send 5; A retract; A tar 10 => A:grant@10; B tar 10 => B:grant@10"},
    {"23 retract after flush", "R1 C",
     "A send 5; B flush 10 => B:tso@5 B:grant@1; A retract; B flush 10 => B:retraction@5 B:grant@1"},
    {"24 retract too late", "R1", "A send 5; A tar 4 => A:grant@4; A retract => !no longer"},
    {"25 falling back to RO", "R1 -", "A send 5 => B:ro@5; B send 3 => A:ro@3; A send => B:ro"},
    {"26 RO is held", "R1 C", "A send; B tar 0.5 => B:ro B:grant@0.5; A send; B async => B:ro"},
    {"27 RO class", "R5 -", "A send-unordered 1 => B:ro@1"},
    {"28 late regulator", "R1C",
     "A tar 10 => A:grant@10; B join; B regulate 2 => B:regulating@8+; B send 10 => !send bound"},
    {"29 constraint waits", "R1 -",
     "B tar 10 => B:grant@10; B constrain; B tar 11 => !constraint is pending;"
     "A tar 9 => A:grant@9 B:constrained@10"},
    {"30 resigning", "R1 C",
     "A send 5; B tar 10; A resign => B:tso@5 B:grant@10; B galt? => B:is@none"},
    {"31 regulation off", "R1 C", "B ner 10; A unregulate => B:grant@10"},
    {"32 constraint off", "R1 C", "A send 5; B unconstrain => B:ro@5"},
    {"33 state errors", "R1C R1",
     "A regulate 1 => !regulation is already; A constrain => !constraint is already;"
     "A lookahead -1 => !not negative; B tar 2 => B:grant@2; B tar 1 => !already passed;"
     "B unconstrain => !constraint is not; A tar 9; A tar 10 => !advance is pending;"
     "A lookahead 2 => !advance is pending"},
    {"34 point with a late joiner", "- -",
     "A point => A:announced B:announced; B point => !label is pending; A achieve;"
     "C join => C:announced; B achieve; C resign => A:synchronised/0 B:synchronised/0"},
    {"35 point with a failure", "- -",
     "A achieve => !awaits this federate; A point => A:announced B:announced; A fail;"
     "B achieve => A:synchronised/1 B:synchronised/1"},
    {"36 untimed save", "- -", "A save => A:save B:save"},
    {"37 NER with TAR", "R1C R1C",
     "A ner 100; B tar 50 => B:grant@50; B send 51; B tar 60 => A:tso@51 A:grant@51;"
     "A tar 60 => A:grant@60 B:grant@60"},
    {"38 zero lookahead, woken", "R0C R0C", "A send 3; A ner 10; B ner 10 => B:tso@3 B:grant@3"},
    {"39 constraint off mid-advance", "R1 C", "B tar 50; B unconstrain => B:grant@50"},

    {"NER ignores a retracted message", "R1 C",
     "A send 5; B ner 9; A retract; A tar 6 => A:grant@6; A tar 9 => A:grant@9 B:grant@9"},
    {"flushes together reach GVT", "R0C R0C", "A together 7; B together 9 => A:grant@7 B:grant@7"},
    {"a request cut short", "R1 C", "A tar 3 => A:grant@3; B tar 50; B cut => B:grant@4"},
    {"a constrained late regulator advances", "R1C",
     "A tar 10 => A:grant@10; A send 12; B join; B constrain => B:constrained@0;"
     "B regulate 2 => B:regulating@8+; A galt? => A:is@10+"},
    {"an untimed save waits for constrained federates to advance", "R1 C",
     "A save; B tar 0.5 => A:save B:save"},
    {"a timed save follows the messages up to its time", "R1 C",
     "A send 3; A send 6; A save 5; B tar 9; A tar 2 => A:grant@2;"
     "A tar 20 => A:grant@20 A:save B:tso@3 B:save"},
    {"a save in the past", "R1C", "A tar 5 => A:grant@5; A save 3 => !already passed"},
    {"objects are discovered once", "- -",
     "B watch; A register => B:discover; B watch; B unwatch; B watch; C join; C watch => C:discover;"
     "B register => !in use; A update => B:reflect C:reflect; B ask => A:provide;"
     "B update => !another federate; A delete => B:remove C:remove; A update => !unknown"},
    {"object updates and deletion keep time order", "R1 C",
     "B watch; A register => B:discover; A update 4; A update 2; A delete 5; A tar 9 => A:grant@9;"
     "B tar 3 => B:reflect@2 B:grant@3; B tar 9 => B:reflect@4 B:remove@5 B:grant@9"},
    {"resigning deletes objects after their updates", "R1 C",
     "B watch; A register => B:discover; A update 4; A resign;"
     "B tar 9 => B:reflect@4 B:remove@4 B:grant@9; C join; C register => B:discover"},
};
// clang-format on

static void play(void **state)
{
    const hla_case *chosen = *state;
    play_script(chosen->roles, chosen->steps);
}

int main(void)
{
    hla_case cases[COUNT_OF(CASES)];
    struct CMUnitTest tests[COUNT_OF(CASES)];
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        cases[i] = CASES[i];
        tests[i] = (struct CMUnitTest){
            .name = cases[i].name, .test_func = play, .initial_state = &cases[i]};
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
