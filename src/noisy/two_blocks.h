/* Density evolution when the two halves of a codeword meet different Gaussian channels. For
 * root-LDPC ensembles this is Proposition 8 of Boutros et al.; other LDPC ensembles are spread at
 * random. */
#ifndef LACUNA_NOISY_TWO_BLOCKS_H
#define LACUNA_NOISY_TWO_BLOCKS_H

#include "noisy/ladder.h"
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
