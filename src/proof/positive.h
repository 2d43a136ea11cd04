/* Whether a formula is positive on all of (0, 1]. It may vanish at 0. */
#ifndef LACUNA_PROOF_POSITIVE_H
#define LACUNA_PROOF_POSITIVE_H

#include "formula/expr.h"

typedef enum {
    FAILS_NEAR_ZERO, /* the first nonzero term at 0, of degree `order`, is negative */
    FAILS_AT_POINT,  /* the value at `point` is negative, or is zero and the point is 1 */
} positivity_failure;

typedef struct {
    positivity_failure failure;
    slong order;
    arb_t point; /* exact; if the answer is undecided, near where the proof stopped */
    bool is_zero;
    slong pieces; /* of (0, 1], in a proof */
} positivity;

void positivity_init(positivity *result);
void positivity_clear(positivity *result);

/* LAC_OK if proved, LAC_REFUTED, or LAC_UNDECIDED with the reason in the context.
 * `task` names the work for progress reports, and may be NULL. */
lac_status prove_positive(positivity *result, const expr *formula, slong precision,
                          const char *task);

/* Whether a polynomial is shown positive on [0, 1], by halving that at most so many times. */
bool polynomial_is_positive(const arb_poly_t polynomial, slong splits, slong precision);

#endif
