#include "proof/all_orders.h"

#include "formula/calculus.h"
#include "formula/regular.h"
#include "formula/support.h"
#include "proof/closure.h"
#include "proof/contour.h"

const char *const TAIL_METHOD_NAMES[] = {"polynomial", "closure", "contour", NULL};

void tail_hints_init(tail_hints *hints)
{
    *hints = (tail_hints){0};
    fmpq_init(hints->singularity);
    fmpq_init(hints->radius);
}

void tail_hints_clear(tail_hints *hints)
{
    fmpq_clear(hints->radius);
    fmpq_clear(hints->singularity);
}

const expr *moved_to_one(const expr *formula, const fmpq_t singularity)
{
    expr_graph *graph = formula->graph;
    if (fmpq_sgn(singularity) <= 0)
        return expr_graph_fail(graph, FAIL(expr_graph_context(graph), LAC_BAD_INPUT,
                                           "the singularity must be positive"));
    return expr_regular(
        expr_compose(formula, expr_mul(expr_number(graph, singularity), expr_leaf(graph, OP_X))));
}

static lac_status prove_tail_by_contour(const expr *formula, const tail_hints *hints)
{
    lac_context *context = expr_graph_context(formula->graph);
    const expr *moved = moved_to_one(formula, hints->singularity);
    TRY(expr_status(formula->graph, moved));
    tail_bound bound;
    tail_bound_init(&bound);
    lac_status status = contour_check(&bound, moved, hints->radius, hints->halvings);
    if (status == LAC_OK && !tail_is_positive_from(&bound, hints->order + 1))
        status = FAIL(context, LAC_UNDECIDED, "the tail bound is not yet positive at degree %ld",
                      hints->order + 1);
    tail_bound_clear(&bound);
    return status;
}

static lac_status prove_tail(const expr *formula, const tail_hints *hints)
{
    lac_context *context = expr_graph_context(formula->graph);
    if (hints->method == BY_CONTOUR)
        return prove_tail_by_contour(formula, hints);
    const expr *regular = expr_regular(formula);
    TRY(expr_status(formula->graph, regular));
    if (hints->method == BY_CLOSURE ? closure_shows_nonnegative(regular)
                                    : support_of(regular).last <= hints->order)
        return LAC_OK;
    return FAIL(context, LAC_UNDECIDED, "the method \"%s\" does not cover the degrees above %ld",
                TAIL_METHOD_NAMES[hints->method], hints->order);
}

lac_status prove_all_orders(sign_check *head, const expr *formula, const tail_hints *hints)
{
    *head = (sign_check){.status = LAC_OK};
    TRY(signs_check(head, formula, hints->order));
    TRY(signs_explain(expr_graph_context(formula->graph), head, NULL));
    return prove_tail(formula, hints);
}
