#include "formula/support.h"

#include "core/limits.h"
#include "formula/exact.h"
#include "formula/mirror.h"
#include "formula/rational_parts.h"

enum {
    LONGEST_RATIONAL = 64, /* coefficients in a part that is expanded */
    EXACT_TERMS = 4
};

static const support CONSTANT = {0, 0, 0, SUPPORT_UNBOUNDED};
static const support EVERYTHING = {0, 1, SUPPORT_UNBOUNDED, 0};

static slong gcd(slong a, slong b)
{
    return (slong)n_gcd((ulong)FLINT_ABS(a), (ulong)FLINT_ABS(b));
}

/* Keeps the numbers small enough to multiply by an exponent. */
static support limited(support degrees)
{
    if (degrees.first >= SUPPORT_UNBOUNDED)
        return (support){SUPPORT_UNBOUNDED, 1, SUPPORT_UNBOUNDED, 0};
    degrees.last = FLINT_MIN(degrees.last, SUPPORT_UNBOUNDED);
    return degrees;
}

static support of_sum(support a, support b)
{
    return (support){FLINT_MIN(a.first, b.first), gcd(gcd(a.stride, b.stride), a.first - b.first),
                     FLINT_MAX(a.last, b.last), 0};
}

static support of_product(support a, support b)
{
    return limited((support){a.first + b.first, gcd(a.stride, b.stride), a.last + b.last, 0});
}

/* All sums of degrees of a, the empty sum included. */
static support of_any_function(support a)
{
    return a.last == 0 ? CONSTANT : (support){0, gcd(a.first, a.stride), SUPPORT_UNBOUNDED, 0};
}

static support of_odd_function(support a)
{
    if (a.first == 0)
        return of_any_function(a);
    return (support){a.first, gcd(2 * a.first, a.stride), SUPPORT_UNBOUNDED, 0};
}

static support of_polynomial(const fmpq_poly_t polynomial, support a)
{
    const slong degree = fmpq_poly_degree(polynomial);
    support all = limited((support){degree * a.first, a.stride, degree * a.last, 0});
    for (slong i = 0; i < degree; i++)
        if (!fmpz_is_zero(polynomial->coeffs + i))
            all = of_sum(all, limited((support){i * a.first, i > 0 ? a.stride : 0, i * a.last, 0}));
    return all;
}

/* The degrees below `least` are known to be absent. */
static support starting_from(support a, slong least)
{
    if (a.first < least && a.stride > 0)
        a.first += (least - a.first + a.stride - 1) / a.stride * a.stride;
    a.last = FLINT_MAX(a.last, a.first);
    return a;
}

static support of_shift(support a, slong count)
{
    a = starting_from(a, count);
    a.first = FLINT_MAX(a.first - count, 0);
    if (a.last < SUPPORT_UNBOUNDED)
        a.last = FLINT_MAX(a.last - count, a.first);
    return a;
}

/* A series in a, with the degrees first, first + stride, ... */
static support of_series_in(support a, slong first, slong stride)
{
    if (a.first > MAX_DEGREE || first > MAX_DEGREE || stride > MAX_DEGREE)
        return of_any_function(a);
    return limited((support){first * a.first, FLINT_MAX(gcd(stride * a.first, a.stride), 1),
                             SUPPORT_UNBOUNDED, 0});
}

/* With a positive count, the body is in regular form and the operand vanishes at 0. An inverse then
 * has F(y) = y h(y^k), and so y = g times a series in g^k. */
static support of_binder(const expr *node, support a)
{
    if (node->count == 0)
        return of_any_function(a);
    const support body = support_of(node->body);
    a = starting_from(a, node->count);
    return of_series_in(a, node->op == OP_INTEGRAL ? body.first + 1 : 1, body.stride);
}

static support of_step(const expr *node, support a, support b)
{
    if (!node->has_x)
        return CONSTANT;
    switch (node->op) {
    case OP_X:
        return (support){1, 0, 1, 0};
    case OP_ADD:
    case OP_SUB:
        return expr_is_integer(node->a, 0) ? b : of_sum(a, b);
    case OP_MUL:
        return of_product(a, b);
    case OP_DIV:
        return of_product(a, of_any_function(b));
    case OP_INTEGER_POWER:
        return limited((support){a.first * node->count, a.stride, a.last * node->count, 0});
    case OP_SIN:
    case OP_ATAN:
        return of_odd_function(a);
    case OP_COS:
        return a.first == 0 ? of_any_function(a) : of_any_function(of_product(a, a));
    case OP_POWER:
    case OP_LOG:
    case OP_EXP:
        return of_any_function(a);
    case OP_INTEGRAL:
    case OP_INVERSE:
        return of_binder(node, a);
    case OP_POLYNOMIAL:
        return of_polynomial(node->polynomial, a);
    case OP_SHIFT:
        return of_shift(a, node->count);
    default:
        return EVERYTHING;
    }
}

static support of_terms(const fmpz_poly_t polynomial)
{
    const slong degree = fmpz_poly_degree(polynomial);
    support all = {degree, 0, degree, 0};
    for (slong i = 0; i < degree; i++)
        if (!fmpz_is_zero(polynomial->coeffs + i))
            all = of_sum(all, (support){i, 0, i, 0});
    return all;
}

static support of_rational(const fmpz_poly_q_t function)
{
    return fmpz_poly_q_is_zero(function)
               ? CONSTANT
               : of_product(of_terms(function->num), of_any_function(of_terms(function->den)));
}

/* f(g) + f(-g) and f(g) f(-g) are even in g. f(g) - f(-g) and log(f(g)/f(-g)) are odd. */
static support with_parity(const program *code, const support *degrees, slong i)
{
    const step *at = &code->steps[i];
    const expr_op op = at->node->op;
    const bool is_log = op == OP_LOG && at->node->a->op == OP_DIV;
    if (op != OP_ADD && op != OP_SUB && op != OP_MUL && !is_log)
        return degrees[i];
    const slong g = mirrored_argument(NULL, code, is_log ? &code->steps[at->a] : at);
    if (g < 0 || degrees[g].first == 0)
        return degrees[i];
    support result = of_series_in(degrees[g], op == OP_SUB || is_log ? 1 : 0, 2);
    result.last = degrees[i].last;
    return starting_from(result, degrees[i].first);
}

static support without_exact_zeros(support degrees, const expr *part)
{
    if (degrees.first > EXACT_TERMS)
        return degrees;
    exact_series exact;
    exact_series_init(&exact, part, degrees.first + EXACT_TERMS);
    slong zeros = 0;
    while (zeros < exact.length && field_coefficient_is_zero(&exact.terms, zeros))
        zeros++;
    exact_series_clear(&exact);
    return starting_from(degrees, zeros);
}

typedef struct {
    bool is_plain;    /* all its constants are numbers */
    bool is_expanded; /* its first terms are known exactly */
} exactness;

/* Where a part with rational constants meets another constant, exact arithmetic ends. So the terms
 * that cancel at its start, which balls may never show, are found there. */
static void expand_operands(const program *code, support *degrees, exactness *states, slong i)
{
    const step *at = &code->steps[i];
    const slong operands[] = {at->a, at->b};
    states[i].is_plain = at->node->has_x ? at->node->body == NULL : at->node->op == OP_NUMBER;
    for (size_t k = 0; k < COUNT_OF(operands); k++)
        states[i].is_plain = states[i].is_plain && states[operands[k]].is_plain;
    for (size_t k = 0; k < COUNT_OF(operands) && !states[i].is_plain; k++) {
        const slong j = operands[k];
        if (states[j].is_plain && !states[j].is_expanded)
            degrees[j] = without_exact_zeros(degrees[j], code->steps[j].node);
        states[j].is_expanded = true;
    }
}

/* Any step but a shift is an analytic function of its operands, so it stays constant as long as
 * they do. */
static slong gap_of(const step *at, const support *degrees)
{
    if (!at->node->has_x || at->node->op == OP_X || at->node->op == OP_SHIFT)
        return at->node->has_x ? 0 : SUPPORT_UNBOUNDED;
    const support a = degrees[at->a];
    const support b = at->node->b != NULL ? degrees[at->b] : CONSTANT;
    return FLINT_MIN(FLINT_MAX(a.gap, a.first - 1), FLINT_MAX(b.gap, b.first - 1));
}

void support_of_steps(support *degrees, const program *code)
{
    const bool is_short = code->count <= MAX_CONTOUR_STEPS;
    rational_parts parts;
    rational_parts_init(&parts, code, is_short ? LONGEST_RATIONAL : 0);
    exactness *states = flint_calloc((size_t)code->count, sizeof(exactness));
    for (slong i = 0; i < code->count; i++) {
        const step *at = &code->steps[i];
        states[i].is_expanded = parts.is_rational[i] || !is_short;
        expand_operands(code, degrees, states, i);
        degrees[i] = parts.is_rational[i] ? of_rational(parts.values + i)
                                          : of_step(at->node, degrees[at->a], degrees[at->b]);
        if (!parts.is_rational[i] && at->node->has_x)
            degrees[i] = with_parity(code, degrees, i);
        degrees[i].gap = gap_of(at, degrees);
    }
    flint_free(states);
    rational_parts_clear(&parts);
}

support support_of(const expr *formula)
{
    if (!formula->has_x)
        return CONSTANT;
    program code;
    program_init(&code, formula);
    support *degrees = flint_calloc((size_t)code.count, sizeof(support));
    support_of_steps(degrees, &code);
    const support result = degrees[code.count - 1];
    flint_free(degrees);
    program_clear(&code);
    return result;
}

bool support_contains(support degrees, slong degree)
{
    if (degree < degrees.first || degree > degrees.last || (degree > 0 && degree <= degrees.gap))
        return false;
    return degrees.stride == 0 ? degree == degrees.first
                               : (degree - degrees.first) % degrees.stride == 0;
}
