#include "search/tail.h"

#include "formula/regular.h"
#include "formula/support.h"
#include "proof/closure.h"
#include "proof/explicit.h"
#include "search/keyhole.h"

lac_status find_tail_hints(tail_hints *hints, const expr *formula)
{
    expr_graph *graph = formula->graph;
    TRY(expr_status(graph, expr_regular(formula)));
    formula = with_inverses_unfolded(formula);
    const expr *regular = expr_regular(formula);
    TRY(expr_status(graph, regular));
    hints->method = BY_CLOSURE;
    hints->order = 0;
    if (closure_shows_nonnegative(regular))
        return LAC_OK;
    hints->method = BY_FINITE_SUPPORT;
    hints->order = support_of(regular).last;
    if (hints->order <= LONGEST_HEAD)
        return LAC_OK;
    hints->method = BY_CONTOUR;
    hints->order = 0;
    return find_keyhole(hints, formula);
}
