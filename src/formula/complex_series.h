/* Series whose varied constant is complex. */
#ifndef LACUNA_FORMULA_COMPLEX_SERIES_H
#define LACUNA_FORMULA_COMPLEX_SERIES_H

#include "formula/expr.h"

/* Encloses the first coefficients of a formula in regular form, for the varied constant anywhere in
 * a complex ball. Success shows that they are analytic there, as every branch is the principal one.
 */
bool complex_series_expand(acb_poly_t result, const expr *formula, const acb_t varied, slong length,
                           slong precision);

#endif
