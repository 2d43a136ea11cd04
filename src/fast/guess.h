/* Series in double precision, by FFT. These only propose values; flat.c bounds their errors in
 * exact arithmetic, so a fault here can cost time but cannot change a result. */
#ifndef LACUNA_FAST_GUESS_H
#define LACUNA_FAST_GUESS_H

#include <stdbool.h>
#include <stdint.h>

/* result = a * b, to `length` terms. The result may be an operand. False if memory is short. */
bool guess_product(double *result, const double *a, const double *b, int64_t length);

/* result = 1 / a. False if memory is short or the result overflows. */
bool guess_reciprocal(double *result, const double *a, int64_t length);

#endif
