/* Removable singularities at 0.
 *
 * A formula means the function that it defines for small x > 0, with real logarithms and roots. In
 * regular form that function is written so that every step is a power series: each divisor is
 * nonzero at 0, and each argument of a logarithm or a root is positive there. So sqrt(Q) becomes
 * x * sqrt(Q / x^2), with the division done by OP_SHIFT. */
#ifndef LACUNA_FORMULA_REGULAR_H
#define LACUNA_FORMULA_REGULAR_H

#include "formula/expr.h"

/* Fails, as the builders do, if the formula has no power series at 0. It has no parameter. */
const expr *expr_regular(const expr *formula);

/* The same, but it fails too if the result loses a divisor, or another step with a condition, that
 * depends on the varied constant, as 0/(t - 1) does. */
const expr *expr_regular_with_conditions(const expr *formula);

/* The first nonzero term of a formula in regular form: its degree and its sign. */
lac_status leading_term(slong *degree, int *sign, const expr *formula);

#endif
