/* What a contour has measured, and the lower bounds on late coefficients that follow from it.
 * docs/proofs.md derives each. */
#ifndef LACUNA_PROOF_TAIL_BOUND_H
#define LACUNA_PROOF_TAIL_BOUND_H

#include "core/arithmetic.h"

enum {
    MOST_PARTS = 4 /* integrations by parts on the circle */
};

/* A piece [x1, x2] of the cut on which Im a >= m adds weight * ratio^n to a_n R^n. */
typedef struct {
    arb_t weight; /* m (x2 - x1) / (pi x2) */
    arb_t ratio;  /* R / x2 */
} cut_piece;

typedef struct {
    mag_t largest; /* bounds |a| on the circle, and for a pole on the lip as well */

    /* For a jump. With D = x d/dx, means[k] bounds the mean of |D^k a| on the circle, and ends[k]
     * bounds |Im D^k a| at R, for 1 <= k <= parts. */
    cut_piece *pieces;
    slong count;
    slong parts;
    mag_struct means[MOST_PARTS + 1], ends[MOST_PARTS + 1];

    /* For a pole, or growth as fast: a = factor / (1 - x)^growth on a tip of radius 2^-halvings. */
    bool is_pole;
    fmpq_t growth; /* at least 1 */
    acb_t factor;
    slong halvings;
} tail_bound;

void tail_bound_init(tail_bound *bound);
void tail_bound_clear(tail_bound *bound);

/* A new piece, with its numbers 0. */
cut_piece *tail_bound_add_piece(tail_bound *bound);

/* Whether the bound is positive at this degree. It then is at all higher ones. */
bool tail_is_positive_from(const tail_bound *bound, slong degree);

#endif
