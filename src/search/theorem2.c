#include "search/theorem2.h"

#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/compare.h"

static const slong PRECISION = 2 * (slong)DEFAULT_PRECISION;

void truncation_init(truncation *cut)
{
    arb_init(cut->point);
    arb_init(cut->delta);
    arb_init(cut->mean);
}

void truncation_clear(truncation *cut)
{
    arb_clear(cut->point);
    arb_clear(cut->delta);
    arb_clear(cut->mean);
}

lac_status truncation_is_needed(bool *needed, const family *member)
{
    *needed = true;
    if (family_has_alpha(member))
        return LAC_OK;
    const expr *one = expr_integer(member->graph, 1);
    const expr *foot = scope_find(&member->names, "y0");
    int sign = 0;
    TRY(constant_compare(&sign, member->graph, expr_compose(member->over.f, one), one));
    *needed = sign != 0 || (foot != NULL && !expr_is_integer(foot, 0));
    return LAC_OK;
}

static void delta_of_total(arb_t delta, const arb_t total)
{
    arb_inv(delta, total, PRECISION);
    arb_sub_ui(delta, delta, 1, PRECISION);
}

static void partial_sums(arb_t total, arb_t mean, const coefficients *nodes, slong degree)
{
    arb_zero(total);
    arb_zero(mean);
    for (slong i = 1; i <= degree; i++) {
        arb_add(total, total, nodes->values + i, PRECISION);
        arb_addmul_si(mean, nodes->values + i, i, PRECISION);
    }
}

void truncation_at_degree(truncation *cut, const coefficients *nodes, slong degree)
{
    arb_set_si(cut->point, degree);
    partial_sums(cut->delta, cut->mean, nodes, degree);
    delta_of_total(cut->delta, cut->delta);
}

/* Where the line through the partial means at degree - 1 and degree reaches `mean`. */
static void cut_within(arb_t point, arb_t delta, const coefficients *nodes, slong degree,
                       const arb_t mean)
{
    partial_sums(delta, point, nodes, degree - 1);
    arb_sub(point, mean, point, PRECISION);
    arb_div_si(point, point, degree, PRECISION);
    arb_add(delta, delta, point, PRECISION);
    delta_of_total(delta, delta);
    arb_div(point, point, nodes->values + degree, PRECISION);
    arb_add_si(point, point, degree - 1, PRECISION);
}

bool truncation_at_mean(truncation *cut, const coefficients *nodes)
{
    /* The cut lies in a degree from the first that may reach the mean to the first that must
     * exceed it. They differ only if a partial mean is too close to tell apart. */
    arb_t point, delta;
    arb_init(point);
    arb_init(delta);
    arb_t mean;
    arb_init(mean);
    bool started = false;
    bool exceeded = false;
    for (slong degree = 1; degree < nodes->length && !exceeded; degree++) {
        arb_addmul_si(mean, nodes->values + degree, degree, PRECISION);
        if (arb_lt(mean, cut->mean) || arb_is_zero(nodes->values + degree))
            continue;
        cut_within(point, delta, nodes, degree, cut->mean);
        arb_union(cut->point, started ? cut->point : point, point, PRECISION);
        arb_union(cut->delta, started ? cut->delta : delta, delta, PRECISION);
        started = true;
        exceeded = arb_gt(mean, cut->mean);
    }
    arb_clear(mean);
    arb_clear(delta);
    arb_clear(point);
    return exceeded;
}

const expr *lemma2_slack(const ensemble *code, const channel *over)
{
    /* (16) less the integral of f, both up to x* = L(1 - rho(0))/(1 + delta). */
    expr_graph *graph = over->f->graph;
    fmpq_t value;
    fmpq_init(value);
    distribution_mean_degree(value, code->edges[BIT_SIDE]);
    const expr *l = expr_number(graph, value);
    distribution_mean_degree(value, code->edges[CHECK_SIDE]);
    const expr *r = expr_number(graph, value);
    fmpq_clear(value);
    const expr *uses = expr_add(expr_integer(graph, 1), expr_number(graph, code->channel_pilots));
    const expr *rho_at_zero =
        ensemble_polynomial(code, CHECK_SIDE, EDGE_PERSPECTIVE, expr_integer(graph, 0));
    const expr *reach = expr_div(
        ensemble_polynomial(code, BIT_SIDE, NODE_PERSPECTIVE, expr_one_minus(rho_at_zero)), uses);
    const expr *area = expr_mul(expr_div(l, uses), expr_sub(expr_pow_si(r, -1), rho_at_zero));
    return expr_sub(area, expr_compose(over->F, reach));
}

bool lemma8_least_point(arb_t least, const channel *over, const expr *rho,
                        const coefficients *nodes, const arb_t mean)
{
    /* q(M/(M + 1)) >= c is M >= 1/rho(1 - c) - 1. If L_1 < l then M >= 1, and c may be f(L(1/2))/e
     * in place of f(0)/e. A partial sum for L(1/2) only weakens the bound. */
    arb_t level, term;
    arb_init(level);
    arb_init(term);
    if (arb_lt(nodes->values + 1, mean)) {
        for (slong i = 1; i < FLINT_MIN(nodes->length, PRECISION); i++) {
            arb_mul_2exp_si(term, nodes->values + i, -i);
            arb_add(level, level, term, PRECISION);
        }
    }
    bool found = ball_value(level, over->f, level, NULL, PRECISION) && arb_is_positive(level);
    arb_const_e(term, PRECISION);
    arb_div(level, level, term, PRECISION);
    arb_sub_ui(level, level, 1, PRECISION);
    arb_neg(level, level);
    found = found && ball_value(least, rho, level, NULL, PRECISION);
    delta_of_total(least, least);
    arb_clear(term);
    arb_clear(level);
    return found && arb_is_finite(least);
}
