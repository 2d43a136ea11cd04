/* Every function here is built from products, quotients and integrals, and its result is put back
 * into the identity that defines it. A wrong exact zero would become a wrong proof, and FLINT 2.9's
 * own atan gives some. */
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
    return is_modest(a) && is_modest(b) &&
           field_mul(over->field, &result->exact, &a->exact, &b->exact, length);
}

/* Whether ab = c, to `length` terms, as it must be. */
static bool confirm_product(const ring *over, const series *a, const series *b, const series *c,
                            slong length, const char *what)
{
    series miss;
    exact_init(over, &miss);
    bool equal = field_mul(over->field, &miss.exact, &a->exact, &b->exact, length);
    exact_sub(over, &miss, &miss, c, length);
    for (slong j = 0; j < over->field->degree; j++)
        equal = equal && fmpq_poly_is_zero(miss.exact.part + j);
    exact_clear(over, &miss);
    if (!equal)
        context_distrust(over->field->context, what);
    return equal;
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
    series quotient;
    exact_init(over, &quotient);
    const bool done = reciprocal(over, &quotient, b, length) &&
                      exact_mul(over, &quotient, a, &quotient, length) &&
                      confirm_product(over, &quotient, b, a, length, "a quotient of exact series");
    exact_slice(over, result, &quotient, 0, length);
    exact_clear(over, &quotient);
    return done;
}

/* y = exp(u) and y = tan(u) both solve y' = w(y) u', with w(y) = y and w(y) = 1 + y^2. */
typedef enum {
    EXP_AND_LOG,
    TAN_AND_ATAN
} inverse_pair;

static bool set_slope(const ring *over, series *w, const series *y, inverse_pair pair, slong length)
{
    exact_slice(over, w, y, 0, length);
    if (pair == EXP_AND_LOG)
        return true;
    const bool done = exact_mul(over, w, w, w, length);
    fmpq_poly_add_si(w->exact.part, w->exact.part, 1);
    return done;
}

/* u = log(y / y(0)) or atan(y), as the integral of y'/w(y). */
static bool solve_for_u(const ring *over, series *u, const series *y, inverse_pair pair,
                        slong length)
{
    series w;
    exact_init(over, &w);
    exact_slice(over, u, y, 0, length);
    exact_derivative(over, u, u);
    const bool done = length == 1 || (set_slope(over, &w, y, pair, length - 1) &&
                                      exact_div(over, u, u, &w, length - 1));
    exact_integral(over, u, u);
    exact_clear(over, &w);
    return done;
}

/* y = exp(u) or tan(u), for u(0) = 0, by Newton's step y + w(y) (u - u(y)). */
static bool solve_for_y(const ring *over, series *y, const series *u, inverse_pair pair,
                        slong length)
{
    if (length == 1) {
        exact_slice(over, y, y, 0, 0);
        fmpq_poly_set_si(y->exact.part, pair == EXP_AND_LOG ? 1 : 0);
        return true;
    }
    series miss, w;
    exact_init(over, &miss);
    exact_init(over, &w);
    bool done = solve_for_y(over, y, u, pair, (length + 1) / 2) &&
                solve_for_u(over, &miss, y, pair, length);
    exact_sub(over, &miss, u, &miss, length);
    done =
        done && set_slope(over, &w, y, pair, length) && exact_mul(over, &miss, &miss, &w, length);
    exact_add(over, y, y, &miss, length);
    exact_clear(over, &w);
    exact_clear(over, &miss);
    return done;
}

static bool confirm_pair(const ring *over, const series *y, const series *u, inverse_pair pair,
                         slong length)
{
    series w, dy, du;
    exact_init(over, &w);
    exact_init(over, &dy);
    exact_init(over, &du);
    exact_derivative(over, &dy, y);
    exact_derivative(over, &du, u);
    const bool done = length == 1 || (set_slope(over, &w, y, pair, length - 1) &&
                                      confirm_product(over, &w, &du, &dy, length - 1,
                                                      "an elementary function of an exact series"));
    exact_clear(over, &du);
    exact_clear(over, &dy);
    exact_clear(over, &w);
    return done;
}

static bool log_or_atan(const ring *over, series *u, const series *y, inverse_pair pair,
                        slong length)
{
    return solve_for_u(over, u, y, pair, length) && confirm_pair(over, y, u, pair, length);
}

static bool exp_or_tan(const ring *over, series *y, const series *u, inverse_pair pair,
                       slong length)
{
    return field_coefficient_is_zero(&u->exact, 0) && solve_for_y(over, y, u, pair, length) &&
           confirm_pair(over, y, u, pair, length);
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
                      log_or_atan(over, &logarithm, a, EXP_AND_LOG, length) &&
                      exact_mul(over, &logarithm, &logarithm, b, length) &&
                      exp_or_tan(over, result, &logarithm, EXP_AND_LOG, length) &&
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

/* With t = tan(a/2) and w = 1 + t^2, sin(a) = 2t/w and cos(a) = (2 - w)/w. */
static bool sin_or_cos(const ring *over, series *result, expr_op op, const series *a, slong length)
{
    series t, w;
    exact_init(over, &t);
    exact_init(over, &w);
    for (slong j = 0; j < over->field->degree; j++)
        fmpq_poly_scalar_div_si(w.exact.part + j, a->exact.part + j, 2);
    const bool done = exp_or_tan(over, &t, &w, TAN_AND_ATAN, length) &&
                      set_slope(over, &w, &t, TAN_AND_ATAN, length);
    if (op == OP_SIN) {
        exact_add(over, result, &t, &t, length);
    } else {
        fmpq_poly_set_si(result->exact.part, 2);
        exact_sub(over, result, result, &w, length);
    }
    const bool divided = done && exact_div(over, result, result, &w, length);
    exact_clear(over, &w);
    exact_clear(over, &t);
    return divided;
}

static bool exact_apply(const ring *over, series *result, const expr *node, const series *a,
                        const series *b, slong length)
{
    switch (node->op) {
    case OP_POWER:
        return exact_power(over, result, a, b, length);
    case OP_LOG:
        return starts_with_one(a) && log_or_atan(over, result, a, EXP_AND_LOG, length);
    case OP_EXP:
        return exp_or_tan(over, result, a, EXP_AND_LOG, length);
    case OP_SIN:
    case OP_COS:
        return sin_or_cos(over, result, node->op, a, length);
    case OP_ATAN:
        return field_coefficient_is_zero(&a->exact, 0) &&
               log_or_atan(over, result, a, TAN_AND_ATAN, length);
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
    s->context = expr_graph_context(formula->graph);
    field_init(&field, s->context);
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

bool exact_series_agrees(const exact_series *s, arb_srcptr balls, slong count)
{
    arb_t value;
    arb_init(value);
    const fmpq_poly_struct *rational = s->terms.part;
    bool agree = true;
    for (slong i = 0; i < FLINT_MIN(count, s->length) && agree; i++) {
        arb_zero(value);
        if (i < rational->length)
            arb_fmpz_div_fmpz(value, rational->coeffs + i, rational->den, arb_bits(balls + i) + 32);
        agree = !field_coefficient_is_rational(&s->terms, i) || arb_overlaps(value, balls + i);
    }
    arb_clear(value);
    if (!agree)
        context_distrust(s->context, "a coefficient, as a ball and as a rational");
    return agree;
}
