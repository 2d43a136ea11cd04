#include "check/piece.h"

#include "check/instance.h"
#include "check/mixture.h"
#include "core/decimal.h"
#include "family/sides.h"
#include "formula/regular.h"

enum {
    NEIGHBOURHOOD_BITS = 64
};

typedef struct {
    head_fault *fault;
    const family *member;
    const piece *part;
    slong order;          /* that is claimed */
    const expr *crossing; /* the series of an edge's coefficient, until it has been dealt with */
    head_goal at_crossing;
} piece_proof;

/* Up to `order`, or with a tail as far as that needs. */
static lac_status prove_series(piece_proof *work, const expr *series, slong order,
                               const tail_hints *tail)
{
    lac_context *context = expr_graph_context(series->graph);
    sign_check signs;
    if (series->varied == NULL && tail != NULL)
        return prove_all_orders(&signs, series, tail);
    if (series->varied == NULL) {
        TRY(signs_check(&signs, series, order));
        return signs_explain(context, &signs, NULL);
    }
    if (tail != NULL)
        TRY(prove_tail(series, tail));
    head_goal goal =
        series == work->crossing ? work->at_crossing : (head_goal){.kind = NONE_NEGATIVE};
    goal.order = tail != NULL && (order == ALL_ORDERS || tail->order < order) ? tail->order : order;
    work->crossing = series == work->crossing ? NULL : work->crossing;
    return prove_head_throughout(work->fault, series, goal, &work->part->head);
}

static lac_status prove_by_criterion(piece_proof *work)
{
    const proof_hints *hints = &work->part->tails;
    lac_context *context = expr_graph_context(work->member->graph);
    if (work->crossing != NULL && hints->by != DIRECT)
        return FAIL(context, LAC_UNDECIDED, "an edge is proved directly");
    if (hints->by == MIXTURE) {
        const expr *head = NULL;
        TRY(mixture_premise(&head, work->member, hints->order));
        return head != NULL ? prove_series(work, head, hints->order, NULL) : LAC_OK;
    }
    premises needed;
    TRY(premises_for_hints(&needed, work->member, hints));
    for (int i = 0; i < needed.count; i++)
        TRY(prove_series(work, needed.series[i], hints->by == DIRECT ? work->order : ALL_ORDERS,
                         &hints->series[i]));
    return LAC_OK;
}

static lac_status prove_valid(piece_proof *work)
{
    const family *member = work->member;
    lac_context *context = expr_graph_context(member->graph);
    if (work->part->has_tails)
        TRY(prove_by_criterion(work));
    else if (work->order == ALL_ORDERS)
        return FAIL(context, LAC_UNDECIDED, "nothing covers the high degrees");
    for (side of = BIT_SIDE; (int)of < member->side_count && !work->part->has_tails; of++)
        if (!family_side_is_always_positive(member, of))
            TRY(prove_series(work, member->sides[of].signs, work->order, NULL));
    return work->crossing == NULL
               ? LAC_OK
               : FAIL(context, LAC_UNDECIDED, "the edge's coefficient does not vary");
}

static lac_status prove_negative(piece_proof *work, const expr *series, slong degree)
{
    if (series->varied == NULL)
        return coefficient_require_sign(series, degree, -1);
    return prove_head_throughout(work->fault, series, (head_goal){ONE_NEGATIVE, .degree = degree},
                                 &work->part->head);
}

static lac_status prove_continuous(const family *member)
{
    for (side of = BIT_SIDE; (int)of < member->side_count; of++) {
        const expr *regular = expr_regular(member->sides[of].signs);
        TRY(expr_status(member->graph, regular));
        if (!varies_analytically(regular))
            return FAIL(expr_graph_context(member->graph), LAC_UNDECIDED,
                        "the coefficients are not shown to be continuous");
    }
    return LAC_OK;
}

/* The other pieces cover all the valid values on one side, and a limit of those is valid too. */
static lac_status prove_limit(lac_context *context, const domain *whole, const piece *point)
{
    piece_list sides = {0};
    fmpq_t step, beside;
    fmpq_init(step);
    fmpq_init(beside);
    fmpq_one(step);
    fmpq_div_2exp(step, step, NEIGHBOURHOOD_BITS + fmpq_height_bits(point->low));
    fmpq_sub(beside, point->low, step);
    piece_add(&sides, beside, point->low);
    fmpq_add(beside, point->low, step);
    piece_add(&sides, point->low, beside);
    bool has_valid_side = false;
    for (int i = 0, edge = 0; i < 2; i++)
        has_valid_side =
            has_valid_side || (role_of(&edge, whole, sides.items + i) == IS_VALID &&
                               domain_contains(whole, i == 0 ? sides.items[0].low : beside));
    instance around;
    lac_status status = instance_over(&around, context, &whole->what->request,
                                      (family_span){whole->what->name, sides.items[0].low, beside});
    if (status == LAC_OK)
        status = has_valid_side ? prove_continuous(&around.member)
                                : FAIL(context, LAC_UNDECIDED, "no valid values lie beside it");
    instance_clear(&around);
    fmpq_clear(beside);
    fmpq_clear(step);
    pieces_truncate(&sides, 0);
    return status == LAC_BAD_INPUT ? LAC_UNDECIDED : status;
}

static lac_status prove_role(piece_proof *work, const domain *whole)
{
    lac_context *context = expr_graph_context(work->member->graph);
    int which = 0;
    const piece_role role = role_of(&which, whole, work->part);
    if (role == IS_VALID)
        return work->part->is_limit && piece_is_point(work->part)
                   ? prove_limit(context, whole, work->part)
                   : prove_valid(work);
    if (role == STRADDLES_EDGE)
        return FAIL(context, LAC_UNDECIDED, "it straddles an edge");
    const valid_edge *edge = &whole->what->edges[which];
    const side of = role == IS_INVALID ? work->part->of : edge->of;
    const slong degree = role == IS_INVALID ? work->part->degree : edge->degree;
    if ((int)of >= work->member->side_count || (work->order != ALL_ORDERS && degree > work->order))
        return FAIL(context, LAC_UNDECIDED,
                    "the claim does not speak of the coefficient that is named");
    if (role != IS_EDGE)
        return prove_negative(work, work->member->sides[of].signs, degree);
    work->crossing = work->member->sides[of].signs;
    work->at_crossing = (head_goal){which == FROM_EDGE ? ONE_RISES : ONE_FALLS, .degree = degree};
    return prove_valid(work);
}

lac_status piece_check(head_fault *fault, lac_context *context, const domain *whole,
                       const piece *part)
{
    const claim *what = whole->what;
    instance which;
    fault->degree = -1;
    fault->has_witness = false;
    lac_status status = instance_over(&which, context, &what->request,
                                      (family_span){what->name, part->low, piece_high(part)});
    if (status == LAC_OK)
        status =
            prove_role(&(piece_proof){fault, &which.member, part, .order = what->order}, whole);
    instance_clear(&which);
    /* Criteria are only sufficient, and hints may name the wrong coefficient. */
    return status == LAC_REFUTED || (status == LAC_BAD_INPUT && !piece_is_point(part))
               ? LAC_UNDECIDED
               : status;
}

void piece_add_place(lac_context *context, const char *name, const piece *part)
{
    char *low = decimal_or_fraction(part->low);
    char *high = decimal_or_fraction(part->high);
    if (piece_is_point(part))
        context_add_place(context, "at %.40s = %.80s", name, low);
    else
        context_add_place(context, "for %.40s in (%.80s, %.80s)", name, low,
                          part->is_unbounded ? INFINITY_WORD : high);
    flint_free(high);
    flint_free(low);
}
