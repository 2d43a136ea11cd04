/* The sign of a fraction for every value of the varied constant. Eliminating its roots leaves a
 * polynomial, and between the zeros of that one value tells the sign. So this reaches the open ends
 * of an interval, and infinity, where balls cannot. */
#ifndef LACUNA_FORMULA_FRACTION_SIGN_H
#define LACUNA_FORMULA_FRACTION_SIGN_H

#include "formula/fraction.h"

typedef enum {
    NONNEGATIVE_THROUGHOUT,
    NONPOSITIVE_THROUGHOUT,
    POSITIVE_THROUGHOUT,
    NEGATIVE_THROUGHOUT
} sign_goal;

/* Whether no guard vanishes on the open interval of an OP_VARIED node. Every fraction that was made
 * is then analytic there. The next function relies on that. */
bool guards_hold(const symbols *over, const expr *varied);

/* For a fraction with no x. LAC_REFUTED if it has the opposite sign at *witness, which may be NULL;
 * LAC_UNDECIDED, with no reason, if neither is shown. */
lac_status fraction_sign(fmpq *witness, const symbolic_fraction *f, sign_goal goal,
                         const symbols *over, const expr *varied);

/* A point well inside: the middle, or with no upper end a point above the lower. */
void point_between(fmpq_t middle, const fmpq_t low, const fmpq *high);

/* The upper end of an OP_VARIED node, or NULL for infinity. */
static inline const fmpq *varied_high(const expr *varied)
{
    return varied->count == 0 ? varied->b->number : NULL;
}

#endif
