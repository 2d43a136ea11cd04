/* The codes of Boutros, Guillen i Fabregas, Biglieri and Zemor. Each block is a run of columns.
 * Clear the code whatever the status. */
#ifndef LACUNA_CODE_FULL_DIVERSITY_H
#define LACUNA_CODE_FULL_DIVERSITY_H

#include "code/ace.h"

typedef struct {
    const ensemble *degrees;
    uint32_t length, blocks;
    uint64_t seed;
    placement_rule method;
    bool needs_encoder; /* else a long root code is not made exactly invertible */
} diversity_request;

/* Refuses an ensemble whose rate is not about 1/blocks. If *blocks is 0, the rate decides it. */
lac_status require_rate_of_blocks(lac_context *context, const ensemble *degrees, uint32_t *blocks);

/* A block starts with its information bits. Each has a rootcheck for every other block, with all
 * its other edges there. */
lac_status root_code_build(finite_code *code, lac_context *context, diversity_request request);

/* Every nonzero codeword has at least `weight` ones in each of two blocks: Propositions 1, 3 and
 * 5. */
lac_status ml_designed_code_build(finite_code *code, lac_context *context,
                                  diversity_request request, int weight);

#endif
