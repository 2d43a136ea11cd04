/* Cauchy's formula on the disc |x| <= R, slit along [1, R]. docs/proofs.md gives the argument. */
#ifndef LACUNA_PROOF_CONTOUR_H
#define LACUNA_PROOF_CONTOUR_H

#include "formula/expr.h"

/* A piece [x1, x2] of the cut on which Im a >= m adds weight * ratio^n to a_n R^n. */
typedef struct {
    arb_t weight; /* m (x2 - x1) / (pi x2) */
    arb_t ratio;  /* R / x2 */
} cut_piece;

/* For every n, a_n R^n >= (the sum over the pieces) - circle_bound. */
typedef struct {
    arb_t circle_bound;
    cut_piece *pieces;
    slong count;
} tail_bound;

void tail_bound_init(tail_bound *bound);
void tail_bound_clear(tail_bound *bound);

/* Whether the bound is positive at this degree. It then is at all higher ones, as R >= x2. */
bool tail_is_positive_from(const tail_bound *bound, slong degree);

/* LAC_UNDECIDED, with the reason, unless the method can handle a formula in regular form. */
lac_status contour_admits(const expr *formula);

/* The precision that goes with a tip of radius 2^-halvings. */
slong contour_precision(slong halvings);

/* Proves the hypotheses for such a formula, and fills in a fresh bound; or gives LAC_UNDECIDED. */
lac_status contour_check(tail_bound *bound, const expr *formula, const fmpq_t radius,
                         slong halvings);

#endif
