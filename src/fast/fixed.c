#include "fast/fixed.h"

#include <math.h>

static const slong ORDINARY_EXPONENT = 1 << 20;

void fixed_init(fixed_series *s)
{
    fmpz_poly_init(s->digits);
    s->exponent = 0;
    mag_init(s->error);
}

void fixed_clear(fixed_series *s)
{
    fmpz_poly_clear(s->digits);
    mag_clear(s->error);
}

bool fixed_from_balls(fixed_series *s, const arb_poly_t balls, slong length, slong bits)
{
    length = FLINT_MIN(length, balls->length);
    slong top = -ORDINARY_EXPONENT;
    mag_zero(s->error);
    for (slong i = 0; i < length; i++) {
        top = FLINT_MAX(top, arf_abs_bound_lt_2exp_si(arb_midref(balls->coeffs + i)));
        mag_max(s->error, s->error, arb_radref(balls->coeffs + i));
    }
    if (FLINT_ABS(top) >= ORDINARY_EXPONENT || !mag_is_finite(s->error))
        return false;
    s->exponent = top - bits;
    fmpz_poly_fit_length(s->digits, length);
    for (slong i = 0; i < length; i++)
        arf_get_fmpz_fixed_si(s->digits->coeffs + i, arb_midref(balls->coeffs + i), s->exponent);
    _fmpz_poly_set_length(s->digits, length);
    _fmpz_poly_normalise(s->digits);
    mag_add_ui_2exp_si(s->error, s->error, 1, s->exponent);
    return true;
}

void fixed_to_balls(arb_poly_t balls, const fixed_series *s, slong length, slong precision)
{
    arb_poly_fit_length(balls, length);
    for (slong i = 0; i < length; i++) {
        arb_ptr ball = balls->coeffs + i;
        if (i < s->digits->length)
            arb_set_round_fmpz(ball, s->digits->coeffs + i, precision);
        else
            arb_zero(ball);
        arb_mul_2exp_si(ball, ball, s->exponent);
        arb_add_error_mag(ball, s->error);
    }
    _arb_poly_set_length(balls, length);
    _arb_poly_normalise(balls);
}

void fixed_from_doubles(fixed_series *s, const double *values, slong length, slong scale,
                        slong exponent)
{
    fmpz_poly_fit_length(s->digits, length);
    const double unit = ldexp(1, (int)(scale - exponent));
    for (slong i = 0; i < length; i++) {
        const double digit = rint(values[i] * unit);
        fmpz_set_d(s->digits->coeffs + i, isfinite(digit) ? digit : 0);
    }
    _fmpz_poly_set_length(s->digits, length);
    _fmpz_poly_normalise(s->digits);
    s->exponent = exponent;
    mag_zero(s->error);
}

slong fixed_to_doubles(double *values, const fixed_series *s, slong length)
{
    const slong bits = FLINT_ABS(fmpz_poly_max_bits(s->digits));
    for (slong i = 0; i < length; i++) {
        slong size = 0;
        const double mantissa =
            i < s->digits->length ? fmpz_get_d_2exp(&size, s->digits->coeffs + i) : 0;
        values[i] = ldexp(mantissa, (int)(size - bits));
    }
    return s->exponent + bits;
}

void fixed_max_norm(mag_t norm, const fixed_series *s)
{
    fmpz_t height;
    fmpz_init(height);
    fmpz_poly_height(height, s->digits);
    mag_set_fmpz(norm, height);
    mag_mul_2exp_si(norm, norm, s->exponent);
    fmpz_clear(height);
}

void fixed_sum_norm(mag_t norm, const fixed_series *s)
{
    fmpz_t sum;
    fmpz_init(sum);
    for (slong i = 0; i < s->digits->length; i++) {
        if (fmpz_sgn(s->digits->coeffs + i) < 0)
            fmpz_sub(sum, sum, s->digits->coeffs + i);
        else
            fmpz_add(sum, sum, s->digits->coeffs + i);
    }
    mag_set_fmpz(norm, sum);
    mag_mul_2exp_si(norm, norm, s->exponent);
    fmpz_clear(sum);
}

void fixed_mul(fixed_series *result, const fixed_series *a, const fixed_series *b, slong length)
{
    /* |(a + da)(b + db) - ab| <= ||a|| |db| + ||b|| |da| + n |da| |db| */
    mag_t norm;
    mag_init(norm);
    mag_mul(result->error, a->error, b->error);
    mag_mul_ui(result->error, result->error, (ulong)length);
    fixed_sum_norm(norm, a);
    mag_addmul(result->error, norm, b->error);
    fixed_sum_norm(norm, b);
    mag_addmul(result->error, norm, a->error);
    mag_clear(norm);
    fmpz_poly_mullow(result->digits, a->digits, b->digits, length);
    result->exponent = a->exponent + b->exponent;
}

static void lower_exponent(fixed_series *s, slong exponent)
{
    if (exponent >= s->exponent)
        return;
    fmpz_poly_scalar_mul_2exp(s->digits, s->digits, (ulong)(s->exponent - exponent));
    s->exponent = exponent;
}

void fixed_accumulate(fixed_series *s, fixed_series *term, int sign)
{
    if (fmpz_poly_is_zero(s->digits))
        s->exponent = term->exponent;
    lower_exponent(s, term->exponent);
    lower_exponent(term, s->exponent);
    if (sign > 0)
        fmpz_poly_add(s->digits, s->digits, term->digits);
    else
        fmpz_poly_sub(s->digits, s->digits, term->digits);
    mag_add(s->error, s->error, term->error);
}
