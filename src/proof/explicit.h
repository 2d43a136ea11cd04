/* Formulas for the same series that the methods for the tail can read. Each function takes a
 * formula, as parsed, that has a regular form. */
#ifndef LACUNA_PROOF_EXPLICIT_H
#define LACUNA_PROOF_EXPLICIT_H

#include "formula/expr.h"

/* The same series, with each linear inverse() solved, and the integral under an inverse() in closed
 * form if that is rational. NULL as the builders give it. */
const expr *with_closed_forms(const expr *formula);

/* With its turning points unfolded, and differentiated if that removes every integral. The result's
 * coefficient of degree n has the sign of the formula's of degree n + *taken. */
const expr *for_a_contour(slong *taken, const expr *formula);

#endif
