#include "search/tail.h"

#include <math.h>

#include "core/number.h"
#include "formula/regular.h"
#include "proof/closure.h"
#include "proof/explicit.h"
#include "proof/recurrence.h"
#include "search/keyhole.h"

enum {
    LONGEST_TURN = 120 /* the order of a pole's direction, as a root of unity */
};

/* The least m with pole^m > 0, as doubles see it; or 1 if there is none. */
static ulong turn_of(const acb_t pole)
{
    const double turns =
        atan2(ball_midpoint(acb_imagref(pole)), ball_midpoint(acb_realref(pole))) / (2 * M_PI);
    for (ulong m = 1; m <= LONGEST_TURN; m++)
        if (fabs(remainder(turns * (double)m, 1)) < 1e-11)
            return m;
    return 1;
}

static double modulus_of(const acb_t pole)
{
    return hypot(ball_midpoint(acb_realref(pole)), ball_midpoint(acb_imagref(pole)));
}

/* The period that makes the poles positive, for those up to `spread` times as far as the nearest.
 */
static slong period_of(acb_srcptr poles, slong count, double spread)
{
    double nearest = INFINITY;
    for (slong i = 0; i < count; i++)
        nearest = fmin(nearest, modulus_of(poles + i));
    ulong period = 1;
    for (slong i = 0; i < count && period <= LONGEST_PERIOD; i++) {
        const ulong turn = modulus_of(poles + i) <= spread * nearest ? turn_of(poles + i) : 1;
        period *= turn / n_gcd(period, turn);
    }
    return (slong)period;
}

/* A class of degrees may lose the nearest poles, and then the farther ones decide it. */
static bool find_period(tail_hints *hints, lac_context *context, const fmpz_poly_q_t function)
{
    static const double SPREADS[] = {0, 1 + 1e-9, INFINITY};
    fmpz_poly_t simple;
    fmpz_poly_init(simple);
    fmpz_poly_derivative(simple, function->den);
    fmpz_poly_gcd(simple, simple, function->den);
    fmpz_poly_div(simple, function->den, simple);
    const slong count = fmpz_poly_degree(simple);
    acb_ptr poles = _acb_vec_init(count);
    arb_fmpz_poly_complex_roots(poles, simple, 0, 64);
    hints->order = SUPPORT_UNBOUNDED;
    hints->period = 0;
    for (size_t i = 0; i < COUNT_OF(SPREADS) && hints->order > LONGEST_HEAD; i++) {
        const slong period = period_of(poles, count, SPREADS[i]);
        if (period != hints->period && period <= LONGEST_PERIOD)
            hints->order = recurrence_order(context, function, period);
        hints->period = period;
    }
    _acb_vec_clear(poles, count);
    fmpz_poly_clear(simple);
    return hints->order <= LONGEST_HEAD;
}

static lac_status find_recurrence(tail_hints *hints, lac_context *context,
                                  const fmpz_poly_q_t function)
{
    hints->method = BY_RECURRENCE;
    if (function->den->length > 1 && function->den->length <= MOST_POLES + 1 &&
        find_period(hints, context, function))
        return LAC_OK;
    return FAIL(context, LAC_UNDECIDED,
                "the coefficients obey a recurrence, but no positive term of its solution was "
                "shown to outweigh the others by degree %d",
                LONGEST_HEAD);
}

lac_status find_tail_hints(tail_hints *hints, const expr *formula)
{
    expr_graph *graph = formula->graph;
    TRY(expr_status(graph, expr_regular(formula)));
    formula = with_closed_forms(formula);
    const expr *regular = expr_regular(formula);
    TRY(expr_status(graph, regular));
    const slong degree = support_of(regular).last;
    hints->order = closure_order(regular);
    hints->method = hints->order == 0 || hints->order < degree ? BY_CLOSURE : BY_FINITE_SUPPORT;
    hints->order = FLINT_MIN(hints->order, degree);
    if (hints->order <= LONGEST_HEAD)
        return LAC_OK;
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    hints->method = BY_CONTOUR;
    hints->order = 0;
    const lac_status status = recurrence_of(function, regular)
                                  ? find_recurrence(hints, expr_graph_context(graph), function)
                                  : find_keyhole(hints, formula);
    fmpz_poly_q_clear(function);
    return status;
}
