#include "formula/compare.h"

#include <math.h>

#include "core/number.h"
#include "formula/ball.h"
#include "formula/coefficients.h"

lac_status constant_compare(int *sign, expr_graph *graph, const expr *a, const expr *b)
{
    const expr *difference = expr_sub(a, b);
    return difference != NULL ? constant_sign(sign, difference) : expr_status(graph, NULL);
}

lac_status constant_require(expr_graph *graph, const expr *constant, number_range range,
                            const char *name)
{
    static const char *const WORDS[] = {[CLOSED_UNIT] = "from 0 to 1",
                                        [OPEN_UNIT] = "strictly between 0 and 1",
                                        [HALF_OPEN_UNIT] = "at least 0 and less than 1",
                                        [POSITIVE] = "positive"};
    int from_zero = 0;
    int from_one = -1;
    TRY(constant_compare(&from_zero, graph, constant, expr_integer(graph, 0)));
    if (range != POSITIVE)
        TRY(constant_compare(&from_one, graph, constant, expr_integer(graph, 1)));
    const bool zero_allowed = range == CLOSED_UNIT || range == HALF_OPEN_UNIT;
    if (from_zero >= (zero_allowed ? 0 : 1) && from_one <= (range == CLOSED_UNIT ? 0 : -1))
        return LAC_OK;
    return FAIL(expr_graph_context(graph), LAC_BAD_INPUT, "%s must be %s, and is %s%.15g", name,
                WORDS[range], from_one > 0 && constant_approximate(constant) <= 1 ? "above " : "",
                constant_approximate(constant));
}

double formula_approximate(const expr *formula, double x, slong precision)
{
    arb_t value;
    arb_init(value);
    arb_set_d(value, x);
    ball_value(value, formula, value, NULL, precision);
    const double approximation = ball_midpoint(value);
    arb_clear(value);
    return approximation;
}

double constant_approximate(const expr *constant)
{
    return constant != NULL ? formula_approximate(constant, 0, DEFAULT_PRECISION) : NAN;
}
