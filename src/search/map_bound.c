#include "search/map_bound.h"

#include <math.h>

#include "core/decimal.h"
#include "ensemble/evolution.h"
#include "formula/ball.h"
#include "search/valleys.h"

enum {
    SAMPLES = 2000
};

/* The erasure probability at which the trial entropy at x is 0. */
typedef struct {
    program ratio;
    slong precision;
} level_curve;

static void level_at(arb_t level, const level_curve *curve, const arb_t x)
{
    arb_poly_t value;
    arb_poly_init(value);
    bool is_known = false;
    /* Near 0 its two parts cancel. */
    FOR_RISING_PRECISION (precision, curve->precision, 8 * curve->precision)
        is_known = is_known ||
                   (ball_taylor(value, &curve->ratio, x, NULL, 1, precision) && value->length > 0 &&
                    arb_rel_accuracy_bits(value->coeffs) > curve->precision / 2);
    if (is_known)
        arb_get_mid_arb(level, value->coeffs);
    else
        arb_set_si(level, 2);
    arb_poly_clear(value);
}

/* Tries ever shorter steps to either side. `level` is the value at `place`. */
static void descend(arb_t level, arb_t place, const level_curve *curve, double radius)
{
    arb_t stride, x, value;
    arb_init(stride);
    arb_init(x);
    arb_init(value);
    arb_set_d(stride, radius);
    for (slong i = 0; i < curve->precision / 2; i++) {
        arb_mul_2exp_si(stride, stride, -1);
        for (int sign = 0; sign < 2; sign++) {
            arb_neg(stride, stride);
            arb_add(x, place, stride, ARF_PREC_EXACT);
            if (!arb_is_positive(x) || arf_cmp_si(arb_midref(x), 1) > 0)
                continue;
            level_at(value, curve, x);
            if (arb_lt(value, level)) {
                arb_swap(value, level);
                arb_swap(x, place);
                break;
            }
        }
    }
    arb_clear(value);
    arb_clear(x);
    arb_clear(stride);
}

static void find_lowest(arb_t lowest, double *where, const level_curve *curve)
{
    double levels[SAMPLES + 1] = {INFINITY};
    double least = INFINITY;
    arb_t x, level;
    arb_init(x);
    arb_init(level);
    levels[SAMPLES] = INFINITY;
    for (slong i = 1; i < SAMPLES; i++) {
        arb_set_d(x, tunnel_sample(i, SAMPLES));
        level_at(level, curve, x);
        least = fmin(least, levels[i] = ball_midpoint(level));
    }
    arb_set_si(lowest, 2);
    for (slong i = 1; i < SAMPLES; i++) {
        if (levels[i] >= levels[i - 1] || levels[i] > levels[i + 1] || levels[i] > least + 1e-3)
            continue;
        arb_set_d(x, tunnel_sample(i, SAMPLES));
        level_at(level, curve, x);
        descend(level, x, curve,
                tunnel_sample(FLINT_MIN(i + 1, SAMPLES - 1), SAMPLES) -
                    tunnel_sample(i - 1, SAMPLES));
        if (arb_lt(level, lowest)) {
            arb_set(lowest, level);
            *where = ball_midpoint(x);
        }
    }
    arb_clear(level);
    arb_clear(x);
}

static lac_status refuse_rate(lac_context *context)
{
    return FAIL(context, LAC_BAD_INPUT,
                "--map: the rate is not positive, so the area theorem gives no bound");
}

lac_status map_bound_find(map_bound *result, threshold *found)
{
    parameter_search *along = &found->along;
    expr_graph *graph = along->channels.f->graph;
    trial_entropy parts;
    TRY(trial_entropy_init(&parts, graph, along->what.code));
    /* Checks of degree 1 alone leave nothing to divide by. */
    if (along->what.code->edges[CHECK_SIDE]->length == 1)
        return refuse_rate(expr_graph_context(graph));
    const expr *ratio = expr_div(parts.cost, parts.nodes);
    TRY(expr_status(graph, ratio));
    level_curve curve = {.precision = along->precision + DEFAULT_PRECISION / 2};
    parameter_search ends;
    arb_t lowest;
    program_init(&curve.ratio, ratio);
    parameter_search_init(&ends, along->places - 1);
    arb_init(lowest);
    find_lowest(lowest, &result->place, &curve);
    parameter_bracket(&ends, lowest);
    result->estimate = ball_midpoint(lowest);
    along->what.map_lower = result->lower = decimal_or_fraction(ends.below);
    along->what.map_upper = result->upper = decimal_or_fraction(ends.above);
    arb_clear(lowest);
    parameter_search_clear(&ends);
    program_clear(&curve.ratio);
    if (result->estimate >= 1)
        return refuse_rate(expr_graph_context(graph));
    const lac_status status = check(&along->answer, expr_graph_context(graph), &along->what);
    return status == LAC_REFUTED ? LAC_UNDECIDED : status;
}

void map_bound_clear(map_bound *bound)
{
    flint_free(bound->upper);
    flint_free(bound->lower);
}
