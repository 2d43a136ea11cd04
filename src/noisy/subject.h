/* An ensemble on a family of noisy channels: its threshold, and its errors by iteration. */
#ifndef LACUNA_NOISY_SUBJECT_H
#define LACUNA_NOISY_SUBJECT_H

#include "noisy/threshold.h"

typedef struct {
    const ensemble *exact;
    profile code;
    noisy_channel channels;
    double rate;
} noisy_subject;

typedef struct {
    double width;
    bool is_relative; /* to the threshold; else in units of the parameter */
} tolerance;

typedef struct {
    noisy_threshold ends;
    double allowed; /* the bracket's width, as it was asked for */
    bool decodes;   /* anywhere */
    const char *limited_by;
} noisy_bracket;

lac_status noisy_bracket_find(noisy_bracket *result, const noisy_subject *what, tolerance asked);

typedef struct {
    double *iteration, *bit_error, *message_error, *entropy;
    size_t count;
    double parameter;
} error_trace;

/* Free trace->iteration with flint_free whatever the status. */
lac_status error_trace_run(error_trace *trace, const noisy_subject *what, double parameter,
                           size_t most);

#endif
