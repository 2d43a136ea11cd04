/* A finite code: one parity-check matrix over all its bits, the accumulators' included.
 *
 * The columns are the core's bits, then those of the bits' accumulator, then those of the checks'
 * accumulator. The rows are the checks of the bits' accumulator, and then the core's. Row i of the
 * first kind sums core bits i - 1 and i and the accumulator's bit i. */
#ifndef LACUNA_CODE_CODE_H
#define LACUNA_CODE_CODE_H

#include "code/sparse.h"
#include "ensemble/ensemble.h"

enum {
    MAX_CODE_COLUMNS = 1 << 23,
    MAX_CODE_EDGES = 25000000
};

typedef enum {
    COLUMN_SENT,
    COLUMN_PUNCTURED,
    COLUMN_PILOT /* fixed to zero, and not sent */
} column_role;

/* Starts as {0}. */
typedef struct {
    const structure *shape;
    sparse_lines rows, columns;   /* both in rising order */
    uint8_t *roles;               /* column_role */
    uint8_t *carries_information; /* or NULL, if that is left to the encoder */
    uint32_t channel_pilots;      /* known bits that are sent among the code's */
} finite_code;

/* Takes over `rows`, which need not be in order but must repeat nothing. All columns are sent, and
 * the structure is ira if the matrix ends in a staircase, and otherwise ldpc. */
void code_from_rows(finite_code *code, sparse_lines *rows, uint32_t columns);
void code_clear(finite_code *code);

lac_status code_check_size(lac_context *context, double columns, double rows, double edges);

/* Refuses, naming the nearest, a length that the unit does not divide. */
lac_status check_multiple(lac_context *context, uint32_t length, uint32_t unit);

/* Whether the accumulators that the structure promises are in the matrix. */
bool code_has_its_structure(const finite_code *code);

uint32_t code_core_bits(const finite_code *code);
uint32_t code_upper_rows(const finite_code *code);
uint32_t code_count_role(const finite_code *code, column_role role);

/* Code bits that are sent, and channel pilots. */
uint32_t code_channel_uses(const finite_code *code);

/* Differs between codes, for all practical purposes. */
uint64_t code_fingerprint(const finite_code *code);

/* The ensemble with the degrees of the code's core, and with its punctures placed at random. */
lac_status code_to_ensemble(lac_context *context, ensemble *result, const finite_code *code);

/* Of the matrix alone: the roles of its columns are lost. */
void code_transpose(finite_code *code);

#endif
