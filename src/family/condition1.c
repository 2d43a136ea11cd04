/* Condition 1 of Pfister and Siegel: rho rises strictly from 0, at some y0 <= 0, to 1 at 1. */
#include "family/catalog.h"

#include "core/decimal.h"
#include "formula/ball.h"
#include "formula/calculus.h"
#include "formula/compare.h"
#include "proof/positive.h"

enum {
    STEPS_PER_UNIT = 64,
    FARTHEST = 16, /* y0 is sought in [-FARTHEST, 0] */
    NARROWING = 34
};

static bool holds_at(int (*test)(const arb_t), const expr *rho, const fmpq_t point)
{
    arb_t value;
    arb_init(value);
    arb_set_fmpq(value, point, DEFAULT_PRECISION);
    const bool holds = ball_value(value, rho, value, NULL, DEFAULT_PRECISION) && test(value);
    arb_clear(value);
    return holds;
}

/* Finds a narrow [low, high] on which rho changes sign, nearest to 0. */
static bool bracket_foot(fmpq_t low, fmpq_t high, const expr *rho)
{
    bool found = false;
    for (slong i = 1; i <= (slong)FARTHEST * STEPS_PER_UNIT && !found; i++) {
        fmpq_set_si(high, 1 - i, STEPS_PER_UNIT);
        fmpq_set_si(low, -i, STEPS_PER_UNIT);
        found = holds_at(arb_is_negative, rho, low);
    }
    fmpq_t middle;
    fmpq_init(middle);
    for (int i = 0; i < NARROWING && found; i++) {
        /* Thirds, so that an end does not land on a root such as -1/2. */
        fmpq_add(middle, low, high);
        fmpq_add(middle, middle, i % 2 == 0 ? low : high);
        fmpz_mul_ui(fmpq_denref(middle), fmpq_denref(middle), 3);
        fmpq_canonicalise(middle);
        fmpq_swap(holds_at(arb_is_negative, rho, middle) ? low : high, middle);
    }
    /* The steps may have landed on the root itself, where a ball has no sign. */
    if (found && !holds_at(arb_is_nonnegative, rho, high)) {
        fmpq_sub(middle, high, low);
        fmpq_add(high, high, middle);
    }
    fmpq_clear(middle);
    return found;
}

static lac_status require_rising(const expr *rho, const expr *from)
{
    const expr *x = expr_leaf(rho->graph, OP_X);
    const expr *slope =
        expr_compose(expr_derivative(rho, OP_X), expr_add(from, expr_mul(expr_one_minus(from), x)));
    TRY(expr_status(rho->graph, slope));
    positivity found;
    positivity_init(&found);
    lac_status status = prove_positive(&found, slope, DEFAULT_PRECISION, NULL);
    if (status == LAC_REFUTED)
        status = FAIL(expr_graph_context(rho->graph), LAC_BAD_INPUT,
                      "it is not strictly increasing from %.6g to 1", constant_approximate(from));
    positivity_clear(&found);
    return status;
}

static lac_status define_negative_foot(scope *names, const expr *rho)
{
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    lac_status status = LAC_OK;
    if (!bracket_foot(low, high, rho))
        status = FAIL(expr_graph_context(names->graph), LAC_BAD_INPUT,
                      "it is positive at 0 and does not cross zero in [-%d, 0], so it has no "
                      "inverse on (0, 1] to work with (for exp(alpha*(x - 1)) use "
                      "ldpc-check-poisson)",
                      FARTHEST);
    if (status == LAC_OK)
        status = require_rising(rho, expr_number(names->graph, low));
    if (status == LAC_OK) {
        char *from = decimal_or_fraction(low);
        char *to = decimal_or_fraction(high);
        status =
            expr_status(names->graph, scope_define(names, "y0", "root(rho, %s, %s)", from, to));
        flint_free(to);
        flint_free(from);
    }
    fmpq_clear(high);
    fmpq_clear(low);
    return status;
}

static lac_status check_rho(scope *names)
{
    expr_graph *graph = names->graph;
    const expr *rho = scope_find(names, "rho");
    const expr *zero = expr_integer(graph, 0);
    const expr *one = expr_integer(graph, 1);
    int sign = 0;
    TRY(constant_compare(&sign, graph, expr_compose(rho, one), one));
    if (sign != 0)
        return FAIL(expr_graph_context(graph), LAC_BAD_INPUT, "its value at 1 is %.15g, not 1",
                    constant_approximate(expr_compose(rho, one)));
    TRY(constant_require(graph, expr_compose(rho, zero), HALF_OPEN_UNIT, "its value at 0"));
    TRY(constant_compare(&sign, graph, expr_compose(rho, zero), zero));
    if (sign > 0)
        return define_negative_foot(names, rho);
    TRY(require_rising(rho, zero));
    return expr_status(graph, scope_define(names, "y0", "0"));
}

lac_status define_foot_of_rho(scope *names)
{
    const lac_status status = check_rho(names);
    if (status != LAC_OK)
        context_add_place(expr_graph_context(names->graph), "--rho does not meet Condition 1");
    return status;
}
