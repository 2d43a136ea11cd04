/* Density evolution, iteration by iteration. */
#ifndef LACUNA_NOISY_TRACE_H
#define LACUNA_NOISY_TRACE_H

#include "noisy/decoder.h"

enum {
    MOST_SNAPSHOTS = 8
};

/* The error rate at each position of a chain, after every so many iterations. */
typedef struct {
    int positions, count;
    size_t every;
    double *errors; /* by snapshot and position */
} decoding_wave;

typedef struct {
    double *iteration, *bit_error, *message_error, *entropy;
    double *answer; /* the entropy of the checks' next messages */
    size_t count;
    decoding_wave wave;
} error_trace;

/* A grid that holds the erasure channel's densities exactly. */
static const resolution ERASURE_GRAIN = {1, UPGRADING, 2};

/* With `positions` above 0 it follows a chain's wave, and ends where that stops. Clear the trace
 * whatever the status. */
lac_status error_trace_run(error_trace *trace, lac_context *context, const profile *code,
                           const llr_law *law, int positions, size_t most);
void error_trace_clear(error_trace *trace);

enum {
    ROWS_AT_ONCE = 1024
};

/* Reports progress, and refuses to go on once a table of the iterations would not fit in memory. */
lac_status trace_progress(lac_context *context, const char *task, size_t done, size_t most);

#endif
