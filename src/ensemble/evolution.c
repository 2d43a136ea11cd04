#include "ensemble/evolution.h"

#include "formula/calculus.h"

lac_status evolution_init(evolution *maps, const ensemble *code, const channel *over)
{
    expr_graph *graph = over->f->graph;
    const structure *shape = code->shape;
    const bool has_memory = over->f->has_x;
    TRY(require_one_variable(expr_graph_context(graph), shape));
    if (has_memory && (shape->accumulator[BIT_SIDE] || shape->accumulator[CHECK_SIDE] ||
                       !fmpq_is_zero(code->punctured)))
        return FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                    "on a channel with memory only unpunctured ldpc ensembles are supported");
    const expr *x = expr_leaf(graph, OP_X);
    const expr *one = expr_integer(graph, 1);
    const expr *p = over->f;
    if (!fmpq_is_zero(code->punctured))
        p = expr_add(p, expr_mul(expr_one_minus(p), expr_number(graph, code->punctured)));
    TRY(expr_status(graph, p));
    maps->erasure = has_memory ? NULL : p;

    const expr *known = expr_one_minus(x);
    maps->check =
        expr_one_minus(reduce_edges(ensemble_polynomial(code, CHECK_SIDE, EDGE_PERSPECTIVE, known),
                                    ensemble_polynomial(code, CHECK_SIDE, NODE_PERSPECTIVE, known),
                                    structure_tilt(shape, CHECK_SIDE, p)));

    /* A pilot never sends an erasure, on an edge or along an accumulator. */
    const expr *nodes = ensemble_polynomial(code, BIT_SIDE, NODE_PERSPECTIVE, x);
    maps->bit_nodes = expr_mul(expr_one_minus(expr_number(graph, code->pilot_nodes)), nodes);
    maps->core_bit = expr_mul(expr_one_minus(expr_number(graph, code->pilot_edges)),
                              ensemble_polynomial(code, BIT_SIDE, EDGE_PERSPECTIVE, x));
    if (shape->bits_sent) {
        /* Pilot nodes are not sent, so the detector hears from the other bits and its own
         * pilots. */
        const expr *prior =
            expr_div(nodes, expr_add(one, expr_number(graph, code->channel_pilots)));
        maps->core_bit = expr_mul(expr_compose(p, prior), maps->core_bit);
    }
    maps->bit = reduce_edges(maps->core_bit, maps->bit_nodes, structure_tilt(shape, BIT_SIDE, p));
    maps->margin = expr_sub(x, expr_compose(maps->bit, maps->check));
    return expr_status(graph, maps->margin);
}

const expr *evolution_stability(const evolution *maps)
{
    const expr *zero = expr_integer(maps->bit->graph, 0);
    return expr_mul(expr_compose(expr_derivative(maps->bit, OP_X), zero),
                    expr_compose(expr_derivative(maps->check, OP_X), zero));
}

bool never_finishes(const ensemble *code)
{
    return !fmpz_is_zero(code->edges[BIT_SIDE]->coeffs);
}

bool never_starts(const ensemble *code)
{
    return !code->shape->bits_sent && !ensemble_has_pilots(code) &&
           fmpz_is_zero(code->edges[CHECK_SIDE]->coeffs);
}

lac_status margin_check(lac_context *context, const fmpq_t margin)
{
    if (fmpq_get_d(margin) > 0.99e-12 && fmpq_cmp_si(margin, 1) < 0)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT, "a margin must be from 1e-12 to less than 1");
}

/* The cost is l (x y - the integral of y), with l the bits' mean degree. */
lac_status trial_entropy_init(trial_entropy *parts, expr_graph *graph, const ensemble *code)
{
    const structure *shape = code->shape;
    if (shape->accumulator[BIT_SIDE] || shape->accumulator[CHECK_SIDE] || shape->rootchecks ||
        ensemble_has_pilots(code) || !fmpq_is_zero(code->punctured))
        return FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                    "the MAP bound is for ldpc ensembles with no pilots and no puncturing");
    const expr *x = expr_leaf(graph, OP_X);
    const expr *known = ensemble_polynomial(code, CHECK_SIDE, EDGE_PERSPECTIVE, expr_one_minus(x));
    const expr *touched =
        expr_one_minus(ensemble_polynomial(code, CHECK_SIDE, NODE_PERSPECTIVE, expr_one_minus(x)));
    parts->answer = expr_one_minus(known);
    parts->nodes = ensemble_polynomial(code, BIT_SIDE, NODE_PERSPECTIVE, parts->answer);
    parts->cost = expr_mul(exact_mean_degree(graph, code, BIT_SIDE),
                           expr_sub(expr_div(touched, exact_mean_degree(graph, code, CHECK_SIDE)),
                                    expr_mul(x, known)));
    TRY(expr_status(graph, parts->nodes));
    return expr_status(graph, parts->cost);
}
