#include "formula/exact.h"

#include "formula/rational.h"
#include "formula/ring.h"

/* For one series. Common denominators make exact series grow with the square of their length. */
static const slong MAX_SERIES_BITS = (slong)1 << 28;
/* Each product is reduced to lowest terms, and past this size one gcd takes many seconds. */
static const flint_bitcnt_t MAX_DENOMINATOR_BITS = (flint_bitcnt_t)1 << 23;

static void exact_init(const ring *over, series *s)
{
    (void)over;
    field_series_init(&s->exact);
}

static void exact_clear(const ring *over, series *s)
{
    (void)over;
    field_series_clear(&s->exact);
}

static double exact_bytes(const ring *over, const series *s)
{
    (void)over;
    return (double)field_series_bits(&s->exact) / 8;
}

static void exact_set_rational(const ring *over, series *result, const fmpq_poly_t polynomial)
{
    (void)over;
    field_series_set_rational(&result->exact, polynomial);
}

static void exact_slice(const ring *over, series *result, const series *s, slong drop, slong length)
{
    for (slong j = 0; j < over->field->degree; j++) {
        fmpq_poly_struct *part = result->exact.part + j;
        if (drop >= 0)
            fmpq_poly_shift_right(part, s->exact.part + j, drop);
        else
            fmpq_poly_shift_left(part, s->exact.part + j, -drop);
        fmpq_poly_truncate(part, length);
    }
}

static void exact_add(const ring *over, series *result, const series *a, const series *b,
                      slong length)
{
    for (slong j = 0; j < over->field->degree; j++)
        fmpq_poly_add(result->exact.part + j, a->exact.part + j, b->exact.part + j);
    exact_slice(over, result, result, 0, length);
}

static void exact_sub(const ring *over, series *result, const series *a, const series *b,
                      slong length)
{
    for (slong j = 0; j < over->field->degree; j++)
        fmpq_poly_sub(result->exact.part + j, a->exact.part + j, b->exact.part + j);
    exact_slice(over, result, result, 0, length);
}

static void exact_derivative(const ring *over, series *result, const series *s)
{
    for (slong j = 0; j < over->field->degree; j++)
        fmpq_poly_derivative(result->exact.part + j, s->exact.part + j);
}

static void exact_integral(const ring *over, series *result, const series *s)
{
    for (slong j = 0; j < over->field->degree; j++)
        fmpq_poly_integral(result->exact.part + j, s->exact.part + j);
}

static bool is_modest(const series *s)
{
    for (slong j = 0; j < MAX_FIELD_DEGREE; j++) {
        if (fmpz_bits(s->exact.part[j].den) > MAX_DENOMINATOR_BITS)
            return false;
    }
    return field_series_bits(&s->exact) <= MAX_SERIES_BITS;
}

static bool exact_mul(const ring *over, series *result, const series *a, const series *b,
                      slong length)
{
    if (!is_modest(a) || !is_modest(b))
        return false;
    field_mul(over->field, &result->exact, &a->exact, &b->exact, length);
    return true;
}

/* Newton's step: if g = 1/a modulo x^m, then 2g - g g a = 1/a modulo x^2m. */
static bool reciprocal(const ring *over, series *result, const series *a, slong length)
{
    if (length == 1)
        return field_invert_constant(over->field, &result->exact, &a->exact);
    series product;
    exact_init(over, &product);
    const bool done = reciprocal(over, result, a, (length + 1) / 2) &&
                      exact_mul(over, &product, a, result, length) &&
                      exact_mul(over, &product, &product, result, length);
    exact_add(over, result, result, result, length);
    exact_sub(over, result, result, &product, length);
    exact_clear(over, &product);
    return done;
}

static bool exact_div(const ring *over, series *result, const series *a, const series *b,
                      slong length)
{
    series inverse;
    exact_init(over, &inverse);
    const bool done =
        reciprocal(over, &inverse, b, length) && exact_mul(over, result, a, &inverse, length);
    exact_clear(over, &inverse);
    return done;
}

/* log(a / a(0)), the integral of a'/a. */
static bool unit_log(const ring *over, series *result, const series *a, slong length)
{
    exact_slice(over, result, a, 0, length);
    exact_derivative(over, result, result);
    if (length > 1 && !exact_div(over, result, result, a, length - 1))
        return false;
    exact_integral(over, result, result);
    return true;
}

/* exp(a), for a(0) = 0, by Newton's step e + e (a - log e). */
static bool unit_exp(const ring *over, series *result, const series *a, slong length)
{
    if (length == 1) {
        exact_slice(over, result, result, 0, 0);
        fmpq_poly_one(result->exact.part);
        return true;
    }
    series miss;
    exact_init(over, &miss);
    bool done =
        unit_exp(over, result, a, (length + 1) / 2) && unit_log(over, &miss, result, length);
    exact_sub(over, &miss, a, &miss, length);
    done = done && exact_mul(over, &miss, &miss, result, length);
    exact_add(over, result, result, &miss, length);
    exact_clear(over, &miss);
    return done;
}

/* a^b = a(0)^b exp(b log(a / a(0))). */
static bool exact_power(const ring *over, series *result, const series *a, const series *b,
                        slong length)
{
    fmpq_t base, exponent;
    fmpq_init(base);
    fmpq_init(exponent);
    series leading, logarithm;
    exact_init(over, &leading);
    exact_init(over, &logarithm);
    const bool done = field_coefficient_get(base, &a->exact, 0) && fmpq_sgn(base) >= 0 &&
                      (field_coefficient_get(exponent, &b->exact, 0) || fmpq_is_one(base)) &&
                      field_set_radical(over->field, &leading.exact, base, exponent) &&
                      unit_log(over, &logarithm, a, length) &&
                      exact_mul(over, &logarithm, &logarithm, b, length) &&
                      unit_exp(over, result, &logarithm, length) &&
                      exact_mul(over, result, result, &leading, length);
    exact_clear(over, &logarithm);
    exact_clear(over, &leading);
    fmpq_clear(exponent);
    fmpq_clear(base);
    return done;
}

static bool compose_polynomial(const ring *over, series *result, const fmpq_poly_t outer,
                               const series *inner, slong length)
{
    if (field_series_is_rational(&inner->exact) && fmpq_poly_is_gen(inner->exact.part)) {
        fmpq_poly_set_trunc(result->exact.part, outer, length);
        return true;
    }
    const bool vanishes = field_coefficient_is_zero(&inner->exact, 0);
    const slong terms = vanishes ? FLINT_MIN(outer->length, length) : outer->length;
    /* Horner's rule on the numerators; its cost is about terms^2 times the size of `inner`. */
    if ((double)terms * (double)terms * (double)field_series_bits(&inner->exact) > 0x1p40)
        return false;
    for (slong i = terms - 1; i >= 0; i--) {
        if (!exact_mul(over, result, result, inner, length))
            return false;
        fmpq_poly_add_fmpz(result->exact.part, result->exact.part, outer->coeffs + i);
    }
    for (slong j = 0; j < over->field->degree; j++)
        fmpq_poly_scalar_div_fmpz(result->exact.part + j, result->exact.part + j, outer->den);
    return true;
}

static bool starts_with_one(const series *a)
{
    fmpq_t constant;
    fmpq_init(constant);
    const bool one = field_coefficient_get(constant, &a->exact, 0) && fmpq_is_one(constant);
    fmpq_clear(constant);
    return one;
}

static bool apply_trigonometric(series *result, expr_op op, const series *a, slong length)
{
    if (!field_series_is_rational(&a->exact) || !field_coefficient_is_zero(&a->exact, 0))
        return false;
    if (op == OP_SIN)
        fmpq_poly_sin_series(result->exact.part, a->exact.part, length);
    else if (op == OP_COS)
        fmpq_poly_cos_series(result->exact.part, a->exact.part, length);
    else
        fmpq_poly_atan_series(result->exact.part, a->exact.part, length);
    return true;
}

static bool exact_apply(const ring *over, series *result, const expr *node, const series *a,
                        const series *b, slong length)
{
    switch (node->op) {
    case OP_POWER:
        return exact_power(over, result, a, b, length);
    case OP_LOG:
        return starts_with_one(a) && unit_log(over, result, a, length);
    case OP_EXP:
        return field_coefficient_is_zero(&a->exact, 0) && unit_exp(over, result, a, length);
    case OP_SIN:
    case OP_COS:
    case OP_ATAN:
        return is_modest(a) && apply_trigonometric(result, node->op, a, length);
    case OP_POLYNOMIAL:
        return compose_polynomial(over, result, node->polynomial, a, length);
    case OP_INTEGRAL:
    case OP_LAMBERTW:
        return field_coefficient_is_zero(&a->exact, 0);
    case OP_ROOT:
        return field_set_root(over->field, &result->exact, node);
    default:
        return false;
    }
}

static const ring_operations EXACT_OPERATIONS = {
    .init = exact_init,
    .clear = exact_clear,
    .bytes = exact_bytes,
    .set_rational = exact_set_rational,
    .slice = exact_slice,
    .add = exact_add,
    .sub = exact_sub,
    .derivative = exact_derivative,
    .integral = exact_integral,
    .mul = exact_mul,
    .div = exact_div,
    .apply = exact_apply,
};

void exact_series_init(exact_series *s, const expr *formula, slong length)
{
    number_field field;
    field_init(&field);
    const ring over = {.operations = &EXACT_OPERATIONS, .field = &field};
    field_series_init(&s->terms);
    s->length = 0;
    s->outcome = EXACT_COMPLETE;
    /* Lengths double, so that growth shows before it is paid for. */
    for (slong halvings = (slong)FLINT_BIT_COUNT((ulong)length / 8); halvings >= 0; halvings--) {
        const slong next = ((length - 1) >> halvings) + 1;
        series attempt;
        exact_init(&over, &attempt);
        if (4 * field_series_bits(&s->terms) <= MAX_SERIES_BITS &&
            series_expand(&over, &attempt, formula, next)) {
            field_series_clear(&s->terms);
            s->terms = attempt.exact;
            s->length = next;
            continue;
        }
        exact_clear(&over, &attempt);
        s->outcome = s->length == 0 ? EXACT_TRANSCENDENTAL : EXACT_TOO_LARGE;
        break;
    }
    field_clear(&field);
}

void exact_series_clear(exact_series *s)
{
    field_series_clear(&s->terms);
}

bool exact_constant(fmpq_t value, const expr *constant)
{
    exact_series s;
    exact_series_init(&s, constant, 1);
    const bool rational = s.length == 1 && field_coefficient_get(value, &s.terms, 0);
    exact_series_clear(&s);
    return rational;
}
