#include "proof/germ.h"

/* With the scale of `model`, or none for NULL, and the factor 0. */
static germ *germ_new(germ_space *tip, const germ *model)
{
    germ *result = flint_calloc(1, sizeof(germ));
    fmpq_init(result->power);
    fmpq_init(result->logs);
    acb_init(result->factor);
    if (model != NULL) {
        fmpq_set(result->power, model->power);
        fmpq_set(result->logs, model->logs);
    }
    result->older = tip->newest;
    tip->newest = result;
    return result;
}

void germ_space_init(germ_space *tip, slong halvings, slong precision)
{
    *tip = (germ_space){.precision = precision};
    arb_init(tip->radius);
    arb_init(tip->depth);
    arb_one(tip->radius);
    arb_mul_2exp_si(tip->radius, tip->radius, -halvings);
    arb_log(tip->depth, tip->radius, precision);
    arb_neg(tip->depth, tip->depth);
    tip->zero = germ_new(tip, NULL);
}

void germ_space_clear(germ_space *tip)
{
    while (tip->newest != NULL) {
        germ *spent = tip->newest;
        tip->newest = spent->older;
        fmpq_clear(spent->power);
        fmpq_clear(spent->logs);
        acb_clear(spent->factor);
        flint_free(spent);
    }
    arb_clear(tip->depth);
    arb_clear(tip->radius);
}

static germ *germ_copy(germ_space *tip, const germ *a)
{
    germ *result = germ_new(tip, a);
    acb_set(result->factor, a->factor);
    result->imaginary = a->imaginary;
    return result;
}

static germ *over_scale_of(germ_space *tip, const germ *a, const germ *b)
{
    germ *result = germ_copy(tip, a);
    fmpq_sub(result->power, a->power, b->power);
    fmpq_sub(result->logs, a->logs, b->logs);
    return result;
}

/* Positive if the scale of a outgrows that of b toward x = 1, and 0 if they are the same. */
static int compare_scales(const germ *a, const germ *b)
{
    const int by_power = fmpq_cmp(b->power, a->power);
    return by_power != 0 ? by_power : fmpq_cmp(a->logs, b->logs);
}

/* Encloses t^power * (-log t)^logs for 0 < t <= t0. Its logarithmic derivative has the sign of
 * power * (-log t) - logs, so where that is nonnegative the most is taken at t0. */
static void scale_range(const germ_space *tip, arb_t range, const germ *a)
{
    const slong precision = tip->precision;
    arb_t power, logs;
    arb_init(power);
    arb_init(logs);
    arb_set_fmpq(power, a->power, precision);
    arb_set_fmpq(logs, a->logs, precision);
    arb_mul(range, power, tip->depth, precision);
    if (arb_is_zero(power) && arb_is_zero(logs)) {
        arb_one(range);
    } else if (arb_is_nonnegative(power) && arb_ge(range, logs)) {
        arb_pow(power, tip->radius, power, precision);
        arb_pow(logs, tip->depth, logs, precision);
        arb_mul(power, power, logs, precision);
        arb_zero(range);
        arb_union(range, range, power, precision);
    } else {
        arb_indeterminate(range);
    }
    arb_clear(logs);
    arb_clear(power);
}

static germ *real_times(germ_space *tip, const germ *real, const arb_t multiplier)
{
    germ *result = germ_new(tip, real);
    acb_mul_arb(result->factor, real->factor, multiplier, tip->precision);
    return result;
}

static const germ *real_add(germ_space *tip, const germ *a, const germ *b)
{
    if (acb_is_zero(a->factor) || acb_is_zero(b->factor))
        return acb_is_zero(a->factor) ? b : a;
    if (compare_scales(a, b) < 0)
        return real_add(tip, b, a);
    germ *result = germ_new(tip, a);
    arb_t ratio;
    arb_init(ratio);
    scale_range(tip, ratio, over_scale_of(tip, b, a));
    acb_set(result->factor, a->factor);
    acb_addmul_arb(result->factor, b->factor, ratio, tip->precision);
    arb_clear(ratio);
    return result;
}

/* Encloses (1 + is)^exponent for |s| <= pi / depth. On the tip, -log u = -log|u| * (1 + is). */
static void tilt_power(const germ_space *tip, acb_t result, const fmpq_t exponent)
{
    arb_t value;
    arb_init(value);
    arb_const_pi(value, tip->precision);
    arb_div(value, value, tip->depth, tip->precision);
    acb_one(result);
    arb_add_error(acb_imagref(result), value);
    arb_set_fmpq(value, exponent, tip->precision);
    acb_pow_arb(result, result, value, tip->precision);
    arb_clear(value);
}

/* On the lip the scale is t^power (-log t)^logs w, with w = exp(-i pi power) (1 + is)^logs and
 * s = pi / (-log t). So the jump is that real scale times Re w Im f + Im w Re f. */
const germ *germ_jump(germ_space *tip, const germ *a)
{
    const slong precision = tip->precision;
    acb_t phase, w;
    acb_init(phase);
    acb_init(w);
    arb_sin_cos_pi_fmpq(acb_imagref(phase), acb_realref(phase), a->power, precision);
    acb_conj(phase, phase);
    tilt_power(tip, w, a->logs);
    acb_mul(w, w, phase, precision);

    germ *from_factor = real_times(tip, a->imaginary, acb_realref(w));
    fmpq_add(from_factor->power, from_factor->power, a->power);
    fmpq_add(from_factor->logs, from_factor->logs, a->logs);

    germ *from_scale = germ_new(tip, a);
    arb_ptr part = acb_realref(from_scale->factor);
    arb_set(part, acb_imagref(w));
    if (fmpz_is_one(fmpq_denref(a->power))) {
        /* Im w tends to 0. By the mean value theorem it is s * logs * Re (1 + is')^(logs - 1). */
        fmpq_sub_si(from_scale->logs, a->logs, 1);
        tilt_power(tip, w, from_scale->logs);
        arb_set_fmpq(part, a->logs, precision);
        arb_mul(part, part, acb_realref(w), precision);
        arb_mul(part, part, acb_realref(phase), precision);
        arb_const_pi(acb_realref(w), precision);
        arb_mul(part, part, acb_realref(w), precision);
    }
    arb_mul(part, part, acb_realref(a->factor), precision);
    acb_clear(w);
    acb_clear(phase);
    return real_add(tip, from_factor, from_scale);
}

const germ *germ_bounded(germ_space *tip, const germ *a)
{
    if (compare_scales(a, tip->zero) == 0)
        return a;
    germ *result = germ_new(tip, NULL);
    arb_t range;
    mag_t size;
    arb_init(range);
    mag_init(size);
    scale_range(tip, range, a);
    tilt_power(tip, result->factor, a->logs);
    acb_mul(result->factor, result->factor, a->factor, tip->precision);
    acb_mul_arb(result->factor, result->factor, range, tip->precision);
    acb_get_mag(size, result->factor);
    const bool finite = acb_is_finite(result->factor) && arb_is_finite(range);
    acb_zero(result->factor);
    acb_add_error_mag(result->factor, size);
    if (!finite)
        acb_indeterminate(result->factor);
    result->imaginary = germ_jump(tip, a);
    mag_clear(size);
    arb_clear(range);
    return result;
}

const germ *germ_real(germ_space *tip, slong power, const acb_t f)
{
    germ *result = germ_new(tip, NULL);
    fmpq_set_si(result->power, power, 1);
    acb_set(result->factor, f);
    result->imaginary = tip->zero;
    return result;
}

const germ *germ_times_unknown(germ_space *tip, const germ *a, const acb_t f)
{
    germ *imaginary = germ_new(tip, NULL);
    acb_set_arb(imaginary->factor, acb_imagref(f));
    germ *unknown = germ_new(tip, NULL);
    acb_set(unknown->factor, f);
    unknown->imaginary = imaginary;
    return germ_mul(tip, a, unknown);
}

const germ *germ_add(germ_space *tip, const germ *a, const germ *b)
{
    if (acb_is_zero(a->factor) || acb_is_zero(b->factor))
        return acb_is_zero(a->factor) ? b : a;
    if (compare_scales(a, b) < 0)
        return germ_add(tip, b, a);
    const germ *lesser = germ_bounded(tip, over_scale_of(tip, b, a));
    germ *result = germ_new(tip, a);
    acb_add(result->factor, a->factor, lesser->factor, tip->precision);
    result->imaginary = real_add(tip, a->imaginary, lesser->imaginary);
    return result;
}

const germ *germ_neg(germ_space *tip, const germ *a)
{
    germ *result = germ_new(tip, a);
    acb_neg(result->factor, a->factor);
    result->imaginary = a->imaginary != NULL ? germ_neg(tip, a->imaginary) : NULL;
    return result;
}

const germ *germ_mul(germ_space *tip, const germ *a, const germ *b)
{
    germ *result = germ_new(tip, NULL);
    fmpq_add(result->power, a->power, b->power);
    fmpq_add(result->logs, a->logs, b->logs);
    acb_mul(result->factor, a->factor, b->factor, tip->precision);
    result->imaginary = real_add(tip, real_times(tip, a->imaginary, acb_realref(b->factor)),
                                 real_times(tip, b->imaginary, acb_realref(a->factor)));
    return result;
}

/* g(f), for g real on the reals and analytic on the enclosure of f. That is a rectangle which meets
 * the real axis, since f is real for u > 0. So Im g(f) is Im f times a mean of Re g' inside it.
 * On entry result->factor encloses g' there. */
static void chain_rule(germ_space *tip, germ *result, const germ *a)
{
    result->imaginary = real_times(tip, a->imaginary, acb_realref(result->factor));
}

const germ *germ_pow(germ_space *tip, const germ *a, const fmpq_t exponent)
{
    const slong precision = tip->precision;
    germ *result = germ_new(tip, NULL);
    fmpq_mul(result->power, a->power, exponent);
    fmpq_mul(result->logs, a->logs, exponent);
    arb_t power, lower;
    arb_init(power);
    arb_init(lower);
    arb_set_fmpq(power, exponent, precision);
    arb_sub_si(lower, power, 1, precision);
    acb_pow_arb(result->factor, a->factor, lower, precision);
    acb_mul_arb(result->factor, result->factor, power, precision);
    chain_rule(tip, result, a);
    acb_pow_arb(result->factor, a->factor, power, precision);
    if (!fmpz_is_one(fmpq_denref(exponent)) && !arb_is_positive(acb_realref(a->factor)))
        acb_indeterminate(result->factor);
    arb_clear(lower);
    arb_clear(power);
    return result;
}

const germ *germ_pow_si(germ_space *tip, const germ *a, slong exponent)
{
    fmpq_t power;
    fmpq_init(power);
    fmpq_set_si(power, exponent, 1);
    const germ *result = germ_pow(tip, a, power);
    fmpq_clear(power);
    return result;
}

/* log f - power * (-log u). The logarithm of -log u is no germ. */
const germ *germ_log(germ_space *tip, const germ *a)
{
    germ *of_factor = germ_new(tip, NULL);
    acb_inv(of_factor->factor, a->factor, tip->precision);
    chain_rule(tip, of_factor, a);
    acb_log(of_factor->factor, a->factor, tip->precision);
    if (!fmpq_is_zero(a->logs) || !arb_is_positive(acb_realref(a->factor)))
        acb_indeterminate(of_factor->factor);
    germ *of_scale = germ_new(tip, NULL);
    fmpq_one(of_scale->logs);
    acb_set_fmpq(of_scale->factor, a->power, tip->precision);
    acb_neg(of_scale->factor, of_scale->factor);
    of_scale->imaginary = tip->zero;
    return germ_add(tip, of_scale, of_factor);
}

const germ *germ_compose(germ_space *tip, const acb_t value, const acb_t slope, const germ *a)
{
    germ *result = germ_new(tip, NULL);
    acb_set(result->factor, slope);
    chain_rule(tip, result, a);
    acb_set(result->factor, value);
    if (!acb_is_finite(slope) || !acb_is_finite(a->factor))
        acb_indeterminate(result->factor);
    return result;
}

const germ *germ_apply(germ_space *tip, expr_op op, const germ *a)
{
    const slong precision = tip->precision;
    a = germ_bounded(tip, a);
    acb_t value, slope;
    acb_init(value);
    acb_init(slope);
    if (op == OP_EXP) {
        acb_exp(value, a->factor, precision);
        acb_set(slope, value);
    } else if (op == OP_SIN) {
        acb_sin_cos(value, slope, a->factor, precision);
    } else if (op == OP_COS) {
        acb_sin_cos(slope, value, a->factor, precision);
        acb_neg(slope, slope);
    } else {
        acb_atan(value, a->factor, precision);
        acb_sqr(slope, a->factor, precision);
        acb_add_si(slope, slope, 1, precision);
        acb_inv(slope, slope, precision);
    }
    /* A rectangle that meets the real axis and a cut of atan holds i or -i. */
    const germ *result = germ_compose(tip, value, slope, a);
    acb_clear(slope);
    acb_clear(value);
    return result;
}
