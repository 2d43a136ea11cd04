/* The point round which a contour is drawn, and what vanishes there exactly. */
#ifndef LACUNA_PROOF_SINGULARITY_H
#define LACUNA_PROOF_SINGULARITY_H

#include "formula/expr.h"

typedef struct {
    const expr *formula;   /* in regular form, with coefficients of the same signs as the series */
    arb_t place;           /* s; the contour is drawn for formula(s z) */
    const expr *vanishing; /* a step that is zero at s, or NULL if s = 1 */
    fmpz_poly_t minimal;   /* the minimal polynomial of s, or 0 if none is known */
    slong period;          /* the degrees of any two nonzero terms differ by a multiple of it */
    const expr *followed;  /* the inverse() that proof/branch.h continues, or NULL */
} singularity;

/* If `within` is 0 the point is `near`. Otherwise it is the simple zero, at most that far from
 * `near`, of the first step that has one. Clear the result whatever the status. */
lac_status singularity_init(singularity *at, const expr *formula, const fmpq_t near,
                            const fmpq_t within);
void singularity_clear(singularity *at);

#endif
