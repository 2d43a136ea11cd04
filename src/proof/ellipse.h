/* Bounds on a series' coefficients, as analytic functions of the varied constant on an ellipse
 * round its interval. With the interval mapped to [-1, 1], the ellipse has its foci at the ends. */
#ifndef LACUNA_PROOF_ELLIPSE_H
#define LACUNA_PROOF_ELLIPSE_H

#include "formula/expr.h"

/* Wrong hints can make a proof fail, and nothing else. */
typedef struct {
    fmpq_t ellipse; /* the sum of its half-axes, above 1; or 0, for no interpolation */
    fmpq_t circle;  /* the radius in x for Cauchy's estimate; or 0, to expand in complex balls */
} ellipse_hints;

void ellipse_hints_init(ellipse_hints *hints);
void ellipse_hints_clear(ellipse_hints *hints);

/* The value of an OP_VARIED node with two ends, at the point z of [-1, 1] or of the plane. */
void varied_at(acb_t value, const expr *varied, const acb_t z, slong precision);

/* Bits that tell the values of an OP_VARIED node apart, and 128 more. */
slong varied_precision(const expr *varied);

/* For a formula in regular form: shows that its first coefficients are analytic on and inside the
 * ellipse, and bounds them there. */
bool ellipse_bounds(mag_ptr bounds, slong length, const expr *formula, const ellipse_hints *hints);

/* The same on the interval itself, ends included, for every coefficient and with no bound. */
bool varies_analytically(const expr *formula);

#endif
