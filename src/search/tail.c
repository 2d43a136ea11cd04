#include "search/tail.h"

#include <math.h>

#include "core/limits.h"
#include "formula/program.h"
#include "formula/rational.h"
#include "formula/regular.h"
#include "formula/support.h"
#include "numeric/bisection.h"
#include "proof/closure.h"
#include "proof/contour.h"
#include "proof/tip.h"

enum {
    LONGEST_FACTORED = 64,
    NARROWEST_RING = 100000, /* the radius goes down to 1 + 1/NARROWEST_RING */
    TIP_CLEARANCE = 4,       /* halvings from the length of the cut to the tip */
    LONGEST_HEAD = 1 << 21
};

/* Lowers *least, where 0 stands for none, to each positive rational root. */
static void take_least_root(fmpq_t least, const fmpz_poly_t polynomial)
{
    if (polynomial->length < 2 || polynomial->length > LONGEST_FACTORED)
        return;
    fmpz_poly_factor_t factors;
    fmpq_t root;
    fmpz_poly_factor_init(factors);
    fmpq_init(root);
    fmpz_poly_factor(factors, polynomial);
    for (slong i = 0; i < factors->num; i++) {
        if (factors->p[i].length != 2)
            continue;
        fmpq_set_fmpz_frac(root, factors->p[i].coeffs, factors->p[i].coeffs + 1);
        fmpq_neg(root, root);
        if (fmpq_sgn(root) > 0 && (fmpq_is_zero(least) || fmpq_cmp(root, least) < 0))
            fmpq_set(least, root);
    }
    fmpq_clear(root);
    fmpz_poly_factor_clear(factors);
}

/* The first rational branch point on the positive axis, or 0 if none shows. */
static void find_branch_point(fmpq_t point, const expr *regular)
{
    program code;
    fmpz_poly_q_t argument;
    program_init(&code, regular);
    fmpz_poly_q_init(argument);
    fmpq_zero(point);
    for (slong i = 0; i < code.count; i++) {
        const expr *node = code.steps[i].node;
        if ((node->op == OP_LOG || node->op == OP_POWER) &&
            expr_as_rational_function(argument, node->a)) {
            take_least_root(point, argument->num);
            take_least_root(point, argument->den);
        }
    }
    fmpz_poly_q_clear(argument);
    program_clear(&code);
}

static lac_status find_tip(slong *halvings, const expr *moved)
{
    acb_t reach;
    acb_init(reach);
    lac_status status = LAC_UNDECIDED;
    for (slong next = TIP_CLEARANCE; next <= MAX_TIP_HALVINGS && status == LAC_UNDECIDED;
         next += next / 3) {
        *halvings = next;
        status = tip_check(reach, moved, next, contour_precision(next));
    }
    acb_clear(reach);
    return status;
}

static lac_status find_head(slong *order, lac_context *context, const tail_bound *bound)
{
    slong covered = 1;
    while (covered <= LONGEST_HEAD && !tail_is_positive_from(bound, covered))
        covered *= 2;
    if (covered > LONGEST_HEAD)
        return FAIL(context, LAC_UNDECIDED,
                    "the jump across the cut does not outweigh the circle by degree %d",
                    LONGEST_HEAD);
    const slong uncovered = covered / 2;
    bisection span = {(double)covered, (double)uncovered, .mean = WHOLE_NUMBERS};
    while (bisection_next(&span))
        bisection_tell(&span, tail_is_positive_from(bound, (slong)span.middle));
    *order = (slong)span.fails;
    return LAC_OK;
}

/* The radii are 2, 1.5, 1.3, 1.2, 1.1, 1.05 and so on. The largest that works needs the fewest
 * degrees checked. */
static lac_status find_contour(tail_hints *hints, const expr *moved)
{
    static const slong TENTHS[] = {10, 5, 3, 2};
    slong least_halvings = 0;
    TRY(find_tip(&least_halvings, moved));
    lac_status status = LAC_UNDECIDED;
    bool found = false;
    ulong scale = 10;
    for (size_t i = 0; scale <= NARROWEST_RING && status == LAC_UNDECIDED && !found; i++) {
        fmpq_set_si(hints->radius, TENTHS[i % COUNT_OF(TENTHS)], scale);
        hints->halvings = FLINT_MAX(least_halvings,
                                    TIP_CLEARANCE + (slong)ceil(-log2(fmpq_get_d(hints->radius))));
        fmpq_add_si(hints->radius, hints->radius, 1);
        tail_bound bound;
        tail_bound_init(&bound);
        status = contour_check(&bound, moved, hints->radius, hints->halvings);
        found = status == LAC_OK;
        if (found)
            status = find_head(&hints->order, expr_graph_context(moved->graph), &bound);
        tail_bound_clear(&bound);
        scale *= (i + 1) % COUNT_OF(TENTHS) == 0 ? 10 : 1;
    }
    return status;
}

lac_status find_tail_hints(tail_hints *hints, const expr *formula)
{
    const expr *regular = expr_regular(formula);
    TRY(expr_status(formula->graph, regular));
    hints->method = BY_CLOSURE;
    hints->order = 0;
    if (closure_shows_nonnegative(regular))
        return LAC_OK;
    hints->method = BY_FINITE_SUPPORT;
    hints->order = support_of(regular).last;
    if (hints->order <= LONGEST_HEAD)
        return LAC_OK;
    hints->method = BY_CONTOUR;
    TRY(contour_admits(regular));
    find_branch_point(hints->singularity, regular);
    if (fmpq_is_zero(hints->singularity))
        return FAIL(expr_graph_context(formula->graph), LAC_UNDECIDED,
                    "the method needs a logarithm or a root with its branch point at a positive "
                    "rational, and none was found");
    const expr *moved = moved_to_one(formula, hints->singularity);
    TRY(expr_status(formula->graph, moved));
    return find_contour(hints, moved);
}
