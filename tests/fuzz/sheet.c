/* Tables: each file is read as a trace, as a visit log and as a live feed. */
#include "common/trace.h"
#include "common/visit_log.h"
#include "federates/das/source.h"
#include "tests/fuzz/fuzz.h"

static config *choose_settings(arena *memory, size_t choice)
{
    static const char *const choices[] = {
        "", "", "{date_order: month_first, decimal: comma, time_zone: '-05:00'}",
        "{columns: {variable: 1, time: [2, 3], value: 4}, rename: {7: out}, header: false}"};
    fault problem = {0};
    return config_parse(memory, choices[choice % COUNT_OF(choices)], (config_origin){"fuzz", "."},
                        &problem);
}

static void read_trace(arena *memory, const char *path, config *settings)
{
    fault problem = {0};
    const trace *status = trace_read(memory, path, settings, &problem);
    expect_verdict(status, &problem);
    for (uint32_t i = 0; status && i < status->site_count; i++) {
        const trace_site *site = &status->sites[i];
        expect(trace_find_site(status, site->name) == i && isfinite(site->dates[0]));
        for (uint32_t row = 1; row < site->count; row++)
            expect(site->dates[row] > site->dates[row - 1]);
    }
}

static void read_live(const char *path, config *settings)
{
    const feed_params params = {.path = path, .settings = settings};
    source *feed = calloc(1, sizeof *feed);
    expect(feed);
    source_start(feed, &params);
    while (!feed->ended) {
        const uint32_t ready = source_poll(feed);
        feed->taken += ready;
    }
    expect(feed->problem.kind != FAULT_SYSTEM);
    source_free(feed);
    free(feed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    arena memory = {0};
    fault problem = {0};
    char path[FUZZ_PATH];
    const int file = as_file(data, size, path);
    config *settings = choose_settings(&memory, size);
    read_trace(&memory, path, settings);
    read_live(path, settings);
    const visit_log *log = visit_log_read(
        &memory, path, settings, size % 3 ? VISITS_TO_REPLAY : VISITS_TO_CALIBRATE, &problem);
    expect_verdict(log, &problem);
    (void)close(file);
    arena_free(&memory);
    return 0;
}
