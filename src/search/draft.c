#include "search/draft.h"

#include "core/number.h"
#include "formula/ball.h"

enum {
    /* A series that turns negative soon after the cut is still no degree distribution. */
    LEAST_ORDER_CHECKED = 512
};

lac_status draft_init(draft *result, const family *member, grain fineness)
{
    *result = (draft){.member = member, .fineness = fineness};
    truncation_init(&result->cut);
    ensemble_init(&result->code);
    arb_init(result->gap);
    result->code.shape = member->shape;
    if (member->puncture->op != OP_NUMBER)
        return FAIL(expr_graph_context(member->graph), LAC_BAD_INPUT,
                    "--puncture must be rational to go in a file");
    fmpq_set(result->code.punctured, member->puncture->number);
    if (family_is_ldpc(member))
        TRY(truncation_is_needed(&result->by_theorem2, member));
    return family_check_signs(&result->signs, member, LEAST_ORDER_CHECKED);
}

void draft_clear(draft *work)
{
    coefficients_clear(&work->nodes[BIT_SIDE]);
    coefficients_clear(&work->nodes[CHECK_SIDE]);
    truncation_clear(&work->cut);
    ensemble_clear(&work->code);
    arb_clear(work->gap);
}

bool draft_is_determined(const draft *work)
{
    return work->by_theorem2 && work->member->sides[BIT_SIDE].mean != NULL;
}

static lac_status expand_to(draft *work, side of, slong order)
{
    if (order < work->nodes[of].length)
        return LAC_OK;
    TRY(family_coefficients(&work->nodes[of], work->member, of, NODE_PERSPECTIVE, order,
                            work->fineness.accuracy, WANT_FIRST_NEGATIVE));
    if (signs_judge(&work->nodes[of]).status == LAC_OK)
        return LAC_OK;
    TRY(family_check_signs(&work->signs, work->member, order));
    return FAIL(expr_graph_context(work->member->graph), LAC_UNDECIDED,
                "the coefficients up to degree %ld could not be enclosed closely enough", order);
}

static lac_status enclose(arb_t value, const draft *work, const expr *constant)
{
    TRY(expr_status(work->member->graph, constant));
    return constant_enclose(value, constant, work->fineness.accuracy + 32);
}

static lac_status measure_gap(draft *work)
{
    /* Pilots help a detector, and a memoryless channel has none. */
    if (!work->member->over.f->has_x)
        fmpq_zero(work->code.channel_pilots);
    const expr *rate = ensemble_rate(work->member->graph, &work->code);
    TRY(expr_status(work->member->graph, rate));
    ball_constant(work->gap, expr_sub(work->member->over.capacity, rate), work->fineness.precision);
    return LAC_OK;
}

/* Rounds the bits for a check side whose l is `mean`. */
static bool round_by_theorem2(draft *work, const arb_t mean)
{
    arb_t target;
    arb_init(target);
    apply_margin(target, mean, 1, work->fineness);
    const bool reached =
        round_bits_to_mean(&work->code, &work->nodes[BIT_SIDE], target, work->fineness);
    arb_clear(target);
    return reached;
}

lac_status draft_cut_determined(draft *work, slong degree_limit, bool *fits)
{
    const coefficients *nodes = &work->nodes[BIT_SIDE];
    work->rho = work->member->kind == CHECK_GIVEN ? scope_find(&work->member->names, "rho")
                                                  : family_edges(work->member, CHECK_SIDE);
    TRY(enclose(work->cut.mean, work, work->member->sides[BIT_SIDE].mean));
    *fits = false;
    for (slong order = FLINT_MIN(64, degree_limit);; order = FLINT_MIN(4 * order, degree_limit)) {
        TRY(expand_to(work, BIT_SIDE, order));
        *fits = truncation_at_mean(&work->cut, nodes) && round_by_theorem2(work, work->cut.mean);
        if (*fits)
            break;
        const bool bounded = lemma8_least_point(work->cut.point, &work->member->over, work->rho,
                                                nodes, work->cut.mean);
        if (order == degree_limit ||
            (bounded && ball_midpoint(work->cut.point) > (double)degree_limit))
            return LAC_OK;
    }
    TRY(round_rho(&work->code, work->rho, work->fineness));
    return measure_gap(work);
}

/* Check-Poisson: the cut fixes alpha = l/F(1). A rational alpha a little below it leaves the margin
 * within the same degrees. */
static lac_status cut_poisson(draft *work, slong degree)
{
    expr_graph *graph = work->member->graph;
    const slong precision = work->fineness.precision;
    truncation_at_degree(&work->cut, &work->nodes[BIT_SIDE], degree);
    arb_t area, mean;
    fmpq_t alpha;
    arb_init(area);
    arb_init(mean);
    fmpq_init(alpha);
    lac_status status = enclose(area, work, expr_one_minus(work->member->over.capacity));
    if (status == LAC_OK) {
        apply_margin(mean, work->cut.mean, -2, work->fineness);
        arb_div(mean, mean, area, precision);
        ball_round_to_decimal(alpha, mean, work->fineness.places, ROUND_DOWN);
        arb_set_fmpq(mean, alpha, precision);
        arb_mul(mean, mean, area, precision);
        work->rho = expr_function(
            OP_EXP, expr_mul(expr_number(graph, alpha),
                             expr_sub(expr_leaf(graph, OP_X), expr_integer(graph, 1))));
        if (fmpq_sgn(alpha) <= 0 || !round_by_theorem2(work, mean))
            status = FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                          "the family has no bits of degree %ld or less", degree);
    }
    fmpq_clear(alpha);
    arb_clear(mean);
    arb_clear(area);
    return status == LAC_OK ? round_rho(&work->code, work->rho, work->fineness) : status;
}

static lac_status cut_side(draft *work, side of, slong degree, arb_srcptr starters)
{
    const family *member = work->member;
    if (of == CHECK_SIDE && member->kind == CHECK_GIVEN)
        return round_rho(&work->code, scope_find(&member->names, "rho"), work->fineness);
    if (member->kind == (of == BIT_SIDE ? BIT_REGULAR : CHECK_REGULAR)) {
        fmpq_poly_set_coeff_si(work->code.edges[of], member->degree - 1, 1);
        return LAC_OK;
    }
    TRY(expand_to(work, of, degree));
    TRY(enclose(work->cut.mean, work, member->sides[of].mean));
    if (of == BIT_SIDE)
        round_bits_to_degree(&work->code, &work->nodes[of], degree, work->cut.mean, work->fineness);
    else
        round_checks_to_degree(&work->code, &work->nodes[of], degree, work->cut.mean, starters,
                               work->fineness);
    if (!fmpq_poly_is_zero(work->code.edges[of]))
        return LAC_OK;
    return FAIL(expr_graph_context(member->graph), LAC_BAD_INPUT,
                "the family has no bits of degree %ld or less", degree);
}

lac_status draft_cut_at(draft *work, slong degree, arb_srcptr starters)
{
    if (work->by_theorem2) {
        TRY(expand_to(work, BIT_SIDE, degree));
        TRY(cut_poisson(work, degree));
        return measure_gap(work);
    }
    TRY(cut_side(work, CHECK_SIDE, degree, starters));
    TRY(cut_side(work, BIT_SIDE, degree, starters));
    arb_set_si(work->cut.point, degree);
    if (family_is_ldpc(work->member)) {
        /* Each pilot node's place in the stream goes to a channel pilot, so that the detector sees
         * no more erasures than the whole series would give it. */
        fmpq *delta = work->code.channel_pilots;
        fmpq_sub_si(delta, work->code.pilot_nodes, 1);
        fmpq_div(delta, work->code.pilot_nodes, delta);
        fmpq_neg(delta, delta);
    }
    return measure_gap(work);
}
