#include "proof/closure.h"

#include "core/limits.h"
#include "formula/calculus.h"
#include "formula/coefficients.h"
#include "formula/mirror.h"
#include "proof/recurrence.h"

enum {
    LONGEST_PREFIX = 128 /* terms of a part that are expanded, where the rest have one sign */
};

/* The signs that some coefficients may have, as a set. Two sets for the same coefficients are
 * combined by &. */
typedef enum {
    ALL_ZERO = 0,
    NONNEGATIVE = 1,
    NONPOSITIVE = 2,
    ANY_SIGN = NONNEGATIVE | NONPOSITIVE
} signs;

/* The unit of a series that is not zero is that series over its first nonzero term. */
typedef struct {
    signs head; /* of the constant term */
    signs tail; /* of the others */
    signs late; /* of those above degree `early` */
    slong early;
    signs logarithm;   /* of the coefficients of the unit's logarithm */
    bool inverts_well; /* no coefficient of the unit's reciprocal is negative */
} sign_pattern;

static const sign_pattern UNKNOWN = {ANY_SIGN, ANY_SIGN, ANY_SIGN, 0, ANY_SIGN, false};

typedef struct {
    program code;
    support *degrees;
    sign_pattern *patterns;
    const expr *inverse_slope; /* F'(y), for the last y that Lagrange's rule applied to */
} analysis;

static sign_pattern pattern_of(const expr *formula);

static signs negated(signs s)
{
    return s == NONNEGATIVE ? NONPOSITIVE : s == NONPOSITIVE ? NONNEGATIVE : s;
}

static signs product(signs a, signs b)
{
    return ((a & NONNEGATIVE) != 0 ? b : ALL_ZERO) |
           ((a & NONPOSITIVE) != 0 ? negated(b) : ALL_ZERO);
}

static bool excludes(signs set, signs sign)
{
    return (set & sign) == 0;
}

static signs all_of(sign_pattern a)
{
    return a.head | a.tail;
}

/* Whether a series may stand for x in another whose signs are known. */
static bool is_substitutable(sign_pattern g)
{
    return g.head == ALL_ZERO && g.tail != ANY_SIGN;
}

static signs tail_of_product(sign_pattern a, sign_pattern b)
{
    return product(all_of(a), b.tail) | product(a.tail, b.head);
}

/* The coefficients of tan are nonnegative, which its numerator does not show. */
static signs tail_of_quotient(const analysis *work, slong above, slong below, bool may_split)
{
    const step *top = &work->code.steps[above];
    const expr *divisor = work->code.steps[below].node;
    const sign_pattern b = work->patterns[below];
    const signs reciprocal = b.tail == ALL_ZERO ? ALL_ZERO : b.inverts_well ? b.head : ANY_SIGN;
    signs tail = tail_of_product(work->patterns[above], (sign_pattern){b.head, .tail = reciprocal});
    if (divisor->op == OP_COS && top->node->op == OP_SIN && top->node->a == divisor->a &&
        is_substitutable(work->patterns[top->a]))
        tail &= work->patterns[top->a].tail;
    if (may_split && top->node->op == OP_ADD)
        tail &= tail_of_quotient(work, top->a, below, false) |
                tail_of_quotient(work, top->b, below, false);
    return tail;
}

/* The base is positive at 0. (1 - f)^e has a nonpositive tail for f >= 0 and 0 <= e <= 1. */
static signs tail_of_power(const expr *node, sign_pattern base, sign_pattern exponent)
{
    if (excludes(product(exponent.head, base.logarithm), NONPOSITIVE))
        return NONNEGATIVE;
    if (base.tail != NONPOSITIVE || exponent.head != NONNEGATIVE)
        return ANY_SIGN;
    return pattern_of(expr_one_minus(node->b)).head == NONNEGATIVE ? NONPOSITIVE : ANY_SIGN;
}

static signs tail_of_polynomial(const fmpq_poly_t polynomial, sign_pattern a)
{
    signs tail = all_of(a) == NONNEGATIVE ? ALL_ZERO : ANY_SIGN;
    for (slong i = 1; i < polynomial->length; i++)
        if (!fmpz_is_zero(polynomial->coeffs + i))
            tail |= fmpz_sgn(polynomial->coeffs + i) > 0 ? NONNEGATIVE : NONPOSITIVE;
    return tail;
}

/* f(x) and f(-x) have the same even terms, and opposite odd ones. For a quotient, the result is the
 * signs of its logarithm, which is the odd part of that of f. */
static signs of_mirror(const analysis *work, const step *at)
{
    const expr *f = NULL;
    const slong g = mirrored_argument(&f, &work->code, at);
    if (g < 0 || f == NULL || !is_substitutable(work->patterns[g]))
        return ANY_SIGN;
    const sign_pattern direct = pattern_of(f);
    const sign_pattern mirrored = pattern_of(expr_compose(f, expr_neg(expr_leaf(f->graph, OP_X))));
    if (at->node->op == OP_ADD)
        return direct.tail & mirrored.tail;
    return product(at->node->op == OP_SUB ? direct.tail & negated(mirrored.tail)
                                          : direct.logarithm & negated(mirrored.logarithm),
                   work->patterns[g].tail);
}

/* asin(g) is written 2 atan(g/(1 + sqrt(1 - g^2))), and its coefficients are nonnegative. */
static signs tail_of_arctangent(const analysis *work, const step *ratio)
{
    if (ratio->node->op != OP_DIV || !is_substitutable(work->patterns[ratio->a]))
        return ANY_SIGN;
    const expr *g = ratio->node->a;
    const expr *root = expr_pow(expr_one_minus(expr_pow_si(g, 2)), expr_fraction(g->graph, 1, 2));
    return ratio->node->b == expr_add(expr_integer(g->graph, 1), root)
               ? work->patterns[ratio->a].tail
               : ANY_SIGN;
}

/* With h = g/F'(0), both y = h phi(y) and dy/dh = psi(y) hold, where 1/phi and 1/psi are the units
 * of F and F'. If either phi or psi is nonnegative, so is y as a series in h, term by term. */
static signs tail_of_inverse(analysis *work, const expr *node, sign_pattern g)
{
    if (node->count == 0)
        return ANY_SIGN;
    const sign_pattern slope = pattern_of(node->slope);
    if (product(slope.head, g.tail) != NONNEGATIVE ||
        !(slope.inverts_well || pattern_of(node->body).inverts_well))
        return ANY_SIGN;
    if (!formula_uses(node->slope, OP_SHIFT))
        work->inverse_slope = expr_compose(node->slope, node);
    return NONNEGATIVE;
}

static signs tail_of(analysis *work, const step *at, sign_pattern a, sign_pattern b)
{
    const expr *node = at->node;
    switch (node->op) {
    case OP_X:
        return NONNEGATIVE;
    case OP_ADD:
        return (a.tail | b.tail) & of_mirror(work, at);
    case OP_SUB:
        return (a.tail | negated(b.tail)) & of_mirror(work, at);
    case OP_MUL:
        return tail_of_product(a, b);
    case OP_DIV:
        return tail_of_quotient(work, at->a, at->b, true);
    case OP_INTEGER_POWER:
        return node->count % 2 == 0 ? product(all_of(a), all_of(a)) : all_of(a);
    case OP_POWER:
        return tail_of_power(node, a, b);
    case OP_LOG:
        return a.logarithm;
    case OP_EXP:
        return excludes(a.tail, NONPOSITIVE) ? a.tail : ANY_SIGN;
    case OP_ATAN:
        return tail_of_arctangent(work, &work->code.steps[at->a]);
    case OP_POLYNOMIAL:
        return tail_of_polynomial(node->polynomial, a);
    case OP_SHIFT:
        return a.tail;
    case OP_INTEGRAL:
        return node->count > 0 && a.tail == NONNEGATIVE ? all_of(pattern_of(node->body)) : ANY_SIGN;
    case OP_INVERSE:
        return tail_of_inverse(work, node, a);
    default:
        return ANY_SIGN;
    }
}

/* Units multiply. The logarithms of cos(x) and sin(x)/x have no positive coefficient. */
static void find_unit(sign_pattern *result, const analysis *work, const step *at)
{
    const expr *node = at->node;
    const sign_pattern a = work->patterns[at->a];
    const sign_pattern b = work->patterns[at->b];
    switch (node->op) {
    case OP_SUB:
        if (expr_is_integer(node->a, 0)) {
            result->logarithm = b.logarithm;
            result->inverts_well = b.inverts_well;
        }
        break;
    case OP_MUL:
        result->logarithm = a.logarithm | b.logarithm;
        result->inverts_well = a.inverts_well && b.inverts_well;
        break;
    case OP_DIV:
        result->logarithm = (a.logarithm | negated(b.logarithm)) & of_mirror(work, at);
        result->inverts_well = a.inverts_well && all_of(b) != ANY_SIGN;
        break;
    case OP_INTEGER_POWER:
    case OP_SHIFT:
        result->logarithm = a.logarithm;
        result->inverts_well = a.inverts_well;
        break;
    case OP_POWER:
        result->logarithm = product(b.head, a.logarithm);
        break;
    case OP_EXP:
        result->logarithm = a.tail;
        break;
    case OP_SIN:
    case OP_COS:
        if (is_substitutable(a))
            result->logarithm = NONPOSITIVE | (node->op == OP_SIN ? a.logarithm : ALL_ZERO);
        break;
    default:
        break;
    }
}

/* The first rule that says anything is kept. */
static void offer_late(sign_pattern *result, signs late, slong early)
{
    if (result->late == ANY_SIGN && early < SUPPORT_UNBOUNDED) {
        result->late = late;
        result->early = FLINT_MAX(early, 0);
    }
}

/* A polynomial factor moves the early terms up by its degree. */
static void offer_multiple(sign_pattern *result, sign_pattern series, sign_pattern factor)
{
    if (factor.late == ALL_ZERO)
        offer_late(result, product(series.late, all_of(factor)), series.early + factor.early);
}

static void find_late(sign_pattern *result, const expr *node, sign_pattern a, sign_pattern b)
{
    offer_late(result, result->tail, 0);
    if (node->op == OP_ADD || node->op == OP_SUB)
        offer_late(result, a.late | (node->op == OP_ADD ? b.late : negated(b.late)),
                   FLINT_MAX(a.early, b.early));
    if (node->op == OP_MUL || (node->op == OP_DIV && b.tail == ALL_ZERO))
        offer_multiple(result, a, b);
    if (node->op == OP_MUL)
        offer_multiple(result, b, a);
    if (node->op == OP_SHIFT)
        offer_late(result, a.late, a.early - node->count);
    if (node->op == OP_INTEGRAL && node->a->op == OP_X && node->count > 0) {
        const sign_pattern integrand = pattern_of(node->body);
        offer_late(result, integrand.late, integrand.early + 1);
    }
}

static void offer_recurrence(sign_pattern *result, const expr *node)
{
    static const slong PERIODS[] = {1, 12};
    for (size_t i = 0; i < COUNT_OF(PERIODS) && result->late == ANY_SIGN; i++) {
        const slong order = recurrence_order_of(node, PERIODS[i]);
        offer_late(result, order <= LONGEST_PREFIX ? NONNEGATIVE : ANY_SIGN, order);
    }
}

static signs signs_of(arb_srcptr values, slong from, slong to)
{
    signs found = ALL_ZERO;
    for (slong i = from; i < to; i++)
        found |= (arb_is_nonpositive(values + i) ? ALL_ZERO : NONNEGATIVE) |
                 (arb_is_nonnegative(values + i) ? ALL_ZERO : NONPOSITIVE);
    return found;
}

/* Expands the constant term, and the early ones if that is all that stands in the way. A unit of
 * the form 1 - f, with f >= 0, shows here. Its first term must have one strict sign. */
static void read_first_terms(sign_pattern *result, const expr *node)
{
    const bool reads_early =
        result->tail == ANY_SIGN && result->late != ANY_SIGN && result->early <= LONGEST_PREFIX;
    const slong length = reads_early ? result->early + 1 : 1;
    const signs rest = reads_early ? result->late : result->tail;
    coefficients c;
    coefficients_init(&c);
    if (coefficients_compute(&c, node, length, 0, WANT_ALL) == LAC_OK) {
        result->head = signs_of(c.values, 0, 1);
        result->tail = signs_of(c.values, 1, length) | rest;
        slong first = 0;
        while (first + 1 < length && arb_is_zero(c.values + first))
            first++;
        if (!arb_contains_zero(c.values + first) &&
            excludes(signs_of(c.values, first + 1, length) | rest,
                     signs_of(c.values, first, first + 1)))
            result->logarithm &= NONPOSITIVE;
    }
    coefficients_clear(&c);
}

/* A step that is only added to others is not expanded, since their sum is. */
static sign_pattern pattern_of_step(analysis *work, slong i, bool is_only_added)
{
    const step *at = &work->code.steps[i];
    const expr *node = at->node;
    const sign_pattern a = work->patterns[at->a];
    const sign_pattern b = work->patterns[at->b];
    const support degrees = work->degrees[i];
    const bool is_whole = i + 1 == work->code.count;
    sign_pattern result = UNKNOWN;
    result.tail = degrees.last == 0 ? ALL_ZERO : tail_of(work, at, a, b);
    if (degrees.first == degrees.last && degrees.last < SUPPORT_UNBOUNDED)
        result.logarithm = ALL_ZERO;
    else
        find_unit(&result, work, at);
    offer_late(&result, ALL_ZERO, degrees.last);
    if (result.late == ANY_SIGN)
        find_late(&result, node, a, b);
    if (!is_only_added && !is_whole)
        offer_recurrence(&result, node);
    result.inverts_well |= node == work->inverse_slope;
    const bool is_promising =
        result.late != ANY_SIGN || result.logarithm != ANY_SIGN || result.inverts_well || is_whole;
    if (is_promising && !(is_only_added && (node->op == OP_ADD || node->op == OP_SUB)))
        read_first_terms(&result, node);
    result.inverts_well |= excludes(result.logarithm, NONNEGATIVE);
    return result;
}

static sign_pattern analyse(analysis *work)
{
    const program *code = &work->code;
    bool *is_operand = flint_calloc((size_t)code->count, sizeof(bool)); /* of more than sums */
    for (slong i = 0; i < code->count; i++) {
        const step *at = &code->steps[i];
        work->patterns[i] = UNKNOWN;
        if (at->node->op != OP_ADD && at->node->op != OP_SUB) {
            is_operand[at->a] |= at->a != i;
            is_operand[at->b] |= at->b != i;
        }
    }
    is_operand[code->count - 1] = true;
    support_of_steps(work->degrees, code);
    for (slong i = 0; i < code->count; i++)
        work->patterns[i] = pattern_of_step(work, i, !is_operand[i]);
    flint_free(is_operand);
    return work->patterns[code->count - 1];
}

/* The formula may be the NULL of a failed builder. */
static sign_pattern pattern_of(const expr *formula)
{
    if (formula == NULL)
        return UNKNOWN;
    analysis work = {0};
    program_init(&work.code, formula);
    work.degrees = flint_calloc((size_t)work.code.count, sizeof(support));
    work.patterns = flint_calloc((size_t)work.code.count, sizeof(sign_pattern));
    const sign_pattern result = work.code.count <= MAX_CONTOUR_STEPS ? analyse(&work) : UNKNOWN;
    flint_free(work.patterns);
    flint_free(work.degrees);
    program_clear(&work.code);
    return result;
}

slong closure_order(const expr *formula)
{
    const sign_pattern whole = pattern_of(formula);
    if (excludes(whole.tail, NONPOSITIVE))
        return 0;
    return excludes(whole.late, NONPOSITIVE) ? whole.early : SUPPORT_UNBOUNDED;
}
