/* Density evolution when the two halves of a codeword meet different Gaussian channels. An ensemble
 * with no rootchecks is spread over them at random. */
#ifndef LACUNA_NOISY_TWO_BLOCKS_H
#define LACUNA_NOISY_TWO_BLOCKS_H

#include "noisy/grid.h"
#include "noisy/profile.h"

typedef struct {
    const profile *code;
    double step;
    quantiser rule;
    double target; /* the information bits' error rate that counts as success */
} two_block_model;

/* At each block's own Es/N0, not in dB. */
bool two_blocks_decode(const two_block_model *model, double first, double second);

#endif
