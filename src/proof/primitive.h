/* The function F of an inverse(), and F', on complex balls. Where F is an integral, only the
 * integrand need have a closed form. */
#ifndef LACUNA_PROOF_PRIMITIVE_H
#define LACUNA_PROOF_PRIMITIVE_H

#include "formula/complex.h"

typedef struct {
    slong order; /* 0 if F has a closed form; else F^order is the integral of f from 0 */
    complex_evaluator function; /* F, or f */
    complex_evaluator slope;    /* F', or h = f / y^(order - 1) */
} primitive;

/* For an OP_INVERSE node in regular form. */
bool primitive_is_supported(const expr *inverse);
void primitive_init(primitive *of, const expr *inverse, slong precision);
void primitive_clear(primitive *of);

/* F at a point. */
bool primitive_value(primitive *of, acb_t value, const acb_t y);

/* Success shows that F' is analytic on the ball, with principal branches, and F too if it has a
 * closed form. */
bool primitive_slope(primitive *of, acb_t slope, const acb_t y);

#endif
