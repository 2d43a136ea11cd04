/* Polynomials, for people and for the formula parser. */
#ifndef LACUNA_FORMULA_POLYNOMIAL_TEXT_H
#define LACUNA_FORMULA_POLYNOMIAL_TEXT_H

#include "core/arithmetic.h"

/* A polynomial that the formula parser reads back exactly. Free it with flint_free. */
char *polynomial_text(const fmpq_poly_t polynomial);

#endif
