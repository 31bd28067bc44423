/* The promise, tried on seeded random federations: ties, zero lookahead, mixed sync modes, delayed
 * messages, models that end at different times, pauses and early stops. Set FEDERATIONS for more.
 */
#include "common/hash.h"
#include "rti/runtime/inner.h"
#include "tests/support/check.h"
#include "tests/support/runs.h"

#include <stdio.h>

enum { FEDERATIONS = 1200, MOST_WORDS = 5, TEXT = 2048 };

/* A gossip's every act depends on all that it has heard, in order, so any slip spreads. */
typedef struct {
    sim_group peers;
    double lookahead, ends;
    uint32_t ballast;
    bool keeps_inner;
} gossip_params;

typedef struct {
    uint64_t heard;
    uint8_t mood; /* leaves padding, which must not reach the digest */
} word;

typedef struct {
    random_stream random;
    uint64_t heard;
    table memory;
} gossip;

static const field word_fields[] = {FIELD(word, heard, ""), FIELD(word, mood, "")};
static const record_type word_row = RECORD(word, word_fields);
static const field gossip_fields[] = {FIELD(gossip, random, ""), FIELD(gossip, heard, ""),
                                      FIELD_TABLE(gossip, memory, word_row)};
static const sim_interaction rumour = {.name = "rumour", .row = RECORD(word, word_fields)};
static const sim_interaction alarm_call = {.name = "alarm", .priority = -1};
static const sim_interaction *const inputs[] = {&rumour, &alarm_call, NULL};
static const sim_output diary = {.name = "diary", .row = RECORD(word, word_fields)};
static const sim_output *const outputs[] = {&diary, NULL};

static double number(config *settings, const char *key, fault *problem)
{
    return config_number(config_get(settings, key), 0, NOT_NEGATIVE, problem);
}

static sim_group peers_of(sim_setup *setup, config *settings, fault *problem)
{
    const double count = number(settings, "peers", problem);
    return count > 0 ? (sim_group){0, (uint32_t)count} : sim_setup_group(setup);
}

static void declare(sim_setup *setup, config *settings, fault *problem)
{
    sim_link_to(setup, peers_of(setup, settings, problem), number(settings, "lookahead", problem));
}

static const void *configure(sim_setup *setup, config *settings, fault *problem)
{
    config *inner = config_get(settings, "inner");
    if (inner)
        sim_keep_inners(setup, sim_read_blueprint(setup, inner, problem));
    const gossip_params params = {.peers = peers_of(setup, settings, problem),
                                  .lookahead = number(settings, "lookahead", problem),
                                  .ends = number(settings, "ends", problem),
                                  .ballast = (uint32_t)number(settings, "ballast", problem),
                                  .keeps_inner = inner != NULL};
    return arena_copy(sim_arena(setup), &params, 1, sizeof params);
}

/* Delays are mostly multiples of a half, zero among them, so ties abound. */
static void speak(sim_model *self, gossip *me)
{
    const gossip_params *params = sim_params(self);
    const sim_id to = params->peers.first + (sim_id)(me->heard % params->peers.count);
    const uint32_t halves = random_below(&me->random, 5);
    const double delay = halves == 4 ? random_exponential(&me->random, 1) : 0.5 * halves;
    const double time = sim_now(self) + params->lookahead + delay;
    word words[MOST_WORDS];
    memset(words, (int)(uintptr_t)self >> 6, sizeof words);
    for (uint32_t i = 0; i < MOST_WORDS; i++) {
        words[i].heard = me->heard + i;
        words[i].mood = (uint8_t)i;
    }
    const bool urgent = random_below(&me->random, 4) == 0;
    sim_send_rows(self, to, time, urgent ? &alarm_call : &rumour, words,
                  random_below(&me->random, MOST_WORDS + 1));
}

static void start(sim_model *self)
{
    const gossip_params *params = sim_params(self);
    gossip *me = sim_state(self);
    me->random = sim_stream(self, "talk");
    assert_true(table_resize(&me->memory, params->ballast));
    if (params->keeps_inner)
        assert_true(sim_inner_start(sim_kept_inner(self, 0), 0, &me->random));
    for (int i = 0; i < 3; i++) {
        me->heard = random_bits(&me->random);
        speak(self, me);
    }
}

static void listen_inside(sim_model *self, gossip *me)
{
    sim_inner *inner = sim_kept_inner(self, 0);
    assert_true(sim_inner_run(inner, sim_now(self)));
    me->heard ^= ((const gossip *)sim_state(sim_inner_model(inner)))->heard;
    if (me->heard % 4 == 0)
        assert_true(sim_inner_copy(sim_kept_inner(self, 1), inner));
    else if (me->heard % 4 == 1)
        sim_drop_inners(self, 1);
}

static void on_event(sim_model *self, const sim_event *event)
{
    const gossip_params *params = sim_params(self);
    gossip *me = sim_state(self);
    me->heard = hash_word(me->heard, event->source + event->kind);
    for (uint32_t i = 0; i < event->count; i++)
        me->heard = hash_word(me->heard, ((const word *)event->payload)[i].heard);
    word *added = sim_add_row(self, &me->memory);
    assert_present(added);
    added->heard = me->heard;
    me->heard += ((const word *)me->memory.rows)[me->heard % me->memory.count].heard;
    if (me->heard % 3 == 0)
        me->memory.count = params->ballast;
    if (params->keeps_inner)
        listen_inside(self, me);
    if (me->heard % 2 == 0)
        sim_record(self, &diary, &(word){.heard = me->heard});
    const uint32_t luck = random_below(&me->random, 16);
    for (uint32_t n = luck == 0 ? 0 : luck == 1 ? 2 : 1; n > 0 && event->time < params->ends; n--)
        speak(self, me);
}

static const sim_type gossip_type = {.name = "gossip",
                                     .state = RECORD(gossip, gossip_fields),
                                     .inputs = inputs,
                                     .outputs = outputs,
                                     .declare = declare,
                                     .configure = configure,
                                     .start = start,
                                     .on_event = on_event};
static const sim_type *const types[] = {&gossip_type, NULL};

#define PICK(random, choices) (choices)[random_below(random, COUNT_OF(choices))]

static void write_scenario(random_stream *random, char text[TEXT])
{
    static const double lookaheads[] = {0, 0, 0.5, 1, 0.1};
    static const int ballasts[] = {0, 0, 40, 300};
    static const char *const caps[] = {"256", "256", "0.002"};
    const uint32_t models = 2 + random_below(random, 7);
    const uint32_t common_sync = random_below(random, 6); /* from 3 on, they are mixed */
    const bool has_lookahead = random_below(random, 2);
    int used = snprintf(text, TEXT, "until: 24\nseed: %u\nmemory_cap_mb: %s\nmodels:\n",
                        random_below(random, 1000000), PICK(random, caps));
    for (uint32_t i = 0; i < models; i++) {
        const double lookahead = PICK(random, lookaheads);
        const uint32_t sync = common_sync < 3    ? common_sync
                              : common_sync == 3 ? 2
                                                 : random_below(random, 3);
        const uint32_t ends = 8 + random_below(random, 40);
        const int ballast = PICK(random, ballasts);
        used += snprintf(text + used, (size_t)(TEXT - used),
                         "  g%u: {type: gossip, peers: %u, lookahead: %g, ends: %u, ballast: %d, "
                         "sync: %s%s}\n",
                         i, models, has_lookahead && lookahead == 0 ? 0.25 : lookahead, ends,
                         ballast, sim_sync_names[sync],
                         random_below(random, 8) ? "" : ", inner: {type: gossip, ends: 30}");
    }
}

static void every_federation_matches_its_sequential_run(void **state)
{
    (void)state;
    const char *wanted = getenv("FEDERATIONS");
    const uint64_t federations = wanted ? strtoull(wanted, NULL, 10) : FEDERATIONS;
    run_outcome sum = {0};
    for (uint64_t seed = 0; seed < federations; seed++) {
        random_stream random = random_from_seed(seed);
        char text[TEXT];
        write_scenario(&random, text);
        run_request request = {.scenario = text, .types = types};
        const run_outcome alone = run_scenario(&request);
        assert_no_fault(&alone.problem);
        request.processes.seed = seed;
        request.processes.count = 2 + random_below(&random, 4);
        request.processes.longest_delay = 4 * random_below(&random, 4);
        request.check_rollback = random_below(&random, 12) == 0;
        request.pauses = random_below(&random, 3);
        request.stop_every = random_below(&random, 3) ? 0 : 25;
        const run_outcome spread = run_scenario(&request);
        require(!fault_raised(&spread.problem) && spread.digest == alone.digest &&
                    spread.events == alone.events && spread.rows_hash == alone.rows_hash,
                "seed %d on %u ranks differs: %s\n%s", (int)seed, request.processes.count,
                spread.problem.text, text);
        sum.events += spread.events;
        sum.stops += spread.stops;
        sum.rolled_back += request.check_rollback ? 0 : spread.rolled_back;
    }
    /* Or the hard paths were never taken. */
    assert_true(sum.events > 100 * federations);
    assert_true(sum.rolled_back > 10 * federations);
    assert_true(sum.stops > federations / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_federation_matches_its_sequential_run)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
