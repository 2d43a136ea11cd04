/* fixed.h defines the norms |a| and ||a||. */
#include "fast/flat.h"

#include <math.h>

#include "fast/fixed.h"
#include "fast/guess.h"

enum {
    GUESS_BITS = 56, /* kept of one correction */
    LEAST_GAIN = 8,  /* bits that a correction must win to be worth another */
    SHORT_SERIES = 256
};

bool flat_mul(arb_poly_t result, const arb_poly_t a, const arb_poly_t b, slong length,
              slong precision)
{
    fixed_series left, right, product;
    fixed_init(&left);
    fixed_init(&right);
    fixed_init(&product);
    const bool done = fixed_from_balls(&left, a, length, precision) &&
                      (a == b || fixed_from_balls(&right, b, length, precision));
    if (done) {
        length = FLINT_MIN(length, a->length + b->length - 1);
        fixed_mul(&product, &left, a == b ? &left : &right, length);
        fixed_to_balls(result, &product, length, precision);
    }
    fixed_clear(&product);
    fixed_clear(&right);
    fixed_clear(&left);
    return done;
}

/* A guess at the reciprocal of a divisor: values * 2^scale. */
typedef struct {
    double *values;
    slong scale;
    slong length;
} reciprocal_guess;

static slong bits_of_largest(const double *values, slong length)
{
    double largest = 0;
    for (slong i = 0; i < length; i++)
        largest = fmax(largest, fabs(values[i]));
    int exponent = 0;
    frexp(fmin(largest, 0x1p900), &exponent);
    return exponent;
}

static double sum_of_sizes(const double *values, slong length)
{
    double sum = 0;
    for (slong i = 0; i < length; i++)
        sum += fabs(values[i]);
    return sum;
}

/* Bounds ||1/d||, for every d in `divisor`. For any g, if r = 1 - dg has ||r|| < 1, then
 * 1/d = g / (1 - r) has norm at most ||g|| / (1 - ||r||). Few bits are enough for that. */
static bool bound_reciprocal(mag_t bound, const arb_poly_t divisor, const reciprocal_guess *guess,
                             slong bits)
{
    const slong length = guess->length;
    fixed_series coarse, g, residual;
    fixed_init(&coarse);
    fixed_init(&g);
    fixed_init(&residual);
    mag_t miss;
    mag_init(miss);
    bool done = fixed_from_balls(&coarse, divisor, length, bits);
    if (done) {
        fixed_from_doubles(&g, guess->values, length, guess->scale,
                           guess->scale + bits_of_largest(guess->values, length) - bits);
        fixed_mul(&residual, &coarse, &g, length);
        fmpz_poly_one(coarse.digits);
        coarse.exponent = 0;
        mag_zero(coarse.error);
        fixed_accumulate(&residual, &coarse, -1);
        fixed_sum_norm(miss, &residual);
        mag_mul_ui(residual.error, residual.error, (ulong)length);
        mag_add(miss, miss, residual.error);
        done = mag_cmp_2exp_si(miss, -1) <= 0;
        fixed_sum_norm(bound, &g);
        mag_mul_2exp_si(bound, bound, 1);
    }
    mag_clear(miss);
    fixed_clear(&residual);
    fixed_clear(&g);
    fixed_clear(&coarse);
    return done;
}

/* Moves what it can of residual / divisor into the quotient, keeping
 * dividend = divisor * quotient + residual. */
static bool correct(fixed_series *quotient, fixed_series *residual, const fixed_series *divisor,
                    const reciprocal_guess *guess, double *work, slong precision)
{
    const slong length = guess->length;
    const slong scale = fixed_to_doubles(work, residual, length) + guess->scale;
    if (!guess_product(work, work, guess->values, length))
        return false;
    const slong top = scale + bits_of_largest(work, length);
    const slong quotient_bits = FLINT_ABS(fmpz_poly_max_bits(quotient->digits));
    const slong finest = (quotient_bits > 0 ? quotient->exponent + quotient_bits : top) - precision;
    fixed_series correction, product;
    fixed_init(&correction);
    fixed_init(&product);
    fixed_from_doubles(&correction, work, length, scale, FLINT_MAX(top - GUESS_BITS, finest));
    fixed_mul(&product, divisor, &correction, length);
    fixed_accumulate(residual, &product, -1);
    fixed_accumulate(quotient, &correction, 1);
    fixed_clear(&product);
    fixed_clear(&correction);
    return true;
}

/* Corrects until the residual is lost in its own error. Sets `miss` to a bound on |residual|. */
static bool refine_quotient(fixed_series *quotient, mag_t miss, fixed_series *residual,
                            const fixed_series *divisor, const reciprocal_guess *guess,
                            double *work, slong precision)
{
    mag_t target;
    mag_init(target);
    fixed_max_norm(miss, residual);
    bool done = true;
    for (bool gaining = true; gaining && done;) {
        mag_mul_2exp_si(target, miss, -LEAST_GAIN);
        done = correct(quotient, residual, divisor, guess, work, precision);
        fixed_max_norm(miss, residual);
        gaining = mag_cmp(miss, target) < 0;
        mag_mul_2exp_si(target, residual->error, 4);
        gaining = gaining && mag_cmp(miss, target) > 0;
    }
    mag_add(miss, miss, residual->error);
    mag_clear(target);
    return done;
}

bool flat_div(arb_poly_t result, const arb_poly_t a, const arb_poly_t b, slong length,
              slong precision)
{
    fixed_series residual, divisor, quotient;
    fixed_init(&residual);
    fixed_init(&divisor);
    fixed_init(&quotient);
    mag_t magnification;
    mag_init(magnification);
    double *work = flint_malloc(2 * (size_t)length * sizeof(double));
    reciprocal_guess guess = {.values = work + length, .length = length};

    bool done = fixed_from_balls(&divisor, b, length, precision);
    if (done) {
        guess.scale = -fixed_to_doubles(work, &divisor, length);
        done = guess_reciprocal(guess.values, work, length);
    }
    if (done) {
        const double condition = sum_of_sizes(work, length) * sum_of_sizes(guess.values, length);
        done = condition < 0x1p36 &&
               bound_reciprocal(magnification, b, &guess,
                                (slong)log2(condition * (double)length) + 5) &&
               fixed_from_balls(&residual, a, length, precision) &&
               refine_quotient(&quotient, quotient.error, &residual, &divisor, &guess, work,
                               precision);
    }
    flint_free(work);
    fixed_clear(&divisor);
    fixed_clear(&residual);
    if (done) {
        /* a/b - quotient = residual / b */
        mag_mul(quotient.error, quotient.error, magnification);
        fixed_to_balls(result, &quotient, length, precision);
    }
    mag_clear(magnification);
    fixed_clear(&quotient);
    return done;
}

bool flat_log(arb_poly_t result, const arb_poly_t a, slong length, slong precision)
{
    if (a->length == 0 || !arb_is_positive(a->coeffs))
        return false;
    arb_poly_t slope;
    arb_poly_init(slope);
    arb_t constant;
    arb_init(constant);
    arb_log(constant, a->coeffs, precision);
    arb_poly_derivative(slope, a, precision);
    const bool done = flat_div(slope, slope, a, length - 1, precision);
    if (done) {
        arb_poly_integral(result, slope, precision);
        arb_poly_set_coeff_arb(result, 0, constant);
    }
    arb_clear(constant);
    arb_poly_clear(slope);
    return done;
}

static void drop_radii(arb_poly_t s)
{
    for (slong i = 0; i < s->length; i++)
        mag_zero(arb_radref(s->coeffs + i));
    _arb_poly_normalise(s);
}

/* miss = a - log(guess), so that exp(a) = guess * exp(miss). */
static bool exp_miss(arb_poly_t miss, const arb_poly_t a, const arb_poly_t guess, slong length,
                     slong precision)
{
    if (!flat_log(miss, guess, length, precision))
        return false;
    arb_poly_sub_series(miss, a, miss, length, precision);
    return true;
}

/* Newton's method, on midpoints. */
static bool guess_exp(arb_poly_t guess, const arb_poly_t a, slong length, slong precision)
{
    if (length <= SHORT_SERIES) {
        arb_poly_exp_series(guess, a, length, precision);
        drop_radii(guess);
        return true;
    }
    arb_poly_t miss;
    arb_poly_init(miss);
    const bool done = guess_exp(guess, a, (length + 1) / 2, precision) &&
                      exp_miss(miss, a, guess, length, precision) &&
                      flat_mul(miss, miss, guess, length, precision);
    arb_poly_add(guess, guess, miss, precision);
    drop_radii(guess);
    arb_poly_clear(miss);
    return done;
}

bool flat_exp(arb_poly_t result, const arb_poly_t a, slong length, slong precision)
{
    arb_poly_t guess, miss;
    arb_poly_init(guess);
    arb_poly_init(miss);
    fixed_series rounded;
    fixed_init(&rounded);
    mag_t size, norm;
    mag_init(size);
    mag_init(norm);
    bool done = guess_exp(guess, a, length, precision) &&
                exp_miss(miss, a, guess, length, precision) &&
                fixed_from_balls(&rounded, guess, length, precision);
    if (done) {
        /* With ||miss|| <= 1, |exp(miss) - 1| <= |miss| (1 + 1/2! + 1/3! + ...) < 2 |miss|. */
        _arb_vec_get_mag(size, miss->coeffs, miss->length);
        mag_mul_ui(norm, size, (ulong)length);
        done = mag_cmp_2exp_si(norm, 0) <= 0;
    }
    if (done) {
        mag_mul_2exp_si(size, size, 1);
        fixed_sum_norm(norm, &rounded);
        mag_addmul(rounded.error, size, norm);
        /* ||guess|| exceeds the rounded norm by at most n times the rounding unit. */
        mag_set_ui_2exp_si(norm, (ulong)length, rounded.exponent);
        mag_addmul(rounded.error, size, norm);
        fixed_to_balls(result, &rounded, length, precision);
    }
    mag_clear(norm);
    mag_clear(size);
    fixed_clear(&rounded);
    arb_poly_clear(miss);
    arb_poly_clear(guess);
    return done;
}

bool flat_pow(arb_poly_t result, const arb_poly_t a, const arb_t exponent, slong length,
              slong precision)
{
    arb_poly_t logarithm;
    arb_poly_init(logarithm);
    bool done = flat_log(logarithm, a, length, precision);
    arb_poly_scalar_mul(logarithm, logarithm, exponent, precision);
    done = done && flat_exp(result, logarithm, length, precision);
    arb_poly_clear(logarithm);
    return done;
}
