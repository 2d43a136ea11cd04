/* Series in fixed point, with one error bound for all coefficients.
 *
 * Write |a| for the largest coefficient of a series cut to n terms, and ||a|| for the sum of their
 * absolute values. Every bound here and in flat.c comes from |ab| <= ||a|| |b| and ||a|| <= n
 * |a|. */
#ifndef LACUNA_FAST_FIXED_H
#define LACUNA_FAST_FIXED_H

#include "core/arithmetic.h"

/* Stands for every series s with |s - digits * 2^exponent| <= error. */
typedef struct {
    fmpz_poly_t digits;
    slong exponent;
    mag_t error;
} fixed_series;

void fixed_init(fixed_series *s);
void fixed_clear(fixed_series *s);

/* Keeps `bits` bits of the largest coefficient. False if that is not of ordinary size. */
bool fixed_from_balls(fixed_series *s, const arb_poly_t balls, slong length, slong bits);
void fixed_to_balls(arb_poly_t balls, const fixed_series *s, slong length, slong precision);

/* Takes values * 2^scale, in units of 2^exponent, with no error: a guess has none. */
void fixed_from_doubles(fixed_series *s, const double *values, slong length, slong scale,
                        slong exponent);

/* Returns the scale, chosen so that the largest value is near 1. */
slong fixed_to_doubles(double *values, const fixed_series *s, slong length);

/* Upper bounds for the midpoint alone. */
void fixed_max_norm(mag_t norm, const fixed_series *s);
void fixed_sum_norm(mag_t norm, const fixed_series *s);

/* The result is not one of the operands. */
void fixed_mul(fixed_series *result, const fixed_series *a, const fixed_series *b, slong length);

/* s += sign * term, with sign 1 or -1. The term keeps its value but may change its exponent. */
void fixed_accumulate(fixed_series *s, fixed_series *term, int sign);

#endif
