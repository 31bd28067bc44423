#include "tests/support/processes.h"

#include "common/stopwatch.h"
#include "rti/transport_memory.h"
#include "tests/support/check.h"

#include <ucontext.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#define LEAVE_STACK __sanitizer_start_switch_fiber
#define ENTER_STACK __sanitizer_finish_switch_fiber
#else
#define LEAVE_STACK(saved, bottom, size) ((void)(saved), (void)(bottom), (void)(size))
#define ENTER_STACK LEAVE_STACK
#endif

enum { MOST_PROCESSES = 8, STACK_BYTES = 256 * 1024 };
static const double TIME_OUT_SECONDS = 120;

typedef struct {
    ucontext_t context;
    void *stack;
    bool finished;
} process;

typedef struct {
    ucontext_t home;
    const void *home_stack;
    size_t home_size;
    process processes[MOST_PROCESSES];
    uint32_t running;
    memory_network *network;
    process_body *body;
    void *context;
} scheduler;

static void yield(void *context)
{
    scheduler *all = context;
    process *self = &all->processes[all->running];
    void *saved = NULL;
    LEAVE_STACK(self->finished ? NULL : &saved, all->home_stack, all->home_size);
    require(swapcontext(&self->context, &all->home) == 0, "cannot switch processes");
    ENTER_STACK(saved, NULL, NULL);
}

/* makecontext passes only ints, so the pointer comes in halves. */
static void enter(unsigned high, unsigned low)
{
    scheduler *all = NULL;
    memcpy(&all, &(uint64_t){(uint64_t)high << 32U | low}, sizeof(uint64_t));
    ENTER_STACK(NULL, &all->home_stack, &all->home_size);
    fault problem = {0};
    rti *link = rti_connect_over(memory_network_endpoint(all->network, all->running), &problem);
    assert_no_fault(&problem);
    all->body(all->context, link);
    rti_disconnect(link);
    all->processes[all->running].finished = true;
    yield(all);
}

static void prepare(scheduler *all, process *next)
{
    next->stack = malloc(STACK_BYTES);
    assert_present(next->stack);
    require(getcontext(&next->context) == 0, "cannot make a process");
    next->context.uc_stack = (stack_t){.ss_sp = next->stack, .ss_size = STACK_BYTES};
    const uint64_t address = (uintptr_t)all;
    makecontext(&next->context, (void (*)(void))enter, 2, (unsigned)(address >> 32U),
                (unsigned)address);
}

static void give_turn(scheduler *all, process *next)
{
    void *saved = NULL;
    LEAVE_STACK(&saved, next->stack, STACK_BYTES);
    /* Without a stack to describe, the sanitizer does not clear its shadow at every switch. */
    next->context.uc_stack = all->home.uc_stack = (stack_t){0};
    require(swapcontext(&all->home, &next->context) == 0, "cannot switch processes");
    ENTER_STACK(saved, NULL, NULL);
}

void run_processes(process_options options, process_body *body, void *context)
{
    require(options.count <= MOST_PROCESSES, "too many processes");
    scheduler all = {.body = body, .context = context};
    all.network = memory_network_create(
        &(memory_options){options.count, options.seed, options.longest_delay, yield, &all});
    assert_present(all.network);
    for (uint32_t i = 0; i < options.count; i++)
        prepare(&all, &all.processes[i]);
    random_stream turns = random_from_seed(~options.seed);
    const double started = stopwatch_now();
    for (uint32_t left = options.count; left > 0;) {
        all.running = random_below(&turns, options.count);
        if (all.processes[all.running].finished)
            continue;
        give_turn(&all, &all.processes[all.running]);
        left -= all.processes[all.running].finished;
        require(stopwatch_now() - started < TIME_OUT_SECONDS, "the federation with seed %llu hangs",
                (unsigned long long)options.seed);
    }
    for (uint32_t i = 0; i < options.count; i++)
        free(all.processes[i].stack);
    memory_network_destroy(all.network);
}
