/* One encoder for every code.
 *
 * Most rows are brought to a triangle, in which each gives one column from those before it. The
 * others are the gap, and are solved densely. With an accumulator on the checks there is no gap,
 * and encoding takes one pass over the edges. Otherwise it takes two, and the square of the gap. */
#ifndef LACUNA_CODE_ENCODER_H
#define LACUNA_CODE_ENCODER_H

#include "code/code.h"
#include "code/triangle.h"

enum {
    EASY_GAP = 6000, /* is solved in about a second */
    MAX_GAP = 50000,
    WORDS_AT_ONCE = 32
};

typedef struct {
    const finite_code *code;
    /* Of the transpose: its equations are columns, and what it sets aside is the gap. */
    triangle shape;
    uint32_t *gap_columns;
    uint32_t gap_rank;
    uint64_t *gap_inverse; /* by gap column: the gap rows whose sum it is */
    uint32_t *information; /* columns, in rising order */
    uint32_t dimension;
} encoder;

/* Finds the triangle, in linear time. Borrows the code. */
void encoder_init(encoder *result, const finite_code *code);
void encoder_init_with_progress(encoder *result, const finite_code *code, lac_context *context);
void encoder_clear(encoder *coder);

uint32_t encoder_gap(const encoder *coder);

/* Whether the gap is within the limit, and memory allows solving it. */
bool encoder_fits(const encoder *coder);

/* Solves the gap, whatever its rank, and so finds the information columns. If the code names them,
 * refuses any that are not an information set. A second call does nothing. */
lac_status encoder_finish(encoder *coder, lac_context *context);

/* Of the matrix without its pilots. */
uint32_t encoder_rank(const encoder *coder);

/* Bit k of words[i] is column i of codeword k. The information columns are given, the others 0. */
void encoder_encode(const encoder *coder, uint32_t *words);

/* The information bits, or a lower bound if the encoder is not finished. */
slong encoder_least_dimension(const encoder *coder);

#endif
