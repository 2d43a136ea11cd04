#include "design/two_sided.h"

#include <math.h>

#include "formula/compare.h"

lac_status require_designable(const structure *shape, const channel *over)
{
    lac_context *context = expr_graph_context(over->f->graph);
    TRY(require_one_variable(context, shape));
    if (over->f->has_x && (shape->accumulator[BIT_SIDE] || shape->accumulator[CHECK_SIDE]))
        return FAIL(context, LAC_BAD_INPUT,
                    "on a channel with memory only unpunctured ldpc ensembles are supported");
    return over->f->has_parameter ? LAC_OK
                                  : constant_require(over->f->graph, over->capacity, OPEN_UNIT,
                                                     "the channel's capacity");
}

double rate_of_counts(const structure *shape, double bits)
{
    const bool has_parities = shape->accumulator[CHECK_SIDE];
    return (has_parities ? bits : bits - 1) /
           ((shape->bits_sent || shape->accumulator[BIT_SIDE] ? bits : 0) + has_parities);
}

double two_sided_rate(const structure *shape, const two_sided_design *design)
{
    return rate_of_counts(shape, nodes_per_edge(&design->sides[BIT_SIDE]) /
                                     nodes_per_edge(&design->sides[CHECK_SIDE]));
}

int highest_degree(const sparse_side *of)
{
    int k = of->count - 1;
    while (k > 0 && of->shares[k] == 0)
        k--;
    return of->degrees[k];
}

static void round_side(fmpq_poly_t edges, const sparse_side *of, double safety)
{
    const slong whole = 1000000000000;
    int largest = 0;
    int highest = 0;
    slong left = whole;
    fmpq_poly_zero(edges);
    for (int k = 0; k < of->count; k++) {
        const slong count = (slong)(of->shares[k] * (1 - safety) * (double)whole);
        largest = of->shares[k] > of->shares[largest] ? k : largest;
        highest = count > 0 ? k : highest;
        fmpq_poly_set_coeff_si(edges, of->degrees[k] - 1, count);
        left -= count;
    }
    fmpz *rest = edges->coeffs + of->degrees[safety > 0 ? highest : largest] - 1;
    fmpz_add_si(rest, rest, left);
    fmpq_poly_scalar_div_si(edges, edges, whole);
}

/* Moves edges between a side's two largest shares, until it has that many nodes to an edge. */
static bool set_nodes_per_edge(fmpq_poly_t edges, const sparse_side *of, const fmpq_t wanted)
{
    int first = 0;
    int second = -1;
    for (int k = 1; k < of->count; k++) {
        const int lesser = of->shares[k] > of->shares[first] ? first : k;
        first = lesser == k ? first : k;
        second = second < 0 || of->shares[lesser] > of->shares[second] ? lesser : second;
    }
    if (second < 0 || of->shares[second] < 1e-4)
        return false;
    const slong one = of->degrees[first];
    const slong other = of->degrees[second];
    fmpq_t moved;
    fmpq_poly_t change;
    fmpq_init(moved);
    fmpq_poly_init(change);
    distribution_mean_degree(moved, edges);
    fmpq_inv(moved, moved);
    fmpq_sub(moved, wanted, moved);
    const bool is_slight =
        fabs(fmpq_get_d(moved) * (double)(one * other) / (double)(other - one)) < 1e-5;
    fmpq_poly_set_coeff_si(change, one - 1, one * other);
    fmpq_poly_set_coeff_si(change, other - 1, -one * other);
    fmpq_poly_scalar_div_si(change, change, other - one);
    fmpq_poly_scalar_mul_fmpq(change, change, moved);
    if (is_slight)
        fmpq_poly_add(edges, edges, change);
    fmpq_poly_clear(change);
    fmpq_clear(moved);
    return is_slight;
}

/* The rate is (b - u)/(v b + w), in the number b of bits to a check. */
static void meet_rate(ensemble *code, const two_sided_problem *problem,
                      const two_sided_design *design)
{
    const structure *shape = problem->shape;
    fmpq_t bits, wanted;
    fmpq_init(bits);
    fmpq_init(wanted);
    fmpq_one(bits);
    if (shape->bits_sent || shape->accumulator[BIT_SIDE])
        fmpq_sub(bits, bits, problem->rate);
    fmpq_inv(bits, bits);
    if (shape->accumulator[CHECK_SIDE])
        fmpq_mul(bits, bits, problem->rate);
    distribution_mean_degree(wanted, code->edges[BIT_SIDE]);
    fmpq_mul(wanted, wanted, bits);
    fmpq_inv(wanted, wanted);
    if (problem->rho != NULL ||
        !set_nodes_per_edge(code->edges[CHECK_SIDE], &design->sides[CHECK_SIDE], wanted)) {
        distribution_mean_degree(wanted, code->edges[CHECK_SIDE]);
        fmpq_div(wanted, bits, wanted);
        set_nodes_per_edge(code->edges[BIT_SIDE], &design->sides[BIT_SIDE], wanted);
    }
    fmpq_clear(wanted);
    fmpq_clear(bits);
}

void two_sided_round(ensemble *code, const two_sided_problem *problem,
                     const two_sided_design *design, double safety)
{
    code->shape = problem->shape;
    round_side(code->edges[BIT_SIDE], &design->sides[BIT_SIDE], safety);
    if (problem->rho != NULL)
        fmpq_poly_set(code->edges[CHECK_SIDE], problem->rho);
    else
        round_side(code->edges[CHECK_SIDE], &design->sides[CHECK_SIDE], 0);
    if (problem->rate != NULL)
        meet_rate(code, problem, design);
}
