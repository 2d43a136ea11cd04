/* Enclosures of a series' coefficients, narrowed until each has a sign or is shown to be zero. */
#ifndef LACUNA_FORMULA_COEFFICIENTS_H
#define LACUNA_FORMULA_COEFFICIENTS_H

#include "formula/expr.h"

typedef enum {
    WANT_ALL,
    WANT_FIRST_NEGATIVE, /* stop at a negative coefficient, or soon after an undecided one */
    WANT_FIRST_NONZERO
} coefficient_goal;

/* A ball of radius 0 around 0 is an exact zero. A ball that was not reached is indeterminate. */
typedef struct {
    arb_ptr values;
    slong length;
    slong precision; /* the most that was used */
} coefficients;

void coefficients_init(coefficients *c);
void coefficients_clear(coefficients *c);

/* For a formula in regular form. Aims at `accuracy` correct bits in each coefficient; with 0, at
 * its sign alone. LAC_OK says that the work ended, not that everything was decided. */
lac_status coefficients_compute(coefficients *c, const expr *formula, slong length, slong accuracy,
                                coefficient_goal goal);

/* The sign of a constant: -1, 0 or 1. LAC_UNDECIDED if no precision and no exact field tells. */
lac_status constant_sign(int *sign, const expr *constant);

/* Encloses a constant to `accuracy` bits, where that can be reached. */
lac_status constant_enclose(arb_t value, const expr *constant, slong accuracy);

#endif
