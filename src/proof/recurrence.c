#include "proof/recurrence.h"

#include "core/limits.h"
#include "formula/rational.h"
#include "proof/exponential.h"

enum {

    MOST_POWER_SUMS = 1 << 14,
    MOST_SECTION_BITS = 1 << 20
};

/* c / (1 - x/pole)^order, whose coefficients are c C(n + order - 1, n) / pole^n. */
typedef struct {
    acb_t c;
    arb_t modulus; /* of the pole */
    slong order;
    bool is_positive; /* the pole */
} partial_fraction;

typedef struct {
    partial_fraction *terms;
    slong count;
    slong precision;
} expansion;

bool recurrence_of(fmpz_poly_q_t function, const expr *formula)
{
    return expr_as_rational_function(function, formula) ||
           exponential_as_rational(function, formula);
}

/* With x = pole (1 - u), the denominator's first `order` terms in u are zero. */
static void add_pole(expansion *sum, const fmpz_poly_q_t function, const acb_t pole, slong order,
                     bool is_root_of_unity)
{
    const slong precision = sum->precision;
    acb_poly_t x, above, below;
    acb_poly_init(x);
    acb_poly_init(above);
    acb_poly_init(below);
    acb_poly_set_coeff_si(x, 0, 1);
    acb_poly_set_coeff_si(x, 1, -1);
    acb_poly_scalar_mul(x, x, pole, precision);
    acb_poly_set_fmpz_poly(above, function->num, precision);
    acb_poly_set_fmpz_poly(below, function->den, precision);
    acb_poly_compose(above, above, x, precision);
    acb_poly_compose(below, below, x, precision);
    acb_poly_shift_right(below, below, order);
    acb_poly_div_series(above, above, below, order, precision);
    for (slong i = 0; i < order; i++) {
        partial_fraction *term = &sum->terms[sum->count++];
        acb_init(term->c);
        arb_init(term->modulus);
        acb_poly_get_coeff_acb(term->c, above, i);
        acb_abs(term->modulus, pole, precision);
        if (is_root_of_unity)
            arb_one(term->modulus);
        term->order = order - i;
        term->is_positive = acb_is_real(pole) && arb_is_positive(acb_realref(pole));
    }
    acb_poly_clear(below);
    acb_poly_clear(above);
    acb_poly_clear(x);
}

static void expansion_init(expansion *sum, const fmpz_poly_q_t function)
{
    const fmpz_poly_struct *below = function->den;
    const slong bits = FLINT_MAX(FLINT_ABS(fmpz_poly_max_bits(function->num)),
                                 FLINT_ABS(fmpz_poly_max_bits(below)));
    *sum =
        (expansion){flint_malloc((size_t)below->length * sizeof(partial_fraction)), 0,
                    FLINT_MIN(DEFAULT_PRECISION + 4 * (below->length + bits), MAX_PRECISION / 8)};
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, below);
    for (slong i = 0; i < factors->num; i++) {
        const slong degree = fmpz_poly_degree(factors->p + i);
        const bool is_cyclotomic = fmpz_poly_is_cyclotomic(factors->p + i) != 0;
        acb_ptr poles = _acb_vec_init(degree);
        arb_fmpz_poly_complex_roots(poles, factors->p + i, 0, sum->precision);
        for (slong k = 0; k < degree; k++)
            add_pole(sum, function, poles + k, factors->exp[i], is_cyclotomic);
        _acb_vec_clear(poles, degree);
    }
    fmpz_poly_factor_clear(factors);
}

static void expansion_clear(expansion *sum)
{
    for (slong i = 0; i < sum->count; i++) {
        acb_clear(sum->terms[i].c);
        arb_clear(sum->terms[i].modulus);
    }
    flint_free(sum->terms);
}

/* The highest term at the least positive pole. Any other choice would only make the test fail. */
static const partial_fraction *leader_of(const expansion *sum)
{
    const partial_fraction *leader = NULL;
    for (const partial_fraction *term = sum->terms; term < sum->terms + sum->count; term++)
        if (term->is_positive && (leader == NULL || arb_lt(term->modulus, leader->modulus)))
            leader = term;
    return leader;
}

/* The size of a term's coefficient n, with the leader's c as the unit of the leader's. False unless
 * it falls from there on: the next is q (n + j)/(n + k) times as large, for orders j and k. */
static bool share_of(arb_t share, const partial_fraction *term, const partial_fraction *leader,
                     ulong n, slong precision)
{
    const ulong j = (ulong)term->order;
    const ulong k = (ulong)leader->order;
    arb_t q, factor;
    arb_init(q);
    arb_init(factor);
    /* The terms of one pole are listed together, with falling orders. */
    if (term > leader && term < leader + k)
        arb_one(q);
    else
        arb_div(q, leader->modulus, term->modulus, precision);
    arb_pow_ui(share, q, n, precision);
    acb_abs(factor, term->c, precision);
    arb_mul(share, share, factor, precision);
    arb_bin_uiui(factor, n + j - 1, j - 1, precision);
    arb_mul(share, share, factor, precision);
    arb_bin_uiui(factor, n + k - 1, k - 1, precision);
    arb_div(share, share, factor, precision);
    arb_mul_ui(q, q, n + FLINT_MAX(j, k), precision);
    arb_sub_ui(q, q, n + k, precision);
    const bool falls = arb_is_nonpositive(q);
    arb_clear(factor);
    arb_clear(q);
    return falls;
}

static bool leads_from(const expansion *sum, const partial_fraction *leader, slong n)
{
    arb_t margin, share;
    arb_init(margin);
    arb_init(share);
    arb_set(margin, acb_realref(leader->c));
    bool leads = true;
    for (const partial_fraction *term = sum->terms; term < sum->terms + sum->count && leads;
         term++) {
        if (term == leader || (term->is_positive && arb_is_nonnegative(acb_realref(term->c))))
            continue;
        leads = share_of(share, term, leader, (ulong)n, sum->precision);
        arb_sub(margin, margin, share, sum->precision);
    }
    leads = leads && arb_is_positive(margin);
    arb_clear(share);
    arb_clear(margin);
    return leads;
}

/* A degree from which no coefficient is negative, or -1. */
static slong first_safe_degree(const fmpz_poly_q_t function)
{
    slong n = FLINT_MAX(function->num->length - function->den->length + 1, 0);
    if (function->den->length == 1)
        return n;
    expansion sum;
    expansion_init(&sum, function);
    const partial_fraction *leader = leader_of(&sum);
    while (leader != NULL && n <= MAX_ORDER && !leads_from(&sum, leader, n))
        n += 1 + n / 4;
    const bool found = leader != NULL && n <= MAX_ORDER;
    expansion_clear(&sum);
    return found ? n : -1;
}

/* Writes a function as above(x) / below(x^period). The zeros of `below` are the powers of the
 * poles, found from their power sums; the exact division confirms it. */
static bool over_powers(fmpz_poly_t above, fmpz_poly_t below, const fmpz_poly_q_t function,
                        slong period)
{
    const slong degree = fmpz_poly_degree(function->den);
    fmpq_poly_t sums, chosen;
    fmpz_poly_t spread;
    fmpq_t sum;
    fmpq_poly_init(sums);
    fmpq_poly_init(chosen);
    fmpz_poly_init(spread);
    fmpq_init(sum);
    fmpq_poly_set_fmpz_poly(chosen, function->den);
    fmpq_poly_power_sums(sums, chosen, degree * period + 1);
    fmpq_poly_zero(chosen);
    for (slong i = 0; i <= degree; i++) {
        fmpq_poly_get_coeff_fmpq(sum, sums, i * period);
        fmpq_poly_set_coeff_fmpq(chosen, i, sum);
    }
    fmpq_poly_power_sums_to_fmpz_poly(below, chosen);
    fmpz_poly_content(fmpq_numref(sum), function->den);
    fmpz_poly_scalar_mul_fmpz(below, below, fmpq_numref(sum));
    for (slong i = 0; i < below->length; i++)
        fmpz_poly_set_coeff_fmpz(spread, i * period, below->coeffs + i);
    const bool divides = below->length > 0 && !fmpz_is_zero(below->coeffs) &&
                         fmpz_poly_divides(above, spread, function->den);
    fmpz_poly_mul(above, above, function->num);
    fmpq_clear(sum);
    fmpz_poly_clear(spread);
    fmpq_poly_clear(chosen);
    fmpq_poly_clear(sums);
    return divides;
}

slong recurrence_order(lac_context *context, const fmpz_poly_q_t function, slong period)
{
    const slong degree = fmpz_poly_degree(function->den);
    if (degree == 0)
        return FLINT_MAX(fmpz_poly_degree(function->num), 0);
    if (degree > MOST_POLES || degree * period > MOST_POWER_SUMS ||
        degree * period * FLINT_ABS(fmpz_poly_max_bits(function->den)) > MOST_SECTION_BITS)
        return SUPPORT_UNBOUNDED;
    fmpz_poly_t above, below;
    fmpz_poly_q_t section;
    fmpz_poly_init(above);
    fmpz_poly_init(below);
    fmpz_poly_q_init(section);
    slong order = over_powers(above, below, function, period) ? 0 : SUPPORT_UNBOUNDED;
    for (slong residue = 0; residue < period && order < SUPPORT_UNBOUNDED; residue++) {
        fmpz_poly_zero(section->num);
        for (slong i = residue; i < above->length; i += period)
            fmpz_poly_set_coeff_fmpz(section->num, i / period, above->coeffs + i);
        fmpz_poly_set(section->den, below);
        fmpz_poly_q_canonicalise(section);
        const slong safe = context_is_overdue(context) ? -1 : first_safe_degree(section);
        order = safe < 0 ? SUPPORT_UNBOUNDED : FLINT_MAX(order, (safe - 1) * period + residue);
    }
    fmpz_poly_q_clear(section);
    fmpz_poly_clear(below);
    fmpz_poly_clear(above);
    return order;
}

slong recurrence_order_of(const expr *formula, slong period)
{
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    const slong order = recurrence_of(function, formula)
                            ? recurrence_order(expr_graph_context(formula->graph), function, period)
                            : SUPPORT_UNBOUNDED;
    fmpz_poly_q_clear(function);
    return order;
}
