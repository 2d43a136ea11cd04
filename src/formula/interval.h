/* Formulas on real intervals with exact ends.
 *
 * A ball around [0, h] reaches below 0, where sqrt(x) is undefined. An interval does not, and its
 * ends may be infinite, so these evaluations go right up to a singularity at the end of a range. */
#ifndef LACUNA_FORMULA_INTERVAL_H
#define LACUNA_FORMULA_INTERVAL_H

#include "formula/program.h"

typedef struct {
    arf_t low, high;
} interval;

void interval_init(interval *range);
void interval_clear(interval *range);
void interval_set_ball(interval *range, const arb_t ball, slong precision);

typedef enum {
    /* Fails unless every step is bounded. Success shows that the formula is continuous there. */
    INTERVAL_CONTINUOUS,
    /* Encloses the values that the formula takes where it is finite. */
    INTERVAL_WHERE_FINITE
} interval_mode;

/* `parameter` may be NULL if the formula has none. */
bool interval_evaluate(interval *result, const program *code, const interval *x,
                       const interval *parameter, interval_mode mode, slong precision);

#endif
