/* Enclosures of the constants that a formula defines by an integral or an equation. */
#ifndef LACUNA_FORMULA_IMPLICIT_H
#define LACUNA_FORMULA_IMPLICIT_H

#include "formula/complex.h"

/* The integral from 0 to `limit`. The integrand may have bounded singularities, as sqrt(x) has. */
bool implicit_integral(arb_t value, const expr *integrand, const arb_t limit, arb_srcptr parameter,
                       slong precision);

/* The zero of an OP_ROOT node's function between `low` and `high`. Success shows that there is
 * exactly one. */
bool implicit_root(arb_t value, const expr *root, const arb_t low, const arb_t high,
                   arb_srcptr parameter, slong precision);

/* The integral along the segment from 0 to `limit`, on which the integrand must be analytic. */
bool implicit_complex_integral(acb_t value, complex_evaluator *integrand, const acb_t limit);

#endif
