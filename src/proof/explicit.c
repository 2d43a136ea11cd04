#include "proof/explicit.h"

#include "core/limits.h"
#include "formula/calculus.h"
#include "formula/program.h"
#include "formula/rational.h"

/* With F = y^m r(y), a solution of y r(y)^(1/m) = g^(1/m) solves F(y) = g. Only one solution has
 * the given y(0), and regular form refuses the new equation if that value does not solve it. */
static const expr *unfold(const expr *node, fmpq_poly_t function, const expr *target)
{
    expr_graph *graph = node->graph;
    const expr *x = expr_leaf(graph, OP_X);
    slong order = 0;
    while (fmpz_is_zero(function->coeffs + order))
        order++;
    if (function->length == 2)
        return expr_div(expr_sub(target, expr_polynomial(function, expr_integer(graph, 0))),
                        node->slope);
    if (order < 2 || node->b->op != OP_NUMBER || fmpq_sgn(node->b->number) <= 0)
        return expr_rebuild(node, target, node->b);
    fmpq_poly_shift_right(function, function, order);
    const expr *exponent = expr_fraction(graph, 1, (ulong)order);
    const expr *rest = expr_pow(expr_polynomial(function, x), exponent);
    const expr *root = expr_pow(target, exponent);
    return function->length == 1 ? expr_div(root, rest)
                                 : expr_inverse(expr_mul(x, rest), root, node->b);
}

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

static const expr *with_closed_form(const expr *node, const expr *target)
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

static const expr *unfolded_step(const expr *node, const expr *a, const expr *b)
{
    if (node->op != OP_INVERSE)
        return expr_rebuild(node, a, b);
    fmpq_poly_t function;
    fmpz_poly_q_t target;
    fmpq_poly_init(function);
    fmpz_poly_q_init(target);
    const bool applies = expr_as_polynomial(function, node->body) && function->length > 1 &&
                         expr_as_rational_function(target, a);
    const expr *result = applies ? unfold(node, function, a) : with_closed_form(node, a);
    fmpz_poly_q_clear(target);
    fmpq_poly_clear(function);
    return result;
}

const expr *with_inverses_unfolded(const expr *formula)
{
    return formula_rewrite(formula, unfolded_step);
}

const expr *without_integrals(slong *taken, const expr *formula)
{
    const expr *derivative = formula;
    for (*taken = 0; *taken <= MAX_BINDER_NESTING && derivative != NULL; (*taken)++) {
        if (!formula_uses(derivative, OP_INTEGRAL))
            return derivative;
        derivative = expr_derivative(derivative, OP_X);
    }
    *taken = 0;
    return formula;
}
