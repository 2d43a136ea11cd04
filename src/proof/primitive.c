#include "proof/primitive.h"

#include "formula/calculus.h"
#include "formula/implicit.h"
#include "formula/rational.h"

enum {
    SLICE_BITS = 3 /* a mean over [0, 1] is enclosed in 2^SLICE_BITS slices */
};

static bool has_binder(const expr *formula)
{
    return formula_uses(formula, OP_INTEGRAL) || formula_uses(formula, OP_INVERSE);
}

/* The f of an F that is the integral of f, or is x (that integral / x^m)^(1/m), as regular form
 * leaves a zero of order m. Else NULL. */
static const expr *integrand_of(slong *order, const expr *function)
{
    const expr *x = expr_leaf(function->graph, OP_X);
    *order = 1;
    if (function->op == OP_MUL && function->a == x && function->b->op == OP_POWER &&
        function->b->a->op == OP_SHIFT &&
        function->b->b == expr_fraction(x->graph, 1, (ulong)function->b->a->count)) {
        *order = function->b->a->count;
        function = function->b->a->a;
    }
    return function->op == OP_INTEGRAL && function->a == x && !has_binder(function->body)
               ? function->body
               : NULL;
}

/* Fills in the two formulas that are evaluated, and returns the order. Either is NULL on failure.
 */
static slong formulas_of(const expr **function, const expr **slope, const expr *inverse)
{
    if (!has_binder(inverse->body)) {
        *function = expr_without_shifts(inverse->body);
        *slope = expr_derivative(*function, OP_X);
        return 0;
    }
    slong order = 0;
    *function = *slope = inverse->count > 0 ? integrand_of(&order, inverse->body) : NULL;
    if (*slope != NULL && order > 1)
        *slope =
            expr_intern(inverse->graph, &(expr){.op = OP_SHIFT, .a = *slope, .count = order - 1});
    if (*slope != NULL)
        *slope = expr_without_shifts(*slope);
    return order;
}

bool primitive_is_supported(const expr *inverse)
{
    const expr *function = NULL;
    const expr *slope = NULL;
    formulas_of(&function, &slope, inverse);
    return slope != NULL;
}

void primitive_init(primitive *of, const expr *inverse, slong precision)
{
    const expr *function = NULL;
    const expr *slope = NULL;
    of->order = formulas_of(&function, &slope, inverse);
    complex_evaluator_init(&of->function, function, NULL, precision);
    complex_evaluator_init(&of->slope, slope, NULL, precision);
}

void primitive_clear(primitive *of)
{
    complex_evaluator_clear(&of->slope);
    complex_evaluator_clear(&of->function);
}

/* The principal root, where that is analytic. */
static bool take_root(acb_t value, slong order, slong precision)
{
    acb_log_analytic(value, value, 1, precision);
    acb_div_si(value, value, order, precision);
    acb_exp(value, value, precision);
    return acb_is_finite(value);
}

bool primitive_value(primitive *of, acb_t value, const acb_t y)
{
    if (of->order == 0)
        return complex_evaluate(&of->function, value, y);
    if (!implicit_complex_integral(value, &of->function, y))
        return false;
    if (of->order == 1 || acb_is_zero(y))
        return true;
    const slong precision = of->function.precision;
    acb_t power;
    acb_init(power);
    acb_pow_si(power, y, of->order, precision);
    acb_div(value, value, power, precision);
    acb_clear(power);
    const bool analytic = take_root(value, of->order, precision);
    acb_mul(value, value, y, precision);
    return analytic;
}

/* H = (the integral of f up to y) / y^m is that of t^(m - 1) h(ty) over [0, 1]. A slice of it lies
 * in the ball of h there, which is convex, times the integral of t^(m - 1). */
static bool scaled_integral(primitive *of, acb_t sum, const acb_t y)
{
    const slong precision = of->slope.precision;
    acb_t h;
    arb_t t, weight;
    acb_init(h);
    arb_init(t);
    arb_init(weight);
    bool analytic = true;
    for (ulong i = 0; i < 1U << SLICE_BITS && analytic; i++) {
        arb_set_ui(t, 2 * i + 1);
        mag_one(arb_radref(t));
        arb_mul_2exp_si(t, t, -SLICE_BITS - 1);
        acb_mul_arb(h, y, t, precision);
        analytic = complex_evaluate(&of->slope, h, h);
        arb_ui_pow_ui(weight, i + 1, (ulong)of->order, precision);
        arb_ui_pow_ui(t, i, (ulong)of->order, precision);
        arb_sub(weight, weight, t, precision);
        acb_addmul_arb(sum, h, weight, precision);
    }
    acb_mul_2exp_si(sum, sum, -SLICE_BITS * of->order);
    acb_div_si(sum, sum, of->order, precision);
    arb_clear(weight);
    arb_clear(t);
    acb_clear(h);
    return analytic;
}

/* Away from 0 the quotient itself is narrower. f is analytic on the convex hull of 0 and the ball,
 * so its integral is that up to the middle, plus the way from there times a mean of f. */
static void narrow_scaled_integral(primitive *of, acb_t scaled, const acb_t y)
{
    const slong precision = of->function.precision;
    acb_t middle, quotient, f;
    acb_init(middle);
    acb_init(quotient);
    acb_init(f);
    acb_get_mid(middle, y);
    if (!acb_contains_zero(y) && complex_evaluate(&of->function, f, y) &&
        implicit_complex_integral(quotient, &of->function, middle)) {
        acb_sub(middle, y, middle, precision);
        acb_addmul(quotient, middle, f, precision);
        acb_pow_si(f, y, of->order, precision);
        acb_div(quotient, quotient, f, precision);
        if (acb_rel_accuracy_bits(quotient) > acb_rel_accuracy_bits(scaled))
            acb_swap(scaled, quotient);
    }
    acb_clear(f);
    acb_clear(quotient);
    acb_clear(middle);
}

/* F = y H^(1/m) has the slope h H^(1/m) / (m H). */
bool primitive_slope(primitive *of, acb_t slope, const acb_t y)
{
    const slong precision = of->slope.precision;
    acb_t other;
    acb_init(other);
    bool analytic = (of->order > 0 || complex_evaluate(&of->function, other, y)) &&
                    complex_evaluate(&of->slope, slope, y);
    if (analytic && of->order > 1) {
        analytic = scaled_integral(of, other, y);
        if (analytic)
            narrow_scaled_integral(of, other, y);
        analytic = analytic && take_root(other, of->order, precision);
        acb_pow_si(other, other, of->order - 1, precision);
        acb_div(slope, slope, other, precision);
        acb_div_si(slope, slope, of->order, precision);
    }
    acb_clear(other);
    return analytic && acb_is_finite(slope);
}
