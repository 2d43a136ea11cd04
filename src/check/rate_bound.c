/* An ensemble that decodes has sum_i a_ij lambda_i <= 1 at every x_j, where a_ij = f y_j^(i-1)/x_j,
 * and in the limit at x = 0. So for any prices m_j >= 0,
 *
 *     sum_i lambda_i / i  <=  sum_j m_j + max_i (1/i - sum_j m_j a_ij),
 *
 * and the rate rises with the left side. */
#include "check/rate_bound.h"

#include "check/inquiry.h"
#include "core/limits.h"
#include "ensemble/evolution.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/compare.h"

enum {
    PRECISION = 2 * DEFAULT_PRECISION,
    BOUND_PLACES = 12
};

/* Adds the price to profits[0], and subtracts m a_i from profits[i] for each degree i. */
static lac_status charge(arb_ptr profits, const inquiry *work, const evolution *maps, size_t index)
{
    const claim *what = work->what;
    const expr *x = inquiry_number(work, what->points.texts[index]);
    const expr *price = inquiry_number(work, what->prices.texts[index]);
    TRY(context_progress(work->context, "bounding the rate",
                         (double)index / (double)what->points.count));
    TRY(constant_require(work->graph, x, CLOSED_UNIT, "a point"));
    TRY(expr_status(work->graph, price));
    if (fmpq_sgn(price->number) < 0)
        return FAIL(work->context, LAC_BAD_INPUT, "a price is negative");
    const bool at_zero = fmpq_is_zero(x->number);
    const expr *map = at_zero ? expr_derivative(maps->check, OP_X) : maps->check;
    const expr *weight = what->code->shape->bits_sent ? expr_mul(price, maps->erasure) : price;
    weight = at_zero ? weight : expr_div(weight, x);
    TRY(expr_status(work->graph, map));
    TRY(expr_status(work->graph, weight));
    arb_t y, term;
    arb_init(y);
    arb_init(term);
    arb_set_fmpq(term, price->number, PRECISION);
    arb_add(profits, profits, term, PRECISION);
    arb_set_fmpq(term, x->number, PRECISION);
    if (!ball_value(y, map, term, NULL, PRECISION))
        arb_indeterminate(y);
    ball_constant(term, weight, PRECISION);
    for (slong degree = 2; degree <= (at_zero ? 2 : what->degree); degree++) {
        arb_mul(term, term, y, PRECISION);
        arb_sub(profits + degree, profits + degree, term, PRECISION);
    }
    arb_clear(term);
    arb_clear(y);
    return LAC_OK;
}

/* The rate with this check side when there are `bits_per_edge` bits to an edge, rounded up. */
static lac_status rate_of(fmpq_t rate, expr_graph *graph, const ensemble *code, arb_t bits_per_edge)
{
    if (!arb_is_finite(bits_per_edge) || !arb_is_positive(bits_per_edge))
        return FAIL(expr_graph_context(graph), LAC_UNDECIDED, "the prices give no bound");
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

static lac_status find_bound(fmpq_t bound, const inquiry *work)
{
    const claim *what = work->what;
    const ensemble *code = what->code;
    channel over;
    evolution maps;
    TRY(channel_from_spec(&over, work->graph, &work->channel));
    if (over.f->has_x || code->shape->accumulator[BIT_SIDE] || ensemble_has_pilots(code) ||
        !fmpq_is_zero(code->punctured))
        return FAIL(work->context, LAC_BAD_INPUT,
                    "a rate bound is for ldpc, ira and nsira on a channel with no memory, with no "
                    "pilots and no puncturing");
    if (what->degree < 2 || what->degree > MAX_DEGREE || what->points.count != what->prices.count)
        return FAIL(work->context, LAC_BAD_INPUT,
                    "a rate bound needs a degree from 2 to %d, and a price for each point",
                    MAX_DEGREE);
    /* Bits of degree 1 never finish on such a channel, so they do not compete. */
    TRY(constant_require(work->graph, over.f, OPEN_UNIT, "the erasure probability"));
    TRY(evolution_init(&maps, code, &over));
    arb_ptr profits = _arb_vec_init(what->degree + 1);
    for (slong degree = 2; degree <= what->degree; degree++) {
        arb_one(profits + degree);
        arb_div_si(profits + degree, profits + degree, degree, PRECISION);
    }
    lac_status status = LAC_OK;
    for (size_t j = 0; j < what->points.count && status == LAC_OK; j++)
        status = charge(profits, work, &maps, j);
    for (slong degree = 3; degree <= what->degree; degree++)
        arb_max(profits + 2, profits + 2, profits + degree, PRECISION);
    arb_add(profits, profits, profits + 2, PRECISION);
    if (status == LAC_OK)
        status = rate_of(bound, work->graph, code, profits);
    _arb_vec_clear(profits, what->degree + 1);
    return status;
}

lac_status rate_bound_from_prices(fmpq_t bound, lac_context *context, const claim *what)
{
    inquiry work = {.what = what, .context = context, .graph = expr_graph_new(context)};
    lac_status status = spec_parse(&work.channel, context, what->channel);
    if (status == LAC_OK)
        status = find_bound(bound, &work);
    spec_clear(&work.channel);
    expr_graph_free(work.graph);
    return status;
}

lac_status decide_rate_bound(inquiry *work)
{
    const expr *claimed = inquiry_number(work, work->what->rate);
    TRY(expr_status(work->graph, claimed));
    fmpq_t bound;
    fmpq_init(bound);
    lac_status status = find_bound(bound, work);
    if (status == LAC_OK && fmpq_cmp(bound, claimed->number) > 0)
        status = FAIL(work->context, LAC_UNDECIDED, "the prices bound the rate only by %.12g",
                      fmpq_get_d(bound));
    put_rational(work->findings, "rate_bound", claimed->number);
    fmpq_clear(bound);
    return status;
}
