/* Quasi-cyclic codes, and the lifting of a protograph to one. */
#ifndef LACUNA_CODE_LIFT_H
#define LACUNA_CODE_LIFT_H

#include "code/ace.h"
#include "ensemble/multi_edge.h"

/* A shift s puts row i's entry in column (i + s) mod size of its block. */
typedef struct {
    uint32_t row, column, shift;
} circulant;

/* Starts as {0}. */
typedef struct {
    uint32_t rows, columns, size; /* in blocks, and of a block */
    uint32_t count;
    circulant *blocks; /* in any order; two in one place are added */
    uint8_t *roles;    /* by column of blocks */
} base_matrix;

void base_matrix_clear(base_matrix *base);
void base_matrix_expand(finite_code *code, const base_matrix *base);

/* How many copies to make by permutations, before circulants make the rest of that many. Circulants
 * commute, which on a small graph forces short cycles and light codewords. */
uint32_t choose_copies(const ensemble_graph *graph, uint32_t lift);

/* Copies a protograph, and then gives each edge the shift that closes the longest cycle found, or
 * by ACE the heaviest. */
lac_status protograph_lift(base_matrix *result, lac_context *context, const ensemble_graph *graph,
                           uint32_t copies, uint32_t size, uint64_t seed, placement_rule method);

#endif
