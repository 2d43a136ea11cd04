/* The solution y of F(y) = (1 - x)^a, for 0 < a < 1 and F(0) = 0, continued along a path.
 * docs/proofs.md, "An implicit function", says why following it round the boundary is enough. */
#ifndef LACUNA_PROOF_BRANCH_H
#define LACUNA_PROOF_BRANCH_H

#include "proof/winding.h"

typedef struct {
    complex_evaluator function, slope; /* F and F', with principal branches */
    /* Where F is written P/Q, Newton's steps are on P - gQ, which balls follow far better near a
     * pole. */
    bool is_quotient;
    complex_evaluator above_slope, below_slope;
    winding divisors; /* of F */
    acb_t last, next; /* y on the last accepted piece, and on the next */
} branch;

/* Whether an OP_INVERSE node in regular form is of that kind. */
bool branch_is_supported(const expr *inverse);

/* Starts at x = 0. */
void branch_init(branch *y, const expr *inverse, slong precision);
void branch_clear(branch *y);

/* Continues y, into y->next, over a piece on which the right side lies in `target`. */
bool branch_follow(branch *y, const acb_t target);
void branch_accept(branch *y);

/* Shows that F(y) = g has exactly one solution in a square `reach` around 0, for every g in
 * `target`, and encloses y/g. */
bool branch_near_zero(acb_t ratio, acb_t reach, const expr *inverse, const acb_t target,
                      slong precision);

#endif
