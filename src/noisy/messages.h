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
    double x[MESSAGES];
    double reduced; /* x1 in that other recursion */
} message_row;

/* A row for each iteration, until `most` or the end of decoding. Only midpoints are kept, so the
 * values are numerical. Free *rows with flint_free whatever the status. */
lac_status messages_trace(message_row **rows, size_t *count, const ensemble *code,
                          const channel *over, size_t most);

#endif
