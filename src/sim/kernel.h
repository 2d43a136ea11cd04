/* Message passing on many frames at once, one in each vector lane.
 *
 * Sum-product works on likelihood ratios P(1)/P(0), and needs no tanh or log. Min-sum works on
 * log-likelihood ratios. Every kernel does the same IEEE operations in each lane, so all give the
 * same results. */
#ifndef LACUNA_SIM_KERNEL_H
#define LACUNA_SIM_KERNEL_H

#include "sim/setup.h"

enum {
    MOST_LANES = 16,
    NOISE_STREAMS = 16
};

/* An array of floats holds one vector for each column or edge. */
typedef struct {
    const simulation *setup;
    sparse_lines rows; /* without pilots */
    uint32_t core_bits, upper_rows;
    float *channel, *posterior, *spare; /* by column */
    float *messages;                    /* by edge, from the checks */
    float *scratch;                     /* three times the longest row */
    uint32_t *truth;                    /* by column: a bit for each lane */
    uint32_t fresh;                     /* lanes whose messages are left over from another frame */
} lane_batch;

/* The log-likelihood ratio when 0 is sent: Gaussian, or if `count` is not 0, values[i] for the last
 * i whose threshold a random word reaches. */
typedef struct {
    float mean, deviation;
    int count;
    float values[2 * MAX_CHANNEL_OUTPUTS + 4];
    uint32_t thresholds[2 * MAX_CHANNEL_OUTPUTS + 4];
} noise_law;

/* One frame on its way to a lane. Arrays are by column, and padded. */
typedef struct {
    uint32_t generators[4][NOISE_STREAMS]; /* xoshiro128++ */
    const uint32_t *words;
    int word_bit;
    const uint32_t *sent; /* all ones, or 0 */
    const float *gains;   /* or NULL, where nothing fades */
    float *values;        /* the result, in the decoder's domain */
} arrival;

struct soft_kernel {
    const char *name;
    int lanes;
    bool (*is_available)(void);
    void (*receive)(lane_batch *batch, int lane, const noise_law *law, arrival *frame);
    /* Takes padded log-likelihood ratios, by column, to the decoder's domain. */
    void (*adopt)(const simulation *setup, float *values);
    void (*iterate)(lane_batch *batch);
    /* Those of the chosen lanes that have a tie or a failed check. */
    uint32_t (*unsolved)(const lane_batch *batch, uint32_t chosen);
    /* By lane, over the counted columns. */
    void (*count)(const lane_batch *batch, uint32_t *wrong, uint32_t *ties);
};

/* By name, or for "auto" the fastest that this processor has. NULL if it has no such kernel. */
const soft_kernel *kernel_find(const char *name);

/* Says why none was found. */
lac_status kernel_refuse(lac_context *context, const char *name);

/* Min-sum can do without the channel's values once they are in the posteriors, unless it floods. */
static inline bool keeps_channel(const simulation *setup)
{
    return setup->decoder == SUM_PRODUCT || setup->schedule == FLOODING;
}

void lane_batch_init(lane_batch *batch, const simulation *setup);
void lane_batch_clear(lane_batch *batch);

extern const soft_kernel PORTABLE_KERNEL, AVX2_KERNEL, AVX512_KERNEL;

#endif
