/* Single values: dates, durations, numbers and distributions. */
#include "common/calendar.h"
#include "common/distribution.h"
#include "common/input/cell.h"
#include "common/input/words.h"
#include "tests/fuzz/fuzz.h"

static void read_as_time(const char *text)
{
    char shown[CALENDAR_TEXT];
    double value = 0, again = 0;
    if (calendar_parse_date(text, &value) && calendar_civil(value).year <= 9999)
        expect(calendar_parse_date(calendar_format_date(value, shown), &again) &&
               fabs(again - value) < 1e-4);
    if (calendar_parse_duration(text, &value))
        expect(calendar_parse_duration(calendar_format_duration(value, shown), &again) ||
               fabs(value) > 1e300);
}

static void read_as_cell(const char *text)
{
    cell_style style = {.order = ORDER_UNKNOWN};
    cell_moment moment;
    double value = 0;
    if (cell_duration(text, &style, 60, &value) != CELL_UNREADABLE)
        expect(isfinite(value));
    if (cell_date(text, &style, &moment) != CELL_UNREADABLE)
        expect(isfinite(moment.day) && moment.clock >= 0 && moment.clock <= MINUTES_PER_DAY + 1);
    if (cell_clock(text, &moment))
        expect(moment.clock >= 0 && moment.clock <= MINUTES_PER_DAY + 1);
}

static void read_as_distribution(arena *memory, const char *text)
{
    fault problem = {0};
    distribution parsed;
    const bool read = distribution_parse(memory, text, &parsed, &problem);
    expect_verdict(read, &problem);
    random_stream stream = {0};
    for (int i = 0; read && i < 4; i++) {
        const double draw = distribution_draw(&parsed, &stream);
        expect(isfinite(parsed.mean) && isfinite(draw) && draw >= 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    arena memory = {0};
    char *text = as_text(&memory, data, size);
    read_as_time(text);
    read_as_cell(text);
    read_as_distribution(&memory, text);
    (void)words_mean_total(words_tidy(text));
    arena_free(&memory);
    return 0;
}
