#include "search/classical.h"

#include <math.h>
#include <strings.h>

#include "core/limits.h"
#include "core/number.h"
#include "numeric/bisection.h"
#include "search/rounding.h"

enum {
    HIGHEST_CHECK = 1000,
    LONGEST_EXACT = 100, /* bit degrees; past that the fractions are rounded */
    PLACES = 30,
    ALPHA_PLACES = 9
};

const char *classical_name(classical_kind kind)
{
    return kind == HEAVY_TAIL ? "ldpc-heavy-tail" : "ldpc-right-regular";
}

classical_kind classical_named(const char *name)
{
    if (name == NULL)
        return NOT_CLASSICAL;
    name += strncasecmp(name, "ldpc-", 5) == 0 ? 5 : 0;
    if (strcasecmp(name, "heavy-tail") == 0 || strcasecmp(name, "heavy-tail-poisson") == 0)
        return HEAVY_TAIL;
    return strcasecmp(name, "right-regular") == 0 ? RIGHT_REGULAR : NOT_CLASSICAL;
}

/* Both series are sums of c_k x^k, with c_1 = 1 and c_(k+1) = c_k (k - a)/(k + 1), over the slope
 * of rho at 1. The exponent a is 0 for the heavy tail. */
typedef struct {
    double exponent, term, sum, integral;
    slong degree;
} partial_sums;

static partial_sums start_sums(slong check_degree)
{
    return (partial_sums){check_degree > 0 ? 1 / ((double)check_degree - 1) : 0, 1, 1, 0.5, 2};
}

static void add_degree(partial_sums *sums)
{
    sums->term *= ((double)sums->degree - 1 - sums->exponent) / (double)sums->degree;
    sums->sum += sums->term;
    sums->integral += sums->term / (double)++sums->degree;
}

static partial_sums sums_to(slong check_degree, slong degree)
{
    partial_sums sums = start_sums(check_degree);
    while (sums.degree < degree)
        add_degree(&sums);
    return sums;
}

/* `slope` is rho'(1). */
static double rate_of(const partial_sums *sums, double slope)
{
    return 1 - (sums->exponent > 0 ? 1 / (slope + 1) : -expm1(-slope) / slope) * sums->sum /
                   sums->integral;
}

double classical_threshold(const classical_member *member)
{
    return sums_to(member->check_degree, member->bit_degree).sum /
           (member->kind == HEAVY_TAIL ? fmpq_get_d(member->alpha)
                                       : (double)member->check_degree - 1);
}

static lac_status refuse(lac_context *context, slong limit)
{
    return FAIL(context, LAC_BAD_INPUT,
                "no member of this sequence meets that with bits of degree at most %ld", limit);
}

/* With the checks fixed, the threshold rises with the bits' degree and the rate falls. Gives the
 * rate, or -INFINITY if no degree will do. */
static double choose_bits(slong *degree, slong check_degree, double slope,
                          const classical_goal *goal, slong limit)
{
    partial_sums sums = start_sums(check_degree);
    for (partial_sums next = sums; sums.degree < limit; sums = next) {
        add_degree(&next);
        if (goal->erasure > 0 ? sums.sum >= goal->erasure * slope * (1 - 1e-15)
                              : rate_of(&next, slope) < goal->least_rate)
            break;
    }
    *degree = sums.degree;
    return sums.sum >= goal->erasure * slope * (1 - 1e-15) ? rate_of(&sums, slope) : -INFINITY;
}

/* The least check degree that reaches the rate, or with none to reach the greatest that decodes. */
static lac_status choose_checks(classical_member *member, lac_context *context,
                                const classical_goal *goal)
{
    const slong limit = member->bit_degree > 0 ? member->bit_degree : MAX_DEGREE;
    const bool wants_rate = goal->is_rate_asked || member->bit_degree == 0;
    for (slong checks = 3; checks <= HIGHEST_CHECK; checks++) {
        slong bits = limit;
        const partial_sums whole = sums_to(checks, goal->erasure > 0 ? 2 : limit);
        const double rate = goal->erasure > 0
                                ? choose_bits(&bits, checks, (double)checks - 1, goal, limit)
                                : rate_of(&whole, (double)checks - 1);
        if (isinf(rate))
            break;
        if (wants_rate && rate < goal->least_rate)
            continue;
        member->check_degree = checks;
        member->bit_degree = bits;
        if (wants_rate)
            break;
    }
    return member->check_degree > 0 ? LAC_OK : refuse(context, limit);
}

static lac_status choose_alpha(classical_member *member, lac_context *context,
                               const classical_goal *goal)
{
    const slong limit = member->bit_degree > 0 ? member->bit_degree : MAX_DEGREE;
    const bool wants_rate = goal->erasure > 0 && (goal->is_rate_asked || member->bit_degree == 0);
    partial_sums sums = start_sums(0);
    while (sums.degree < limit &&
           !(wants_rate && rate_of(&sums, sums.sum / goal->erasure) >= goal->least_rate + 1e-9))
        add_degree(&sums);
    bisection span = {1e4, 1e-3, .steps = 80};
    while (goal->erasure == 0 && bisection_next(&span))
        bisection_tell(&span, rate_of(&sums, span.middle) >= goal->least_rate);
    const double alpha =
        goal->erasure > 0 ? sums.sum / goal->erasure * (1 - 1e-14) : span.holds * (1 + 1e-10);
    if (!(alpha < 1e4))
        return FAIL(context, LAC_BAD_INPUT, "that needs alpha past the limit of 10,000");
    if (wants_rate && rate_of(&sums, alpha) < goal->least_rate)
        return refuse(context, limit);
    arb_t value;
    arb_init(value);
    arb_set_d(value, alpha);
    ball_round_to_decimal(member->alpha, value, ALPHA_PLACES,
                          goal->erasure > 0 ? ROUND_DOWN : ROUND_UP);
    arb_clear(value);
    member->bit_degree = sums.degree;
    return LAC_OK;
}

lac_status classical_choose(classical_member *member, lac_context *context,
                            const classical_goal *goal)
{
    const double slope = member->kind == HEAVY_TAIL
                             ? fmpq_get_d(member->alpha)
                             : (double)FLINT_MAX(member->check_degree - 1, 0);
    if ((slope > 0) + (member->bit_degree > 0) + (goal->erasure == 0 && goal->is_rate_asked) +
            2 * (goal->erasure > 0) <
        2)
        return FAIL(
            context, LAC_BAD_INPUT,
            "%s needs a channel, as in --channel bec:1/2, or two of --max-degree, --%s and --rate",
            classical_name(member->kind), member->kind == HEAVY_TAIL ? "alpha" : "degree");
    if (slope == 0)
        return (member->kind == HEAVY_TAIL ? choose_alpha : choose_checks)(member, context, goal);
    if (member->bit_degree == 0 &&
        isinf(choose_bits(&member->bit_degree, member->check_degree, slope, goal, MAX_DEGREE)))
        return refuse(context, MAX_DEGREE);
    const partial_sums sums = sums_to(member->check_degree, member->bit_degree);
    if (goal->is_rate_asked && rate_of(&sums, slope) < goal->least_rate)
        return FAIL(context, LAC_BAD_INPUT,
                    "these parameters fix the rate at %.6g, below the one asked for",
                    rate_of(&sums, slope));
    return LAC_OK;
}

static void exact_bits(fmpq_poly_t edges, const classical_member *member)
{
    const slong scale = member->kind == HEAVY_TAIL ? 1 : member->check_degree - 1;
    fmpq_t term, step;
    fmpq_init(term);
    fmpq_init(step);
    fmpq_one(term);
    for (slong k = 1; k < member->bit_degree; k++) {
        fmpq_poly_set_coeff_fmpq(edges, k, term);
        fmpq_set_si(step, k * scale - (member->kind == RIGHT_REGULAR), (ulong)((k + 1) * scale));
        fmpq_mul(term, term, step);
    }
    fmpq_clear(step);
    fmpq_clear(term);
}

/* Whole numbers of nodes, which keep the denominators small in both perspectives. */
static void rounded_bits(fmpq_poly_t edges, const classical_member *member)
{
    const slong scale = member->kind == HEAVY_TAIL ? 1 : member->check_degree - 1;
    fmpz_t term, nodes;
    fmpz_init_set_ui(term, 10);
    fmpz_init(nodes);
    fmpz_pow_ui(term, term, PLACES);
    fmpq_poly_fit_length(edges, member->bit_degree);
    for (slong k = 1; k < member->bit_degree; k++) {
        fmpz_fdiv_q_ui(nodes, term, (ulong)k + 1);
        fmpz_mul_si(edges->coeffs + k, nodes, k + 1);
        fmpz_mul_si(term, term, k * scale - (member->kind == RIGHT_REGULAR));
        fmpz_fdiv_q_ui(term, term, (ulong)((k + 1) * scale));
    }
    _fmpq_poly_set_length(edges, member->bit_degree);
    fmpz_clear(nodes);
    fmpz_clear(term);
}

lac_status classical_ensemble(ensemble *code, expr_graph *graph, const classical_member *member)
{
    TRY(structure_find(expr_graph_context(graph), &code->shape, "ldpc"));
    fmpq_poly_struct *bits = code->edges[BIT_SIDE];
    (member->bit_degree <= LONGEST_EXACT ? exact_bits : rounded_bits)(bits, member);
    _fmpz_vec_sum(bits->den, bits->coeffs, bits->length);
    fmpq_poly_canonicalise(bits);
    if (member->kind == RIGHT_REGULAR) {
        fmpq_poly_set_coeff_si(code->edges[CHECK_SIDE], member->check_degree - 1, 1);
        return LAC_OK;
    }
    arb_t gap;
    arb_init(gap);
    arb_set_d(gap, 1e-3 / (double)member->bit_degree);
    const grain fineness = grain_for_gap(gap);
    arb_clear(gap);
    const expr *exponent = expr_mul(expr_number(graph, member->alpha),
                                    expr_sub(expr_leaf(graph, OP_X), expr_integer(graph, 1)));
    return round_rho(code, expr_function(OP_EXP, exponent), fineness);
}
