#include "check/mixture.h"

#include "formula/compare.h"
#include "proof/mixture.h"

lac_status mixture_covers_tail(const family *member, slong order)
{
    expr_graph *graph = member->graph;
    lac_context *context = expr_graph_context(graph);
    if (!family_has_implicit_side(member))
        return FAIL(context, LAC_BAD_INPUT,
                    "the mixture criterion is for nsira-check-regular, aldpc-bit-regular and the "
                    "two regular ara families");
    const expr *bend = member->sides[family_matched_side(member)].bend;
    if (bend == NULL)
        return LAC_OK;
    fmpq_t bound;
    fmpq_init(bound);
    mixture_square_bound(bound, FLINT_MAX(order, LEAST_MIXTURE_ORDER));
    const expr *excess =
        expr_mul(expr_number(graph, bound), scope_parse(&member->names, "q^(-(d + 1)/(2*d))"));
    fmpq_clear(bound);
    int sign = 1;
    if (order >= LEAST_MIXTURE_ORDER &&
        constant_compare(&sign, graph, expr_mul(bend, expr_add(expr_integer(graph, 1), excess)),
                         expr_fraction(graph, 1, 2)) == LAC_OK &&
        sign <= 0)
        return LAC_OK;
    return FAIL(context, LAC_UNDECIDED,
                "the bend is too large for the mixture criterion to cover the degrees above %ld",
                order);
}

/* N/(1 + cN) = (N - cN^2)/(1 - (cN)^2), and the regular side is x^d. */
lac_status mixture_premise(const expr **head, const family *member, slong order)
{
    TRY(mixture_covers_tail(member, order));
    const family_side *matched = &member->sides[family_matched_side(member)];
    *head = NULL;
    TRY(mixture_check_density(expr_graph_context(member->graph), member->degree,
                              matched->bend != NULL));
    if (matched->bend == NULL)
        return LAC_OK;
    *head = expr_sub(matched->base, expr_mul(matched->bend, expr_pow_si(matched->base, 2)));
    return expr_status(member->graph, *head);
}
