#include "family/steady.h"

#include "core/number.h"
#include "formula/calculus.h"
#include "formula/coefficients.h"

enum {
    H_BITS = 64
};

/* The linear channel's G, with its numerator rationalised. That needs b > 0, and reaches a = 0. */
static lac_status steady_linear(family *member)
{
    const scope *names = &member->names;
    int sign = 0;
    if (constant_sign(&sign, scope_find(names, "b")) != LAC_OK || sign <= 0)
        return LAC_OK;
    const expr *G = scope_parse(names, "(a/b + 2)*x/(1 + sqrt(1 + (a/b)*(a/b + 2)*x))");
    member->sides[BIT_SIDE].signs = expr_compose(G, scope_find(names, "Q"));
    return expr_status(member->graph, member->sides[BIT_SIDE].signs);
}

/* The equation for y as one quotient, which proof/branch.c then clears of its pole. */
static lac_status steady_regular(family *member, family_side *matched)
{
    scope names;
    scope_init(&names, member->graph);
    scope_bind(&names, "q", "q", scope_find(&member->names, "q"));
    scope_define(&names, "d", "%ld", member->degree);
    scope_define(&names, "y",
                 "inverse(x*(1 - q)^(2/(d - 1))/(1 - q*x^d)^(2/(d - 1)), (1 - x)^(1/(d - 1)), 1)");
    const expr *N = scope_parse(&names, scope_definition(&member->names, "N")->text);
    scope_clear(&names);
    matched->signs = N;
    if (matched->base != NULL) {
        matched->base = N;
        matched->signs =
            expr_div(N, expr_add(expr_integer(member->graph, 1), expr_mul(matched->bend, N)));
    }
    return expr_status(member->graph, matched->signs);
}

/* A rational bound on h(b), for a number b in [0, 1). */
static bool bound_h(fmpq_t bound, const family *member, const expr *b, rounding direction)
{
    const expr *h = expr_compose(scope_find(&member->names, "h"), b);
    arb_t value;
    arf_t end;
    arb_init(value);
    arf_init(end);
    const bool is_bounded = h != NULL && constant_enclose(value, h, DEFAULT_PRECISION) == LAC_OK;
    if (is_bounded) {
        (direction == ROUND_UP ? arb_get_ubound_arf : arb_get_lbound_arf)(end, value, H_BITS);
        arf_get_fmpq(bound, end);
    }
    arf_clear(end);
    arb_clear(value);
    return is_bounded;
}

/* b enters the signs through h(b) alone, which rises from 0 to infinity on (0, 1). No ball follows
 * it to either end, so there it becomes the varied constant, on an interval that holds all its
 * values. */
static lac_status steady_self_matched(family *member)
{
    const expr *b = scope_find(&member->names, "b");
    if (b->op != OP_VARIED || b->count != 0 || member->erasure->varied != NULL)
        return LAC_OK;
    const bool reaches_one = expr_is_integer(b->b, 1);
    if (!reaches_one && !expr_is_integer(b->a, 0))
        return LAC_OK;
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    const bool is_bounded = bound_h(low, member, b->a, ROUND_DOWN) &&
                            (reaches_one || bound_h(high, member, b->b, ROUND_UP));
    const expr *h = is_bounded ? expr_varied(member->graph, low, reaches_one ? NULL : high) : NULL;
    fmpq_clear(high);
    fmpq_clear(low);
    for (side of = BIT_SIDE; of <= CHECK_SIDE && is_bounded; of++) {
        family_side *each = &member->sides[of];
        if (each->base == NULL)
            continue;
        const expr *tilt = structure_tilt(member->shape, of, member->erasure);
        each->bend = expr_div(expr_div(tilt, expr_one_minus(tilt)), h);
        each->signs = expr_div(
            each->base, expr_add(expr_integer(member->graph, 1), expr_mul(each->bend, each->base)));
        TRY(expr_status(member->graph, each->signs));
    }
    return LAC_OK;
}

lac_status family_steady(family *member)
{
    if (member->kind == PLAIN_FORMULA)
        return LAC_OK;
    if (family_is_ldpc(member))
        return member->over.facts->root_if_zero != NULL && member->over.f->varied != NULL
                   ? steady_linear(member)
                   : LAC_OK;
    if (member->kind == SELF_MATCHED)
        return steady_self_matched(member);
    if (!family_has_implicit_side(member) || member->erasure->varied == NULL)
        return LAC_OK;
    return steady_regular(member, &member->sides[family_matched_side(member)]);
}
