/* Fast ball arithmetic for long series whose coefficients neither grow nor decay exponentially.
 *
 * Each function computes an approximation by any means and then bounds its error from a residual in
 * exact integers. The enclosures hold for any input, and are tight for such series. False means
 * that no bound was found; the result is then unchanged. A result may be an operand. */
#ifndef LACUNA_FAST_FLAT_H
#define LACUNA_FAST_FLAT_H

#include "core/arithmetic.h"

bool flat_mul(arb_poly_t result, const arb_poly_t a, const arb_poly_t b, slong length,
              slong precision);
bool flat_div(arb_poly_t result, const arb_poly_t a, const arb_poly_t b, slong length,
              slong precision);
bool flat_log(arb_poly_t result, const arb_poly_t a, slong length, slong precision);
bool flat_exp(arb_poly_t result, const arb_poly_t a, slong length, slong precision);
bool flat_pow(arb_poly_t result, const arb_poly_t a, const arb_t exponent, slong length,
              slong precision);

#endif
