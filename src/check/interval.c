/* Claims about every value of a parameter in an interval. */
#include "check/inquiry.h"
#include "check/piece.h"
#include "formula/compare.h"

static const char *const EDGE_KEYS[EDGES][2] = {{"valid_from", "from_degree"},
                                                {"valid_to", "to_degree"}};

/* One negative coefficient refutes a claim with no edges. */
static lac_status try_witness(inquiry *work, const domain *whole)
{
    const claim *what = work->what;
    const expr *value = inquiry_number(work, what->witness);
    TRY(expr_status(work->graph, value));
    if (!domain_contains(whole, value->number) || what->edges[FROM_EDGE].lower != NULL ||
        what->edges[TO_EDGE].lower != NULL)
        return FAIL(work->context, LAC_UNDECIDED, "%.80s is no counterexample to this claim",
                    what->witness);
    instance which;
    lac_status status =
        instance_at(&which, work->context, &what->request, what->name, what->witness);
    if (status == LAC_OK) {
        status = family_check_signs(
            &work->seen.signs, &which.member,
            what->order == ALL_ORDERS ? what->reach : FLINT_MIN(what->reach, what->order));
        if (status == LAC_OK)
            status = FAIL(work->context, LAC_UNDECIDED, "no negative coefficient was found");
        context_add_place(work->context, "at %.40s = %.180s", what->name, what->witness);
    }
    instance_clear(&which);
    return status;
}

static lac_status require_zero_at(inquiry *work, const valid_edge *edge, const char *value)
{
    instance which;
    lac_status status =
        instance_at(&which, work->context, &work->what->request, work->what->name, value);
    if (status == LAC_OK)
        status = coefficient_require_sign(which.member.sides[edge->of].signs, edge->degree, 0);
    instance_clear(&which);
    return status;
}

/* The claim says nothing of any one coefficient at an edge that is a rational number. So this
 * decides only whether its degree is reported. */
static bool vanishes_at_number(inquiry *work, const valid_edge *edge)
{
    return (int)edge->of < work->subject.member.side_count &&
           (work->what->order == ALL_ORDERS || edge->degree <= work->what->order) &&
           require_zero_at(work, edge, edge->lower) == LAC_OK;
}

/* The coefficient has just one zero between the edge's ends. */
static lac_status check_exact_edge(inquiry *work, const valid_edge *edge)
{
    const expr *exact = scope_parse_constant(&(scope){.graph = work->graph}, edge->exact);
    int from_lower = 0;
    int from_upper = 0;
    TRY(constant_compare(&from_lower, work->graph, exact, inquiry_number(work, edge->lower)));
    TRY(constant_compare(&from_upper, work->graph, exact, inquiry_number(work, edge->upper)));
    if (from_lower < 0 || from_upper > 0 || (int)edge->of >= work->subject.member.side_count)
        return FAIL(work->context, LAC_UNDECIDED, "\"exact\" is not within its edge");
    return require_zero_at(work, edge, edge->exact);
}

static lac_status check_pieces(inquiry *work, const domain *whole)
{
    const claim *what = work->what;
    head_fault fault;
    head_fault_init(&fault);
    lac_status status = domain_check_cover(work->context, whole, what->pieces);
    for (size_t i = 0; i < what->pieces->count && status == LAC_OK; i++) {
        status = piece_check(&fault, work->context, whole, what->pieces->items + i);
        if (status == LAC_OK)
            status = context_progress(work->context, "checking the pieces",
                                      (double)(i + 1) / (double)what->pieces->count);
        else
            piece_add_place(work->context, what->name, what->pieces->items + i);
    }
    head_fault_clear(&fault);
    return status;
}

static lac_status decide_on(inquiry *work, const domain *whole)
{
    const claim *what = work->what;
    if (what->witness != NULL)
        return try_witness(work, whole);
    TRY(check_pieces(work, whole));
    put_flag(work->findings, "all_orders", what->order == ALL_ORDERS);
    for (int which = FROM_EDGE; which < EDGES; which++) {
        const valid_edge *edge = &what->edges[which];
        if (edge->lower == NULL)
            continue;
        const bool is_number = fmpq_equal(whole->edges[which][0], whole->edges[which][1]);
        if (edge->exact != NULL && !is_number)
            TRY(check_exact_edge(work, edge));
        put_between(work->findings, EDGE_KEYS[which][0], whole->edges[which][0],
                    whole->edges[which][1]);
        if (!is_number || vanishes_at_number(work, edge))
            put_integer(work->findings, EDGE_KEYS[which][1], edge->degree);
    }
    put_integer(work->findings, "pieces", (slong)what->pieces->count);
    return LAC_OK;
}

lac_status decide_interval(inquiry *work)
{
    domain whole;
    lac_status status = domain_init(&whole, work->context, work->what);
    if (status == LAC_OK)
        status = decide_on(work, &whole);
    domain_clear(&whole);
    return status;
}
