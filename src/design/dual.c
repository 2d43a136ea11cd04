/* An ensemble that decodes has sum_i a_ij lambda_i <= 1 at every x_j, where a_ij = f y_j^(i-1)/x_j,
 * and in the limit at x = 0. So for any prices m_j >= 0,
 *
 *     sum_i lambda_i / i  <=  sum_j m_j + max_i (1/i - sum_j m_j a_ij),
 *
 * and the rate rises with the left side. The solver only proposes the x_j and m_j; as doubles they
 * are exact rationals, and the rest is ball arithmetic. */
#include "design/dual.h"

#include "core/number.h"
#include "formula/ball.h"
#include "formula/calculus.h"

enum {
    PRECISION = 2 * DEFAULT_PRECISION,
    BOUND_PLACES = 12
};

/* Subtracts m a_i from profits[i], for each degree i. */
static void charge(arb_ptr profits, slong max_degree, const evolution *maps, const arb_t gain,
                   double x, double price)
{
    arb_t at, y, term;
    arb_init(at);
    arb_init(y);
    arb_init(term);
    arb_set_d(at, x);
    arb_set_d(term, price);
    arb_mul(term, term, gain, PRECISION);
    if (x == 0) {
        ball_value(y, expr_derivative(maps->check, OP_X), at, NULL, PRECISION);
        arb_submul(profits + 2, term, y, PRECISION);
    } else {
        ball_value(y, maps->check, at, NULL, PRECISION);
        arb_div(term, term, at, PRECISION);
        for (slong degree = 2; degree <= max_degree; degree++) {
            arb_mul(term, term, y, PRECISION);
            arb_sub(profits + degree, profits + degree, term, PRECISION);
        }
    }
    arb_clear(term);
    arb_clear(y);
    arb_clear(at);
}

/* The rate with this check side when there are `bits_per_edge` bits to an edge, rounded up. */
static lac_status rate_of(fmpq_t rate, expr_graph *graph, const ensemble *code, arb_t bits_per_edge)
{
    if (!arb_is_finite(bits_per_edge))
        return FAIL(expr_graph_context(graph), LAC_UNDECIDED, "the dual bound is not finite");
    ball_round_to_decimal(rate, bits_per_edge, 2 * (slong)BOUND_PLACES, ROUND_UP);
    const expr *edges = expr_pow_si(expr_number(graph, rate), -1);
    distribution_mean_degree(rate, code->edges[CHECK_SIDE]);
    const core_counts core = {expr_integer(graph, 1), edges,
                              expr_div(edges, expr_number(graph, rate))};
    const expr *exact = structure_rate(code->shape, core);
    TRY(expr_status(graph, exact));
    arb_set_fmpq(bits_per_edge, exact->number, PRECISION);
    ball_round_to_decimal(rate, bits_per_edge, BOUND_PLACES, ROUND_UP);
    return LAC_OK;
}

lac_status rate_bound_from_prices(fmpq_t bound, const ensemble *code, const channel *over,
                                  slong max_degree, const double *x, const double *prices,
                                  slong count)
{
    evolution maps;
    TRY(evolution_init(&maps, code, over));
    arb_ptr profits = _arb_vec_init(max_degree + 1);
    arb_t gain, total, term;
    arb_init(gain);
    arb_init(total);
    arb_init(term);
    arb_one(gain);
    if (code->shape->bits_sent)
        ball_constant(gain, maps.erasure, PRECISION);
    /* Bits of degree 1 never finish on such a channel, so they do not compete. */
    for (slong degree = 2; degree <= max_degree; degree++) {
        arb_one(profits + degree);
        arb_div_si(profits + degree, profits + degree, degree, PRECISION);
    }
    for (slong j = 0; j < count; j++) {
        if (!(prices[j] > 0 && x[j] >= 0 && x[j] <= 1))
            continue;
        charge(profits, max_degree, &maps, gain, x[j], prices[j]);
        arb_set_d(term, prices[j]);
        arb_add(total, total, term, PRECISION);
    }
    for (slong degree = 3; degree <= max_degree; degree++)
        arb_max(profits + 2, profits + 2, profits + degree, PRECISION);
    arb_add(total, total, profits + 2, PRECISION);
    const lac_status status = rate_of(bound, over->f->graph, code, total);
    arb_clear(term);
    arb_clear(total);
    arb_clear(gain);
    _arb_vec_clear(profits, max_degree + 1);
    return status;
}

lac_status dual_rate_bound(fmpq_t bound, const bit_design *design)
{
    double prices[MAX_DESIGN_POINTS] = {0};
    for (int j = 0; j < design->points; j++)
        prices[j] = lp_price(design->lp, j);
    return rate_bound_from_prices(bound, design->code, design->over, design->max_degree, design->x,
                                  prices, design->points);
}
