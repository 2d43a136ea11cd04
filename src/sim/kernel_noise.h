/* A kernel's channel. Philox seeds 16 fast generators for each frame, and column i draws from
 * generator i % 16, whatever the width of the vectors. */
#ifndef LACUNA_SIM_KERNEL_NOISE_H
#define LACUNA_SIM_KERNEL_NOISE_H

#include <math.h>

/* Ratios stay within e^60 of 1, and log-likelihood ratios within the bound on min-sum's
 * messages. */
static const float SUREST_RATIO = 60;
static const float SUREST_LOG = 1000;

INLINE words rotated(words value, int by)
{
    return value << by | value >> (32 - by);
}

/* Blackman and Vigna's xoshiro128++. */
INLINE words next_words(words *state)
{
    const words result = rotated(state[0] + state[3], 7) + state[0];
    const words shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotated(state[3], 11);
    return result;
}

/* For positive x: x = 2^e m with m between 1/sqrt(2) and sqrt(2), and log m = 2 atanh((m - 1)/(m +
 * 1)). */
INLINE floats logarithm(floats x)
{
    const masks exponent = ((masks)x - 0x3f3504f3) >> 23;
    const floats m = (floats)((words)x - ((words)exponent << 23));
    const floats s = (m - 1) / (m + 1);
    const floats q = s * s;
    return __builtin_convertvector(exponent, floats) * (float)M_LN2 +
           s * (2 + q * (2.F / 3 + q * (2.F / 5 + q * (2.F / 7 + q * (2.F / 9)))));
}

INLINE floats exponential(floats x)
{
    const float rounder = 0x1.8p23F; /* adding it leaves a whole number in the low bits */
    const floats shifted = x * (float)M_LOG2E + rounder;
    const floats r = x - (shifted - rounder) * (float)M_LN2;
    const floats series =
        1 + r * (1 + r * (1.F / 2 +
                          r * (1.F / 6 + r * (1.F / 24 + r * (1.F / 120 + r * (1.F / 720))))));
    return (floats)((words)series + ((words)shifted << 23));
}

/* Box and Muller's pair. The radius comes from 31 bits, so it reaches 6.66. The angle covers half
 * the circle, and one more bit picks the half. */
INLINE void normal_pair(floats *pair, words *state)
{
    const words first = next_words(state);
    const floats uniform = (__builtin_convertvector((masks)(first >> 1), floats) + 0.5F) * 0x1p-31F;
    const floats radius = square_root(magnitude(2 * logarithm(uniform)));
    const floats angle =
        __builtin_convertvector((masks)next_words(state), floats) * (float)(M_PI * 0x1p-32);
    const floats q = angle * angle;
    const floats sine =
        angle *
        (1 - q * (1.F / 6 - q * (1.F / 120 -
                                 q * (1.F / 5040 - q * (1.F / 362880 - q * (1.F / 39916800.F))))));
    const floats cosine =
        1 -
        q * (1.F / 2 -
             q * (1.F / 24 - q * (1.F / 720 - q * (1.F / 40320 - q * (1.F / 3628800 -
                                                                      q * (1.F / 479001600.F))))));
    pair[0] = radius * sine;
    pair[1] = flipped(radius * cosine, first << 31);
}

INLINE void draw_pair(floats *pair, const noise_law *law, words *state)
{
    if (law->count == 0)
        normal_pair(pair, state);
    for (int half = 0; half < 2; half++) {
        if (law->count == 0) {
            pair[half] = law->mean + law->deviation * pair[half];
            continue;
        }
        const words draw = next_words(state);
        pair[half] = all(law->values[0]);
        for (int i = 1; i < law->count; i++)
            pair[half] = choose(draw >= law->thresholds[i], all(law->values[i]), pair[half]);
    }
}

static TARGET void adopt(const simulation *setup, float *values)
{
    const bool as_ratios = setup->decoder == SUM_PRODUCT;
    const floats surest = all(as_ratios ? SUREST_RATIO : SUREST_LOG);
    for (size_t at = 0; at < setup->code->columns.count; at += WIDTH) {
        const floats bounded = greatest(least(*(floats *)&values[at], surest), -surest);
        *(floats *)&values[at] = as_ratios ? exponential(-bounded) : bounded;
    }
}

static TARGET void receive(lane_batch *batch, int lane, const noise_law *law, arrival *frame)
{
    const size_t columns = batch->setup->code->columns.count;
    const bool as_ratios = batch->setup->decoder == SUM_PRODUCT;
    const floats surest = all(as_ratios ? SUREST_RATIO : SUREST_LOG);
    for (size_t group = 0; group < NOISE_STREAMS; group += WIDTH) {
        words state[4];
        for (int i = 0; i < 4; i++)
            state[i] = *(const words *)&frame->generators[i][group];
        for (size_t first = 0; first < columns; first += (size_t)2 * NOISE_STREAMS) {
            floats pair[2];
            draw_pair(pair, law, state);
            for (size_t half = 0; half < 2; half++) {
                const size_t at = first + half * NOISE_STREAMS + group;
                const words bits = *(const words *)&frame->words[at] >> frame->word_bit & 1;
                /* The mean scales with the gain's square, and the noise with the gain. */
                if (frame->gains != NULL) {
                    const floats gain = *(const floats *)&frame->gains[at];
                    pair[half] = gain * (gain * law->mean + (pair[half] - law->mean));
                }
                const floats bounded = greatest(least(pair[half], surest), -surest);
                const floats value = (floats)((words)flipped(bounded, bits << 31) &
                                              *(const words *)&frame->sent[at]);
                *(floats *)&frame->values[at] = as_ratios ? exponential(-value) : value;
                words *truth = (words *)&batch->truth[at];
                *truth = (*truth & ~(1U << lane)) | bits << lane;
            }
        }
    }
}

#endif
