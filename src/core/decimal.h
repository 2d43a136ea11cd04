/* Numbers as decimal text. Free results with flint_free. */
#ifndef LACUNA_CORE_DECIMAL_H
#define LACUNA_CORE_DECIMAL_H

#include "core/number.h"

/* One end of a ball, rounded outward to at most `digits` significant digits. */
char *decimal_bound(const arb_t ball, slong digits, rounding direction);

/* A rational as one would write it: 0.82 where the expansion ends, else 7/13. */
char *decimal_or_fraction(const fmpq_t value);

/* Bits that carry `digits` decimal digits with a few to spare. */
slong bits_for_digits(slong digits);

#endif
