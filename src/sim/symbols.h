/* Modulated symbols and their a posteriori probabilities, LANES symbols at a time.
 * A belief about a bit is P(0) - P(1). */
#ifndef LACUNA_SIM_SYMBOLS_H
#define LACUNA_SIM_SYMBOLS_H

#include "noisy/modulation.h"
#include "numeric/lanes.h"
#include "numeric/random.h"

/* y = H s + n, scaled so that the noise has variance 1/2 in each real part. The last index is the
 * part. */
typedef struct {
    lanes gains[MAX_ANTENNAS][MAX_ANTENNAS][2]; /* by sender, and then receiver */
    lanes received[MAX_ANTENNAS][2];
} observation;

void symbols_transmit(observation *result, const modulation *modem, double esn0_db,
                      const uint32_t labels[LANES], random_stream *noise);

/* By label, with the likeliest at 1, and none below e^-300. */
void symbols_likelihoods(lanes *likelihoods, const modulation *modem, const observation *seen);

/* The labels of a symbol are the leaves of a binary tree. Sums over it cost twice its leaves,
 * whatever the number of bits. With `differential`, priors and results are about each bit's sum
 * with the one before. */
typedef struct {
    int bits;
    bool differential;
    const lanes *likelihoods;
    lanes priors[MAX_SYMBOL_BITS]; /* beliefs; the first is not used */
    lanes last_bit[2];             /* weights of the last bit's two values */
    lanes *sums;                   /* work space, for 2^(bits + 1) */
} label_tree;

/* Gives the weight of all labels that start with 0, and with 1. */
void tree_sum_up(const label_tree *tree, lanes first_bit[2]);

/* After that: given weights of the first bit's values, the extrinsic beliefs of the other bits. */
void tree_sum_down(const label_tree *tree, const lanes first_bit[2], lanes *extrinsic);

#endif
