/* How long a search may go on. */
#ifndef LACUNA_FINITE_ALLOWANCE_H
#define LACUNA_FINITE_ALLOWANCE_H

#include "core/context.h"

/* A search that is measured in steps finds the same on every machine. */
typedef struct {
    lac_context *context;
    const char *task;
    bool is_timed;
    double now, end; /* in seconds of the clock, or in steps */
    double total;    /* where the whole search ends, of which this may be a part */
    double start;
    uint64_t unbooked; /* steps since `now` was brought up to date */
} allowance;

enum {
    STEPS_PER_SECOND = 200000000, /* roughly */
    STEPS_PER_BOOKING = 1 << 16
};

allowance allowance_of_steps(lac_context *context, const char *task, double steps);
allowance allowance_of_seconds(lac_context *context, const char *task, double seconds);

/* Cuts it to a share of what is left. Returns the end, which the caller puts back. */
double allowance_narrow(allowance *limit, double share);

/* About how many steps are left. */
double allowance_left(allowance *limit);

/* False once it is used up, or the work is cancelled. */
static inline bool allowance_spend(allowance *limit, uint64_t steps)
{
    limit->unbooked += steps;
    return limit->unbooked < STEPS_PER_BOOKING ? limit->now < limit->end
                                               : allowance_left(limit) > 0;
}

#endif
