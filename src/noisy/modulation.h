/* Phase-shift keying on the AWGN channel and the ergodic Rayleigh MIMO channel, as in ten Brink and
 * Kramer. */
#ifndef LACUNA_NOISY_MODULATION_H
#define LACUNA_NOISY_MODULATION_H

#include "noisy/signal.h"

enum {
    MAX_ANTENNAS = 4,
    MAX_POINT_BITS = 3,
    MAX_SYMBOL_BITS = MAX_ANTENNAS * MAX_POINT_BITS
};

/* A symbol's label is those of its antennas in a row, with its first bit highest. */
typedef struct {
    lac_context *context; /* hears the progress of what is measured on it */
    int point_bits;
    double points[1 << MAX_POINT_BITS][2]; /* by label; real and imaginary parts, of energy 1 */
    int senders, receivers;
    bool fades;
    signal_level level;
} modulation;

lac_status modulation_from_spec(modulation *result, lac_context *context, const channel_spec *spec);

static inline int symbol_bits(const modulation *modem)
{
    return modem->senders * modem->point_bits;
}

/* Eb/N0 less Es/N0, in dB: the paper's (15). */
double per_bit_offset(const modulation *modem, double rate);

/* The channel's own Es/N0, in dB. Refuses a channel with no level, and Eb/N0 with no positive
 * rate. */
lac_status modulation_level(double *esn0, lac_context *context, const modulation *modem,
                            double rate);

#endif
