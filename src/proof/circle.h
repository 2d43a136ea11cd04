/* Cauchy's estimate for a series whose varied constant is complex. docs/proofs.md, "Bounds for
 * complex values", gives the argument. */
#ifndef LACUNA_PROOF_CIRCLE_H
#define LACUNA_PROOF_CIRCLE_H

#include "formula/expr.h"

/* Whether the method can handle a formula in regular form. */
bool circle_admits(const expr *formula);

/* Shows, for the varied constant anywhere in a complex ball, that such a formula is analytic on
 * |x| <= radius, and bounds the mean of its size on that circle. So coefficient n is at most that
 * mean over radius^n. The ball must lie where complex_series_expand has succeeded, in a convex set
 * that holds the constant's own interval. No arc is cut shorter than 2^-finest of the circle. */
bool circle_mean(mag_t mean, const expr *formula, const acb_t varied, const fmpq_t radius,
                 slong finest);

#endif
