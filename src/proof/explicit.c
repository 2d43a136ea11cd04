#include "proof/explicit.h"

#include "core/limits.h"
#include "formula/calculus.h"
#include "formula/program.h"
#include "formula/rational.h"
#include "proof/turning.h"

/* If the integral of f from 0 is rational, its denominator is gcd(D, D'), where D is that of f, and
 * its series gives the numerator. Differentiating confirms it. */
static bool find_rational_integral(fmpz_poly_q_t integral, const fmpz_poly_q_t f)
{
    if (fmpz_is_zero(f->den->coeffs))
        return false;
    const slong length = f->num->length + f->den->length + 1;
    fmpq_poly_t terms, factor;
    fmpz_poly_q_t slope;
    fmpq_poly_init(terms);
    fmpq_poly_init(factor);
    fmpz_poly_q_init(slope);
    fmpz_poly_derivative(integral->den, f->den);
    fmpz_poly_gcd(integral->den, integral->den, f->den);
    fmpq_poly_set_fmpz_poly(terms, f->num);
    fmpq_poly_set_fmpz_poly(factor, f->den);
    fmpq_poly_div_series(terms, terms, factor, length);
    fmpq_poly_integral(terms, terms);
    fmpq_poly_set_fmpz_poly(factor, integral->den);
    fmpq_poly_mullow(terms, terms, factor, length);
    fmpq_poly_get_numerator(integral->num, terms);
    fmpz_poly_scalar_mul_fmpz(integral->den, integral->den, terms->den);
    fmpz_poly_q_canonicalise(integral);
    fmpz_poly_q_derivative(slope, integral);
    const bool confirmed = fmpz_poly_q_equal(slope, f);
    fmpz_poly_q_clear(slope);
    fmpq_poly_clear(factor);
    fmpq_poly_clear(terms);
    return confirmed;
}

static const expr *with_rational_integral(const expr *node, const expr *target)
{
    const expr *function = node->body;
    fmpz_poly_q_t f, integral;
    fmpz_poly_q_init(f);
    fmpz_poly_q_init(integral);
    if (function->op == OP_INTEGRAL && function->a->op == OP_X && expr_is_integer(node->b, 0) &&
        expr_as_rational_function(f, function->body) && find_rational_integral(integral, f))
        function = expr_of_rational_function(node->graph, integral);
    fmpz_poly_q_clear(integral);
    fmpz_poly_q_clear(f);
    return expr_inverse(function, target, node->b);
}

static const expr *closed_step(const expr *node, const expr *a, const expr *b)
{
    if (node->op != OP_INVERSE)
        return expr_rebuild(node, a, b);
    fmpq_poly_t function;
    fmpq_poly_init(function);
    const bool is_linear = expr_as_polynomial(function, node->body) && function->length == 2;
    const expr *offset = expr_polynomial(function, expr_integer(node->graph, 0));
    const expr *slope = expr_sub(expr_polynomial(function, expr_integer(node->graph, 1)), offset);
    fmpq_poly_clear(function);
    /* proof/branch.h reads an equation whose right side is a power as it stands. */
    return is_linear && a->op != OP_POWER ? expr_div(expr_sub(a, offset), slope)
                                          : with_rational_integral(node, a);
}

const expr *with_closed_forms(const expr *formula)
{
    return formula_rewrite(formula, closed_step);
}

const expr *for_a_contour(slong *taken, const expr *formula)
{
    formula = with_turns_unfolded(formula);
    const expr *derivative = formula;
    for (*taken = 0; *taken <= MAX_BINDER_NESTING && derivative != NULL; (*taken)++) {
        if (!formula_uses(derivative, OP_INTEGRAL))
            return derivative;
        derivative = expr_derivative(derivative, OP_X);
    }
    *taken = 0;
    return formula;
}
