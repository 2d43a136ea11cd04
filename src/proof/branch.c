#include "proof/branch.h"

#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/coefficients.h"
#include "formula/rational.h"

enum {
    MOST_CONTRACTIONS = 8
};

static bool is_one_minus_x(const expr *formula)
{
    fmpq_poly_t rest;
    fmpq_poly_init(rest);
    const expr *difference = expr_one_minus(formula);
    const bool found =
        difference != NULL && expr_as_polynomial(rest, difference) && fmpq_poly_is_gen(rest);
    fmpq_poly_clear(rest);
    return found;
}

bool branch_is_supported(const expr *inverse)
{
    const expr *target = inverse->a;
    if (inverse->count != 0 || inverse->body->binder_depth > 1 || target->op != OP_POWER ||
        target->b->op != OP_NUMBER || fmpq_sgn(target->b->number) <= 0 ||
        fmpq_cmp_si(target->b->number, 1) >= 0 || !is_one_minus_x(target->a))
        return false;
    const expr *at_zero = expr_compose(inverse->body, expr_integer(inverse->graph, 0));
    int sign = 1;
    return at_zero != NULL && constant_sign(&sign, at_zero) == LAC_OK && sign == 0;
}

void branch_init(branch *y, const expr *inverse, slong precision)
{
    complex_evaluator_init(&y->function, inverse->body, NULL, precision);
    complex_evaluator_init(&y->slope, inverse->slope, NULL, precision);
    const expr *body = inverse->body;
    const expr *above =
        body->op == OP_DIV && body->b->has_x ? expr_derivative(body->a, OP_X) : NULL;
    const expr *below = above != NULL ? expr_derivative(body->b, OP_X) : NULL;
    y->is_quotient = below != NULL;
    if (y->is_quotient) {
        complex_evaluator_init(&y->above_slope, above, NULL, precision);
        complex_evaluator_init(&y->below_slope, below, NULL, precision);
    }
    winding_init(&y->divisors, y->function.code.count);
    acb_init(y->last);
    acb_init(y->next);
    ball_constant(acb_realref(y->last), inverse->b, precision);
}

void branch_clear(branch *y)
{
    acb_clear(y->next);
    acb_clear(y->last);
    winding_clear(&y->divisors);
    if (y->is_quotient) {
        complex_evaluator_clear(&y->below_slope);
        complex_evaluator_clear(&y->above_slope);
    }
    complex_evaluator_clear(&y->slope);
    complex_evaluator_clear(&y->function);
}

/* H is F - target, or P - target Q. Success shows that it is analytic at those points. */
static bool evaluate_miss(branch *y, acb_t miss, const acb_t at, const acb_t target)
{
    complex_evaluator *function = &y->function;
    const step *last = function->code.steps + function->code.count - 1;
    bool analytic = !expr_is_overdue(last->node);
    for (slong i = 0; i < function->code.count - y->is_quotient && analytic; i++)
        analytic = complex_step(function, i, at, NULL);
    if (y->is_quotient) {
        acb_set(miss, function->values + last->a);
        acb_submul(miss, target, function->values + last->b, function->precision);
    } else {
        acb_sub(miss, function->values + function->code.count - 1, target, function->precision);
    }
    return analytic;
}

static bool evaluate_slope(branch *y, acb_t slope, const acb_t at, const acb_t target)
{
    if (!y->is_quotient)
        return complex_evaluate(&y->slope, slope, at);
    acb_t below;
    acb_init(below);
    const bool analytic = complex_evaluate(&y->above_slope, slope, at) &&
                          complex_evaluate(&y->below_slope, below, at);
    acb_submul(slope, target, below, y->function.precision);
    acb_clear(below);
    return analytic;
}

/* c - H(c) / H'(region), for c in the region. A rectangle is convex, so it holds every mean of H'
 * along a segment. Hence H is injective on the region if the division succeeds, any zero there lies
 * in the result, and by Brouwer's theorem there is one if the result lies in the region. */
static bool newton_image(branch *y, acb_t image, const acb_t region, const acb_t target)
{
    const slong precision = y->function.precision;
    acb_t middle, value, slope;
    acb_init(middle);
    acb_init(value);
    acb_init(slope);
    acb_get_mid(middle, region);
    const bool analytic = evaluate_miss(y, value, region, target) &&
                          evaluate_slope(y, slope, region, target) && !acb_contains_zero(slope) &&
                          evaluate_miss(y, value, middle, target);
    if (analytic) {
        acb_div(value, value, slope, precision);
        acb_sub(image, middle, value, precision);
    }
    acb_clear(slope);
    acb_clear(value);
    acb_clear(middle);
    return analytic && acb_is_finite(image);
}

/* Shrinks a region around the solutions in it. `image` is left as its last Newton image. */
static bool contract(branch *y, acb_t image, acb_t region, const acb_t target)
{
    const slong precision = y->function.precision;
    mag_t goal;
    mag_init(goal);
    bool analytic = true;
    bool shrinking = true;
    for (int i = 0; i < MOST_CONTRACTIONS && analytic && shrinking; i++) {
        mag_mul_ui(goal, arb_radref(acb_realref(region)), 3);
        mag_mul_2exp_si(goal, goal, -2);
        analytic = newton_image(y, image, region, target) &&
                   arb_intersection(acb_realref(region), acb_realref(region), acb_realref(image),
                                    precision) &&
                   arb_intersection(acb_imagref(region), acb_imagref(region), acb_imagref(image),
                                    precision);
        shrinking = mag_cmp(arb_radref(acb_realref(region)), goal) < 0;
    }
    mag_clear(goal);
    return analytic;
}

static void widen_to_square(acb_t region)
{
    mag_ptr across = arb_radref(acb_realref(region));
    mag_ptr up = arb_radref(acb_imagref(region));
    mag_max(across, across, up);
    mag_mul_2exp_si(across, across, 1);
    mag_set(up, across);
}

static bool follow_divisors(branch *y)
{
    acb_t scratch;
    acb_init(scratch);
    bool followed = complex_evaluate(&y->function, scratch, y->next);
    for (slong i = 0; i < y->function.code.count && followed; i++) {
        acb_srcptr guard = guard_of(&y->function, i);
        followed =
            guard == NULL || winding_follow(&y->divisors, i, scratch, guard, y->function.precision);
    }
    acb_clear(scratch);
    return followed;
}

bool branch_follow(branch *y, const acb_t target)
{
    acb_t region;
    acb_init(region);
    /* The region holds y at the shared point, so its one solution is the continuation. */
    acb_set(y->next, y->last);
    bool followed = contract(y, region, y->next, target);
    acb_union(region, region, y->next, y->function.precision);
    widen_to_square(region);
    followed = followed && newton_image(y, y->next, region, target) &&
               acb_contains(region, y->next) && contract(y, region, y->next, target);
    acb_clear(region);
    return followed && follow_divisors(y);
}

void branch_accept(branch *y)
{
    acb_swap(y->last, y->next);
    winding_accept(&y->divisors);
}

bool branch_near_zero(acb_t ratio, acb_t reach, const expr *inverse, const acb_t target,
                      slong precision)
{
    branch y;
    branch_init(&y, inverse, precision);
    acb_zero(reach);
    bool solved = newton_image(&y, reach, reach, target);
    acb_get_mag(arb_radref(acb_realref(reach)), reach);
    arf_zero(arb_midref(acb_realref(reach)));
    arb_zero(acb_imagref(reach));
    widen_to_square(reach);
    /* g/y is a mean of F' between 0 and y. */
    solved = solved && newton_image(&y, y.next, reach, target) && acb_contains(reach, y.next) &&
             complex_evaluate(&y.slope, ratio, reach);
    acb_inv(ratio, ratio, precision);
    branch_clear(&y);
    return solved;
}
