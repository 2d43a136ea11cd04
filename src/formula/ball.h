/* Formulas in real ball arithmetic. False means that no finite enclosure was found. */
#ifndef LACUNA_FORMULA_BALL_H
#define LACUNA_FORMULA_BALL_H

#include "formula/ring.h"

ring ball_ring(slong precision);

/* The first `length` Taylor coefficients at every point of the ball `at`. Success shows that the
 * formula is analytic there, if length > 1. `parameter` may be NULL if the formula has none. */
bool ball_taylor(arb_poly_t taylor, const program *code, const arb_t at, arb_srcptr parameter,
                 slong length, slong precision);

bool ball_value(arb_t value, const expr *formula, const arb_t at, arb_srcptr parameter,
                slong precision);

/* On failure the value is indeterminate, and no comparison with it holds. */
bool ball_constant(arb_t value, const expr *constant, slong precision);

/* One step that is not arithmetic, on operands that are constants. */
bool ball_apply_to_constants(arb_t value, const expr *node, const arb_t a, const arb_t b,
                             arb_srcptr parameter, slong precision);

#endif
