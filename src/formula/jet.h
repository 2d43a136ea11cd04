/* Derivatives of a formula at a complex ball, on whichever branches its values were taken. */
#ifndef LACUNA_FORMULA_JET_H
#define LACUNA_FORMULA_JET_H

#include "formula/complex.h"

/* The first `length` Taylor coefficients in t of the formula at x(t). The evaluator must hold the
 * value of every step at x(0). False if no finite enclosure was found. */
bool jet_evaluate(acb_poly_t result, const complex_evaluator *at, const acb_poly_t x, slong length);

#endif
