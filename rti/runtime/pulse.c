/* The wall clock's part in a run: pulses, pacing and waiting for live input. It decides when an
 * event runs, and never what it does. */
#include "common/stopwatch.h"
#include "rti/runtime/kernel.h"

static const double PULSE_SECONDS = 0.05;
static const double EARLY_PULSES = 100;
static const double GATE_SECONDS = 0.002;
static const double SECONDS_PER_MINUTE = 60;

static bool is_due(const sim_host *host, double time)
{
    const double speed = host->plan->scenario.speed;
    return speed == 0 || (stopwatch_now() - host->pace.wall) * speed >=
                             (time - host->pace.time) * SECONDS_PER_MINUTE;
}

bool host_gate_open(sim_host *host, sim_model *model, const event *item)
{
    const sim_blueprint *blueprint = model->home->blueprint;
    bool open = is_due(host, item->time);
    if (open && blueprint->live && blueprint->type->ready) {
        const sim_event view = event_view(blueprint, item);
        host->now = event_stamp(item);
        open = blueprint->type->ready(model, &view) && !fault_raised(host->problem);
    }
    host->gate_closed = !open;
    /* Another program may take any time over an event. */
    host->interrupted = host->interrupted || blueprint->irreversible;
    return open;
}

void host_wait_at_gate(sim_host *host)
{
    const double started = stopwatch_now();
    stopwatch_sleep(GATE_SECONDS);
    host->totals.waiting_seconds += stopwatch_now() - started;
}

bool host_pulse_due(const sim_host *host, double wall)
{
    return wall >= host->next_pulse;
}

void host_pulse(sim_host *host, double wall)
{
    const sim_sink *sink = &host->options.sink;
    /* They come faster at first, so that even a short run can time its simulated months. */
    host->next_pulse = wall + fmin(PULSE_SECONDS, (wall - host->pace.wall) / EARLY_PULSES);
    if (sink->pulse &&
        !sink->pulse(sink->context, host->certain, &host->stop_wanted, host->problem))
        fault_system(host->problem, "the run was ended by its caller");
}
