#include "formula/interval.h"

#include "formula/ball.h"

void interval_init(interval *range)
{
    arf_init(range->low);
    arf_init(range->high);
}

void interval_clear(interval *range)
{
    arf_clear(range->low);
    arf_clear(range->high);
}

void interval_set_ball(interval *range, const arb_t ball, slong precision)
{
    arb_get_interval_arf(range->low, range->high, ball, precision);
}

static bool interval_is_bounded(const interval *range)
{
    return arf_is_finite(range->low) && arf_is_finite(range->high);
}

static void interval_set(interval *result, const interval *a)
{
    arf_set(result->low, a->low);
    arf_set(result->high, a->high);
}

static void make_empty(interval *range)
{
    arf_pos_inf(range->low);
    arf_neg_inf(range->high);
}

/* arf_min and arf_max would drop a NaN. Nothing is known of such an end. */
static void include(interval *range, const arf_t low, const arf_t high)
{
    arf_min(range->low, range->low, low);
    arf_max(range->high, range->high, high);
    if (arf_is_nan(low) || arf_is_nan(high)) {
        arf_neg_inf(range->low);
        arf_pos_inf(range->high);
    }
}

/* The result is not an operand. An infinite end is never attained, so zero times it is zero. */
static void multiply(interval *result, const interval *a, const interval *b, slong precision)
{
    interval corner;
    interval_init(&corner);
    make_empty(result);
    for (int i = 0; i < 4; i++) {
        arf_srcptr left = i % 2 == 0 ? a->low : a->high;
        arf_srcptr right = i / 2 == 0 ? b->low : b->high;
        arf_zero(corner.low);
        arf_zero(corner.high);
        if (!arf_is_zero(left) && !arf_is_zero(right)) {
            arf_mul(corner.low, left, right, precision, ARF_RND_FLOOR);
            arf_mul(corner.high, left, right, precision, ARF_RND_CEIL);
        }
        include(result, corner.low, corner.high);
    }
    interval_clear(&corner);
}

static bool divide(interval *result, const interval *a, const interval *b, slong precision)
{
    if (arf_sgn(b->low) * arf_sgn(b->high) < 0 || (arf_is_zero(b->low) && arf_is_zero(b->high)))
        return false;
    interval inverse;
    interval_init(&inverse);
    if (arf_is_zero(b->high))
        arf_neg_inf(inverse.low);
    else
        arf_ui_div(inverse.low, 1, b->high, precision, ARF_RND_FLOOR);
    if (arf_is_zero(b->low))
        arf_pos_inf(inverse.high);
    else
        arf_ui_div(inverse.high, 1, b->low, precision, ARF_RND_CEIL);
    multiply(result, a, &inverse, precision);
    interval_clear(&inverse);
    return true;
}

/* The node's function at one finite point. */
static void function_at(arb_t value, const expr *node, const arf_t point, slong precision)
{
    arb_set_arf(value, point);
    if (node->op == OP_INTEGER_POWER)
        arb_pow_ui(value, value, (ulong)node->count, precision);
    else if (node->op == OP_LOG)
        arb_log(value, value, precision);
    else if (node->op == OP_EXP)
        arb_exp(value, value, precision);
    else if (node->op == OP_ATAN)
        arb_atan(value, value, precision);
    else if (node->op == OP_SIN)
        arb_sin(value, value, precision);
    else
        arb_cos(value, value, precision);
}

/* Where the function is infinite, or the point is. */
static void limit_at(interval *end, const expr *node, const arf_t point)
{
    if (node->op == OP_EXP && arf_sgn(point) < 0)
        arf_zero(end->low);
    else if (arf_sgn(point) > 0 || (node->op == OP_INTEGER_POWER && node->count % 2 == 0))
        arf_pos_inf(end->low);
    else
        arf_neg_inf(end->low);
    arf_set(end->high, end->low);
}

static bool is_within_one(const interval *a)
{
    return arf_cmpabs_2exp_si(a->low, 0) <= 0 && arf_cmpabs_2exp_si(a->high, 0) <= 0;
}

/* Each function here is monotone on either side of 0, so its extremes lie at the ends or at 0. For
 * the sine and cosine that holds within [-1, 1]. */
static bool apply_monotone(interval *result, const expr *node, const interval *a, slong precision)
{
    const bool periodic = node->op == OP_SIN || node->op == OP_COS;
    if ((node->op == OP_LOG && arf_sgn(a->low) < 0) ||
        ((periodic || node->op == OP_ATAN) && !interval_is_bounded(a)))
        return false;
    arb_t value;
    interval end;
    arb_init(value);
    interval_init(&end);
    if (periodic && !is_within_one(a)) {
        arb_set_interval_arf(value, a->low, a->high, precision);
        (node->op == OP_SIN ? arb_sin : arb_cos)(value, value, precision);
        interval_set_ball(result, value, precision);
    } else {
        arf_t zero;
        arf_init(zero);
        arf_srcptr points[] = {a->low, a->high, zero};
        const size_t count = arf_sgn(a->low) * arf_sgn(a->high) < 0 ? 3 : 2;
        make_empty(result);
        for (size_t i = 0; i < count; i++) {
            if (arf_is_inf(points[i]) || (node->op == OP_LOG && arf_is_zero(points[i]))) {
                limit_at(&end, node, points[i]);
            } else {
                function_at(value, node, points[i], precision);
                interval_set_ball(&end, value, precision);
            }
            include(result, end.low, end.high);
        }
        arf_clear(zero);
    }
    interval_clear(&end);
    arb_clear(value);
    return true;
}

static bool power(interval *result, const interval *base, const interval *exponent, slong precision)
{
    interval logarithm, product;
    interval_init(&logarithm);
    interval_init(&product);
    bool done = apply_monotone(&logarithm, &(expr){.op = OP_LOG}, base, precision);
    if (done) {
        multiply(&product, &logarithm, exponent, precision);
        done = apply_monotone(result, &(expr){.op = OP_EXP}, &product, precision);
    }
    interval_clear(&product);
    interval_clear(&logarithm);
    return done;
}

static void apply_polynomial(interval *result, const fmpq_poly_t polynomial, const interval *a,
                             slong precision)
{
    interval product;
    interval_init(&product);
    for (slong i = polynomial->length - 1; i >= 0; i--) {
        multiply(&product, result, a, precision);
        arf_add_fmpz(result->low, product.low, polynomial->coeffs + i, precision, ARF_RND_FLOOR);
        arf_add_fmpz(result->high, product.high, polynomial->coeffs + i, precision, ARF_RND_CEIL);
    }
    arf_div_fmpz(result->low, result->low, polynomial->den, precision, ARF_RND_FLOOR);
    arf_div_fmpz(result->high, result->high, polynomial->den, precision, ARF_RND_CEIL);
    interval_clear(&product);
}

static bool set_constant(interval *result, const expr *constant, slong precision)
{
    arb_t value;
    arb_init(value);
    const bool done = ball_constant(value, constant, precision);
    interval_set_ball(result, value, precision);
    arb_clear(value);
    return done;
}

static bool interval_step(interval *result, const expr *node, const interval *a, const interval *b,
                          slong precision)
{
    /* A ball overshoots the ends of a varied constant, and so loses a sign that holds up to one. */
    if (node->op == OP_VARIED && node->count == 0) {
        arf_set_fmpq(result->low, node->a->number, precision, ARF_RND_FLOOR);
        arf_set_fmpq(result->high, node->b->number, precision, ARF_RND_CEIL);
        return true;
    }
    const bool keeps_ends =
        node->varied != NULL && (node->op == OP_ADD || node->op == OP_SUB || node->op == OP_MUL ||
                                 (node->op == OP_DIV && node->b->op == OP_NUMBER));
    if (expr_is_constant(node) && !keeps_ends)
        return set_constant(result, node, precision);
    switch (node->op) {
    case OP_ADD:
        arf_add(result->low, a->low, b->low, precision, ARF_RND_FLOOR);
        arf_add(result->high, a->high, b->high, precision, ARF_RND_CEIL);
        return true;
    case OP_SUB:
        arf_sub(result->low, a->low, b->high, precision, ARF_RND_FLOOR);
        arf_sub(result->high, a->high, b->low, precision, ARF_RND_CEIL);
        return true;
    case OP_MUL:
        multiply(result, a, b, precision);
        return true;
    case OP_DIV:
        return divide(result, a, b, precision);
    case OP_POWER:
        return power(result, a, b, precision);
    case OP_POLYNOMIAL:
        apply_polynomial(result, node->polynomial, a, precision);
        return true;
    case OP_INTEGER_POWER:
    case OP_LOG:
    case OP_EXP:
    case OP_SIN:
    case OP_COS:
    case OP_ATAN:
        return apply_monotone(result, node, a, precision);
    default:
        return false;
    }
}

/* A power is bounded there, but has no limit. */
static bool may_be_zero_to_zero(const step *at, const interval *values)
{
    return at->node->op == OP_POWER && !expr_is_constant(at->node) &&
           arf_sgn(values[at->a].low) <= 0 && arf_sgn(values[at->b].low) <= 0;
}

bool interval_evaluate(interval *result, const program *code, const interval *x,
                       const interval *parameter, interval_mode mode, slong precision)
{
    interval *values = flint_malloc((size_t)code->count * sizeof(interval));
    slong done = 0;
    bool defined = !expr_is_overdue(code->steps->node);
    for (; done < code->count && defined; done++) {
        const step *at = &code->steps[done];
        interval *value = values + done;
        interval_init(value);
        const interval *variable = at->node->op == OP_X           ? x
                                   : at->node->op == OP_PARAMETER ? parameter
                                                                  : NULL;
        if (variable != NULL)
            interval_set(value, variable);
        else
            defined = interval_step(value, at->node, values + at->a, values + at->b, precision);
        defined = defined && !arf_is_nan(value->low) && !arf_is_nan(value->high) &&
                  (mode == INTERVAL_WHERE_FINITE ||
                   (interval_is_bounded(value) && !may_be_zero_to_zero(at, values)));
    }
    if (defined)
        interval_set(result, values + done - 1);
    for (slong i = 0; i < done; i++)
        interval_clear(values + i);
    flint_free(values);
    return defined;
}
