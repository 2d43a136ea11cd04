#include "search/draft.h"

#include "core/number.h"
#include "formula/ball.h"

enum {
    /* A series that turns negative soon after the cut is still no degree distribution. */
    LEAST_ORDER_CHECKED = 512
};

lac_status draft_init(draft *result, const family *member, grain fineness, const fmpq_t margin)
{
    *result = (draft){.member = member,
                      .fineness = fineness,
                      .kept = expr_one_minus(expr_number(member->graph, margin))};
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
    /* lambda = L'/l, so a larger l leaves the margin. */
    TRY(enclose(work->cut.mean, work, expr_div(work->member->sides[BIT_SIDE].mean, work->kept)));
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

const expr *mean_per_alpha(const family *member)
{
    return scope_parse(&member->names, member->kind == CHECK_POISSON ? "F(1)" : "(1 - 1/K)*F(1)");
}

static const expr *rho_at_alpha(const family *member, const fmpq_t alpha)
{
    const expr *exponent =
        expr_mul(expr_number(member->graph, alpha),
                 expr_sub(expr_leaf(member->graph, OP_X), expr_integer(member->graph, 1)));
    if (member->kind == CHECK_POISSON)
        return expr_function(OP_EXP, exponent);
    const expr *shape = scope_find(&member->names, "K");
    return expr_pow(expr_one_minus(expr_div(exponent, shape)), expr_neg(shape));
}

/* The cut fixes l, and so alpha. A rational alpha a little below that leaves the rounding its room
 * within the same degrees. */
static lac_status cut_choosing_alpha(draft *work, slong degree)
{
    expr_graph *graph = work->member->graph;
    const slong precision = work->fineness.precision;
    truncation_at_degree(&work->cut, &work->nodes[BIT_SIDE], degree);
    arb_t area, mean;
    fmpq_t alpha;
    arb_init(area);
    arb_init(mean);
    fmpq_init(alpha);
    lac_status status = enclose(area, work, expr_div(mean_per_alpha(work->member), work->kept));
    if (status == LAC_OK) {
        apply_margin(mean, work->cut.mean, -2, work->fineness);
        arb_div(mean, mean, area, precision);
        ball_round_to_decimal(alpha, mean, work->fineness.places, ROUND_DOWN);
        arb_set_fmpq(mean, alpha, precision);
        arb_mul(mean, mean, area, precision);
        work->rho = rho_at_alpha(work->member, alpha);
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

/* Fixing a share of all bits to zero lowers lambda and L by that share, and the map of an iteration
 * by at least as much. Returns the share of pilots. */
static const expr *add_pilots(fmpq_t pilots, const expr *kept)
{
    const expr *share =
        expr_one_minus(expr_mul(expr_one_minus(expr_number(kept->graph, pilots)), kept));
    fmpq_set(pilots, share->number);
    return share;
}

lac_status draft_cut_at(draft *work, slong degree, arb_srcptr starters)
{
    if (work->by_theorem2) {
        TRY(expand_to(work, BIT_SIDE, degree));
        TRY(cut_choosing_alpha(work, degree));
        return measure_gap(work);
    }
    fmpq_set_si(work->code.pilot_nodes, 0, 1);
    fmpq_set_si(work->code.pilot_edges, 0, 1);
    TRY(cut_side(work, CHECK_SIDE, degree, starters));
    TRY(cut_side(work, BIT_SIDE, degree, starters));
    const expr *pilots = add_pilots(work->code.pilot_nodes, work->kept);
    add_pilots(work->code.pilot_edges, work->kept);
    arb_set_si(work->cut.point, degree);
    if (family_is_ldpc(work->member)) {
        /* Each pilot node's place in the stream goes to a channel pilot, so that the detector sees
         * no more erasures than the whole series would give it. */

        fmpq_set(work->code.channel_pilots, expr_div(pilots, expr_one_minus(pilots))->number);
    }
    return measure_gap(work);
}
