/* The queue against the definition of order, under loads that stress each of its parts. */
#include "rti/runtime/queue.h"
#include "tests/support/check.h"

typedef double delay_law(random_stream *random, uint32_t step);

static double smooth(random_stream *random, uint32_t step)
{
    (void)step;
    return random_exponential(random, 1);
}

static double tied(random_stream *random, uint32_t step)
{
    (void)step;
    return 60.0 * (1 + random_below(random, 3));
}

static double heavy_tailed(random_stream *random, uint32_t step)
{
    (void)step;
    return random_below(random, 5000) ? pow(random_uniform(random), -2) : 1e300;
}

static double changing_pace(random_stream *random, uint32_t step)
{
    return random_exponential(random, step / 4000 % 2 ? 1e4 : 1e-3);
}

typedef struct {
    event_queue queue;
    block_pool pool;
    uint64_t pushed;
} bench;

static void push(bench *work, double time, uint32_t step)
{
    event *item = blocks_take(&work->pool, sizeof *item);
    assert_present(item);
    *item = (event){.time = time, .step = step, .sequence = work->pushed++};
    assert_true(queue_push(&work->queue, item));
}

static void hold(delay_law *delay, uint32_t population)
{
    bench work = {0};
    random_stream random = random_from_seed(population);
    for (uint32_t i = 0; i < population; i++)
        push(&work, delay(&random, 0), 0);
    event last = {.time = -1};
    uint64_t popped = 0;
    for (event *item = NULL; (item = queue_peek(&work.queue)); popped++) {
        assert_true(event_before(&last, item));
        last = *item;
        queue_pop(&work.queue);
        event_free(&work.pool, item);
        /* Peeking may move the calendar past where the next push falls. */
        if (popped % 3 == 0)
            (void)queue_peek(&work.queue);
        for (uint32_t n = popped < 30000 ? 1 + (popped % 8 == 0) : 0; n > 0; n--)
            push(&work, last.time + delay(&random, (uint32_t)popped), last.step + 1);
    }
    assert_int_equal(popped, work.pushed);
    queue_destroy(&work.queue);
    blocks_destroy(&work.pool);
}

static void every_event_comes_out_once_and_in_order(void **state)
{
    (void)state;
    delay_law *const laws[] = {smooth, tied, heavy_tailed, changing_pace};
    for (size_t i = 0; i < COUNT_OF(laws); i++)
        for (uint32_t population = 1; population <= 10000; population *= 100)
            hold(laws[i], population);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_event_comes_out_once_and_in_order)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
