#include "common/stopwatch.h"

#include <time.h>

double stopwatch_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void stopwatch_sleep(double seconds)
{
    const time_t whole = (time_t)seconds;
    const struct timespec pause = {whole, (long)(1e9 * (seconds - (double)whole))};
    (void)nanosleep(&pause, NULL);
}
