/* How many lost blocks a code survives. All of it is exact. */
#ifndef LACUNA_SIM_DIVERSITY_H
#define LACUNA_SIM_DIVERSITY_H

#include "code/encoder.h"

enum {
    MAX_CHECKED_BLOCKS = 12,
    MAX_ENUMERATED_DIMENSION = 24
};

typedef struct {
    const encoder *coder;    /* finished */
    const uint8_t *block_of; /* by column; ignored for those that are not sent */
    int blocks;
} block_layout;

/* Each is the fewest erased blocks that defeat a decoder. */
typedef struct {
    int maximum_likelihood, peeling_information, peeling_all;
} diversity_orders;

lac_status diversity_find(diversity_orders *result, lac_context *context,
                          const block_layout *layout);

/* The fewest ones that a nonzero codeword has in a block: (4) of Boutros et al. */
uint32_t least_blockwise_weight(const block_layout *layout);

#endif
