/* Channels whose state lasts for a block of the codeword: Rayleigh fading, or erasure. */
#ifndef LACUNA_NOISY_FADING_H
#define LACUNA_NOISY_FADING_H

#include "noisy/signal.h"
#include "numeric/random.h"

enum {
    MAX_BLOCKS = 1024
};

typedef struct {
    int blocks;
    bool erases;
    double erasure;
    signal_level level;
    double snr; /* the mean Es/N0, not in dB; fading_set_rate gives it */
} block_channel;

lac_status fading_from_spec(block_channel *result, lac_context *context, const channel_spec *spec);
lac_status fading_set_rate(block_channel *channel, lac_context *context, double rate);

/* Each block's squared gain, or 0 if it is erased and 1 if not. With `biased`, deep fades are made
 * common. Returns the weight that undoes that. */
double fading_draw(double *powers, const block_channel *channel, bool biased,
                   random_stream *random);

double fading_greatest_weight(const block_channel *channel);

#endif
