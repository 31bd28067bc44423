#include "federates/manager/progress.h"

#include "common/stopwatch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BAR_WIDTH = 20, LONGEST_TEXT = 120 };
static const double seconds_between_draws = 0.1;
static const double seconds_before_estimate = 2;

static bool parent_writes_to_terminal(void)
{
    char link[LONGEST_TEXT];
    char target[LONGEST_TEXT] = "";
    (void)snprintf(link, sizeof link, "/proc/%ld/fd/1", (long)getppid());
    return readlink(link, target, sizeof target - 1) > 0 &&
           (strstr(target, "/dev/pts/") == target || strstr(target, "/dev/tty") == target);
}

/* mpirun gives each rank a terminal even when its own output is a batch job's log. Our launcher
 * says which it is; under the user's own mpirun we look. */
static bool on_terminal(void)
{
    const char *told = getenv("FEDSIM_TERMINAL");
    if (told)
        return strcmp(told, "1") == 0;
    return isatty(STDOUT_FILENO) &&
           (!getenv("OMPI_COMM_WORLD_SIZE") || parent_writes_to_terminal());
}

progress progress_start(const invocation *call)
{
    return (progress){.is_wanted = crew_rank(call->team) == 0 && !call->quiet && on_terminal(),
                      .started = stopwatch_now(),
                      .first_fraction = NAN};
}

static void print_bar(double fraction)
{
    char bar[BAR_WIDTH + 1] = {0};
    memset(bar, '.', BAR_WIDTH);
    memset(bar, '#', (size_t)(fraction * BAR_WIDTH));
    printf("[%s] %3.0f%%  ", bar, floor(100 * fraction));
}

static void print_time_left(const progress *line, double fraction, double elapsed)
{
    if (elapsed < seconds_before_estimate || !(fraction > line->first_fraction))
        return;
    const double left = ceil(elapsed * (1 - fraction) / (fraction - line->first_fraction));
    if (left < 100)
        printf(", %.0f s left", left);
    else if (left < 6000)
        printf(", %.0f min left", left / 60);
    else
        printf(", %.1f h left", left / 3600);
}

void progress_show(progress *line, double fraction, const char *format, ...)
{
    const double now = line->is_wanted ? stopwatch_now() : 0;
    if (!line->is_wanted || now < line->next_draw)
        return;
    char text[LONGEST_TEXT];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(text, sizeof text, format, values);
    va_end(values);

    /* Line wrapping is off while drawing, so that a narrow terminal cuts the line short. */
    printf("\r\033[?7l");
    if (!isnan(fraction)) {
        fraction = fmin(fmax(fraction, 0), 1);
        if (isnan(line->first_fraction))
            line->first_fraction = fraction;
        print_bar(fraction);
    }
    printf("%s", text);
    print_time_left(line, fraction, now - line->started);
    printf("\033[K\033[?7h");
    (void)fflush(stdout);
    line->is_drawn = true;
    line->next_draw = now + seconds_between_draws;
}

void progress_clear(progress *line)
{
    if (!line->is_drawn)
        return;
    printf("\r\033[K");
    (void)fflush(stdout);
    line->is_drawn = false;
}
