/* The signs of a pair of distributions that is reduced by one structure and expanded by another.
 * With the tilt q, reduction takes a node distribution N to (1 - q)N/(1 - qN), and expansion takes
 * it to N/(1 - q + qN): equations (6), (7) and (16) of Pfister and Sason. */
#include "check/inquiry.h"

#include <string.h>

#include "formula/calculus.h"

typedef struct {
    expr_graph *graph;
    const structure *from, *to; /* `from` is NULL for a formula, which is reduced already */
    const expr *erasure;        /* punctures included */
} expansion;

static lac_status read_erasure(const inquiry *work, expansion *plan)
{
    const claim *what = work->what;
    const family *member = &work->subject.member;
    channel over = member->over;
    const expr *punctured =
        what->code != NULL ? expr_number(plan->graph, what->code->punctured) : member->puncture;
    if (what->channel != NULL) {
        scope names;
        scope_init(&names, plan->graph);
        const lac_status status = channel_define(
            &over, &names, what->code != NULL ? &(scope){.graph = plan->graph} : &member->outer,
            &work->channel);
        scope_clear(&names);
        TRY(status);
    }
    if (!over.facts->is_bec)
        return FAIL(work->context, LAC_BAD_INPUT, "an expansion is on the BEC");
    plan->erasure = expr_add(over.f, expr_mul(expr_one_minus(over.f), punctured));
    return expr_status(plan->graph, plan->erasure);
}

/* A family's stretch is left out: it commutes with both maps, and changes no sign. */
static const expr *node_distribution(const inquiry *work, side of)
{
    const claim *what = work->what;
    const family *member = &work->subject.member;
    if (what->code != NULL) {
        const expr *nodes =
            ensemble_polynomial(what->code, of, NODE_PERSPECTIVE, expr_leaf(work->graph, OP_X));
        return of == CHECK_SIDE
                   ? nodes
                   : expr_mul(expr_one_minus(expr_number(work->graph, what->code->pilot_nodes)),
                              nodes);
    }
    if (family_is_ldpc(member) && of == BIT_SIDE)
        return scope_find(&member->names, "Q");
    const family_side *chosen = &member->sides[member->side_count > 1 ? of : BIT_SIDE];
    if (chosen->nodes == NULL)
        return expr_graph_fail(member->graph,
                               FAIL(work->context, LAC_BAD_INPUT,
                                    "an expansion of %s needs its alpha", member->request.name));
    return chosen->scale != NULL ? expr_mul(chosen->scale, chosen->signs) : chosen->signs;
}

/* A series whose coefficient of degree i has the sign of the share of nodes of that degree. */
static const expr *expanded_side(const inquiry *work, const expansion *plan, side of, bool is_edges)
{
    const expr *x = expr_leaf(plan->graph, OP_X);
    const expr *given = node_distribution(work, of);
    const expr *nodes = is_edges ? expr_div(expr_integral(given, x),
                                            expr_integral(given, expr_integer(plan->graph, 1)))
                                 : given;
    const expr *result = is_edges ? expr_mul(x, given) : given;
    const bool reduces = plan->from != NULL && plan->from->accumulator[of];
    if (reduces == plan->to->accumulator[of])
        return result;
    const expr *q = structure_tilt(reduces ? plan->from : plan->to, of, plan->erasure);
    if (reduces)
        return expr_div(expr_mul(expr_one_minus(q), result), expr_one_minus(expr_mul(q, nodes)));
    const expr *divisor = expr_add(expr_one_minus(q), expr_mul(q, nodes));
    return expr_div(result, is_edges ? expr_pow_si(divisor, 2) : divisor);
}

static bool is_word(const char *text, const char *word)
{
    return text != NULL && strcmp(text, word) == 0;
}

lac_status decide_expansion(inquiry *work)
{
    const claim *what = work->what;
    expansion plan = {.graph = what->code != NULL ? work->graph : work->subject.member.graph,
                      .from = what->code != NULL ? what->code->shape : work->subject.member.shape};
    const bool is_edges = is_word(what->perspective, "edge");
    if ((what->perspective != NULL && !is_edges && !is_word(what->perspective, "node")) ||
        (what->only_side != NULL && !is_word(what->only_side, "bit") &&
         !is_word(what->only_side, "check")))
        return FAIL(work->context, LAC_BAD_INPUT,
                    "the side is bit or check, and the perspective node or edge");
    TRY(structure_find(work->context, &plan.to, what->structure));
    TRY(require_one_variable(work->context, plan.to));
    TRY(read_erasure(work, &plan));
    family_signs *signs = &work->seen.signs;
    for (side of = BIT_SIDE; of <= CHECK_SIDE && signs->sides[signs->worst].status != LAC_REFUTED;
         of++) {
        if (is_word(what->only_side, SIDE_NAMES[other_side(of)]))
            continue;
        const expr *series = expanded_side(work, &plan, of, is_edges);
        TRY(expr_status(plan.graph, series));
        TRY(signs_check(&signs->sides[of], series, what->order));
        if (signs->sides[of].status == LAC_REFUTED || signs->sides[signs->worst].status == LAC_OK)
            signs->worst = of;
    }
    return signs_explain(work->context, &signs->sides[signs->worst], SIDE_NAMES[signs->worst]);
}
