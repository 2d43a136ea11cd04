/* Density evolution with all six messages of Pfister and Sason's Section 2.2, accumulators and all.
 * evolution.h is the same recursion with the accumulators run to their fixed points. */
#ifndef LACUNA_NOISY_MESSAGES_H
#define LACUNA_NOISY_MESSAGES_H

#include "ensemble/evolution.h"

enum {
    MESSAGES = 6
};

/* Erasure probabilities, going down the graph and up again:
 *   x0 upper accumulator to bit,  x1 bit to check,  x2 check to lower accumulator,
 *   x3 lower accumulator to check,  x4 check to bit,  x5 bit to upper accumulator.
 * A missing upper accumulator sends erasures, and a missing lower one known zeros. */
typedef struct {
    const structure *shape;
    arb_ptr x;
    arb_t erasure;
    const expr *core_bit, *bit_nodes, *check_edges, *check_nodes;
} messages;

/* Clear it whatever the status. */
lac_status messages_init(messages *state, const ensemble *code, const channel *over);
void messages_clear(messages *state);

/* One iteration. Only midpoints are kept, so the values are numerical. */
void messages_iterate(messages *state);

#endif
