/* Formulas made from formulas. The inputs are as parsed, not in regular form. */
#ifndef LACUNA_FORMULA_CALCULUS_H
#define LACUNA_FORMULA_CALCULUS_H

#include "formula/expr.h"

/* function(argument): every free x replaced. */
const expr *expr_compose(const expr *function, const expr *argument);

/* The formula with OP_PARAMETER replaced by a constant. */
const expr *expr_at_parameter(const expr *formula, const expr *value);

/* The same for OP_VARIED, which may be replaced by another. */
const expr *expr_at_varied(const expr *formula, const expr *value);

/* The derivative in `variable`, which is OP_X or OP_PARAMETER. This one also takes a formula in
 * regular form with no binder; the result is then not in regular form. */
const expr *expr_derivative(const expr *formula, expr_op variable);

/* The integral of `integrand` from 0 to `limit`; in closed form for a polynomial. */
const expr *expr_integral(const expr *integrand, const expr *limit);

/* The series y with function(y) = value and y(0) = start. */
const expr *expr_inverse(const expr *function, const expr *value, const expr *start);

/* The zero of `function` in [low, high]. Its derivative must not vanish there. */
const expr *expr_root(const expr *function, const expr *low, const expr *high);

#endif
