#include "proof/singularity.h"

#include "core/limits.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/rational.h"
#include "formula/regular.h"
#include "formula/support.h"
#include "proof/branch.h"

enum {
    PLACE_BITS = 2 * DEFAULT_PRECISION + MAX_TIP_HALVINGS,
    LONGEST_FACTORED = 128
};

/* One factor vanishes at s. If all but one are shown not to, it is that one. */
static void find_minimal_polynomial(singularity *at)
{
    fmpz_poly_q_t function;
    fmpz_poly_factor_t factors;
    arb_t value;
    fmpz_poly_q_init(function);
    fmpz_poly_factor_init(factors);
    arb_init(value);
    if (expr_as_rational_function(function, at->vanishing) && function->num->length > 1 &&
        function->num->length <= LONGEST_FACTORED)
        fmpz_poly_factor(factors, function->num);
    int candidates = 0;
    for (slong i = 0; i < factors->num; i++) {
        arb_fmpz_poly_evaluate_arb(value, factors->p + i, at->place, PLACE_BITS);
        if (arb_contains_zero(value) && ++candidates == 1)
            fmpz_poly_set(at->minimal, factors->p + i);
    }
    if (candidates != 1)
        fmpz_poly_zero(at->minimal);
    arb_clear(value);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_q_clear(function);
}

static lac_status find_vanishing_step(singularity *at, const expr *near, const expr *within)
{
    const expr *low = expr_sub(near, within);
    const expr *high = expr_add(near, within);
    program code;
    program_init(&code, at->formula);
    for (slong i = 0; i < code.count && code.count <= MAX_CONTOUR_STEPS && at->vanishing == NULL;
         i++) {
        const expr *node = code.steps[i].node;
        if (node->has_x && !formula_uses(node, OP_INVERSE) && !formula_uses(node, OP_INTEGRAL) &&
            ball_constant(at->place, expr_root(node, low, high), PLACE_BITS) &&
            arb_is_positive(at->place))
            at->vanishing = node;
    }
    program_clear(&code);
    if (at->vanishing == NULL)
        return FAIL(expr_graph_context(at->formula->graph), LAC_UNDECIDED,
                    "no part of the formula was shown to have a simple zero at the singularity");
    find_minimal_polynomial(at);
    return LAC_OK;
}

static const expr *first_branch(const expr *formula)
{
    program code;
    program_init(&code, formula);
    const expr *found = NULL;
    for (slong i = 0; i < code.count && found == NULL; i++)
        if (code.steps[i].node->op == OP_INVERSE && branch_is_supported(code.steps[i].node))
            found = code.steps[i].node;
    program_clear(&code);
    return found;
}

lac_status singularity_init(singularity *at, const expr *formula, const fmpq_t near,
                            const fmpq_t within)
{
    expr_graph *graph = formula->graph;
    *at = (singularity){0};
    arb_init(at->place);
    fmpz_poly_init(at->minimal);
    if (fmpq_sgn(near) <= 0 || fmpq_sgn(within) < 0)
        return FAIL(expr_graph_context(graph), LAC_BAD_INPUT, "the singularity must be positive");
    const expr *point = expr_number(graph, near);
    if (fmpq_is_zero(within))
        formula = expr_compose(formula, expr_mul(point, expr_leaf(graph, OP_X)));
    at->formula = expr_regular(formula);
    TRY(expr_status(graph, at->formula));
    at->period = FLINT_MAX(support_of(at->formula).stride, 1);
    if (!fmpq_is_zero(within))
        return find_vanishing_step(at, point, expr_number(graph, within));
    arb_one(at->place);
    fmpz_poly_set_coeff_si(at->minimal, 0, -1);
    fmpz_poly_set_coeff_si(at->minimal, 1, 1);
    at->followed = at->period == 1 ? first_branch(at->formula) : NULL;
    return LAC_OK;
}

void singularity_clear(singularity *at)
{
    fmpz_poly_clear(at->minimal);
    arb_clear(at->place);
}
