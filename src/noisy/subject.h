/* An ensemble on a family of noisy channels, and its threshold. */
#ifndef LACUNA_NOISY_SUBJECT_H
#define LACUNA_NOISY_SUBJECT_H

#include "noisy/threshold.h"

typedef struct {
    const ensemble *exact; /* NULL for a multi-edge-type ensemble that no matrix gave */
    profile code;
    noisy_channel channels;
    double rate;
    int positions; /* of a chain, or 0 */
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

#endif
