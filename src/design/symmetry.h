/* The symmetries of Pfister and Sason's Section 3, on a pair of distributions given as formulas.
 * They work on text, so that a result can be printed and fed to the next command. */
#ifndef LACUNA_DESIGN_SYMMETRY_H
#define LACUNA_DESIGN_SYMMETRY_H

#include "ensemble/distribution.h"
#include "ensemble/structure.h"

/* A formula is NULL where it is not known. Starts as {0}. */
typedef struct {
    char *formulas[SIDES][2]; /* by perspective */
} formula_pair;

void pair_clear(formula_pair *pair);

/* Takes the text over. */
void pair_set(formula_pair *pair, side of, perspective view, char *formula);

/* Swaps the sides. */
void pair_dual(formula_pair *pair);

/* Graph reduction on each side of `shape` that has an accumulator, on the BEC with erasure
 * probability `p`; and its inverse. */
void pair_reduce(formula_pair *pair, const structure *shape, const char *p);
void pair_expand(formula_pair *pair, const structure *shape, const char *p);

/* Applies T f = 1 - f^-1(1 - x) to each edge distribution. The node distributions become
 * unknown. */
void pair_match(formula_pair *pair);

#endif
