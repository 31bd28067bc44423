/* Wall-clock time, for measuring and waiting. It never decides a simulation's result. */
#ifndef FEDSIM_COMMON_STOPWATCH_H
#define FEDSIM_COMMON_STOPWATCH_H

/* Seconds since an arbitrary moment; it never goes back. */
double stopwatch_now(void);
/* A signal may end it early. */
void stopwatch_sleep(double seconds);

#endif
