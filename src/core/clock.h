/* Elapsed time. */
#ifndef LACUNA_CORE_CLOCK_H
#define LACUNA_CORE_CLOCK_H

#include <time.h>

/* From an arbitrary start. */
static inline double wall_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
