/* Formulas for the same series that the methods for the tail can read. */
#ifndef LACUNA_PROOF_EXPLICIT_H
#define LACUNA_PROOF_EXPLICIT_H

#include "formula/expr.h"

/* The same series, with each inverse() of a polynomial at a rational function solved, or given a
 * simple zero at 0. One of an integral has that in closed form, if it is rational. For a formula,
 * as parsed, that has a regular form. NULL as the builders do. */
const expr *with_inverses_unfolded(const expr *formula);

/* The first derivative, the 0th included, that has no integral. Its coefficient of degree n has the
 * sign of the formula's of degree n + *taken. The formula itself, if there is none. */
const expr *without_integrals(slong *taken, const expr *formula);

#endif
