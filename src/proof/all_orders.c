#include "proof/all_orders.h"

#include "formula/regular.h"
#include "formula/support.h"
#include "proof/closure.h"
#include "proof/explicit.h"
#include "proof/recurrence.h"

const char *const TAIL_METHOD_NAMES[] = {"polynomial", "closure", "contour", "recurrence", NULL};

void tail_hints_init(tail_hints *hints)
{
    *hints = (tail_hints){.period = 1};
    fmpq_init(hints->singularity);
    fmpq_init(hints->within);
    fmpq_init(hints->shape.radius);
}

void tail_hints_clear(tail_hints *hints)
{
    fmpq_clear(hints->shape.radius);
    fmpq_clear(hints->within);
    fmpq_clear(hints->singularity);
}

static lac_status prove_tail_by_contour(const expr *formula, const tail_hints *hints)
{
    slong taken = 0;
    singularity at;
    tail_bound bound;
    tail_bound_init(&bound);
    lac_status status =
        singularity_init(&at, for_a_contour(&taken, formula), hints->singularity, hints->within);
    if (status == LAC_OK)
        status = contour_check(&bound, &at, &hints->shape);
    if (status == LAC_OK && !tail_is_positive_from(&bound, hints->order + 1 - taken))
        status = FAIL(expr_graph_context(formula->graph), LAC_UNDECIDED,
                      "the tail bound is not yet positive at degree %ld", hints->order + 1);
    singularity_clear(&at);
    tail_bound_clear(&bound);
    return status;
}

static slong order_by_shape(const expr *regular, const tail_hints *hints)
{
    if (hints->method == BY_CLOSURE)
        return closure_order(regular);
    return hints->method == BY_RECURRENCE ? recurrence_order_of(regular, hints->period)
                                          : support_of(regular).last;
}

lac_status prove_tail(const expr *formula, const tail_hints *hints)
{
    expr_graph *graph = formula->graph;
    lac_context *context = expr_graph_context(graph);
    TRY(expr_status(graph, expr_regular(formula)));
    formula = with_closed_forms(formula);
    TRY(expr_status(graph, formula));
    if (hints->method == BY_CONTOUR)
        return prove_tail_by_contour(formula, hints);
    const expr *regular = expr_regular(formula);
    TRY(expr_status(graph, regular));
    if (order_by_shape(regular, hints) <= hints->order)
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
