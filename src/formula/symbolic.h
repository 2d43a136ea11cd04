/* The first coefficients of a series as fractions in its constants. This finds the zeros that hold
 * whatever values the constants have, as in exp(3(x - 1)) - exp(-3), and it shows how a coefficient
 * depends on the varied constant. */
#ifndef LACUNA_FORMULA_SYMBOLIC_H
#define LACUNA_FORMULA_SYMBOLIC_H

#include "formula/fraction.h"

/* In one polynomial, for work that is only worth a try. */
#define MODEST_SYMBOLIC_BITS 0x1p21

/* Must not be moved. */
typedef struct {
    symbols over;
    symbolic_fraction terms;
} symbolic_series;

/* For a constant, or a formula in regular form. False if some polynomial would pass `most_bits`.
 * Clear the series either way. The result holds wherever no guard vanishes. */
bool symbolic_series_init(symbolic_series *s, const expr *formula, slong length, double most_bits);
void symbolic_series_clear(symbolic_series *s);

/* Whether a constant is zero in this way. It has a finite enclosure, so no guard vanishes. */
bool constant_cancels(const expr *constant);

/* Whether each term meets its ball, with the varied constant at that value. If not, the context is
 * distrusted. */
bool symbolic_series_agrees(symbolic_series *s, const expr *formula, slong length,
                            const fmpq_t varied);

#endif
