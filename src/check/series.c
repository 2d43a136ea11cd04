/* Claims about the signs of a family's coefficients. */
#include "check/inquiry.h"

#include "check/certificate.h"
#include "check/mixture.h"
#include "ensemble/summary.h"
#include "formula/ball.h"
#include "formula/compare.h"

/* The hints, each beside the name of its series. */
static lac_status describe_proof(json_t *findings, const premises *used, const proof_hints *hints,
                                 const char *bend)
{
    put_text(findings, "criterion", "%s", CRITERION_NAMES[hints->by]);
    if (bend != NULL)
        put_text(findings, "k", "%s", bend);
    if (hints->by == THEOREM4) {
        TRY(put_constant(findings, "gamma", used->gamma->graph, used->gamma, USUAL_DIGITS));
        TRY(put_constant(findings, "gamma_limit", used->gamma->graph, used->gamma_limit,
                         USUAL_DIGITS));
    }
    for (int i = 0; i < used->count; i++) {
        json_t *row = add_row(put_list(findings, "proof"));
        put_text(row, "series", "%s", used->names[i]);
        put_tail_hints(row, &hints->series[i]);
    }
    return LAC_OK;
}

static lac_status check_mixture(inquiry *work, const family *member, slong order)
{
    const expr *head = NULL;
    TRY(mixture_premise(&head, member, order));
    put_text(work->findings, "criterion", "%s", CRITERION_NAMES[MIXTURE]);
    if (head == NULL)
        return LAC_OK;
    sign_check signs;
    TRY(signs_check(&signs, head, order));
    if (signs_explain(work->context, &signs, NULL) != LAC_OK) {
        context_add_place(work->context, "N - c*N^2");
        return LAC_UNDECIDED;
    }
    json_t *row = add_row(put_list(work->findings, "proof"));
    put_text(row, "series", "N - c*N^2");
    put_text(row, "method", "%s", CRITERION_NAMES[MIXTURE]);
    put_integer(row, "order", order);
    return LAC_OK;
}

static lac_status check_all_orders(inquiry *work, const family *member, const proof_hints *hints)
{
    if (hints->by == MIXTURE)
        return check_mixture(work, member, hints->order);
    const char *bend = hints->by == RANGE_LEMMA ? hints->bend : NULL;
    premises needed;
    TRY(premises_for_hints(&needed, member, hints));
    for (int i = 0; i < needed.count; i++) {
        sign_check head;
        const lac_status status = prove_all_orders(&head, needed.series[i], &hints->series[i]);
        if (status == LAC_OK)
            continue;
        work->seen.suspect_degree = head.status != LAC_OK ? head.degree : 0;
        context_add_place(work->context, "%s", needed.names[i]);
        /* The other criteria are only sufficient. */
        return status == LAC_REFUTED && hints->by != DIRECT ? LAC_UNDECIDED : status;
    }
    return describe_proof(work->findings, &needed, hints,
                          work->what->kind == CLAIM_RANGE ? work->what->bend : bend);
}

static lac_status check_nonnegative(inquiry *work, const family *member)
{
    const claim *what = work->what;
    put_flag(work->findings, "all_orders", what->order == ALL_ORDERS);
    if (what->order != ALL_ORDERS)
        return family_check_signs(&work->seen.signs, member, what->order);
    if (what->tails != NULL)
        return check_all_orders(work, member, what->tails);
    TRY(family_check_signs(&work->seen.signs, member, what->reach));
    return FAIL(work->context, LAC_UNDECIDED, "nothing covers the degrees above %ld", what->reach);
}

static lac_status check_coefficient(const claim *what, const family *member, int claimed)
{
    if ((int)what->of >= member->side_count)
        return FAIL(expr_graph_context(member->graph), LAC_BAD_INPUT,
                    "a formula has no check side");
    return coefficient_require_sign(member->sides[what->of].signs, what->degree, claimed);
}

lac_status decide_nonnegative(inquiry *work)
{
    return check_nonnegative(work, &work->subject.member);
}

lac_status decide_negative(inquiry *work)
{
    return check_coefficient(work->what, &work->subject.member, -1);
}

/* Let g be the series at the bend k. At k + e it is g - e g^2 + O(e^2), so where g has a zero and
 * g^2 has not, it is negative for all small e > 0. By the range lemma, no larger bend can then give
 * a nonnegative series, and every smaller one does. */
lac_status decide_range(inquiry *work)
{
    const claim *what = work->what;
    family bent = work->subject.member;
    TRY(family_rebend(&bent, what->bend));
    if (what->order != ALL_ORDERS || (what->tails != NULL && what->tails->by != DIRECT))
        return FAIL(work->context, LAC_BAD_INPUT, "a range is proved directly");
    TRY(check_nonnegative(work, &bent));
    if (bend_covers_every_channel(&bent))
        return LAC_OK;
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const expr *g = bent.sides[of].signs;
        if (bent.sides[of].base == NULL)
            continue;
        const expr *square = expr_pow_si(g, 2);
        TRY(expr_status(bent.graph, square));
        TRY(coefficient_require_sign(g, what->degree, 0));
        TRY(coefficient_require_sign(square, what->degree, 1));
    }
    return LAC_OK;
}

/* From the invalid end to the valid one, which is rounded away from it. */
static lac_status put_boundary(const inquiry *work)
{
    const claim *what = work->what;
    const expr *invalid = inquiry_number(work, what->invalid);
    const expr *valid = scope_parse_constant(&(scope){.graph = work->graph}, what->valid);
    int way = 0;
    TRY(constant_compare(&way, work->graph, valid, invalid));
    const expr *unit = expr_pow_si(expr_integer(work->graph, 10), what->digits);
    arb_t scaled;
    fmpq_t end;
    arb_init(scaled);
    fmpq_init(end);
    if (ball_constant(scaled, expr_mul(valid, unit), 8 * what->digits + DEFAULT_PRECISION)) {
        ball_round_to_integer(fmpq_numref(end), scaled, way > 0 ? ROUND_UP : ROUND_DOWN);
        fmpq_div(end, end, unit->number);
        put_between(work->findings, "boundary", end, invalid->number);
    }
    fmpq_clear(end);
    arb_clear(scaled);
    return LAC_OK;
}

lac_status decide_boundary(inquiry *work)
{
    const claim *what = work->what;
    instance beyond;
    lac_status status =
        instance_at(&beyond, work->context, &what->request, what->name, what->invalid);
    if (status == LAC_OK)
        status = check_coefficient(what, &beyond.member, -1);
    instance_clear(&beyond);
    TRY(status);
    if (what->vanishes)
        TRY(check_coefficient(what, &work->subject.member, 0));
    if (what->digits > 0)
        TRY(put_boundary(work));
    return check_nonnegative(work, &work->subject.member);
}
