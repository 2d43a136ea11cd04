/* Recognises formulas that are rational functions of x, of modest degree, over the rationals. */
#ifndef LACUNA_FORMULA_RATIONAL_H
#define LACUNA_FORMULA_RATIONAL_H

#include "formula/expr.h"

bool expr_as_rational_function(fmpz_poly_q_t function, const expr *formula);
bool expr_as_polynomial(fmpq_poly_t polynomial, const expr *formula);

const expr *expr_of_rational_function(expr_graph *graph, const fmpz_poly_q_t function);

/* The same function, with each OP_SHIFT of a rational function divided out, so that it can be
 * evaluated at 0. Never NULL. */
const expr *expr_without_shifts(const expr *formula);

#endif
