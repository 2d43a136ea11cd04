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

static const expr *unfolded_step(const expr *node, const expr *a, const expr *b)
{
    fmpq_poly_t function;
    fmpz_poly_q_t target;
    fmpq_poly_init(function);
    fmpz_poly_q_init(target);
    const bool applies = node->op == OP_INVERSE && expr_as_polynomial(function, node->body) &&
                         function->length > 1 && expr_as_rational_function(target, a);
    const expr *result = applies ? unfold(node, function, a) : expr_rebuild(node, a, b);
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
