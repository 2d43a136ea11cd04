/* A series' coefficients as polynomials in the varied constant, from its expansions at Chebyshev
 * points. The error is that of Trefethen, "Approximation Theory and Approximation Practice",
 * Theorem 8.2. */
#ifndef LACUNA_PROOF_INTERPOLATION_H
#define LACUNA_PROOF_INTERPOLATION_H

#include "proof/ellipse.h"

typedef struct {
    const expr *formula;
    slong length;
    slong degree; /* of the polynomials; there is one more point */
    slong precision;
    arb_ptr values;  /* the points of each coefficient in turn, from the high end to the low */
    arb_ptr cosines; /* of the multiples of pi/degree, once round */
    mag_ptr bounds;  /* on the ellipse */
    mag_t errors[2]; /* of a value and of a slope, for a bound of 1 */
} interpolant;

/* For a formula in regular form, of whose first `length` coefficients those from `first` on matter.
 * LAC_UNDECIDED, with the reason, if the hints do not serve. Clear the result whatever the status.
 */
lac_status interpolant_init(interpolant *p, const expr *formula, slong first, slong length,
                            const ellipse_hints *hints);
void interpolant_clear(interpolant *p);

enum {
    LOW_END = 1,
    HIGH_END = 2
};

/* LAC_OK if a coefficient has the sign strictly, on the open interval. That may rest on its having
 * the sign, or being 0, at the ends that are added to *ends. LAC_REFUTED if it has the other sign
 * at *witness. Sets no reason. */
lac_status interpolant_sign(unsigned *ends, fmpq_t witness, const interpolant *p, slong coefficient,
                            int sign);

/* Whether its slope has the sign strictly, on the closed interval. */
bool interpolant_slope_has_sign(const interpolant *p, slong coefficient, int sign);

#endif
