/* Signal-to-noise ratios, as a channel gives them. */
#ifndef LACUNA_NOISY_SIGNAL_H
#define LACUNA_NOISY_SIGNAL_H

#include "channel/spec.h"

/* Eb/N0 or Es/N0. */
typedef struct {
    bool is_given, is_per_bit;
    double decibels;
} signal_level;

lac_status level_from_spec(signal_level *level, lac_context *context, const channel_spec *spec);

/* In dB, where `offset` is Eb/N0 less Es/N0. Refuses a level that is not given, and Eb/N0 with no
 * finite offset. */
lac_status level_per_symbol(double *esn0, lac_context *context, signal_level level, double offset);

#endif
