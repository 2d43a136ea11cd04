/* Tasks shared among threads that last only as long as the work.
 *
 * OpenMP will not do for a library: it ends the process if a thread cannot start, and its pool of
 * threads hangs a forked child. */
#ifndef LACUNA_NUMERIC_TEAM_H
#define LACUNA_NUMERIC_TEAM_H

#include <stddef.h>

#include "core/context.h"

typedef struct team_member team_member;

typedef struct {
    lac_context *context; /* NULL for work too short to report */
    const char *label;    /* for progress */
    size_t tasks;
    void (*run)(void *data, size_t task, const team_member *by);
    void *data;
    int threads;     /* the most, with the caller's; 0 for the usual number */
    double from, to; /* the fractions of progress at either end */
} team_work;

/* The threads that do start take all the tasks between them. If the work is cancelled, some tasks
 * are cut short or left out. */
lac_status team_run(team_work work);

/* A long task asks often, and returns once this is false. It also reports progress. */
bool team_goes_on(const team_member *member);

/* From 0, which is the caller, to one less than the threads. */
int team_number(const team_member *member);

/* One for each core, or as OMP_NUM_THREADS says. */
int team_usual_size(void);

/* How many of those threads this process has room for, beside the bytes that the work needs. */
int team_size_allowed(const lac_context *context, int wanted, double bytes);

#endif
