#include "claim/claim.h"

#include <string.h>

#include "core/text.h"
#include "family/sides.h"

const char *const CLAIM_NAMES[] = {"nonnegative", "negative", "range", "boundary", NULL};

void proof_hints_init(proof_hints *hints)
{
    *hints = (proof_hints){0};
    for (int i = 0; i < MOST_PREMISES; i++)
        tail_hints_init(&hints->series[i]);
}

void proof_hints_clear(proof_hints *hints)
{
    for (int i = 0; i < MOST_PREMISES; i++)
        tail_hints_clear(&hints->series[i]);
    flint_free(hints->bend);
}

lac_status instance_at(instance *result, lac_context *context, const family_request *request,
                       const char *name, const char *value)
{
    *result = (instance){.text = name != NULL ? text_format("%s=%s", name, value) : NULL};
    family_request varied = *request;
    if (name != NULL)
        varied.setting = result->text;
    const lac_status status = family_init(&result->member, context, &varied);
    if (status != LAC_OK && name != NULL)
        context_add_place(context, "at %.80s", result->text);
    return status;
}

static lac_status instance_of_range(instance *result, lac_context *context, family_request request)
{
    *result = (instance){0};
    if (request.channel == NULL || strchr(request.channel, ':') != NULL || request.b != NULL ||
        request.puncture != NULL || request.let_count > 0)
        return FAIL(context, LAC_BAD_INPUT,
                    "a range covers all parameters; give the channel as bec or dec alone, and "
                    "no --b, --puncture or --let");
    request.channel = result->text = text_format("%s:1/2", request.channel);
    TRY(family_init(&result->member, context, &request));
    if (result->member.kind == SELF_MATCHED) {
        family_clear(&result->member);
        request.b = "1/2";
        TRY(family_init(&result->member, context, &request));
    }
    bool has_range = family_has_bend(&result->member);
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const family_side *each = &result->member.sides[of];
        has_range = has_range && (each->base == NULL || each->range.bound != NULL);
    }
    if (has_range)
        return LAC_OK;
    return FAIL(context, LAC_BAD_INPUT,
                "a range needs the channel to enter only as the c in f/(1 + c*f), as in ldpc "
                "families on dec, self-matched ones, nsira-bit-regular and aldpc-check-regular; "
                "for others use the command boundary");
}

lac_status instance_of_claim(instance *result, lac_context *context, const claim *what)
{
    if (what->kind == CLAIM_RANGE)
        return instance_of_range(result, context, what->request);
    return instance_at(result, context, &what->request,
                       what->kind == CLAIM_BOUNDARY ? what->name : NULL, what->valid);
}

void instance_clear(instance *which)
{
    family_clear(&which->member);
    flint_free(which->text);
    which->text = NULL;
}

lac_status check_all_orders(sign_check *fault, const family *member, const proof_hints *hints)
{
    lac_context *context = expr_graph_context(member->graph);
    *fault = (sign_check){.verdict = LAC_OK};
    premises needed;
    TRY(premises_list(&needed, member, hints->by, hints->bend != NULL ? hints->bend : ""));
    if (needed.count != hints->count)
        return FAIL(context, LAC_UNDECIDED, "there are hints for %d series, and %d need them",
                    hints->count, needed.count);
    for (int i = 0; i < needed.count; i++) {
        const lac_status status = prove_all_orders(fault, needed.series[i], &hints->series[i]);
        if (status == LAC_OK)
            continue;
        context_add_place(context, "%s", needed.names[i]);
        /* The other criteria are only sufficient. */
        return status == LAC_REFUTED && hints->by != DIRECT ? LAC_UNDECIDED : status;
    }
    return LAC_OK;
}

static lac_status check_nonnegative(const family *member, slong order, const proof_hints *hints)
{
    family_signs signs;
    return order == ALL_ORDERS ? check_all_orders(&signs.sides[BIT_SIDE], member, hints)
                               : family_check_signs(&signs, member, order);
}

static lac_status check_sign(const expr *series, slong degree, int claimed)
{
    static const char *const WORDS[] = {"negative", "zero", "positive"};
    lac_context *context = expr_graph_context(series->graph);
    arb_t value;
    arb_init(value);
    const lac_status status = coefficient_enclose(value, series, degree, 0);
    const int sign = arb_sgn_nonzero(value);
    const bool known = sign != 0 || arb_is_zero(value);
    arb_clear(value);
    TRY(status);
    if (!known)
        return FAIL(context, LAC_UNDECIDED, "the coefficient of degree %ld has no decided sign",
                    degree);
    if (sign != claimed)
        return FAIL(context, LAC_REFUTED, "the coefficient of degree %ld is %s, not %s", degree,
                    WORDS[sign + 1], WORDS[claimed + 1]);
    return LAC_OK;
}

static lac_status check_coefficient(const claim *what, const family *member, int claimed)
{
    if ((int)what->of >= member->side_count)
        return FAIL(expr_graph_context(member->graph), LAC_BAD_INPUT,
                    "a formula has no check side");
    return check_sign(member->sides[what->of].signs, what->degree, claimed);
}

/* Let g be the series at the bend k. At k + e it is g - e g^2 + O(e^2), so where g has a zero and
 * g^2 has not, it is negative for all small e > 0. By the range lemma, no larger bend can then give
 * a nonnegative series, and every smaller one does. */
static lac_status check_range(const claim *what, const family *member, const proof_hints *hints)
{
    family bent = *member;
    TRY(family_rebend(&bent, what->bend));
    if (hints->by != DIRECT)
        return FAIL(expr_graph_context(member->graph), LAC_BAD_INPUT, "a range is proved directly");
    TRY(check_nonnegative(&bent, ALL_ORDERS, hints));
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++) {
        const expr *g = bent.sides[of].signs;
        if (bent.sides[of].base == NULL)
            continue;
        const expr *square = expr_pow_si(g, 2);
        TRY(expr_status(member->graph, square));
        TRY(check_sign(g, what->degree, 0));
        TRY(check_sign(square, what->degree, 1));
    }
    return LAC_OK;
}

static lac_status check_boundary(const claim *what, const family *member, const proof_hints *hints)
{
    instance beyond;
    lac_status status = instance_at(&beyond, expr_graph_context(member->graph), &what->request,
                                    what->name, what->invalid);
    if (status == LAC_OK)
        status = check_coefficient(what, &beyond.member, -1);
    instance_clear(&beyond);
    TRY(status);
    if (what->vanishes)
        TRY(check_coefficient(what, member, 0));
    return check_nonnegative(member, what->order, hints);
}

lac_status claim_check(const claim *what, const family *member, const proof_hints *hints)
{
    switch (what->kind) {
    case CLAIM_NONNEGATIVE:
        return check_nonnegative(member, what->order, hints);
    case CLAIM_NEGATIVE:
        return check_coefficient(what, member, -1);
    case CLAIM_RANGE:
        return check_range(what, member, hints);
    default:
        return check_boundary(what, member, hints);
    }
}
