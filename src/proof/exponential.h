/* Sums of terms c x^j exp(kx), with sines and cosines, for which n! a_n obeys a linear recurrence.
 */
#ifndef LACUNA_PROOF_EXPONENTIAL_H
#define LACUNA_PROOF_EXPONENTIAL_H

#include "formula/expr.h"

/* For a formula in regular form that is such a sum, with rational constants: the rational function
 * whose coefficients are n! a_n. False for any other. */
bool exponential_as_rational(fmpz_poly_q_t function, const expr *formula);

#endif
