#include "family/steady.h"

#include "formula/calculus.h"
#include "formula/coefficients.h"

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

lac_status family_steady(family *member)
{
    if (member->kind == PLAIN_FORMULA)
        return LAC_OK;
    if (family_is_ldpc(member))
        return member->over.facts->root_if_zero != NULL && member->over.f->varied != NULL
                   ? steady_linear(member)
                   : LAC_OK;
    if (!family_has_implicit_side(member) || member->erasure->varied == NULL)
        return LAC_OK;
    return steady_regular(member, &member->sides[family_matched_side(member)]);
}
