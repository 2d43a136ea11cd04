/* The hypotheses of the tail bound that concern the slit disc of radius 2^-halvings around 1. */
#ifndef LACUNA_PROOF_TIP_H
#define LACUNA_PROOF_TIP_H

#include "formula/expr.h"

/* For a formula in regular form: it is analytic there, grows more slowly than 1/|1 - x|, and has a
 * nonnegative imaginary part on the upper lip. Otherwise LAC_UNDECIDED.
 *
 * If the formula has an inverse(), `reach` receives a square in which its equation has just one
 * solution. The result holds for that solution. */
lac_status tip_check(acb_t reach, const expr *formula, slong halvings, slong precision);

#endif
