/* The nine families of Pfister and Sason. Each is a matched pair of reduced distributions, expanded
 * on whichever sides have an accumulator. Nothing here tells bits from checks except through their
 * tilts, 1 - p and p, so each family and its dual are one piece of code. */
#include "family/catalog.h"

#include "formula/compare.h"

typedef struct {
    const char *nodes, *mean, *signs, *bend, *tilt, *tilt_formula;
    bend_range regular_range, self_matched_range;
} side_names;

static const side_names NAMES[SIDES] = {
    {"L",
     "mean_L",
     "L_signs",
     "c_L",
     "q_L",
     "1 - p",
     {"p >=", "1/(1 + k)"},
     {"p >=", "1/(1 + k*h(b))"}},
    {"R",
     "mean_R",
     "R_signs",
     "c_R",
     "q_R",
     "p",
     {"p <=", "k/(1 + k)"},
     {"p <=", "1 - 1/(1 + k*h(b))"}},
};

/* Where h/(1 + c h) loses its sixth coefficient: the paper's (21), proved in proofs/. */
#define CRITICAL_BEND "(13 - sqrt(61))/9"

/* The side whose reduced node distribution is `base`, or h(bx)/h(b) in a self-matched family, and
 * has mean `reduced_mean`. Equation (16) undoes the reduction. */
static lac_status expand_side(family *member, side of, const char *base, const char *reduced_mean)
{
    const bool stretched = member->kind == SELF_MATCHED;
    const char *stretch = stretched ? "(b*x)" : "";
    const char *total = stretched ? "/hb" : "";
    scope *names = &member->names;
    const side_names *n = &NAMES[of];
    family_side *result = &member->sides[of];
    result->signs_name = base;
    result->signs = scope_find(names, base);
    if (member->shape->accumulator[of]) {
        result->base_name = base;
        result->bent_name = stretched ? "h/(1 + k*h)" : "N/(1 + k*N)";
        /* With an accumulator on the regular side too, N itself depends on p. */
        if (stretched || !member->shape->accumulator[other_side(of)])
            result->range = stretched ? n->self_matched_range : n->regular_range;
        result->base = result->signs;
        result->bend = scope_define(names, n->bend, "%s/(1 - %s)%s", n->tilt, n->tilt, total);
        result->signs_name = n->signs;
        result->signs = scope_define(names, n->signs, "%s/(1 + %s*%s)", base, n->bend, base);
        result->nodes =
            scope_define(names, n->nodes, "%s%s/(1 - %s)%s", n->signs, stretch, n->tilt, total);
    } else {
        result->nodes = scope_define(names, n->nodes, "%s%s%s", base, stretch, total);
    }
    TRY(expr_status(names->graph, result->nodes));
    const expr *tilt = structure_tilt(member->shape, of, member->erasure);
    result->scale = expr_div(scope_parse(names, stretched ? "1/hb" : "1"), expr_one_minus(tilt));
    result->stretch = stretched ? scope_find(names, "b") : NULL;
    result->mean = member->shape->accumulator[of]
                       ? scope_define(names, n->mean, "(1 - %s)*%s", n->tilt, reduced_mean)
                       : scope_define(names, n->mean, "%s", reduced_mean);
    return expr_status(names->graph, result->mean);
}

/* Complexity rises with b, so the best b is the least that keeps both bends at or below the
 * critical one. h(b) stays symbolic, so that the binding bend is exactly critical. */
static lac_status define_least_b(family *member)
{
    scope *names = &member->names;
    int bits_bind = member->shape->accumulator[BIT_SIDE] ? 1 : -1;
    if (member->shape->accumulator[BIT_SIDE] && member->shape->accumulator[CHECK_SIDE])
        TRY(constant_compare(&bits_bind, names->graph, expr_one_minus(member->erasure),
                             member->erasure));
    const char *tilt = NAMES[bits_bind > 0 ? BIT_SIDE : CHECK_SIDE].tilt;
    scope_define(names, "hb", "%s/(1 - %s)/(" CRITICAL_BEND ")", tilt, tilt);
    return expr_status(names->graph, scope_define(names, "b", "1 + lambertw(-exp(-1 - hb))"));
}

/* Section 5: both reduced edge distributions are (1 - b)x/(1 - bx). */
static lac_status define_self_matched(family *member)
{
    scope *names = &member->names;
    scope_define(names, "h", "-x - log(1 - x)");
    if (member->request.b == NULL)
        TRY(define_least_b(member));
    else
        TRY(expr_status(names->graph, scope_define(names, "hb", "h(b)")));
    TRY(expand_side(member, BIT_SIDE, "h", "b^2/((1 - b)*hb)"));
    return expand_side(member, CHECK_SIDE, "h", "b^2/((1 - b)*hb)");
}

/* Section 4: one side has degree d, and the other is matched to its reduction. */
static lac_status define_regular(family *member, side regular)
{
    scope *names = &member->names;
    const expr *nodes = scope_define(names, NAMES[regular].nodes, "x^d");
    member->sides[regular] = (family_side){.nodes = nodes,
                                           .mean = scope_define(names, NAMES[regular].mean, "d"),
                                           .signs = nodes,
                                           .signs_name = NAMES[regular].nodes};
    if (!member->shape->accumulator[regular]) {
        scope_define(names, "N", REGULAR_MATCH);
        return expand_side(member, other_side(regular), "N", "d");
    }
    /* The matched edge distribution is 1 - y, where the reduction of x^(d-1) takes the value 1 - x
     * at y. Taking the (d-1)-th root of that equation leaves a simple root at y = 0. N is the
     * integral of 1 - y, by parts and normalised. */
    scope_define(names, "q", "%s", NAMES[regular].tilt);
    scope_define(names, "y",
                 "inverse(x*((1 - q)/(1 - q*x^d))^(2/(d - 1)), (1 - x)^(1/(d - 1)), 1)");
    TRY(expr_status(names->graph,
                    scope_define(names, "N", "1 - (1 - x)*(d - (d - 1)*y - q*y^(d + 1))/(1 - q)")));
    return expand_side(member, other_side(regular), "N", "d/(1 - q)");
}

lac_status define_accumulator_family(family *member)
{
    scope *names = &member->names;
    if (member->request.puncture != NULL) {
        member->puncture = scope_find(names, "puncture");
        scope_define(names, "p", "p + (1 - p)*puncture");
    }
    member->erasure = scope_find(names, "p");
    for (side of = BIT_SIDE; of <= CHECK_SIDE; of++)
        if (member->shape->accumulator[of])
            scope_define(names, NAMES[of].tilt, "%s", NAMES[of].tilt_formula);
    if (member->kind == SELF_MATCHED)
        TRY(define_self_matched(member));
    else
        TRY(define_regular(member, member->kind == BIT_REGULAR ? BIT_SIDE : CHECK_SIDE));
    return LAC_OK;
}
