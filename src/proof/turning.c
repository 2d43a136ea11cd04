#include "proof/turning.h"

#include "core/number.h"
#include "formula/calculus.h"
#include "formula/program.h"
#include "formula/rational.h"
#include "formula/regular.h"

enum {
    LONGEST_TURNING = 64, /* coefficients of F */
    BRACKET_PLACES = 24
};

/* F(y) = g(x), where F - F(c) has a zero of order m >= 2 at c. Then y = c + span * z. */
typedef struct {
    fmpq_poly_t function;
    const expr *point; /* c, or NULL if there is none */
    slong order;
    const expr *span, *rise; /* y(0) - c, and F(y(0)) - F(c) */
    const expr *height;      /* (g - F(c)) / rise, which is exactly 1 at 0 */
    const expr *z;
} turn;

/* An exact zero of an irreducible polynomial: the one in the ball, unless that is ambiguous. */
static const expr *zero_of(expr_graph *graph, const fmpz_poly_t factor, const arb_t ball)
{
    fmpq_poly_t polynomial;
    fmpq_t low, high;
    fmpq_poly_init(polynomial);
    fmpq_init(low);
    fmpq_init(high);
    fmpq_poly_set_fmpz_poly(polynomial, factor);
    const expr *zero = NULL;
    if (factor->length == 2) {
        fmpq_set_fmpz_frac(low, factor->coeffs, factor->coeffs + 1);
        zero = expr_neg(expr_number(graph, low));
    } else {
        ball_round_to_decimal(low, ball, BRACKET_PLACES, ROUND_DOWN);
        ball_round_to_decimal(high, ball, BRACKET_PLACES, ROUND_UP);
        zero = expr_root(expr_polynomial(polynomial, expr_leaf(graph, OP_X)),
                         expr_number(graph, low), expr_number(graph, high));
    }
    fmpq_clear(high);
    fmpq_clear(low);
    fmpq_poly_clear(polynomial);
    return zero;
}

/* The first real zero of F' from `start` in the direction `way`. Any zero would be sound. */
static void find_point(turn *at, const expr *start, int way)
{
    fmpz_poly_t slope;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(slope);
    fmpz_poly_factor_init(factors);
    fmpq_poly_get_numerator(slope, at->function);
    fmpz_poly_derivative(slope, slope);
    fmpz_poly_factor(factors, slope);
    acb_ptr zeros = _acb_vec_init(slope->length);
    double nearest = 0;
    for (slong i = 0; i < factors->num; i++) {
        arb_fmpz_poly_complex_roots(zeros, factors->p + i, 0, DEFAULT_PRECISION);
        for (acb_ptr zero = zeros; zero < zeros + fmpz_poly_degree(factors->p + i); zero++) {
            const double distance =
                way * (ball_midpoint(acb_realref(zero)) - fmpq_get_d(start->number));
            if (!acb_is_real(zero) || distance <= 0 || (nearest > 0 && distance >= nearest))
                continue;
            nearest = distance;
            at->point = zero_of(start->graph, factors->p + i, acb_realref(zero));
            at->order = factors->exp[i] + 1;
        }
    }
    _acb_vec_clear(zeros, slope->length);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(slope);
}

/* The term of degree k of F(c + span * z), over the rise. Those from m on add up to 1. */
static const expr *term_of(const turn *at, slong k)
{
    fmpq_poly_t derivative;
    fmpq_poly_init(derivative);
    fmpq_poly_set(derivative, at->function);
    for (slong j = 1; j <= k; j++) {
        fmpq_poly_derivative(derivative, derivative);
        fmpq_poly_scalar_div_si(derivative, derivative, j);
    }
    const expr *coefficient = expr_polynomial(derivative, at->point);
    fmpq_poly_clear(derivative);
    return expr_div(expr_mul(coefficient, expr_pow_si(at->span, k)), at->rise);
}

/* The height is z^m (1 + (z - 1) q(z)), where q has the sums of the later terms for coefficients.
 * Written so, the equation holds at z = 1 in balls. */
static const expr *solution_of(const turn *at, expr_graph *graph)
{
    const expr *x = expr_leaf(graph, OP_X);
    const expr *one = expr_integer(graph, 1);
    const expr *later = expr_integer(graph, 0);
    const expr *q = later;
    for (slong k = fmpq_poly_degree(at->function); k > at->order; k--) {
        later = expr_add(later, term_of(at, k));
        q = expr_add(expr_mul(q, x), later);
    }
    const expr *exponent = expr_fraction(graph, 1, (ulong)at->order);
    const expr *rest = expr_pow(expr_add(one, expr_mul(expr_sub(x, one), q)), exponent);
    const expr *root = expr_pow(at->height, exponent);
    return rest == one ? root : expr_inverse(expr_mul(x, rest), root, one);
}

/* The sign of y - y(0) for small x > 0, where g is a polynomial; else 0. */
static int way_of(const expr *inverse)
{
    fmpq_poly_t target;
    fmpq_poly_init(target);
    const expr *slope = expr_compose(inverse->slope, inverse->b);
    int way = 0;
    if (slope != NULL && slope->op == OP_NUMBER && expr_as_polynomial(target, inverse->a))
        for (slong k = 1; k < target->length && way == 0; k++)
            way = fmpz_sgn(target->coeffs + k) * fmpq_sgn(slope->number);
    fmpq_poly_clear(target);
    return way;
}

/* Leaves z NULL if the node is not such an inverse. */
static void turn_init(turn *at, const expr *node)
{
    *at = (turn){0};
    fmpq_poly_init(at->function);
    if (node->op == OP_INVERSE && node->b->op == OP_NUMBER &&
        expr_as_polynomial(at->function, node->body) && at->function->length > 2 &&
        at->function->length <= LONGEST_TURNING)
        find_point(at, node->b, way_of(node));
    if (at->point == NULL)
        return;
    const expr *first = expr_polynomial(at->function, node->b);
    at->span = expr_sub(node->b, at->point);
    at->rise = expr_sub(first, expr_polynomial(at->function, at->point));
    at->height =
        expr_add(expr_integer(node->graph, 1), expr_div(expr_sub(node->a, first), at->rise));
    at->z = solution_of(at, node->graph);
}

/* The y of a step k - P(y) - g (1 - y), where y solves P'(y) = g; else the step itself. That is an
 * integral of 1 - y, taken by parts, and its singular terms cancel to first order. */
static const expr *integrated_inverse(const expr *node)
{
    if (node->op != OP_SUB || node->a->op != OP_SUB || node->a->a->has_x ||
        node->a->b->op != OP_POLYNOMIAL)
        return node;
    const expr *y = node->a->b->a;
    fmpq_poly_t function, slope;
    fmpq_poly_init(function);
    fmpq_poly_init(slope);
    fmpq_poly_derivative(slope, node->a->b->polynomial);
    const bool matches = y->op == OP_INVERSE && node->b == expr_mul(y->a, expr_one_minus(y)) &&
                         expr_as_polynomial(function, y->body) && fmpq_poly_equal(function, slope);
    fmpq_poly_clear(slope);
    fmpq_poly_clear(function);
    return matches ? y : node;
}

/* The step's value at y = c, plus rise * span * z * (height - the sum of term_k z^k / (k + 1)). */
static const expr *without_cancellation(const turn *at, const expr *node, const expr *y)
{
    const expr *sum = expr_integer(node->graph, 0);
    for (slong k = fmpq_poly_degree(at->function); k >= at->order; k--)
        sum = expr_add(expr_mul(sum, at->z),
                       expr_div(term_of(at, k), expr_integer(node->graph, k + 1)));
    const expr *excess = expr_sub(at->height, expr_mul(sum, expr_pow_si(at->z, at->order)));
    const expr *at_point =
        expr_sub(expr_sub(node->a->a, expr_polynomial(node->a->b->polynomial, at->point)),
                 expr_mul(y->a, expr_one_minus(at->point)));
    return expr_add(at_point, expr_mul(expr_mul(at->rise, at->span), expr_mul(at->z, excess)));
}

static const expr *unfolded_step(const expr *node, const expr *a, const expr *b)
{
    const expr *y = integrated_inverse(node);
    turn at;
    turn_init(&at, y);
    const expr *result = at.z == NULL ? expr_rebuild(node, a, b)
                         : y == node  ? expr_add(at.point, expr_mul(at.span, at.z))
                                      : without_cancellation(&at, node, y);
    fmpq_poly_clear(at.function);
    return result;
}

const expr *with_turns_unfolded(const expr *formula)
{
    const expr *unfolded = formula_rewrite(formula, unfolded_step);
    return unfolded != formula && expr_regular(unfolded) != NULL ? unfolded : formula;
}
