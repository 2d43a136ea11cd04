/* Guesses which algebraic number a value is. A guess has to be checked. */
#ifndef LACUNA_SEARCH_ALGEBRAIC_H
#define LACUNA_SEARCH_ALGEBRAIC_H

#include "core/arithmetic.h"

enum {
    GUESS_BITS = 1024
};

/* An irreducible polynomial, of a degree that exact arithmetic can take, which has a root within
 * about 2^-GUESS_BITS of the value and is too simple for that to be chance. */
bool guess_minimal_polynomial(fmpz_poly_t polynomial, const fmpq_t value);

/* A formula for its root between two close ends. Free the result with flint_free. */
char *algebraic_formula(const fmpz_poly_t polynomial, const fmpq_t one_end, const fmpq_t other_end);

#endif
