#include "formula/ball.h"

#include "formula/implicit.h"

enum {
    SHORT_FACTOR = 8, /* terms, up to which schoolbook multiplication wins */
    LONG_SERIES = 256 /* terms, below which Arb chooses well */
};

static void ball_init(const ring *over, series *s)
{
    (void)over;
    arb_poly_init(&s->ball);
}

static void ball_clear(const ring *over, series *s)
{
    (void)over;
    arb_poly_clear(&s->ball);
}

static double ball_bytes(const ring *over, const series *s)
{
    return (double)s->ball.alloc * ((double)sizeof(arb_struct) + (double)over->precision / 8);
}

static void ball_set_rational(const ring *over, series *result, const fmpq_poly_t polynomial)
{
    arb_poly_set_fmpq_poly(&result->ball, polynomial, over->precision);
}

static void ball_slice(const ring *over, series *result, const series *s, slong drop, slong length)
{
    (void)over;
    arb_poly_set_trunc(&result->ball, &s->ball, FLINT_MAX(length + drop, 0));
    if (drop > 0)
        arb_poly_shift_right(&result->ball, &result->ball, drop);
    else if (drop < 0)
        arb_poly_shift_left(&result->ball, &result->ball, -drop);
}

static void ball_add(const ring *over, series *result, const series *a, const series *b,
                     slong length)
{
    arb_poly_add_series(&result->ball, &a->ball, &b->ball, length, over->precision);
}

static void ball_sub(const ring *over, series *result, const series *a, const series *b,
                     slong length)
{
    arb_poly_sub_series(&result->ball, &a->ball, &b->ball, length, over->precision);
}

static void ball_derivative(const ring *over, series *result, const series *s)
{
    arb_poly_derivative(&result->ball, &s->ball, over->precision);
}

static void ball_integral(const ring *over, series *result, const series *s)
{
    arb_poly_integral(&result->ball, &s->ball, over->precision);
}

static bool is_finite(const arb_poly_t s)
{
    return _arb_vec_is_finite(s->coeffs, s->length);
}

static bool accelerated(const ring *over, expr_op op, arb_poly_t result, const arb_poly_t a,
                        const arb_poly_t b, slong length)
{
    return over->accelerator != NULL &&
           over->accelerator->apply(op, result, a, b, length, over->precision);
}

static void multiply(const ring *over, arb_poly_t result, const arb_poly_t a, const arb_poly_t b,
                     slong length)
{
    if (length >= LONG_SERIES && FLINT_MIN(a->length, b->length) <= SHORT_FACTOR)
        arb_poly_mullow_classical(result, a, b, length, over->precision);
    else if (!accelerated(over, OP_MUL, result, a, b, length))
        arb_poly_mullow(result, a, b, length, over->precision);
}

static bool ball_mul(const ring *over, series *result, const series *a, const series *b,
                     slong length)
{
    multiply(over, &result->ball, &a->ball, &b->ball, length);
    return true;
}

static bool ball_div(const ring *over, series *result, const series *a, const series *b,
                     slong length)
{
    if (b->ball.length == 0 || arb_contains_zero(b->ball.coeffs))
        return false;
    if (!accelerated(over, OP_DIV, &result->ball, &a->ball, &b->ball, length))
        arb_poly_div_series(&result->ball, &a->ball, &b->ball, length, over->precision);
    return is_finite(&result->ball);
}

static bool is_sparse(const fmpz *coefficients, slong length)
{
    slong allowed = length / 8;
    for (slong i = 0; i < length && allowed >= 0; i++)
        allowed -= !fmpz_is_zero(coefficients + i);
    return allowed >= 0;
}

/* shift_polynomial, one term at a time. */
static void shift_terms(arb_ptr taylor, slong count, const fmpz *coefficients, slong length,
                        const arb_t at, slong precision)
{
    arb_t power;
    fmpz_t weight;
    arb_init(power);
    fmpz_init(weight);
    _arb_vec_zero(taylor, count);
    for (slong i = 0; i < length; i++) {
        if (fmpz_is_zero(coefficients + i))
            continue;
        const slong top = FLINT_MIN(i, count - 1);
        arb_pow_ui(power, at, (ulong)(i - top), precision);
        for (slong k = top; k >= 0; k--) {
            fmpz_bin_uiui(weight, (ulong)i, (ulong)k);
            fmpz_mul(weight, weight, coefficients + i);
            arb_addmul_fmpz(taylor + k, power, weight, precision);
            arb_mul(power, power, at, precision);
        }
    }
    fmpz_clear(weight);
    arb_clear(power);
}

/* The first `count` Taylor coefficients of a polynomial with integer coefficients. */
static void shift_polynomial(arb_ptr taylor, slong count, const fmpz *coefficients, slong length,
                             const arb_t at, slong precision)
{
    if (arb_is_zero(at)) {
        for (slong k = 0; k < count; k++)
            arb_set_round_fmpz(taylor + k, coefficients + k, precision);
        return;
    }
    /* Coefficient k is the sum over i of binomial(i, k) c_i at^(i - k). */
    if (is_sparse(coefficients, length)) {
        shift_terms(taylor, count, coefficients, length, at, precision);
        return;
    }
    arb_ptr powers = _arb_vec_init(length);
    fmpz *weighted = _fmpz_vec_init(length);
    _arb_vec_set_powers(powers, at, length, precision);
    _fmpz_vec_set(weighted, coefficients, length);
    for (slong k = 0; k < count; k++) {
        for (slong i = k; k > 0 && i < length; i++)
            fmpz_mul_ui(weighted + i, weighted + i, (ulong)(i - k + 1));
        arb_dot_fmpz(taylor + k, NULL, 0, powers, 1, weighted + k, 1, length - k, precision);
        for (slong factor = 2; factor <= k; factor++)
            arb_div_ui(taylor + k, taylor + k, (ulong)factor, precision);
    }
    _fmpz_vec_clear(weighted, length);
    _arb_vec_clear(powers, length);
}

static void compose_polynomial(const ring *over, arb_poly_t result, const fmpq_poly_t outer,
                               const arb_poly_t inner, const arb_t inner_constant, slong length)
{
    const slong count = FLINT_MIN(fmpq_poly_length(outer), inner->length > 1 ? length : 1);
    arb_poly_t taylor, tail;
    arb_poly_init2(taylor, count);
    arb_poly_init(tail);
    shift_polynomial(taylor->coeffs, count, fmpq_poly_numref(outer), fmpq_poly_length(outer),
                     inner_constant, over->precision);
    for (slong k = 0; k < count; k++)
        arb_div_fmpz(taylor->coeffs + k, taylor->coeffs + k, fmpq_poly_denref(outer),
                     over->precision);
    _arb_poly_set_length(taylor, count);
    arb_poly_shift_right(tail, inner, 1);
    if (arb_poly_is_one(tail)) {
        arb_poly_swap(result, taylor);
        _arb_poly_normalise(result);
    } else {
        /* Horner's rule in x * tail. Term k needs only length - k coefficients. */
        for (slong k = count - 1; k >= 0; k--) {
            multiply(over, result, result, tail, length - k - 1);
            arb_poly_shift_left(result, result, 1);
            arb_poly_set_coeff_arb(result, 0, taylor->coeffs + k);
        }
    }
    arb_poly_clear(tail);
    arb_poly_clear(taylor);
}

static bool apply_constant(const ring *over, arb_t value, const expr *node, const arb_t a,
                           const arb_t b)
{
    switch (node->op) {
    case OP_PI:
        arb_const_pi(value, over->precision);
        return true;
    case OP_PARAMETER:
        if (over->parameter != NULL)
            arb_set(value, over->parameter);
        return over->parameter != NULL;
    case OP_VARIED:
        if (over->parameter != NULL)
            arb_set(value, over->parameter);
        else
            arb_union(value, a, b, over->precision);
        return over->parameter != NULL || node->count == 0;
    case OP_LAMBERTW:
        arb_lambertw(value, a, 0, over->precision);
        return true;
    case OP_INTEGRAL:
        return implicit_integral(value, node->body, a, over->parameter, over->precision);
    case OP_ROOT:
        return implicit_root(value, node, a, b, over->parameter, over->precision);
    default:
        return false;
    }
}

static bool apply_function(const ring *over, arb_poly_t result, const expr *node, const series *a,
                           const arb_t a0, const arb_t b0, slong length)
{
    const slong precision = over->precision;
    switch (node->op) {
    case OP_POWER:
        if (!arb_is_positive(a0))
            return length == 1 && arb_is_zero(a0) && arb_is_positive(b0);
        arb_poly_pow_arb_series(result, &a->ball, b0, length, precision);
        return true;
    case OP_LOG:
        if (!arb_is_positive(a0))
            return false;
        arb_poly_log_series(result, &a->ball, length, precision);
        return true;
    case OP_EXP:
        arb_poly_exp_series(result, &a->ball, length, precision);
        return true;
    case OP_SIN:
        arb_poly_sin_series(result, &a->ball, length, precision);
        return true;
    case OP_COS:
        arb_poly_cos_series(result, &a->ball, length, precision);
        return true;
    case OP_ATAN:
        arb_poly_atan_series(result, &a->ball, length, precision);
        return true;
    case OP_POLYNOMIAL: {
        /* A trellis has long polynomials in its parameter, whose terms cancel. */
        ring finer = *over;
        if (node->has_parameter && !node->has_x)
            finer.precision += 4 * node->polynomial->length;
        compose_polynomial(&finer, result, node->polynomial, &a->ball, a0, length);
        return true;
    }
    default: {
        arb_t value;
        arb_init(value);
        const bool done = apply_constant(over, value, node, a0, b0);
        arb_poly_set_arb(result, value);
        arb_clear(value);
        return done;
    }
    }
}

static bool ball_apply(const ring *over, series *result, const expr *node, const series *a,
                       const series *b, slong length)
{
    arb_t a0, b0;
    arb_init(a0);
    arb_init(b0);
    arb_poly_get_coeff_arb(a0, &a->ball, 0);
    arb_poly_get_coeff_arb(b0, &b->ball, 0);
    const bool done = accelerated(over, node->op, &result->ball, &a->ball, &b->ball, length) ||
                      apply_function(over, &result->ball, node, a, a0, b0, length);
    arb_clear(b0);
    arb_clear(a0);
    return done && is_finite(&result->ball);
}

static const ring_operations BALL_OPERATIONS = {
    .init = ball_init,
    .clear = ball_clear,
    .bytes = ball_bytes,
    .set_rational = ball_set_rational,
    .slice = ball_slice,
    .add = ball_add,
    .sub = ball_sub,
    .derivative = ball_derivative,
    .integral = ball_integral,
    .mul = ball_mul,
    .div = ball_div,
    .apply = ball_apply,
};

ring ball_ring(slong precision)
{
    return (ring){.operations = &BALL_OPERATIONS, .precision = precision};
}

bool ball_taylor(arb_poly_t taylor, const program *code, const arb_t at, arb_srcptr parameter,
                 slong length, slong precision)
{
    ring over = ball_ring(precision);
    over.parameter = parameter;
    series x, result;
    arb_poly_init(&x.ball);
    arb_poly_init(&result.ball);
    arb_poly_set_coeff_si(&x.ball, 1, 1);
    arb_poly_set_coeff_arb(&x.ball, 0, at);
    const bool done = series_evaluate(&over, &result, code, &x, arb_is_zero(at) ? 1 : 0, length);
    arb_poly_swap(taylor, &result.ball);
    arb_poly_clear(&result.ball);
    arb_poly_clear(&x.ball);
    return done && is_finite(taylor);
}

bool ball_value(arb_t value, const expr *formula, const arb_t at, arb_srcptr parameter,
                slong precision)
{
    program code;
    program_init(&code, formula);
    arb_poly_t taylor;
    arb_poly_init(taylor);
    const bool done = ball_taylor(taylor, &code, at, parameter, 1, precision);
    if (done)
        arb_poly_get_coeff_arb(value, taylor, 0);
    else
        arb_indeterminate(value);
    arb_poly_clear(taylor);
    program_clear(&code);
    return done;
}

bool ball_constant(arb_t value, const expr *constant, slong precision)
{
    arb_zero(value);
    if (constant != NULL && ball_value(value, constant, value, NULL, precision))
        return true;
    arb_indeterminate(value);
    return false;
}

bool ball_apply_to_constants(arb_t value, const expr *node, const arb_t a, const arb_t b,
                             arb_srcptr parameter, slong precision)
{
    ring over = ball_ring(precision);
    over.parameter = parameter;
    series operand;
    arb_poly_t result;
    arb_poly_init(&operand.ball);
    arb_poly_init(result);
    arb_poly_set_arb(&operand.ball, a);
    const bool done = apply_function(&over, result, node, &operand, a, b, 1) && is_finite(result);
    arb_poly_get_coeff_arb(value, result, 0);
    arb_poly_clear(result);
    arb_poly_clear(&operand.ball);
    return done;
}
