#include "proof/closure.h"

#include "core/limits.h"
#include "formula/coefficients.h"
#include "formula/program.h"

/* The signs that some coefficients may have, as a set. */
typedef enum {
    ALL_ZERO = 0,
    NONNEGATIVE = 1,
    NONPOSITIVE = 2,
    ANY_SIGN = NONNEGATIVE | NONPOSITIVE
} signs;

typedef struct {
    signs head;        /* of the constant term */
    signs tail;        /* of the others */
    bool inverts_well; /* if 1/a is a series, no coefficient of it is negative */
} sign_pattern;

static signs negated(signs s)
{
    return s == NONNEGATIVE ? NONPOSITIVE : s == NONPOSITIVE ? NONNEGATIVE : s;
}

static signs product(signs a, signs b)
{
    return ((a & NONNEGATIVE) != 0 ? b : ALL_ZERO) |
           ((a & NONPOSITIVE) != 0 ? negated(b) : ALL_ZERO);
}

static signs head_of(const expr *node)
{
    coefficients c;
    coefficients_init(&c);
    signs head = ANY_SIGN;
    if (coefficients_compute(&c, node, 1, 0, WANT_ALL) == LAC_OK)
        head = (arb_is_nonpositive(c.values) ? ALL_ZERO : NONNEGATIVE) |
               (arb_is_nonnegative(c.values) ? ALL_ZERO : NONPOSITIVE);
    coefficients_clear(&c);
    return head;
}

static signs tail_of_product(sign_pattern a, sign_pattern b)
{
    return product(a.head | a.tail, b.tail) | product(a.tail, b.head);
}

/* Whether a = a(0) (1 - f) with f >= 0. */
static bool falls_from_its_head(sign_pattern a)
{
    return a.tail == ALL_ZERO || product(a.head, a.tail) == NONPOSITIVE;
}

/* (1 - f)^e has a nonnegative tail for e < 0, and a nonpositive one for 0 < e < 1. */
static signs tail_of_power(const expr *node, sign_pattern base, sign_pattern exponent)
{
    if (!falls_from_its_head(base))
        return ANY_SIGN;
    if (exponent.head == NONPOSITIVE)
        return NONNEGATIVE;
    const expr *rest = expr_one_minus(node->b);
    return exponent.head == NONNEGATIVE && rest != NULL && head_of(rest) == NONNEGATIVE
               ? NONPOSITIVE
               : ANY_SIGN;
}

static signs tail_of_polynomial(const fmpq_poly_t polynomial, sign_pattern a)
{
    signs tail = (a.head | a.tail) == NONNEGATIVE ? ALL_ZERO : ANY_SIGN;
    for (slong i = 1; i < polynomial->length; i++)
        if (!fmpz_is_zero(polynomial->coeffs + i))
            tail |= fmpz_sgn(polynomial->coeffs + i) > 0 ? NONNEGATIVE : NONPOSITIVE;
    return tail;
}

static signs tail_of(const expr *node, sign_pattern a, sign_pattern b)
{
    switch (node->op) {
    case OP_X:
        return NONNEGATIVE;
    case OP_ADD:
        return a.tail | b.tail;
    case OP_SUB:
        return a.tail | negated(b.tail);
    case OP_MUL:
        return tail_of_product(a, b);
    case OP_DIV:
        if (b.inverts_well && b.tail != ALL_ZERO)
            return tail_of_product(a, (sign_pattern){NONNEGATIVE, .tail = NONNEGATIVE});
        if (!falls_from_its_head(b))
            return ANY_SIGN;
        return tail_of_product(
            a, (sign_pattern){b.head, .tail = b.tail == ALL_ZERO ? ALL_ZERO : b.head});
    case OP_INTEGER_POWER:
        return node->count % 2 == 0 ? product(a.head | a.tail, a.head | a.tail) : a.head | a.tail;
    case OP_POWER:
        return tail_of_power(node, a, b);
    case OP_LOG:
        return falls_from_its_head(a) ? NONPOSITIVE : ANY_SIGN;
    case OP_EXP:
        return a.tail == NONNEGATIVE ? NONNEGATIVE : ANY_SIGN;
    case OP_POLYNOMIAL:
        return tail_of_polynomial(node->polynomial, a);
    case OP_SHIFT:
        return a.tail;
    default:
        return ANY_SIGN;
    }
}

bool closure_shows_nonnegative(const expr *formula)
{
    program code;
    program_init(&code, formula);
    sign_pattern *patterns = flint_calloc((size_t)code.count, sizeof(sign_pattern));
    signs tail = code.count <= MAX_CONTOUR_STEPS ? ALL_ZERO : ANY_SIGN;
    bool is_open = tail != ANY_SIGN;
    for (slong i = 0; i < code.count && is_open; i++) {
        const step *at = &code.steps[i];
        tail = at->node->has_x ? tail_of(at->node, patterns[at->a], patterns[at->b]) : ALL_ZERO;
        patterns[i] = (sign_pattern){head_of(at->node), .tail = tail};
        patterns[i].inverts_well =
            at->node->op == OP_INTEGER_POWER
                ? patterns[at->a].inverts_well
                : patterns[i].head == NONNEGATIVE && falls_from_its_head(patterns[i]);
        is_open = tail != ANY_SIGN || patterns[i].inverts_well;
    }
    flint_free(patterns);
    program_clear(&code);
    return (tail & NONPOSITIVE) == 0;
}
