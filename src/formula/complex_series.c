#include "formula/complex_series.h"

#include "formula/ball.h"

static void complex_init(const ring *over, series *s)
{
    (void)over;
    acb_poly_init(&s->complex_ball);
}

static void complex_clear(const ring *over, series *s)
{
    (void)over;
    acb_poly_clear(&s->complex_ball);
}

static double complex_bytes(const ring *over, const series *s)
{
    return (double)s->complex_ball.alloc *
           ((double)sizeof(acb_struct) + (double)over->precision / 4);
}

static void complex_set_rational(const ring *over, series *result, const fmpq_poly_t polynomial)
{
    acb_poly_set_fmpq_poly(&result->complex_ball, polynomial, over->precision);
}

static void complex_slice(const ring *over, series *result, const series *s, slong drop,
                          slong length)
{
    (void)over;
    acb_poly_struct *terms = &result->complex_ball;
    acb_poly_set_trunc(terms, &s->complex_ball, FLINT_MAX(length + drop, 0));
    (drop >= 0 ? acb_poly_shift_right : acb_poly_shift_left)(terms, terms, FLINT_ABS(drop));
}

static void complex_add(const ring *over, series *result, const series *a, const series *b,
                        slong length)
{
    acb_poly_add_series(&result->complex_ball, &a->complex_ball, &b->complex_ball, length,
                        over->precision);
}

static void complex_sub(const ring *over, series *result, const series *a, const series *b,
                        slong length)
{
    acb_poly_sub_series(&result->complex_ball, &a->complex_ball, &b->complex_ball, length,
                        over->precision);
}

static void complex_derivative(const ring *over, series *result, const series *s)
{
    acb_poly_derivative(&result->complex_ball, &s->complex_ball, over->precision);
}

static void complex_integral(const ring *over, series *result, const series *s)
{
    acb_poly_integral(&result->complex_ball, &s->complex_ball, over->precision);
}

static bool is_finite(const acb_poly_t s)
{
    bool finite = true;
    for (slong i = 0; i < s->length && finite; i++)
        finite = acb_is_finite(s->coeffs + i);
    return finite;
}

static bool complex_mul(const ring *over, series *result, const series *a, const series *b,
                        slong length)
{
    acb_poly_mullow(&result->complex_ball, &a->complex_ball, &b->complex_ball, length,
                    over->precision);
    return true;
}

static bool complex_div(const ring *over, series *result, const series *a, const series *b,
                        slong length)
{
    if (b->complex_ball.length == 0 || acb_contains_zero(b->complex_ball.coeffs))
        return false;
    acb_poly_div_series(&result->complex_ball, &a->complex_ball, &b->complex_ball, length,
                        over->precision);
    return is_finite(&result->complex_ball);
}

static void compose_polynomial(acb_poly_t result, const fmpq_poly_t outer, const acb_poly_t inner,
                               const acb_t a0, slong length, slong precision)
{
    acb_poly_t taylor, rest;
    acb_poly_init(taylor);
    acb_poly_init(rest);
    acb_poly_set_fmpq_poly(taylor, outer, precision);
    acb_poly_taylor_shift(taylor, taylor, a0, precision);
    acb_poly_set(rest, inner);
    acb_poly_set_coeff_si(rest, 0, 0);
    acb_poly_compose_series(result, taylor, rest, length, precision);
    acb_poly_clear(rest);
    acb_poly_clear(taylor);
}

/* The constants that only real balls can enclose. */
static bool apply_to_real(acb_poly_t result, const expr *node, const acb_t a0, const acb_t b0,
                          slong precision)
{
    if (node->op == OP_INTEGRAL && acb_is_zero(a0))
        return true;
    if (!acb_is_real(a0) || !acb_is_real(b0) || (node->body != NULL && node->body->varied != NULL))
        return false;
    acb_poly_fit_length(result, 1);
    const bool done = ball_apply_to_constants(acb_realref(result->coeffs), node, acb_realref(a0),
                                              acb_realref(b0), NULL, precision);
    arb_zero(acb_imagref(result->coeffs));
    _acb_poly_set_length(result, 1);
    return done;
}

/* They run up and down the imaginary axis from i and -i. */
static bool meets_cuts_of_atan(const acb_t value)
{
    mag_t height;
    mag_init(height);
    arb_get_mag(height, acb_imagref(value));
    const bool meets = arb_contains_zero(acb_realref(value)) && mag_cmp_2exp_si(height, 0) >= 0;
    mag_clear(height);
    return meets;
}

static bool apply_function(const ring *over, acb_poly_t result, const expr *node,
                           const acb_poly_t a, const acb_t a0, const acb_t b0, slong length)
{
    const slong precision = over->precision;
    switch (node->op) {
    case OP_VARIED:
        acb_poly_set_acb(result, over->region);
        return true;
    case OP_LOG:
    case OP_POWER:
        if (arb_contains_zero(acb_imagref(a0)) && !arb_is_positive(acb_realref(a0)))
            return false;
        if (node->op == OP_LOG)
            acb_poly_log_series(result, a, length, precision);
        else
            acb_poly_pow_acb_series(result, a, b0, length, precision);
        return true;
    case OP_EXP:
        acb_poly_exp_series(result, a, length, precision);
        return true;
    case OP_SIN:
        acb_poly_sin_series(result, a, length, precision);
        return true;
    case OP_COS:
        acb_poly_cos_series(result, a, length, precision);
        return true;
    case OP_ATAN:
        acb_poly_atan_series(result, a, length, precision);
        return !meets_cuts_of_atan(a0);
    case OP_POLYNOMIAL:
        compose_polynomial(result, node->polynomial, a, a0, length, precision);
        return true;
    default:
        return apply_to_real(result, node, a0, b0, precision);
    }
}

static bool complex_apply(const ring *over, series *result, const expr *node, const series *a,
                          const series *b, slong length)
{
    acb_t a0, b0;
    acb_init(a0);
    acb_init(b0);
    acb_poly_get_coeff_acb(a0, &a->complex_ball, 0);
    acb_poly_get_coeff_acb(b0, &b->complex_ball, 0);
    const bool done =
        apply_function(over, &result->complex_ball, node, &a->complex_ball, a0, b0, length);
    acb_clear(b0);
    acb_clear(a0);
    return done && is_finite(&result->complex_ball);
}

static const ring_operations COMPLEX_OPERATIONS = {
    .init = complex_init,
    .clear = complex_clear,
    .bytes = complex_bytes,
    .set_rational = complex_set_rational,
    .slice = complex_slice,
    .add = complex_add,
    .sub = complex_sub,
    .derivative = complex_derivative,
    .integral = complex_integral,
    .mul = complex_mul,
    .div = complex_div,
    .apply = complex_apply,
};

bool complex_series_expand(acb_poly_t result, const expr *formula, const acb_t varied, slong length,
                           slong precision)
{
    const ring over = {.operations = &COMPLEX_OPERATIONS, .precision = precision, .region = varied};
    series terms;
    acb_poly_init(&terms.complex_ball);
    const bool done = series_expand(&over, &terms, formula, length);
    acb_poly_swap(result, &terms.complex_ball);
    acb_poly_clear(&terms.complex_ball);
    return done && is_finite(result);
}
