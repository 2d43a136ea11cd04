#include "formula/support.h"

#include "formula/program.h"

static const support CONSTANT = {0, 0, 0};
static const support EVERYTHING = {0, 1, SUPPORT_UNBOUNDED};

static slong gcd(slong a, slong b)
{
    return (slong)n_gcd((ulong)FLINT_ABS(a), (ulong)FLINT_ABS(b));
}

/* Keeps the numbers small enough to multiply by an exponent. */
static support limited(support degrees)
{
    if (degrees.first >= SUPPORT_UNBOUNDED)
        return (support){SUPPORT_UNBOUNDED, 1, SUPPORT_UNBOUNDED};
    degrees.last = FLINT_MIN(degrees.last, SUPPORT_UNBOUNDED);
    return degrees;
}

static support of_sum(support a, support b)
{
    return (support){FLINT_MIN(a.first, b.first), gcd(gcd(a.stride, b.stride), a.first - b.first),
                     FLINT_MAX(a.last, b.last)};
}

static support of_product(support a, support b)
{
    return limited((support){a.first + b.first, gcd(a.stride, b.stride), a.last + b.last});
}

/* All sums of degrees of a, the empty sum included. */
static support of_any_function(support a)
{
    return a.last == 0 ? CONSTANT : (support){0, gcd(a.first, a.stride), SUPPORT_UNBOUNDED};
}

static support of_odd_function(support a)
{
    if (a.first == 0)
        return of_any_function(a);
    return (support){a.first, gcd(2 * a.first, a.stride), SUPPORT_UNBOUNDED};
}

static support of_polynomial(const fmpq_poly_t polynomial, support a)
{
    const slong degree = fmpq_poly_degree(polynomial);
    support all = limited((support){degree * a.first, a.stride, degree * a.last});
    for (slong i = 0; i < degree; i++)
        if (!fmpz_is_zero(polynomial->coeffs + i))
            all = of_sum(all, limited((support){i * a.first, i > 0 ? a.stride : 0, i * a.last}));
    return all;
}

/* The degrees below `count` are known to be absent. */
static support of_shift(support a, slong count)
{
    if (a.first < count && a.stride > 0)
        a.first += (count - a.first + a.stride - 1) / a.stride * a.stride;
    a.first = FLINT_MAX(a.first - count, 0);
    if (a.last < SUPPORT_UNBOUNDED)
        a.last = FLINT_MAX(a.last - count, a.first);
    return a;
}

static support of_step(const expr *node, support a, support b)
{
    if (!node->has_x)
        return CONSTANT;
    switch (node->op) {
    case OP_X:
        return (support){1, 0, 1};
    case OP_ADD:
    case OP_SUB:
        return expr_is_integer(node->a, 0) ? b : of_sum(a, b);
    case OP_MUL:
        return of_product(a, b);
    case OP_DIV:
        return of_product(a, of_any_function(b));
    case OP_INTEGER_POWER:
        return limited((support){a.first * node->count, a.stride, a.last * node->count});
    case OP_SIN:
    case OP_ATAN:
        return of_odd_function(a);
    case OP_COS:
        return a.first == 0 ? of_any_function(a) : of_any_function(of_product(a, a));
    case OP_POWER:
    case OP_LOG:
    case OP_EXP:
    case OP_INTEGRAL:
        return of_any_function(a);
    case OP_INVERSE:
        return (support){node->count, of_any_function(a).stride, SUPPORT_UNBOUNDED};
    case OP_POLYNOMIAL:
        return of_polynomial(node->polynomial, a);
    case OP_SHIFT:
        return of_shift(a, node->count);
    default:
        return EVERYTHING;
    }
}

support support_of(const expr *formula)
{
    program code;
    program_init(&code, formula);
    support *degrees = flint_calloc((size_t)code.count, sizeof(support));
    for (slong i = 0; i < code.count; i++)
        degrees[i] =
            of_step(code.steps[i].node, degrees[code.steps[i].a], degrees[code.steps[i].b]);
    const support result = degrees[code.count - 1];
    flint_free(degrees);
    program_clear(&code);
    return result;
}

bool support_contains(support degrees, slong degree)
{
    if (degree < degrees.first || degree > degrees.last)
        return false;
    return degrees.stride == 0 ? degree == degrees.first
                               : (degree - degrees.first) % degrees.stride == 0;
}
