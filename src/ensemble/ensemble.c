#include "ensemble/ensemble.h"

const char *const DISTRIBUTION_NAMES[] = {"lambda", "rho"};

void ensemble_init(ensemble *code)
{
    code->shape = NULL;
    fmpq_poly_init(code->edges[BIT_SIDE]);
    fmpq_poly_init(code->edges[CHECK_SIDE]);
    fmpq_init(code->channel_pilots);
    fmpq_init(code->pilot_nodes);
    fmpq_init(code->pilot_edges);
    fmpq_init(code->punctured);
}

void ensemble_clear(ensemble *code)
{
    fmpq_poly_clear(code->edges[BIT_SIDE]);
    fmpq_poly_clear(code->edges[CHECK_SIDE]);
    fmpq_clear(code->channel_pilots);
    fmpq_clear(code->pilot_nodes);
    fmpq_clear(code->pilot_edges);
    fmpq_clear(code->punctured);
}

bool ensemble_has_pilots(const ensemble *code)
{
    return !fmpq_is_zero(code->channel_pilots) || !fmpq_is_zero(code->pilot_nodes) ||
           !fmpq_is_zero(code->pilot_edges);
}

bool ensemble_is_regular(const ensemble *code)
{
    bool is_regular = true;
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        is_regular =
            is_regular && _fmpz_vec_is_zero(code->edges[of]->coeffs, code->edges[of]->length - 1);
    return is_regular;
}

lac_status ensemble_check(lac_context *context, const ensemble *code)
{
    const fmpq *const fractions[] = {code->pilot_nodes, code->pilot_edges, code->punctured};
    const char *const names[] = {"pilot nodes", "pilot edges", "punctured bits"};
    for (size_t i = 0; i < COUNT_OF(fractions); i++)
        if (fmpq_sgn(fractions[i]) < 0 || fmpq_cmp_si(fractions[i], 1) >= 0)
            return FAIL(context, LAC_BAD_INPUT,
                        "the fraction of %s must be at least 0 and less than 1", names[i]);
    if (fmpq_sgn(code->channel_pilots) < 0)
        return FAIL(context, LAC_BAD_INPUT, "the fraction of channel pilots is negative");
    if (fmpq_is_zero(code->pilot_nodes) && !fmpq_is_zero(code->pilot_edges))
        return FAIL(context, LAC_BAD_INPUT, "there are pilot edges but no pilot nodes");
    return LAC_OK;
}

const expr *ensemble_polynomial(const ensemble *code, side of, perspective view,
                                const expr *argument)
{
    if (view == EDGE_PERSPECTIVE)
        return expr_polynomial(code->edges[of], argument);
    fmpq_poly_t nodes;
    fmpq_poly_init(nodes);
    distribution_nodes(nodes, code->edges[of]);
    const expr *result = expr_polynomial(nodes, argument);
    fmpq_poly_clear(nodes);
    return result;
}

const expr *exact_mean_degree(expr_graph *graph, const ensemble *code, side of)
{
    fmpq_t mean;
    fmpq_init(mean);
    distribution_mean_degree(mean, code->edges[of]);
    const expr *result = expr_number(graph, mean);
    fmpq_clear(mean);
    return result;
}

static core_counts count_core(expr_graph *graph, const ensemble *code)
{
    core_counts core = {.free_bits = expr_one_minus(expr_number(graph, code->pilot_nodes))};
    core.edges = expr_mul(core.free_bits, exact_mean_degree(graph, code, BIT_SIDE));
    const expr *all_edges =
        expr_div(core.edges, expr_one_minus(expr_number(graph, code->pilot_edges)));
    core.checks = expr_div(all_edges, exact_mean_degree(graph, code, CHECK_SIDE));
    return core;
}

const expr *ensemble_rate(expr_graph *graph, const ensemble *code)
{
    const core_counts core = count_core(graph, code);
    if (core.checks == NULL)
        return NULL;
    const expr *uses =
        expr_mul(expr_one_minus(expr_number(graph, code->punctured)),
                 expr_add(expr_integer(graph, 1), expr_number(graph, code->channel_pilots)));
    return expr_div(structure_rate(code->shape, core), uses);
}

const expr *ensemble_complexity(expr_graph *graph, const ensemble *code)
{
    const expr *rate = ensemble_rate(graph, code);
    if (rate == NULL || fmpq_sgn(rate->number) <= 0)
        return NULL;
    return structure_complexity(code->shape, count_core(graph, code));
}

bool has_checks(const ensemble *code)
{
    return !fmpq_poly_is_zero(code->edges[CHECK_SIDE]);
}
